package dev.whither.inference.pool;

import dev.whither.inference.filter.DestinationEvidence;
import dev.whither.inference.filter.Site;
import dev.whither.inference.geo.Place;
import dev.whither.inference.geo.Space;
import dev.whither.inference.geo.Vec3;
import dev.whither.inference.intent.Situation;
import dev.whither.inference.intent.Softmax;
import dev.whither.inference.passage.Candidates;
import dev.whither.inference.passage.Hull;
import dev.whither.inference.passage.Listing;
import dev.whither.inference.passage.Passage;
import dev.whither.inference.passage.PlaceNames;
import dev.whither.inference.passage.Ways;
import dev.whither.inference.routes.Endings;
import dev.whither.inference.routes.Recall;
import dev.whither.inference.routes.Route;
import dev.whither.inference.routes.RouteMemory;
import dev.whither.inference.track.Snapshot;
import dev.whither.inference.track.Stay;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the pool is shown of one situation. */
public final class Features {
    private static final double HOUR = 3600;

    /** Metres of radius from which destinations are ports with a name, so that a text which names none of them says something. */
    private static final double PORT_RADIUS = 700;

    private static final int[] AVERAGED = Columns.AVERAGED.stream()
            .mapToInt(feature -> Columns.SITE.names().indexOf(Columns.nameOf(feature)))
            .toArray();

    /** A model's routes, as they end among an area's destinations. */
    public record Memory(RouteMemory routes, Endings endings) {}

    final Passage passage;
    final Ways ways;
    final Geometry geometry;
    final Claim claim;
    final double cruise;
    final double[][] rows;

    /** The indices of the target's own calls, oldest first. */
    final int[] calls;

    /** A particle filter's view of the sites, from which its own forecasts come. A bridge's is large, and is not kept. */
    final @Nullable DestinationEvidence motion;

    private final Situation situation;
    private final Area area;
    private final Candidates candidates;
    private final @Nullable Recall recall;
    private final double[] offsets;
    private final Vec3 point;
    private final Vec3 heading;

    /** {@code cruise} is the usual speed, in m/s. The situation's destinations are the area's. */
    public Features(Situation whole, Area area, @Nullable Memory memory, double cruise) {
        this.area = area;
        this.cruise = cruise;
        Snapshot snapshot = whole.snapshot();
        passage = new Passage(snapshot, area.calls);
        claim = new Claim(snapshot.logbook().declared().destination(), passage, area);
        calls = passage.calls();

        Vec3 local = whole.position().mean();
        Place here = whole.frame().toPlace(local);
        boolean underWay = passage.phase() == Passage.Phase.UNDER_WAY;
        Vec3 velocity = underWay ? whole.belief().velocity() : new Vec3(0, 0, 0);
        point = Space.of(here);
        heading = Space.of(whole.frame().toPlace(new Vec3(local.x() + velocity.x(), local.y() + velocity.y(), 0)))
                .minus(point);
        Recall.Query query = memory == null
                ? null
                : new Recall.Query(
                        maker(snapshot),
                        passage.originIndex(),
                        snapshot.time(),
                        memory.routes.match(point, underWay ? heading : null, passage.origin()));

        candidates = area.candidates(point, heading, () -> suggested(memory, query));
        situation = candidates.count() == whole.destinations().size() ? whole : whole.narrowedTo(candidates.indices());
        recall = memory == null || query == null ? null : new Recall(memory.routes, memory.endings, query, candidates);
        ways = new Ways(situation, here, area.chart);
        boolean particles = !Double.isNaN(situation.belief().effectiveSampleSize());
        DestinationEvidence evidence = candidates.count() == 0
                ? null
                : situation.belief().destinations(particles ? situation.sites() : ofFewExtents(situation.sites()));
        motion = particles ? evidence : null;
        geometry = new Geometry(situation, passage, ways, evidence, cruise);

        rows = new double[candidates.count()][(recall == null ? Columns.SITE : Columns.SITE_WITH_MODEL).size()];
        offsets = new double[rows.length];
        for (int site = 0; site < rows.length; site++) {
            describe(site, rows[site]);
            double prior = situation.destinations().get(site).prior();
            offsets[site] = (prior == 1 ? 0 : Math.log(prior))
                    + Descent.logRatio(local.z(), velocity.z(), ways.metres(site), cruise);
        }
        if (recall != null) {
            Ballots.describeSites(recall, rows);
        }
    }

    /** With only the destinations that are scored. */
    public Situation situation() {
        return situation;
    }

    public Candidates candidates() {
        return candidates;
    }

    public Passage passage() {
        return passage;
    }

    /** Null with no model. */
    public @Nullable Recall recall() {
        return recall;
    }

    /** One for each site. They are not copied. */
    public double[][] rows() {
        return rows;
    }

    /** What is added to each row's score, whatever the weights. */
    public double[] offsets() {
        return offsets;
    }

    /** Each site's probability, given that the target is bound for one of them. */
    public double[] probabilities(Scorer scorer) {
        double[] scores = scorer.scores(rows);
        Arrays.setAll(scores, site -> scores[site] + offsets[site]);
        return Softmax.of(scores);
    }

