package dev.whither.operators.time;

import dev.whither.operators.state.Codec;
import dev.whither.operators.state.Wire;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.LongConsumer;

/**
 * One key's own time in a live job. A record has a time, by its sensor's clock, and a stamp, which is the job's time when
 * it was read; its lag is the difference. The key's time is the watermark less its own lag.
 */
public final class KeyClock {
    /** Stands for a time that is not set. */
    public static final long NONE = Long.MIN_VALUE;

    /** The most by which a clock may be fast. A sensor further behind another than this is delayed, and not waited for. */
    public static final long MOST_SKEW = Duration.ofMinutes(10).toMillis();

    private static final int MOST_SENSORS = 6;

    /** While the watermark is this near to the wall clock, a record that it has passed cannot be from a fast clock. */
    public static final long VOUCHED = Duration.ofSeconds(30).toMillis();

    /** Bounds on the time before a sensor's clock is looked at again. */
    private static final long SOONEST_LOOK = 20;

    private static final long OUTAGE_LOOK = 1000;
    private static final long LATEST_LOOK = 30_000;

    /** A sensor that feeds this key, with the time and lag of its latest record. */
    private record Source(String sensor, long time, long lag) {}

    /** The least recently heard first. */
    private final List<Source> sources = new ArrayList<>(1);

    /** When each waiting time is due, for those that are not due at that very time. Most keys have none, and share one empty map. */
    private NavigableMap<Long, Long> delayed = Collections.emptyNavigableMap();

    /** The lag with which the newest record was released. */
    private long lag;

    /** The time of the newest record that was released. */
    public long released = NONE;

    /** The timer that stands for the next deadline. */
    public long timer = NONE;

    /** How many records wait. */
    public int waiting;

    /** If the sensor has caught up with the key, what it sent from behind is due with this record, which must not pass it. */
    public void hear(String sensor, long time, long stamp) {
        for (Source source : sources) {
            if (source.time < released && released <= time && source.sensor.equals(sensor)) {
                hasten(source.time, time);
            }
        }
        sources.removeIf(source ->
                source.sensor.equals(sensor) || stamp - (source.time + source.lag) > 2 * SensorClocks.PATIENCE);
        if (sources.size() == MOST_SENSORS) {
            sources.remove(0);
        }
        sources.add(new Source(sensor, time, stamp - time));
    }

    /** Notes that the records of {@code time} are due at {@code due}, unless they are due sooner already. */
    public void delay(long time, long due) {
        if (delayed.isEmpty()) {
            delayed = new TreeMap<>();
        }
        delayed.merge(time, due, Math::min);
    }

    /** Brings the records of {@code time} forward to {@code due} if they were delayed past it, and returns whether they were. */
    public boolean hasten(long time, long due) {
        boolean sooner = due < delayed.getOrDefault(time, NONE);
        if (sooner) {
            delayed.put(time, due);
        }
        return sooner;
    }

    /** Whether the records of some time rely on a timer at {@code due}. */
    public boolean needsTimer(long due) {
        return delayed.containsValue(due);
    }

    public boolean delays(long time) {
        return delayed.containsKey(time);
    }

    /** Whether a record no later than {@code time} is waiting past its own time. */
    public boolean delaysBefore(long time) {
        return !delayed.isEmpty() && delayed.firstKey() <= time;
    }

    /**
     * Takes out the times whose records are now to be released, in order. A record that is due brings all older ones with
     * it. One that is ahead of another of the key's sensors stays, so that a fast clock cannot make that sensor late. Those
     * that the key has passed already are brought only by each other, so that they too have time to be put in order.
     *
     * @param lookAgain is told when a timer must fire for those that stay
     */
    public List<Long> takeDue(long now, long watermark, SensorClocks clocks, LongConsumer lookAgain) {
        List<Long> times = new ArrayList<>();
        if (!delayed.isEmpty() && delayed.firstKey() < released) {
            take(delayed.headMap(newestDue(delayed.headMap(released, false), now), true), times);
        }
        long newest = newestDue(delayed, now);
        if (newest == NONE) {
            return times;
        }
        long limit = watermark == Long.MAX_VALUE ? newest : slowestPeer(newest, watermark, clocks);
        if (limit < newest) {
            long again = watermark + look(newest - limit, SOONEST_LOOK);
            delayed.tailMap(limit, false).replaceAll((time, due) -> due <= now ? again : due);
            lookAgain.accept(again);
        }
        Long last = delayed.floorKey(limit);
        if (last != null && last >= released) {
            take(delayed.subMap(released, true, last, true), times);
            released = last;
            lag = now - released;
        }
        if (delayed.isEmpty()) {
            delayed = Collections.emptyNavigableMap();
        }
        return times;
    }

