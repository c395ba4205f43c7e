package dev.whither.operators.intent;

import dev.whither.inference.intent.Gazetteer;
import dev.whither.inference.intent.Outlook;
import dev.whither.inference.intent.Situation;
import dev.whither.inference.track.Fix;
import dev.whither.inference.track.Seeds;
import dev.whither.inference.track.Snapshot;
import dev.whither.inference.track.Tracker;
import dev.whither.inference.zone.FilterPaths;
import dev.whither.inference.zone.Paths;
import dev.whither.inference.zone.Threats;
import dev.whither.inference.zone.ZoneIndex;
import dev.whither.inference.zone.ZoneThreat;
import dev.whither.operators.Profile;
import dev.whither.operators.Profiles;
import dev.whither.operators.alert.Assessment;
import dev.whither.operators.alert.Signals;
import dev.whither.operators.rule.AlertRule;
import dev.whither.operators.rule.Condition;
import dev.whither.schemas.Intent;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Works out one snapshot's intent, and what the alert rules need of it. */
public final class Assessor {
    /** The intent is null for the news that a track is lost. */
    public record Result(@Nullable Intent intent, Assessment assessment) {}

    /** A draft's result takes a few kilobytes, so this many take a few hundredths of the heap. */
    private static final long MOST_DRAFTS = Runtime.getRuntime().maxMemory() / 100_000;

    final Prepared<Result> prepared = new Prepared<>(MOST_DRAFTS, this::assess);

    private final Profiles profiles;
    private final Gazetteer destinations;
    private final ZoneIndex zones;
    private final Shapes shapes;
    private final Map<String, Integer> signatures = new HashMap<>();

    public Assessor(Profiles profiles, Places places) {
        this.profiles = profiles;
        destinations = new Gazetteer(places.destinations());
        zones = new ZoneIndex(places.zones());
        shapes = new Shapes(profiles, zones);
    }

    /** False for a snapshot that waited in its window across a restore with another filter. */
    boolean reads(Snapshot snapshot) {
        return snapshot.signature()
                == signatures.computeIfAbsent(
                        profiles.key(snapshot.kind()),
                        key -> Tracker.signatureOf(profiles.get(key).filter()));
    }

    public Result assess(Snapshot snapshot) {
        Profile profile = profiles.get(snapshot.kind());
        Situation situation = new Situation(snapshot, profile.filter(), destinations);
        if (snapshot.lost()) {
            return new Result(null, Signals.lost(situation, profile.alerts()));
        }
        Outlook outlook = profile.predictor().predict(situation);
        List<ZoneThreat> threats = zones.isEmpty() ? List.of() : threats(outlook, profile);
        Intent intent = Intents.of(outlook, threats, profile.intents());
        return new Result(
                intent, shapes.addTo(intent, Signals.of(outlook, threats, zones, profile.alerts()), snapshot));
    }

    private List<ZoneThreat> threats(Outlook outlook, Profile profile) {
        Situation situation = outlook.situation();
        Snapshot snapshot = situation.snapshot();
        double horizon = profile.intents().zoneHorizon();
        for (AlertRule rule : profile.alerts()) {
            if (rule.when() == Condition.ENTRY || rule.when() == Condition.EXIT) {
                horizon = Math.max(horizon, rule.within());
            }
        }
        long seed = Seeds.of(profile.seed(), snapshot.trackId(), -1);
        Paths paths = outlook.paths(seed);
        return new Threats(
                        situation.belief(),
                        paths == null ? new FilterPaths(situation.belief(), seed) : paths,
                        situation.frame(),
                        snapshot.trail().stream().map(Fix::place).toList(),
                        paths == null ? 0 : horizon,
                        seed)
                .among(zones);
    }
}
