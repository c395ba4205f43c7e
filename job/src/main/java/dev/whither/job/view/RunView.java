package dev.whither.job.view;

import com.fasterxml.jackson.databind.JsonNode;
import dev.whither.job.run.Counts;
import dev.whither.job.run.Summary;
import dev.whither.job.sink.Results;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A run's results as the report shows them.
 *
 * @param notes say what was thinned or left out
 * @param chart null for a map in x and y
 */
record RunView(
        String title,
        boolean geodetic,
        Backdrop backdrop,
        @Nullable Counts counts,
        List<Summary.Reason> reasons,
        List<String> notes,
        List<AlertView> alerts,
        List<TrackView> tracks,
        List<BoardView.History> boards,
        List<SensorView> sensors,
        @Nullable ChartView chart) {
    private static final int MOST_TRACKS = 10_000;
    private static final int MOST_ALERTS = 10_000;

    /** Characters of JSON, which the page holds in about a quarter of that. */
    private static final long FIX_BUDGET = 30_000_000;

    private static final long INTENT_BUDGET = 50_000_000;
    /** Bytes of the records as they were written, of which a board's view takes about a third. */
    private static final long BOARD_BUDGET = 45_000_000;

    /** Reads a folder, keeping one part in {@code shrink} of what a page usually has room for. */
    static RunView read(Path folder, String title, int shrink) {
        List<String> notes = new ArrayList<>();
        Backdrop backdrop = VersionedFile.read(folder.resolve(Backdrop.FILE), Backdrop.class)
                .orElse(Backdrop.NONE);
        if (!Files.exists(folder.resolve(Backdrop.FILE))) {
            notes.add("The folder has no map.json, so destinations, zones and sensors are not drawn.");
        }
        if (backdrop.frameStride() > 1) {
            notes.add(words("One raw frame in %,d is shown.", backdrop.frameStride()));
        }
        Map<String, Set<String>> moments = new HashMap<>();
        List<AlertView> alerts = alerts(folder, MOST_ALERTS / shrink, moments, notes);
        int mostTracks = MOST_TRACKS / shrink;
        ThinnedStream fixes =
                new ThinnedStream(folder, "estimates", FixView::of, moments, mostTracks, FIX_BUDGET / shrink);
        ThinnedStream intents =
                new ThinnedStream(folder, "intents", IntentView::of, moments, mostTracks, INTENT_BUDGET / shrink);
        if (fixes.leftOutTracks()) {
            notes.add(words("%,d tracks are shown: those with alerts, and a sample of the rest.", mostTracks));
        }
        noteThinning(fixes, "estimates", notes);
        noteThinning(intents, "intents", notes);

        boolean geodetic = geodetic(backdrop, fixes);
        List<TrackView> tracks = tracks(fixes, intents, geodetic);
        if (tracks.size() < fixes.byTrack().size()) {
            notes.add(words(
                    "Tracks in %s cannot share this map, which leaves out %,d.",
                    geodetic ? "x and y" : "latitude and longitude",
                    fixes.byTrack().size() - tracks.size()));
        }
        Counts counts =
                VersionedFile.read(folder.resolve("summary.json"), Counts.class).orElse(null);
        List<Summary.Reason> reasons = counts == null ? List.of() : new Summary(counts, folder).reasons();
        List<BoardView.History> boards = boards(folder, BOARD_BUDGET / shrink, notes);
        List<SensorView> sensors = sensors(folder, fixes, notes);
        ChartView chart = geodetic ? ChartView.of(fixes.extent().box()) : null;
        return new RunView(title, geodetic, backdrop, counts, reasons, notes, alerts, tracks, boards, sensors, chart);
    }

    private static List<BoardView.History> boards(Path folder, long budget, List<String> notes) {
        BoardSample boards = new BoardSample(budget);
        Results.skim(folder, "arrivals", boards::add);
        if (boards.kept() < boards.total()) {
            notes.add(words(
                    "%,d of %,d arrivals boards are shown, so a board may be older than the moment. Each gives its own time.",
                    boards.kept(), boards.total()));
        }
        return boards.histories();
    }

    /** This reads every estimate, since a thinned sample would have silences that the sensor did not. */
    private static List<SensorView> sensors(Path folder, ThinnedStream fixes, List<String> notes) {
        SensorLog log = new SensorLog();
        if (fixes.byTrack().values().stream().anyMatch(ThinnedStream.TrackSample::namesSensor)) {
            Results.each(folder, "estimates", log::add);
        }
        if (log.overflowed()) {
            notes.add(SensorLog.OVERFLOW);
        }
        return log.whole();
    }

    private static List<AlertView> alerts(Path folder, int most, Map<String, Set<String>> moments, List<String> notes) {
        BoundedSample<List<JsonNode>> byId = new BoundedSample<>(most, Set.of());
        Results.each(folder, "alerts", alert -> {
            List<JsonNode> changes = byId.offer(alert.path("id").asText(), ArrayList::new);
            if (changes != null) {
                changes.add(alert);
            }
        });
        if (byId.overflowed()) {
            notes.add(words("A sample of %,d alerts is shown. All of them are in alerts/.", most));
        }
        List<AlertView> alerts = new ArrayList<>();
        byId.values().values().stream().flatMap(List::stream).forEach(alert -> {
            AlertView view = AlertView.of(alert);
            alerts.add(view);
            if (view.raised()) {
                moments.computeIfAbsent(view.trackId(), track -> new HashSet<>())
                        .add(alert.path("time").asText());
            }
        });
        alerts.sort(Comparator.comparingLong(AlertView::time).thenComparing(AlertView::id));
        return alerts;
    }

    private static void noteThinning(ThinnedStream stream, String name, List<String> notes) {
        if (stream.kept() < stream.total()) {
            notes.add(words(
                    "%,d of %,d %s are shown: each track's first and last, those at its alerts, and an even sample between.",
                    stream.kept(), stream.total(), name));
        }
    }

    /** The form of most tracks, or with no tracks that of the places. */
    private static boolean geodetic(Backdrop backdrop, ThinnedStream fixes) {
        Collection<ThinnedStream.TrackSample> samples = fixes.byTrack().values();
        return samples.isEmpty()
                ? backdrop.places().stream().allMatch(PlaceView::geodetic)
                : 2
                                * samples.stream()
                                        .filter(ThinnedStream.TrackSample::geodetic)
                                        .count()
                        >= samples.size();
    }

    private static List<TrackView> tracks(ThinnedStream fixes, ThinnedStream intents, boolean geodetic) {
        List<TrackView> tracks = new ArrayList<>();
        new TreeMap<>(fixes.byTrack()).forEach((id, path) -> {
            ThinnedStream.TrackSample views = intents.byTrack().getOrDefault(id, new ThinnedStream.TrackSample());
            if (path.geodetic() == geodetic) {
                tracks.add(new TrackView(id, views.name(), path.stride(), path.records(), views.records()));
            }
        });
        return tracks;
    }

    private static String words(String format, Object... values) {
        return String.format(Locale.ROOT, format, values);
    }
}
