package dev.whither.inference.learn;

import dev.whither.inference.intent.Situation;
import dev.whither.inference.passage.Listing;
import dev.whither.inference.pool.Area;
import dev.whither.inference.pool.Features;
import dev.whither.inference.routes.Endings;
import dev.whither.inference.routes.Route;
import dev.whither.inference.routes.RouteMemory;
import dev.whither.inference.track.Snapshot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An archive as examples for the pool. Voyages fall into blocks by their start, and an example never recalls its own block. So it
 * sees neither itself nor traffic of the same hour, as a live job would not.
 */
final class Examples {
    static final int BLOCKS = 10;

    /** How much it counts that a voyage might be the first ever to its destination. */
    private static final double UNSEEN = 0.03;

    /** One checkpoint in this many also gives the made-up examples. */
    private static final int EVERY = 4;

    /** With fewer voyages than this to listed destinations, examples are also made with that share of the memory kept. */
    private static final int FEW_VOYAGES = 500;

    private static final double KEPT = 0.6;

    /** These bound memory and time. */
    private static final int MOST_ROWS = 250_000;

    private static final int MOST_LISTED = 7000;
    private static final int MOST_PASSING = 12_000;
    private static final int MOST_STRUCK_OFF = 48;

    private record Past(PastVoyage voyage, int block, int index, long arrival) {}

    private record Moment(Past past, Snapshot snapshot, double weight) {}

    /** Of voyages to listed destinations, as things were. */
    final List<Example> listed = new ArrayList<>();

    /** With all memory of the true destination wiped, so that the pool learns to leave room for a new one. */
    final List<Example> unseen = new ArrayList<>();

    /** With part of the memory wiped at random, so that a small archive's pool does not lean on the voyages that it happens to hold. */
    final List<Example> thinned = new ArrayList<>();

    private final Archive archive;
    private final @Nullable RouteMemory memory;
    private final Area area;
    private final Endings whole;
    private final long[] bounds;
    private final List<Past> passers = new ArrayList<>();
    private final List<Moment> spare = new ArrayList<>();
    private final List<Features.@Nullable Memory> byBlock = new ArrayList<>();

    /** With a null memory they are as a job with no model sees them. */
    Examples(Archive archive, @Nullable RouteMemory memory) {
        this.archive = archive;
        this.memory = memory;
        area = archive.rules().area(archive.destinations(), memory == null ? List.of() : memory.routes());
        Tracing tracing = new Tracing(archive.sensors(), area.calls(), archive.timeout());
        List<Route> routes = archive.voyages().stream().map(tracing::whole).toList();
        long[] starts =
                routes.stream().mapToLong(route -> route.times()[0]).sorted().toArray();
        bounds = IntStream.range(1, BLOCKS)
                .mapToLong(block -> starts[block * starts.length / BLOCKS])
                .toArray();
        List<Past> callers = new ArrayList<>();
        for (int i = 0; i < routes.size(); i++) {
            Route route = routes.get(i);
            int index = area.listing().indexAt(route.end().place());
            (index == Listing.NOWHERE ? passers : callers)
                    .add(new Past(archive.voyages().get(i), blockOf(route), index, tracing.arrival(route)));
        }
        whole = endingsIn(area);
        IntStream.range(0, BLOCKS).forEach(block -> byBlock.add(recalled(whole, block, route -> true)));
        moments(callers, Math.min(MOST_LISTED, MOST_ROWS / Math.max(1, area.mostScored())), moment -> {
            Past past = moment.past;
            listed.add(example(moment, area, byBlock.get(past.block), past.index, moment.weight));
            if (memory != null && callers.size() < FEW_VOYAGES) {
                long salt = (long) listed.size() << Integer.SIZE;
                thinned.add(example(
                        moment,
                        area,
                        recalled(whole, past.block, route -> new SplittableRandom(salt + route).nextDouble() < KEPT),
                        past.index,
                        moment.weight));
            }
            if (listed.size() % EVERY == 0 && archive.destinations().size() > 1) {
                spare.add(moment);
                if (memory != null) {
                    unseen.add(example(
                            moment,
                            area,
                            recalled(whole, past.block, route -> whole.index(route) != past.index),
                            past.index,
                            UNSEEN * EVERY * moment.weight));
                }
            }
        });
    }

