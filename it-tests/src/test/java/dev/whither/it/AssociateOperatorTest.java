package dev.whither.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whither.inference.association.Associator;
import dev.whither.inference.geo.Place;
import dev.whither.inference.sensor.Observation;
import dev.whither.job.settings.SettingsSource;
import dev.whither.operators.Profiles;
import dev.whither.operators.associate.AssociateFunction;
import dev.whither.operators.input.Origin;
import dev.whither.operators.input.Reading;
import dev.whither.operators.input.ValidateFunction;
import dev.whither.schemas.Join;
import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.operators.KeyedProcessOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AssociateOperatorTest {
    private static final Profiles PROFILES = SettingsSource.of(
                    "preset=vessel", "sensors.own.ids=own", "sensors.bare.ids=none")
            .profiles();
    private static final long MINUTE = 60_000;
    private static final long HOUR = 60 * MINUTE;
    private static final long OUT_OF_ORDER = 10_000;

    private static final class Harness extends KeyedOneInputStreamOperatorTestHarness<String, Reading, Reading> {
        Harness(boolean sorted) throws Exception {
            super(new KeyedProcessOperator<>(new AssociateFunction(PROFILES, sorted)), reading -> "area", Types.STRING);
            setup(new Reading.Form()
                    .typeInformation()
                    .createSerializer(getExecutionConfig().getSerializerConfig()));
            open();
        }

        /** A target that sails east at 5 m/s from {@code y}. */
        void send(String sensor, long time, double y, long stamp) throws Exception {
            processElement(
                    new Reading(
                            new Observation(
                                    sensor.equals("bare") ? "" : "1",
                                    time,
                                    sensor,
                                    "",
                                    "",
                                    Place.xy(time / 200.0, y, Double.NaN),
                                    null,
                                    null),
                            new Origin("test", time, "")),
                    stamp);
        }

        List<String> ids(String sensor) {
            return seenBy(sensor).map(Observation::trackId).toList();
        }

        List<Long> times(String sensor) {
            return seenBy(sensor).map(Observation::time).toList();
        }

        List<Join> joins() {
            return getSideOutput(AssociateFunction.JOINS).stream()
                    .map(StreamRecord::getValue)
                    .toList();
        }

        private Stream<Observation> seenBy(String sensor) {
            return extractOutputValues().stream()
                    .map(Reading::observation)
                    .filter(seen -> seen.sensorId().equals(sensor));
        }
    }

    @Test
    void plotsWithTimesOfTheirOwnFallIntoTheSameSlicesLiveAsInAReplay() throws Exception {
        try (Harness live = new Harness(false);
                Harness replay = new Harness(true)) {
            for (long scan = 0; scan < 120_000; scan += 3000) {
                for (int i = 0; i < 5; i++) {
                    long time = scan + 37L * i;
                    live.send("bare", time, 45 * i, time);
                    live.processWatermark(time - 1);
                    replay.send("bare", time, 45 * i, Associator.sliceEnd(time));
                }
            }
            live.processWatermark(Long.MAX_VALUE);
            replay.processWatermark(Long.MAX_VALUE);
            assertThat(live.extractOutputValues()).hasSizeGreaterThan(100).isEqualTo(replay.extractOutputValues());
        }
    }

    /** As when a played archive pauses, and its partitions follow another sensor's fast clock. */
    @ParameterizedTest
    @ValueSource(longs = {2 * MINUTE, HOUR})
    void aLeapOfTheJobsTimePastDetectionsYetToComeChangesNothing(long leap) throws Exception {
        try (Harness live = new Harness(false);
                Harness replay = new Harness(true)) {
            long front = MINUTE + leap;
            long watermark = -1;
            for (long time = 0; time < 5 * MINUTE; time += 3000) {
                watermark = Math.max(watermark, (time < MINUTE ? time : Math.max(time, front)) - OUT_OF_ORDER);
                live.processWatermark(watermark);
                long stamp = front;
                for (String sensor : List.of("ais", "own", "bare")) {
                    // Each partition has its own idea of how far the job has come.
                    stamp += 1000;
                    live.send(sensor, time, 0, time > watermark ? time : stamp);
                    replay.send(sensor, time, 0, Associator.sliceEnd(time));
                }
            }
            live.processWatermark(Long.MAX_VALUE);
            replay.processWatermark(Long.MAX_VALUE);
            assertThat(live.getSideOutput(ValidateFunction.REJECTED)).isNull();
            assertThat(live.extractOutputValues()).hasSizeGreaterThan(250).isEqualTo(replay.extractOutputValues());
            assertThat(live.joins()).isNotEmpty().isEqualTo(replay.joins());
        }
    }

    @Test
    void aSliceIsDueWithTheSoonestOfItsDetections() throws Exception {
        try (Harness harness = new Harness(false)) {
            harness.send("ais", 0, 0, 2 * MINUTE);
            harness.send("own", 0, 9000, 0);
            harness.processWatermark(Associator.sliceEnd(0));
            assertThat(harness.extractOutputValues()).hasSize(2);
        }
    }

    @Test
    void aDelayedSensorsReportsArePutInOrderWhileAPromptRadarCarriesOn() throws Exception {
        try (Harness harness = new Harness(false)) {
            for (long time = 0; time < 2 * MINUTE; time += 3000) {
                harness.processWatermark(HOUR + time - OUT_OF_ORDER);
                harness.send("own", HOUR + time, 9000, HOUR + time);
                harness.send("satellite", time % 6000 == 0 ? time + 3000 : time - 3000, 0, HOUR + time);
            }
            harness.processWatermark(Long.MAX_VALUE);
            assertThat(harness.times("satellite")).hasSize(40).isSorted();
        }
    }

    @Test
    void aRadarThatDeliversWhatItHeldBackDuringAnOutageLosesNoneOfIt() throws Exception {
        try (Harness harness = new Harness(false)) {
            long next = 0;
            for (long time = 0; time < 3 * MINUTE; time += 3000) {
                harness.processWatermark(time - OUT_OF_ORDER);
                harness.send("ais", time, 0, time);
                for (; next <= time && time / MINUTE != 1; next += 3000) {
                    harness.send("own", next, 9000, next > time - OUT_OF_ORDER ? next : time);
                }
            }
            harness.processWatermark(Long.MAX_VALUE);
            assertThat(harness.getSideOutput(ValidateFunction.REJECTED)).isNull();
            assertThat(harness.times("own")).hasSize(60).isSorted();
        }
    }

    @Test
    void sensorsThatAreAnHourBehindAreStillTrackedAndLeaveNothingBehind() throws Exception {
        try (Harness harness = new Harness(false)) {
            for (long time = 0; time < 120_000; time += 3000) {
                harness.processWatermark(time + HOUR - 1);
                harness.send("own", time, 0, time);
                harness.send("bare", time, 9000, time);
            }
            harness.processWatermark(31 * 24 * HOUR);
            assertThat(harness.getSideOutput(ValidateFunction.REJECTED)).isNull();
            assertThat(harness.ids("own"))
                    .hasSize(40)
                    .containsOnly(harness.ids("own").get(0));
            assertThat(harness.ids("bare"))
                    .hasSizeGreaterThan(30)
                    .containsOnly(harness.ids("bare").get(0));
            assertThat(harness.numKeyedStateEntries()).isZero();
            assertThat(harness.numEventTimeTimers()).isZero();
        }
    }
}
