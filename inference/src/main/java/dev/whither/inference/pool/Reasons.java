package dev.whither.inference.pool;

import dev.whither.inference.intent.Account;
import dev.whither.inference.intent.Ranking;
import dev.whither.inference.intent.Softmax;
import dev.whither.inference.routes.Recall;
import dev.whither.inference.routes.Vote;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says why the first choice leads. A reason's weight is the lead that is lost when its features are evened out. */
final class Reasons {
    private static final int MOST = 3;
    private static final double SLIGHTEST = 0.2;
    private static final List<Clue> CLUES = List.of(Clue.values());
    private static final List<String> KINDS =
            CLUES.stream().map(Columns::nameOf).toList();

    /** Those whose features are 0 when there is no such evidence. What they leave of the odds of none is put down to the course. */
    private static final List<Clue> OPTIONAL = List.of(Clue.DECLARED, Clue.ROUTES, Clue.HABIT);

    private final Features features;
    private final int first;
    private final boolean none;

    private Reasons(Features features, int first) {
        this.features = features;
        this.first = first;
        none = first == features.rows.length;
    }

    /** {@code probabilities} are for each site and then for none. */
    static List<Account.Reason> of(Features features, PoolWeights weights, double[] noneRow, double[] probabilities) {
        int[] order = Ranking.first(probabilities, 2);
        Reasons reasons = new Reasons(features, order[0]);
        double[] leads = reasons.none || order[1] == features.rows.length
                ? reasons.againstNone(weights.none(), noneRow)
                : reasons.between(weights.sites(), order[1]);
        List<Account.Reason> found = new ArrayList<>();
        while (found.size() < MOST) {
            int strongest = Softmax.likeliest(leads);
            if (!(leads[strongest] >= SLIGHTEST)) {
                break;
            }
            String text = reasons.sentence(CLUES.get(strongest));
            if (text != null) {
                found.add(new Account.Reason(KINDS.get(strongest), text, Math.rint(100 * leads[strongest]) / 100));
            }
            leads[strongest] = 0;
        }
        return found;
    }

    /** The lead that each clue gives. */
    private double[] between(Scorer scorer, int second) {
        Columns columns = features.recall() == null ? Columns.SITE : Columns.SITE_WITH_MODEL;
        double[] row = features.rows[first];
        double[] sums = scorer.sums(row);
        double[] leads = new double[CLUES.size()];
        for (int i = 0; i < leads.length; i++) {
            leads[i] = scorer.lost(row, sums, columns.of(CLUES.get(i)), features.rows[second]);
        }
        return leads;
    }

    private double[] againstNone(Scorer scorer, double[] row) {
        Columns columns = features.recall() == null ? Columns.NONE : Columns.NONE_WITH_MODEL;
        double[] leads = new double[CLUES.size()];
        double sign = none ? 1 : -1;
        double[] sums = scorer.sums(row);
        double[] blank = new double[row.length];
        double left = scorer.score(row, sums);
        for (Clue clue : OPTIONAL) {
            double lead = scorer.lost(row, sums, columns.of(clue), blank);
            leads[CLUES.indexOf(clue)] = sign * lead;
            left -= lead;
        }
        leads[CLUES.indexOf(Clue.COURSE)] = sign * left;
        return leads;
    }

    /** Null where there is nothing true to say. */
    private @Nullable String sentence(Clue clue) {
        Recall recall = features.recall();
        return switch (clue) {
            case DECLARED -> features.claim.text.isEmpty() ? null : "typed " + features.claim.text;
            case ROUTES -> recall == null ? null : routes(recall);
            case HABIT -> habit(recall);
            case COURSE -> none ? "its course suits no listed destination" : course();
            case RANGE -> "well placed, " + distance(features.ways.metres(first)) + " away";
            case ORIGIN -> "suits where the voyage began";
            case MOTION -> "its path so far fits a voyage there";
        };
    }

    private @Nullable String routes(Recall recall) {
        String went = none ? " went to no listed destination" : " went there";
        String here = tally(recall.passedThisWay(), " voyages from here" + went);
        return here != null ? here : tally(recall.votes(Vote.SAME_ORIGIN), " voyages from the same origin" + went);
    }

    private @Nullable String habit(@Nullable Recall recall) {
        long own = none
                ? 0
                : Arrays.stream(features.calls)
                        .filter(index -> index == features.candidates().indices()[first])
                        .count();
        String remembered = recall == null
                ? null
                : tally(
                        recall.votes(Vote.SAME_TARGET),
                        " of its own voyages ended " + (none ? "at no listed destination" : "there"));
        return remembered != null || own == 0
                ? remembered
                : own + " of its last " + features.calls.length + " calls there";
    }

    private @Nullable String tally(double[] votes, String rest) {
        long these = Math.round(votes[first]);
        return these == 0
                ? null
                : these + " of " + Math.round(Arrays.stream(votes).sum()) + rest;
    }

    private String course() {
        long degrees = Math.round(Math.toDegrees(features.geometry.turn(
                features.ways.aim(first),
                features.situation().sites().get(first).radius())));
        return features.geometry.moving < 0.5 || degrees > 45
                ? "its way so far leads there"
                : "heading within " + Math.max(1, degrees) + "° of the way there";
    }

    private static String distance(double metres) {
        return metres < 2000 ? Math.round(metres) + " m" : Math.round(metres / 1000) + " km";
    }
}
