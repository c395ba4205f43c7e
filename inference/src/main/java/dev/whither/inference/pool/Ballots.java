package dev.whither.inference.pool;

import dev.whither.inference.passage.Hull;
import dev.whither.inference.routes.Recall;
import dev.whither.inference.routes.Vote;
import dev.whither.inference.sensor.Declared;

/** Turns a memory's votes into features, in the order of {@link Columns}. */
final class Ballots {
    /** Added to votes before their logarithm, so that no vote is not proof of absence. */
    private static final double FEW = 0.003;

    /** The same, as a share of all the votes cast. */
    private static final double FEW_SHARE = 0.005;

    private Ballots() {}

    static void describeSites(Recall recall, double[][] rows) {
        int column = Columns.SITE.size();
        for (Vote kind : Columns.VOTES) {
            double[] votes = recall.votes(kind);
            double total = sum(votes);
            for (int site = 0; site < rows.length; site++) {
                if (votes[site] != 0) {
                    rows[site][column] = Math.log(1 + votes[site] / (few(kind) + FEW_SHARE * total));
                    rows[site][column + 1] = votes[site] / (total + prior(kind));
                }
            }
            column += 2;
        }
        for (int site = 0; site < rows.length; site++) {
            rows[site][column] = recall.votes(Vote.FREQUENCY)[site] == 0 ? 1 : 0;
        }
    }

    static void describeNone(Recall recall, Declared declared, double[] row) {
        int column = Columns.NONE.size();
        for (Vote kind : Columns.VOTES) {
            double[] votes = recall.votes(kind);
            double total = sum(votes);
            double none = votes[votes.length - 1];
            double few = few(kind) + 4 * FEW_SHARE * total;
            row[column++] = Math.log((none + few) / (total - none + few));
            row[column++] = none / (total + prior(kind));
        }
        double[] narrow = recall.votes(Vote.NARROW);
        row[column++] = Math.log1p(Math.max(0, sum(narrow) - narrow[narrow.length - 1]) / FEW);
        Hull hull = Hull.of(declared);
        row[column++] = hull.type().equals("tanker") ? 1 : 0;
        row[column++] = hull.type().equals("passenger") ? 1 : 0;
        row[column++] = hull.logLength();
        row[column] = Hull.laden(declared);
    }

    private static double few(Vote kind) {
        return kind.countsVoyages() ? 0.5 : FEW;
    }

    /** The votes that a share is diluted by. */
    private static double prior(Vote kind) {
        return kind.countsVoyages() && kind != Vote.FREQUENCY ? 1 : 30 * few(kind);
    }

    private static double sum(double[] votes) {
        double total = 0;
        for (double vote : votes) {
            total += vote;
        }
        return total;
    }
}
