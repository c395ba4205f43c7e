package dev.whither.inference.track;

import dev.whither.inference.geo.Place;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that a prediction may know of a track at one moment.
 *
 * @param time of the newest detection, or for a lost track of the end of its timeout
 * @param step orders snapshots of the same time
 * @param signature as in {@link TrackGroup#signature}
 * @param frame the origin of the summary's frame
 * @param summary from {@link dev.whither.inference.filter.TrackFilter#summarise}
 * @param trail the fixes that led here, oldest first: two, or more once a window has gathered them
 * @param trace the voyage's path, if shapes are looked for
 * @param lost whether this is the last word on a track that has fallen silent
 * @param custody null unless a sensor that does not share IDs has something to say of the target
 */
public record Snapshot(
        String trackId,
        String kind,
        String name,
        long time,
        long step,
        int signature,
        Place frame,
        double[] summary,
        Voyage voyage,
        List<Fix> trail,
        @Nullable Trace trace,
        boolean sharedId,
        boolean lost,
        Logbook logbook,
        @Nullable Custody custody) {

    /** Fixes kept in a trail. Beyond this, every other one goes. */
    private static final int LONGEST_TRAIL = 64;

    public Snapshot with(@Nullable Custody other) {
        return other == null
                ? this
                : new Snapshot(
                        trackId, kind, name, time, step, signature, frame, summary, voyage, trail, trace, sharedId,
                        lost, logbook, other);
    }

    /** The newer of two snapshots, which holds all that the older knew, with both their trails. */
    public Snapshot merge(Snapshot other) {
        if (other.time > time || (other.time == time && other.step > step)) {
            return other.merge(this);
        }
        List<Fix> joined = new ArrayList<>(other.trail.size() + trail.size());
        joined.addAll(other.trail);
        for (Fix fix : trail) {
            // Both trails are in time order, and this one nearly always begins where the other ends.
            int at = joined.size();
            while (at > 0 && joined.get(at - 1).time() > fix.time()) {
                at--;
            }
            int same = at;
            while (same > 0
                    && joined.get(same - 1).time() == fix.time()
                    && !joined.get(same - 1).equals(fix)) {
                same--;
            }
            if (same == 0 || joined.get(same - 1).time() != fix.time()) {
                joined.add(at, fix);
            }
        }

        for (int i = joined.size() > LONGEST_TRAIL ? joined.size() - 2 : 0; i > 0; i -= 2) {
            joined.remove(i);
        }
        return new Snapshot(
                trackId,
                kind,
                name,
                time,
                step,
                signature,
                frame,
                summary,
                voyage,
                List.copyOf(joined),
                trace,
                sharedId,
                lost,
                logbook,
                custody);
    }
}
