package dev.whither.operators.intent;

import dev.whither.inference.track.Snapshot;
import dev.whither.operators.track.Drafts;
import java.lang.ref.SoftReference;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/**
 * The results of {@link Drafts}, each kept until its window closes. Each can be made again, so none is checkpointed, and a
 * heap that runs short may drop them.
 */
final class Prepared<R> {
    private record Held<R>(Snapshot snapshot, R result) {}

    private final Map<String, SoftReference<Held<R>>> byTrack = new HashMap<>();
    private final long most;
    private final Function<Snapshot, R> work;

    /** Drafts of more than {@code most} tracks at a time are passed over. */
    Prepared(long most, Function<Snapshot, R> work) {
        this.most = most;
        this.work = work;
    }

    /** Works out the result of a snapshot whose window has not closed yet. */
    void prepare(Snapshot snapshot) {
        byTrack.remove(snapshot.trackId());
        if (byTrack.size() < most) {
            byTrack.put(snapshot.trackId(), new SoftReference<>(new Held<>(snapshot, work.apply(snapshot))));
        }
    }

    /** The result for a closed window, which is worked out now unless its draft was right. */
    R take(Snapshot snapshot) {
        SoftReference<Held<R>> kept = byTrack.remove(snapshot.trackId());
        Held<R> held = kept == null ? null : kept.get();
        return held != null && Drafts.alike(held.snapshot, snapshot) ? held.result : work.apply(snapshot);
    }
}
