package dev.whither.it.bench;

import dev.whither.job.kafka.Publisher;
import dev.whither.job.run.Counts;
import dev.whither.schemas.Detection;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * A live job whose tracks come and go, for as many minutes as the argument says, or 20. Each of 200 berths has a new
 * vessel every half hour, and time runs 60 times as fast as the clock. Silent ones are forgotten after two hours, so
 * that any growth is a leak.
 */
public final class SoakBenchmark {
    private static final int FLEET = 200;
    private static final int SPEED = 60;

    /** Reports from each vessel before it falls silent for good. */
    private static final int LIFE = 180;

    private static final int SAMPLES = 40;

    private record Sample(double heap, double checkpoint) {}

    private SoakBenchmark() {}

    public static void main(String[] args) throws Exception {
        long minutes = args.length > 0 ? Long.parseLong(args[0]) : 20;
        long detections = minutes * 60_000 * SPEED * FLEET / Traffic.PERIOD;
        List<Sample> samples = new ArrayList<>();
        try (BrokerProcess broker = new BrokerProcess();
                Publisher publisher = broker.publisher("soak");
                LiveRun run = LiveRun.job(broker.job(
                        "soak",
                        "alerts=[{when: destination}, {when: lost}]",
                        "tracks.resume=1h",
                        "tracks.remember=2h"))) {
            run.await("the job", () -> run.running() && run.lastCheckpoint() != null);
            long start = System.currentTimeMillis();
            for (long i = 0; i < detections; i++) {
                long time = Traffic.time(FLEET, i);
                while (System.currentTimeMillis() < start + (time - Traffic.START) / SPEED) {
                    Thread.sleep(50);
                }
                int berth = (int) (i % FLEET);
                int generation = (int) ((i / FLEET + berth * LIFE / FLEET) / LIFE);
                Detection report = Traffic.report(berth + FLEET * generation, time);
                publisher.send(report.getTrackId(), report);
                if ((i + 1) % (detections / SAMPLES) == 0) {
                    samples.add(new Sample(
                            (double) Bench.liveHeap() / 1e6,
                            (double) run.lastCheckpoint().getStateSize() / 1e3));
                }
            }
            run.await("the last detection", () -> run.counts().read() == detections);
            Counts counts = run.counts();
            Bench.row(
                    "Soak of " + minutes + " minutes",
                    "%,d tracks came, with %,d detections, of which %,d were rejected",
                    counts.tracks(),
                    counts.read(),
                    counts.rejected());
        }
        Bench.row("Its heap, by quarter", "%.1f, %.1f, %.1f and %.1f MB", quarters(samples, Sample::heap));
        Bench.row("Its checkpoints, by quarter", "%.0f, %.0f, %.0f and %.0f kB", quarters(samples, Sample::checkpoint));
    }

    /** The mean of each quarter of the samples. */
    private static Object[] quarters(List<Sample> samples, ToDoubleFunction<Sample> figure) {
        Object[] means = new Object[4];
        for (int quarter = 0; quarter < means.length; quarter++) {
            means[quarter] = samples.subList(quarter * SAMPLES / 4, (quarter + 1) * SAMPLES / 4).stream()
                    .mapToDouble(figure)
                    .average()
                    .orElseThrow();
        }
        return means;
    }
}
