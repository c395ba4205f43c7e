package dev.whither.inference.learn;

import dev.whither.inference.pool.Scorer;

/** One example for a {@link Scorer}: some rows, and what their scores cost. */
interface Lesson<L extends Lesson<L>> {
    double[][] rows();

    /** The share of a voyage that it stands for. */
    double weight();

    double loss(double[] scores);

    /** The derivative of the loss by each row's score. */
    double[] slopes(double[] scores);

    /** The precision of the prior on a hidden layer's weights that suits this loss, for features of unit variance. */
    double layerRidge();

    /** What is left to learn once a scorer has had its say. */
    L given(Scorer scorer);
}
