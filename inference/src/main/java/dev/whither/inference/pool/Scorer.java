package dev.whither.inference.pool;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Scores a row of features: a weighted sum, plus a layer of rectified units for what depends on several features at once.
 *
 * @param features the name of each entry of a row
 * @param units each has a weight for every feature, then its bias, then its own weight in the score
 */
public record Scorer(List<String> features, double[] linear, double[][] units) implements Serializable {
    /** Rows from which it pays to work down columns. */
    private static final int MANY = 12;

    public Scorer {
        check("the linear part", linear.length, features.size());
        for (double[] unit : units) {
            check("a unit", unit.length, features.size() + 2);
        }
    }

    /** One that scores every row 0. */
    public static Scorer zero(List<String> features) {
        return new Scorer(features, new double[features.size()], new double[0][]);
    }

    /** The same scores from rows of other columns, which must include these. */
    public Scorer over(List<String> columns) {
        double[] wider = new double[columns.size()];
        double[][] widerUnits = new double[units.length][columns.size() + 2];
        for (int k = 0; k < linear.length; k++) {
            int column = columns.indexOf(features.get(k));
            if (column < 0) {
                throw new IllegalArgumentException("there is no feature called " + features.get(k));
            }
            wider[column] += linear[k];
            for (int unit = 0; unit < units.length; unit++) {
                widerUnits[unit][column] += units[unit][k];
            }
        }
        for (int unit = 0; unit < units.length; unit++) {
            System.arraycopy(units[unit], linear.length, widerUnits[unit], columns.size(), 2);
        }
        return new Scorer(columns, wider, widerUnits);
    }

    /** The sum of this score and another over the same features. */
    public Scorer plus(Scorer other) {
        double[] sum = linear.clone();
        Arrays.setAll(sum, k -> linear[k] + other.linear[k]);
        return new Scorer(
                features,
                sum,
                Stream.concat(Arrays.stream(units), Arrays.stream(other.units)).toArray(double[][]::new));
    }

    public double score(double[] row) {
        check("a row", row.length, linear.length);
        return score(row, sums(row));
    }

    /** Each unit's sum for a row, before it is rectified. */
    double[] sums(double[] row) {
        double[] sums = new double[units.length];
        for (int unit = 0; unit < sums.length; unit++) {
            sums[unit] = dot(row, units[unit]) + units[unit][row.length];
        }
        return sums;
    }

    /** How far the score of a row with these {@link #sums} falls when some of its columns take another row's values. */
    double lost(double[] row, double[] sums, int[] columns, double[] other) {
        double[] changed = sums.clone();
        double lost = 0;
        for (int k : columns) {
            double change = other[k] - row[k];
            lost -= change * linear[k];
            for (int unit = 0; unit < sums.length && change != 0; unit++) {
                changed[unit] += change * units[unit][k];
            }
        }
        for (int unit = 0; unit < sums.length; unit++) {
            lost += units[unit][row.length + 1] * (Math.max(0, sums[unit]) - Math.max(0, changed[unit]));
        }
        return lost;
    }

    /** The score of a row with these {@link #sums}. */
    double score(double[] row, double[] sums) {
        double score = dot(row, linear);
        for (int unit = 0; unit < sums.length; unit++) {
            score += units[unit][row.length + 1] * Math.max(0, sums[unit]);
        }
        return score;
    }

    public double[] scores(double[][] rows) {
        double[] scores = new double[rows.length];
        if (rows.length < MANY || units.length == 0) {
            Arrays.setAll(scores, i -> score(rows[i]));
        } else {
            check("a row", rows[0].length, linear.length);
            Arrays.setAll(scores, i -> dot(rows[i], linear));
            addUnits(rows, scores);
        }
        return scores;
    }

    /** Works down columns of features, four at a time, in loops that the compiler turns into vector instructions. */
    private void addUnits(double[][] rows, double[] scores) {
        int size = linear.length;
        double[][] columns = new double[size + 3][];
        int[] used = new int[size + 3];
        int count = 0;
        double[] column = new double[rows.length];
        for (int k = 0; k < size; k++) {
            boolean any = false;
            for (int i = 0; i < rows.length; i++) {
                column[i] = rows[i][k];
                any |= column[i] != 0;
            }
            if (any) {
                used[count] = k;
                columns[count++] = column;
                column = new double[rows.length];
            }
        }
        // The column that is left over holds only zeros, and fills up the last four.
        Arrays.fill(columns, count, count + 3, column);
        double[] sums = new double[rows.length];
        for (double[] unit : units) {
            for (int k = 0; k < count; k += 4) {
                addFour(sums, columns, unit, used, k);
            }
            double bias = unit[size];
            double weight = unit[size + 1];
            for (int i = 0; i < sums.length; i++) {
                scores[i] += weight * Math.max(0, sums[i] + bias);
                sums[i] = 0;
            }
        }
    }

    private static void addFour(double[] sums, double[][] columns, double[] weights, int[] used, int k) {
        double[] a = columns[k];
        double[] b = columns[k + 1];
        double[] c = columns[k + 2];
        double[] d = columns[k + 3];
        double wa = weights[used[k]];
        double wb = weights[used[k + 1]];
        double wc = weights[used[k + 2]];
        double wd = weights[used[k + 3]];
        for (int i = 0; i < sums.length; i++) {
            sums[i] = sums[i] + wa * a[i] + wb * b[i] + wc * c[i] + wd * d[i];
        }
    }

    /** Over the entries of the row. Four sums run side by side, since each addition waits for the last. */
    public static double dot(double[] row, double[] weights) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int k = 0;
        for (; k + 4 <= row.length; k += 4) {
            a += row[k] * weights[k];
            b += row[k + 1] * weights[k + 1];
            c += row[k + 2] * weights[k + 2];
            d += row[k + 3] * weights[k + 3];
        }
        for (; k < row.length; k++) {
            a += row[k] * weights[k];
        }
        return a + b + c + d;
    }

    private static void check(String what, int length, int proper) {
        if (length != proper) {
            throw new IllegalArgumentException(what + " has " + length + " numbers, and should have " + proper);
        }
    }
}
