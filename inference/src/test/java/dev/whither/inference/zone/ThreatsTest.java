package dev.whither.inference.zone;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.whither.inference.filter.Belief;
import dev.whither.inference.filter.Blob;
import dev.whither.inference.geo.LocalFrame;
import dev.whither.inference.geo.Place;
import dev.whither.inference.geo.Vec3;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

class ThreatsTest {
    private static final double ANY = Double.POSITIVE_INFINITY;
    private static final LocalFrame PLANE = new LocalFrame(Place.xy(0, 0, 0));
    private static final NormalDistribution UNIT = new NormalDistribution(null, 0, 1);

    /** Flies east from about the origin at about 10 m/s, climbing 1 m/s from 100 m, with a goal 500 m on. */
    private static final Belief FLIER = new Belief() {
        @Override
        public Blob position() {
            return forecast(0);
        }

        @Override
        public Vec3 velocity() {
            return new Vec3(10, 0, 1);
        }

        @Override
        public Blob forecast(double t) {
            return new Blob(new Vec3(10 * t, 0, 100 + t), 100 + 4 * t * t, 0, 100 + 4 * t * t, 0);
        }

        @Override
        public void samplePath(RandomGenerator random, double step, double[] path) {
            double[] draw = {
                random.nextGaussian(0, 10),
                random.nextGaussian(0, 10),
                random.nextGaussian(10, 2),
                random.nextGaussian(0, 2)
            };
            for (int i = 0; i < path.length / 3; i++) {
                path[3 * i] = draw[0] + draw[2] * i * step;
                path[3 * i + 1] = draw[1] + draw[3] * i * step;
                path[3 * i + 2] = 100 + i * step;
            }
        }

        @Override
        public List<Blob.Weighted> goal() {
            return List.of(
                    new Blob.Weighted(0.7, new Blob(new Vec3(500, 0, 100), 2500, 0, 2500, 1)),
                    new Blob.Weighted(0.3, new Blob(new Vec3(-900, 0, 100), 2500, 0, 2500, 1)));
        }
    };

    @Test
    void entryIntoACircleAgreesWithBruteForce() {
        ZoneThreat threat = threat(new Zone("z", new Circle(Place.xy(280, 50, 0), 60), -ANY, ANY, false), List.of());
        SplittableRandom random = new SplittableRandom(9);
        double[] path = new double[3 * 601];
        List<Double> times = new ArrayList<>();
        for (int run = 0; run < 10_000; run++) {
            FLIER.samplePath(random, 0.05, path);
            IntStream.range(0, 601)
                    .filter(i -> Math.pow(path[3 * i] - 280, 2) + Math.pow(path[3 * i + 1] - 50, 2) < 3600)
                    .findFirst()
                    .ifPresent(i -> times.add(i * 0.05));
        }
        assertThat(threat.entry().within(30)).isCloseTo(times.size() / 10_000.0, within(0.06));
        assertThat(threat.entry().expected(30))
                .isCloseTo(times.stream().mapToDouble(t -> t).average().orElseThrow(), within(0.7));
        assertThat(threat.inside()).isZero();
    }

    @Test
    void aWallThinnerThanAStepIsStillMet() throws ParseException {
        ZoneThreat threat =
                threat(box("POLYGON((330 -999, 330.1 -999, 330.1 999, 330 999, 330 -999))", -ANY, ANY), List.of());
        assertThat(threat.entry().within(30))
                .isCloseTo(1 - UNIT.cumulativeProbability(30 / Math.sqrt(3700)), within(0.06));
    }

    @Test
    void aHoleIsOutsideAndAGoalIsWeighed() throws ParseException {
        ZoneThreat threat = threat(
                box(
                        "POLYGON((-200 -999, 550 -999, 550 999, -200 999, -200 -999), (-10 -500, 10 -500, 10 500, -10 500, -10 -500))",
                        -ANY,
                        ANY),
                List.of());
        assertThat(threat.inside()).isCloseTo(2 * UNIT.cumulativeProbability(-1), within(0.06));
        assertThat(threat.goal()).isCloseTo(0.7 * UNIT.cumulativeProbability(1), within(0.05));
    }

