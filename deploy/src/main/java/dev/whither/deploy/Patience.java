package dev.whither.deploy;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeoutException;

/** Waits for a cluster, but not for ever. */
final class Patience {
    private static final Duration LIMIT = Duration.ofMinutes(2);
    private static final long PAUSE_MILLIS = 200;

    private Patience() {}

    static void await(String what, Callable<Boolean> condition) throws Exception {
        Instant deadline = Instant.now().plus(LIMIT);
        while (!condition.call()) {
            if (Instant.now().isAfter(deadline)) {
                throw new TimeoutException("Gave up after waiting " + LIMIT.toSeconds() + " s for " + what);
            }
            Thread.sleep(PAUSE_MILLIS);
        }
    }
}
