package dev.whither.operators.track;

import static java.util.Objects.requireNonNull;

import dev.whither.inference.sensor.Observation;
import dev.whither.inference.track.Fix;
import dev.whither.inference.track.Snapshot;
import dev.whither.inference.track.Track;
import dev.whither.inference.track.TrackGroup;
import dev.whither.inference.track.Tracker;
import dev.whither.operators.InTimeOrder;
import dev.whither.operators.Profiles;
import dev.whither.operators.Tally;
import dev.whither.operators.input.Reading;
import dev.whither.schemas.Estimate;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ListState;
import org.apache.flink.api.common.state.ListStateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.formats.avro.typeutils.AvroTypeInfo;
import org.apache.flink.runtime.state.FunctionInitializationContext;
import org.apache.flink.runtime.state.FunctionSnapshotContext;
import org.apache.flink.streaming.api.checkpoint.CheckpointedFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Steps each track's filter through its detections in time order, and emits the newest snapshot of each window. */
public final class TrackFunction extends InTimeOrder<Reading, Snapshot, TrackState> implements CheckpointedFunction {
    public static final OutputTag<Estimate> ESTIMATES =
            new OutputTag<>("estimates", new AvroTypeInfo<>(Estimate.class));
    public static final OutputTag<Estimate> SMOOTHED = new OutputTag<>("smoothed", new AvroTypeInfo<>(Estimate.class));

    private static final long serialVersionUID = 1;
    private static final Logger LOG = LoggerFactory.getLogger(TrackFunction.class);

    private static final String LATE = "its track has already moved past it";

    private final Profiles profiles;
    private final boolean drafts;
    private transient Map<String, Tracker> trackers;
    private transient Tally tally;
    private transient Windows windows;

    /** Where savepoints from before this operator kept windows hold the tracks. */
    private transient ValueState<TrackGroup> bareGroup;

    private transient @Nullable TrackGauges gauges;
    private transient @Nullable ListState<Long> liveTracks;

    /** {@code sorted} says that the job runs in batch mode. */
    public TrackFunction(Profiles profiles, boolean sorted) {
        this(profiles, sorted, false);
    }

    private TrackFunction(Profiles profiles, boolean sorted, boolean drafts) {
        super(sorted, new Reading.Form().typeInformation(), new TrackState.Form().typeInformation());
        this.profiles = profiles;
        this.drafts = drafts;
    }

    /** For a live job, with {@link Drafts} among its snapshots. */
    public static TrackFunction drafting(Profiles profiles) {
        return new TrackFunction(profiles, false, true);
    }

    /** After a rescale each task's count of live tracks is arbitrary, but their sum is right. */
    @Override
    public void initializeState(FunctionInitializationContext context) throws Exception {
        gauges = new TrackGauges();
        liveTracks = context.getOperatorStateStore().getListState(new ListStateDescriptor<>("liveTracks", Types.LONG));
        for (long count : liveTracks.get()) {
            gauges.liveTracks.addAndGet(count);
        }
    }

    @Override
    public void snapshotState(FunctionSnapshotContext context) throws Exception {
        requireNonNull(liveTracks).update(List.of(gauges().liveTracks.get()));
    }

    @Override
    public void open(OpenContext context) {
        super.open(context);
        trackers = new HashMap<>();
        windows = new Windows(profiles);
        bareGroup = getRuntimeContext()
                .getState(new ValueStateDescriptor<>("state", new TrackGroupForm().typeInformation()));
        gauges().register(getRuntimeContext());
        tally = new Tally(
                getRuntimeContext(),
                Tally.withRejections(
                        "late wild-fix too-many filter-fault mixed-forms",
                        Tally.ACCEPTED,
                        Tally.SKIPPED,
                        Tally.TRACKS,
                        Tally.RESTARTS,
                        Tally.GLITCHES));
    }

    @Override
    protected String stateName() {
        return "tracks";
    }

    @Override
    protected @Nullable TrackState migrate() throws IOException {
        TrackGroup group = bareGroup.value();
        if (group == null) {
            return null;
        }
        bareGroup.clear();
        return new TrackState(group);
    }

    @Override
    protected long time(Reading reading, long stamp) {
        return reading.observation().time();
    }

    @Override
    protected String sensor(Reading reading) {
        return reading.observation().sensorId();
    }

    @Override
    protected @Nullable TrackState advance(
            @Nullable TrackState stored, List<Reading> readings, Context context, Collector<Snapshot> out) {
        TrackState state = stored == null ? new TrackState(null) : stored;
        state.unshare();
        boolean wasLive = state.live();
        Consumer<Snapshot> toWindows = snapshot -> windows.add(state.open, snapshot, out::collect);
        List<Fix> stepped = state.group == null ? List.of() : fixesAt(state.group, time(readings.get(0), 0));
        readings.forEach(reading -> passOn(reading, context));
        for (Reading reading : Reading.inOrder(readings, () -> tally.add(Tally.SKIPPED))) {
            if (repeatsOneOf(stepped, reading.observation())) {
                tally.add(Tally.SKIPPED);
            } else {
                state.group = offer(state.group, reading, context, toWindows);
            }
        }
        if (drafts) {
            windows.draft(state.open, time(readings.get(0), 0), out::collect);
        }
        return counted(state, wasLive);
    }

