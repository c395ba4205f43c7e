package dev.whither.operators.track;

import dev.whither.inference.track.Snapshot;
import dev.whither.inference.track.Track;
import dev.whither.inference.track.TrackGroup;
import dev.whither.operators.state.Codec;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the track operator keeps for one ID: its tracks, and the newest snapshot in each one's open window. */
public final class TrackState {
    /** Null once the tracks are forgotten, or their filter has failed, while a window is still open. */
    @Nullable
    TrackGroup group;

    final List<Snapshot> open = new ArrayList<>(1);

    TrackState(@Nullable TrackGroup group) {
        this.group = group;
    }

    boolean live() {
        return group != null && group.live();
    }

    /** Saves memory between steps: a filter that equals its open window's summary, as a bridge's does, uses that array. */
    void share() {
        if (group != null) {
            for (Snapshot snapshot : open) {
                group.tracks.replaceAll(track ->
                        Arrays.equals(track.filter(), snapshot.summary()) ? with(track, snapshot.summary()) : track);
            }
        }
    }

    /** Gives each filter its own array again. It must come before a step, which writes to it, and before a window closes. */
    void unshare() {
        if (group != null) {
            for (Snapshot snapshot : open) {
                group.tracks.replaceAll(track -> track.filter() == snapshot.summary()
                        ? with(track, track.filter().clone())
                        : track);
            }
        }
    }

    private static Track with(Track track, double[] filter) {
        return new Track(
                track.lane(),
                track.frame(),
                filter,
                track.last(),
                track.anchor(),
                track.voyage(),
                track.trace(),
                track.logbook(),
                track.gaps(),
                track.recent());
    }

    @Nullable
    TrackState orNullIfEmpty() {
        return group == null && open.isEmpty() ? null : this;
    }

    /** The stored form. Each part lies behind its own version. */
    public static final class Form implements Codec<TrackState> {
        private static final long serialVersionUID = 1;
        private static final TrackGroupForm GROUP = new TrackGroupForm();
        private static final SnapshotForm SNAPSHOT = new SnapshotForm();

        @Override
        public Class<TrackState> type() {
            return TrackState.class;
        }

        @Override
        public int version() {
            return 1;
        }

        @Override
        public void write(TrackState state, DataOutput out) throws IOException {
            out.writeBoolean(state.group != null);
            if (state.group != null) {
                GROUP.writeVersioned(state.group, out);
            }
            out.writeByte(state.open.size());
            for (Snapshot snapshot : state.open) {
                SNAPSHOT.writeVersioned(snapshot, out);
            }
        }

        @Override
        public TrackState read(int version, DataInput in) throws IOException {
            TrackState state = new TrackState(in.readBoolean() ? GROUP.readVersioned(in) : null);
            for (int left = in.readUnsignedByte(); left > 0; left--) {
                state.open.add(SNAPSHOT.readVersioned(in));
            }
            state.share();
            return state;
        }

        @Override
        public TrackState copy(TrackState state) {
            TrackState copy = new TrackState(state.group == null ? null : state.group.copy());
            copy.open.addAll(state.open);
            copy.share();
            return copy;
        }
    }
}