    /** How well the listed destinations, with these probabilities, account for all that is known. */
    public double[] noneRow(double[] probabilities) {
        double[] row = new double[(recall == null ? Columns.NONE : Columns.NONE_WITH_MODEL).size()];
        int first = Columns.NONE.size() - Columns.AVERAGED.size();
        double ahead = 0;
        double nearest = Double.POSITIVE_INFINITY;
        for (int site = 0; site < rows.length; site++) {
            nearest = Math.min(nearest, ways.metres(site));
            if (probabilities[site] > 1e-5) {
                for (int i = 0; i < AVERAGED.length; i++) {
                    row[first + i] += probabilities[site] * rows[site][AVERAGED[i]];
                }
                ahead += probabilities[site] * logHours(ways.metres(site));
            }
        }
        double ports = 1 - Geometry.closeness(area.listing.usualRadius(), PORT_RADIUS);
        NoneFeature.BIAS.set(row, 1);
        NoneFeature.BEST_BRIDGE.set(row, geometry.bestRatio());
        NoneFeature.MOVING.set(row, geometry.moving);
        NoneFeature.PACE.set(row, geometry.moving * Math.log(Math.min(2, geometry.speed / cruise + 0.2)));
        NoneFeature.FAVOURITE.set(row, probabilities[Softmax.likeliest(probabilities)]);
        NoneFeature.LOG_HOURS_AHEAD.set(row, ahead);
        NoneFeature.LOG_HOURS_TO_NEAREST.set(row, logHours(nearest));
        NoneFeature.LOG_HOURS_BEHIND.set(row, logHours(geometry.behind));
        NoneFeature.FIRST_HEARD_UNDER_WAY.set(
                row, passage.departure().kind() == Stay.Kind.APPEARED && passage.originIndex() < 0 ? 1 : 0);
        NoneFeature.FROM_LISTED.set(row, passage.originIndex() < 0 ? 0 : 1);
        NoneFeature.WAITING.set(row, passage.phase() == Passage.Phase.WAITING ? 1 : 0);
        NoneFeature.LOG_HOURS_WAITED.set(row, Math.log1p(Math.min(48, passage.waited() / HOUR)));
        NoneFeature.TYPED_ELSEWHERE.set(row, claim.elsewhere ? ports : 0);
        NoneFeature.TYPED_UNKNOWN.set(
                row, !claim.text.isEmpty() && claim.meanings.isEmpty() && !claim.elsewhere ? ports : 0);
        NoneFeature.UNLISTED_PORTS_AHEAD.set(row, area.rivals == null ? 0 : ports * area.rivals.share(point, heading));
        if (recall != null) {
            Ballots.describeNone(recall, situation.snapshot().logbook().declared(), row);
        }
        return row;
    }

    private void describe(int site, double[] row) {
        int index = candidates.indices()[site];
        geometry.describe(site, row);
        claim.describe(index, row);
        double size = (situation.sites().get(site).radius() + cruise) / (area.listing.usualRadius() + cruise);
        SiteFeature.LOG_SIZE.set(row, size == 1 ? 0 : Math.max(-1, Math.min(1, Math.log(size))));
        int origin = passage.originIndex();
        if (index == origin) {
            (passage.phase() == Passage.Phase.CALLING ? SiteFeature.PRESENT_CALL : SiteFeature.LAST_CALL).set(row, 1);
        }
        int earlier = origin == Listing.NOWHERE ? calls.length : calls.length - 1;
        int all = 0;
        int fromOrigin = 0;
        for (int i = 0; i < earlier; i++) {
            all += calls[i] == index ? 1 : 0;
            fromOrigin += calls[i] == index && i > 0 && calls[i - 1] == origin ? 1 : 0;
        }
        if (all > 0 && index != origin) {
            SiteFeature.OWN_CALLS.set(row, Math.log1p(all));
            SiteFeature.OWN_CALLS_FROM_ORIGIN.set(row, Math.log1p(fromOrigin));
            SiteFeature.CALL_BEFORE_LAST.set(row, calls[earlier - 1] == index ? 1 : 0);
        }
    }

    /** Bounded, since nothing is known of traffic on other scales. */
    private double logHours(double metres) {
        return Math.log(Math.min(12, metres / cruise / HOUR + 0.1));
    }

    private Route.Maker maker(Snapshot snapshot) {
        String plain = area.names.spelling(claim.text);
        return new Route.Maker(
                snapshot.trackId(),
                snapshot.name(),
                Hull.of(snapshot.logbook().declared()),
                plain.isEmpty() ? List.of() : List.of(new Route.Typed(plain, passage.declarationIsOld(), 1)));
    }

    private IntStream suggested(@Nullable Memory memory, Recall.@Nullable Query query) {
        IntStream own =
                IntStream.concat(Arrays.stream(calls), claim.meanings.stream().mapToInt(PlaceNames.Meaning::index));
        return memory == null || query == null ? own : IntStream.concat(own, Recall.suggestions(memory.endings, query));
    }

    /** Round sites of one extent share their bridges, which are most of an intent's cost. So extents of one order become one. */
    private static List<Site> ofFewExtents(List<Site> sites) {
        double[] sigmas = new double[sites.size()];
        Arrays.setAll(sigmas, site -> sites.get(site).sigma());
        Arrays.sort(sigmas);
        double usual = sigmas[sigmas.length / 2];
        if (sigmas[0] == sigmas[sigmas.length - 1] || usual == 0) {
            return sites;
        }
        return sites.stream()
                .map(site -> site.approach() != null || site.sigma() == usual
                        ? site
                        : new Site(
                                site.id(),
                                site.centre(),
                                site.radius(),
                                usual * Math.pow(10, Math.rint(Math.log10(site.sigma() / usual)))))
                .toList();
    }
}
