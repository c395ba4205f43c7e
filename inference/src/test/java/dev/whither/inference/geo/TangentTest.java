package dev.whither.inference.geo;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class TangentTest {
    @Test
    void itProjectsAsTheFrameDoesNearAndFar() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 5000; trial++) {
            LocalFrame frame = new LocalFrame(
                    trial % 10 == 0
                            ? Place.xy(random.nextDouble(1e5), random.nextDouble(1e5), Double.NaN)
                            : Place.latLon(random.nextDouble(-90, 90), random.nextDouble(-180, 180), Double.NaN));
            Vec3 local = new Vec3(Math.pow(10, random.nextDouble(7.2)), 0, Double.NaN).turned(random.nextDouble(7));
            assertThat(new Tangent(frame)
                            .toLocal(Space.of(frame.toPlace(local)))
                            .horizontalDistanceTo(local))
                    .isLessThan(1e-4);
        }
    }
}
