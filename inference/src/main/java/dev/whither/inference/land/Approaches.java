package dev.whither.inference.land;

import dev.whither.inference.geo.LocalFrame;
import dev.whither.inference.geo.Place;
import dev.whither.inference.geo.Tangent;
import dev.whither.inference.geo.Vec3;
import org.jspecify.annotations.Nullable;

/**
 * The ways by water to one port, from anywhere. Grids lie about the port, each three times as coarse and wide as the last,
 * and each is made when a vessel first needs it. Not thread-safe.
 */
public final class Approaches {
    private static final int LEVELS = 12;
    private static final double COARSENING = 3;

    /** A grid serves only this share of its width, so that a way from there has room to go round. */
    private static final double SERVED = 0.7;

    /**
     * A point at which a way turns.
     *
     * @param x and {@code y} are in the port's frame
     * @param beyond metres from here to the port
     * @param next null at the port itself
     */
    public record Corner(
            double x,
            double y,
            Place place,
            double beyond,
            @Nullable Corner next) {
        double metresFrom(double east, double north) {
            return Math.sqrt((east - x) * (east - x) + (north - y) * (north - y)) + beyond;
        }
    }

    /** The way from one place: straight to a corner and on from there, {@code metres} in all. */
    public record Way(double metres, Corner corner) {}

    private final Land land;
    private final LocalFrame frame;
    private final Tangent tangent;
    private final double radius;
    private final int size;
    private final Corner port;
    private final @Nullable WaterGrid[] grids = new WaterGrid[LEVELS];

    /** By level and cell, once asked for. Rows are made as they are needed, since few cells ever are. */
    private final @Nullable Corner[][] corners;

    /** {@code size} is the odd number of cells along each grid's side. The port's circle counts as water. */
    public Approaches(Land land, Place place, double radius, int size) {
        this.land = land;
        this.radius = radius;
        this.size = size;
        corners = new Corner[LEVELS * size][];
        frame = new LocalFrame(place);
        tangent = new Tangent(frame);
        port = new Corner(0, 0, place, 0, null);
    }

    /** From a point in {@link dev.whither.inference.geo.Space}. */
    public Way from(Vec3 point) {
        Vec3 at = tangent.toLocal(point);
        Corner corner = after(at.x(), at.y(), LEVELS - 1);
        return new Way(corner.metresFrom(at.x(), at.y()), corner);
    }

    /** A way never moves to a coarser grid, so it cannot go round in circles between two. */
    private Corner after(double x, double y, int coarsest) {
        double out = Math.max(Math.abs(x), Math.abs(y));
        int level = 0;
        double side = land.detail();
        for (; level < coarsest && out > SERVED * side * size / 2; level++) {
            side *= COARSENING;
        }
        int column = WaterGrid.index(x, side, size);
        int row = WaterGrid.index(y, side, size);
        @Nullable Corner[] known = corners[level * size + row];
        Corner corner = known == null ? null : known[column];
        return corner != null ? corner : find(level, side, row, column);
    }

    private Corner find(int level, double side, int row, int column) {
        WaterGrid grid = grids[level];
        if (grid == null) {
            grid = new WaterGrid(land, frame, radius, size, side);
            grids[level] = grid;
        }
        int turn = grid.corner(row * size + column);
        Corner corner = port;
        if (turn != grid.port()) {
            double x = grid.x(turn);
            double y = grid.y(turn);
            Corner next = after(x, y, level);
            corner = new Corner(x, y, frame.toPlace(new Vec3(x, y, Double.NaN)), next.metresFrom(x, y), next);
        }
        if (corners[level * size + row] == null) {
            corners[level * size + row] = new Corner[size];
        }
        corners[level * size + row][column] = corner;
        return corner;
    }
}
