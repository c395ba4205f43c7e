package dev.whither.job.kafka;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class PartitionClockTest {
    private static final long HOUR = 3_600_000;
    private static final long NOW = 1000 * HOUR;
    private static final long IDLE = 1000;

    private final PartitionClock clock = new PartitionClock(10_000, IDLE);

    @Test
    void promptDetectionsSetTheFrontThoughDelayedOnesLieBetweenThem() {
        for (long time = 5 * HOUR; time <= 5 * HOUR + 9000; time += 1000) {
            read(time);
            read(time - HOUR);
            read(time - HOUR);
        }
        assertThat(clock.front(false, NOW)).isEqualTo(5 * HOUR + 7000);
    }

    @Test
    void oneDetectionThatAgreesWithTheWallClockIsEnough() {
        LongStream.range(0, 200).forEach(i -> read(NOW - HOUR + i));
        read(NOW - 500);
        assertThat(clock.front(false, NOW)).isEqualTo(NOW - 500);
    }

    @Test
    void strayDatesMoveNeitherTheFrontNorTheClock() {
        LongStream.range(0, 1000).forEach(i -> read(i % 40 == 39 ? 500 * HOUR : HOUR + 1000 * i));
        assertThat(clock.front(false, NOW)).isEqualTo(HOUR + 998_000);
        assertThat(clock.time(NOW)).isBetween(HOUR + 870_000, HOUR + 998_000);
    }

    @Test
    void aDetectionThatTheWatermarkMayHavePassedIsStampedAheadOfIt() {
        LongStream.range(0, 200).forEach(i -> read(5 * HOUR + 1000 * i));
        assertThat(read(5 * HOUR + 195_000)).isEqualTo(5 * HOUR + 195_000);
        assertThat(read(4 * HOUR)).isBetween(clock.time(NOW), 5 * HOUR + 199_000);
    }

    @Test
    void aLeapWaitsForWhatWasSentWithTheLastDetectionButStampsGoByItAtOnce() {
        LongStream.rangeClosed(0, 200).forEach(i -> read(HOUR + 1000 * i));
        long before = clock.time(NOW);
        clock.follow(2 * HOUR);
        clock.follow(2 * HOUR + 100);
        assertThat(clock.stamp(HOUR + 201_000, PartitionClock.UNKNOWN, NOW + 500))
                .isEqualTo(2 * HOUR + 100);
        assertThat(clock.time(NOW + IDLE - 1)).isEqualTo(before);
        assertThat(clock.time(NOW + IDLE)).isEqualTo(2 * HOUR + 100);
    }

    @Test
    void aPartitionThatHasReadNothingLeapsAtOnceAndAnyTakesASmallStepAtOnce() {
        clock.follow(HOUR);
        assertThat(clock.time(NOW)).isEqualTo(HOUR);
        read(HOUR);
        clock.follow(HOUR + 5000);
        assertThat(clock.time(NOW)).isEqualTo(HOUR + 5000);
    }

    private long read(long dated) {
        return clock.stamp(dated, PartitionClock.UNKNOWN, NOW);
    }
}
