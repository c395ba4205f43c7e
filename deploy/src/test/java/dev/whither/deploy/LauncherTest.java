package dev.whither.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The launcher as it lies in the distribution, with a {@code java} that prints what it was given. */
class LauncherTest {
    @TempDir
    private Path folder;

    @BeforeEach
    void layOut() throws IOException {
        Files.copy(Path.of("../whither"), folder.resolve("whither"));
        Path java = Files.createDirectory(folder.resolve("bin")).resolve("java");
        assertThat(Files.writeString(java, "#!/bin/sh\necho \"$@\"\n").toFile().setExecutable(true))
                .isTrue();
        Files.write(folder.resolve("small.csv"), new byte[100_000]);
        Files.write(folder.resolve("small.csv.gz"), new byte[100]);
        Files.writeString(folder.resolve("site.yaml"), "filter: {type: leader}\n");
    }

    @ParameterizedTest
    @CsvSource({
        "run --input small.csv --out there, true, false, false",
        "run --input=small.csv --preset drone, true, false, false",
        "run --input small.csv small.csv, false, false, true",
        "run --input small.csv.gz, false, false, true",
        "run --input missing.csv, false, false, true",
        "run --destinations small.csv, false, false, false",
        "fit --input small.csv, false, false, true",
        "run --input small.csv.gz --preset drone, false, true, true",
        "run --config site.yaml, false, true, false"
    })
    void javaIsSetUpForTheSizeOfTheWork(String words, boolean quick, boolean vectors, boolean finite) throws Exception {
        ProcessBuilder builder =
                new ProcessBuilder("bash", "whither").directory(folder.toFile()).redirectErrorStream(true);
        builder.command().addAll(List.of(words.split(" ")));
        builder.environment()
                .putAll(Map.of(
                        "JAVA_HOME", folder.toString(), "WHITHER_SHARE_CLASSES", "false", "WHITHER_JAVA_OPTS", ""));

        String given = new String(builder.start().getInputStream().readAllBytes(), UTF_8).strip();

        assertThat(given).endsWith("whither.jar " + words);
        assertThat(given.contains("TieredStopAtLevel=1")).as(given).isEqualTo(quick);
        assertThat(given.contains("jdk.incubator.vector")).as(given).isEqualTo(vectors);
        assertThat(given.contains("FreqInlineSize")).as(given).isEqualTo(finite);
    }
}
