package dev.whither.inference.land;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.whither.inference.geo.LocalFrame;
import dev.whither.inference.geo.Place;
import dev.whither.inference.geo.Space;
import dev.whither.inference.geo.Vec3;
import java.awt.geom.Path2D;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Envelope;

class LandTest {
    /** A wall 4 km thick, which runs 30 km north and 10 km south of the line between the ship and the port. */
    private static final Land WALL =
            Land.of(new Coastline(List.of(new double[] {8e3, -10e3, 12e3, -10e3, 12e3, 30e3, 8e3, 30e3})), false);

    @ParameterizedTest
    @CsvSource({
        "48.85, 2.35, true", "50.9, 1.3, false", "66.5, -175, true", "66, 179.99, true", "-17.8, 178, true",
        "-85, 0, true", "-85, 179.9, true", "0, 179.99, false", "42, 51, false", "89, 0, false"
    })
    void theWorldHasLandWhereAnAtlasDoes(double lat, double lon, boolean land) {
        assertThat(Land.world().covers(Place.latLon(lat, lon, Double.NaN))).isEqualTo(land);
    }

    @Test
    void theIndexAgreesWithAPlainPointInPolygonTest() {
        Path2D plain = new Path2D.Double(Path2D.WIND_EVEN_ODD);
        for (double[] ring :
                Coastline.world().within(new Envelope(7, 14, 53, 59)).rings()) {
            plain.moveTo(ring[0], ring[1]);
            IntStream.range(1, ring.length / 2).forEach(i -> plain.lineTo(ring[2 * i], ring[2 * i + 1]));
            plain.closePath();
        }
        SplittableRandom random = new SplittableRandom(1);
        Land world = Land.world();

        long differing = IntStream.range(0, 3000)
                .mapToObj(i -> Place.latLon(random.nextDouble(53, 59), random.nextDouble(7, 14), Double.NaN))
                .filter(place -> world.covers(place) != plain.contains(place.east(), place.north()))
                .count();

        assertThat(differing).as("only points within half a line of the coast").isLessThan(10);
    }

    @Test
    void theWayRoundAWallIsAsLongAsGeometrySays() {
        Approaches approaches = new SeaChart(WALL, 1).to(at(0, 0), 100);

        assertThat(approaches.from(Space.of(at(20e3, 0))).metres())
                .isCloseTo(2 * Math.hypot(8e3, 10e3) + 4e3, withinPercentage(4));
        assertThat(approaches.from(Space.of(at(20e3, 0))).corner().place().north())
                .isLessThan(-9e3);
        assertThat(approaches.from(Space.of(at(-30e3, 17e3))).metres())
                .isCloseTo(Math.hypot(30e3, 17e3), withinPercentage(1e-6));
    }

    @Test
    void aCanalThatVesselsHaveUsedIsTheWayThrough() {
        Land cut = WALL.withWaterways(
                IntStream.rangeClosed(160, 240).mapToObj(i -> at(50 * i, 0)).toList());

        assertThat(new SeaChart(cut, 1)
                        .to(at(0, 0), 100)
                        .from(Space.of(at(20e3, 0)))
                        .metres())
                .isCloseTo(20e3, withinPercentage(1));
    }

    @Test
    void fromTheAdriaticToNaplesIsRoundItaly() {
        Place naples = Place.latLon(40.83, 14.26, Double.NaN);
        Place offPescara = Place.latLon(42.6, 14.5, Double.NaN);

        assertThat(new SeaChart(Land.world(), 1)
                        .to(naples, 3000)
                        .from(Space.of(offPescara))
                        .metres())
                .isBetween(1_000_000.0, 1_250_000.0);
    }

    @Test
    void aRunOnwardNeverEndsOnLand() {
        SeaChart chart = new SeaChart(WALL, 1);
        LocalFrame frame = new LocalFrame(at(0, 0));
        for (int degrees = 0; degrees < 360; degrees += 5) {
            Vec3 run = new Vec3(30e3, 0, 0).turned(Math.toRadians(degrees));

            assertThat(chart.onward(frame, new Vec3(0, 0, 0), run))
                    .noneMatch(corner -> WALL.covers(frame.toPlace(corner)));
        }
    }

    private static Place at(double x, double y) {
        return Place.xy(x, y, Double.NaN);
    }
}
