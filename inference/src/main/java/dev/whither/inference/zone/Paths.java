package dev.whither.inference.zone;

import dev.whither.inference.geo.Vec3;
import java.util.List;
import org.locationtech.jts.geom.Envelope;

/** Equally likely futures of one target, in its frame. */
public interface Paths {
    /** One future. Its points are asked for only if its box meets a zone. */
    interface Path {
        Vec3 start();

        /** Holds all of its points, and is the caller's to change. */
        Envelope box();

        Vec3[] points();
    }

    /** A box that holds nearly all of them for {@code horizon} seconds. */
    Envelope reach(double horizon);

    /** Each one's position now and after each of {@code steps} even steps up to the horizon. */
    List<Path> draw(double horizon, int steps);
}
