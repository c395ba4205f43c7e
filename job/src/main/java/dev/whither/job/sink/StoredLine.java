package dev.whither.job.sink;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.whither.job.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * A line of JSON in a run's results. A report skims each of them several times and keeps few, and decoding them all as text
 * took a third of a large replay.
 *
 * @param bytes one to a character, and not yet decoded as UTF-8
 */
record StoredLine(Path part, long number, String bytes) implements StoredRecord {
    static final ObjectMapper JSON = JsonMapper.builder()
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .build();

    private static final int BLOCK = 1 << 16;

    /** Visits each line that is not blank. */
    static void each(Path part, Consumer<StoredRecord> visitor) throws IOException {
        long number = 0;
        byte[] block = new byte[BLOCK];
        StringBuilder begun = new StringBuilder();
        try (InputStream in = Files.newInputStream(part)) {
            for (int count = in.read(block); count >= 0; count = in.read(block)) {
                String text = new String(block, 0, count, ISO_8859_1);
                int from = 0;
                for (int end = text.indexOf('\n'); end >= 0; from = end + 1, end = text.indexOf('\n', from)) {
                    String line = text.substring(from, end);
                    offer(new StoredLine(part, ++number, begun.isEmpty() ? line : begun + line), visitor);
                    begun.setLength(0);
                }
                begun.append(text.substring(from));
            }
        }
        offer(new StoredLine(part, number + 1, begun.toString()), visitor);
    }

    /** Skips fields for as long as they are plain numbers or texts, and otherwise parses the line. */
    @Override
    public String text(String field) {
        int at = bytes.startsWith("{") && bytes.endsWith("}") ? 1 : -1;
        while (at > 0 && bytes.startsWith("\"", at)) {
            int name = plainUntil('"', at + 1);
            if (name < 0 || !bytes.startsWith(":", name + 1)) {
                break;
            }
            boolean quoted = bytes.startsWith("\"", name + 2);
            int end = quoted ? plainUntil('"', name + 3) : plainUntil(',', name + 2);
            if (end > 0 && name - at - 1 == field.length() && bytes.startsWith(field, at + 1)) {
                return bytes.substring(name + (quoted ? 3 : 2), end);
            }
            at = end < 0 ? -1 : end + (quoted ? 2 : 1);
        }
        return json().path(field).asText();
    }

    @Override
    public int size() {
        return bytes.length();
    }

    @Override
    public JsonNode json() {
        try {
            JsonNode record = JSON.readTree(bytes.getBytes(ISO_8859_1));
            if (!record.isObject()) {
                throw new IOException("Not a record");
            }
            return record;
        } catch (IOException damaged) {
            throw UsageException.unreadable(
                    requireNonNull(part.toAbsolutePath().getParent()),
                    new IOException(part.getFileName() + " is damaged at line " + number, damaged));
        }
    }

    /** Where a mark next is, or -1 if an escape, a bracket or anything but ASCII comes first. */
    private int plainUntil(char mark, int from) {
        for (int i = from; i < bytes.length(); i++) {
            char c = bytes.charAt(i);
            if (c == mark) {
                return i;
            }
            if (c == '"' || c == '\\' || c == '[' || c == '{' || c > '~') {
                break;
            }
        }
        return -1;
    }

    private static void offer(StoredLine line, Consumer<StoredRecord> visitor) {
        if (!line.bytes.isBlank()) {
            visitor.accept(line);
        }
    }
}
