package dev.whither.inference.geo;

import org.jetbrains.annotations.ApiStatus;

/** Points on the ground in three dimensions, where routes anywhere on Earth can be compared without projecting them. */
@ApiStatus.Internal
public final class Space {
    static final double EARTH_RADIUS = 6_371_008.8;

    private Space() {}

    public static Vec3 of(Place place) {
        if (!place.geodetic()) {
            return new Vec3(place.east(), place.north(), 0);
        }
        double lat = Math.toRadians(place.north());
        double lon = Math.toRadians(place.east());
        double out = EARTH_RADIUS * Math.cos(lat);
        return new Vec3(out * Math.cos(lon), out * Math.sin(lon), EARTH_RADIUS * Math.sin(lat));
    }

    public static double distance(Vec3 a, Vec3 b) {
        Vec3 between = a.minus(b);
        return Math.sqrt(between.x() * between.x() + between.y() * between.y() + between.z() * between.z());
    }
}
