package dev.whither.job.kafka;

import static java.util.Objects.requireNonNull;

import dev.whither.operators.input.Entry;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.connector.source.ReaderOutput;
import org.apache.flink.api.connector.source.SourceOutput;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** Stands between Kafka's reader and Flink, stamping each entry and noting each partition's progress. */
final class ClockedOutputs extends NoWatermarks implements ReaderOutput<Polled> {
    /** All that a partition held at some moment lies before {@code end}, so once that is read it has reached {@code jobTime}. */
    private record Mark(long end, long jobTime, long askedAt) {}

    /** A partition that has not been read to its end for this long has a backlog. */
    private static final long CURRENT_MILLIS = 2000;

    /** One partition's output. */
    final class Partition extends NoWatermarks {
        final TopicPartition id;
        final PartitionClock clock = new PartitionClock(outOfOrder, idle);
        private final String splitId;

        /** The offset to be read next. */
        long next;

        /** When the last record was read, by the wall clock. */
        long heardAt = System.currentTimeMillis();

        /** When the partition was last known to have been read to its end, by the wall clock. */
        private long currentAt;

        private @Nullable Mark mark;
        private @Nullable SourceOutput<Entry> own;

        Partition(KafkaPartitionSplit split) {
            id = split.getTopicPartition();
            splitId = split.splitId();
            next = split.getStartingOffset();
        }

        @Override
        public void collect(Polled polled) {
            next = polled.offset() + 1;
            heardAt = System.currentTimeMillis();
            heard = true;
            long time = polled.entry().time();
            if (time != PartitionClock.UNKNOWN) {
                // A message's own timestamp is often set by the sensor's clock, so it serves only where ours cannot.
                metrics.hear(
                        polled.entry(),
                        id.topic(),
                        isCurrent(heardAt) || polled.sent() < 0 ? heardAt : polled.sent(),
                        heardAt);
            }
            output().collect(
                            polled.entry(),
                            time == PartitionClock.UNKNOWN ? time : clock.stamp(time, jobTime, heardAt));
        }

        /** Takes where the partition ended when the job's time was as given. A mark not yet reached stays. */
        void mark(long end, long time, long askedAt) {
            if (mark == null || next >= end) {
                mark = new Mark(end, time, askedAt);
            }
        }

        boolean isCurrent(long now) {
            return now - currentAt < CURRENT_MILLIS;
        }

        void emitWatermark(long now) {
            if (mark != null && next >= mark.end()) {
                clock.follow(mark.jobTime());
                currentAt = mark.askedAt();
                mark = null;
            }
            long time = clock.time(now);
            if (time != PartitionClock.UNKNOWN) {
                output().emitWatermark(new Watermark(time - outOfOrder - 1));
            }
        }

        private SourceOutput<Entry> output() {
            if (own == null) {
                own = requireNonNull(flink).createOutputForSplit(splitId);
            }
            return own;
        }
    }

    /** The job's time, as last heard. */
    long jobTime = PartitionClock.UNKNOWN;

    /** Whether anything has been read since this was cleared. */
    boolean heard;

    private final long outOfOrder;
    private final long idle;
    private final SensorMetrics metrics;
    private final List<String> dropped = new ArrayList<>();
    private final Map<String, Partition> partitions = new HashMap<>();
    private @Nullable ReaderOutput<Entry> flink;

    ClockedOutputs(long outOfOrder, long idle, SensorMetrics metrics) {
        this.metrics = metrics;
        this.outOfOrder = outOfOrder;
        this.idle = idle;
    }

    void attach(ReaderOutput<Entry> output) {
        flink = output;
        if (!dropped.isEmpty()) {
            dropped.forEach(output::releaseOutputForSplit);
            dropped.clear();
        }
    }

    /** Flink makes an output for every restored split, which would hold the watermark back for good. */
    void drop(KafkaPartitionSplit split) {
        dropped.add(split.splitId());
    }

    void add(KafkaPartitionSplit split) {
        partitions.put(split.splitId(), new Partition(split));
    }

    Collection<Partition> partitions() {
        return partitions.values();
    }

    @Override
    public SourceOutput<Polled> createOutputForSplit(String splitId) {
        return requireNonNull(partitions.get(splitId));
    }

    @Override
    public void releaseOutputForSplit(String splitId) {
        partitions.remove(splitId);
        requireNonNull(flink).releaseOutputForSplit(splitId);
    }

    @Override
    public void collect(Polled polled) {
        throw new IllegalStateException("Kafka's reader emits through the outputs of its splits");
    }
}