    @Test
    void floorsAreEnteredFromBelowAndCeilingsLeftAbove() throws ParseException {
        String wide = "POLYGON((-9999 -9999, 9999 -9999, 9999 9999, -9999 9999, -9999 -9999))";
        assertThat(threat(box(wide, 112, 112.1), List.of()).entry().expected(30))
                .isCloseTo(12, within(0.1));
        ZoneThreat low = threat(box(wide, 0, 120), List.of());
        assertThat(low.inside()).isOne();
        assertThat(low.exit().within(19)).isZero();
        assertThat(low.exit().within(21)).isOne();
    }

    @Test
    void aThinZoneCrossedBetweenTwoFixesCounts() throws ParseException {
        Zone wall = box("POLYGON((-101 -999, -100 -999, -100 999, -101 999, -101 -999))", -ANY, ANY);
        ZoneThreat threat = threat(wall, List.of(Place.xy(-200, 0, 80), Place.xy(0, 0, 100)));
        assertThat(threat.visited()).isOne();
        assertThat(threat.inside()).isZero();
        assertThat(threat.news().within(0)).isOne();
    }

    @Test
    void aTargetThatWasInsideAtTheLastWindowAndHasLeftIsNotSaidToEnter() throws ParseException {
        Zone astern = box("POLYGON((-300 -999, -100 -999, -100 999, -300 999, -300 -999))", -ANY, ANY);
        ZoneThreat threat = threat(astern, List.of(Place.xy(-200, 0, 80), Place.xy(0, 0, 100)));
        assertThat(threat.visited()).isOne();
        assertThat(threat.exit().within(0)).isOne();
        assertThat(threat.news().within(30)).isZero();

        Zone around = box("POLYGON((-300 -999, 100 -999, 100 999, -300 999, -300 -999))", -ANY, ANY);
        assertThat(threat(around, List.of(Place.xy(-200, 0, 80), Place.xy(0, 0, 100)))
                        .news()
                        .within(0))
                .isOne();
    }

    @Test
    void zonesAcrossTheDateLineAreFoundAmongTenThousandFarAway() throws ParseException {
        List<Zone> zones = new ArrayList<>();
        for (int i = 0; i < 10_000; i++) {
            zones.add(new Zone(
                    "far" + i, new Circle(Place.latLon(i % 100 - 50, i / 100.0, 0), 1000), -ANY, ANY, false));
        }
        zones.add(new Zone("circle", new Circle(Place.latLon(10, 179.99, 0), 5000), -ANY, ANY, false));
        zones.add(new Zone(
                "polygon",
                new Outline(new WKTReader().read("POLYGON((179 9, 181 9, 181 11, 179 11, 179 9))"), true),
                -ANY,
                ANY,
                false));
        ZoneIndex index = new ZoneIndex(zones);
        Place here = Place.latLon(10, -179.999, 0);
        assertThat(new Threats(FLIER, new FilterPaths(FLIER, 1), new LocalFrame(here), List.of(), 30, 1).among(index))
                .extracting(threat -> threat.zone().id() + " " + threat.inside())
                .containsExactly("circle 1.0", "polygon 1.0");
        Map<String, Zone> lookedAt = new HashMap<>();
        index.collect(new Circle(here, 50_000), lookedAt);
        assertThat(lookedAt).hasSize(2);
    }

    private static Zone box(String text, double floor, double ceiling) throws ParseException {
        return new Zone("z", new Outline(new WKTReader().read(text), false), floor, ceiling, false);
    }

    private static ZoneThreat threat(Zone zone, List<Place> trail) {
        return new Threats(FLIER, new FilterPaths(FLIER, 1), PLANE, trail, 30, 1)
                .among(new ZoneIndex(List.of(zone)))
                .get(0);
    }
}
