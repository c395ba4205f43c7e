package dev.whither.job.kafka;

import dev.whither.operators.time.KeyClock;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * How far time has come in one partition, and the stamp of each of its detections. The clock errs on the early side, so
 * that no sensor can hurry it past another's detections that have yet to be read. Times are in milliseconds since 1970.
 */
final class PartitionClock {
    /** Time before anything is known. */
    static final long UNKNOWN = Long.MIN_VALUE;

    /** The furthest that the clock stays behind most detections, which bounds what waits in state during a backlog. */
    private static final long MOST_CAUTION = KeyClock.MOST_SKEW;

    /** Detections of a block that must agree on a jump ahead before it becomes the {@link #front}, unless the wall clock does. */
    private static final int WITNESSES = 3;

    /** Detections in a row that must agree on a jump ahead before the clock itself makes it. */
    private static final int BLOCK = 64;

    /** Detections for which one that came far behind the rest keeps the clock cautious. */
    private static final int CAUTIOUS_FOR = 16 * BLOCK;

    private static final long SMALLEST_STEP = 1000;

    /** A time that the clock is to show once the wall clock shows {@code at}. */
    private record Move(long to, long at) {}

    private final long outOfOrder;
    private final long idle;
    private final Deque<Move> moves = new ArrayDeque<>();
    private final long[] block = new long[BLOCK];
    private long count;
    private long time = UNKNOWN;
    private long front = UNKNOWN;
    private long caution;
    private long cautiousUntil;

    /** When a detection was last stamped with its own time, by the wall clock. */
    private long onTimeAt = UNKNOWN;

    /** {@code idle} is how long another partition may take to deliver what was sent along with one of this one's detections. */
    PartitionClock(long outOfOrder, long idle) {
        this.outOfOrder = outOfOrder;
        this.idle = idle;
    }

    /**
     * Takes a detection's time and returns its stamp. That is the same time, unless the watermark may have passed it. Then
     * it is the furthest that the job has come, so that the detection still waits for those sent before it.
     */
    long stamp(long dated, long jobFront, long now) {
        block[(int) (count++ % BLOCK)] = dated;

        long reached = reached();
        boolean behind = reached != UNKNOWN && dated < reached - outOfOrder;
        if (behind) {
            caution = Math.min(MOST_CAUTION, Math.max(count < cautiousUntil ? caution : 0, reached - dated));
            cautiousUntil = count + CAUTIOUS_FOR;
        } else {
            onTimeAt = now;
        }
        long stamp = behind ? Math.max(reached, Math.max(front, jobFront)) : dated;
        boolean cautious = count < cautiousUntil;
        if (!cautious && time != UNKNOWN && isStep(time, dated)) {
            moveTo(Math.min(dated, now));
            front = Math.max(front, Math.min(dated, now));
        }
        if (dated > front) {
            front = Math.max(
                    front, Math.min(Math.abs(dated - now) <= KeyClock.VOUCHED ? dated : witnessed(dated), now));
        }
        if (count % BLOCK == 0) {
            moveTo(Math.min(cautiousTime(cautious ? caution : 0), now));
        }
        return stamp;
    }

    /**
     * Takes a time that the partition is known to have reached. Stamps go by it at once. A leap would release the detections
     * just read, so the clock itself waits until those sent with them have had time to come through other partitions.
     */
    void follow(long jobTime) {
        long reached = reached();
        if (jobTime > reached) {
            moves.addLast(
                    new Move(jobTime, reached != UNKNOWN && isStep(reached, jobTime) ? UNKNOWN : onTimeAt + idle));
        }
    }

    /** Makes the moves that are due by the wall clock's {@code now}, and returns the clock's time. */
    long time(long now) {
        while (!moves.isEmpty() && moves.getFirst().at() <= now) {
            moveTo(moves.removeFirst().to());
        }
        return time;
    }

    /** The furthest that its detections have believably come. In a {@code quiet} partition no more witnesses will come. */
    long front(boolean quiet, long now) {
        return quiet && count > 0 && count < WITNESSES ? Math.min(earliestOfLast((int) count), now) : front;
    }

    private void moveTo(long later) {
        time = Math.max(time, later);
    }

    private long reached() {
        return moves.isEmpty() ? time : Math.max(time, moves.getLast().to());
    }

    private boolean isStep(long from, long to) {
        return to <= from + Math.max(outOfOrder, SMALLEST_STEP);
    }

    /** The latest time, up to {@code dated}, that enough recent detections have reached. Delayed ones may lie between them. */
    private long witnessed(long dated) {
        long[] latest = new long[WITNESSES];
        Arrays.fill(latest, UNKNOWN);
        for (int i = 0; i < Math.min(count, BLOCK); i++) {
            if (block[i] > latest[0]) {
                latest[0] = block[i];
                Arrays.sort(latest);
            }
        }
        return Math.min(dated, latest[0]);
    }

    /** Before the block's earliest detection, unless that is far behind its upper quartile. */
    private long cautiousTime(long margin) {
        long earliest = earliestOfLast(BLOCK) - margin;
        if (Arrays.stream(block).max().orElseThrow() - earliest <= MOST_CAUTION) {
            return earliest;
        }
        long[] sorted = block.clone();
        Arrays.sort(sorted);
        return Math.max(earliest, sorted[BLOCK * 3 / 4] - MOST_CAUTION);
    }

    private long earliestOfLast(int detections) {
        long earliest = Long.MAX_VALUE;
        for (long i = count - detections; i < count; i++) {
            earliest = Math.min(earliest, block[(int) (i % BLOCK)]);
        }
        return earliest;
    }
}
