package dev.whither.operators;

import static java.util.Objects.requireNonNull;

import dev.whither.operators.state.StateCache;
import dev.whither.operators.time.KeyClock;
import dev.whither.operators.time.SensorClocks;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.TimerService;
import org.apache.flink.streaming.api.functions.KeyedProcessFunction;
import org.apache.flink.util.Collector;
import org.jspecify.annotations.Nullable;

/**
 * A keyed function that sees each key's records in event-time order, with its deadlines settled between them, alike in
 * a live stream and in a replay.
 *
 * <p>Live, a record's timestamp is its <em>stamp</em>: its own time, or the job's time when it was read if that is
 * later. It waits until the watermark passes its stamp, and deadlines follow the key's own {@link KeyClock}. What is emitted
 * bears the stamp at which it was released, so it is never behind the watermark.
 *
 * <p>In a replay Flink has sorted the records already, but fires timers only after a key's last record, so there each
 * record releases those before it. A replay also finishes one key before it begins the next, and takes no checkpoints, so two fields hold all its state.
 *
 * @param <S> the state, which is dropped when it has no deadline left
 */
public abstract class InTimeOrder<I, O, S> extends KeyedProcessFunction<String, I, O> {
    private static final long serialVersionUID = 1;

    /** The deadline of a state that waits for nothing. */
    protected static final long NEVER = Long.MAX_VALUE;

    /** Records of one key that may wait for the watermark: seven hours' worth at ten a second. */
    private static final int MOST_WAITING = 250_000;

    /** Records of one key that may share a timestamp. */
    private static final int MOST_TOGETHER = 10_000;

    /** A distant deadline's timer is set for the last multiple of this before it, so that few records have to move it. */
    private static final long COARSE_MILLIS = 1 << 18;

    private final boolean sorted;
    private final TypeInformation<I> inputType;
    private final TypeInformation<S> stateType;
    private transient @Nullable StateCache cache;
    private transient StateCache.Lookup<Long, List<I>> waiting;
    private transient ValueState<KeyClock> keyClock;

    /** Where savepoints from before keys had clocks hold the number of records waiting. */
    private transient ValueState<Integer> waitingCount;

    private transient @Nullable SensorClocks sensorClocks;
    private transient ValueState<S> stored;

    private transient @Nullable Moment<I> latest;
    private transient @Nullable S current;

    /** In a replay, the records of the newest timestamp. */
    private record Moment<I>(long time, List<I> records) {}

    /** {@code sorted} says that the job runs in batch mode. */
    protected InTimeOrder(boolean sorted, TypeInformation<I> inputType, TypeInformation<S> stateType) {
        this.sorted = sorted;
        this.inputType = inputType;
        this.stateType = stateType;
    }

    /** Takes all the records of one timestamp, in no particular order, and returns the state after them. */
    protected abstract @Nullable S advance(@Nullable S state, List<I> records, Context context, Collector<O> out);

    /** The next time at which the state must be looked at even if no record comes. */
    protected abstract long deadline(S state);

    /** Deals with every deadline up to {@code time}, and returns the state after that, or null to drop it. */
    protected abstract @Nullable S expire(S state, long time, Context context, Collector<O> out);

    /**
     * Whether a live record is kept though it is older than one which its key has already been given. It then waits for
     * its stamp, and comes in order with the others of its kind.
     */
    protected boolean keepsLate() {
        return false;
    }

    /** Takes such a record if it is not kept. */
    protected void late(I record, Context context, Collector<O> out) {
        throw new IllegalStateException(getClass().getSimpleName() + " must keep late records or take them here");
    }

    /** A live record's own time. Unless this is overridden, records are ordered by their stamps and none is late. */
    protected long time(I record, long stamp) {
        return stamp;
    }

    /** The sensor by whose clock a record is dated, if that should bear on its key's deadlines. */
    protected @Nullable String sensor(I record) {
        return null;
    }

    /** Whether the next deadline is the end of a silence, which a delayed or absent sensor puts off. */
    protected boolean awaitsSilence(S state) {
        return false;
    }

    /** How much longer than its deadline a live state is left alone if no record comes. */
    protected long grace(S state) {
        return 0;
    }

    /** The name of the stored state. */
    protected String stateName() {
        return "state";
    }

    /** For a key without state: takes over what an earlier release stored under another name. */
    protected @Nullable S migrate() throws IOException {
        return null;
    }

    /**
     * Offers to turn away a record that is past a limit on those waiting, and returns whether it did. A function whose
     * input is bounded upstream keeps them all.
     */
    protected boolean turnAway(I record, String reason, Context context, Collector<O> out) {
        return false;
    }

    @Override
    public void open(OpenContext context) {
        RuntimeContext runtime = getRuntimeContext();
        StateCache states = cache == null ? StateCache.none() : cache;
        waiting = states.map(runtime, "waiting", Types.LONG, Types.LIST(inputType));
        waitingCount = runtime.getState(new ValueStateDescriptor<>("waiting-count", Types.INT));
        stored = states.value(runtime, stateName(), stateType);
        keyClock = states.value(runtime, "clock", new KeyClock.Form().typeInformation());
    }

