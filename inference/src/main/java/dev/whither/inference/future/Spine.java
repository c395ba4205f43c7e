package dev.whither.inference.future;

import dev.whither.inference.filter.Blob;
import dev.whither.inference.geo.Vec3;
import dev.whither.inference.zone.Paths;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** One future at even steps, with the spread about it at each. */
final class Spine {
    private final Vec3[] moved;
    private final double[] spreads;
    private final Blob[] own;
    private final Envelope box = new Envelope();
    private double widest;

    /** {@code own} has the filter's forecast for each step of so many seconds, from the present on. */
    Spine(Outset outset, Members.Member member, Blob[] own, double step) {
        this.own = own;
        moved = new Vec3[own.length];
        spreads = new double[own.length];
        for (int i = 0; i < own.length; i++) {
            moved[i] = member.future().after(i * step);
            spreads[i] = outset.spread(member.scatter(), i * step, own[i]);
            box.expandToInclude(moved[i].x(), moved[i].y());
            widest = Math.max(widest, spreads[i]);
        }
    }

    /** The path that starts from a point, and keeps so many standard deviations east, north and up of the future. */
    Paths.Path path(double x, double y, Vec3 deviations) {
        return new Paths.Path() {
            private Vec3 @Nullable [] points;

            @Override
            public Vec3 start() {
                return point(0);
            }

            @Override
            public Envelope box() {
                double east = deviations.x() * widest;
                double north = deviations.y() * widest;
                return new Envelope(
                        x + box.getMinX() + Math.min(0, east),
                        x + box.getMaxX() + Math.max(0, east),
                        y + box.getMinY() + Math.min(0, north),
                        y + box.getMaxY() + Math.max(0, north));
            }

            @Override
            public Vec3[] points() {
                if (points == null) {
                    points = new Vec3[moved.length];
                    for (int i = 0; i < points.length; i++) {
                        points[i] = point(i);
                    }
                }
                return points;
            }

            private Vec3 point(int i) {
                return new Vec3(
                        x + moved[i].x() + deviations.x() * spreads[i],
                        y + moved[i].y() + deviations.y() * spreads[i],
                        own[i].mean().z() + deviations.z() * Math.sqrt(own[i].zz()));
            }
        };
    }
}
