package dev.whither.inference.routes;

import dev.whither.inference.geo.Box;
import dev.whither.inference.geo.Cache;
import dev.whither.inference.geo.Place;
import dev.whither.inference.geo.Space;
import dev.whither.inference.geo.Vec3;
import dev.whither.inference.passage.Best;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the routes that pass most like a target. Each small box of position and velocity remembers its nearest few and where they pass, so a
 * look-up costs the same however long the history, and a longer history only brings nearer ones.
 */
final class RouteIndex {
    private static final int MOST_MATCHED = 160;
    private static final int BOXES_REMEMBERED = 30_000;

    /** A small box's side, as a share of the usual voyage, and of the usual speed. */
    private static final double SIDE = 0.03;

    private static final double VELOCITY_SIDE = 0.6;

    /** The distance that counts as much as a difference of the whole usual speed, as a share of the usual voyage. */
    private static final double VELOCITY_WORTH = 0.1;

    /** A small box chooses among the routes of a large one, which is this many times as wide and keeps that many times as many. */
    private static final int LARGE = 4;

    /** Reaches, of distance and velocity together, beyond which a route is too unlike to be remembered for a box. */
    private static final double FURTHEST = 1.5;

    private static final Vec3 AT_REST = new Vec3(0, 0, 0);

    private record Motion(Box place, @Nullable Box velocity) {}

    /** Some routes, each with the first and the last of its segments that are looked at; null for all of them. */
    private record Passing(int[] routes, int @Nullable [] firsts, int @Nullable [] lasts) {}

    private final RouteMemory memory;
    private final Segments[] segments;
    private final double worth;
    private final Map<Box, int[]> crossing = new HashMap<>();
    private final Cache<Box, int[]> withinReach = new Cache<>(BOXES_REMEMBERED / 20, this::around);
    private final Cache<Motion, Passing> near = new Cache<>(BOXES_REMEMBERED / 5, this::inLargeBox);
    private final Cache<Motion, Passing> nearest = new Cache<>(BOXES_REMEMBERED, this::inSmallBox);

    RouteIndex(RouteMemory memory) {
        this.memory = memory;
        worth = Math.pow(VELOCITY_WORTH * memory.length() / memory.speed(), 2);
        segments = memory.routes().stream().map(Segments::new).toArray(Segments[]::new);
        Map<Box, IntStream.Builder> lists = new HashMap<>();
        for (int route = 0; route < segments.length; route++) {
            for (Box box : crossedBy(memory.routes().get(route))) {
                lists.computeIfAbsent(box, empty -> IntStream.builder()).add(route);
            }
        }
        lists.forEach((box, routes) -> crossing.put(box, routes.build().toArray()));
    }

    List<Match> match(Vec3 here, @Nullable Vec3 velocity, Place origin) {
        int[] routes = withinReach.get(Box.of(here, memory.reach()));
        Passing passing = routes.length <= MOST_MATCHED
                ? new Passing(routes, null, null)
                : nearest.get(new Motion(
                        Box.of(here, SIDE * memory.length()),
                        velocity == null ? null : Box.of(velocity, VELOCITY_SIDE * memory.speed())));
        Vec3 start = Space.of(origin);
        List<Match> matches = new ArrayList<>(passing.routes.length);
        for (int i = 0; i < passing.routes.length; i++) {
            Segments.Closest closest = closest(passing, i, here, velocity, Double.POSITIVE_INFINITY);
            if (closest != null) {
                Segments route = segments[passing.routes[i]];
                matches.add(new Match(
                        passing.routes[i],
                        route.time(closest),
                        Math.sqrt(closest.distance()),
                        velocity == null ? 0 : Math.sqrt(closest.velocityGap()) / memory.speed(),
                        Space.distance(start, route.start()),
                        route.speed(closest.segment())));
            }
        }
        return matches;
    }

