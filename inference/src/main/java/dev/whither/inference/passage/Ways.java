package dev.whither.inference.passage;

import dev.whither.inference.geo.Place;
import dev.whither.inference.geo.Space;
import dev.whither.inference.geo.Vec3;
import dev.whither.inference.intent.Destination;
import dev.whither.inference.intent.Situation;
import dev.whither.inference.land.Approaches;
import dev.whither.inference.land.SeaChart;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The way from one target to each site: by water for a vessel, and straight for anything else. */
public final class Ways {
    /** The distance, in the coastline's details, at which the way by water and the straight line count alike. */
    private static final double ROUGH = 12;

    /** When more sites than this are scored, those beyond so many metres are taken straight, to bound the work. */
    private static final int MANY = 256;

    private static final double FAR = 500_000;

    private final Situation situation;
    private final @Nullable SeaChart chart;
    private final Approaches.@Nullable Corner[] firsts;
    private final @Nullable Approaches[] approaches;
    private final double[] metres;

    /** How far each way by water is believed, from 0 to 1. A coastline is too rough to guide a short one. */
    private final double[] trust;

    /** {@code here} is the target's position. A vessel far inland is on water that the chart lacks, and goes straight too. */
    public Ways(Situation situation, Place here, @Nullable SeaChart given) {
        this.situation = situation;

        chart = given == null || !given.land().appliesTo(here) || given.land().surrounds(here) ? null : given;
        int count = situation.destinations().size();
        approaches = new Approaches[count];
        firsts = new Approaches.Corner[count];
        metres = new double[count];
        trust = new double[count];
        Vec3 local = situation.position().mean();
        Vec3 point = Space.of(here);
        for (int site = 0; site < count; site++) {
            double straight = centre(site).horizontalDistanceTo(local);
            metres[site] = straight;
            if (chart != null && (count <= MANY || straight <= FAR)) {
                Destination port = situation.destinations().get(site);
                double rough = ROUGH * chart.land().detail();
                Approaches water = chart.to(port.place(), port.radius());
                Approaches.Way way = water.from(point);
                approaches[site] = water;
                trust[site] = straight * straight / (straight * straight + rough * rough);
                firsts[site] = trust[site] < 0.5 || way.corner().next() == null ? null : way.corner();
                metres[site] = straight + trust[site] * (way.metres() - straight);
            }
        }
    }

    /** Null where land plays no part. */
    public @Nullable SeaChart chart() {
        return chart;
    }

    /** To a site's centre. */
    public double metres(int site) {
        return metres[site];
    }

    /** The same from another point, which is given both in {@link Space} and in the track's frame. */
    public double metresFrom(Vec3 point, Vec3 local, int site) {
        double straight = centre(site).horizontalDistanceTo(local);
        Approaches water = approaches[site];
        return water == null
                ? straight
                : straight + trust[site] * (water.from(point).metres() - straight);
    }

    /** The point to steer for now. */
    public Vec3 aim(int site) {
        Approaches.Corner corner = firsts[site];
        return corner == null ? centre(site) : situation.frame().toLocal(corner.place());
    }

    /** The corners of the way from a point in the track's frame. The last is the site's centre. */
    public List<Vec3> corners(Vec3 from, int site) {
        List<Vec3> corners = new ArrayList<>();
        Approaches water = guide(site);
        if (water != null) {
            Approaches.Corner corner =
                    water.from(Space.of(situation.frame().toPlace(from))).corner();
            for (Approaches.Corner next = corner.next(); next != null; corner = next, next = corner.next()) {
                corners.add(situation.frame().toLocal(corner.place()));
            }
        }
        corners.add(centre(site));
        return corners;
    }

    private @Nullable Approaches guide(int site) {
        return trust[site] < 0.5 ? null : approaches[site];
    }

    private Vec3 centre(int site) {
        return situation.sites().get(site).centre();
    }
}
