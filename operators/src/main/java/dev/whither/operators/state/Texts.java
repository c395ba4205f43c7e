package dev.whither.operators.state;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.apache.flink.types.StringValue;

/**
 * Strings as {@link StringValue} writes them: the length plus one, then each character, all in groups of seven bits.
 * That class moves a byte at a time, and here ASCII moves in one piece.
 */
final class Texts {
    private static final int MORE = 0x80;

    /** Recent texts by their hash. Threads may overwrite each other's, which only loses a saving. */
    private static final String[] RECENT = new String[256];

    private Texts() {}

    /** An equal text that was seen lately, or else this one. */
    static String shared(String text) {
        int slot = Math.floorMod(text.hashCode(), RECENT.length);
        String known = RECENT[slot];
        if (text.equals(known)) {
            return known;
        }
        RECENT[slot] = text;
        return text;
    }

    static void write(String text, DataOutput out) throws IOException {
        if (text.isEmpty()) {
            out.write(1);
            return;
        }
        byte[] bytes = text.getBytes(UTF_8);
        // A lone surrogate also takes one byte, a question mark.
        if (bytes.length != text.length() || !text.equals(new String(bytes, ISO_8859_1))) {
            StringValue.writeString(text, out);
            return;
        }
        int rest = bytes.length + 1;
        for (; rest >= MORE; rest >>>= 7) {
            out.write(rest | MORE);
        }
        out.write(rest);
        out.write(bytes);
    }

    static String read(DataInput in) throws IOException {
        int length = number(in, 0, 0) - 1;
        if (length == 0) {
            return "";
        }
        // Every character has at least one byte, so this many are there.
        byte[] bytes = new byte[length];
        in.readFully(bytes);
        int all = 0;
        for (byte one : bytes) {
            all |= one;
        }
        return all >= 0 ? new String(bytes, ISO_8859_1) : wide(bytes, in);
    }

    /** Text that is not ASCII, of which the first bytes have been read. */
    private static String wide(byte[] start, DataInput in) throws IOException {
        StringBuilder text = new StringBuilder(start.length);
        int value = 0;
        int shift = 0;
        for (byte one : start) {
            value |= (one & ~MORE & 0xFF) << shift;
            shift += 7;
            if (one >= 0) {
                text.append((char) value);
                value = 0;
                shift = 0;
            }
        }
        text.append((char) number(in, value, shift));
        while (text.length() < start.length) {
            text.append((char) number(in, 0, 0));
        }
        return text.toString();
    }

    /** The rest of a number whose lowest {@code known} bits are {@code low}. */
    private static int number(DataInput in, int low, int known) throws IOException {
        int value = low;
        for (int shift = known; ; shift += 7) {
            int next = in.readUnsignedByte();
            value |= (next & ~MORE) << shift;
            if (next < MORE) {
                return value;
            }
        }
    }
}
