package dev.whither.job.view;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.util.RawValue;
import dev.whither.job.sink.Results;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One stream of a run, cut down to a number of characters. Short tracks are kept whole, and long ones lose records evenly.
 * It is read twice: to count, and then to keep.
 */
final class ThinnedStream {
    /** Records are this far apart in the sample that gives their mean size. */
    private static final int SAMPLED = 97;

    /** What is kept of one track. */
    static final class TrackSample {
        private final List<Timed> kept = new ArrayList<>();
        private long count;
        private long visited;
        private long stride = 1;
        private boolean geodetic;
        private boolean namesSensor;
        private @Nullable String name;

        List<RawValue> records() {
            return kept.stream()
                    .sorted(Comparator.comparingLong(Timed::time))
                    .map(timed -> new RawValue(timed.json()))
                    .toList();
        }

        long stride() {
            return stride;
        }

        boolean namesSensor() {
            return namesSensor;
        }

        boolean geodetic() {
            return geodetic;
        }

        @Nullable
        String name() {
            return name;
        }
    }

    private record Timed(long time, String json) {}

    private final BoundedSample<TrackSample> samples;
    private final Function<JsonNode, Record> view;
    private final Extent extent = new Extent();
    private long total;
    private long sampled;
    private long sampledSize;

    /** {@code moments} has, for each track with alerts, the times whose records must be kept. */
    ThinnedStream(
            Path folder,
            String stream,
            Function<JsonNode, Record> view,
            Map<String, Set<String>> moments,
            int mostTracks,
            long budget) {
        this.view = view;
        samples = new BoundedSample<>(mostTracks, moments.keySet());
        Results.skim(folder, stream, record -> {
            if (count(record.text("trackId"))) {
                measure(record.json());
            }
        });
        long atAlerts = moments.values().stream().mapToLong(Set::size).sum();
        divideRoom(budget * sampled / Math.max(1, sampledSize) - atAlerts);
        Results.skim(folder, stream, record -> {
            String track = record.text("trackId");
            if (due(track, moments.containsKey(track) && moments.get(track).contains(record.text("time")))) {
                keep(record.json());
            }
        });
    }

    Map<String, TrackSample> byTrack() {
        return samples.values();
    }

    /** Where the kept records lie, of those that have a latitude. */
    Extent extent() {
        return extent;
    }

    boolean leftOutTracks() {
        return samples.overflowed();
    }

    long total() {
        return total;
    }

    long kept() {
        return byTrack().values().stream()
                .mapToLong(sample -> sample.kept.size())
                .sum();
    }

    private boolean count(String track) {
        TrackSample sample = samples.offer(track, TrackSample::new);
        if (sample != null) {
            sample.count++;
        }
        return total++ % SAMPLED == 0;
    }

    private void measure(JsonNode record) {
        sampled++;
        sampledSize += Json.text(view.apply(record)).length();
    }

    /** From the shortest track up, each takes an equal part of the room that is left, or less if it needs less. */
    private void divideRoom(long room) {
        List<TrackSample> rising = byTrack().entrySet().stream()
                .sorted(Comparator.comparingLong((Map.Entry<String, TrackSample> entry) -> entry.getValue().count)
                        .thenComparing(Map.Entry::getKey))
                .map(Map.Entry::getValue)
                .toList();
        for (int i = 0; i < rising.size(); i++) {
            TrackSample sample = rising.get(i);
            long part = Math.max(2, room / (rising.size() - i));
            sample.stride = sample.count <= part ? 1 : (sample.count + part - 3) / (part - 1);
            room -= Math.min(sample.count, (sample.count + sample.stride - 2) / sample.stride + 1);
        }
    }

    private boolean due(String track, boolean atAlert) {
        TrackSample sample = byTrack().get(track);
        return sample != null && (sample.visited++ % sample.stride == 0 || sample.visited == sample.count || atAlert);
    }

    private void keep(JsonNode record) {
        TrackSample sample = requireNonNull(byTrack().get(record.path("trackId").asText()));
        sample.kept.add(new Timed(Rounding.millis(record.path("time")), Json.text(view.apply(record))));
        sample.geodetic = PositionView.geodetic(record);
        sample.namesSensor |= record.has("sensorId");
        if (sample.geodetic) {
            extent.add(record.path("lon").asDouble(), record.path("lat").asDouble());
        }
        if (record.has("name")) {
            sample.name = record.path("name").asText();
        }
    }
}
