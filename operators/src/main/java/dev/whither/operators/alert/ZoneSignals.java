package dev.whither.operators.alert;

import dev.whither.inference.filter.Belief;
import dev.whither.inference.filter.Blob;
import dev.whither.inference.geo.Vec3;
import dev.whither.inference.intent.Situation;
import dev.whither.inference.zone.Crossings;
import dev.whither.inference.zone.Surroundings;
import dev.whither.inference.zone.Zone;
import dev.whither.inference.zone.ZoneIndex;
import dev.whither.inference.zone.ZoneThreat;
import dev.whither.operators.alert.Assessment.Signal;
import dev.whither.operators.alert.Standing.Fact;
import dev.whither.operators.rule.AlertRule;
import dev.whither.operators.rule.Condition;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Works out the signals of the rules that watch a target cross a zone's edge. */
final class ZoneSignals {
    /** The probability from which a sentence states a thing as so. */
    private static final double LIKELY = 0.5;

    /** Standard deviations by which a target must have moved, or be moving, for its noise not to pass for motion. */
    private static final double PLAINLY = 4;

    /** Points at which the expected path is looked at. */
    private static final int WAYPOINTS = 8;

    private final Situation situation;
    private final Belief belief;
    private final List<ZoneThreat> threats;
    private final Surroundings surroundings;
    private final Vec3 position;
    private final Vec3 origin;

    ZoneSignals(Situation situation, List<ZoneThreat> threats, ZoneIndex zones) {
        this.situation = situation;
        this.threats = threats;
        belief = situation.belief();
        position = situation.position().mean();
        origin = situation.frame().toLocal(situation.snapshot().voyage().origin());
        surroundings = new Surroundings(zones, situation.frame(), position);
    }

    List<Signal> of(AlertRule rule) {
        List<ZoneThreat> watched = threats.stream()
                .filter(threat -> Signals.watches(rule, threat.zone()))
                .toList();
        return switch (rule.when()) {
            case GOAL ->
                watched.stream()
                        .map(threat -> new Signal(rule.name(), threat.zone().id(), threat.goal(), Double.NaN))
                        .toList();
            case EXIT -> exits(rule, watched);
            default -> entries(rule, watched);
        };
    }

    private List<Signal> entries(AlertRule rule, List<ZoneThreat> watched) {
        List<Zone> beside = new ArrayList<>(beside(rule));
        List<Signal> signals = new ArrayList<>();
        for (ZoneThreat threat : watched) {
            Zone zone = threat.zone();
            boolean inside = threat.inside() >= LIKELY;
            Fact fact = inside
                    ? (surroundings.holds(zone, origin) ? Fact.INSIDE : Fact.ENTERED)
                    : passedOrNothing(rule, threat);
            double ahead = rule.when() == Condition.ENTRY && isMoving() ? rule.within() : 0;
            boolean onEdge = beside.removeIf(other -> other.id().equals(zone.id()));
            signals.add(signal(
                    rule,
                    zone,
                    threat.entry(),
                    ahead,
                    new Standing(fact, inside ? threat.inside() : threat.visited(), onEdge, false)));
        }
        for (Zone zone : beside) {
            signals.add(new Signal(rule.name(), zone.id(), 0, Double.NaN, new Standing(Fact.NOTHING, 0, true, false)));
        }
        return signals;
    }

    /** An inside rule may be set to raise on less than an even chance, and has no warning to give instead. */
    private static Fact passedOrNothing(AlertRule rule, ZoneThreat threat) {
        double least = rule.when() == Condition.INSIDE ? Math.min(LIKELY, rule.raise()) : LIKELY;
        if (threat.visited() < least) {
            return Fact.NOTHING;
        }
        return threat.inside() >= threat.visited() / 2 ? Fact.ENTERED : Fact.PASSED;
    }

    /** The permitted zones make one area. Any other zone that the rule names is left only by a target that was in it. */
    private List<Signal> exits(AlertRule rule, List<ZoneThreat> watched) {
        List<Signal> signals = new ArrayList<>();
        for (ZoneThreat threat : watched) {
            Zone zone = threat.zone();
            if (!zone.permitted()) {
                double left = threat.exit().within(0);
                boolean onEdge = beside(rule).contains(zone)
                        && !surroundings.isWellInside(zone, rule.edge().margin());
                signals.add(signal(
                        rule,
                        zone,
                        threat.exit(),
                        headsOut(List.of(threat), rule.within()) ? rule.within() : 0,
                        new Standing(threat.inside() < LIKELY ? Fact.LEFT : Fact.NOTHING, left, onEdge, false)));
            }
        }
        List<ZoneThreat> area =
                watched.stream().filter(threat -> threat.zone().permitted()).toList();
        Crossings leaving = Crossings.outOfAll(area, rule.within());
        double outside = leaving.within(0);
        Zone named = outside < LIKELY
                ? area.stream()
                        .max(Comparator.comparingDouble(ZoneThreat::inside))
                        .orElseThrow()
                        .zone()
                : surroundings.nearestPermitted(zone -> Signals.watches(rule, zone));
        if (named != null) {
            boolean onEdge = area.stream()
                    .noneMatch(threat ->
                            surroundings.isWellInside(threat.zone(), rule.edge().margin()));
            signals.add(signal(
                    rule,
                    named,
                    leaving,
                    headsOut(area, rule.within()) ? rule.within() : 0,
                    new Standing(outside >= LIKELY ? Fact.OUTSIDE : Fact.NOTHING, outside, onEdge, true)));
        }
        return signals;
    }

    private List<Zone> beside(AlertRule rule) {
        return surroundings.beside(rule.edge().margin(), zone -> Signals.watches(rule, zone));
    }

    /** Futures spread out of any small area in time, so a warning also needs a course that leads out. */
    private boolean headsOut(List<ZoneThreat> area, double seconds) {
        return isMoving()
                && hasSpeed(1)
                && IntStream.rangeClosed(1, WAYPOINTS)
                        .mapToObj(i -> belief.forecast(seconds * i / WAYPOINTS).mean())
                        .anyMatch(point -> area.stream().noneMatch(threat -> surroundings.holds(threat.zone(), point)));
    }

    /** A new track's velocity is mostly noise, and its futures fly everywhere, though the target may lie still. */
    private boolean isMoving() {
        Vec3 moved = position.minus(origin);
        Blob now = belief.position();
        return moved.horizontalLength() > PLAINLY * now.major()
                || Math.abs(moved.z()) > PLAINLY * Math.sqrt(now.zz())
                || hasSpeed(PLAINLY);
    }

    /** Whether the speed, over the ground or upwards, is more than so many of its standard deviations. */
    private boolean hasSpeed(double sigmas) {
        return situation.hasGroundSpeed(sigmas)
                || Math.abs(belief.velocity().z()) > sigmas * situation.speedSigma(Blob::zz);
    }

    private static Signal signal(AlertRule rule, Zone zone, Crossings crossings, double ahead, Standing standing) {
        return new Signal(rule.name(), zone.id(), crossings.within(ahead), crossings.expected(ahead), standing);
    }
}
