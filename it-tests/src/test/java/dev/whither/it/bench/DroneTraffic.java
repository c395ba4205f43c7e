package dev.whither.it.bench;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;

/** Drones that are drawn to a goal which jumps about every 50 s, seen in 3-D each second, and the leader filter that suits them. */
final class DroneTraffic {
    private static final int FLEET = Bench.fleet(500);
    private static final double PULL = 0.01;
    private static final double DRAG = 0.2;

    static final List<String> SETTINGS = List.of(
            "sensors.default.sigma={position: 15, altitude: 15}",
            "tracks={splitVoyages: false, rejectOutliers: false}",
            "filter={type: leader, model: piecewise, particles: 512}",
            "filter.motion={sigma: 3, drag: " + DRAG + ", reversion: " + PULL + "}",
            "filter.jump={sigma: 1000, interval: {shape: 10, scale: 5s}}",
            "filter.initial={goalSigma: 1000, velocitySigma: 20}");

    private DroneTraffic() {}

    /** Ten minutes of flight, less its first seconds. */
    static Load load() throws IOException {
        return new Load(replays(6), replays(600));
    }

    private static Replays replays(int seconds) throws IOException {
        Path file = Bench.folder().resolve("drones.csv");
        try (Writer out = Files.newBufferedWriter(file)) {
            out.write("trackId,time,x,y,z\n");
            for (int drone = 0; drone < FLEET; drone++) {
                fly(drone, seconds, out);
            }
        }
        return new Replays(file, (long) FLEET * seconds);
    }

    private static void fly(int drone, int seconds, Writer out) throws IOException {
        SplittableRandom random = new SplittableRandom(drone);
        double[] position = new double[3];
        double[] velocity = new double[3];
        double[] goal = new double[3];
        int nextJump = 0;
        for (int second = 0; second < seconds; second++) {
            boolean jumps = second == nextJump;
            nextJump += jumps ? random.nextInt(25, 76) : 0;
            out.write("d" + drone + "," + (Traffic.START + 1000L * second));
            for (int axis = 0; axis < 3; axis++) {
                goal[axis] += jumps ? random.nextGaussian(0, 1000) : 0;
                velocity[axis] += random.nextGaussian(PULL * (goal[axis] - position[axis]) - DRAG * velocity[axis], 3);
                position[axis] += velocity[axis];
                out.write(String.format(Locale.ROOT, ",%.2f", random.nextGaussian(position[axis], 15)));
            }
            out.write("\n");
        }
    }
}
