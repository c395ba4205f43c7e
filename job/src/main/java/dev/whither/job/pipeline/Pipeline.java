package dev.whither.job.pipeline;

import dev.whither.inference.track.Snapshot;
import dev.whither.job.settings.Settings;
import dev.whither.operators.Profiles;
import dev.whither.operators.WithSensorClocks;
import dev.whither.operators.alert.AlertFunction;
import dev.whither.operators.alert.Assessment;
import dev.whither.operators.alert.ReplayAlerts;
import dev.whither.operators.frame.FrameFunction;
import dev.whither.operators.input.Entry;
import dev.whither.operators.input.Reading;
import dev.whither.operators.input.ValidateFunction;
import dev.whither.operators.intent.ChangingIntentFunction;
import dev.whither.operators.intent.IntentFunction;
import dev.whither.operators.intent.Scoring;
import dev.whither.operators.time.SensorProgress;
import dev.whither.operators.track.RestoredWindows;
import dev.whither.operators.track.SensorProgressOperator;
import dev.whither.operators.track.SmoothFunction;
import dev.whither.operators.track.SnapshotForm;
import dev.whither.operators.track.TrackFunction;
import dev.whither.operators.track.Windows;
import dev.whither.schemas.Alert;
import dev.whither.schemas.Arrival;
import dev.whither.schemas.Estimate;
import dev.whither.schemas.Intent;
import dev.whither.schemas.Join;
import dev.whither.schemas.Rejection;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.formats.avro.typeutils.AvroTypeInfo;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.KeyedStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.jspecify.annotations.Nullable;

/** The whole job between its source and its sinks, the same for archives and live streams. */
public final class Pipeline {
    /** What the job produces. There are no joins while every sensor shares IDs, and no arrivals without places. */
    public record Outputs(
            DataStream<Estimate> estimates,
            DataStream<Estimate> smoothed,
            DataStream<Intent> intents,
            DataStream<Alert> alerts,
            @Nullable DataStream<Arrival> arrivals,
            DataStream<Rejection> rejected,
            @Nullable DataStream<Join> joins) {}

    private Pipeline() {}

    /**
     * Wires the operators.
     *
     * @param entries with timestamps, and with watermarks unless the job runs in batch mode
     * @param changes to destinations, zones and the model while the job runs, or null
     * @param sorted whether the job runs in batch mode
     */
    public static Outputs build(DataStream<Entry> entries, @Nullable Edits changes, Settings settings, boolean sorted) {
        return build(entries, changes, settings, sorted, false);
    }

    /** A replay whose smoothed estimates each draw on their whole track. */
    public static Outputs smoothing(DataStream<Entry> entries, Settings settings) {
        return build(entries, null, settings, true, true);
    }

    private static Outputs build(
            DataStream<Entry> entries,
            @Nullable Edits changes,
            Settings settings,
            boolean sorted,
            boolean wholeTracks) {
        Profiles profiles = settings.profiles();

        SingleOutputStreamOperator<Reading> readings = validate(entries, profiles);
        Association association = Association.of(readings, profiles, sorted);
        SingleOutputStreamOperator<Reading> declared = named(
                "frames",
                readings.getSideOutput(ValidateFunction.FRAMES)
                        .keyBy(frame -> frame.image().sensorId(), Types.STRING)
                        .process(
                                new FrameFunction(settings.frames(), profiles, sorted),
                                new Reading.Form().typeInformation()));

        SingleOutputStreamOperator<Snapshot> snapshots = named(
                "track",
                tracks(
                        association.readings().union(sorted ? restamped(declared) : declared),
                        readings,
                        profiles,
                        sorted));

        SingleOutputStreamOperator<Snapshot> newest = named("window", windows(snapshots, profiles, sorted));
        SingleOutputStreamOperator<Intent> intents = named("intent", intents(newest, changes, settings));
        SingleOutputStreamOperator<Alert> alerts =
                named("alert", alerts(intents.getSideOutput(IntentFunction.ASSESSMENTS), profiles, sorted));

        boolean placed = changes != null
                || !settings.places().destinations().isEmpty()
                || !settings.places().zones().isEmpty();
        DataStream<Estimate> smoothed = wholeTracks
                ? smooth(association.readings(), profiles)
                : snapshots.getSideOutput(TrackFunction.SMOOTHED);
        // A sink is chained to a single input, so the frames' smoothed estimates join only if there are any.
        return new Outputs(
                snapshots.getSideOutput(TrackFunction.ESTIMATES),
                settings.frames().filter().lag() == 0
                        ? smoothed
                        : smoothed.union(declared.getSideOutput(TrackFunction.SMOOTHED)),
                intents,
                alerts,
                settings.arrivals().enabled() && placed ? Arrivals.of(intents, settings.arrivals(), sorted) : null,
                association
                        .rejected()
                        .union(
                                snapshots.getSideOutput(ValidateFunction.REJECTED),
                                declared.getSideOutput(ValidateFunction.REJECTED),
                                intents.getSideOutput(ValidateFunction.REJECTED)),
                association.joins());
    }

