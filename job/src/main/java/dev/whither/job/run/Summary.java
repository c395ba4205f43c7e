package dev.whither.job.run;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.whither.job.sink.Results;
import dev.whither.job.sink.StoredRecord;
import dev.whither.job.text.Terminal;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What a run did, for the terminal and for {@code summary.json}. */
public record Summary(Counts counts, Path folder) {
    private static final int TRACKS_SHOWN = 6;
    private static final int DESTINATIONS_SHOWN = 3;
    private static final int ALERTS_SHOWN = 8;

    /** One kind of rejection: how many there were, and where and why the first was. */
    public record Reason(String code, long count, String example) {
        public String line() {
            return Terminal.printable(String.format(Locale.ROOT, "%,8d %s, as at %s", count, code, example));
        }
    }

    public void write() throws IOException {
        ObjectMapper json = new ObjectMapper();
        ObjectNode summary = json.createObjectNode().put("version", 1);
        summary.setAll(json.<ObjectNode>valueToTree(counts));
        Files.writeString(folder.resolve("summary.json"), summary.toPrettyString() + "\n");
    }

    public void print(PrintWriter out) {
        out.printf(Locale.ROOT, "%s Tracks: %,d.%n", counts.sentence(), counts.tracks());
        reasons().forEach(reason -> out.println(reason.line()));
        if (counts.glitches() > 0) {
            out.printf(Locale.ROOT, "Heights and speeds left out as lone glitches: %,d.%n", counts.glitches());
        }
        if (counts.failedIntents() > 0) {
            out.printf(Locale.ROOT, "%,d intents could not be computed; flink.log says why.%n", counts.failedIntents());
        }
        if (counts.association() != null) {
            counts.association().print(out);
        }
        printTracks(out);
        printAlerts(out);
        out.printf(
                "%nResults are in %s: estimates/, intents/, alerts/, arrivals/, rejected/ and summary.json.%n", folder);
    }

    /** The commonest reasons for rejection, each with its count and its first example. */
    public List<Reason> reasons() {
        Map<String, JsonNode> examples = new HashMap<>();
        Results.each(
                folder,
                "rejected",
                rejection -> examples.merge(
                        rejection.path("code").asText(),
                        rejection,
                        (a, b) -> a.path("line").asLong() <= b.path("line").asLong() ? a : b));
        return examples.entrySet().stream()
                .sorted(Comparator.comparingLong(entry -> -counts.reasons().getOrDefault(entry.getKey(), 0L)))
                .map(entry -> new Reason(
                        entry.getKey(),
                        counts.reasons().getOrDefault(entry.getKey(), 0L),
                        entry.getValue().path("source").asText() + ":"
                                + entry.getValue().path("line").asLong() + ": "
                                + entry.getValue().path("reason").asText()))
                .toList();
    }

    private void printTracks(PrintWriter out) {
        Map<String, Long> intents = new HashMap<>();
        Results.skim(folder, "intents", intent -> intents.merge(intent.text("trackId"), 1L, Long::sum));
        List<String> busiest = intents.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed().thenComparing(Map.Entry::getKey))
                .limit(TRACKS_SHOWN)
                .map(Map.Entry::getKey)
                .toList();
        Map<String, StoredRecord> last = new HashMap<>();
        Results.skim(folder, "intents", intent -> {
            if (busiest.contains(intent.text("trackId"))) {
                last.merge(
                        intent.text("trackId"), intent, (a, b) -> a.text("time").compareTo(b.text("time")) > 0 ? a : b);
            }
        });
        Map<String, JsonNode> newest = new HashMap<>();
        last.forEach((track, intent) -> newest.put(track, intent.json()));
        newest.values().removeIf(intent -> intent.path("destinations").isEmpty());
        if (!newest.isEmpty()) {
            out.printf("%nThe busiest tracks, as last seen:%n");
        }
        for (String track : busiest) {
            JsonNode intent = newest.get(track);
            if (intent != null) {
                out.printf("  %-14s %s%n", Terminal.printable(track), Terminal.printable(words(intent)));
            }
        }
    }

    private static String words(JsonNode intent) {
        if (intent.path("stopped").asBoolean()) {
            return intent.has("arrivedAt")
                    ? "arrived at " + intent.path("arrivedAt").asText()
                    : "stopped";
        }
        return Stream.concat(
                        intent.path("destinations")
                                .valueStream()
                                .limit(DESTINATIONS_SHOWN)
                                .map(odds -> Map.entry(
                                        odds.has("name")
                                                ? odds.path("name").asText() + " ("
                                                        + odds.path("id").asText() + ")"
                                                : odds.path("id").asText(),
                                        odds.path("probability").asDouble())),
                        Stream.of(Map.entry("none of these", intent.path("none").asDouble())))
                .filter(odds -> odds.getValue() >= 0.005)
                .sorted(Comparator.comparingDouble(odds -> -odds.getValue()))
                .map(odds -> odds.getKey() + " " + Math.round(100 * odds.getValue()) + "%")
                .collect(Collectors.joining(", "));
    }

    private void printAlerts(PrintWriter out) {
        TreeSet<String> first = new TreeSet<>();
        AtomicLong raised = new AtomicLong();
        Results.each(folder, "alerts", alert -> {
            if (alert.path("state").asText().equals("raised")) {
                raised.incrementAndGet();
                first.add(alert.path("time").asText() + "  "
                        + Terminal.printable(alert.path("sentence").asText()));
                if (first.size() > ALERTS_SHOWN) {
                    first.pollLast();
                }
            }
        });
        out.printf(
                Locale.ROOT,
                "%nAlerts raised: %,d%s%n",
                raised.get(),
                raised.get() > first.size() ? ". The first:" : "");
        first.forEach(line -> out.println("  " + line));
    }
}
