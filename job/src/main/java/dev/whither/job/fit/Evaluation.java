package dev.whither.job.fit;

import static java.util.Objects.requireNonNull;

import dev.whither.inference.filter.Arrival;
import dev.whither.inference.intent.Gazetteer;
import dev.whither.inference.intent.Outlook;
import dev.whither.inference.intent.Situation;
import dev.whither.inference.learn.Checkpoints;
import dev.whither.inference.learn.PastVoyage;
import dev.whither.inference.learn.Tracing;
import dev.whither.inference.passage.Listing;
import dev.whither.inference.routes.Route;
import dev.whither.inference.track.Snapshot;
import dev.whither.job.UsageException;
import dev.whither.job.feed.decode.Input;
import dev.whither.job.settings.Settings;
import dev.whither.operators.Profile;
import dev.whither.operators.alert.Alerting;
import dev.whither.operators.alert.Signals;
import dev.whither.operators.alert.Watch;
import dev.whither.operators.intent.Assessor;
import dev.whither.operators.rule.AlertRule;
import dev.whither.operators.rule.Condition;
import dev.whither.schemas.Alert;
import dev.whither.schemas.AlertState;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.jspecify.annotations.Nullable;

/** Scores a set-up on finished voyages. Each is replayed through the job's own code, one detection at a time. */
public final class Evaluation {
    /** Beyond this many detections a voyage is thinned, to bound memory. */
    private static final int DETECTIONS_A_VOYAGE = 5000;

    private final Settings settings;
    private final Assessor assessor;
    private final Listing listing;
    private final Gazetteer gazetteer;
    private final List<Method> methods = Method.amongListed();
    private final Method withNone = Method.withNone();
    private final List<Double> arrivalErrors = new ArrayList<>();
    private final ForecastScore forecasts = new ForecastScore();
    private final SortedMap<String, AlertScore> alerts = new TreeMap<>();
    private final List<Double> noneWhenListed = new ArrayList<>();
    private final List<Double> noneWhenUnlisted = new ArrayList<>();
    private int covered;
    private int voyages;
    private int arrived;

    private Evaluation(Settings settings) {
        this.settings = settings;
        listing = Voyages.listing(settings);
        gazetteer = new Gazetteer(listing.destinations());
        assessor = new Assessor(settings.profiles(), settings.places());
    }

    public static Scores run(List<Input> inputs, Settings settings, int parallelism) throws Exception {
        Evaluation evaluation = new Evaluation(settings);
        Voyages.each(inputs, settings, parallelism, DETECTIONS_A_VOYAGE, evaluation::add);
        if (evaluation.voyages == 0) {
            throw new UsageException(
                    "The archive holds no voyage to score. A voyage needs three detections of a target under way.");
        }
        return evaluation.scores();
    }

    static @Nullable Double median(List<Double> values) {
        return values.isEmpty()
                ? null
                : new Median()
                        .evaluate(
                                values.stream().mapToDouble(Double::doubleValue).toArray());
    }

    private void add(PastVoyage voyage) {
        Profile profile = settings.profiles().get(voyage.outset().kind());
        Tracing tracing = Voyages.tracing(profile, listing);
        Route route = tracing.whole(voyage);
        int index = listing.indexAt(route.end().place());
        String truth = index == Listing.NOWHERE
                ? null
                : listing.destinations().get(index).id();
        long arrival = tracing.arrival(route);
        if (arrival <= voyage.start()) {
            return;
        }
        voyages++;
        List<Snapshot> snapshots = voyage.replay(profile.tracker());
        List<Outlook> checkpoints = Checkpoints.of(snapshots, arrival, Checkpoints.COUNT, 0.5).stream()
                .map(snapshot -> profile.predictor().predict(new Situation(snapshot, profile.filter(), gazetteer)))
                .toList();
        for (Outlook outlook : checkpoints) {
            (truth == null ? noneWhenUnlisted : noneWhenListed).add(outlook.none());
            int site = truth == null ? -1 : Method.siteOf(outlook, truth);
            scoreArrival(
                    site < 0 ? null : outlook.arrival(site),
                    (double) (arrival - outlook.situation().snapshot().time()) / 1000);
            forecasts.add(outlook, route, truth != null, profile.intents().horizons());
        }
        withNone.add(checkpoints, truth);
        if (truth != null) {
            arrived++;
            methods.forEach(method -> method.add(checkpoints, truth));
        }
        if (!profile.alerts().isEmpty()) {
            scoreAlerts(snapshots, profile, truth == null ? Map.of() : Map.of(truth, List.of(arrival, voyage.end())));
        }
    }

