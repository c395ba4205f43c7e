package dev.whither.inference.intent;

import java.util.Arrays;

/** Sorts indices by their values without boxing them. */
public final class Ranking {
    private Ranking() {}

    /** The indices of the first {@code count} values, none of them negative: largest first, and equal ones in order. */
    public static int[] descending(double[] values, int count) {
        // Such numbers are ordered as their bits are. The lowest bits make room for the index.
        long mask = 2L * Integer.highestOneBit(count) - 1;
        long[] keys = new long[count];
        for (int i = 0; i < count; i++) {
            keys[i] = (~Double.doubleToRawLongBits(Math.abs(values[i])) & ~mask) | i;
        }
        Arrays.sort(keys);
        // Only values that differ in those bits alone are still out of order.
        int[] order = new int[count];
        for (int rank = 0; rank < count; rank++) {
            int index = (int) (keys[rank] & mask);
            int at = rank;
            while (at > 0 && values[order[at - 1]] < values[index]) {
                order[at] = order[at - 1];
                at--;
            }
            order[at] = index;
        }
        return order;
    }

    /** The same for only the first few of them, or all if there are fewer. */
    public static int[] first(double[] values, int few) {
        int[] order = new int[Math.min(few, values.length)];
        for (int i = 0; i < values.length; i++) {
            int at = Math.min(i, order.length);
            for (; at > 0 && values[order[at - 1]] < values[i]; at--) {
                if (at < order.length) {
                    order[at] = order[at - 1];
                }
            }
            if (at < order.length) {
                order[at] = i;
            }
        }
        return order;
    }
}
