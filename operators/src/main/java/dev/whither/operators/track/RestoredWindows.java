package dev.whither.operators.track;

import dev.whither.inference.track.Snapshot;
import dev.whither.operators.Profile;
import dev.whither.operators.Profiles;
import org.apache.flink.api.common.state.ReducingState;
import org.apache.flink.api.common.state.ReducingStateDescriptor;
import org.apache.flink.streaming.api.operators.AbstractStreamOperator;
import org.apache.flink.streaming.api.operators.InternalTimer;
import org.apache.flink.streaming.api.operators.InternalTimerService;
import org.apache.flink.streaming.api.operators.OneInputStreamOperator;
import org.apache.flink.streaming.api.operators.Triggerable;
import org.apache.flink.streaming.api.windowing.windows.TimeWindow;
import org.apache.flink.streaming.runtime.streamrecord.StreamRecord;
import org.jspecify.annotations.Nullable;

/**
 * Finishes the windows that were open in a savepoint from before {@link TrackFunction} kept them, when Flink's own window
 * operator did. Each is merged into the rest of its window if that comes, and otherwise closes at its stored timer. In
 * any other job this operator only passes snapshots on.
 */
public final class RestoredWindows extends AbstractStreamOperator<Snapshot>
        implements OneInputStreamOperator<Snapshot, Snapshot>, Triggerable<String, TimeWindow> {
    private static final long serialVersionUID = 1;

    private final Profiles profiles;
    private transient InternalTimerService<TimeWindow> timers;

    @SuppressWarnings("NullAway.Init") // Flink calls open first.
    public RestoredWindows(Profiles profiles) {
        this.profiles = profiles;
    }

    @Override
    public void open() throws Exception {
        timers = getInternalTimerService("window-timers", new TimeWindow.Serializer(), this);
    }

    @Override
    public void processElement(StreamRecord<Snapshot> record) throws Exception {
        Snapshot snapshot = record.getValue();
        if (Drafts.isDraft(snapshot)) {
            output.collect(record);
            return;
        }
        Profile profile = profiles.get(snapshot.kind());
        long end = profile.windowEnd(snapshot.time()) + 1;
        TimeWindow window = new TimeWindow(end - profile.intents().window(), end);
        Snapshot start = snapshot.lost() || window.maxTimestamp() <= timers.currentWatermark() ? null : take(window);
        output.collect(start == null ? record : record.replace(start.merge(snapshot)));
    }

    @Override
    public void onEventTime(InternalTimer<String, TimeWindow> timer) throws Exception {
        Snapshot snapshot = take(timer.getNamespace());
        if (snapshot != null) {
            output.collect(new StreamRecord<>(snapshot, timer.getTimestamp()));
        }
    }

    @Override
    public void onProcessingTime(InternalTimer<String, TimeWindow> timer) {}

    private @Nullable Snapshot take(TimeWindow window) throws Exception {
        ReducingState<Snapshot> contents = contents(window);
        Snapshot snapshot = contents.get();
        contents.clear();
        return snapshot;
    }

    private ReducingState<Snapshot> contents(TimeWindow window) throws Exception {
        return getPartitionedState(
                window,
                new TimeWindow.Serializer(),
                new ReducingStateDescriptor<>(
                        "window-contents", Snapshot::merge, new SnapshotForm().typeInformation()));
    }
}
