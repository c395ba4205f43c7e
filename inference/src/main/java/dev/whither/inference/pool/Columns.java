package dev.whither.inference.pool;

import dev.whither.inference.routes.Vote;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The names of a row's entries, by which weights are stored. A model's rows are those of a job with no model, and then more.
 *
 * @param clues the entries that belong to each reason
 */
public record Columns(List<String> names, Map<Clue, int[]> clues) {
    /** Those whose mean over the destinations, by their probabilities, bears on none. The others depend on the scene's scale. */
    static final List<SiteFeature> AVERAGED = List.of(
            SiteFeature.LOG_TURN,
            SiteFeature.LOG_DETOUR,
            SiteFeature.DETOUR,
            SiteFeature.LOG_RANK,
            SiteFeature.WITHIN_3_SIZES,
            SiteFeature.WITHIN_12_SIZES,
            SiteFeature.BEGAN_NEAR,
            SiteFeature.PROGRESS,
            SiteFeature.SLOWED,
            SiteFeature.WELL_OUT,
            SiteFeature.SEA_DETOUR,
            SiteFeature.SEA_TURN,
            SiteFeature.LOG_SEA_TURN,
            SiteFeature.WASTE_LATELY,
            SiteFeature.WASTE_IN_2_HOURS,
            SiteFeature.WASTE_IN_6_HOURS,
            SiteFeature.WASTE_IN_ALL,
            SiteFeature.LOG_SIZE,
            SiteFeature.LAST_CALL,
            SiteFeature.PRESENT_CALL,
            SiteFeature.OWN_CALLS,
            SiteFeature.OWN_CALLS_FROM_ORIGIN,
            SiteFeature.TYPED,
            SiteFeature.TYPED_LONG_AGO,
            SiteFeature.TYPED_AND_LEFT,
            SiteFeature.TYPED_NEARBY);

    static final List<Vote> VOTES = List.of(Vote.values());
    private static final Columns EMPTY = new Columns(List.of(), Map.of());
    private static final int[] NO_ENTRIES = {};

    public static final Columns SITE = siteColumns();
    public static final Columns SITE_WITH_MODEL =
            withVotes(SITE, "_votes", "_share").and("never_reached", Clue.ROUTES);
    public static final Columns NONE = noneColumns();
    public static final Columns NONE_WITH_MODEL = withVotes(NONE, "_none_odds", "_none_share")
            .and("narrow_listed_votes", Clue.ROUTES)
            .and("tanker", Clue.HABIT)
            .and("passenger", Clue.HABIT)
            .and("log_length", Clue.HABIT)
            .and("draught_for_length", Clue.HABIT);

    public int size() {
        return names.size();
    }

    /** The entries of a site's row that hold one kind of vote. */
    public static IntStream ofVote(Vote vote) {
        int first = SITE.size() + 2 * VOTES.indexOf(vote);
        return IntStream.of(first, first + 1);
    }

    int[] of(Clue clue) {
        return clues.getOrDefault(clue, NO_ENTRIES);
    }

    static String nameOf(Enum<?> feature) {
        return feature.name().toLowerCase(Locale.ROOT);
    }

    private static Columns siteColumns() {
        Columns columns = EMPTY;
        for (SiteFeature feature : SiteFeature.values()) {
            columns = columns.and(nameOf(feature), feature.clue);
        }
        return columns;
    }

    private static Columns noneColumns() {
        Columns columns = EMPTY;
        for (NoneFeature feature : NoneFeature.values()) {
            columns = columns.and(nameOf(feature), feature.clue);
        }
        for (SiteFeature feature : AVERAGED) {
            columns = columns.and("mean_" + nameOf(feature), feature.clue);
        }
        return columns;
    }

    private static Columns withVotes(Columns before, String first, String second) {
        Columns columns = before;
        for (Vote vote : VOTES) {
            Clue clue = switch (vote) {
                case HABIT, SAME_TARGET, SAME_TARGET_AND_ORIGIN, SAME_NAME -> Clue.HABIT;
                case SAME_TEXT, WIDE_BY_TEXT -> Clue.DECLARED;
                default -> Clue.ROUTES;
            };
            columns = columns.and(nameOf(vote) + first, clue).and(nameOf(vote) + second, clue);
        }
        return columns;
    }

    private Columns and(String name, Clue clue) {
        Map<Clue, int[]> more = new EnumMap<>(Clue.class);
        more.putAll(clues);
        more.put(
                clue,
                IntStream.concat(Arrays.stream(of(clue)), IntStream.of(size())).toArray());
        return new Columns(Stream.concat(names.stream(), Stream.of(name)).toList(), more);
    }
}
