package dev.whither.inference.future;

import dev.whither.inference.filter.Blob;
import dev.whither.inference.geo.Vec3;
import dev.whither.inference.intent.Forecaster;
import dev.whither.inference.intent.Outlook;
import dev.whither.inference.routes.Recall;
import dev.whither.inference.zone.Paths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** One set of weighted futures, from which a target's forecasts, zone entries and route all come. Not thread-safe. */
public final class Futures implements Forecaster {
    /** Steps of Weiszfeld's algorithm. */
    private static final int STEPS = 12;

    /** The share of the spread below which a step is the last. */
    private static final double SETTLED = 2e-3;

    private static final int MOST_CORNERS = 8;

    /** The spread about a route, as a share of the distance along it or of that left. */
    private static final double ROUTE_SPREAD = 0.08;

    private final Outset outset;
    private final @Nullable Recall recall;
    private final double[] probabilities;
    private final boolean waiting;
    private @Nullable List<Members.Member> members;

    /** {@code probabilities} are for each site and then for none. */
    public Futures(Outset outset, @Nullable Recall recall, double[] probabilities, boolean waiting) {
        this.waiting = waiting;
        this.outset = outset;
        this.recall = recall;
        this.probabilities = probabilities;
    }

    @Override
    public Forecast after(double seconds) {
        Blob now = outset.situation().position();
        if (seconds == 0) {
            return new Forecast(now, List.of(new Outlook.Mode(-1, 1, now)));
        }
        Blob own = outset.situation().belief().forecast(seconds);
        List<Blob.Weighted> all = new ArrayList<>();
        Map<Integer, List<Blob.Weighted>> bySite = new TreeMap<>();
        for (Members.Member member : members()) {
            Vec3 moved = member.future().after(seconds);
            double spread = outset.spread(member.scatter(), seconds, own);
            Blob.Weighted part = new Blob.Weighted(
                    member.weight(),
                    new Blob(
                            new Vec3(
                                    now.mean().x() + moved.x(),
                                    now.mean().y() + moved.y(),
                                    own.mean().z()),
                            now.xx() + spread * spread,
                            now.xy(),
                            now.yy() + spread * spread,
                            own.zz()));
            all.add(part);
            bySite.computeIfAbsent(member.site(), site -> new ArrayList<>()).add(part);
        }
        List<Outlook.Mode> modes = new ArrayList<>();
        bySite.forEach((site, parts) -> modes.add(
                new Outlook.Mode(site, probabilities[site < 0 ? probabilities.length - 1 : site], middle(parts))));
        modes.sort(Comparator.comparingDouble(mode -> -mode.probability()));
        return new Forecast(modes.size() == 1 ? modes.get(0).position() : middle(all), modes);
    }

    @Override
    public @Nullable Paths paths() {
        return !waiting
                ? new Fan(outset, members())
                : recall == null ? null : new Fan(outset, Members.waiting(outset, recall, probabilities));
    }

    @Override
    public List<Waypoint> route(int site, double seconds) {
        List<Recall.Precedent> precedents = recall == null ? List.of() : recall.precedents(site);
        List<Vec3> way = new ArrayList<>(List.of(outset.here()));
        way.addAll(
                Members.trust(precedents) > 0.5
                        ? new Replay(
                                        Collections.max(precedents, Comparator.comparingDouble(Members::likeness)),
                                        outset,
                                        true)
                                .corners()
                        : outset.ways().corners(outset.here(), site));
        way = Corners.of(way, MOST_CORNERS + 1);
        double[] along = new double[way.size()];
        for (int i = 1; i < along.length; i++) {
            along[i] = along[i - 1] + way.get(i).horizontalDistanceTo(way.get(i - 1));
        }
        double length = Math.max(1, along[along.length - 1]);
        List<Waypoint> route = new ArrayList<>();
        for (int i = 1; i < along.length; i++) {
            double spread = ROUTE_SPREAD * Math.min(along[i], length - along[i])
                    + outset.situation().sites().get(site).radius() / 2 * along[i] / length;
            route.add(new Waypoint(
                    seconds * along[i] / length,
                    new Blob(
                            new Vec3(way.get(i).x(), way.get(i).y(), Double.NaN),
                            spread * spread,
                            0,
                            spread * spread,
                            Double.NaN)));
        }
        return route;
    }

    private List<Members.Member> members() {
        if (members == null) {
            members = Members.of(outset, recall, probabilities);
        }
        return members;
    }

    /**
     * The point with the least mean distance to a mixture, and the spread about it. Unlike the mean, it stays on the likelier side of
     * a fork. Each part's own spread softens its distance.
     */
    static Blob middle(List<Blob.Weighted> parts) {
        if (parts.size() == 1) {
            return parts.get(0).blob();
        }
        Blob merged = Blob.merge(parts);
        double x = merged.mean().x();
        double y = merged.mean().y();
        for (int step = 0; step < STEPS; step++) {
            double total = 0;
            double east = 0;
            double north = 0;
            for (Blob.Weighted part : parts) {
                Blob blob = part.blob();
                double dx = blob.mean().x() - x;
                double dy = blob.mean().y() - y;
                double pull = part.weight() / Math.sqrt(dx * dx + dy * dy + (blob.xx() + blob.yy()) / 2 + 1e-9);
                total += pull;
                east += pull * dx;
                north += pull * dy;
            }
            x += east / total;
            y += north / total;
            if (east * east + north * north < SETTLED * SETTLED * total * total * (merged.xx() + merged.yy())) {
                break;
            }
        }
        double dx = merged.mean().x() - x;
        double dy = merged.mean().y() - y;
        return new Blob(
                new Vec3(x, y, merged.mean().z()),
                merged.xx() + dx * dx,
                merged.xy() + dx * dy,
                merged.yy() + dy * dy,
                merged.zz());
    }
}
