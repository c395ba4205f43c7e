package dev.whither.inference.routes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.whither.inference.geo.Place;
import dev.whither.inference.geo.Vec3;
import dev.whither.inference.track.Fix;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RouteMemoryTest {
    private static final double LENGTH = 100_000;
    private static final double SPEED = 5;

    @Test
    void amongThousandsOfRoutesTheNearestOnTheSameCourseAreMatchedWhereTheyPass() {
        SplittableRandom random = new SplittableRandom(1);
        double[] lanes = random.doubles(2000, -30_000, 30_000).toArray();
        RouteMemory memory = new RouteMemory(
                IntStream.range(0, lanes.length)
                        .mapToObj(i -> along(lanes[i], i % 2 == 0 ? 1 : -1))
                        .toList(),
                LENGTH,
                SPEED);
        for (int trial = 0; trial < 100; trial++) {
            Vec3 here = new Vec3(random.nextDouble(-40_000, 40_000), random.nextDouble(-25_000, 25_000), 0);
            List<Match> matches = memory.match(here, new Vec3(SPEED, 0, 0), Place.xy(0, 0, Double.NaN));

            assertThat(matches)
                    .extracting(Match::route)
                    .containsAll(IntStream.range(0, lanes.length)
                            .filter(i -> i % 2 == 0 && Math.abs(lanes[i] - here.y()) < 1500)
                            .boxed()
                            .toList());
            assertThat(matches).allSatisfy(match -> {
                assertThat(match.distance()).isCloseTo(Math.abs(lanes[match.route()] - here.y()), within(1e-6));
                assertThat((double) match.time()).isCloseTo(1000 * (here.x() + LENGTH / 2) / SPEED, within(1.0));
            });
        }
    }

    private static Route along(double north, int direction) {
        List<Fix> fixes = IntStream.rangeClosed(0, 100)
                .mapToObj(i -> new Fix(
                        (long) (1000 * i * LENGTH / 100 / SPEED),
                        Place.xy(direction * (i * LENGTH / 100 - LENGTH / 2), north, Double.NaN)))
                .toList();
        return Route.of(Route.Maker.named("t"), fixes, new int[0], true);
    }
}
