package dev.whither.inference.geo;

/**
 * A plane in metres about one place. Cartesian input is only shifted.
 *
 * <p>Geodetic input takes the azimuthal equidistant projection of its surface normal, scaled by the ellipsoid's two
 * radii of curvature at the origin. Poles and the date line are ordinary points, the inverse is exact, and it is
 * several times cheaper than a geodesic, which counts because every window projects every destination.
 */
public final class LocalFrame {
    private static final double SEMI_MAJOR_AXIS = 6_378_137;
    private static final double ECCENTRICITY_SQUARED = 6.69437999014e-3;

    /** Distance from the origin at which lengths are wrong by about 0.05%. */
    private static final double REACH = 200_000;

    private final Place origin;
    private final double sinLat;
    private final double cosLat;
    private final double eastRadius;
    private final double northRadius;

    public LocalFrame(Place origin) {
        this.origin = origin;
        double lat = origin.geodetic() ? Math.toRadians(origin.north()) : 0;
        sinLat = Math.sin(lat);
        cosLat = Math.cos(lat);
        double w = 1 - ECCENTRICITY_SQUARED * sinLat * sinLat;
        eastRadius = SEMI_MAJOR_AXIS / Math.sqrt(w);
        northRadius = eastRadius * (1 - ECCENTRICITY_SQUARED) / w;
    }

    public Place origin() {
        return origin;
    }

    double eastRadius() {
        return eastRadius;
    }

    double northRadius() {
        return northRadius;
    }

    /** Whether a local position lies so far out that the frame should be renewed. */
    public boolean distorts(Vec3 position) {
        return origin.geodetic() && position.horizontalLength() > REACH;
    }

    public Vec3 toLocal(Place place) {
        if (!origin.geodetic()) {
            return new Vec3(place.east() - origin.east(), place.north() - origin.north(), place.up());
        }
        double rise = Math.toRadians(place.north() - origin.north());
        double lon = Math.toRadians(place.east() - origin.east());
        double sinRise = Angles.sin(rise);
        double cosRise = Angles.cos(rise);
        double sin = sinLat * cosRise + cosLat * sinRise;
        double cos = cosLat * cosRise - sinLat * sinRise;
        double outward = cos * Angles.cos(lon);
        double east = cos * Angles.sin(lon);
        double north = cosLat * sin - sinLat * outward;
        double up = sinLat * sin + cosLat * outward;
        double across = Math.sqrt(east * east + north * north);
        if (across < 1e-12 && up < 0) {
            return new Vec3(0, Math.PI * northRadius, place.up());
        }
        double stretch = across < 1e-12 ? 1 : Angles.atan2(across, up) / across;
        return new Vec3(east * stretch * eastRadius, north * stretch * northRadius, place.up());
    }

    public Place toPlace(Vec3 local) {
        if (!origin.geodetic()) {
            return Place.xy(local.x() + origin.east(), local.y() + origin.north(), local.z());
        }
        double east = local.x() / eastRadius;
        double north = local.y() / northRadius;
        double arc = Math.sqrt(east * east + north * north);
        double shrink = arc < 1e-12 ? 1 : Angles.sin(arc) / arc;
        double up = Angles.cos(arc);
        east *= shrink;
        north *= shrink;
        double outward = cosLat * up - sinLat * north;
        double lat = Angles.atan2(sinLat * up + cosLat * north, Math.sqrt(outward * outward + east * east));
        double lon = origin.east() + Math.toDegrees(Angles.atan2(east, outward));
        return Place.latLon(Math.toDegrees(lat), lon - 360 * Math.rint(lon / 360), local.z());
    }

    /** Radians anticlockwise that take a vector given as east and north at {@code place} into this frame. */
    public double turnAt(Place place) {
        if (!origin.geodetic()) {
            return 0;
        }
        // The convergence of the meridians along the great circle from the origin (Napier's analogies).
        double half = Math.toRadians(place.east() - origin.east()) / 2;
        double difference = Math.toRadians(place.north() - origin.north()) / 2;
        double sinMiddleOverCos = sinLat + cosLat * Angles.sin(difference) / Angles.cos(difference);
        double cos = Angles.cos(half);
        return 2 * Angles.atan2(Math.copySign(1, cos) * Angles.sin(half) * sinMiddleOverCos, Math.abs(cos));
    }

    /** The rigid motion into a frame about {@code next}, exact at that place. */
    public FrameChange changeTo(Place next) {
        return new FrameChange(toLocal(next), -turnAt(next));
    }
}
