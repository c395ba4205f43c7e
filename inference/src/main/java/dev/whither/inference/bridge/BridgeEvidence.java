package dev.whither.inference.bridge;

import dev.whither.inference.filter.Approach;
import dev.whither.inference.filter.Arrival;
import dev.whither.inference.filter.Blob;
import dev.whither.inference.filter.DestinationEvidence;
import dev.whither.inference.filter.Site;
import dev.whither.inference.geo.FrameChange;
import dev.whither.inference.geo.Vec3;
import dev.whither.inference.motion.MotionModel;
import dev.whither.inference.motion.Transition;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Scores destinations by summing their bridges over arrival times: equations (24), (30) and (33). */
final class BridgeEvidence implements DestinationEvidence {
    /** Arrival times with a smaller share than this, before and after all the others, are left out of forecasts. */
    private static final double SLIGHT = 1e-4;

    /** Terms this far below the largest, in logarithms, are below double precision. */
    private static final double VANISHING = 37;

    /** Stands in for a likelihood that has underflowed, so that sums stay finite. */
    private static final double IMPOSSIBLE = -1e300;

    private final MotionModel motion;
    private final List<Site> sites;
    private final AxisPosterior[] posteriors;
    private final boolean spatial;
    private final ArrivalGrid grid;
    private final double[] edges;

    /** The rest are by site. */
    private final Bridges[] bridges;

    private final double[] logRatios;

    /** Each site's largest term. Its terms are summed, and its log ratio is no longer NaN, once it has been asked about. */
    private final double[] largests;

    private final double logPoints;

    /** The posterior weight of each arrival time, in any unit; until they are summed, its logarithm. */
    private final double[][] weights;

    /** The first arrival time whose share is more than slight, and one past the last. */
    private final int[] firsts;

    private final int[] ends;

    BridgeEvidence(BridgeSettings settings, BridgeLayout layout, double[] state, List<Site> sites) {
        this.sites = sites;
        motion = settings.motion();
        spatial = layout.axes() == 3;
        double elapsed = (state[BridgeLayout.TIME] - state[BridgeLayout.START_TIME]) / 1000;
        Transition past = over(elapsed);
        posteriors = AxisPosterior.all(layout, state, past.q);

        int count = sites.size();
        Vec3 start = new Vec3(state[BridgeLayout.START_X], state[BridgeLayout.START_Y], 0);
        double[] distances = new double[count];
        for (int site = 0; site < count; site++) {
            distances[site] = sites.get(site).centre().horizontalDistanceTo(start);
        }
        grid = settings.arrival().grid(elapsed, distances);
        edges = grid.edges();
        bridges = new Bridges[count];
        logRatios = new double[count];
        Arrays.fill(logRatios, Double.NaN);
        largests = new double[count];
        logPoints = Math.log(grid.size());
        weights = new double[count][];
        firsts = new int[count];
        ends = new int[count];
        Map<Double, Bridges> byExtent = new HashMap<>();
        for (int index = 0; index < count; index++) {
            Site site = sites.get(index);
            Approach approach = site.approach();
            bridges[index] = approach != null
                    ? new Bridges(settings, along(approach, layout, state, past), past.q, grid, site)
                    : index > 0
                                    && sites.get(index - 1).approach() == null
                                    && sites.get(index - 1).sigma() == site.sigma()
                            ? bridges[index - 1]
                            : byExtent.computeIfAbsent(
                                    site.sigma(), key -> new Bridges(settings, posteriors, past.q, grid, site));
            score(index);
        }
    }

    @Override
    public double logRatio(int site) {
        sum(site);
        return logRatios[site];
    }

    @Override
    public double logRatioAtMost(int site) {
        return Math.max(IMPOSSIBLE, largests[site]) + logPoints;
    }

    @Override
    public Arrival arrival(int site) {
        sum(site);
        return Arrival.histogram(edges, weights[site], grid.mode(weights[site]));
    }

