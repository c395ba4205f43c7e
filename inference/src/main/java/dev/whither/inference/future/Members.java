package dev.whither.inference.future;

import dev.whither.inference.geo.Vec3;
import dev.whither.inference.intent.Ranking;
import dev.whither.inference.intent.Softmax;
import dev.whither.inference.land.SeaChart;
import dev.whither.inference.passage.Best;
import dev.whither.inference.routes.Recall;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses the futures of one target: for each likely destination, and for none, earlier voyages or else the chart's way. */
final class Members {
    private static final int MOST_REPLAYS = 16;
    private static final int MOST_SITES = 6;
    private static final double UNLIKELY = 0.01;

    /** The weight of precedents at which they and the chart count alike. */
    private static final double EVEN = 0.2;

    /** Dead reckoning's least share, since a target may do as no one has before. */
    private static final double RECKONING = 0.03;

    /** How much more a voyage of the same target counts, and one of the same sort of hull. */
    private static final double OWN = 10;

    private static final double HULL = 1;

    /** A run of fewer of the coastline's details than this is too short for the coastline to guide. */
    private static final double SHORT_RUN = 10;

    /** The share of the way left for which a target may hold its course before it turns for its destination. */
    private static final double HOLDS_ON = 0.4;

    /**
     * One future.
     *
     * @param site its destination, or -1 for none
     * @param scatter the spread about it, as a share of the distance covered; infinity for the filter's own
     */
    record Member(Future future, int site, double weight, double scatter) {}

    /** The scatter about an earlier voyage, and about a way on the chart. */
    private static final double ABOUT_REPLAY = 0.02;

    private static final double ABOUT_WAY = 0.08;

    /** The share of the usual speed below which an earlier voyage lay still, and the most weight that such voyages take. */
    private static final double STILL = 0.1;

    private static final double MAY_LEAVE = 0.49;

    private final Outset outset;
    private final Vec3 velocity;
    private final List<Member> members = new ArrayList<>();

    private Members(Outset outset) {
        this.outset = outset;
        velocity = outset.situation().belief().velocity();
    }

    /** {@code probabilities} are for each site and then for none. The weights sum to one. */
    static List<Member> of(Outset outset, @Nullable Recall recall, double[] probabilities) {
        Members chosen = new Members(outset);
        int none = probabilities.length - 1;
        int[] order = Ranking.first(probabilities, MOST_SITES);
        for (int rank = 0; rank < order.length && (rank == 0 || probabilities[order[rank]] >= UNLIKELY); rank++) {
            int site = order[rank] == none ? -1 : order[rank];
            double left = probabilities[order[rank]] * (1 - RECKONING);
            if (recall != null) {
                left -= chosen.addReplays(recall.precedents(order[rank]), site, left);
            }
            if (left >= UNLIKELY / 2 && site < 0) {
                chosen.addOnward(left);
            } else if (left >= UNLIKELY / 2) {
                chosen.addWays(site, left);
            }
        }
        chosen.addReckoning(Math.max(
                0, 1 - chosen.members.stream().mapToDouble(Member::weight).sum()));
        return chosen.members;
    }

    /** For a target at anchor: it stays, or does as others did that lay still here. Staying is always the likelier. */
    static List<Member> waiting(Outset outset, Recall recall, double[] probabilities) {
        Members chosen = new Members(outset);
        int best = Softmax.likeliest(probabilities);
        int site = best == probabilities.length - 1 ? -1 : best;
        List<Recall.Precedent> still = recall.precedents(best).stream()
                .filter(one -> one.match().speed() < STILL * outset.cruise())
                .toList();
        double taken = chosen.addReplays(still, site, MAY_LEAVE * probabilities[best]);
        chosen.members.add(new Member(seconds -> new Vec3(0, 0, 0), -1, 1 - taken, 0));
        return chosen.members;
    }

    /** How much a precedent counts as a future: its weight to the power of three quarters, so that the nearest does not rule. */
    static double likeness(Recall.Precedent precedent) {
        return Math.sqrt(precedent.weight() * Math.sqrt(precedent.weight()))
                * (1 + OWN * precedent.sameTarget() + HULL * precedent.sameHull());
    }

    /** The share of a destination's futures that its precedents give. */
    static double trust(List<Recall.Precedent> precedents) {
        double support = 0;
        for (Recall.Precedent precedent : precedents) {
            support += precedent.weight();
        }
        return support / (support + EVEN);
    }

    /** Returns the weight that they have taken. */
    private double addReplays(List<Recall.Precedent> precedents, int site, double weight) {
        double[] likenesses = new double[precedents.size()];
        Best best = new Best((int) Math.ceil(MOST_REPLAYS * weight) + 1);
        for (int i = 0; i < likenesses.length; i++) {
            likenesses[i] = likeness(precedents.get(i));
            best.offer(i, likenesses[i]);
        }
        double taken = weight * trust(precedents);
        double total = best.indices().mapToDouble(i -> likenesses[i]).sum();
        best.indices()
                .forEach(i -> members.add(new Member(
                        fromPresentCourse(new Replay(precedents.get(i), outset, site >= 0)),
                        site,
                        taken * likenesses[i] / total,
                        ABOUT_REPLAY)));
        return taken;
    }

    /** One turns for the destination now, and one holds its course for a while. */
    private void addWays(int site, double weight) {
        Vec3 here = outset.here();
        double speed = velocity.horizontalLength();
        members.add(new Member(
                fromPresentCourse(new Polyline(here, outset.ways().corners(here, site), speed)),
                site,
                0.4 * weight,
                ABOUT_WAY));

        Vec3 run = reckoned(HOLDS_ON * outset.ways().metres(site) / Math.max(speed, 1e-3));
        SeaChart chart = outset.ways().chart();
        double clear = chart == null
                        || run.horizontalLength() < SHORT_RUN * chart.land().detail()
                ? 1
                : chart.clearShare(outset.situation().frame(), here, run);
        Vec3 turn = new Vec3(here.x() + clear * run.x(), here.y() + clear * run.y(), Double.NaN);
        List<Vec3> later = new ArrayList<>(List.of(turn));
        later.addAll(outset.ways().corners(turn, site));
        members.add(new Member(fromPresentCourse(new Polyline(here, later, speed)), site, 0.6 * weight, ABOUT_WAY));
    }

    private void addOnward(double weight) {
        SeaChart chart = outset.ways().chart();
        if (chart != null) {
            members.add(new Member(new Onward(chart, outset, velocity), -1, weight, ABOUT_WAY));
        }
    }

    private void addReckoning(double weight) {
        members.add(new Member(
                this::reckoned, -1, weight, outset.ways().chart() == null ? Double.POSITIVE_INFINITY : ABOUT_WAY));
    }

    private Vec3 reckoned(double seconds) {
        return new Vec3(velocity.x() * seconds, velocity.y() * seconds, 0);
    }

    /** No target turns at once, so every future leaves along the present course, for as long as the filter is sure of it. */
    private Future fromPresentCourse(Future future) {
        double lag = outset.lag();
        return seconds -> Polyline.between(
                reckoned(seconds), future.after(seconds), seconds * seconds / (seconds * seconds + lag * lag));
    }
}
