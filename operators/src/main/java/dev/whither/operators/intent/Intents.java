package dev.whither.operators.intent;

import dev.whither.inference.filter.Arrival;
import dev.whither.inference.intent.Account;
import dev.whither.inference.intent.IntentRules;
import dev.whither.inference.intent.Outlook;
import dev.whither.inference.intent.Situation;
import dev.whither.inference.track.Snapshot;
import dev.whither.inference.zone.Crossings;
import dev.whither.inference.zone.ZoneThreat;
import dev.whither.operators.Locations;
import dev.whither.schemas.DestinationOdds;
import dev.whither.schemas.Eta;
import dev.whither.schemas.Forecast;
import dev.whither.schemas.ForecastMode;
import dev.whither.schemas.Intent;
import dev.whither.schemas.ZoneOdds;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Builds intent records. */
final class Intents {
    private static final int MODES_LISTED = 3;

    private Intents() {}

    static Intent of(Outlook outlook, List<ZoneThreat> threats, IntentRules rules) {
        Situation situation = outlook.situation();
        Snapshot snapshot = situation.snapshot();
        Intent intent = new Intent();
        intent.setVersion(1);
        intent.setTrackId(snapshot.trackId());
        intent.setTime(Instant.ofEpochMilli(snapshot.time()));
        intent.setName(snapshot.name().isEmpty() ? null : snapshot.name());
        intent.setSharedId(snapshot.sharedId());
        Account account = outlook.account();
        intent.setVoyageStart(Instant.ofEpochMilli(account.voyageStart()));
        intent.setWaiting(account.waiting() ? true : null);
        intent.setStopped(snapshot.voyage().stopped());
        intent.setArrivedAt(
                snapshot.voyage().stopped()
                        ? id(situation, situation.siteAt(situation.position().mean()))
                        : null);
        intent.setDestinations(destinations(outlook, rules.top()));

        intent.setNone(outlook.none());
        intent.setOffRoute(Locations.known(account.offRoute()));
        List<String> basis = new ArrayList<>();
        account.basis().forEach(one -> basis.add(one.name().toLowerCase(Locale.ROOT)));
        intent.setBasis(basis);

        intent.setEta(eta(snapshot, outlook.arrival()));
        intent.setLikeliestArrival(likeliestArrival(outlook));
        intent.setCurrent(Locations.of(outlook.forecast(0).position(), situation.frame()));
        List<Forecast> forecasts = new ArrayList<>();
        rules.horizons().forEach(seconds -> forecasts.add(forecast(outlook, seconds)));
        intent.setForecast(forecasts);
        intent.setZones(zones(snapshot, threats, rules.zoneHorizon()));
        Explanations.addTo(intent, outlook);
        return intent;
    }

    private static List<DestinationOdds> destinations(Outlook outlook, int top) {
        Situation situation = outlook.situation();
        int[] ranking = outlook.ranking();
        List<DestinationOdds> listed = new ArrayList<>();
        for (int rank = 0; rank < ranking.length && (top == 0 || rank < top); rank++) {
            int site = ranking[rank];
            String name = situation.destinations().get(site).name();
            listed.add(new DestinationOdds(
                    id(situation, site),
                    outlook.probability(site),
                    eta(situation.snapshot(), outlook.arrival(site)),
                    name.isEmpty() ? null : name));
        }
        return listed;
    }

    private static List<ZoneOdds> zones(Snapshot snapshot, List<ZoneThreat> threats, double horizon) {
        List<ZoneOdds> listed = new ArrayList<>();
        for (ZoneThreat threat : threats) {
            if (threat.entry().within(horizon) > 0 || threat.goal() > 0) {
                listed.add(new ZoneOdds(
                        threat.zone().id(),
                        threat.inside(),
                        threat.visited(),
                        threat.news().within(horizon),
                        expected(snapshot, threat.news(), horizon),
                        threat.exit().within(horizon),
                        expected(snapshot, threat.exit(), horizon),
                        Locations.known(threat.goal()),
                        eta(snapshot, threat.entry(), horizon)));
            }
        }
        return listed;
    }

    private static @Nullable Instant expected(Snapshot snapshot, Crossings crossings, double horizon) {
        return crossings.within(horizon) > 0 ? after(snapshot, crossings.expected(horizon)) : null;
    }

    private static @Nullable Instant likeliestArrival(Outlook outlook) {
        int[] ranking = outlook.ranking();
        Arrival arrival = ranking.length == 0 ? null : outlook.arrival(ranking[0]);
        return arrival == null ? null : after(outlook.situation().snapshot(), arrival.mode());
    }

    private static @Nullable Eta eta(Snapshot snapshot, Crossings entries, double horizon) {
        return Double.isNaN(entries.quantile(0.5, horizon))
                ? null
                : new Eta(
                        after(snapshot, entries.quantile(0.05, horizon)),
                        after(snapshot, entries.quantile(0.5, horizon)),
                        after(snapshot, entries.quantile(0.95, horizon)));
    }

    private static Forecast forecast(Outlook outlook, double seconds) {
        Situation situation = outlook.situation();
        var forecast = outlook.forecast(seconds);
        List<Outlook.Mode> modes = forecast.modes();
        List<ForecastMode> listed = new ArrayList<>(MODES_LISTED);
        for (Outlook.Mode mode : modes.subList(0, Math.min(MODES_LISTED, modes.size()))) {
            listed.add(new ForecastMode(
                    id(situation, mode.site()), mode.probability(), Locations.of(mode.position(), situation.frame())));
        }
        return new Forecast(
                after(situation.snapshot(), seconds), Locations.of(forecast.position(), situation.frame()), listed);
    }

    private static @Nullable Eta eta(Snapshot snapshot, @Nullable Arrival arrival) {
        return arrival == null
                ? null
                : new Eta(
                        after(snapshot, arrival.quantile(0.05)),
                        after(snapshot, arrival.quantile(0.5)),
                        after(snapshot, arrival.quantile(0.95)));
    }

    static Instant after(Snapshot snapshot, double seconds) {
        return Instant.ofEpochMilli(snapshot.time() + Math.round(seconds * 1000));
    }

    private static @Nullable String id(Situation situation, int site) {
        return site < 0 ? null : situation.sites().get(site).id();
    }
}
