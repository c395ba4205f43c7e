package dev.whither.inference.land;

import dev.whither.inference.geo.LocalFrame;
import dev.whither.inference.geo.Place;
import dev.whither.inference.geo.Vec3;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** What vessels go round: a coastline, less the canals and rivers that they have been seen to use. */
public final class Land implements Serializable {
    private static final long serialVersionUID = 1;
    private static final double METRES_A_DEGREE = 111_195;
    private static final double WORLD_DETAIL = 500;
    private static final double FINEST_DETAIL = 5;

    /** Land of a user's own is resolved into this many cells across, at the least. */
    private static final double CELLS_ACROSS = 400;

    /** Cells from the coast at which a vessel must be on a river or a lake, rather than misplaced by a rough coastline. */
    private static final double INLAND = 6;

    private static final class World {
        static final Scanlines SCANLINES = new Scanlines(Coastline.world(), WORLD_DETAIL / 2 / METRES_A_DEGREE);
    }

    /** Null for the world, which is not sent along with a job. */
    private final @Nullable List<double[]> rings;

    private final boolean geodetic;
    private final double detail;
    private final List<Place> waterways;
    private transient @Nullable Scanlines scanlines;
    private transient long @Nullable [] waterCells;

    private Land(@Nullable List<double[]> rings, boolean geodetic, double detail, List<Place> waterways) {
        this.rings = rings;
        this.geodetic = geodetic;
        this.detail = detail;
        this.waterways = waterways;
    }

    public static Land world() {
        return new Land(null, true, WORLD_DETAIL, List.of());
    }

    /** A user's own land, in longitude and latitude or in metres. */
    public static Land of(Coastline coastline, boolean geodetic) {
        Envelope all = new Envelope();
        coastline.rings().forEach(ring -> all.expandToInclude(Coastline.boundsOf(ring)));
        double across = all.maxExtent() * (geodetic ? METRES_A_DEGREE : 1);
        double detail = Math.max(FINEST_DETAIL, Math.min(Math.max(WORLD_DETAIL, across / 1e5), across / CELLS_ACROSS));
        return new Land(List.copyOf(coastline.rings()), geodetic, detail, List.of());
    }

    /** The same land, with water at these places. */
    public Land withWaterways(List<Place> places) {
        return new Land(
                rings, geodetic, detail, places.stream().filter(this::appliesTo).toList());
    }

    public Coastline coastline() {
        return rings == null ? Coastline.world() : new Coastline(rings);
    }

    /** Whether a place is in the same form of coordinates. */
    public boolean appliesTo(Place place) {
        return place.geodetic() == geodetic;
    }

    /** The metres below which nothing is told apart. */
    public double detail() {
        return detail;
    }

    public boolean covers(Place place) {
        if (waterCells == null) {
            waterCells = waterways.stream().mapToLong(this::cellOf).sorted().toArray();
        }
        return charted(place.east(), place.north()) && Arrays.binarySearch(waterCells, cellOf(place)) < 0;
    }

    /** Whether there is land at a place and all round it. A vessel there is on water of which nothing is known. */
    public boolean surrounds(Place place) {
        if (!covers(place)) {
            return false;
        }
        LocalFrame frame = new LocalFrame(place);
        Vec3 spoke = new Vec3(INLAND * detail, 0, Double.NaN);
        for (int i = 0; i < 8; i++) {
            if (!covers(frame.toPlace(spoke.turned(i * Math.PI / 4)))) {
                return false;
            }
        }
        return true;
    }

    /** A number that places less than about {@link #detail} apart tend to share. */
    public long cellOf(Place place) {
        double side = geodetic ? detail / METRES_A_DEGREE : detail;
        return ((long) Math.floor(place.north() / side) << 32) + (long) Math.floor(place.east() / side);
    }

    /** How many of the points a quarter and three quarters of the way between two places are land, by the coastline alone. */
    int chartedQuarters(Place from, Place to) {
        double east = to.east() - from.east();
        east -= geodetic ? 360 * Math.rint(east / 360) : 0;
        double north = to.north() - from.north();
        return (charted(from.east() + east / 4, from.north() + north / 4) ? 1 : 0)
                + (charted(to.east() - east / 4, to.north() - north / 4) ? 1 : 0);
    }

    private boolean charted(double east, double north) {
        if (scanlines == null) {
            scanlines = rings == null
                    ? World.SCANLINES
                    : new Scanlines(new Coastline(rings), detail / 4 / (geodetic ? METRES_A_DEGREE : 1));
        }
        return scanlines.covers(geodetic && Math.abs(east) > 180 ? east - Math.copySign(360, east) : east, north);
    }

    /** Visits at least the waterways within some metres of a place. */
    void waterwaysNear(Place place, double metres, Consumer<Place> visitor) {
        double span = geodetic ? metres / METRES_A_DEGREE : metres;
        for (Place water : waterways) {
            if (Math.abs(water.north() - place.north()) <= span) {
                visitor.accept(water);
            }
        }
    }
}