    @Override
    protected long deadline(TrackState state) {
        return Math.min(windows.deadline(state.open), silenceEnds(state));
    }

    @Override
    protected boolean awaitsSilence(TrackState state) {
        return silenceEnds(state) < windows.deadline(state.open);
    }

    @Override
    protected @Nullable TrackState expire(TrackState state, long time, Context context, Collector<Snapshot> out) {
        state.unshare();
        boolean wasLive = state.live();
        windows.close(state.open, time, out::collect);
        TrackGroup group = state.group;
        if (group != null && silenceEnds(state) <= time) {
            Tracker tracker = tracker(group.kind);
            boolean readable = tracker.reads(group.signature);
            if (readable) {
                TrackOutput output = new TrackOutput(profiles.get(group.kind), null);
                tracker.expire(group, time, output);
                output.emit(context, snapshot -> windows.add(state.open, snapshot, out::collect), tally);
            }
            state.group = readable && !group.tracks.isEmpty() ? group : null;
        }
        return counted(state, wasLive);
    }

    @Override
    protected void late(Reading reading, Context context, Collector<Snapshot> out) {
        passOn(reading, context);
        reject(reading, "late", LATE, context);
    }

    @Override
    protected boolean turnAway(Reading reading, String reason, Context context, Collector<Snapshot> out) {
        passOn(reading, context);
        reject(reading, "too-many", reason, context);
        return true;
    }

    /** Results are gathered first and emitted after, so that a fault downstream is never taken for this track's. */
    private @Nullable TrackGroup offer(
            @Nullable TrackGroup stored, Reading reading, Context context, Consumer<Snapshot> out) {
        Observation observation = reading.observation();
        // A track from an older savepoint has no clock yet that could tell this.
        if (stored != null && hasPassed(stored, observation.time())) {
            reject(reading, "late", LATE, context);
            return stored;
        }
        TrackGroup group = stored;
        if (reading.handsOver()) {
            if (group != null && tracker(group.kind).reads(group.signature)) {
                TrackOutput output = new TrackOutput(profiles.get(group.kind), reading);
                tracker(group.kind).handOver(group, observation.time(), output);
                output.emit(context, out, tally);
            }
            return null;
        }
        if (group == null || !tracker(group.kind).reads(group.signature)) {
            tally.add(group == null ? Tally.TRACKS : Tally.RESTARTS);
            group = tracker(observation.kind()).newGroup(observation);
        }
        TrackOutput output = new TrackOutput(profiles.get(group.kind), reading);
        try {
            tracker(group.kind).offer(group, observation, output);
        } catch (RuntimeException fault) {
            LOG.warn(
                    "Restarting a track after a fault at {}:{}",
                    reading.origin().source(),
                    reading.origin().line(),
                    fault);
            tally.add(Tally.RESTARTS);
            reject(reading, "filter-fault", "the filter failed, and the track starts again: " + fault, context);
            return null;
        }
        output.emit(context, out, tally);
        gauges().sampleSize(output.sampleSize());
        return group;
    }

    /** What a frame showed stands, whatever its track makes of it. */
    private void passOn(Reading reading, Context context) {
        if (reading.estimate() != null) {
            context.output(ESTIMATES, reading.estimate());
        }
    }

    private long silenceEnds(TrackState state) {
        return state.group == null ? NEVER : tracker(state.group.kind).deadline(state.group);
    }

    private @Nullable TrackState counted(TrackState state, boolean wasLive) {
        if (state.live() != wasLive) {
            gauges().liveTracks.addAndGet(wasLive ? -1 : 1);
        }
        state.share();
        return state.orNullIfEmpty();
    }

    /** Live, more detections of a time may come after the first have been stepped, and be repeats of those. */
    private static List<Fix> fixesAt(TrackGroup group, long time) {
        return hasPassed(group, time - 1)
                ? group.tracks.stream()
                        .map(Track::last)
                        .filter(fix -> fix.time() == time)
                        .toList()
                : List.of();
    }

    private boolean repeatsOneOf(List<Fix> fixes, Observation seen) {
        return !fixes.isEmpty()
                && fixes.stream()
                        .anyMatch(fix -> fix.place()
                                .equals(profiles.get(seen.kind())
                                        .sensors()
                                        .get(seen.sensorId())
                                        .locate(seen)));
    }

    private static boolean hasPassed(TrackGroup group, long time) {
        for (Track track : group.tracks) {
            if (track.last().time() > time) {
                return true;
            }
        }
        return false;
    }

    private TrackGauges gauges() {
        return requireNonNull(gauges);
    }

    private void reject(Reading reading, String code, String reason, Context context) {
        TrackOutput output = new TrackOutput(profiles.fallback(), reading);
        output.rejected(code, reason);
        output.emit(context, none -> {}, tally);
    }

    private Tracker tracker(String kind) {
        return trackers.computeIfAbsent(
                profiles.key(kind), key -> profiles.get(key).tracker());
    }
}
