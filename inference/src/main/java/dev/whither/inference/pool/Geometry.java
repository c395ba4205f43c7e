package dev.whither.inference.pool;

import dev.whither.inference.filter.DestinationEvidence;
import dev.whither.inference.filter.Site;
import dev.whither.inference.geo.Angles;
import dev.whither.inference.geo.Space;
import dev.whither.inference.geo.Vec3;
import dev.whither.inference.intent.Ranking;
import dev.whither.inference.intent.Situation;
import dev.whither.inference.intent.Softmax;
import dev.whither.inference.passage.Passage;
import dev.whither.inference.passage.Ways;
import dev.whither.inference.track.Waymark;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The features of each destination that come from where the target is and how it moves. */
final class Geometry {
    /** Bridges are too sure of themselves, so the pool hears nothing below this log probability. */
    private static final double FLOOR = -8;

    private static final double[] LOG_RANKS =
            IntStream.range(0, 256).mapToDouble(Math::log1p).toArray();

    /** Seconds at the usual speed over which each of the wastes is taken. */
    private static final double[] SPANS = {1500, 7200, 21_600, 1e9};

    private static final List<SiteFeature> WASTES = List.of(
            SiteFeature.WASTE_LATELY,
            SiteFeature.WASTE_IN_2_HOURS,
            SiteFeature.WASTE_IN_6_HOURS,
            SiteFeature.WASTE_IN_ALL);

    /** A point on the way here, in {@link Space} and in the track's frame, and the metres made since. */
    private record Mark(Vec3 point, Vec3 local, double made) {}

    final double speed;

    /** From 0 for a target with no heading to speak of, to 1. */
    final double moving;

    /** Metres in a straight line from the origin. */
    final double behind;

    private final Situation situation;
    private final Ways ways;
    private final Vec3 here;
    private final Vec3 origin;
    private final Vec3 velocity;
    private final double cruise;
    private final double[] logPosterior;
    private final double[] distances;

    /** How many sites are nearer than each. */
    private final int[] nearer;

    private final Mark[] marks = new Mark[SPANS.length];
    private final double slowed;
    private final double bestRatio;

    Geometry(Situation situation, Passage passage, Ways ways, @Nullable DestinationEvidence evidence, double cruise) {
        this.situation = situation;
        this.ways = ways;
        this.cruise = cruise;
        here = situation.position().mean();
        origin = situation.frame().toLocal(passage.origin());
        velocity = situation.belief().velocity();
        speed = passage.phase() == Passage.Phase.UNDER_WAY ? velocity.horizontalLength() : 0;
        moving = speed * speed / (speed * speed + 0.04 * cruise * cruise);
        behind = origin.horizontalDistanceTo(here);
        slowed = 1 - Math.min(1, speed / Math.max(passage.topSpeed(), 0.3 * cruise));

        int count = situation.sites().size();
        distances = new double[count];
        logPosterior = new double[count];
        for (int site = 0; site < count; site++) {
            distances[site] = situation.sites().get(site).centre().horizontalDistanceTo(here);
            logPosterior[site] = evidence == null ? 0 : evidence.logRatioAtMost(site);
        }
        double best = evidence == null ? 0 : evidence.logRatio(Softmax.likeliest(logPosterior));
        for (int site = 0; site < count && evidence != null; site++) {
            // A site whose bound is below the floor need not be summed.
            logPosterior[site] = logPosterior[site] < best + FLOOR ? Double.NEGATIVE_INFINITY : evidence.logRatio(site);
            best = Math.max(best, logPosterior[site]);
        }
        bestRatio = best;
        double sum = 0;
        for (double log : logPosterior) {
            sum += log > best + FLOOR ? Math.exp(log - best) : 0;
        }
        double logSum = Math.log(sum);
        for (int site = 0; site < count; site++) {
            logPosterior[site] = Math.max(FLOOR, logPosterior[site] - best - logSum);
        }

        nearer = new int[count];
        int[] order = Ranking.descending(distances, count);
        for (int rank = 1; rank < count; rank++) {
            int site = order[count - 1 - rank];
            int previous = order[count - rank];
            nearer[site] = distances[site] == distances[previous] ? nearer[previous] : rank;
        }
        placeMarks(passage);
    }