    private void scoreArrival(@Nullable Arrival predicted, double seconds) {
        if (predicted != null) {
            arrivalErrors.add(Math.abs(predicted.quantile(0.5) - seconds));
            covered += predicted.quantile(0.05) <= seconds && seconds <= predicted.quantile(0.95) ? 1 : 0;
        }
    }

    private void scoreAlerts(List<Snapshot> snapshots, Profile profile, Map<String, List<Long>> arrivals) {
        List<Alert> raised = new ArrayList<>();
        Map<String, List<Long>> entries = new TreeMap<>();
        Watch watch = null;
        for (Snapshot snapshot : windowed(snapshots, profile.intents().window())) {
            Assessor.Result result = assessor.assess(snapshot);
            watch = Alerting.apply(watch, result.assessment(), profile, raised::add);
            requireNonNull(result.intent()).getZones().stream()
                    .filter(zone -> zone.getVisited() > 0.5)
                    .forEach(zone -> entries.computeIfAbsent(zone.getId(), id -> new ArrayList<>())
                            .add(snapshot.time()));
        }
        raised.removeIf(alert -> alert.getState() != AlertState.raised);
        for (AlertRule rule : profile.alerts()) {
            Map<String, List<Long>> reached = new TreeMap<>(rule.when() == Condition.ENTRY ? entries : arrivals);
            if (rule.when() == Condition.ENTRY) {
                settings.places().zones().stream()
                        .filter(zone -> !Signals.watches(rule, zone))
                        .forEach(zone -> reached.remove(zone.id()));
            }
            reached.keySet().removeIf(target -> !rule.watches(target));
            if (Set.of(Condition.DESTINATION, Condition.ARRIVAL, Condition.ENTRY)
                    .contains(rule.when())) {
                alerts.computeIfAbsent(rule.name(), AlertScore::new).add(raised, reached);
            }
        }
    }

    private static Collection<Snapshot> windowed(List<Snapshot> snapshots, long window) {
        SortedMap<Long, Snapshot> newest = new TreeMap<>();
        snapshots.forEach(
                s -> newest.merge(window == 0 ? s.step() : Math.floorDiv(s.time(), window), s, Snapshot::merge));
        return newest.values();
    }

    private Scores scores() {
        return new Scores(
                1,
                voyages,
                arrived,
                arrived == 0 ? List.of() : methods.stream().map(Method::result).toList(),
                arrived == 0 ? null : withNone.result(),
                median(arrivalErrors),
                arrivalErrors.isEmpty() ? null : (double) covered / arrivalErrors.size(),
                areaUnderCurve(),
                forecasts.results(),
                alerts.values().stream()
                        .map(AlertScore::result)
                        .filter(result -> result.events() + result.falseAlerts() > 0)
                        .toList());
    }

    /** The chance that "none" is higher on a voyage to an unlisted place than on one to a listed place, by ranks. */
    private @Nullable Double areaUnderCurve() {
        if (noneWhenListed.isEmpty() || noneWhenUnlisted.isEmpty()) {
            return null;
        }
        double[] ranks = new org.apache.commons.math3.stat.ranking.NaturalRanking()
                .rank(Stream.concat(noneWhenUnlisted.stream(), noneWhenListed.stream())
                        .mapToDouble(Double::doubleValue)
                        .toArray());
        double unlisted = noneWhenUnlisted.size();
        return (Arrays.stream(ranks, 0, noneWhenUnlisted.size()).sum() - unlisted * (unlisted + 1) / 2)
                / (unlisted * noneWhenListed.size());
    }
}
