package dev.whither.job.view;

import com.fasterxml.jackson.databind.util.RawValue;
import dev.whither.job.sink.StoredRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A run's arrivals boards, cut down to a number of bytes. Each place keeps its last record in each period, and the
 * period doubles until they fit. What is kept does not depend on the order of the records.
 */
final class BoardSample {
    /** Beyond this each place has one record left, which it keeps whatever the budget. */
    private static final long LONGEST_PERIOD = 1L << 45;

    /** {@code cost} is the size of the period's largest record, which unlike that of its last can only grow. */
    private record Kept(long time, StoredRecord record, int cost) {
        Kept and(Kept other) {
            Kept last = other.time >= time ? other : this;
            return new Kept(last.time, last.record, Math.max(cost, other.cost));
        }
    }

    private final SortedMap<BoardView.Key, SortedMap<Long, Kept>> byPlace = new TreeMap<>();
    private final long budget;
    private long period = 1;
    private long cost;
    private long total;

    BoardSample(long budget) {
        this.budget = budget;
    }

    void add(StoredRecord arrival) {
        total++;
        put(
                byPlace.computeIfAbsent(
                        new BoardView.Key(arrival.text("kind"), arrival.text("id")), key -> new TreeMap<>()),
                new Kept(Rounding.millis(arrival.text("time")), arrival, arrival.size()));
        while (cost > budget && period < LONGEST_PERIOD) {
            period *= 2;
            cost = 0;
            for (SortedMap<Long, Kept> periods : byPlace.values()) {
                List<Kept> before = List.copyOf(periods.values());
                periods.clear();
                before.forEach(kept -> put(periods, kept));
            }
        }
    }

    List<BoardView.History> histories() {
        List<BoardView.History> histories = new ArrayList<>();
        byPlace.forEach((place, periods) -> histories.add(new BoardView.History(
                place.kind(),
                place.id(),
                periods.values().stream()
                        .map(kept -> new RawValue(Json.text(BoardView.of(kept.record.json()))))
                        .toList())));
        return histories;
    }

    long total() {
        return total;
    }

    long kept() {
        return byPlace.values().stream().mapToLong(Map::size).sum();
    }

    private void put(SortedMap<Long, Kept> periods, Kept kept) {
        Kept before = periods.get(Math.floorDiv(kept.time, period));
        Kept after = before == null ? kept : before.and(kept);
        periods.put(Math.floorDiv(kept.time, period), after);
        cost += after.cost - (before == null ? 0 : before.cost);
    }
}
