package dev.whither.inference.learn;

import dev.whither.inference.pool.PoolWeights;
import dev.whither.inference.pool.Scorer;
import java.util.List;
import java.util.stream.Stream;

/** Fits a model's weights, starting from the built-in ones. */
final class PoolFit {
    /** The least share of none among its examples. They carry it as their prior, so that the weights hold for any other. */
    private static final double LEAST_NONE = 0.17;

    final PoolWeights weights;

    /** Of voyages to listed destinations, on blocks that neither the memory nor the weights had seen. */
    final Score heldOut = new Score();

    /** The same examples, with no model. */
    final Score cold = new Score();

    PoolFit(Examples examples, PoolWeights builtIn) {
        // A hidden layer that was fitted with no routes has learned what routes now tell better, so the start is
        // linear.
        PoolWeights without = builtIn.withModel();
        PoolWeights anchor = new PoolWeights(PoolWeights.builtIn("general").sites(), builtIn.none()).withModel();

        List<List<Choice>> blocks = Examples.emptyBlocks();
        int[] idle = Timetables.idleColumns(examples.listed);
        Stream.of(examples.listed, examples.unseen, examples.thinned)
                .flatMap(List::stream)
                .filter(Example::listed)
                .forEach(example ->
                        blocks.get(example.block()).add(example.choice(1).blanking(idle)));
        ScorerFit<Choice> sites = new ScorerFit<>(blocks, anchor.sites(), ChoiceFit::fit);
        for (Example example : examples.listed) {
            Scorer blind = sites.without(example.block());
            if (blind != null && example.listed()) {
                heldOut.add(example.features().probabilities(blind), example.site(), example.weight());
                cold.add(example.features().probabilities(without.sites()), example.site(), example.weight());
            }
        }
        weights = new PoolWeights(
                sites.scorer(), none(new NoneLessons(examples, sites.scorer(), LEAST_NONE), anchor.none()));
    }

    private static Scorer none(NoneLessons lessons, Scorer anchor) {
        if (!(lessons.share() > 0 && lessons.share() < 1)) {
            return anchor;
        }
        List<List<Choice>> blocks = Examples.emptyBlocks();
        lessons.addTo(blocks, lessons.share(), 1);
        // The anchor was made for another prior, so its bias is set free first.
        List<Choice> biasAlone = blocks.stream()
                .flatMap(List::stream)
                .map(choice -> choice.given(anchor))
                .map(choice -> new Choice(new double[][] {{1}}, choice.offsets(), choice.chosen(), choice.weight()))
                .toList();
        Scorer bias =
                new Scorer(List.of("bias"), ChoiceFit.fit(biasAlone, 0.01), new double[0][]).over(anchor.features());
        return new ScorerFit<>(blocks, anchor.plus(bias), ChoiceFit::fit).scorer();
    }
}
