package dev.whither.it.bench;

import dev.whither.inference.geo.LocalFrame;
import dev.whither.inference.geo.Place;
import dev.whither.inference.geo.Space;
import dev.whither.inference.geo.Vec3;
import dev.whither.inference.intent.BuiltInPlaces;
import dev.whither.inference.intent.Destination;
import dev.whither.inference.land.Approaches;
import dev.whither.inference.land.Land;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

/**
 * Ships that shuttle round the coasts between the built-in ports, on lanes all over the world, and lie four hours at each
 * end. Most declare where they are bound. As in {@link Traffic}, a report is a function of its ship and its time.
 */
final class WorldTraffic {
    private static final int LANES = 100;
    private static final int ZONES = 200;
    private static final double STAY = 4 * 3600;
    private static final double KNOT = 1852.0 / 3600;

    /** A way by water, in the frame of the port where it ends. */
    private record Lane(Destination from, Destination to, List<Vec3> corners, double metres) {
        Vec3 at(double along) {
            double left = along;
            for (int i = 1; i < corners.size(); i++) {
                Vec3 start = corners.get(i - 1);
                Vec3 leg = corners.get(i).minus(start);
                if (left < leg.horizontalLength()) {
                    double share = left / leg.horizontalLength();
                    return new Vec3(start.x() + share * leg.x(), start.y() + share * leg.y(), Double.NaN);
                }
                left -= leg.horizontalLength();
            }
            return corners.get(corners.size() - 1);
        }
    }

    private final List<Lane> lanes = new ArrayList<>();

    /** Each lane joins two ports that are 150 to 700 km apart, with a way round the land of at most twice that. */
    WorldTraffic() {
        List<Destination> ports =
                BuiltInPlaces.ports().stream().filter(port -> port.prior() >= 1).toList();
        SplittableRandom random = new SplittableRandom(1);
        while (lanes.size() < LANES) {
            Destination to = ports.get(random.nextInt(ports.size()));
            List<Destination> near = ports.stream()
                    .filter(port -> Math.abs(port.place().distanceTo(to.place()) - 425_000) < 275_000)
                    .toList();
            if (near.isEmpty()) {
                continue;
            }
            Destination from = near.get(random.nextInt(near.size()));
            Approaches.Way way =
                    new Approaches(Land.world(), to.place(), to.radius(), 101).from(Space.of(from.place()));
            List<Vec3> corners = new ArrayList<>(List.of(new LocalFrame(to.place()).toLocal(from.place())));
            for (Approaches.Corner corner = way.corner(); corner != null; corner = corner.next()) {
                corners.add(new Vec3(corner.x(), corner.y(), Double.NaN));
            }
            Lane lane = new Lane(from, to, corners, way.metres());
            if (way.metres() < 2 * from.place().distanceTo(to.place()) && isAfloat(lane)) {
                lanes.add(lane);
            }
        }
    }

    /** An AIS archive in time order, of ships numbered from {@code first} that report every {@code period} ms. */
    Path archive(Path file, int first, int fleet, int reports, long period) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("MMSI,BaseDateTime,LAT,LON,SOG,COG,VesselType,Length,Destination\n");
            for (long i = 0; i < (long) fleet * reports; i++) {
                out.write(report(first + (int) (i % fleet), i * period / fleet));
            }
        }
        return file;
    }

    /** Squares of 4 to 20 km, each on or beside a lane. */
    Path zones(Path file) throws IOException {
        SplittableRandom random = new SplittableRandom(2);
        StringJoiner features = new StringJoiner(",\n", "{\"type\": \"FeatureCollection\", \"features\": [\n", "]}");
        for (int zone = 0; zone < ZONES; zone++) {
            Lane lane = lanes.get(zone % LANES);
            Vec3 centre = lane.at(random.nextDouble(lane.metres));
            double half = random.nextDouble(2000, 10_000);
            double x = centre.x() + random.nextGaussian(0, 8000);
            double y = centre.y() + random.nextGaussian(0, 8000);
            StringJoiner ring = new StringJoiner(",");
            for (int[] sign : new int[][] {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}, {-1, -1}}) {
                Place corner = new LocalFrame(lane.to.place())
                        .toPlace(new Vec3(x + sign[0] * half, y + sign[1] * half, Double.NaN));
                ring.add("[" + corner.east() + "," + corner.north() + "]");
            }
            features.add("{\"type\": \"Feature\", \"id\": \"zone-" + zone
                    + "\", \"geometry\": {\"type\": \"Polygon\", \"coordinates\": [[" + ring + "]]}}");
        }
        return Files.writeString(file, features.toString());
    }

    private static boolean isAfloat(Lane lane) {
        LocalFrame frame = new LocalFrame(lane.to.place());
        return IntStream.range(1, 50)
                        .filter(step -> Land.world().covers(frame.toPlace(lane.at(lane.metres * step / 50))))
                        .count()
                <= 3;
    }

    private String report(int ship, long millis) {
        SplittableRandom own = new SplittableRandom(ship);
        Lane lane = lanes.get(own.nextInt(LANES));
        double speed = own.nextDouble(5, 10);
        double leg = lane.metres / speed + STAY;
        double clock = ((double) millis / 1000 + own.nextDouble(2 * leg)) % (2 * leg);
        Vec3 aside = new Vec3(own.nextGaussian(0, 400), own.nextGaussian(0, 400), 0);
        boolean out = clock < leg;
        DoubleFunction<Vec3> after = seconds -> {
            double done = Math.min(lane.metres, seconds * speed);
            return lane.at(out ? done : lane.metres - done).minus(aside);
        };
        Vec3 here = after.apply(clock % leg);
        LocalFrame frame = new LocalFrame(lane.to.place());
        SplittableRandom noise = new SplittableRandom(new SplittableRandom(millis).nextLong() + ship);
        Place place =
                frame.toPlace(new Vec3(noise.nextGaussian(here.x(), 8), noise.nextGaussian(here.y(), 8), Double.NaN));
        Vec3 velocity = after.apply(clock % leg + 1).minus(here).turned(-frame.turnAt(place));
        Destination bound = out ? lane.to : lane.from;
        String declared = List.of(
                        bound.code(), bound.name().toUpperCase(Locale.ROOT).replaceAll("[,\"]", ""), bound.code(), "")
                .get(own.nextInt(4));
        return (211_000_000 + ship) + "," + Instant.ofEpochMilli(Traffic.START + millis) + ","
                + Math.rint(place.north() * 1e5) / 1e5 + "," + Math.rint(place.east() * 1e5) / 1e5
                + "," + Math.rint(10 * velocity.horizontalLength() / KNOT) / 10
                + "," + Math.rint(10 * (Math.toDegrees(Math.atan2(velocity.x(), velocity.y())) + 360)) % 3600 / 10
                + "," + (own.nextBoolean() ? 70 : 80) + "," + own.nextInt(80, 300) + "," + declared + "\n";
    }
}
