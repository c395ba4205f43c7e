package dev.whither.job.sink;

import com.fasterxml.jackson.databind.JsonNode;

/** A record that is being read back. It is parsed only when that is asked for, which may be after its file is closed. */
public interface StoredRecord {
    /** The text of a field, or empty. That of one near the start, such as the track or the time, costs little. */
    String text(String field);

    /** About the bytes that it takes as JSON. */
    int size();

    JsonNode json();
}