    @Override
    public final void processElement(I record, Context context, Collector<O> out) throws Exception {
        if (sorted) {
            replay(record, context, out);
            return;
        }
        TimerService timers = context.timerService();
        long stamp = Math.max(context.timestamp(), Math.min(timers.currentWatermark(), NEVER - 1) + 1);
        KeyClock clock = clock();
        long time = time(record, stamp);
        long due = Math.max(time, stamp);
        String sensor = sensor(record);
        if (sensor != null) {
            clock.hear(sensor, time, due);
        }
        List<I> together = waiting.get(time);
        if (time < clock.released && !keepsLate()) {
            late(record, context, out);
        } else if (!turnsAway(record, together, clock.waiting, context, out)) {
            if (together == null) {
                together = new ArrayList<>(1);
                timers.registerEventTimeTimer(due);
                if (due > time) {
                    clock.delay(time, due);
                }
            } else if (clock.hasten(time, due)) {
                timers.registerEventTimeTimer(due);
            }
            together.add(record);
            waiting.put(time, together);
            clock.waiting++;
        }
        keyClock.update(clock);
    }

    @Override
    public final void onTimer(long now, OnTimerContext context, Collector<O> out) throws Exception {
        if (sorted) {
            releaseLatest(context, out);
            current = settle(current, NEVER, context, out);
            return;
        }
        TimerService timers = context.timerService();
        long watermark = timers.currentWatermark();
        KeyClock clock = clock();
        S state = stored.value();
        state = state == null ? migrate() : state;
        if (!clock.delays(now) && waiting.get(now) != null) {
            clock.delay(now, now);
        }
        for (long time : clock.takeDue(now, watermark, sensorClocks(), timers::registerEventTimeTimer)) {
            List<I> records = requireNonNull(waiting.get(time));
            waiting.put(time, null);
            clock.waiting -= records.size();
            state = advance(settle(state, time - 1, context, out), records, context, out);
        }
        long next = due(state, clock, now, watermark);
        while (state != null && next <= now) {
            state = expire(state, deadline(state), context, out);
            next = due(state, clock, now, watermark);
        }
        moveTimer(clock, next == NEVER ? KeyClock.NONE : timerFor(next, now), now, timers);
        stored.update(state);
        keyClock.update(state == null && clock.waiting == 0 ? null : clock);
    }

    /** Before {@link #open}, from an operator that flushes the cache at each checkpoint. */
    final void keepStateIn(StateCache cache) {
        this.cache = cache;
    }

    /** Empty unless {@link WithSensorClocks} runs this function. */
    final SensorClocks sensorClocks() {
        if (sensorClocks == null) {
            sensorClocks = new SensorClocks();
        }
        return sensorClocks;
    }

    /** The job's time for the next deadline. None is due while an older record waits, whose release will see to it. */
    private long due(@Nullable S state, KeyClock clock, long now, long watermark) {
        long deadline = state == null ? NEVER : deadline(state);
        if (state == null || deadline == NEVER || clock.delaysBefore(deadline)) {
            return NEVER;
        }
        return awaitsSilence(state)
                ? clock.reachesInSilence(deadline + grace(state), now, watermark, sensorClocks())
                : clock.reaches(deadline + grace(state), now, watermark, sensorClocks());
    }

    private void replay(I record, Context context, Collector<O> out) {
        if (latest == null) {
            context.timerService().registerEventTimeTimer(NEVER);
        }
        if (latest == null || latest.time() != context.timestamp()) {
            releaseLatest(context, out);
            latest = new Moment<>(context.timestamp(), new ArrayList<>(1));
        }
        List<I> together = latest.records();
        if (!turnsAway(record, together, 0, context, out)) {
            together.add(record);
        }
    }

    private void releaseLatest(Context context, Collector<O> out) {
        if (latest != null) {
            current = advance(settle(current, latest.time() - 1, context, out), latest.records(), context, out);
            latest = null;
        }
    }

    private boolean turnsAway(I record, @Nullable List<I> together, int count, Context context, Collector<O> out) {
        String excess = together != null && together.size() >= MOST_TOGETHER
                ? "its track has reached the limit of " + MOST_TOGETHER + " records with one time"
                : count >= MOST_WAITING
                        ? "its track has reached the limit of " + MOST_WAITING + " records waiting for the watermark"
                        : null;
        return excess != null && turnAway(record, excess, context, out);
    }

    /** Leaves one timer for the deadline. It may be an early one, which sets the exact one when it fires. */
    private void moveTimer(KeyClock clock, long wanted, long now, TimerService timers) throws Exception {
        long standing = clock.timer;
        if (standing == wanted) {
            return;
        }
        if (standing > now && waiting.get(standing) == null && !clock.needsTimer(standing)) {
            timers.deleteEventTimeTimer(standing);
        }
        if (wanted != KeyClock.NONE) {
            timers.registerEventTimeTimer(wanted);
        }
        clock.timer = wanted;
    }

    private static long timerFor(long deadline, long now) {
        long coarse = deadline - Math.floorMod(deadline, COARSE_MILLIS);
        return coarse > now ? coarse : deadline;
    }

    private @Nullable S settle(@Nullable S state, long time, Context context, Collector<O> out) {
        S settled = state;
        while (settled != null && deadline(settled) <= time) {
            settled = expire(settled, deadline(settled), context, out);
        }
        return settled;
    }

    private KeyClock clock() throws IOException {
        KeyClock clock = keyClock.value();
        if (clock == null) {
            clock = new KeyClock();
            clock.waiting = Objects.requireNonNullElse(waitingCount.value(), 0);
            waitingCount.clear();
        }
        return clock;
    }
}
