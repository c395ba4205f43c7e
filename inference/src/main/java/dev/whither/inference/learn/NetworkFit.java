package dev.whither.inference.learn;

import dev.whither.inference.pool.Scorer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Fits a layer of rectified units to what a scorer has left unexplained, by Adam on mini-batches. Several such fits are averaged. */
final class NetworkFit {
    /** Fits to few voyages differ more, so more are averaged: as many as make up this number of voyages, within the limits. */
    private static final double VOYAGES = 1500;

    private static final int FEWEST_MEMBERS = 3;
    private static final int MOST_MEMBERS = 8;

    /** The members' share of the score. The linear scorer has the rest, which steadies them on unfamiliar traffic. */
    private static final double SHARE = 0.75;

    /** A multiple of four. */
    private static final int UNITS = 12;

    /** Of all the members together, unless that leaves each fewer than the least. */
    private static final int STEPS = 2400;

    private static final int LEAST_STEPS = 400;
    private static final int BATCH = 64;
    private static final double RATE = 0.04;
    private static final double MOMENTUM = 0.9;
    private static final double MEMORY = 0.99;

    /** A slope smaller than this is not worth passing back. */
    private static final double SLIGHT = 5e-4;

    private final Standardised lessons;
    private final int size;
    private final double ridge;

    private NetworkFit(Standardised lessons, double ridge) {
        this.ridge = ridge;
        this.lessons = lessons;
        size = lessons.size();
    }

    static Scorer fit(List<? extends Lesson<?>> examples, List<String> features) {
        int width = features.size();
        Standardised lessons = new Standardised(examples);
        NetworkFit fit = new NetworkFit(lessons, examples.get(0).layerRidge());
        double[] summed = new double[width + 2];
        List<double[]> units = new ArrayList<>();
        int members = (int) Math.max(FEWEST_MEMBERS, Math.min(MOST_MEMBERS, VOYAGES / lessons.totalWeight()));
        for (int member = 0; member < members; member++) {
            double[][] trained = fit.train(new SplittableRandom(member), Math.max(LEAST_STEPS, STEPS / members));
            Rows.add(summed, SHARE / members, lessons.forRawRows(trained[UNITS]));
            for (int unit = 0; unit < UNITS; unit++) {
                double[] raw = lessons.forRawRows(trained[unit]);
                raw[width] += trained[unit][fit.size];
                raw[width + 1] = SHARE / members * trained[unit][fit.size + 1];
                units.add(raw);
            }
        }
        // The constant matters only where there is a bias to hold it.
        int bias = features.indexOf("bias");
        if (bias >= 0) {
            summed[bias] += summed[width];
        }
        return new Scorer(features, Arrays.copyOf(summed, width), units.toArray(double[][]::new));
    }

    /** The units, then a change to the linear weights, all for standardised rows. */
    private double[][] train(SplittableRandom random, int steps) {
        double[][] weights = new double[UNITS + 1][size + 2];
        for (int unit = 0; unit < UNITS; unit++) {
            Arrays.setAll(weights[unit], k -> k < size ? random.nextGaussian() / Math.sqrt(size) : 0);
        }
        double[][] momentum = new double[UNITS + 1][size + 2];
        double[][] scale = new double[UNITS + 1][size + 2];
        double total = lessons.totalWeight();
        for (int step = 1; step <= steps; step++) {
            double[][] gradient = new double[UNITS + 1][size + 2];
            for (int i = 0; i < BATCH; i++) {
                addGradient(lessons.draw(random), weights, gradient);
            }
            double rate = RATE * (1 - (step - 1.0) / steps) * Math.sqrt(1 - Math.pow(MEMORY, step));
            for (int unit = 0; unit <= UNITS; unit++) {
                for (int k = 0; k < size + 2; k++) {
                    double g = gradient[unit][k] / BATCH + (k == size ? 0 : ridge / total * weights[unit][k]);
                    momentum[unit][k] += (1 - MOMENTUM) * (g - momentum[unit][k]);
                    scale[unit][k] += (1 - MEMORY) * (g * g - scale[unit][k]);
                    weights[unit][k] -= rate * momentum[unit][k] / (Math.sqrt(scale[unit][k]) + 1e-8);
                }
            }
        }
        return weights;
    }

    private void addGradient(Standardised.Shown shown, double[][] weights, double[][] gradient) {
        int[] live = shown.live();
        double[][] rows = shown.rows();
        if (live.length == 0) {
            return;
        }
        double[] active = new double[live.length * UNITS];
        double[] own = new double[live.length];
        double lowest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < live.length; i++) {
            own[i] = Scorer.dot(rows[i], weights[UNITS]);
            for (int unit = 0; unit < UNITS; unit += 4) {
                own[i] += activateFour(rows[i], weights, unit, active, i * UNITS + unit);
            }
            lowest = Math.min(lowest, own[i]);
        }
        // Rows that are passed over keep their place beside the others.
        double[] scores = new double[shown.lesson().rows().length];
        Arrays.fill(scores, lowest);
        for (int i = 0; i < live.length; i++) {
            scores[live[i]] = own[i];
        }
        double[] slopes = shown.lesson().slopes(scores);
        for (int i = 0; i < live.length; i++) {
            double slope = slopes[live[i]];
            if (Math.abs(slope) < SLIGHT) {
                continue;
            }
            Rows.add(gradient[UNITS], slope, rows[i]);
            for (int unit = 0; unit < UNITS; unit++) {
                if (active[i * UNITS + unit] > 0) {
                    double back = slope * weights[unit][size + 1];
                    Rows.add(gradient[unit], back, rows[i]);
                    gradient[unit][size] += back;
                    gradient[unit][size + 1] += slope * active[i * UNITS + unit];
                }
            }
        }
    }

    /** Stores what four units give for a row, and returns their part of its score. Together they read the row once. */
    private double activateFour(double[] row, double[][] weights, int first, double[] active, int at) {
        double[] a = weights[first];
        double[] b = weights[first + 1];
        double[] c = weights[first + 2];
        double[] d = weights[first + 3];
        double[] sums = {a[size], b[size], c[size], d[size]};
        for (int k = 0; k < row.length; k++) {
            sums[0] += row[k] * a[k];
            sums[1] += row[k] * b[k];
            sums[2] += row[k] * c[k];
            sums[3] += row[k] * d[k];
        }
        active[at] = Math.max(0, sums[0]);
        active[at + 1] = Math.max(0, sums[1]);
        active[at + 2] = Math.max(0, sums[2]);
        active[at + 3] = Math.max(0, sums[3]);
        return active[at] * a[size + 1]
                + active[at + 1] * b[size + 1]
                + active[at + 2] * c[size + 1]
                + active[at + 3] * d[size + 1];
    }
}
