package dev.whither.operators.intent;

import dev.whither.inference.track.Snapshot;
import dev.whither.operators.Profiles;
import dev.whither.operators.Tally;
import dev.whither.operators.alert.Assessment;
import dev.whither.operators.track.Drafts;
import dev.whither.schemas.Intent;
import java.time.Instant;
import java.util.function.Consumer;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Scores the destinations for the newest snapshot of each window. It emits the intent, and what the alert rules need. */
public final class IntentFunction extends ProcessFunction<Snapshot, Intent> {
    public static final OutputTag<Assessment> ASSESSMENTS =
            new OutputTag<>("assessments", new Assessment.Form().typeInformation());

    private static final long serialVersionUID = 1;
    private static final Logger LOG = LoggerFactory.getLogger(IntentFunction.class);

    private final Profiles profiles;
    private final Places places;
    private transient Assessor assessor;
    private transient Tally tally;

    public IntentFunction(Profiles profiles, Places places) {
        this.profiles = profiles;
        this.places = places;
    }

    @Override
    public void open(OpenContext context) {
        assessor = new Assessor(profiles, places);
        tally = new Tally(getRuntimeContext(), Tally.FAILED_INTENTS);
    }

    @Override
    public void processElement(Snapshot snapshot, Context context, Collector<Intent> out) {
        emit(assessor, snapshot, tally, out, assessment -> context.output(ASSESSMENTS, assessment));
    }

    /** A fault in one track's intent is logged and counted, and the job goes on. */
    static void emit(
            Assessor assessor, Snapshot snapshot, Tally tally, Collector<Intent> out, Consumer<Assessment> toAlerts) {
        if (!assessor.reads(snapshot)) {
            return;
        }
        if (Drafts.isDraft(snapshot)) {
            try {
                assessor.prepared.prepare(Drafts.turned(snapshot));
            } catch (RuntimeException fault) {
                LOG.debug("A draft failed. If its window fails too, that is counted", fault);
            }
            return;
        }
        Assessor.Result result;
        try {
            result = assessor.prepared.take(snapshot);
        } catch (RuntimeException fault) {
            LOG.warn("No intent for track {} at {}", snapshot.trackId(), Instant.ofEpochMilli(snapshot.time()), fault);
            tally.add(Tally.FAILED_INTENTS);
            return;
        }
        if (result.intent() != null) {
            out.collect(result.intent());
        }
        toAlerts.accept(result.assessment());
    }
}
