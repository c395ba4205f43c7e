package dev.whither.job.cli;

import dev.whither.job.feed.decode.Input;
import dev.whither.job.run.Replay;
import dev.whither.job.settings.Settings;
import dev.whither.job.sink.OutputFolder;
import dev.whither.job.sink.Results;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicLong;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code whither smooth}. */
@Command(
        name = "smooth",
        description = "Replays an archive, and also estimates each moment from its whole track, into smoothed/.",
        sortOptions = false)
final class SmoothCommand implements Callable<Integer> {
    /** Targets in frames have no detections to go back over, so their particles smooth them, with this lag. */
    private static final int FRAMES_LAG = 20;

    @Spec
    private CommandSpec spec;

    @Mixin
    private SettingsOptions options;

    @Mixin
    private InputOptions input;

    @Option(names = "--out", paramLabel = "DIR", description = "Where the results go. Default: whither-out.")
    private Path out = Path.of("whither-out");

    @Override
    public Integer call() throws Exception {
        Settings settings = options.source().load();
        if (settings.frames().filter().lag() == 0) {
            settings = options.source().with("frames.lag=" + FRAMES_LAG).load();
        }
        int parallelism = input.parallelism();
        PrintWriter terminal = spec.commandLine().getOut();
        List<Input> inputs = input.resolve(settings, spec.commandLine().getErr());
        try (OutputFolder folder = OutputFolder.claim(out, InputOptions.files(inputs), terminal::println)) {
            Log.to(folder.path().resolve("flink.log"));
            RunCommand.finish(Replay.smooth(inputs, settings, folder.path(), parallelism), inputs, settings, terminal);
            long smoothed = count("smoothed");
            terminal.printf(Locale.ROOT, "Smoothed estimates: %,d, in %s.%n", smoothed, out.resolve("smoothed"));
            if (smoothed < count("estimates")) {
                terminal.println(
                        "Some estimates have no smoothed one: hindsight ruled out a faint target, or flink.log names a fault.");
            }
        }
        return 0;
    }

    private long count(String stream) {
        AtomicLong records = new AtomicLong();
        Results.skim(out, stream, record -> records.incrementAndGet());
        return records.get();
    }
}