    private static long newestDue(Map<Long, Long> dues, long now) {
        long newest = NONE;
        for (Map.Entry<Long, Long> entry : dues.entrySet()) {
            newest = entry.getValue() <= now ? entry.getKey() : newest;
        }
        return newest;
    }

    private static void take(Map<Long, Long> dues, List<Long> times) {
        times.addAll(dues.keySet());
        dues.clear();
    }

    /** The job's time at which the key's own reaches a deadline such as a window's end, or at which to ask again. */
    public long reaches(long deadline, long now, long watermark, SensorClocks clocks) {
        long due = deadline + lag;
        if (due > now || sources.isEmpty() || watermark == Long.MAX_VALUE) {
            return due;
        }
        String sensor = newestSource().sensor;
        long reading = clocks.reading(sensor);
        // The watermark leaps when a prompter sensor appears, so it counts only if the key's own sensor agrees.
        return reading >= deadline || (lag == 0 && clocks.wasOnTimeAfter(sensor, deadline))
                ? due
                : watermark + look(deadline - reading, SOONEST_LOOK);
    }

    /** As {@link #reaches}, for the end of a silence. That also waits for the key's delayed sensors, and through outages. */
    public long reachesInSilence(long deadline, long now, long watermark, SensorClocks clocks) {
        long due = deadline + lag;
        for (Source source : sources) {
            if (source.lag > 0) {
                long worst = Math.min(clocks.worstLag(source.sensor), source.lag + SensorClocks.PATIENCE);
                due = Math.max(due, deadline + Math.max(source.lag, worst));
            }
        }
        if (due > now || watermark == Long.MAX_VALUE || now - due >= SensorClocks.PATIENCE) {
            return due;
        }
        for (Source source : sources) {
            if (source.lag > 0 || source.equals(newestSource())) {
                long reading = clocks.reading(source.sensor);
                if (source.lag == 0 && clocks.wasOnTimeAfter(source.sensor, deadline)) {
                    continue;
                }
                if (reading < deadline || clocks.isOutBefore(source.sensor, deadline)) {
                    return watermark + look(deadline - reading, OUTAGE_LOOK);
                }
            }
        }
        return due;
    }

    /** {@code time}, or the clock of a sensor of this key that is still reporting and a little behind it. */
    private long slowestPeer(long time, long watermark, SensorClocks clocks) {
        if (sources.size() < 2 || Math.abs(clocks.wall() - watermark) <= VOUCHED) {
            return time;
        }
        long slowest = time;
        for (Source source : sources) {
            long reading = clocks.reading(source.sensor);
            if (reading < slowest
                    && time - reading <= MOST_SKEW
                    && !clocks.isSilent(source.sensor)
                    && !clocks.wasOnTimeAfter(source.sensor, time)) {
                slowest = reading;
            }
        }
        return slowest;
    }

    private Source newestSource() {
        return Collections.max(sources, Comparator.comparingLong(Source::time));
    }

    private static long look(long shortfall, long soonest) {
        return Math.max(soonest, Math.min(shortfall, LATEST_LOOK));
    }

    /** The stored form. */
    public static final class Form implements Codec<KeyClock> {
        private static final long serialVersionUID = 1;

        @Override
        public Class<KeyClock> type() {
            return KeyClock.class;
        }

        @Override
        public int version() {
            return 1;
        }

        @Override
        public void write(KeyClock clock, DataOutput out) throws IOException {
            out.writeLong(clock.lag);
            out.writeLong(clock.released);
            out.writeLong(clock.timer);
            out.writeInt(clock.waiting);
            out.writeByte(clock.sources.size());
            for (Source source : clock.sources) {
                Wire.write(source.sensor, out);
                out.writeLong(source.time);
                out.writeLong(source.lag);
            }
            out.writeInt(clock.delayed.size());
            for (Map.Entry<Long, Long> entry : clock.delayed.entrySet()) {
                out.writeLong(entry.getKey());
                out.writeLong(entry.getValue());
            }
        }

        @Override
        public KeyClock read(int version, DataInput in) throws IOException {
            KeyClock clock = new KeyClock();
            clock.lag = in.readLong();
            clock.released = in.readLong();
            clock.timer = in.readLong();
            clock.waiting = in.readInt();
            for (int left = in.readByte(); left > 0; left--) {
                clock.sources.add(new Source(Wire.commonText(in), in.readLong(), in.readLong()));
            }
            for (int left = in.readInt(); left > 0; left--) {
                clock.delay(in.readLong(), in.readLong());
            }
            return clock;
        }

        @Override
        public KeyClock copy(KeyClock clock) {
            KeyClock copy = new KeyClock();
            copy.lag = clock.lag;
            copy.released = clock.released;
            copy.timer = clock.timer;
            copy.waiting = clock.waiting;
            copy.sources.addAll(clock.sources);
            clock.delayed.forEach(copy::delay);
            return copy;
        }
    }
}
