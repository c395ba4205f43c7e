package dev.whither.inference.track;

import dev.whither.inference.geo.Place;
import dev.whither.inference.sensor.Declared;
import java.util.ArrayList;
import java.util.List;

/**
 * What is remembered of a target beyond its filter. It outlives stops and silences, and its size is bounded.
 *
 * @param declaredSince when the declared destination was first heard, in milliseconds since 1970
 * @param stays the latest, oldest first; never empty
 * @param wake the way that it came, oldest first and ever finer towards the present; never empty
 */
public record Logbook(Declared declared, long declaredSince, List<Stay> stays, List<Waymark> wake) {
    private static final int MOST_STAYS = 14;
    private static final int MOST_WAYMARKS = 9;

    /** For a target that is first heard at a fix. */
    public static Logbook opened(Fix fix) {
        Place place = onGround(fix.place());
        return new Logbook(
                Declared.NOTHING,
                fix.time(),
                List.of(new Stay(Stay.Kind.APPEARED, place, fix.time(), fix.time(), 0)),
                List.of(new Waymark(fix.time(), place, 0)));
    }

    /** For a track that was stored without one. Its voyage tells where it last was. */
    public static Logbook of(Voyage voyage) {
        Fix origin = new Fix(voyage.start(), voyage.origin());
        return voyage.departed() ? opened(origin).stayed(Stay.Kind.STOPPED, origin, origin.time()) : opened(origin);
    }

    public Stay lastStay() {
        return stays.get(stays.size() - 1);
    }

    public Waymark lastMark() {
        return wake.get(wake.size() - 1);
    }

    /** Whether it is still about the place of its last stay, as a ship that swings at anchor is. */
    public boolean lingers() {
        return lastStay().odometer() == lastMark().odometer();
    }

    Logbook heard(Declared newer, long time) {
        if (newer.equals(Declared.NOTHING) || newer.equals(declared)) {
            return this;
        }
        Declared now = declared.updatedBy(newer);
        return new Logbook(now, now.destination().equals(declared.destination()) ? declaredSince : time, stays, wake);
    }

    /** With a waymark that lies {@code metres} on from the last. Marks far beyond {@code reach} metres go. */
    Logbook passed(Fix fix, double metres, double reach) {
        List<Waymark> longer = new ArrayList<>(wake);
        longer.add(new Waymark(fix.time(), onGround(fix.place()), lastMark().odometer() + Math.ceil(metres)));
        if (longer.size() > MOST_WAYMARKS) {
            longer.remove(lastMark().odometer() - longer.get(1).odometer() > reach ? 0 : leastMissed(longer));
        }
        return new Logbook(declared, declaredSince, stays, List.copyOf(longer));
    }

    /** With a stay that began at a fix. One that follows another on the same spot prolongs it. */
    Logbook stayed(Stay.Kind kind, Fix fix, long until) {
        List<Stay> longer = new ArrayList<>(stays);
        Stay last = lastStay();
        boolean prolongs = lingers() && last.kind() != Stay.Kind.APPEARED;
        if (prolongs) {
            longer.remove(longer.size() - 1);
        }
        longer.add(new Stay(
                prolongs && kind == Stay.Kind.SILENT ? last.kind() : kind,
                onGround(fix.place()),
                prolongs ? last.from() : fix.time(),
                until,
                lastMark().odometer()));
        return new Logbook(declared, declaredSince, latest(longer), wake);
    }

    /** With the last stay ended. */
    Logbook left(long time) {
        List<Stay> ended = new ArrayList<>(stays);
        ended.set(ended.size() - 1, lastStay().until(time));
        return new Logbook(declared, declaredSince, List.copyOf(ended), wake);
    }

    /** For a target that turns up at a fix by an unknown way. Its stays remain, as habits. */
    Logbook reopened(Fix fix) {
        Logbook fresh = opened(fix);
        List<Stay> longer = new ArrayList<>(stays);
        longer.addAll(fresh.stays);
        Declared lasting = new Declared(
                "", Declared.NO_ETA, declared.type(), declared.length(), Double.NaN, Declared.Status.UNKNOWN);
        return new Logbook(lasting, fix.time(), latest(longer), fresh.wake);
    }

    private static List<Stay> latest(List<Stay> stays) {
        return List.copyOf(stays.subList(Math.max(0, stays.size() - MOST_STAYS), stays.size()));
    }

    /** The waymark whose loss leaves the smallest gap, as a share of how far back that gap lies. */
    private static int leastMissed(List<Waymark> marks) {
        double now = marks.get(marks.size() - 1).odometer();
        int least = 1;
        double smallest = Double.POSITIVE_INFINITY;
        for (int i = 1; i < marks.size() - 1; i++) {
            double gap = (marks.get(i + 1).odometer() - marks.get(i - 1).odometer())
                    / (now - marks.get(i).odometer());
            if (gap < smallest) {
                smallest = gap;
                least = i;
            }
        }
        return least;
    }

    /** With no height, as it is stored, so that a restore changes nothing. */
    private static Place onGround(Place place) {
        return place.hasHeight() ? new Place(place.geodetic(), place.east(), place.north(), Double.NaN) : place;
    }
}
