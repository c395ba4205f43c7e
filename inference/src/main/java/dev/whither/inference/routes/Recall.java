package dev.whither.inference.routes;

import dev.whither.inference.passage.Best;
import dev.whither.inference.passage.Candidates;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;

/** What the memory says about one situation: each earlier voyage votes for where it ended, by how alike the two are. */
public final class Recall {
    /** What a voyage from another origin counts for in the votes of the clock and of habit. */
    public static final double OTHER_ORIGIN = 0.02;
    /** Bandwidths of position, as shares of the usual voyage. */
    private static final double TIGHT = 0.005;

    private static final double NARROW = 0.016;
    private static final double WIDE = 0.05;
    private static final double ORIGIN = 0.02;
    private static final double REGION = 0.07;

    /** Bandwidths of velocity, as shares of the usual speed. */
    private static final double TIGHT_VELOCITY = 0.12;

    private static final double NARROW_VELOCITY = 0.22;
    private static final double WIDE_VELOCITY = 0.45;
    private static final double HOUR = 3_600_000;
    private static final int VOTES = Vote.values().length;

    /** The wide kernel's value above which a voyage is said to have passed this way. */
    private static final double THIS_WAY = 0.2;

    /** The nearest routes, and the commonest ends of each sort of voyage, that are suggested. */
    private static final int MOST_SUGGESTED = 48;

    private static final int COMMONEST = 4;

    /**
     * A match that counts.
     *
     * @param weight in arrival times and forecasts
     * @param sameHour from 0 to 1, as are {@code sameHull} and {@code sameTarget}
     */
    public record Precedent(
            Route route,
            Match match,
            long arrival,
            double weight,
            double sameHour,
            double sameHull,
            double sameTarget) {}

    /**
     * The present voyage.
     *
     * @param origin its index, or {@code Listing.NOWHERE}
     * @param time now, in milliseconds since 1970
     */
    public record Query(Route.Maker maker, int origin, long time, List<Match> matches) {}

    private final RouteMemory memory;
    private final double[][] votes;
    private final double[] passedThisWay;
    private final List<List<Precedent>> precedents;
    private double nearest;

    public Recall(RouteMemory memory, Endings endings, Query query, Candidates candidates) {
        this.memory = memory;
        int hypotheses = candidates.count() + 1;
        votes = new double[VOTES][hypotheses];
        passedThisWay = new double[hypotheses];
        precedents = new ArrayList<>(Collections.nCopies(hypotheses, List.of()));
        nearest = memory.reach();
        for (Match match : query.matches) {
            int index = endings.index(match.route());
            if (endings.remembers(match.route())) {
                nearest = Math.min(nearest, match.distance());
                count(query, match, candidates.siteOf(index), endings.arrival(match.route()));
            }
        }
        for (Sort sort : Sort.of(query.maker, query.origin)) {
            Endings.Tally tally = endings.tally(sort);
            for (int i = 0; i < tally.indices().length; i++) {
                votes(sort.vote())[candidates.siteOf(tally.indices()[i])] += tally.weights()[i];
            }
        }
    }

    /** The indices of the destinations that the memory speaks for, which a shortlist must hold. */
    public static IntStream suggestions(Endings endings, Query query) {
        IntStream.Builder found = IntStream.builder();
        Best nearest = new Best(MOST_SUGGESTED);
        for (Match match : query.matches) {
            if (endings.remembers(match.route())) {
                nearest.offer(match.route(), -match.distance() * (1 + 10 * match.velocityGap()));
            }
        }
        nearest.indices().map(endings::index).forEach(found);
        for (Sort sort : Sort.of(query.maker, query.origin)) {
            Endings.Tally tally = endings.tally(sort);
            Best commonest = new Best(COMMONEST);
            for (int i = 0; i < tally.indices().length; i++) {
                commonest.offer(tally.indices()[i], tally.weights()[i]);
            }
            commonest.indices().forEach(found);
        }
        return found.build();
    }

    /** The votes of one kind for each site, then for none. */
    @SuppressWarnings("EnumOrdinal") // Rows are made from the same enum, and never stored.
    public double[] votes(Vote vote) {
        return votes[vote.ordinal()];
    }

    /** How many voyages passed near here on about this course, for each site and then for none. */
    public double[] passedThisWay() {
        return passedThisWay;
    }

    public List<Precedent> precedents(int site) {
        return precedents.get(site);
    }

    /** Metres to the nearest known route, up to the memory's reach. */
    public double nearest() {
        return nearest;
    }

    private void count(Query query, Match match, int site, long arrival) {
        Route route = memory.routes().get(match.route());
        double weight = route.weight();
        double distance = match.distance() / memory.length();
        double origin = kernel(match.originGap() / memory.length() / ORIGIN, 0);
        double region = kernel(match.originGap() / memory.length() / REGION, 0);
        double narrow = weight * kernel(distance / NARROW, match.velocityGap() / NARROW_VELOCITY);
        double wide = weight * kernel(distance / WIDE, match.velocityGap() / WIDE_VELOCITY);
        double wider = weight * kernel(distance / (2 * WIDE), match.velocityGap() / (1.5 * WIDE_VELOCITY));
        double alike = wide * (origin + OTHER_ORIGIN);
        double hours = (double) (query.time - match.time()) / HOUR;
        double sameTarget = route.maker().trackId().equals(query.maker.trackId()) ? 1 : 0;
        double sameHull = route.maker().hull().likeness(query.maker.hull());
        votes(Vote.TIGHT)[site] +=
                weight * kernel(distance / TIGHT, match.velocityGap() / TIGHT_VELOCITY) * (origin + 0.1);
        votes(Vote.NARROW)[site] += narrow;
        votes(Vote.WIDE_FROM_REGION)[site] += wider * region;
        votes(Vote.WIDE)[site] += wide;
        votes(Vote.NARROW_FROM_ORIGIN)[site] += narrow * origin;
        votes(Vote.WIDE_FROM_ORIGIN)[site] += wide * origin;
        votes(Vote.TIMETABLE)[site] += alike * kernel(15 * offCycle(hours), 0);
        votes(Vote.TIME_OF_DAY)[site] += alike * kernel(24 * offCycle(hours / 24), 0);
        votes(Vote.HABIT)[site] += sameTarget * alike;
        votes(Vote.WIDE_BY_HULL)[site] += sameHull * wide;
        votes(Vote.WIDE_BY_TEXT)[site] += sameText(query.maker, route.maker()) * wider;
        passedThisWay[site] += wide >= THIS_WAY * weight ? weight : 0;
        if (precedents.get(site).isEmpty()) {
            precedents.set(site, new ArrayList<>());
        }
        precedents
                .get(site)
                .add(new Precedent(
                        route,
                        match,
                        arrival,
                        (narrow + 0.2 * wide) * (region + 0.3),
                        kernel(6 * offCycle(hours / 24), 0),
                        sameHull,
                        sameTarget));
    }

    private static double sameText(Route.Maker now, Route.Maker then) {
        double share = 0;
        for (int i = 0; i < then.typed().size() && !now.typed().isEmpty(); i++) {
            Route.Typed typed = then.typed().get(i);
            share += typed.text().equals(now.typed().get(0).text()) ? typed.share() : 0;
        }
        return share;
    }

    private static double offCycle(double cycles) {
        return cycles - Math.rint(cycles);
    }

    /** Heavy-tailed, so that a target a little off every route still recalls the nearest. */
    private static double kernel(double a, double b) {
        double spread = 1 + a * a + b * b;
        return 1 / (spread * spread);
    }
}
