package dev.whither.inference.learn;

import dev.whither.inference.pool.Scorer;
import java.util.List;

/**
 * One example for quantile regression, whose loss is the pinball loss.
 *
 * @param target what the row's score should be
 * @param level the share of targets that should fall below their scores
 */
record Shortfall(double[] row, double target, double level, double weight) implements Lesson<Shortfall> {
    private static final int ROUNDS = 60;

    /** Errors that are smaller than this count as squares, and larger ones by their size. */
    private static final double HUBER = 0.03;

    /** The linear weights with the least loss, by reweighted least squares. {@code ridge} is the precision of their prior. */
    static double[] fit(List<Shortfall> examples, double ridge) {
        int size = examples.get(0).row.length;
        double[] weights = new double[size];
        for (int round = 0; round < ROUNDS; round++) {
            double[][] normal = new double[size][size];
            double[] right = new double[size];
            for (Shortfall example : examples) {
                double pull = 0.5 / Math.max(HUBER, Math.abs(example.target - Scorer.dot(example.row, weights)));
                Rows.addSquare(normal, example.weight * pull, example.row);
                Rows.add(right, example.weight * (pull * example.target + example.level - 0.5), example.row);
            }
            weights = Rows.solve(normal, ridge, right);
        }
        return weights;
    }

    @Override
    public double[][] rows() {
        return new double[][] {row};
    }

    @Override
    public double loss(double[] scores) {
        return (scores[0] - target) * slopes(scores)[0];
    }

    @Override
    public double[] slopes(double[] scores) {
        return new double[] {scores[0] > target ? 1 - level : -level};
    }

    @Override
    public double layerRidge() {
        return 0.25;
    }

    @Override
    public Shortfall given(Scorer scorer) {
        return new Shortfall(row, target - scorer.score(row), level, weight);
    }
}