    private Segments.@Nullable Closest closest(
            Passing passing, int i, Vec3 here, @Nullable Vec3 velocity, double most) {
        Segments route = segments[passing.routes[i]];
        Vec3 own = velocity == null ? AT_REST : velocity;
        double weight = velocity == null ? 0 : worth;
        return passing.firsts == null || passing.lasts == null
                ? route.closest(here, own, weight, memory.reach(), most)
                : route.closestAmong(passing.firsts[i], passing.lasts[i], here, own, weight, memory.reach());
    }

    private Passing inSmallBox(Motion motion) {
        double side = SIDE * memory.length();
        Motion large = new Motion(Box.of(motion.place.middle(side), LARGE * side), motion.velocity);
        return choose(near.get(large), motion, side, MOST_MATCHED);
    }

    private Passing inLargeBox(Motion motion) {
        double side = LARGE * SIDE * memory.length();
        int[] routes = withinReach.get(Box.of(motion.place.middle(side), memory.reach()));
        return choose(new Passing(routes, null, null), motion, side, LARGE * MOST_MATCHED);
    }

    /** Routes that pass through the box itself count as equally near, so that its middle is not favoured. */
    private Passing choose(Passing among, Motion motion, double side, int most) {
        Vec3 middle = motion.place.middle(side);
        Vec3 velocity = motion.velocity == null ? null : motion.velocity.middle(VELOCITY_SIDE * memory.speed());
        double velocitySlack = Math.pow(VELOCITY_SIDE * memory.speed() / 2, 2);
        double furthest = Math.pow(FURTHEST * memory.reach(), 2);
        Segments.Closest[] points = new Segments.Closest[among.routes.length];
        Best best = new Best(most);
        for (int i = 0; i < points.length; i++) {
            Segments.Closest closest = closest(among, i, middle, velocity, Math.min(-best.bar(), furthest));
            if (closest != null) {
                points[i] = closest;
                best.offer(
                        i,
                        -Math.max(closest.distance(), side * side / 2)
                                - (velocity == null ? 0 : worth * Math.max(closest.velocityGap(), velocitySlack)));
            }
        }
        int[] chosen = best.indices().sorted().toArray();
        int[] routes = new int[chosen.length];
        int[] firsts = new int[chosen.length];
        int[] lasts = new int[chosen.length];
        for (int k = 0; k < chosen.length; k++) {
            Segments.Closest closest = points[chosen[k]];
            double metres = Math.sqrt(closest.distance()) + side;
            routes[k] = among.routes[chosen[k]];
            firsts[k] = segments[routes[k]].lastWithin(metres, middle, closest.segment(), -1);
            lasts[k] = segments[routes[k]].lastWithin(metres, middle, closest.segment(), 1);
        }
        return new Passing(routes, firsts, lasts);
    }

    private int[] around(Box box) {
        return IntStream.range(0, 27)
                .mapToObj(k -> new Box(box.x() + k % 3 - 1, box.y() + k / 3 % 3 - 1, box.z() + k / 9 - 1))
                .flatMapToInt(near -> IntStream.of(crossing.getOrDefault(near, new int[0])))
                .sorted()
                .distinct()
                .toArray();
    }

    private Set<Box> crossedBy(Route route) {
        Set<Box> crossed = new HashSet<>();
        for (int i = 0; i + 1 < route.size(); i++) {
            Vec3 from = Space.of(route.place(i));
            Vec3 to = route.seenAfter(i) ? Space.of(route.place(i + 1)) : from;
            Vec3 step = to.minus(from);
            int parts = (int) Math.min(1000, Math.ceil(4 * Space.distance(from, to) / memory.reach()));
            for (int part = 0; part <= parts; part++) {
                double share = (double) part / Math.max(1, parts);
                crossed.add(Box.of(
                        new Vec3(from.x() + share * step.x(), from.y() + share * step.y(), from.z() + share * step.z()),
                        memory.reach()));
            }
        }
        return crossed;
    }
}