    /** Visits examples of those voyages. They are made afresh, so that they need not all be held. */
    void passing(Consumer<Example> visitor) {
        moments(
                passers,
                MOST_PASSING,
                moment -> visitor.accept(
                        example(moment, area, byBlock.get(moment.past.block), Listing.NOWHERE, moment.weight)));
    }

    /** Visits examples with the true destination struck off the list, which show what none looks like where it is rare. */
    void struckOff(Consumer<Example> visitor) {
        spare.stream()
                .collect(Collectors.groupingBy(moment -> moment.past.index, LinkedHashMap::new, Collectors.toList()))
                .entrySet()
                .stream()
                .limit(MOST_STRUCK_OFF)
                .forEach(group -> {
                    Area rest = area.without(group.getKey());
                    Endings endings = endingsIn(rest);

                    int count = 0;
                    for (Moment moment : group.getValue()) {
                        // Half of these recall earlier voyages to the unlisted place, and half are the first to go
                        // there.
                        IntPredicate known =
                                count++ % 2 == 0 ? route -> true : route -> whole.index(route) != group.getKey();
                        visitor.accept(example(
                                moment,
                                rest,
                                recalled(endings, moment.past.block, known),
                                Listing.NOWHERE,
                                moment.weight));
                    }
                });
    }

    /** Many voyages with few checkpoints each teach more than few with many. The weights sum to the number of voyages. */
    private void moments(List<Past> pasts, int most, Consumer<Moment> visitor) {
        int used = Math.min(most, pasts.size());
        int count = Math.min(Checkpoints.COUNT, most / Math.max(1, used));
        SplittableRandom random = new SplittableRandom(1);
        for (Past past : pasts.subList(0, used)) {
            List<Snapshot> chosen =
                    Checkpoints.of(past.voyage.replay(archive.tracker()), past.arrival, count, random.nextDouble());
            for (int from = 0, to = 0; from < chosen.size(); from = to) {
                while (to < chosen.size()
                        && chosen.get(to).step() == chosen.get(from).step()) {
                    to++;
                }
                visitor.accept(new Moment(past, chosen.get(from), (double) (to - from) / count * pasts.size() / used));
            }
        }
    }

    private int blockOf(Route route) {
        return (int)
                Arrays.stream(bounds).filter(bound -> bound <= route.times()[0]).count();
    }

    private Endings endingsIn(Area listed) {
        return new Endings(memory == null ? List.of() : memory.routes(), listed.listing());
    }

    private Features.@Nullable Memory recalled(Endings endings, int block, IntPredicate known) {
        RouteMemory routes = memory;
        long from = block == 0 ? Long.MIN_VALUE : bounds[block - 1];
        long until = block == bounds.length ? Long.MAX_VALUE : bounds[block];
        return routes == null
                ? null
                : new Features.Memory(routes, endings.only(route -> {
                    long start = routes.routes().get(route).times()[0];
                    return (start < from || start >= until) && known.test(route);
                }));
    }

    private Example example(Moment moment, Area listed, Features.@Nullable Memory recalled, int index, double weight) {
        Features features = new Features(
                new Situation(moment.snapshot, archive.filter(), listed.gazetteer()),
                listed,
                recalled,
                memory == null ? archive.rules().cruise() : memory.speed());
        return new Example(
                moment.past.block,
                features,
                features.candidates().siteOf(index),
                (double) (moment.past.arrival - moment.snapshot.time()) / 1000,
                weight);
    }

    static <T> List<List<T>> emptyBlocks() {
        return Stream.<List<T>>generate(ArrayList::new).limit(BLOCKS).toList();
    }
}
