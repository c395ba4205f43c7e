package dev.whither.job.text;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import org.jspecify.annotations.Nullable;

/**
 * Reads 2024-05-01T08:00:00[.123][Z] by position. Nearly every row of a large archive is spelled so, and
 * {@code Instant.parse} was measured to take ten times as long over it.
 */
public final class PlainIso {
    private static final String SHAPE = "0000-00-00T00:00:00.000";
    private static final int WHOLE_SECONDS = SHAPE.indexOf('.');

    private PlainIso() {}

    /** Null for any other spelling. */
    public static @Nullable LocalDateTime parse(String text) {
        int length = text.length() - (text.endsWith("Z") ? 1 : 0);
        if (length != SHAPE.length() && length != WHOLE_SECONDS) {
            return null;
        }
        for (int i = 0; i < length; i++) {
            char c = text.charAt(i);
            char wanted = SHAPE.charAt(i);
            if (wanted == '0' ? c < '0' || c > '9' : c != wanted && !(wanted == 'T' && c == ' ')) {
                return null;
            }
        }
        int millis = length == WHOLE_SECONDS ? 0 : digits(text, WHOLE_SECONDS + 1, length);
        return LocalDateTime.of(
                LocalDate.of(digits(text, 0, 4), digits(text, 5, 7), digits(text, 8, 10)),
                LocalTime.of(digits(text, 11, 13), digits(text, 14, 16), digits(text, 17, 19), millis * 1_000_000));
    }

    private static int digits(String text, int from, int to) {
        return Integer.parseInt(text, from, to, 10);
    }
}
