package dev.whither.job.sink;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultsTest {
    @TempDir
    private Path folder;

    @Test
    void aSkimmedFieldIsWhatParsingTheWholeRecordGives() throws IOException {
        List<String> lines = List.of(
                "{\"version\":1,\"trackId\":\"plain\",\"time\":\"then\"}",
                "{\"trackId\":\"a\\\",\\\"time\\\":\\\"never\",\"time\":\"then\"}",
                "{\"trackId\":\"Ærø, {1}\",\"time\":\"then\"}",
                "{\"later\":[{\"time\":\"never\"}],\"time\":\"then\",\"trackId\":\"last\"}",
                " { \"trackId\" : \"spaced\" , \"time\" : \"then\" }\r",
                "{\"trackId\": \"half spaced\",\"time\":\"then\"}",
                "{\"name\":\"" + "long".repeat(50_000) + "\",\"trackId\":\"long\",\"time\":\"then\"}");
        Files.writeString(
                Files.createDirectory(folder.resolve("intents")).resolve("part.jsonl"), String.join("\n\n", lines));
        List<StoredRecord> records = new ArrayList<>();
        Results.skim(folder, "intents", records::add);

        assertThat(records)
                .extracting(record -> record.text("trackId"))
                .containsExactly("plain", "a\",\"time\":\"never", "Ærø, {1}", "last", "spaced", "half spaced", "long");
        assertThat(records).allSatisfy(record -> {
            assertThat(record.text("time")).isEqualTo("then");
            assertThat(record.text("absent")).isEmpty();
            assertThat(record.json().path("trackId").asText()).isEqualTo(record.text("trackId"));
        });
    }
}
