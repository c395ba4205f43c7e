package dev.whither.inference.passage;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The few indices with the highest scores among many that are offered, the earlier of equals first. */
public final class Best {
    private final int[] indices;
    private final double[] scores;
    private int count;

    public Best(int most) {
        indices = new int[most];
        scores = new double[most];
    }

    public void offer(int index, double score) {
        if (count == scores.length && !(score > scores[count - 1])) {
            return;
        }
        int at = count < scores.length ? count++ : count - 1;
        for (; at > 0 && scores[at - 1] < score; at--) {
            scores[at] = scores[at - 1];
            indices[at] = indices[at - 1];
        }
        scores[at] = score;
        indices[at] = index;
    }

    /** What a score must exceed to be kept. */
    public double bar() {
        return count < scores.length ? Double.NEGATIVE_INFINITY : scores[count - 1];
    }

    public IntStream indices() {
        return Arrays.stream(indices, 0, count);
    }
}
