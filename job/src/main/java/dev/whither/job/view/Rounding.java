package dev.whither.job.view;

import com.fasterxml.jackson.databind.JsonNode;
import dev.whither.job.text.PlainIso;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Drops the digits that no screen could show, which are most of a record's size. */
final class Rounding {
    private Rounding() {}

    static double to(int decimals, double value) {
        double scale = Math.pow(10, Math.abs(decimals));
        return decimals < 0 ? Math.rint(value / scale) * scale : Math.rint(value * scale) / scale;
    }

    static double threeFigures(double value) {
        return Math.abs(value) < 1e-9 ? 0 : to(2 - (int) Math.floor(Math.log10(Math.abs(value))), value);
    }

    static double probability(JsonNode value) {
        return to(3, value.asDouble());
    }

    /** To three decimals, or null for a field that is absent. */
    static @Nullable Double optional(JsonNode value) {
        return value.isNumber() ? probability(value) : null;
    }

    static long millis(JsonNode time) {
        return millis(time.asText());
    }

    static long millis(String time) {
        LocalDateTime plain = PlainIso.parse(time);
        return (plain == null ? Instant.parse(time) : plain.toInstant(ZoneOffset.UTC)).toEpochMilli();
    }

    /** An arrival time's p05, p50 and p95, in whole seconds after a time. */
    static List<Long> quantiles(JsonNode eta, long time) {
        return Stream.of("p05", "p50", "p95")
                .map(share -> Math.round((millis(eta.path(share)) - time) / 1000.0))
                .toList();
    }
}
