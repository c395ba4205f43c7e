package dev.whither.operators.track;

import dev.whither.inference.track.Snapshot;
import dev.whither.operators.Profiles;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;

/**
 * The tumbling windows of one track ID, which merge each track's snapshots into one. Their length is the profile's. With
 * a length of zero, and for the news that a track is lost, a snapshot is a window of its own and passes at once.
 */
public final class Windows implements Serializable {
    private static final long serialVersionUID = 1;

    private final Profiles profiles;

    public Windows(Profiles profiles) {
        this.profiles = profiles;
    }

    /** The last moment of a snapshot's window. */
    public long end(Snapshot snapshot) {
        return snapshot.lost() ? snapshot.time() : profiles.get(snapshot.kind()).windowEnd(snapshot.time());
    }

    /** Adds a snapshot to {@code open}, which holds one for each track, and passes on the windows that this closes. */
    void add(List<Snapshot> open, Snapshot next, Consumer<Snapshot> closed) {
        boolean alone = next.lost() || profiles.get(next.kind()).intents().window() <= 1;
        for (int i = 0; i < open.size(); i++) {
            Snapshot before = open.get(i);
            if (before.trackId().equals(next.trackId())) {
                if (!alone && end(before) == end(next)) {
                    open.set(i, before.merge(next));
                    return;
                }
                closed.accept(open.remove(i));
                break;
            }
        }
        if (alone) {
            closed.accept(next);
        } else {
            open.add(next);
        }
    }

    /** Passes on {@link Drafts} of the snapshots of this time that are probably their windows' last. */
    void draft(List<Snapshot> open, long time, Consumer<Snapshot> drafts) {
        for (Snapshot snapshot : open) {
            if (snapshot.time() == time && Drafts.isLikelyLast(snapshot, end(snapshot))) {
                drafts.accept(Drafts.turned(snapshot));
            }
        }
    }

    /** The end of the first window to close, or {@link Long#MAX_VALUE} if none is open. */
    long deadline(List<Snapshot> open) {
        long deadline = Long.MAX_VALUE;
        for (Snapshot snapshot : open) {
            deadline = Math.min(deadline, end(snapshot));
        }
        return deadline;
    }

    /** Passes on the windows that end no later than {@code time}. */
    void close(List<Snapshot> open, long time, Consumer<Snapshot> closed) {
        for (Iterator<Snapshot> each = open.iterator(); each.hasNext(); ) {
            Snapshot snapshot = each.next();
            if (end(snapshot) <= time) {
                each.remove();
                closed.accept(snapshot);
            }
        }
    }
}
