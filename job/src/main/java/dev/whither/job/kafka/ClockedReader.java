package dev.whither.job.kafka;

import dev.whither.job.settings.KafkaSettings;
import dev.whither.operators.input.Entry;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.connector.source.ReaderOutput;
import org.apache.flink.api.connector.source.SourceEvent;
import org.apache.flink.api.connector.source.SourceReader;
import org.apache.flink.api.connector.source.SourceReaderContext;
import org.apache.flink.connector.kafka.source.split.KafkaPartitionSplit;
import org.apache.flink.core.io.InputStatus;
import org.apache.kafka.common.TopicPartition;

/**
 * Kafka's own reader, with a watermark for each partition. One with records waiting goes by its own detections. Once it
 * has been read to where the broker said that it ended, it moves on to the time that the whole job had then.
 */
final class ClockedReader extends ForwardingReader<Polled, Entry> {
    private static final long ROUND_MILLIS = 100;

    /** While records flow their own times move the watermarks this often, since every window waits for that. */
    private static final long ADVANCE_MILLIS = 10;

    /** One question to the broker: when it was asked, the job's time by then, the silent partitions' offsets, and the ends to come. */
    private record Round(
            long askedAt,
            ClockedEnumerator.JobTime jobTime,
            Map<TopicPartition, Long> silent,
            CompletableFuture<Map<TopicPartition, Long>> answer) {}

    private final SourceReaderContext context;
    private final KafkaSettings kafka;
    private final long outOfOrder;
    private final BacklogProbe probe;
    private final ScheduledExecutorService prober = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "whither-backlog-probe");
        thread.setDaemon(true);
        return thread;
    });
    private final ClockedOutputs outputs;
    private ClockedEnumerator.JobTime jobTime = ClockedEnumerator.JobTime.UNKNOWN;
    private Round round = new Round(0, jobTime, Map.of(), CompletableFuture.completedFuture(Map.of()));
    private long advancedAt;

    ClockedReader(
            SourceReader<Polled, KafkaPartitionSplit> reader,
            SourceReaderContext context,
            KafkaSettings kafka,
            long outOfOrder) {
        super(reader, kafka.input());
        this.context = context;
        this.kafka = kafka;
        this.outOfOrder = outOfOrder;
        probe = new BacklogProbe(kafka);
        outputs = new ClockedOutputs(outOfOrder, kafka.idle(), new SensorMetrics(context.metricGroup()));
    }

    @Override
    public InputStatus pollNext(ReaderOutput<Entry> output) throws Exception {
        outputs.attach(output);
        if (round.answer().isDone()) {
            finishRound(output);
            startRound();
        }
        InputStatus status = reader.pollNext(outputs);
        long now = System.currentTimeMillis();
        if (Math.abs(now - advancedAt) >= ADVANCE_MILLIS) {
            advancedAt = now;
            outputs.partitions().forEach(partition -> partition.emitWatermark(now));
        }
        return status;
    }

    @Override
    public CompletableFuture<Void> isAvailable() {
        return CompletableFuture.anyOf(reader.isAvailable(), round.answer()).handle((ready, failure) -> null);
    }

    @Override
    public void handleSourceEvents(SourceEvent event) {
        if (event instanceof ClockedEnumerator.JobTime time) {
            jobTime = time;
            outputs.jobTime = time.time();
        } else {
            reader.handleSourceEvents(event);
        }
    }

    @Override
    public void addSplits(List<KafkaPartitionSplit> splits) {
        for (KafkaPartitionSplit split : splits) {
            if (kafka.input().contains(split.getTopic())) {
                outputs.add(split);
            } else {
                outputs.drop(split);
            }
        }
        super.addSplits(splits);
    }

    /** The probe must be gone before Flink closes the class loader that it runs in. */
    @Override
    public void close() throws Exception {
        try (reader) {
            prober.execute(probe::close);
            prober.shutdown();
            if (!prober.awaitTermination(10, TimeUnit.SECONDS)) {
                prober.shutdownNow();
            }
        }
    }

    /** The job's time is the one from before the question, so no record older than it can have come unseen. */
    private void finishRound(ReaderOutput<Entry> output) {
        Map<TopicPartition, Long> ends = round.answer().join();
        long now = System.currentTimeMillis();
        long front = PartitionClock.UNKNOWN;
        boolean allCurrent = true;
        boolean allQuiet = true;
        for (ClockedOutputs.Partition partition : outputs.partitions()) {
            Long end = ends.get(partition.id);
            boolean quiet = end != null
                    && end <= partition.next
                    && Objects.equals(round.silent().get(partition.id), partition.next);
            if (end != null) {
                partition.mark(
                        end, quiet ? round.jobTime().time() : round.jobTime().settled(), round.askedAt());
            }
            partition.emitWatermark(now);
            front = Math.max(front, partition.clock.front(quiet, now));
            allCurrent &= partition.isCurrent(now);
            allQuiet &= quiet;
        }
        if (outputs.partitions().isEmpty() && jobTime.time() != PartitionClock.UNKNOWN) {
            output.emitWatermark(new Watermark(jobTime.time() - outOfOrder - 1));
        }
        context.sendSourceEventToCoordinator(new ClockedEnumerator.Report(front, outputs.heard, allCurrent, allQuiet));
        outputs.heard = false;
    }

    private void startRound() {
        long now = System.currentTimeMillis();
        Set<TopicPartition> all = new HashSet<>();
        Map<TopicPartition, Long> silent = new HashMap<>();
        for (ClockedOutputs.Partition partition : outputs.partitions()) {
            all.add(partition.id);
            if (now - partition.heardAt >= kafka.idle()) {
                silent.put(partition.id, partition.next);
            }
        }
        round = new Round(now, jobTime, silent, CompletableFuture.supplyAsync(() -> probe.ends(all, silent), task -> {
            var unused = prober.schedule(task, ROUND_MILLIS, TimeUnit.MILLISECONDS);
        }));
    }
}
