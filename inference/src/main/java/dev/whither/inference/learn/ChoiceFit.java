package dev.whither.inference.learn;

import dev.whither.inference.pool.Scorer;
import java.util.List;

/**
 * Fits a conditional logit by Newton's method. The loss is convex, and a ridge holds the weights near zero. It needs about six
 * passes over the examples; Commons Math has no optimiser that takes a Hessian, and its gradient methods need a pass for each of
 * their line searches' many steps.
 */
final class ChoiceFit {
    private static final int MOST_STEPS = 30;
    private static final double CONVERGED = 2e-4;

    /** Alternatives less likely than this add nothing that matters to the Hessian. */
    private static final double NEGLIGIBLE = 0.01;

    /** The same for the gradient. */
    private static final double VANISHING = 1e-7;

    /** Some weights, with each example's probabilities and the loss under them. */
    private record Trial(double[] weights, double[][] probabilities, double loss) {
        static Trial of(List<Choice> examples, double[] weights, double ridge) {
            double[][] probabilities = new double[examples.size()][];
            double loss = ridge * Scorer.dot(weights, weights) / 2;
            for (int k = 0; k < probabilities.length; k++) {
                Choice example = examples.get(k);
                double[] scores = new double[example.rows().length];
                for (int i = 0; i < scores.length; i++) {
                    scores[i] = Scorer.dot(example.rows()[i], weights);
                }
                probabilities[k] = example.probabilities(scores);
                loss -= example.weight() * Math.log(probabilities[k][example.chosen()] + Double.MIN_NORMAL);
            }
            return new Trial(weights, probabilities, loss);
        }
    }

    private ChoiceFit() {}

    /** The weights with the least log loss. {@code ridge} is the precision of their prior. */
    static double[] fit(List<Choice> examples, double ridge) {
        Trial best = Trial.of(examples, new double[examples.get(0).rows()[0].length], ridge);
        for (int step = 0; step < MOST_STEPS; step++) {
            Trial from = best;
            double[] direction = newtonStep(examples, from, ridge);
            for (double size = 1; size > 1e-4 && best.loss >= from.loss; size /= 2) {
                double[] weights = from.weights.clone();
                Rows.add(weights, -size, direction);
                Trial trial = Trial.of(examples, weights, ridge);
                best = trial.loss < best.loss ? trial : best;
            }
            if (from.loss - best.loss <= CONVERGED * best.loss) {
                break;
            }
        }
        return best.weights;
    }

    /** The gradient is E[row] less the chosen row, and the Hessian is Cov[row], both under the present weights. */
    private static double[] newtonStep(List<Choice> examples, Trial from, double ridge) {
        double[] weights = from.weights;
        int size = weights.length;
        double[] gradient = new double[size];
        double[][] hessian = new double[size][size];
        double[] centred = new double[size];
        double[] blank = new double[size];
        for (int k = 0; k < examples.size(); k++) {
            Choice example = examples.get(k);
            double[][] rows = example.rows();
            double[] probabilities = from.probabilities[k];
            double[] mean = new double[size];
            for (int i = 0; i < rows.length; i++) {
                if (probabilities[i] > VANISHING) {
                    Rows.add(mean, probabilities[i], rows[i]);
                }
            }
            Rows.add(gradient, example.weight(), mean);
            Rows.add(gradient, -example.weight(), example.chosen() < rows.length ? rows[example.chosen()] : blank);
            for (int i = 0; i < probabilities.length; i++) {
                if (probabilities[i] > NEGLIGIBLE) {
                    System.arraycopy(i < rows.length ? rows[i] : blank, 0, centred, 0, size);
                    Rows.add(centred, -1, mean);
                    Rows.addSquare(hessian, example.weight() * probabilities[i], centred);
                }
            }
        }
        Rows.add(gradient, ridge, weights);
        return Rows.solve(hessian, ridge, gradient);
    }
}
