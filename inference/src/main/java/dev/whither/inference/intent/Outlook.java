package dev.whither.inference.intent;

import static java.util.Objects.requireNonNull;

import dev.whither.inference.filter.Arrival;
import dev.whither.inference.filter.Blob;
import dev.whither.inference.filter.DestinationEvidence;
import dev.whither.inference.geo.Vec3;
import dev.whither.inference.zone.FilterPaths;
import dev.whither.inference.zone.Paths;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The answer for one situation: each site's probability, and what follows from them. */
public final class Outlook {
    /** Hypotheses less likely than this are left out of mixtures. */
    static final double SLIGHT = 1e-3;

    /** Seconds for which a target that stirs while at rest, as when it gathers way, is taken to carry on. */
    private static final double CARRIES_ON = 180;

    /**
     * One component of a forecast.
     *
     * @param site the destination that it assumes, or -1 for none
     */
    public record Mode(int site, double probability, Blob position) {}

    /** What a prediction may rest on. */
    public enum Basis {
        MOTION,
        ROUTE,
        HABIT
    }

    private final Situation situation;
    private final double[] probabilities;
    private final @Nullable IntFunction<Arrival> timing;
    private final Forecaster forecaster;
    private final Account account;
    private final int[] ranking;

    /** By site, once asked for: the intent's list, its overall arrival and each alert rule all want the same ones. */
    private final @Nullable Arrival[] arrivals;

    /** From the filter alone. {@code probabilities} has an entry for each site, then one for none. */
    Outlook(Situation situation, @Nullable DestinationEvidence evidence, double[] probabilities) {
        this(
                situation,
                probabilities,
                evidence == null ? null : evidence::arrival,
                new FilterForecaster(situation, evidence, probabilities),
                Account.ofMotion(situation));
    }

    /** {@code timing} gives the arrival at a site, if there is any view on that. */
    public Outlook(
            Situation situation,
            double[] probabilities,
            @Nullable IntFunction<Arrival> timing,
            Forecaster forecaster,
            Account account) {
        this.situation = situation;
        this.probabilities = probabilities;
        this.forecaster = forecaster;
        this.account = account;
        this.timing = betweenVoyages() ? null : timing;
        ranking = Ranking.descending(probabilities, probabilities.length - 1);
        arrivals = new Arrival[ranking.length];
    }

    public Situation situation() {
        return situation;
    }

    public double probability(int site) {
        return probabilities[site];
    }

    public Account account() {
        return account;
    }

    /** Whether the target has stopped at the end of a voyage, so that the probabilities are for its next. */
    public boolean betweenVoyages() {
        return atRest() && !account.waiting();
    }

    public double none() {
        return probabilities[ranking.length];
    }

    /** The indices of the sites, likeliest first. */
    public int[] ranking() {
        return ranking.clone();
    }

    /** When the target reaches a site if it is bound there; null between voyages. */
    public @Nullable Arrival arrival(int site) {
        if (timing != null && arrivals[site] == null) {
            arrivals[site] = timing.apply(site);
        }
        return arrivals[site];
    }

    /** When it arrives, if it is bound for any listed destination. */
    public @Nullable Arrival arrival() {
        if (timing == null || ranking.length == 0 || !(probabilities[ranking[0]] > 0)) {
            return null;
        }
        int likely = 1;
        while (likely < ranking.length && probabilities[ranking[likely]] >= SLIGHT * probabilities[ranking[0]]) {
            likely++;
        }
        List<Arrival> parts = new ArrayList<>(likely);
        double[] weights = new double[likely];
        for (int rank = 0; rank < likely; rank++) {
            parts.add(requireNonNull(arrival(ranking[rank])));
            weights[rank] = probabilities[ranking[rank]];
        }
        return Arrival.mixture(parts, weights);
    }

    /** The position after {@code seconds}.  */
    public Forecaster.Forecast forecast(double seconds) {
        if (!atRest()) {
            return forecaster.after(seconds);
        }
        Blob now = situation.position();
        if (situation.hasGroundSpeed(1)) {
            Vec3 velocity = situation.belief().velocity();
            Vec3 here = now.mean();
            double run = CARRIES_ON * Math.tanh(seconds / CARRIES_ON);
            Vec3 later = new Vec3(here.x() + run * velocity.x(), here.y() + run * velocity.y(), here.z());
            now = new Blob(later, now.xx(), now.xy(), now.yy(), now.zz());
        }
        return new Forecaster.Forecast(now, List.of(new Mode(-1, 1, now)));
    }

    /** The futures behind the forecasts; null for a target that can only be expected to stay. The seed serves the filter's own. */
    public @Nullable Paths paths(long seed) {
        Paths paths = betweenVoyages() ? null : forecaster.paths();
        return paths != null || atRest() ? paths : new FilterPaths(situation.belief(), seed);
    }

    /** The way to the first choice; empty if that is none, or there is no view on it. */
    public List<Forecaster.Waypoint> route() {
        Arrival arrival = ranking.length == 0 || none() > probabilities[ranking[0]] ? null : arrival(ranking[0]);
        return arrival == null ? List.of() : forecaster.route(ranking[0], arrival.quantile(0.5));
    }

    /** Whether it has stopped, or swings at anchor. It is then expected to stay. */
    private boolean atRest() {
        return account.waiting() || situation.snapshot().voyage().stopped();
    }

    /** The Gaussian with a mixture's mean and covariance. */
    static Blob merge(List<Mode> modes) {
        List<Blob.Weighted> parts = new ArrayList<>(modes.size());
        for (Mode mode : modes) {
            parts.add(new Blob.Weighted(mode.probability(), mode.position()));
        }
        return Blob.merge(parts);
    }
}
