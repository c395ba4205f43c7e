package dev.whither.operators.associate;

import dev.whither.inference.association.Area;
import dev.whither.operators.input.Reading;
import dev.whither.operators.state.Codec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;

/** An area as Flink keeps it. */
public record AreaState(Area<Reading> area) {
    /** The stored form. */
    public static final class Form implements Codec<AreaState> {
        private static final long serialVersionUID = 1;
        private static final Reading.Form READINGS = new Reading.Form();
        private static final int FIRST_BYTES = 1 << 16;

        @Override
        public Class<AreaState> type() {
            return AreaState.class;
        }

        @Override
        public int version() {
            return 1;
        }

        @Override
        public void write(AreaState state, DataOutput out) throws IOException {
            out.writeByte(READINGS.version());
            state.area.write(READINGS::write, out);
        }

        @Override
        public AreaState read(int version, DataInput in) throws IOException {
            int readings = in.readUnsignedByte();
            return new AreaState(Area.read(from -> READINGS.read(readings, from), in));
        }

        @Override
        public AreaState copy(AreaState state) {
            try {
                DataOutputSerializer bytes = new DataOutputSerializer(FIRST_BYTES);
                write(state, bytes);
                return read(version(), new DataInputDeserializer(bytes.getSharedBuffer(), 0, bytes.length()));
            } catch (IOException impossible) {
                throw new UncheckedIOException(impossible);
            }
        }
    }
}