    public static SingleOutputStreamOperator<Reading> validate(DataStream<Entry> entries, Profiles profiles) {
        return named("validate", entries.process(new ValidateFunction(profiles), new Reading.Form().typeInformation()));
    }

    /** Live, every task also hears how far each sensor has come, since a track's silence is judged by its own sensors. */
    private static SingleOutputStreamOperator<Snapshot> tracks(
            DataStream<Reading> readings, DataStream<Reading> detected, Profiles profiles, boolean sorted) {
        KeyedStream<Reading, String> byTrack =
                readings.keyBy(reading -> reading.observation().trackId(), Types.STRING);

        TypeInformation<Snapshot> type = new SnapshotForm().typeInformation();
        if (sorted) {
            return byTrack.process(new TrackFunction(profiles, true), type);
        }
        DataStream<SensorProgress> progress = named(
                "sensors",
                detected.transform(
                        "sensors", new SensorProgress.Form().typeInformation(), new SensorProgressOperator()));
        return byTrack.connect(progress.broadcast())
                .transform("track", type, new WithSensorClocks<>(TrackFunction.drafting(profiles)));
    }

    /** Each window's snapshot, with the window's end as its timestamp, or live the stamp at which it closed. */
    private static SingleOutputStreamOperator<Snapshot> windows(
            DataStream<Snapshot> snapshots, Profiles profiles, boolean sorted) {
        Windows windows = new Windows(profiles);
        return sorted
                ? snapshots.assignTimestampsAndWatermarks(WatermarkStrategy.<Snapshot>noWatermarks()
                        .withTimestampAssigner((snapshot, stamp) -> windows.end(snapshot)))
                : snapshots
                        .keyBy(Snapshot::trackId, Types.STRING)
                        .transform("window", snapshots.getType(), new RestoredWindows(profiles));
    }

    /** With changes the operator is a task of its own, whose parallelism may differ. A track must still keep to one. */
    private static SingleOutputStreamOperator<Intent> intents(
            DataStream<Snapshot> newest, @Nullable Edits changes, Settings settings) {
        AvroTypeInfo<Intent> type = new AvroTypeInfo<>(Intent.class);
        return changes == null
                ? newest.process(new IntentFunction(settings.profiles(), settings.places()), type)
                : newest.partitionCustom(
                                (String id, int tasks) -> Math.floorMod(id.hashCode(), tasks), Snapshot::trackId)
                        .connect(changes.stream().broadcast())
                        .process(
                                new ChangingIntentFunction(
                                        new Scoring(settings.profiles(), settings.places()),
                                        changes.history(),
                                        settings.live().models()),
                                type);
    }

    /** A replay has each track's assessments in order already. */
    private static SingleOutputStreamOperator<Alert> alerts(
            DataStream<Assessment> assessments, Profiles profiles, boolean sorted) {
        AvroTypeInfo<Alert> type = new AvroTypeInfo<>(Alert.class);
        return sorted
                ? assessments.transform("alert", type, new ReplayAlerts(profiles))
                : assessments.keyBy(Assessment::trackId, Types.STRING).process(new AlertFunction(profiles), type);
    }

    private static DataStream<Estimate> smooth(DataStream<Reading> readings, Profiles profiles) {
        return named(
                "smooth",
                readings.keyBy(reading -> reading.observation().trackId(), Types.STRING)
                        .process(new SmoothFunction(profiles), new AvroTypeInfo<>(Estimate.class)));
    }

    /** In a replay a frame is searched when the next one comes, so what is found in it leaves with the wrong timestamp. */
    private static DataStream<Reading> restamped(DataStream<Reading> declared) {
        return named(
                "restamp",
                declared.assignTimestampsAndWatermarks(WatermarkStrategy.<Reading>noWatermarks()
                        .withTimestampAssigner(
                                (reading, stamp) -> reading.observation().time())));
    }

    /** Savepoints find state by uid, so these names never change. */
    public static <T> SingleOutputStreamOperator<T> named(String name, SingleOutputStreamOperator<T> operator) {
        return operator.uid(name).name(name);
    }
}
