package dev.whither.inference.learn;

import static java.util.Objects.requireNonNull;

import dev.whither.inference.pool.Columns;
import dev.whither.inference.routes.Recall;
import dev.whither.inference.routes.Vote;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/** Finds whether an archive's traffic keeps to the clock. Where it does not, the votes that go by the clock are only noise. */
final class Timetables {
    /** Standard errors by which a clock must help. */
    private static final double PLAINLY = 1.5;

    /** The votes for each site at one moment, with and without regard to the clock, and the site that was true. */
    record Poll(int block, double weight, double[] timed, double[] plain, int site) {
        static Poll of(Example example, Vote vote) {
            Recall recall = requireNonNull(example.features().recall());
            double[] plain = recall.votes(Vote.WIDE_FROM_ORIGIN).clone();
            Rows.add(plain, Recall.OTHER_ORIGIN, recall.votes(Vote.WIDE));
            return new Poll(example.block(), example.weight(), recall.votes(vote), plain, example.site());
        }
    }

    private Timetables() {}

    /** The columns of each clock's votes that told where these voyages went no better than the same votes without a clock. */
    static int[] idleColumns(List<Example> examples) {
        return Stream.of(Vote.TIMETABLE, Vote.TIME_OF_DAY)
                .filter(vote -> !helps(
                        examples.stream().map(example -> Poll.of(example, vote)).toList()))
                .flatMapToInt(Columns::ofVote)
                .toArray();
    }

    /** Whether earlier voyages at the same time went to the true destination more often than all that were alike. */
    static boolean helps(List<Poll> polls) {
        double[] excess = new double[Examples.BLOCKS];
        for (Poll poll : polls) {
            double total = StatUtils.sum(poll.plain) + Double.MIN_NORMAL;
            double expected = StatUtils.sum(poll.timed) * poll.plain[poll.site] / total;
            excess[poll.block] += poll.weight * (poll.timed[poll.site] - expected) / total;
        }
        double mean = StatUtils.mean(excess);

        return mean > PLAINLY * Math.sqrt(StatUtils.variance(excess) / excess.length);
    }
}
