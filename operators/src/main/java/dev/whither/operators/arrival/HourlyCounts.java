package dev.whither.operators.arrival;

import dev.whither.schemas.ExpectedTarget;
import dev.whither.schemas.HourlyCount;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Shares each target's probability among the hours of the clock. */
final class HourlyCounts {
    private static final long HOUR = 3_600_000;

    /** The 95th percentile of a standard normal variable. */
    private static final double Z95 = 1.6448536269514722;

    /** Once no more than this is still to come of a target, the rest goes to the hour at hand. */
    private static final double NEGLIGIBLE = 1e-3;

    /** The time to go, as a log-normal with one spread below the median and another above, which meets all three quantiles. */
    private record Wait(long from, double median, double below, double above) {
        static Wait of(ExpectedTarget target) {
            long from = target.getTime().toEpochMilli();
            double median = logWait(from, target.getEta().getP50().toEpochMilli());
            return new Wait(
                    from,
                    median,
                    Math.abs(logWait(from, target.getEta().getP05().toEpochMilli()) - median) / Z95,
                    Math.abs(logWait(from, target.getEta().getP95().toEpochMilli()) - median) / Z95);
        }

        /** The probability of having arrived by a time, given that it arrives. */
        double shareBy(long time) {
            double wait = logWait(from, time);
            double spread = wait < median ? below : above;
            if (spread == 0) {
                return wait > median ? 1 : 0;
            }
            return normalShare((wait - median) / spread);
        }
    }

    private HourlyCounts() {}

    /** From the hour that holds {@code now}, which also takes whatever should have come before it. */
    static List<HourlyCount> of(List<ExpectedTarget> targets, long now, int hours) {
        long first = now - Math.floorMod(now, HOUR);
        double[] counts = new double[hours];
        int used = 0;
        for (ExpectedTarget target : targets) {
            Wait wait = Wait.of(target);
            double before = 0;
            for (int hour = 0; hour < hours && before < 1; hour++) {
                double by = wait.shareBy(first + (hour + 1) * HOUR);
                by = by > 1 - NEGLIGIBLE ? 1 : by;
                counts[hour] += target.getProbability() * (by - before);
                before = by;
                used = Math.max(used, hour + 1);
            }
        }
        List<HourlyCount> listed = new ArrayList<>();
        for (int hour = 0; hour < used; hour++) {
            listed.add(new HourlyCount(Instant.ofEpochMilli(first + hour * HOUR), counts[hour]));
        }
        return listed;
    }

    /** Abramowitz and Stegun's 26.2.17, good to 1e-7. Commons Math's continued fraction took most of a coast's replay. */
    private static double normalShare(double z) {
        double t = 1 / (1 + 0.2316419 * Math.abs(z));
        double tail = Math.exp(-z * z / 2)
                / Math.sqrt(2 * Math.PI)
                * t
                * (0.319381530 + t * (-0.356563782 + t * (1.781477937 + t * (-1.821255978 + t * 1.330274429))));
        return z > 0 ? 1 - tail : tail;
    }

    private static double logWait(long from, long to) {
        return Math.log((double) Math.max(1, to - from));
    }
}
