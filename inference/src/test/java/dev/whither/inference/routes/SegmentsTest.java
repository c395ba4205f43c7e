package dev.whither.inference.routes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.whither.inference.geo.Place;
import dev.whither.inference.geo.Vec3;
import dev.whither.inference.track.Fix;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SegmentsTest {
    private static final double REACH = 900;
    private static final double WORTH = 4000;

    @Test
    void theBoxesHideNoSegmentThatASearchOfAllWouldFind() {
        SplittableRandom random = new SplittableRandom(1);
        List<Fix> fixes = IntStream.range(0, 75)
                .mapToObj(i ->
                        new Fix(30_000L * i, Place.xy(2000 * Math.sin(i / 9.0), 1500 * Math.sin(i / 5.0), Double.NaN)))
                .toList();
        Segments route = segments(fixes);
        int found = 0;
        for (int trial = 0; trial < 2000; trial++) {
            Vec3 here = new Vec3(random.nextGaussian(0, 2500), random.nextGaussian(0, 2500), 0);
            Vec3 velocity = new Vec3(random.nextGaussian(0, 6), random.nextGaussian(0, 6), 0);
            List<Segments.Closest> each = IntStream.range(0, fixes.size() - 1)
                    .mapToObj(i -> segments(fixes.subList(i, i + 2)).closest(here, velocity, WORTH, 1e9, 1e18))
                    .toList();
            Segments.Closest best = each.stream()
                    .min(Comparator.comparingDouble(one -> one.distance() + WORTH * one.velocityGap()))
                    .orElseThrow();
            Segments.Closest expected = best.distance() < REACH * REACH
                    ? new Segments.Closest(each.indexOf(best), best.seconds(), best.distance(), best.velocityGap())
                    : null;
            double least = best.distance() + WORTH * best.velocityGap();
            assertThat(route.closest(here, velocity, WORTH, REACH, 1.001 * least))
                    .isEqualTo(expected);
            assertThat(route.closest(here, velocity, WORTH, REACH, 0.999 * least))
                    .isNull();
            assertThat(route.closestAmong(0, each.size() - 1, here, velocity, WORTH, REACH))
                    .isEqualTo(expected);
            found += expected == null ? 0 : 1;
        }
        assertThat(found).isBetween(200, 1800);
    }

    private static Segments segments(List<Fix> fixes) {
        return new Segments(Route.of(Route.Maker.named("t"), fixes, new int[0], true));
    }
}
