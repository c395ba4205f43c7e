package dev.whither.inference.geo;

import org.jetbrains.annotations.ApiStatus;

/**
 * A {@link LocalFrame}'s projection, of points in {@link Space}. It needs no trigonometry within 300 km, which counts where one
 * point is taken into the frames of many ports.
 */
@ApiStatus.Internal
public final class Tangent {
    /** The squared sine of the angle below which the series for its arcsine is good to a micrometre. */
    private static final double NEAR = 0.0025;

    private final Place origin;
    private final LocalFrame frame;
    private final double sinLat;
    private final double cosLat;
    private final double sinLon;
    private final double cosLon;

    public Tangent(LocalFrame frame) {
        this.frame = frame;
        origin = frame.origin();
        sinLat = Math.sin(Math.toRadians(origin.north()));
        cosLat = Math.cos(Math.toRadians(origin.north()));
        sinLon = Math.sin(Math.toRadians(origin.east()));
        cosLon = Math.cos(Math.toRadians(origin.east()));
    }

    /** With no height. */
    public Vec3 toLocal(Vec3 point) {
        double x = point.x() - origin.east();
        double y = point.y() - origin.north();
        if (origin.geodetic()) {
            double outward = (cosLon * point.x() + sinLon * point.y()) * (1 / Space.EARTH_RADIUS);
            double polar = point.z() * (1 / Space.EARTH_RADIUS);
            double east = (cosLon * point.y() - sinLon * point.x()) * (1 / Space.EARTH_RADIUS);
            double north = cosLat * polar - sinLat * outward;
            double up = sinLat * polar + cosLat * outward;
            double s = east * east + north * north;
            double stretch = s < NEAR && up > 0
                    ? 1 + s * (1.0 / 6 + s * (3.0 / 40 + s * (15.0 / 336 + s * (105.0 / 3456))))
                    : Angles.atan2(Math.sqrt(s), up) / Math.sqrt(s + Double.MIN_NORMAL);
            x = east * stretch * frame.eastRadius();
            y = north * stretch * frame.northRadius();
        }
        return new Vec3(x, y, Double.NaN);
    }
}
