package dev.whither.inference.zone;

import java.util.Arrays;
import java.util.List;

/** When each sampled future first crosses a border, in seconds; infinity for one that does not. */
public final class Crossings {
    /** The share of the horizon within which leaving one zone and entering the next are one crossing. */
    private static final double SEAM = 0.01;

    private final double[] byFuture;
    private final double[] sorted;

    Crossings(double[] seconds) {
        byFuture = seconds;
        double[] finite = new double[seconds.length];
        int count = 0;
        for (double one : seconds) {
            if (one < Double.POSITIVE_INFINITY) {
                finite[count++] = one;
            }
        }
        sorted = Arrays.copyOf(finite, count);
        Arrays.sort(sorted);
    }

    /**
     * When each future is first in none of some zones: at once if it is in none now, and never if it passes from one
     * into another. The threats come from the same futures.
     */
    public static Crossings outOfAll(List<ZoneThreat> threats, double horizon) {
        double[] seconds = new double[threats.isEmpty() ? 1 : threats.get(0).entry().byFuture.length];
        for (int i = 0; i < seconds.length; i++) {
            double nextEntry = Double.POSITIVE_INFINITY;
            for (ZoneThreat threat : threats) {
                double entry = threat.entry().byFuture[i];
                if (entry == 0) {
                    seconds[i] = Math.max(seconds[i], threat.exit().byFuture[i]);
                } else {
                    nextEntry = Math.min(nextEntry, entry);
                }
            }
            if (seconds[i] > 0 && nextEntry <= seconds[i] + SEAM * horizon) {
                seconds[i] = Double.POSITIVE_INFINITY;
            }
        }
        return new Crossings(seconds);
    }

    /** The probability of crossing within {@code seconds}. */
    public double within(double seconds) {
        return (double) count(seconds) / byFuture.length;
    }

    /** The mean seconds until the crossing, given that it comes within {@code seconds}; NaN if it never does. */
    public double expected(double seconds) {
        int count = count(seconds);
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += sorted[i];
        }
        return sum / count;
    }

    /** A quantile of the seconds until the crossing, given that it is still to come within {@code seconds}; or NaN. */
    public double quantile(double share, double seconds) {
        int past = count(0);
        int coming = count(seconds) - past;
        return coming > 0 ? sorted[past + Math.min(coming - 1, (int) (share * coming))] : Double.NaN;
    }

    private int count(double seconds) {
        int count = 0;
        while (count < sorted.length && sorted[count] <= seconds) {
            count++;
        }
        return count;
    }
}
