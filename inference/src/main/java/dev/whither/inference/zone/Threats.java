package dev.whither.inference.zone;

import dev.whither.inference.filter.Belief;
import dev.whither.inference.filter.Blob;
import dev.whither.inference.filter.Gaussians;
import dev.whither.inference.geo.LocalFrame;
import dev.whither.inference.geo.Place;
import dev.whither.inference.geo.Vec3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.locationtech.jts.geom.Envelope;

/** Finds the zones within a target's reach, and counts how many sampled futures meet each. */
public final class Threats {
    private static final int GOALS = 512;

    private static final int STEPS = 24;

    /** A future, with the boxes of the way that led to it and of the way ahead. */
    private record Sample(Paths.Path future, Vec3 now, Envelope behind, Envelope ahead) {}

    private final Belief belief;
    private final Paths paths;
    private final LocalFrame frame;
    private final Vec3[] trail;
    private final double horizon;
    private final SplittableRandom random;
    private final List<Blob.Weighted> goal;

    /**
     * Prepares to look {@code horizon} seconds ahead; zero suits a target that has stopped.
     *
     * @param trail the fixes since the last window, oldest first
     * @param seed keep it the same for a track, so that sampling noise does not move its probabilities to and fro
     */
    public Threats(Belief belief, Paths paths, LocalFrame frame, List<Place> trail, double horizon, long seed) {
        this.paths = paths;
        this.belief = belief;
        this.frame = frame;
        this.trail = trail.stream().map(frame::toLocal).toArray(Vec3[]::new);
        this.horizon = horizon;
        random = new SplittableRandom(seed);
        goal = belief.goal();
    }

    /** The zones with any chance of being met, in the order of their IDs. */
    public List<ZoneThreat> among(ZoneIndex zones) {
        List<Zone> near = zones.isEmpty() ? List.of() : near(zones);
        if (near.isEmpty()) {
            return List.of();
        }
        Vec3 mean = belief.position().mean();
        List<Paths.Path> futures = paths.draw(horizon, horizon > 0 ? STEPS : 0);
        Envelope behind = boxOf(trail);
        behind.expandToInclude(mean.x(), mean.y());
        List<Sample> samples = new ArrayList<>(futures.size());
        for (Paths.Path future : futures) {
            Vec3 now = future.start();
            Envelope past = new Envelope(behind);
            past.translate(now.x() - mean.x(), now.y() - mean.y());
            samples.add(new Sample(future, now, past, future.box()));
        }
        Vec3[] goals = new Vec3[goal.isEmpty() ? 0 : GOALS];
        Arrays.setAll(goals, i -> drawGoal((i + 0.5) / GOALS));
        return near.stream()
                .map(zone -> threat(zone, samples, mean, goals))
                .filter(threat -> threat.entry().within(horizon) > 0 || threat.goal() > 0)
                .toList();
    }

    private List<Zone> near(ZoneIndex zones) {
        Blob now = belief.position();
        Envelope reach = boxOf(trail);
        reach.expandToInclude(now.mean().x(), now.mean().y());
        reach.expandBy(FilterPaths.REACH * now.major());
        reach.expandToInclude(paths.reach(horizon));
        Map<String, Zone> near = new TreeMap<>();
        zones.collect(
                new Circle(frame.toPlace(new Vec3(reach.centre().x, reach.centre().y, 0)), reach.getDiameter() / 2),
                near);
        near.values().removeIf(zone -> !zone.footprint().in(frame).mayMeet(reach));
        if (!goal.isEmpty()) {
            Blob aim = Blob.merge(goal);
            zones.collect(new Circle(frame.toPlace(aim.mean()), FilterPaths.REACH * aim.major()), near);
        }
        return List.copyOf(near.values());
    }

    static Envelope boxOf(Vec3[] points) {
        Envelope box = new Envelope();
        for (Vec3 point : points) {
            box.expandToInclude(point.x(), point.y());
        }
        return box;
    }

    private ZoneThreat threat(Zone zone, List<Sample> samples, Vec3 mean, Vec3[] goals) {
        Volume volume = new Volume(zone, frame);
        int count = samples.size();
        double[] entries = new double[count];
        double[] news = new double[count];
        double[] exits = new double[count];
        int inside = 0;
        int visits = 0;
        for (int i = 0; i < count; i++) {
            Sample sample = samples.get(i);
            Vec3[] past = volume.mayMeet(sample.behind) ? past(sample.now, mean) : null;
            if (past != null && Double.isFinite(volume.firstInside(past))) {
                boolean still = volume.contains(sample.now);
                inside += still ? 1 : 0;
                visits++;
                exits[i] = seconds(volume.firstOutside(sample.future.points()));
                news[i] = still || !volume.contains(past[0]) ? 0 : nextEntry(volume, sample);
            } else {
                entries[i] = nextEntry(volume, sample);
                news[i] = entries[i];
                exits[i] = Double.POSITIVE_INFINITY;
            }
        }
        double aimed = goals.length == 0
                ? Double.NaN
                : (double) Arrays.stream(goals).filter(volume::contains).count() / GOALS;
        return new ZoneThreat(
                zone,
                (double) inside / count,
                (double) visits / count,
                new Crossings(entries),
                new Crossings(news),
                new Crossings(exits),
                aimed);
    }

    private double nextEntry(Volume volume, Sample sample) {
        return volume.mayMeet(sample.ahead)
                ? seconds(volume.firstInside(sample.future.points()))
                : Double.POSITIVE_INFINITY;
    }

    private double seconds(double steps) {
        return Double.isFinite(steps) ? steps * horizon / STEPS : steps;
    }

    /** The earlier fixes, off by as much as this sample is, and then the sample itself. */
    private Vec3[] past(Vec3 now, Vec3 mean) {
        Vec3 error = mean.minus(now);
        Vec3[] past = new Vec3[Math.max(1, trail.length)];
        Arrays.setAll(past, i -> {
            if (i == past.length - 1) {
                return now;
            }
            Vec3 fix = trail[i].minus(error);
            return Double.isNaN(fix.z()) ? new Vec3(fix.x(), fix.y(), now.z()) : fix;
        });
        return past;
    }

    /** A draw from the component that lies at this share of the goal mixture's weight. */
    private Vec3 drawGoal(double share) {
        double left = share * goal.stream().mapToDouble(Blob.Weighted::weight).sum();
        int index = 0;
        while (index < goal.size() - 1 && left > goal.get(index).weight()) {
            left -= goal.get(index++).weight();
        }
        Blob blob = goal.get(index).blob();
        double[] ground = {blob.mean().x(), blob.mean().y()};
        Gaussians.addNoise(
                random, Gaussians.root(new double[] {blob.xx(), blob.xy(), blob.xy(), blob.yy()}, 0, 2), ground);
        return new Vec3(ground[0], ground[1], blob.mean().z() + Math.sqrt(blob.zz()) * random.nextGaussian());
    }
}
