package dev.whither.operators.input;

import dev.whither.operators.state.Wire;
import dev.whither.schemas.Rejection;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Comparator;

/**
 * Where a piece of input came from.
 *
 * @param source a file or a topic's partition
 * @param line from 1 in a file, or the offset in a partition
 * @param original the input as it came
 */
public record Origin(String source, long line, String original) {
    public static final Comparator<Origin> ORDER =
            Comparator.comparing(Origin::source).thenComparingLong(Origin::line);

    /** Of an observation that the job has made itself, from frames. */
    public static final Origin DERIVED = new Origin("", -1, "");

    public Rejection rejection(String code, String reason) {
        return new Rejection(1, source, line, code, reason, original);
    }

    void write(DataOutput out) throws IOException {
        Wire.write(source, out);
        out.writeLong(line);
        Wire.write(original, out);
    }

    static Origin read(DataInput in) throws IOException {
        return new Origin(Wire.commonText(in), in.readLong(), Wire.text(in));
    }
}
