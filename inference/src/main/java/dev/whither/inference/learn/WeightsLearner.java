package dev.whither.inference.learn;

import dev.whither.inference.pool.Columns;
import dev.whither.inference.pool.PoolWeights;
import dev.whither.inference.pool.Scorer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Learns weights for jobs with no model. They know no place, so they serve in areas that the archives do not cover. */
public final class WeightsLearner {
    /** The least share of none in each archive's examples. */
    private static final double LEAST_NONE = 0.08;

    /** The voyages that each archive counts as, however many it has, so that a large one does not rule. */
    private static final double WORTH = 300;

    /** The same for the odds of none, which depend on more features at once. */
    private static final double NONE_WORTH = 1000;

    private WeightsLearner() {}

    /** Null if too few of some archive's voyages ended at its destinations. */
    public static @Nullable PoolWeights learn(List<Archive> archives) {
        List<Examples> all =
                archives.stream().map(archive -> new Examples(archive, null)).toList();
        if (all.stream().anyMatch(examples -> voyages(examples) < RouteLearner.FEWEST_VOYAGES)) {
            return null;
        }
        // The choice of form is made by leaving whole archives out, or periods if there is only one.
        boolean several = all.size() > 1;
        List<List<Choice>> blocks =
                several ? all.stream().map(WeightsLearner::whole).toList() : byPeriod(all.get(0));
        Scorer sites = new ScorerFit<>(blocks, several, Scorer.zero(Columns.SITE.names()), ChoiceFit::fit).scorer();
        List<List<Choice>> nones = Examples.emptyBlocks();
        for (Examples examples : all) {
            NoneLessons lessons = new NoneLessons(examples, sites, LEAST_NONE);
            lessons.addTo(nones, PoolWeights.USUAL_NONE, NONE_WORTH / lessons.total());
        }

        return new PoolWeights(
                sites, new ScorerFit<>(nones, Scorer.zero(Columns.NONE.names()), ChoiceFit::fit).scorer());
    }

    private static List<Choice> whole(Examples examples) {
        double worth = WORTH / voyages(examples);
        return examples.listed.stream()
                .filter(Example::listed)
                .map(example -> example.choice(worth))
                .toList();
    }

    private static List<List<Choice>> byPeriod(Examples examples) {
        List<List<Choice>> blocks = Examples.emptyBlocks();
        examples.listed.stream()
                .filter(Example::listed)
                .forEach(example -> blocks.get(example.block()).add(example.choice(1)));
        return blocks;
    }

    private static double voyages(Examples examples) {
        return examples.listed.stream().mapToDouble(Example::weight).sum();
    }
}
