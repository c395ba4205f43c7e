package dev.whither.inference.pool;

import static java.util.Objects.requireNonNull;

import dev.whither.inference.filter.Arrival;
import dev.whither.inference.filter.Site;
import dev.whither.inference.geo.Vec3;
import dev.whither.inference.intent.Situation;
import dev.whither.inference.routes.Match;
import dev.whither.inference.routes.Recall;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Time to arrival, from similar voyages where there are any and from a regression where there are none. All of it is in the log of the
 * seconds left plus {@link #SLACK}.
 *
 * @param regression weights for {@link #row}
 * @param persistence how far a target that is faster or slower than an earlier voyage was stays so, as an exponent
 * @param knownErrors quantiles at {@link #LEVELS} of the held-out error, where similar voyages were known
 * @param unknownErrors the same where they were not
 * @param shifts for each of {@link #SHIFTED}, what moves that quantile, from a row of {@link Delays}; or empty
 */
public record TravelTimes(
        double[] regression, double persistence, double[] knownErrors, double[] unknownErrors, List<Scorer> shifts)
        implements Serializable {
    /** Seconds added before logarithms are taken, so that the last moments of a voyage do not rule the fit. */
    public static final double SLACK = 60;

    public static final List<Double> LEVELS = List.of(0.002, 0.02, 0.05, 0.15, 0.3, 0.5, 0.7, 0.85, 0.95, 0.98, 0.998);
    public static final List<Double> SHIFTED = List.of(0.05, 0.5, 0.95);
    public static final int REGRESSORS = 6;

    /** The regressor that is the log of distance over the usual speed. */
    public static final int PLAIN_TIME = 1;

    private static final int EARLY = LEVELS.indexOf(0.05);
    private static final int MIDDLE = LEVELS.indexOf(0.5);
    private static final int LATE = LEVELS.indexOf(0.95);
    private static final double[] MASSES = IntStream.range(1, LEVELS.size())
            .mapToDouble(i -> (i + 1 == LEVELS.size() ? 1 : LEVELS.get(i)) - (i == 1 ? 0 : LEVELS.get(i - 1)))
            .toArray();

    /** The least that an interval reaches to each side, and the most that any edge is from the guess. */
    private static final double NARROWEST = 0.03;

    private static final double FURTHEST = 6;

    /** The weight of precedents at which they and the regression count alike. */
    private static final double EVEN = 0.005;

    /**
     * A best guess.
     *
     * @param general the regression's own
     * @param trust the share that similar voyages had in it
     * @param logs what each of them suggests
     */
    public record Guess(double log, double general, double trust, double[] logs) {}

    public TravelTimes {
        if (regression.length != REGRESSORS || (!shifts.isEmpty() && shifts.size() != SHIFTED.size())) {
            throw new IllegalArgumentException(
                    "travel times should have " + REGRESSORS + " weights, and no shifts or " + SHIFTED.size());
        }
    }

    /** What the time to a site is regressed on, where no earlier voyage tells it. */
    public static double[] row(Features features, int index) {
        Site site = features.situation().sites().get(index);
        Geometry geometry = features.geometry;
        double cruise = features.cruise;
        double ahead = features.situation().distanceLeft(index);
        return new double[] {
            1,
            Math.log(ahead / cruise + SLACK),
            geometry.moving * Math.log((geometry.speed + 0.2 * cruise) / cruise),
            geometry.moving * geometry.turn(site.centre(), site.radius()),
            geometry.moving,
            1 / Math.sqrt(1 + ahead / (site.radius() + 1))
        };
    }

    public Guess guess(Features features, int index) {
        double general = Scorer.dot(row(features, index), regression);
        List<Recall.Precedent> precedents = requireNonNull(features.recall()).precedents(index);
        if (precedents.isEmpty()) {
            return new Guess(general, general, 0, new double[0]);
        }
        Situation situation = features.situation();
        Vec3 centre = situation.sites().get(index).centre();
        double ahead = centre.horizontalDistanceTo(situation.position().mean());
        double crawl = 0.7 * features.cruise;
        double[] logs = new double[precedents.size()];
        double[] weights = new double[logs.length];
        double support = 0;
        for (int i = 0; i < logs.length; i++) {
            Recall.Precedent precedent = precedents.get(i);
            Match match = precedent.match();
            double then = centre.horizontalDistanceTo(precedent.route().positionAt(match.time(), situation.frame()));
            double seconds = (double) (precedent.arrival() - match.time()) / 1000 + (ahead - then) / features.cruise;
            // Speeds say little of the rest of a voyage while either target is still gathering way.
            double slowness = persistence == 0
                    ? 1
                    : Math.pow(Math.max(match.speed(), crawl) / Math.max(features.geometry.speed, crawl), persistence);
            logs[i] = Math.log(Math.max(0, seconds) * slowness + SLACK);
            weights[i] = precedent.weight();
            support += weights[i];
        }
        double trust = support / (support + EVEN);
        return new Guess(
                trust * Delays.between(logs, weights, 0.25, 0.75) + (1 - trust) * general, general, trust, logs);
    }

    /** The quantiles at {@link #LEVELS} of the error in a guess, before any shift. */
    public double[] errors(Guess guess) {
        return guess.trust() >= 0.5 ? knownErrors : unknownErrors;
    }

    /** {@code likely} says whether the site has enough of a chance to repay the cost of shifting its quantiles. */
    Arrival arrival(Features features, Sailing sailing, int site, boolean likely) {
        Guess guess = guess(features, site);
        double[] errors = errors(guess);
        // Shifts are fitted to destinations that voyages were seen to reach from about here.
        if (likely && !shifts.isEmpty() && guess.logs.length > 0) {
            errors = shifted(errors, Delays.row(features, sailing, site, guess));
        }
        double[] edges = new double[errors.length];
        for (int i = 0; i < edges.length; i++) {
            edges[i] = Math.max(0, Math.exp(guess.log() + Math.min(FURTHEST, errors[i])) - SLACK);
        }
        return Arrival.histogram(edges, MASSES);
    }

    /** Each half of the errors is stretched to meet its shifted quantiles. */
    private double[] shifted(double[] errors, double[] row) {
        double middle = errors[MIDDLE] + shifts.get(1).score(row);
        double below =
                Math.max(NARROWEST, middle - errors[EARLY] - shifts.get(0).score(row))
                        / Math.max(NARROWEST, errors[MIDDLE] - errors[EARLY]);
        double above = Math.max(NARROWEST, errors[LATE] + shifts.get(2).score(row) - middle)
                / Math.max(NARROWEST, errors[LATE] - errors[MIDDLE]);
        double[] moved = new double[errors.length];
        Arrays.setAll(moved, i -> middle + (errors[i] - errors[MIDDLE]) * (i < MIDDLE ? below : above));
        return moved;
    }
}
