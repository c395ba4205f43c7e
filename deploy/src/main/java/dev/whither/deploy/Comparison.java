package dev.whither.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Counts how one set of records falls short of another. Records are matched by what they are about, then compared whole. */
public final class Comparison {
    private static final List<String> IDENTITY =
            List.of("trackId", "time", "sensorId", "sensorTrackId", "change", "id", "state", "original");

    private static final int EXAMPLES = 5;

    private final List<String> examples = new ArrayList<>();
    private int compared;
    private int lost;
    private int duplicated;
    private int differing;

    /** A record that was never expected counts as differing. */
    public void add(List<JsonNode> expected, List<JsonNode> actual) {
        Map<List<JsonNode>, List<JsonNode>> found =
                actual.stream().collect(Collectors.groupingBy(Comparison::identity, HashMap::new, Collectors.toList()));
        for (JsonNode record : expected) {
            List<JsonNode> copies = Objects.requireNonNullElse(found.remove(identity(record)), List.of());
            compared++;
            lost += copies.isEmpty() ? 1 : 0;
            duplicated += Math.max(0, copies.size() - 1);
            differing += copies.stream().allMatch(record::equals) ? 0 : 1;
            if (!copies.equals(List.of(record)) && examples.size() < EXAMPLES) {
                examples.add("expected " + record + ", found " + copies);
            }
        }
        differing += found.size();
        found.values().stream().limit(EXAMPLES).forEach(copies -> examples.add("did not expect " + copies));
    }

    /** The first few records at fault. */
    List<String> examples() {
        return List.copyOf(examples);
    }

    /** False if nothing was compared. */
    public boolean agrees() {
        return compared > 0 && lost + duplicated + differing == 0;
    }

    @Override
    public String toString() {
        return "lost " + lost + ", duplicated " + duplicated + ", differing " + differing;
    }

    private static List<JsonNode> identity(JsonNode record) {
        return IDENTITY.stream().map(record::path).toList();
    }
}
