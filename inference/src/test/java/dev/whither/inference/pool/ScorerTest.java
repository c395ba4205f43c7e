package dev.whither.inference.pool;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ScorerTest {
    @Test
    void rowsScoredTogetherGetWhatTheFormulaGivesEach() {
        SplittableRandom random = new SplittableRandom(1);
        int size = 11;
        double[][] rows = new double[70][];
        double[][] units = new double[5][];
        Arrays.setAll(rows, i -> random.doubles(size, -1, 1).toArray());
        Arrays.setAll(units, i -> random.doubles(size + 2, -1, 1).toArray());
        double[] linear = random.doubles(size, -1, 1).toArray();
        double[] scores = new Scorer(Collections.nCopies(size, "x"), linear, units).scores(rows);
        for (int i = 0; i < rows.length; i++) {
            double expected = Scorer.dot(rows[i], linear);
            for (double[] unit : units) {
                expected += unit[size + 1] * Math.max(0, Scorer.dot(rows[i], unit) + unit[size]);
            }
            assertThat(scores[i]).isCloseTo(expected, within(1e-12));
        }
    }

    @Test
    void whatIsLostWithSomeColumnsIsTheDifferenceOfTwoScores() {
        SplittableRandom random = new SplittableRandom(1);
        Scorer scorer = PoolWeights.builtIn("general").none();
        double[] row = random.doubles(scorer.features().size(), -1, 1).toArray();
        double[] other = random.doubles(row.length, -1, 1).toArray();
        int[] columns = {1, 4, 20};
        double[] changed = row.clone();
        for (int column : columns) {
            changed[column] = other[column];
        }
        assertThat(scorer.lost(row, scorer.sums(row), columns, other))
                .isCloseTo(scorer.score(row) - scorer.score(changed), within(1e-10));
    }

    @Test
    void theBuiltInWeightsSurviveBeingWrittenAndRead() {
        PoolWeights weights = PoolWeights.builtIn("general");
        assertThat(WeightsText.parse(WeightsText.format(weights)))
                .usingRecursiveComparison()
                .isEqualTo(weights);
    }

    @Test
    void weightsThatLackAFeatureAreRefusedByItsName() {
        String text = WeightsText.format(PoolWeights.builtIn("general")).replaceAll("(?m)^site detour .*$", "");
        assertThatThrownBy(() -> WeightsText.parse(text)).hasMessageContaining("site detour is missing");
    }
}
