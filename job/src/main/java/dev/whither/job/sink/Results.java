package dev.whither.job.sink;

import com.fasterxml.jackson.databind.JsonNode;
import dev.whither.job.UsageException;
import dev.whither.job.settings.FileFormat;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.avro.data.TimeConversions;
import org.apache.avro.file.DataFileReader;
import org.apache.avro.generic.GenericData;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.generic.GenericRecord;

/** Reads a run's records back, one at a time. */
public final class Results {

    private static final DateTimeFormatter MILLIS =
            new DateTimeFormatterBuilder().appendInstant(3).toFormatter(Locale.ROOT);

    private record StoredAvro(GenericRecord record) implements StoredRecord {
        @Override
        public String text(String field) {
            Object value = record.hasField(field) ? record.get(field) : null;
            return value instanceof Instant time ? MILLIS.format(time) : Objects.toString(value, "");
        }

        @Override
        public int size() {
            return RecordJson.bytes(record).length;
        }

        @Override
        public JsonNode json() {
            try {
                return StoredLine.JSON.readTree(RecordJson.bytes(record));
            } catch (IOException impossible) {
                throw new UncheckedIOException(impossible);
            }
        }
    }

    private Results() {}

    /** Hands over every record of one stream, such as {@code intents}, as JSON whichever way it was written. */
    public static void each(Path folder, String stream, Consumer<JsonNode> visitor) {
        skim(folder, stream, record -> visitor.accept(record.json()));
    }

    /** The same for a reader that wants few of the records whole. */
    public static void skim(Path folder, String stream, Consumer<StoredRecord> visitor) {
        if (!Files.isDirectory(folder.resolve(stream))) {
            return;
        }
        try (Stream<Path> files = Files.list(folder.resolve(stream))) {
            for (Path part : files.filter(file -> file.getFileName().toString().matches("[^.].*\\.(jsonl|avro)"))
                    .sorted()
                    .toList()) {
                if (part.toString().endsWith(FileFormat.AVRO.word())) {
                    eachInContainer(part, visitor);
                } else {
                    StoredLine.each(part, visitor);
                }
            }
        } catch (IOException cause) {
            throw UsageException.unreadable(folder.resolve(stream), cause);
        }
    }

    private static void eachInContainer(Path part, Consumer<StoredRecord> visitor) throws IOException {
        GenericData model = new GenericData();
        model.addLogicalTypeConversion(new TimeConversions.TimestampMillisConversion());
        try (DataFileReader<GenericRecord> records =
                new DataFileReader<>(part.toFile(), new GenericDatumReader<>(null, null, model))) {
            while (records.hasNext()) {
                visitor.accept(new StoredAvro(records.next()));
            }
        } catch (org.apache.avro.AvroRuntimeException damaged) {
            throw new IOException(part.getFileName() + " is damaged", damaged);
        }
    }
}
