package dev.whither.inference.routes;

import dev.whither.inference.geo.Space;
import dev.whither.inference.geo.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * One route as straight segments in {@link Space}. Runs of them are boxed in position and velocity, so that a search
 * looks inside only those boxes that could hold something closer.
 */
final class Segments {
    /** For each segment: its start, its velocity, its duration, and one over its squared speed. */
    private static final int STRIDE = 8;

    private static final int RUN = 8;

    /** For each run: the middle and the half-width of its three coordinates, and then of its velocity's. */
    private static final int BOX = 12;

    /**
     * The closest point.
     *
     * @param seconds after the start of the segment
     * @param distance and {@code velocityGap} are squared
     */
    record Closest(int segment, double seconds, double distance, double velocityGap) {}

    private final double[] segments;

    /** Each run's box, and last the whole route's. */
    private final double[] boxes;

    private final long[] times;
    private final int count;
    private final int runs;

    /** A stretch that was not seen is kept as a point at its start. */
    Segments(Route route) {
        times = route.times();
        count = route.size() - 1;
        runs = (count + RUN - 1) / RUN;
        segments = new double[STRIDE * count];
        for (int i = 0; i < count; i++) {
            Vec3 from = Space.of(route.place(i));
            Vec3 step = Space.of(route.place(route.seenAfter(i) ? i + 1 : i)).minus(from);
            double seconds = (double) Math.max(1, route.times()[i + 1] - route.times()[i]) / 1000;
            Vec3 v = new Vec3(step.x() / seconds, step.y() / seconds, step.z() / seconds);
            double pace = square(v.x(), v.y(), v.z());
            double[] segment = {from.x(), from.y(), from.z(), v.x(), v.y(), v.z(), seconds, pace == 0 ? 0 : 1 / pace};
            System.arraycopy(segment, 0, segments, STRIDE * i, STRIDE);
        }
        boxes = new double[BOX * (runs + 1)];
        for (int run = 0; run < runs; run++) {
            enclose(run, run * RUN, Math.min(count, (run + 1) * RUN));
        }
        enclose(runs, 0, count);
    }

    /** In m/s. */
    double speed(int segment) {
        return Math.sqrt(gap(STRIDE * segment, new Vec3(0, 0, 0)));
    }

    /** When a point was passed, in milliseconds since 1970. */
    long time(Closest point) {
        return times[point.segment] + Math.round(1000 * point.seconds);
    }

    Vec3 start() {
        return new Vec3(segments[0], segments[1], segments[2]);
    }

    /**
     * The point at which the squared distance plus {@code worth} times the squared difference in velocity is least, and
     * the earliest of equals; null if that point is not within {@code reach}, or that sum is over {@code most}.
     */
    @Nullable
    Closest closest(Vec3 here, Vec3 velocity, double worth, double reach, double most) {
        if (outside(BOX * runs, here) >= Math.min(reach * reach, most)) {
            return null;
        }
        double least = most;
        int best = -1;
        for (int run = 0; run < runs; run++) {
            double distance = outside(BOX * run, here);
            if (distance < least && distance + worth * outside(BOX * run + BOX / 2, velocity) < least) {
                for (int i = run * RUN; i < Math.min(count, (run + 1) * RUN); i++) {
                    double cost = cost(i, here, velocity, worth);
                    if (cost < least) {
                        least = cost;
                        best = i;
                    }
                }
            }
        }
        return best < 0 ? null : within(reach, best, here, velocity);
    }

    /** The same among the segments from one to another, both included. */
    @Nullable
    Closest closestAmong(int first, int last, Vec3 here, Vec3 velocity, double worth, double reach) {
        double least = Double.POSITIVE_INFINITY;
        int best = first;
        for (int i = first; i <= last; i++) {
            double cost = cost(i, here, velocity, worth);
            if (cost < least) {
                least = cost;
                best = i;
            }
        }
        return within(reach, best, here, velocity);
    }

    /** How far the route stays within some metres of a point, as a segment, going back ({@code step} -1) or on (1) from another. */
    int lastWithin(double metres, Vec3 point, int from, int step) {
        int last = from;
        for (int next = from + step; next >= 0 && next < count; next += step) {
            if (distance(STRIDE * next, point, seconds(STRIDE * next, point)) > metres * metres) {
                break;
            }
            last = next;
        }
        return last;
    }

    private double cost(int segment, Vec3 here, Vec3 velocity, double worth) {
        int at = STRIDE * segment;
        return distance(at, here, seconds(at, here)) + worth * gap(at, velocity);
    }

    private @Nullable Closest within(double reach, int segment, Vec3 here, Vec3 velocity) {
        double seconds = seconds(STRIDE * segment, here);
        double distance = distance(STRIDE * segment, here, seconds);
        return distance < reach * reach
                ? new Closest(segment, seconds, distance, gap(STRIDE * segment, velocity))
                : null;
    }

    private double seconds(int at, Vec3 here) {
        double[] s = segments;
        double along = (here.x() - s[at]) * s[at + 3]
                + (here.y() - s[at + 1]) * s[at + 4]
                + (here.z() - s[at + 2]) * s[at + 5];
        double seconds = along * s[at + 7];
        return seconds <= 0 ? 0 : seconds < s[at + 6] ? seconds : s[at + 6];
    }

    private double distance(int at, Vec3 here, double seconds) {
        double[] s = segments;
        return square(
                here.x() - s[at] - seconds * s[at + 3],
                here.y() - s[at + 1] - seconds * s[at + 4],
                here.z() - s[at + 2] - seconds * s[at + 5]);
    }

    private double gap(int at, Vec3 velocity) {
        return square(
                velocity.x() - segments[at + 3], velocity.y() - segments[at + 4], velocity.z() - segments[at + 5]);
    }

    /** The squared distance to a box. */
    private double outside(int at, Vec3 point) {
        double x = Math.abs(point.x() - boxes[at]) - boxes[at + 1];
        double y = Math.abs(point.y() - boxes[at + 2]) - boxes[at + 3];
        double z = Math.abs(point.z() - boxes[at + 4]) - boxes[at + 5];
        return square(x + Math.abs(x), y + Math.abs(y), z + Math.abs(z)) / 4;
    }

    private void enclose(int box, int from, int to) {
        for (int k = 0; k < BOX / 2; k++) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int at = STRIDE * from; at < STRIDE * to; at += STRIDE) {
                double first = segments[at + k];
                double last = k < 3 ? first + segments[at + 6] * segments[at + k + 3] : first;
                low = Math.min(low, Math.min(first, last));
                high = Math.max(high, Math.max(first, last));
            }
            boxes[BOX * box + 2 * k] = (low + high) / 2;
            // A little wider, so that rounding never leaves a segment outside.
            boxes[BOX * box + 2 * k + 1] = (high - low) / 2 + 1e-6;
        }
    }

    private static double square(double x, double y, double z) {
        return x * x + y * y + z * z;
    }
}
