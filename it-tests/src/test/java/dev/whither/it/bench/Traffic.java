package dev.whither.it.bench;

import dev.whither.inference.geo.LocalFrame;
import dev.whither.inference.geo.Place;
import dev.whither.inference.geo.Vec3;
import dev.whither.schemas.Detection;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Vessels that shuttle along curved lanes between 64 ports about 12 km apart, and wait six minutes at each end. A report
 * is a function of its vessel and its time, so a fleet of any size needs no memory.
 */
final class Traffic {
    static final int PORTS = 64;

    /** Milliseconds since 1970, on the hour. */
    static final long START = Instant.parse("2024-05-01T08:00:00Z").toEpochMilli();

    /** Milliseconds between one vessel's reports. */
    static final long PERIOD = 10_000;

    private static final int SIDE = 8;
    private static final double SPACING = 12_000;
    private static final double MIDDLE = SPACING * SIDE / 2;
    private static final double WAIT = 360;
    private static final double KNOT = 1852.0 / 3600;

    /** The lanes from each port, in columns and rows of the grid. */
    private static final int[][] LANES = {{1, 2}, {2, -1}, {3, 1}, {0, 3}};

    private static final LocalFrame SEA = new LocalFrame(Place.latLon(55, 11, Double.NaN));

    private static final List<Vec3> QUAYS = IntStream.range(0, PORTS)
            .mapToObj(port -> {
                SplittableRandom random = new SplittableRandom(port);
                int row = port / SIDE;
                return new Vec3(
                        SPACING * (port % SIDE + random.nextDouble(0.6)),
                        SPACING * (row + random.nextDouble(0.6)),
                        Double.NaN);
            })
            .toList();

    private Traffic() {}

    /** The report that is {@code index}th in time from a fleet whose reports are spread evenly over the period. */
    static Detection nth(int fleet, long index) {
        return report((int) (index % fleet), time(fleet, index));
    }

    static long time(int fleet, long index) {
        return START + index * PERIOD / fleet;
    }

    static Detection report(int vessel, long time) {
        double seconds = (double) (time - START) / 1000;
        Vec3 here = position(vessel, seconds);
        Vec3 velocity = position(vessel, seconds + 1).minus(here);
        SplittableRandom noise = new SplittableRandom(new SplittableRandom(time).nextLong() + vessel);
        Place place =
                SEA.toPlace(new Vec3(noise.nextGaussian(here.x(), 8), noise.nextGaussian(here.y(), 8), Double.NaN));
        Detection detection = new Detection();
        detection.setVersion(1);
        detection.setTrackId(Integer.toString(211_000_000 + vessel));
        detection.setTime(Instant.ofEpochMilli(time));
        detection.setLat(Math.rint(place.north() * 1e5) / 1e5);
        detection.setLon(Math.rint(place.east() * 1e5) / 1e5);
        detection.setSpeed(Math.abs(noise.nextGaussian(velocity.horizontalLength(), 0.2)));
        detection.setCourse(Math.rint(10 * (Math.toDegrees(Math.atan2(velocity.x(), velocity.y())) + 360)) % 3600 / 10);
        return detection;
    }

    /** Writes the ports, and returns the setting that names them. */
    static String ports(Path folder) throws IOException {
        return ports(folder, PORTS);
    }

    /** With further ports, at which nobody calls, as densely set on every side of the traffic's own. */
    static String ports(Path folder, int count) throws IOException {
        StringBuilder text = new StringBuilder("id,lat,lon,radius\n");
        SplittableRandom random = new SplittableRandom(count);
        double reach = SPACING * Math.sqrt(count) / 2;
        for (int port = 0; port < count; port++) {
            Vec3 quay = port < PORTS ? QUAYS.get(port) : QUAYS.get(0);
            while (port >= PORTS
                    && Math.max(Math.abs(quay.x() - MIDDLE), Math.abs(quay.y() - MIDDLE)) < MIDDLE + SPACING / 2) {
                quay = new Vec3(
                        MIDDLE + random.nextDouble(-reach, reach),
                        MIDDLE + random.nextDouble(-reach, reach),
                        Double.NaN);
            }
            Place place = SEA.toPlace(quay);
            text.append(String.format(Locale.ROOT, "port-%d,%.5f,%.5f,500\n", port, place.north(), place.east()));
        }
        return "destinations=" + Files.writeString(folder.resolve("ports.csv"), text);
    }

    /** An AIS archive in time order, of vessels numbered from {@code first} that report every {@code period} ms. */
    static Path archive(Path file, int first, int fleet, int reports, long period) throws IOException {
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("MMSI,BaseDateTime,LAT,LON,SOG,COG\n");
            for (long i = 0; i < (long) fleet * reports; i++) {
                Detection d = report(first + (int) (i % fleet), START + i * period / fleet);
                out.write(d.getTrackId() + "," + d.getTime() + "," + d.getLat() + "," + d.getLon() + ","
                        + Math.rint(10 * d.getSpeed() / KNOT) / 10 + "," + d.getCourse() + "\n");
            }
        }
        return file;
    }

    private static Vec3 position(int vessel, double seconds) {
        SplittableRandom own = new SplittableRandom(vessel);
        int home = own.nextInt(PORTS);
        int[] lane = LANES[own.nextInt(LANES.length)];
        Vec3 from = QUAYS.get(home);
        Vec3 way = QUAYS.get(within(home % SIDE, lane[0]) + SIDE * within(home / SIDE, lane[1]))
                .minus(from);
        double crossing = way.horizontalLength() / own.nextDouble(5.5, 8.5);
        double leg = crossing + WAIT;
        double clock = (seconds + own.nextDouble(2 * leg)) % (2 * leg);
        double done = Math.min(1, clock % leg / crossing);
        double along = clock < leg ? done : 1 - done;
        double aside = Math.sin(Math.PI * along)
                * (0.1 * Math.sin(home + lane[0])
                        + own.nextGaussian(0, 0.01)
                        + 0.004 * Math.sin(own.nextDouble(10, 30) * along));
        return new Vec3(
                from.x() + along * way.x() - aside * way.y(), from.y() + along * way.y() + aside * way.x(), Double.NaN);
    }

    /** A lane that would leave the grid goes the other way. */
    private static int within(int from, int step) {
        return from + step >= 0 && from + step < SIDE ? from + step : from - step;
    }
}
