package dev.whither.inference.intent;

import dev.whither.inference.filter.Belief;
import dev.whither.inference.filter.Blob;
import dev.whither.inference.filter.Site;
import dev.whither.inference.filter.TrackFilter;
import dev.whither.inference.geo.LocalFrame;
import dev.whither.inference.geo.Vec3;
import dev.whither.inference.track.Snapshot;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** A snapshot opened up: its belief, and the destinations and its own origin in its frame. */
public final class Situation {
    /** Seconds over which a forecast's spread grows by the velocity's alone. */
    private static final double MOMENT = 0.1;

    private final Snapshot snapshot;
    private final LocalFrame frame;
    private final Belief belief;
    private final Blob position;
    private final List<Destination> destinations;
    private final Supplier<List<Site>> placing;

    /** Placed when first asked for, since a long list is usually narrowed first. */
    private @Nullable List<Site> sites;

    /** Destinations in the other form of coordinates, or with no prior weight, are left out. */
    public Situation(Snapshot snapshot, TrackFilter filter, List<Destination> listed) {
        this(snapshot, filter, new Gazetteer(listed));
    }

    /** The same, for one of many situations with one list of destinations. */
    public Situation(Snapshot snapshot, TrackFilter filter, Gazetteer listed) {
        this.snapshot = snapshot;
        frame = new LocalFrame(snapshot.frame());
        belief = filter.belief(snapshot.summary());
        position = belief.position();
        destinations = listed.destinations(frame);
        placing = () -> listed.sites(frame);
    }

    private Situation(Situation whole, List<Destination> chosen) {
        snapshot = whole.snapshot;
        frame = whole.frame;
        belief = whole.belief;
        position = whole.position;
        destinations = chosen;
        placing = () -> Gazetteer.place(chosen, frame);
    }

    /** The same with only some of the destinations, given by their indices. */
    public Situation narrowedTo(int[] indices) {
        return new Situation(
                this, Arrays.stream(indices).mapToObj(destinations::get).toList());
    }

    public Snapshot snapshot() {
        return snapshot;
    }

    public LocalFrame frame() {
        return frame;
    }

    public Belief belief() {
        return belief;
    }

    public Blob position() {
        return position;
    }

    /** Whether the speed over the ground is more than so many of its standard deviations. */
    public boolean hasGroundSpeed(double sigmas) {
        return belief.velocity().horizontalLength() > sigmas * speedSigma(blob -> (blob.xx() + blob.yy()) / 2);
    }

    /** The velocity's standard deviation along some axes. A forecast's variance is P + 2 C t + V t², so its second difference gives V. */
    public double speedSigma(ToDoubleFunction<Blob> variance) {
        double difference = variance.applyAsDouble(belief.forecast(2 * MOMENT))
                - 2 * variance.applyAsDouble(belief.forecast(MOMENT))
                + variance.applyAsDouble(belief.forecast(0));
        return Math.sqrt(Math.max(0, difference / 2)) / MOMENT;
    }

    /** In the same order as {@link #sites}. */
    public List<Destination> destinations() {
        return destinations;
    }

    public List<Site> sites() {
        if (sites == null) {
            sites = placing.get();
        }
        return sites;
    }

    /** Metres from the target to the edge of a site's circle; 0 inside it. */
    public double distanceLeft(int site) {
        return Math.max(
                0,
                sites().get(site).centre().horizontalDistanceTo(position.mean())
                        - sites().get(site).radius());
    }

    /** The index of the nearest site whose circle holds a position, or -1. */
    public int siteAt(Vec3 local) {
        int nearest = -1;
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < sites().size(); i++) {
            double distance = sites().get(i).centre().horizontalDistanceTo(local);
            if (distance <= sites().get(i).radius() && distance < least) {
                nearest = i;
                least = distance;
            }
        }
        return nearest;
    }
}
