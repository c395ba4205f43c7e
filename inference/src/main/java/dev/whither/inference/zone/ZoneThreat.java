package dev.whither.inference.zone;

/**
 * One target's chances with one zone.
 *
 * @param inside that it is inside now
 * @param visited that it has been inside since the last window, if only between two fixes
 * @param entry when it is first inside; at once if it has visited
 * @param news the same without a visit that was already under way at the last window, and is now over
 * @param exit when it is first outside, counting only futures in which it has visited
 * @param goal that the point it is steering for is inside; NaN from filters that have no goal
 */
public record ZoneThreat(
        Zone zone, double inside, double visited, Crossings entry, Crossings news, Crossings exit, double goal) {}
