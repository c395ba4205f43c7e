package dev.whither.it.bench;

import dev.whither.job.feed.Inputs;
import dev.whither.job.fit.Fit;
import dev.whither.job.run.Counts;
import dev.whither.job.settings.Settings;
import dev.whither.job.settings.SettingsSource;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryType;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** What the benchmarks of the whole job share. */
final class Bench {
    /** Tracks in the standard load. */
    static final int FLEET = fleet(2000);

    private Bench() {}

    /** An empty folder inside the temporary one, which {@code it-tests/bench} makes and removes. */
    static Path folder() throws IOException {
        return Files.createTempDirectory("bench");
    }

    /** The {@code vessel} preset with the traffic's ports, and these settings on top. */
    static Settings vessels(String... more) throws IOException {
        return SettingsSource.of(Stream.concat(Stream.of("preset=vessel", Traffic.ports(folder())), Stream.of(more))
                .toArray(String[]::new));
    }

    /** A job that dropped its work would look fast, so each run's counts are checked. The gate may refuse a few fixes. */
    static void requireAccepted(Counts counts, long detections) {
        if (counts.accepted() + counts.rejected() != detections
                || counts.rejected() > detections / 500
                || counts.failedIntents() > 0) {
            throw new IllegalStateException("Expected " + detections + " detections to be used, but got " + counts);
        }
    }

    /** Bytes that a full collection left, without what running threads have claimed since. */
    static long liveHeap() {
        ManagementFactory.getMemoryMXBean().gc();
        return ManagementFactory.getMemoryPoolMXBeans().stream()
                .filter(pool -> pool.getType() == MemoryType.HEAP)
                .mapToLong(pool -> pool.getCollectionUsage().getUsed())
                .sum();
    }

    /** Prints one row of the table. */
    static void row(String work, String format, Object... values) {
        System.out.println("| " + work + " | " + String.format(Locale.ROOT, format, values) + " |");
    }

    /** Rounds of each trial, which {@code -Dbench.rounds} overrides. */
    static int rounds(int usual) {
        return Integer.getInteger("bench.rounds", usual);
    }

    /** Fits a model to an archive under these settings, and returns its path. */
    static Path fit(Path history, List<String> keys) throws Exception {
        Path model = folder().resolve("model");
        SettingsSource source = new SettingsSource(null, Map.of(), List.copyOf(keys));
        Settings settings = source.load();
        new Fit(source, settings, new PrintWriter(Writer.nullWriter()))
                .run(Inputs.resolve(List.of(history), settings.input(), System.err::println), 1, model);
        return model;
    }

    /** A number of tracks, which {@code -Dbench.shrink} divides for a quicker and rougher run. */
    static int fleet(int usual) {
        return usual / Integer.getInteger("bench.shrink", 1);
    }
}