    @Override
    public Blob forecast(int site, double seconds) {
        sum(site);
        double[] weight = weights[site];
        int from = firsts[site];
        int to = ends[site];

        Vec3 centre = centreOf(site);
        double[] at = bridges[site].positions(seconds, from, to);

        // Moments are taken about the last part's mean, so that they do not cancel.
        int last = (to - 1) * Bridges.STRIDE;
        double x0 = Bridges.mean(at, last + Bridges.X, centre.x());
        double y0 = Bridges.mean(at, last + Bridges.Y, centre.y());
        double total = 0;
        double x = 0;
        double y = 0;
        double xx = 0;
        double xy = 0;
        double yy = 0;
        for (int t = from; t < to; t++) {
            int i = t * Bridges.STRIDE;
            double dx = Bridges.mean(at, i + Bridges.X, centre.x()) - x0;
            double dy = Bridges.mean(at, i + Bridges.Y, centre.y()) - y0;
            double w = weight[t];
            total += w;
            x += w * dx;
            y += w * dy;
            xx += w * (at[i + Bridges.X + Bridges.VARIANCE] + dx * dx);
            xy += w * dx * dy;
            yy += w * (at[i + Bridges.Y + Bridges.VARIANCE] + dy * dy);
        }
        double share = 1 / total;
        x *= share;
        y *= share;
        Height z = spatial ? height(site, seconds, at, from, to) : Height.UNKNOWN;
        return new Blob(
                        new Vec3(x0 + x, y0 + y, z.mean),
                        xx * share - x * x,
                        xy * share - x * y,
                        yy * share - y * y,
                        z.variance)
                .turned(bridges[site].angle);
    }

    /** The motion is the same in every direction, so in axes along and across an approach the two are again separate. */
    private static AxisPosterior[] along(Approach approach, BridgeLayout layout, double[] state, Transition past) {
        double[] turned = state.clone();
        layout.reframe(turned, new FrameChange(new Vec3(0, 0, 0), -approach.angle()));
        return AxisPosterior.all(layout.apart(), layout.untwinned(turned), past.q);
    }

    /** On the axes of the site's bridges. */
    private Vec3 centreOf(int site) {
        return sites.get(site).centre().turned(-bridges[site].angle);
    }

    private void score(int site) {
        double[] terms = new double[grid.size()];
        double largest = bridges[site].terms.evaluate(site, centreOf(site), terms);
        if (Double.isNaN(largest)) {
            Arrays.setAll(terms, t -> Double.isFinite(terms[t]) ? terms[t] : IMPOSSIBLE);
            largest = Arrays.stream(terms).max().orElseThrow();
        }
        weights[site] = terms;
        largests[site] = largest;
    }

    private void sum(int site) {
        if (!Double.isNaN(logRatios[site])) {
            return;
        }
        double[] terms = weights[site];
        double largest = largests[site];

        double sum = 0;
        for (int t = 0; t < terms.length; t++) {
            terms[t] = largest - terms[t] < VANISHING ? Math.exp(terms[t] - largest) : 0;
            sum += terms[t];
        }
        int from = 0;
        int to = terms.length;
        while (from + 1 < to && terms[from] <= SLIGHT * sum) {
            from++;
        }
        while (from + 1 < to && terms[to - 1] <= SLIGHT * sum) {
            to--;
        }
        firsts[site] = from;
        ends[site] = to;
        logRatios[site] = Math.max(IMPOSSIBLE, largest) + Math.log(sum);
    }

    private record Height(double mean, double variance) {
        static final Height UNKNOWN = new Height(Double.NaN, Double.NaN);
    }

    /** The mixture over a range of arrival times, whose bridged positions are in {@code at}. */
    private Height height(int site, double seconds, double[] at, int from, int to) {
        double p = sites.get(site).centre().z();
        double total = 0;
        double mean = 0;
        double squares = 0;
        for (int t = from; t < to; t++) {
            int i = t * Bridges.STRIDE + Bridges.Z;
            Height part = Double.isNaN(p)
                    ? freeHeight(over(Math.min(seconds, grid.horizon(t))))
                    : new Height(Bridges.mean(at, i, p), at[i + Bridges.VARIANCE]);
            double w = weights[site][t];
            double off = part.mean - mean;
            total += w;
            mean += off * w / total;
            squares += w * (part.variance + off * (part.mean - mean));
        }
        return new Height(mean, squares / total);
    }

    /** A height that the destination does not constrain. */
    private Height freeHeight(Transition step) {
        AxisPosterior up = posteriors[2];
        Quadratic centre = up.centreRatio[0];
        double p = centre.square() < 0 ? -centre.linear() / (2 * centre.square()) : up.state[0].first();
        AxisVector f = AxisVector.firstRow(step.f);
        return new Height(
                f.dot(up.state[0]) + p * (f.dot(up.stateSlope) + (up.reverts ? step.pull(0) : 0)),
                f.dot(f.mappedBy(up.stateCovariance)) + step.q.a11);
    }

    private Transition over(double seconds) {
        Transition step = new Transition();
        motion.over(seconds, step);
        return step;
    }
}
