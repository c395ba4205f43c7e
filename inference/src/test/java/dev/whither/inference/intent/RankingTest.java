package dev.whither.inference.intent;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RankingTest {
    @Test
    void itIsAStableSortEvenOfValuesThatDifferInTheirLastBit() {
        SplittableRandom random = new SplittableRandom(1);
        for (int count : new int[] {0, 1, 2, 63, 64, 65, 1000}) {
            double[] values = new double[count + 1];
            Arrays.setAll(values, i -> random.nextInt(4) * (1 + random.nextInt(3) * Math.ulp(1.0)));
            assertThat(Ranking.descending(values, count))
                    .isEqualTo(IntStream.range(0, count)
                            .boxed()
                            .sorted(Comparator.comparingDouble(i -> -values[i]))
                            .mapToInt(i -> i)
                            .toArray());
            assertThat(Ranking.first(values, 6))
                    .isEqualTo(Arrays.copyOf(Ranking.descending(values, count + 1), Math.min(6, count + 1)));
        }
    }
}
