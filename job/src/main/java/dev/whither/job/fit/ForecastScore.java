package dev.whither.job.fit;

import dev.whither.inference.geo.Vec3;
import dev.whither.inference.intent.Outlook;
import dev.whither.inference.intent.Situation;
import dev.whither.inference.routes.Route;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The errors of forecasts beside those of dead reckoning: at a profile's own horizons, and then from a minute to a day. */
final class ForecastScore {
    private static final List<Double> LADDER =
            List.of(60.0, 300.0, 900.0, 3600.0, 10_800.0, 21_600.0, 43_200.0, 86_400.0);

    private record Errors(DoubleSummaryStatistics forecast, DoubleSummaryStatistics reckoning) {}

    private final SortedMap<Double, Errors> own = new TreeMap<>();
    private final SortedMap<Double, Errors> further = new TreeMap<>();

    /** {@code arrived} says that the route ended at a listed destination. */
    void add(Outlook outlook, Route route, boolean arrived, List<Double> horizons) {
        // Leaving out the moments after a landing would count only the flights that dead reckoning suits.
        long known =
                route.end().time() + (arrived && !route.stopped() ? route.end().time() - route.times()[0] : 0);
        horizons.forEach(seconds -> add(outlook, route, known, seconds, own));
        LADDER.stream()
                .filter(seconds -> !horizons.contains(seconds))
                .forEach(seconds -> add(outlook, route, known, seconds, further));
    }

    List<Scores.Forecast> results() {
        return Stream.concat(own.entrySet().stream(), further.entrySet().stream())
                .map(entry -> new Scores.Forecast(
                        entry.getKey(),
                        entry.getValue().forecast.getAverage(),
                        entry.getValue().reckoning.getAverage()))
                .toList();
    }

    /** Only a moment at which it is known where the target was counts. */
    private static void add(Outlook outlook, Route route, long known, double seconds, Map<Double, Errors> sums) {
        Situation situation = outlook.situation();
        long then = situation.snapshot().time() + Math.round(1000 * seconds);
        if (then > known || (then <= route.end().time() && !route.seenAfter(route.stretchAt(then)))) {
            return;
        }
        Vec3 truth = route.positionAt(then, situation.frame());
        Vec3 here = situation.position().mean();
        Vec3 velocity = situation.belief().velocity();
        Errors errors = sums.computeIfAbsent(
                seconds, key -> new Errors(new DoubleSummaryStatistics(), new DoubleSummaryStatistics()));
        errors.forecast.accept(outlook.forecast(seconds).position().mean().horizontalDistanceTo(truth));
        errors.reckoning.accept(new Vec3(here.x() + seconds * velocity.x(), here.y() + seconds * velocity.y(), 0)
                .horizontalDistanceTo(truth));
    }
}
