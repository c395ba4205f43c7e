package dev.whither.inference.learn;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Lessons as a hidden layer is shown them: only the features that vary, each with a mean of 0 and a variance of about 1. */
final class Standardised {
    /** Rows whose slope is smaller than this teach nothing, and are passed over. */
    private static final double FLAT = 1e-3;

    /** The least spread. It keeps a feature that hardly varied here from counting for much where it does. */
    private static final double LEAST_SPREAD = 0.05;

    /** Some of a lesson's rows, and where each stands among them all. */
    record Shown(Lesson<?> lesson, int[] live, double[][] rows) {}

    private final int width;
    private final int[] columns;
    private final double[] mean;
    private final double[] spread;
    private final List<Shown> shown;
    private final double[] cumulative;

    Standardised(List<? extends Lesson<?>> lessons) {
        List<double[]> rows =
                lessons.stream().flatMap(lesson -> Arrays.stream(lesson.rows())).toList();
        double[] first = rows.get(0);
        width = first.length;
        mean = new double[width];
        spread = new double[width];
        boolean[] varies = new boolean[width];
        double share = 1.0 / rows.size();
        for (double[] row : rows) {
            for (int k = 0; k < width; k++) {
                varies[k] |= row[k] != first[k];
                mean[k] += share * row[k];
                spread[k] += share * row[k] * row[k];
            }
        }
        Arrays.setAll(spread, k -> Math.max(LEAST_SPREAD, Math.sqrt(Math.max(0, spread[k] - mean[k] * mean[k]))));
        columns = IntStream.range(0, width).filter(k -> varies[k]).toArray();
        shown = lessons.stream().map(this::show).toList();
        cumulative = lessons.stream().mapToDouble(Lesson::weight).toArray();
        for (int i = 1; i < cumulative.length; i++) {
            cumulative[i] += cumulative[i - 1];
        }
    }

    /** How many features are shown. */
    int size() {
        return columns.length;
    }

    double totalWeight() {
        return cumulative[cumulative.length - 1];
    }

    /** One of them, by its weight. */
    Shown draw(SplittableRandom random) {
        int found = Arrays.binarySearch(cumulative, random.nextDouble(totalWeight()));
        return shown.get(found < 0 ? -found - 1 : found);
    }

    /** The same weights for whole rows as they came, followed by the constant that makes up for centring, and one more entry. */
    double[] forRawRows(double[] weights) {
        double[] raw = new double[width + 2];
        for (int k = 0; k < columns.length; k++) {
            raw[columns[k]] = weights[k] / spread[columns[k]];
            raw[width] -= raw[columns[k]] * mean[columns[k]];
        }
        return raw;
    }

    private Shown show(Lesson<?> lesson) {
        double[][] raw = lesson.rows();
        double[] slopes = lesson.slopes(new double[raw.length]);
        int[] live = IntStream.range(0, raw.length)
                .filter(i -> raw.length == 1 || Math.abs(slopes[i]) > FLAT)
                .toArray();
        double[][] rows = new double[live.length][columns.length];
        for (int i = 0; i < live.length; i++) {
            for (int k = 0; k < columns.length; k++) {
                rows[i][k] = (raw[live[i]][columns[k]] - mean[columns[k]]) / spread[columns[k]];
            }
        }
        return new Shown(lesson, live, rows);
    }
}
