package dev.whither.inference.learn;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TimetablesTest {
    @Test
    void aClockIsFoundWhereBoatsKeepToOneAndRarelyWhereTheyDoNot() {
        assertThat(IntStream.range(0, 50).filter(seed -> Timetables.helps(polls(0.6, seed))))
                .hasSize(50);
        assertThat(IntStream.range(0, 50).filter(seed -> Timetables.helps(polls(0, seed))))
                .hasSizeLessThan(10);
    }

    /** Of eight earlier voyages to three piers, two were at the same minute. Those share this one's pier with some chance. */
    private static List<Timetables.Poll> polls(double kept, int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        List<Timetables.Poll> polls = new ArrayList<>();
        for (int i = 0; i < 200; i++) {
            int site = random.nextInt(3);
            double[] timed = new double[3];
            double[] plain = new double[3];
            for (int voyage = 0; voyage < 8; voyage++) {
                int end = voyage < 2 && random.nextDouble() < kept ? site : random.nextInt(3);
                plain[end]++;
                timed[end] += voyage < 2 ? 1 : 0;
            }
            polls.add(new Timetables.Poll(i % Examples.BLOCKS, 1, timed, plain, site));
        }
        return polls;
    }
}
