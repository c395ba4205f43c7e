package dev.whither.inference.future;

import dev.whither.inference.filter.Blob;
import dev.whither.inference.geo.Vec3;
import dev.whither.inference.zone.Paths;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.random.SobolSequenceGenerator;
import org.locationtech.jts.geom.Envelope;

/** Spreads weighted futures into equally likely paths. Each is off its future by a fixed number of standard deviations. */
record Fan(Outset outset, List<Members.Member> members) implements Paths {
    private static final int PATHS = 128;

    /** For each path, standard normal offsets: east and north of the future, east and north of the present position, and up. */
    private static final double[][] OFFSETS = offsets();

    /** No offset is larger. */
    private static final double FURTHEST = 2.9;

    private static final int SOUNDINGS = 4;

    @Override
    public Envelope reach(double horizon) {
        Vec3 here = outset.here();
        Blob own = outset.situation().belief().forecast(horizon);
        Envelope all = new Envelope();
        for (Members.Member member : members) {
            Envelope box = new Envelope(0, 0, 0, 0);
            for (int i = 1; i <= SOUNDINGS; i++) {
                Vec3 moved = member.future().after(horizon * i / SOUNDINGS);
                box.expandToInclude(moved.x(), moved.y());
            }
            box.expandBy(
                    FURTHEST * outset.spread(member.scatter(), horizon, own) + box.getDiameter() / (4 * SOUNDINGS));
            all.expandToInclude(box);
        }
        all.expandBy(FURTHEST * outset.situation().position().major());
        all.translate(here.x(), here.y());
        return all;
    }

    @Override
    public List<Path> draw(double horizon, int steps) {
        Blob now = outset.situation().position();
        double step = steps == 0 ? 0 : horizon / steps;
        Blob[] own = new Blob[steps + 1];
        Arrays.setAll(own, i -> i == 0 ? now : outset.situation().belief().forecast(i * step));
        Vec3 major = new Vec3(now.major(), 0, 0).turned(now.majorAngle());
        Vec3 minor = new Vec3(0, now.minor(), 0).turned(now.majorAngle());
        List<Path> paths = new ArrayList<>(PATHS);
        double share = 0;
        for (Members.Member member : members) {
            share += member.weight();
            int until = Math.min(PATHS, (int) Math.round(share * PATHS));
            if (paths.size() < until) {
                Spine spine = new Spine(outset, member, own, step);
                while (paths.size() < until) {
                    double[] offset = OFFSETS[paths.size()];
                    paths.add(spine.path(
                            now.mean().x() + offset[2] * major.x() + offset[3] * minor.x(),
                            now.mean().y() + offset[2] * major.y() + offset[3] * minor.y(),
                            new Vec3(offset[0], offset[1], offset[4])));
                }
            }
        }
        return paths;
    }

    /** A Sobol sequence, in which any run of paths is spread evenly. */
    private static double[][] offsets() {
        SobolSequenceGenerator points = new SobolSequenceGenerator(5);
        NormalDistribution normal = new NormalDistribution(null, 0, 1);
        double[][] offsets = new double[PATHS][];
        Arrays.setAll(
                offsets,
                i -> Arrays.stream(points.nextVector())
                        .map(u -> normal.inverseCumulativeProbability(u + 0.5 / PATHS))
                        .toArray());
        return offsets;
    }
}
