package dev.whither.operators.track;

import dev.whither.inference.track.Fix;
import dev.whither.inference.track.Snapshot;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * Every live window closes at the same moment, and their intents would queue. So a snapshot that is probably its window's
 * last is also sent at once, as a <em>draft</em>, whose intent can be worked out while the window is still open. A draft
 * travels with the closed windows, so that it never comes after its own, and is told from them by a negative step.
 */
public final class Drafts {
    private Drafts() {}

    /** Whether the next report is expected after {@code windowEnd}, going by the shorter of the last two gaps. */
    static boolean isLikelyLast(Snapshot snapshot, long windowEnd) {
        List<Fix> trail = snapshot.trail();
        long gap = Long.MAX_VALUE;
        for (int i = Math.max(1, trail.size() - 2); i < trail.size(); i++) {
            gap = Math.min(gap, trail.get(i).time() - trail.get(i - 1).time());
        }
        return trail.size() > 1 && gap > windowEnd - snapshot.time();
    }

    public static boolean isDraft(Snapshot snapshot) {
        return snapshot.step() < 0;
    }

    /** The draft of a snapshot, or the snapshot of a draft. */
    public static Snapshot turned(Snapshot s) {
        return new Snapshot(
                s.trackId(),
                s.kind(),
                s.name(),
                s.time(),
                ~s.step(),
                s.signature(),
                s.frame(),
                s.summary(),
                s.voyage(),
                s.trail(),
                s.trace(),
                s.sharedId(),
                s.lost(),
                s.logbook(),
                s.custody());
    }

    /** Whether two snapshots of one track hold the same step and the same window's trail, and so give the same intent. */
    public static boolean alike(Snapshot a, Snapshot b) {
        return a.time() == b.time()
                && a.step() == b.step()
                && a.lost() == b.lost()
                && Arrays.equals(a.summary(), b.summary())
                && a.trail().equals(b.trail())
                && Objects.equals(a.custody(), b.custody());
    }
}
