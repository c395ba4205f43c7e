package dev.whither.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whither.inference.geo.Place;
import dev.whither.inference.sensor.Observation;
import dev.whither.inference.track.Snapshot;
import dev.whither.job.settings.SettingsSource;
import dev.whither.operators.input.Origin;
import dev.whither.operators.input.Reading;
import dev.whither.operators.input.ValidateFunction;
import dev.whither.operators.track.Drafts;
import dev.whither.operators.track.SnapshotForm;
import dev.whither.operators.track.TrackFunction;
import dev.whither.schemas.Estimate;
import dev.whither.schemas.Rejection;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.runtime.checkpoint.OperatorSubtaskState;
import org.apache.flink.streaming.api.operators.KeyedProcessOperator;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.apache.flink.streaming.util.KeyedOneInputStreamOperatorTestHarness;
import org.apache.flink.util.OutputTag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TrackOperatorTest {
    private static final class Harness extends KeyedOneInputStreamOperatorTestHarness<String, Reading, Snapshot> {
        Harness(OperatorSubtaskState state, String... settings) throws Exception {
            this(
                    new TrackFunction(
                            SettingsSource.of(Stream.concat(Stream.of("intents.window=0s"), Stream.of(settings))
                                            .toArray(String[]::new))
                                    .profiles(),
                            false),
                    state);
        }

        Harness(TrackFunction function, OperatorSubtaskState state) throws Exception {
            super(
                    new KeyedProcessOperator<>(function),
                    reading -> reading.observation().trackId(),
                    Types.STRING);
            setup(new SnapshotForm()
                    .typeInformation()
                    .createSerializer(getExecutionConfig().getSerializerConfig()));
            if (state != null) {
                initializeState(state);
            }
            open();
        }

        void send(int step) throws Exception {
            long time = 1000L * step;
            Place place = Place.latLon(54 + 4e-5 * step, 11 + 1e-3 * Math.sin(step / 9.0), Double.NaN);
            processElement(new Reading(Observation.at("ferry", time, place), new Origin("test", step, "")), time);
        }

        /** Sends with the watermark three steps behind, so that some detections are always waiting. */
        void send(int from, int to) throws Exception {
            for (int step = from; step < to; step++) {
                send(step);
                processWatermark(1000L * (step - 3));
            }
        }

        <T> List<T> side(OutputTag<T> tag) {
            return getSideOutput(tag) == null
                    ? List.of()
                    : getSideOutput(tag).stream().map(StreamRecord::getValue).toList();
        }
    }

    static Stream<String> filters() {
        return Stream.of(
                "filter.type=bridge",
                "filter={type: leader, model: piecewise}",
                "filter={type: leader, model: manoeuvring}",
                "filter={type: intrinsic, lag: 3}");
    }

    @ParameterizedTest
    @MethodSource("filters")
    void aTrackRestoredMidVoyageContinuesBitForBit(String filter) throws Exception {
        try (Harness whole = new Harness(null, filter);
                Harness first = new Harness(null, filter)) {
            whole.send(0, 60);
            first.send(0, 30);
            try (Harness second = new Harness(first.snapshot(1, 1), filter)) {
                second.send(30, 60);
                List<Estimate> joined = new ArrayList<>(first.side(TrackFunction.ESTIMATES));
                joined.addAll(second.side(TrackFunction.ESTIMATES));
                assertThat(joined).hasSize(57).isEqualTo(whole.side(TrackFunction.ESTIMATES));
                List<Snapshot> expected = whole.extractOutputValues();
                assertThat(second.extractOutputValues())
                        .usingRecursiveComparison()
                        .withEqualsForType(Double::equals, Double.class)
                        .isEqualTo(expected.subList(27, expected.size()));
            }
        }
    }

    @Test
    void aWindowThatIsOpenAtARestoreGivesOneSnapshot() throws Exception {
        try (Harness first = new Harness(null, "intents.window=20s")) {
            first.send(0, 30);
            try (Harness second = new Harness(first.snapshot(1, 1), "intents.window=20s")) {
                second.send(30, 63);
                assertThat(first.extractOutputValues())
                        .extracting(Snapshot::time)
                        .containsExactly(19_000L);
                assertThat(second.extractOutputValues())
                        .extracting(Snapshot::time)
                        .containsExactly(39_000L);
                second.processWatermark(59_999);
                assertThat(second.extractOutputValues())
                        .extracting(Snapshot::time)
                        .containsExactly(39_000L, 59_000L);
            }
        }
    }

    @Test
    void laterStepsLeaveTheSummaryOfAClosedWindowAsItWas() throws Exception {
        try (Harness windowed = new Harness(null, "intents.window=20s");
                Harness each = new Harness(null)) {
            windowed.send(0, 50);
            each.send(0, 50);

            assertThat(windowed.extractOutputValues())
                    .extracting(Snapshot::summary)
                    .containsExactly(
                            each.extractOutputValues().get(19).summary(),
                            each.extractOutputValues().get(39).summary());
        }
    }

    @Test
    void aSteadyReportersLastSnapshotIsDraftedBeforeItsWindowCloses() throws Exception {
        try (Harness harness = new Harness(
                TrackFunction.drafting(SettingsSource.of("intents.window=20s").profiles()), null)) {
            harness.send(0, 23);
            assertThat(harness.extractOutputValues()).singleElement().matches(Drafts::isDraft);

            harness.send(23, 30);
            List<Snapshot> sent = harness.extractOutputValues();
            assertThat(sent).hasSize(2);
            assertThat(Drafts.alike(Drafts.turned(sent.get(0)), sent.get(1))).isTrue();
        }
    }

    @Test
    void aRememberedTrackIsForgottenInTheEnd() throws Exception {
        try (Harness harness = new Harness(null, "preset=vessel")) {
            harness.send(0, 20);
            harness.processWatermark(Duration.ofDays(1).toMillis());
            assertThat(harness.extractOutputValues()).filteredOn(Snapshot::lost).hasSize(1);
            assertThat(harness.numEventTimeTimers()).isOne();
            harness.processWatermark(Duration.ofDays(400).toMillis());
            assertThat(harness.numKeyedStateEntries()).isZero();
            assertThat(harness.numEventTimeTimers()).isZero();
        }
    }

    @Test
    void stateAndTimersReturnToZeroWhenATrackFallsSilent() throws Exception {
        try (Harness harness = new Harness(null, "tracks.timeout=5min")) {
            harness.send(0, 20);
            assertThat(harness.numKeyedStateEntries()).isPositive();
            harness.processWatermark(19_000 + 299_999);
            assertThat(harness.numEventTimeTimers()).isOne();
            harness.processWatermark(19_000 + 300_000);
            assertThat(harness.numKeyedStateEntries()).isZero();
            assertThat(harness.numEventTimeTimers()).isZero();
            assertThat(harness.extractOutputValues())
                    .filteredOn(Snapshot::lost)
                    .extracting(Snapshot::time)
                    .containsExactly(319_000L);
        }
    }

    @Test
    void aLongVoyageLeavesOneTimerAndIsLostOnTime() throws Exception {
        try (Harness harness = new Harness(null)) {
            harness.send(0, 1000);
            harness.processWatermark(999_000);
            assertThat(harness.numEventTimeTimers()).isOne();
            harness.processWatermark(999_000 + 1_799_999);
            assertThat(harness.extractOutputValues()).noneMatch(Snapshot::lost);
            harness.processWatermark(999_000 + 1_800_000);
            assertThat(harness.extractOutputStreamRecords())
                    .last()
                    .matches(record -> record.getValue().lost() && record.getTimestamp() == 2_799_000);
            assertThat(harness.numEventTimeTimers()).isZero();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"1min", "3h"})
    void aTrackRestoredWithAnotherTimeoutIsStillLostAheadOfTheWatermark(String timeout) throws Exception {
        try (Harness first = new Harness(null)) {
            first.send(0, 20);
            first.processWatermark(19_000);
            try (Harness second = new Harness(first.snapshot(1, 1), "tracks.timeout=" + timeout)) {
                long watermark = 0;
                while (second.extractOutputValues().isEmpty() && watermark < 20_000_000) {
                    watermark += 10_000;
                    second.processWatermark(watermark);
                }

                assertThat(second.extractOutputValues()).singleElement().matches(Snapshot::lost);
                assertThat(second.extractOutputStreamRecords().get(0).getTimestamp())
                        .isBetween(watermark - 9_999, watermark);
                assertThat(second.numKeyedStateEntries()).isZero();
            }
        }
    }

    @Test
    void disorderAndRepeatsChangeNothingAndALateDetectionIsRejected() throws Exception {
        try (Harness ordered = new Harness(null);
                Harness jumbled = new Harness(null)) {
            ordered.send(0, 6);
            for (int step : new int[] {3, 0, 5, 3, 1, 4, 2, 0}) {
                jumbled.send(step);
            }
            ordered.processWatermark(5000);
            jumbled.processWatermark(5000);
            jumbled.send(4);
            assertThat(jumbled.side(TrackFunction.ESTIMATES))
                    .hasSize(6)
                    .isEqualTo(ordered.side(TrackFunction.ESTIMATES));
            assertThat(jumbled.side(ValidateFunction.REJECTED))
                    .extracting(Rejection::getCode)
                    .containsExactly("late");
        }
    }

    @Test
    void aTrackCanHoldOnlySoManyDetectionsWaiting() throws Exception {
        try (Harness stuck = new Harness(null);
                Harness stalled = new Harness(null)) {
            for (int i = 0; i <= 10_000; i++) {
                stuck.send(0);
            }
            for (int step = 0; step <= 250_000; step++) {
                stalled.send(step);
            }
            stalled.processWatermark(0);
            stalled.send(250_001);
            assertThat(stuck.side(ValidateFunction.REJECTED))
                    .extracting(Rejection::getCode)
                    .containsExactly("too-many");
            assertThat(stalled.side(ValidateFunction.REJECTED))
                    .singleElement()
                    .extracting("code", "line")
                    .containsExactly("too-many", 250_000L);
        }
    }

    @Test
    void aRestoreWithAnotherModelRestartsTheTrack() throws Exception {
        try (Harness first = new Harness(null)) {
            first.send(0, 30);
            try (Harness second = new Harness(first.snapshot(1, 1), "filter.motion.model=ca")) {
                second.send(30, 60);
                assertThat(second.extractOutputValues())
                        .hasSize(30)
                        .allMatch(snapshot -> snapshot.voyage().start() == 27_000);
                assertThat(second.side(ValidateFunction.REJECTED)).isEmpty();
            }
        }
    }
}
