package dev.whither.inference.learn;

import dev.whither.inference.intent.Softmax;
import dev.whither.inference.pool.Scorer;

/**
 * One pick among alternatives, each of which scores its offset plus its row's score.
 *
 * @param offsets one for each row, and perhaps one more for an alternative that has no row
 * @param chosen the alternative that was true
 */
record Choice(double[][] rows, double[] offsets, int chosen, double weight) implements Lesson<Choice> {
    /** A yes, at index 0, or a no; {@code prior} is the chance of a yes before the row is seen. */
    static Choice binary(double[] row, double prior, boolean yes, double weight) {
        return new Choice(
                new double[][] {row}, new double[] {Math.log(prior), Math.log(1 - prior)}, yes ? 0 : 1, weight);
    }

    /** Sets some columns of its rows to zero, in place, so that nothing is learned from them. */
    Choice blanking(int[] columns) {
        for (double[] row : rows) {
            for (int column : columns) {
                row[column] = 0;
            }
        }
        return this;
    }

    double[] probabilities(double[] scores) {
        return Softmax.of(shifted(scores));
    }

    @Override
    public double loss(double[] scores) {
        return -Math.log(probabilities(scores)[chosen] + Double.MIN_NORMAL);
    }

    @Override
    public double[] slopes(double[] scores) {
        double[] slopes = probabilities(scores);
        slopes[chosen] -= 1;
        return slopes;
    }

    @Override
    public double layerRidge() {
        return 2;
    }

    @Override
    public Choice given(Scorer scorer) {
        return new Choice(rows, shifted(scorer.scores(rows)), chosen, weight);
    }

    private double[] shifted(double[] scores) {
        double[] sums = offsets.clone();
        for (int i = 0; i < scores.length; i++) {
            sums[i] += scores[i];
        }
        return sums;
    }
}
