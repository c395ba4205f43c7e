package dev.whither.inference.land;

import dev.whither.inference.geo.LocalFrame;
import dev.whither.inference.geo.Place;
import dev.whither.inference.geo.Vec3;
import java.util.Arrays;

/**
 * Square cells about one port, each of which knows the next on the cheapest way there (Dijkstra's algorithm). Land is dear
 * and not forbidden, so a canal that the coastline lacks is still a way through.
 */
final class WaterGrid {
    /** What a metre costs beyond a metre of open water, by how many quarters of its cell are land. */
    private static final double[] SURCHARGE = {0, 0.1, 0.5, 2, 14};

    private static final int[] EAST = {1, 1, 0, -1, -1, -1, 0, 1};
    private static final int[] NORTH = {0, 1, 1, 1, 0, -1, -1, -1};
    private static final byte ARRIVED = 8;

    /** Ancestors that are tried as the next corner, which bounds the work. */
    private static final int TRIALS = 24;

    private final int size;
    private final double side;
    private final byte[] quarters;
    private final byte[] onward;

    /** The port lies at the frame's origin, in the middle of {@code size} cells, an odd number, of {@code side} metres. */
    WaterGrid(Land land, LocalFrame frame, double radius, int size, double side) {
        this.size = size;
        this.side = side;
        quarters = new byte[size * size];
        onward = new byte[size * size];
        survey(land, frame, radius);
        search();
    }

    private int cellAt(double x, double y) {
        return index(y, side, size) * size + index(x, side, size);
    }

    int port() {
        return quarters.length / 2;
    }

    double x(int cell) {
        return (cell % size - (size - 1) / 2.0) * side;
    }

    double y(int cell) {
        int row = cell / size;
        return (row - (size - 1) / 2.0) * side;
    }

    /** The furthest cell on the way to which a straight line crosses no more land than the way does. */
    int corner(int cell) {
        int[] way = new int[2 * size];
        double[] paid = new double[way.length];
        int count = 0;
        double sum = 0;
        for (int at = cell; onward[at] != ARRIVED && count < way.length; count++) {
            int next = at + NORTH[onward[at]] * size + EAST[onward[at]];
            sum += stepLength(onward[at]) * (SURCHARGE[quarters[at]] + SURCHARGE[quarters[next]]) / 2;
            way[count] = next;
            paid[count] = sum;
            at = next;
        }
        for (int i = count - 1; i > 0; i -= 1 + i * 3 / TRIALS) {
            if (isClear(cell, way[i], 1.1 * paid[i] + 0.5)) {
                return way[i];
            }
        }
        return count == 0 ? cell : way[0];
    }

    private boolean isClear(int from, int to, double allowance) {
        int row = from / size;
        int column = from % size;
        int north = to / size - row;
        int east = to % size - column;
        double cells = Math.sqrt(east * east + north * north);
        int samples = (int) Math.ceil(1.5 * cells);
        double left = allowance * samples / cells;
        double step = 1.0 / samples;
        for (int i = 0; i < samples && left >= 0; i++) {
            double share = (i + 0.5) * step;
            left -= SURCHARGE[
                    quarters[((int) (row + 0.5 + share * north)) * size + (int) (column + 0.5 + share * east)]];
        }
        return left >= 0;
    }

    /** The row or column that holds a coordinate, or the nearest. */
    static int index(double metres, double side, int size) {
        return Math.max(0, Math.min(size - 1, (int) (metres / side + size / 2.0)));
    }

    private void survey(Land land, LocalFrame frame, double radius) {
        Place[] south = edge(frame, 0);
        for (int row = 0; row < size; row++) {
            Place[] north = edge(frame, row + 1);
            for (int column = 0, cell = row * size; column < size; column++, cell++) {
                if (x(cell) * x(cell) + y(cell) * y(cell) > radius * radius) {
                    quarters[cell] = (byte) (land.chartedQuarters(south[column], north[column + 1])
                            + land.chartedQuarters(south[column + 1], north[column]));
                }
            }
            south = north;
        }
        double reach = size * side / 2;
        land.waterwaysNear(frame.origin(), reach, water -> {
            Vec3 at = frame.toLocal(water);
            if (Math.max(Math.abs(at.x()), Math.abs(at.y())) < reach) {
                int cell = cellAt(at.x(), at.y());
                quarters[cell] = (byte) Math.min(1, quarters[cell]);
            }
        });
    }

    /** The corners of the cells along the southern edge of a row. */
    private Place[] edge(LocalFrame frame, int row) {
        Place[] corners = new Place[size + 1];
        for (int column = 0; column <= size; column++) {
            corners[column] =
                    frame.toPlace(new Vec3((column - size / 2.0) * side, (row - size / 2.0) * side, Double.NaN));
        }
        return corners;
    }

    private void search() {
        float[] costs = new float[quarters.length];
        Arrays.fill(costs, Float.POSITIVE_INFINITY);
        costs[port()] = 0;
        onward[port()] = ARRIVED;
        LongHeap open = new LongHeap();
        open.add(port());
        while (!open.isEmpty()) {
            // Costs are ordered as their bits are, so one number holds a cost and its cell.
            long entry = open.poll();
            int cell = (int) entry;
            if (Float.intBitsToFloat((int) (entry >> 32)) > costs[cell]) {
                continue;
            }
            int row = cell / size;
            int column = cell % size;
            for (byte way = 0; way < ARRIVED; way++) {
                int fromRow = row - NORTH[way];
                int fromColumn = column - EAST[way];
                if (fromRow >= 0 && fromRow < size && fromColumn >= 0 && fromColumn < size) {
                    int from = fromRow * size + fromColumn;
                    float cost = (float) (costs[cell]
                            + stepLength(way) * (1 + (SURCHARGE[quarters[cell]] + SURCHARGE[quarters[from]]) / 2));
                    if (cost < costs[from]) {
                        costs[from] = cost;
                        onward[from] = way;
                        open.add((long) Float.floatToRawIntBits(cost) << 32 | from);
                    }
                }
            }
        }
    }

    private static double stepLength(int way) {
        return way % 2 == 0 ? 1 : Math.sqrt(2);
    }
}
