package dev.whither.operators.associate;

import dev.whither.inference.association.Area;
import dev.whither.inference.association.Associator;
import dev.whither.inference.association.join.Ids;
import dev.whither.operators.InTimeOrder;
import dev.whither.operators.Profiles;
import dev.whither.operators.Tally;
import dev.whither.operators.input.Reading;
import dev.whither.operators.time.SensorClocks;
import dev.whither.schemas.Join;
import java.util.List;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.formats.avro.typeutils.AvroTypeInfo;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes each area's detections in time order, and passes them on under their targets' IDs. */
public final class AssociateFunction extends InTimeOrder<Reading, Reading, AreaState> {
    public static final OutputTag<Join> JOINS = new OutputTag<>("joins", new AvroTypeInfo<>(Join.class));

    private static final long serialVersionUID = 1;
    private static final Logger LOG = LoggerFactory.getLogger(AssociateFunction.class);

    private final Profiles profiles;
    private transient Associator<Reading> associator;
    private transient Tally tally;
    private transient Biases biases;

    /** {@code sorted} says that the job runs in batch mode, where each timestamp must be the end of its slice. */
    public AssociateFunction(Profiles profiles, boolean sorted) {
        super(sorted, new Reading.Form().typeInformation(), new AreaState.Form().typeInformation());
        this.profiles = profiles;
    }

    @Override
    public void open(OpenContext context) {
        super.open(context);
        associator = new Associator<>(profiles.areas(), Reading::observation, profiles::sensorOf);
        tally = new Tally(
                getRuntimeContext(),
                Tally.withRejections(
                        "late mixed-forms too-many filter-fault",
                        Tally.SKIPPED,
                        Tally.RESTARTS,
                        Tally.JOINS,
                        Tally.SPLITS,
                        Tally.CLUTTER,
                        Tally.FALLBACKS,
                        Tally.BEYOND_REACH));
        biases = new Biases(getRuntimeContext());
    }

    /** Results are gathered first and emitted after, so that a fault downstream is never taken for this area's. */
    @Override
    protected @Nullable AreaState advance(
            @Nullable AreaState stored, List<Reading> readings, Context context, Collector<Reading> out) {
        List<Reading> ordered = Reading.inOrder(readings, () -> tally.add(Tally.SKIPPED));
        Area<Reading> area = stored == null ? null : stored.area();
        int held = area == null ? 0 : area.held();
        AreaOutput output = new AreaOutput();
        try {
            area = associator.advance(area, ordered, output);
        } catch (RuntimeException fault) {
            LOG.warn("Restarting the association of an area after a fault", fault);
            tally.add(Tally.RESTARTS);
            area = null;
            output = new AreaOutput();
            output.skipped(held);
            for (Reading reading : ordered) {
                bypass(reading, "filter-fault", "association failed, and its area starts again: " + fault, output);
            }
        }
        output.emit(context, out, tally, biases);
        return area == null ? null : new AreaState(area);
    }

    /** Live too, a slice is taken whole, and by its detections' own times however far the job's time has run ahead. */
    @Override
    protected long time(Reading reading, long stamp) {
        return Associator.sliceEnd(reading.observation().time());
    }

    @Override
    protected String sensor(Reading reading) {
        return reading.observation().sensorId();
    }

    /** No sensor may make another's detections late here. */
    @Override
    protected boolean keepsLate() {
        return true;
    }

    @Override
    protected long deadline(AreaState state) {
        return associator.deadline(state.area());
    }

    /** A deadline only clears up, so it can wait in case the job's time has leapt past detections that are yet to come. */
    @Override
    protected long grace(AreaState state) {
        return SensorClocks.PATIENCE;
    }

    @Override
    protected @Nullable AreaState expire(AreaState state, long time, Context context, Collector<Reading> out) {
        AreaOutput output = new AreaOutput();
        Area<Reading> left = associator.expire(state.area(), time, output);
        output.emit(context, out, tally, biases);
        return left == null ? null : state;
    }

    @Override
    protected boolean turnAway(Reading reading, String reason, Context context, Collector<Reading> out) {
        AreaOutput output = new AreaOutput();
        bypass(reading, "too-many", reason.replace("its track", "its area"), output);
        output.emit(context, out, tally, biases);
        return true;
    }

    /** A detection with a shared ID needs no association to reach its track. */
    private void bypass(Reading reading, String code, String reason, AreaOutput output) {
        if (profiles.areas().ids(reading.observation().sensorId()) == Ids.SHARED) {
            output.named(reading, reading.observation(), null);
        } else {
            output.refused(reading, code, reason);
        }
    }
}
