package dev.whither.inference.learn;

import dev.whither.inference.pool.Delays;
import dev.whither.inference.pool.Scorer;
import dev.whither.inference.pool.TravelTimes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Fits travel times, and calibrates their intervals on errors made without the voyage's own block. */
final class TravelFit {
    private static final List<Double> PERSISTENCES = List.of(0.0, 0.2, 0.4, 0.6);

    /** Voyages' worth of errors below which a group borrows the other's, and below which quantiles are not shifted. */
    private static final double FEWEST_VOYAGES = 8;

    private static final double FEWEST_FOR_SHIFTS = 100;

    /** From fewer days, the time of day cannot be told from chance. */
    private static final int FEWEST_DAYS = 7;

    private static final long DAY = 86_400_000;

    /** Days differ more than the hours of one archive do. */
    private static final double WIDENING = 1.1;

    /** The ridges that suit a choice are too stiff for a loss whose slope is at most 1. */
    private static final double SOFTER = 0.25;

    private record Miss(Example example, TravelTimes.Guess guess) {
        double log() {
            return target(example) - guess.log();
        }

        double seconds(double shift) {
            return Math.abs(Math.exp(guess.log() + shift) - TravelTimes.SLACK - example.seconds());
        }

        boolean known() {
            return guess.trust() >= 0.5;
        }

        double weight() {
            return example.weight();
        }
    }

    final TravelTimes times;

    /** The median error in seconds. */
    final double heldOutError;

    TravelFit(Examples examples) {
        List<Example> real = timed(examples.listed);
        double[] regression = regress(real);
        Map<Double, List<Miss>> trials = new TreeMap<>();
        for (double persistence : PERSISTENCES) {
            trials.put(persistence, misses(regression, persistence, real));
        }
        Map.Entry<Double, List<Miss>> best = Collections.min(
                trials.entrySet(),
                Comparator.comparingDouble(
                        trial -> Quantiles.of(trial.getValue(), miss -> miss.seconds(0), Miss::weight, 0.5)));
        List<Miss> misses = best.getValue();
        List<Miss> known = misses.stream().filter(Miss::known).toList();
        List<Miss> unknown = Stream.concat(
                        misses.stream().filter(miss -> !miss.known()),
                        misses(regression, best.getKey(), timed(examples.unseen)).stream())
                .toList();
        double voyages = known.stream().mapToDouble(Miss::weight).sum();
        TravelTimes plain = new TravelTimes(
                regression,
                best.getKey(),
                quantiles(voyages >= FEWEST_VOYAGES ? known : misses),
                quantiles(unknown.isEmpty() ? misses : unknown),
                List.of());
        List<Miss> recalled =
                misses.stream().filter(miss -> miss.guess.logs().length > 0).toList();
        List<Scorer> shifts = voyages < FEWEST_FOR_SHIFTS
                ? List.of()
                : TravelTimes.SHIFTED.stream()
                        .map(level -> shift(plain, recalled, level))
                        .toList();
        times = new TravelTimes(regression, plain.persistence(), plain.knownErrors(), plain.unknownErrors(), shifts);
        heldOutError = Quantiles.of(misses, miss -> miss.seconds(0), Miss::weight, 0.5);
    }

    private static List<Example> timed(List<Example> examples) {
        return examples.stream()
                .filter(example -> example.listed() && example.underWay())
                .toList();
    }

    private static List<Miss> misses(double[] regression, double persistence, List<Example> examples) {
        TravelTimes trial = new TravelTimes(regression, persistence, new double[0], new double[0], List.of());
        return examples.stream()
                .map(example -> new Miss(example, trial.guess(example.features(), example.site())))
                .toList();
    }

    private static double[] quantiles(List<Miss> misses) {
        double median = Quantiles.of(misses, Miss::log, Miss::weight, 0.5);
        return TravelTimes.LEVELS.stream()
                .mapToDouble(
                        level -> median + WIDENING * (Quantiles.of(misses, Miss::log, Miss::weight, level) - median))
                .toArray();
    }

    /**
     * What moves one quantile. An outer one is then set on the blocks that were left out. It is a standard error wider than its
     * level, since a voyage's moments miss together, and so a few long waits decide it.
     */
    private static Scorer shift(TravelTimes plain, List<Miss> misses, double level) {
        boolean fewDays = misses.stream()
                        .map(miss -> Math.floorDiv(
                                miss.example.features().situation().snapshot().time(), DAY))
                        .distinct()
                        .count()
                < FEWEST_DAYS;
        List<List<Shortfall>> blocks = Examples.emptyBlocks();
        for (Miss miss : misses) {
            Example example = miss.example;
            double[] row = Delays.row(example.features(), example.site(), miss.guess);
            if (fewDays) {
                Delays.OF_THE_CLOCK.forEach(name -> row[Delays.NAMES.indexOf(name)] = 0);
            }
            blocks.get(example.block())
                    .add(new Shortfall(
                            row,
                            miss.log() - plain.errors(miss.guess)[TravelTimes.LEVELS.indexOf(level)],
                            level,
                            miss.weight()));
        }
        ScorerFit<Shortfall> fit = new ScorerFit<>(
                blocks, Scorer.zero(Delays.NAMES), (lessons, ridge) -> Shortfall.fit(lessons, SOFTER * ridge));
        List<Shortfall> left = new ArrayList<>();
        for (int block = 0; block < blocks.size(); block++) {
            Scorer blind = fit.without(block);
            if (blind != null) {
                blocks.get(block).forEach(lesson -> left.add(lesson.given(blind)));
            }
        }
        double tail = Math.min(level, 1 - level) / WIDENING;
        double voyages = left.stream().mapToDouble(Shortfall::weight).sum();
        tail = Math.max(tail / 2, tail - Math.sqrt(tail * (1 - tail) / voyages));
        double wider = level < 0.5 ? tail : 1 - tail;
        double bias =
                level == 0.5 || left.isEmpty() ? 0 : Quantiles.of(left, Shortfall::target, Shortfall::weight, wider);
        return fit.scorer().plus(new Scorer(List.of("bias"), new double[] {bias}, new double[0][]).over(Delays.NAMES));
    }

    /** Least absolute error, from and held lightly to distance over speed. */
    private static double[] regress(List<Example> examples) {
        double[] anchor = new double[TravelTimes.REGRESSORS];
        anchor[TravelTimes.PLAIN_TIME] = 1;
        double[] weights = Shortfall.fit(
                examples.stream()
                        .map(example -> {
                            double[] row = TravelTimes.row(example.features(), example.site());
                            return new Shortfall(row, target(example) - Scorer.dot(row, anchor), 0.5, example.weight());
                        })
                        .toList(),
                0.5);
        Rows.add(weights, 1, anchor);
        return weights;
    }

    private static double target(Example example) {
        return Math.log(example.seconds() + TravelTimes.SLACK);
    }
}
