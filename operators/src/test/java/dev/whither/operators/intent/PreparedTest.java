package dev.whither.operators.intent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whither.inference.geo.Place;
import dev.whither.inference.track.Fix;
import dev.whither.inference.track.Logbook;
import dev.whither.inference.track.Snapshot;
import dev.whither.inference.track.Voyage;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class PreparedTest {
    private static final Place HERE = Place.xy(0, 0, Double.NaN);

    /** Each result is the number of the piece of work that made it. */
    private final AtomicInteger done = new AtomicInteger();

    private final Prepared<Integer> prepared = new Prepared<>(2, snapshot -> done.incrementAndGet());

    private static Snapshot at(String trackId, long time) {
        Voyage voyage = new Voyage(0, HERE, true, false, 0, 0, 0);
        return new Snapshot(
                trackId,
                "",
                "",
                time,
                time,
                0,
                HERE,
                new double[] {1},
                voyage,
                List.of(new Fix(time, HERE)),
                null,
                false,
                false,
                Logbook.of(voyage),
                null);
    }

    @Test
    void aDraftThatWasRightIsUsedOnce() {
        prepared.prepare(at("a", 5));
        prepared.prepare(at("b", 5));

        assertThat(prepared.take(at("b", 5))).isEqualTo(2);
        assertThat(prepared.take(at("a", 5))).isEqualTo(1);
        assertThat(prepared.take(at("a", 5))).isEqualTo(3);
    }

    @Test
    void aLaterReportOrALongerTrailSetsADraftAside() {
        prepared.prepare(at("a", 5));
        prepared.prepare(at("b", 5));

        assertThat(prepared.take(at("a", 6))).isEqualTo(3);
        assertThat(prepared.take(at("b", 4).merge(at("b", 5)))).isEqualTo(4);
    }

    @Test
    void draftsBeyondTheLimitCostNoWork() {
        List.of("a", "b", "c").forEach(trackId -> prepared.prepare(at(trackId, 5)));

        assertThat(done).hasValue(2);
        assertThat(prepared.take(at("c", 5))).isEqualTo(3);
    }
}
