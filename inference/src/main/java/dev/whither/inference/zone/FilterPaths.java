package dev.whither.inference.zone;

import dev.whither.inference.filter.Belief;
import dev.whither.inference.filter.Blob;
import dev.whither.inference.geo.Vec3;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.locationtech.jts.geom.Envelope;

/** Futures drawn from a filter's own posterior. The seed is kept for a track, so that noise does not move its odds to and fro. */
public record FilterPaths(Belief belief, long seed) implements Paths {
    /** This gives a standard error of at most 0.022. */
    private static final int SAMPLES = 512;

    /** Standard deviations beyond which a zone is out of reach. */
    static final double REACH = 4;

    private static final class Drawn implements Path {
        private final Vec3[] points;

        Drawn(Vec3[] points) {
            this.points = points;
        }

        @Override
        public Vec3 start() {
            return points[0];
        }

        @Override
        public Envelope box() {
            return Threats.boxOf(points);
        }

        @Override
        public Vec3[] points() {
            return points;
        }
    }

    @Override
    public Envelope reach(double horizon) {
        Vec3 now = belief.position().mean();
        double reach = 0;
        for (Blob later : List.of(belief.forecast(horizon / 2), belief.forecast(horizon))) {
            reach = Math.max(reach, later.mean().horizontalDistanceTo(now) + REACH * later.major());
        }
        return new Envelope(now.x() - reach, now.x() + reach, now.y() - reach, now.y() + reach);
    }

    @Override
    public List<Path> draw(double horizon, int steps) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Path> futures = new ArrayList<>(SAMPLES);
        double[] path = new double[3 * (steps + 1)];
        while (futures.size() < SAMPLES) {
            Vec3[] future = new Vec3[steps + 1];
            belief.samplePath(random.split(), steps > 0 ? horizon / steps : 1, path);
            Arrays.setAll(future, i -> new Vec3(path[3 * i], path[3 * i + 1], path[3 * i + 2]));
            futures.add(new Drawn(future));
        }
        return futures;
    }
}
