package dev.whither.it.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.commons.io.file.PathUtils;

/** {@code whither run} on the standard load and on drones, beside another build of Whither. Each has a JVM of its own, and they take turns. */
public final class ReleaseBenchmark {
    private ReleaseBenchmark() {}

    /** The argument is the other build's {@code whither.jar}. */
    public static void main(String[] args) throws Exception {
        String ownClasses = Path.of(Commands.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI())
                .toString();
        Process other = start(args[0] + File.pathSeparator + ownClasses);
        Process own = start(System.getProperty("java.class.path"));
        try {
            compare(
                    "The standard load",
                    Load.standard(),
                    List.of("preset=vessel", Traffic.ports(Bench.folder())),
                    other,
                    own);
            compare("Drones, with 512 particles", DroneTraffic.load(), DroneTraffic.SETTINGS, other, own);
        } finally {
            other.destroy();
            own.destroy();
        }
    }

    private static void compare(String work, Load load, List<String> settings, Process other, Process own)
            throws Exception {
        double[] rates = Load.rates(
                Bench.rounds(5),
                new Load.Side(load, replays -> run(other, settings, replays)),
                new Load.Side(load, replays -> run(own, settings, replays)));
        Bench.row(
                work + ", beside the other build",
                "%,.0f detections a CPU-second beside %,.0f: %.2f times as fast",
                rates[1],
                rates[0],
                rates[1] / rates[0]);
    }

    private static Process start(String classPath) throws IOException {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("-cp", classPath, Commands.class.getName()));
        return new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
    }

    private static Cost run(Process build, List<String> settings, Replays replays) throws IOException {
        Path out = Bench.folder();
        Cost start = Cost.now();
        Writer commands = build.outputWriter(UTF_8);
        commands.write(String.join(
                        "\t",
                        "run",
                        "--set",
                        String.join("\t--set\t", settings),
                        "--set",
                        "report=false",
                        "--parallelism",
                        "1",
                        "--input",
                        replays.archive().toString(),
                        "--out",
                        out.toString())
                + "\n");
        commands.flush();
        double cpu = Double.parseDouble(
                Objects.requireNonNull(build.inputReader(UTF_8).readLine(), "The command failed"));
        PathUtils.deleteDirectory(out);
        return new Cost(cpu, Cost.since(start).wall());
    }
}