    void describe(int index, double[] row) {
        Site site = situation.sites().get(index);
        double size = size(site);
        double ahead = distances[index];
        double whole = site.centre().horizontalDistanceTo(origin);
        double turn = turn(site.centre(), site.radius());
        double detour = Math.log((behind + ahead + size) / (whole + size));
        double logAhead = Math.log(ahead + size);
        double logTurn = Math.log(turn + 0.1);
        double setOut = behind / (behind + 4 * size);
        double wellOut = behind / (behind + 20 * size);
        double rank = nearer[index] < LOG_RANKS.length ? LOG_RANKS[nearer[index]] : Math.log(1.0 + nearer[index]);

        SiteFeature.FILTER.set(row, logPosterior[index]);
        SiteFeature.FILTER_WHEN_SLOW.set(row, slowed * logPosterior[index]);
        SiteFeature.TURN.set(row, moving * turn);
        SiteFeature.LOG_TURN.set(row, moving * setOut * logTurn);
        SiteFeature.DETOUR.set(row, detour);
        SiteFeature.LOG_DETOUR.set(row, setOut * Math.log(detour + 0.01));
        SiteFeature.LOG_EXCESS.set(row, Math.log(behind + ahead - whole + size));
        SiteFeature.LOG_RANGE.set(row, logAhead);
        SiteFeature.LOG_RANGE_ONCE_OUT.set(row, setOut * logAhead);
        SiteFeature.LOG_RANGE_WHEN_SLOW.set(row, setOut * slowed * logAhead);
        SiteFeature.LOG_RANK.set(row, rank);
        SiteFeature.LOG_RANK_WELL_OUT.set(row, wellOut * rank);
        SiteFeature.WITHIN_3_SIZES.set(row, closeness(ahead, 3 * size));
        SiteFeature.WITHIN_12_SIZES.set(row, closeness(ahead, 12 * size));
        SiteFeature.BEGAN_HERE.set(row, closeness(whole * whole, 4 * size * size));
        SiteFeature.BEGAN_NEAR.set(row, closeness(whole, 30 * size));
        SiteFeature.PROGRESS.set(row, (behind + size) / (behind + ahead + 2 * size));
        SiteFeature.SLOWED.set(row, slowed);
        SiteFeature.WELL_OUT.set(row, wellOut);

        double byWater = ways.metres(index);
        Vec3 aim = ways.aim(index);
        double seaTurn = aim.equals(site.centre()) ? turn : turn(aim, site.radius());
        SiteFeature.SEA_DETOUR.set(row, byWater == ahead ? 0 : Math.log((byWater + size) / (ahead + size)));
        SiteFeature.SEA_TURN.set(row, moving * seaTurn);
        SiteFeature.LOG_SEA_TURN.set(row, moving * (seaTurn == turn ? logTurn : Math.log(seaTurn + 0.1)));
        double value = 0;
        for (int i = 0; i < marks.length; i++) {
            Mark mark = marks[i];
            if (i == 0 || mark.made != marks[i - 1].made) {
                // Centred on a waste of a fifth, to which the feature shrinks while little distance has been made.
                value = mark.made / (mark.made + 2 * size) * Math.log(4 * (waste(mark, index) + 0.05));
            }
            WASTES.get(i).set(row, value);
        }
    }

    /** From 0, where all of the latest distance made has brought a site nearer, to 2, where all of it has led away. */
    double wasteLately(int site) {
        return waste(marks[0], site);
    }

    /** Radians between the heading and the edge of a circle. */
    double turn(Vec3 centre, double radius) {
        Vec3 to = centre.minus(here);
        double across = Math.abs(velocity.x() * to.y() - velocity.y() * to.x());
        double along = velocity.x() * to.x() + velocity.y() * to.y();
        // The angle to the centre less the angle that half the radius subtends, by the formula for a difference.
        double range = to.horizontalLength();
        double half = radius / 2;
        return Math.max(0, Angles.atan2(across * range - along * half, along * range + across * half));
    }

    /** The best that any bridge does against free motion, squashed. */
    double bestRatio() {
        return Math.copySign(Math.log1p(Math.abs(bestRatio)), bestRatio);
    }

    /** From 1 at no distance, through a half at the scale, to 0. */
    static double closeness(double distance, double scale) {
        return scale * scale / (scale * scale + distance * distance);
    }

    private void placeMarks(Passage passage) {
        Waymark last = situation.snapshot().logbook().lastMark();
        double odometer =
                last.odometer() + situation.frame().toLocal(last.place()).horizontalDistanceTo(here);
        for (int i = 0; i < marks.length; i++) {
            Waymark mark = passage.markBack(SPANS[i] * cruise);
            Vec3 local = situation.frame().toLocal(mark.place());
            marks[i] = new Mark(
                    Space.of(mark.place()),
                    local,
                    Math.max(odometer - mark.odometer(), local.horizontalDistanceTo(here)));
        }
    }

    private double waste(Mark mark, int site) {
        double gained = ways.metresFrom(mark.point, mark.local, site) - ways.metres(site);
        return Math.max(0, Math.min(2, (mark.made - gained) / (mark.made + 1)));
    }

    /** A site's radius, or for a point the distance covered in a few seconds. */
    private double size(Site site) {
        return Math.max(site.radius(), 10 * cruise);
    }
}
