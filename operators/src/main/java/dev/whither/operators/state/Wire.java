package dev.whither.operators.state;

import dev.whither.inference.geo.Place;
import dev.whither.inference.geo.Vec3;
import dev.whither.inference.sensor.Declared;
import dev.whither.inference.sensor.Observation;
import dev.whither.inference.track.Fix;
import dev.whither.inference.track.Trace;
import dev.whither.inference.track.Voyage;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The binary forms of the small values that several codecs share. A change here changes all their versions. */
public final class Wire {
    private Wire() {}

    public static void write(String text, DataOutput out) throws IOException {
        Texts.write(text, out);
    }

    public static String text(DataInput in) throws IOException {
        return Texts.read(in);
    }

    /** Reads a text that many records hold, such as a sensor's name, so that they can share one copy. */
    public static String commonText(DataInput in) throws IOException {
        return Texts.shared(Texts.read(in));
    }

    public static void write(ByteBuffer bytes, DataOutput out) throws IOException {
        out.writeInt(bytes.remaining());
        out.write(bytes.array(), bytes.arrayOffset() + bytes.position(), bytes.remaining());
    }

    public static ByteBuffer bytes(DataInput in) throws IOException {
        byte[] bytes = new byte[in.readInt()];
        in.readFully(bytes);
        return ByteBuffer.wrap(bytes);
    }

    /** Leaves out zeros, which fill most of a covariance whose axes are independent. */
    public static void write(double[] values, DataOutput out) throws IOException {
        out.writeInt(values.length);
        for (int from = 0; from < values.length; from += Byte.SIZE) {
            int count = Math.min(Byte.SIZE, values.length - from);
            int present = 0;
            for (int i = 0; i < count; i++) {
                present |= Double.doubleToRawLongBits(values[from + i]) == 0 ? 0 : 1 << i;
            }
            out.writeByte(present);
            for (int i = 0; i < count; i++) {
                if ((present >> i & 1) != 0) {
                    out.writeDouble(values[from + i]);
                }
            }
        }
    }

    public static double[] numbers(DataInput in) throws IOException {
        double[] values = new double[in.readInt()];
        for (int from = 0; from < values.length; from += Byte.SIZE) {
            for (int present = in.readUnsignedByte(); present != 0; present &= present - 1) {
                values[from + Integer.numberOfTrailingZeros(present)] = in.readDouble();
            }
        }
        return values;
    }

    public static void write(Place place, DataOutput out) throws IOException {
        out.writeByte((place.geodetic() ? 1 : 0) | (place.hasHeight() ? 2 : 0));
        out.writeDouble(place.east());
        out.writeDouble(place.north());
        if (place.hasHeight()) {
            out.writeDouble(place.up());
        }
    }

    public static Place place(DataInput in) throws IOException {
        int form = in.readByte();
        return new Place(
                (form & 1) != 0, in.readDouble(), in.readDouble(), (form & 2) != 0 ? in.readDouble() : Double.NaN);
    }

    public static void write(Fix fix, DataOutput out) throws IOException {
        out.writeLong(fix.time());
        write(fix.place(), out);
    }

    public static Fix fix(DataInput in) throws IOException {
        return new Fix(in.readLong(), place(in));
    }

    public static void write(@Nullable Trace trace, DataOutput out) throws IOException {
        out.writeBoolean(trace != null);
        if (trace != null) {
            write(trace.tip(), out);
            write(trace.steps(), out);
        }
    }

    public static @Nullable Trace trace(DataInput in) throws IOException {
        return in.readBoolean() ? new Trace(place(in), numbers(in)) : null;
    }

    public static void write(Voyage voyage, DataOutput out) throws IOException {
        out.writeLong(voyage.start());
        write(voyage.origin(), out);
        out.writeBoolean(voyage.departed());
        out.writeBoolean(voyage.stopped());
        writeEach(out, voyage.travelled(), voyage.topSpeed(), voyage.pace());
    }

    public static Voyage voyage(DataInput in) throws IOException {
        return new Voyage(
                in.readLong(),
                place(in),
                in.readBoolean(),
                in.readBoolean(),
                in.readDouble(),
                in.readDouble(),
                in.readDouble());
    }

    public static void write(Observation observation, DataOutput out) throws IOException {
        write(observation.trackId(), out);
        out.writeLong(observation.time());
        write(observation.sensorId(), out);
        write(observation.kind(), out);
        write(observation.name(), out);
        Place position = observation.position();
        Vec3 velocity = observation.velocity();
        Observation.Polar polar = observation.polar();
        Observation.Precision precision = observation.precision();
        boolean declares = !observation.declared().equals(Declared.NOTHING);
        out.writeByte((position == null ? 0 : 1)
                | (velocity == null ? 0 : 2)
                | (polar == null ? 0 : 4)
                | (precision == null ? 0 : 8)
                | (declares ? 16 : 0));
        if (position != null) {
            write(position, out);
        }
        if (velocity != null) {
            writeEach(out, velocity.x(), velocity.y(), velocity.z());
        }
        if (polar != null) {
            writeEach(out, polar.range(), polar.bearing(), polar.elevation(), polar.rangeRate());
        }
        if (precision != null) {
            writeEach(out, precision.position(), precision.velocity());
        }
        if (declares) {
            LogbookWire.write(observation.declared(), out);
        }
    }

    public static Observation observation(DataInput in) throws IOException {
        String trackId = text(in);
        long time = in.readLong();
        String sensorId = commonText(in);
        String kind = commonText(in);
        String name = text(in);
        int parts = in.readByte();
        return new Observation(
                trackId,
                time,
                sensorId,
                kind,
                name,
                (parts & 1) == 0 ? null : place(in),
                (parts & 2) == 0 ? null : new Vec3(in.readDouble(), in.readDouble(), in.readDouble()),
                (parts & 4) == 0
                        ? null
                        : new Observation.Polar(in.readDouble(), in.readDouble(), in.readDouble(), in.readDouble()),
                (parts & 8) == 0 ? null : new Observation.Precision(in.readDouble(), in.readDouble()),
                (parts & 16) == 0 ? Declared.NOTHING : LogbookWire.declared(in));
    }

    private static void writeEach(DataOutput out, double... values) throws IOException {
        for (double value : values) {
            out.writeDouble(value);
        }
    }
}
