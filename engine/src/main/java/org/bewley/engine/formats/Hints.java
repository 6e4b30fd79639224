package org.bewley.engine.formats;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What the sender knows of a record beyond its bytes. Null leaves the matter to the record.
 *
 * @param recorder takes the place of the record's device id
 * @param start takes the place of the time of its first sample; in a table, the moment at which the time column reads zero
 * @param rateHz for a record that has neither a rate nor sample times
 * @param encoding takes the place of the detected one
 */
public record Hints(
        @Nullable String recorder,
        @Nullable Instant start,
        @Nullable Double rateHz,
        @Nullable String encoding) {
    public static final Hints NONE = new Hints(null, null, null, null);

    public Hints {
        if (rateHz != null && !(rateHz > 0 && Double.isFinite(rateHz))) {
            throw RefusedException.unreadable(
                    "A sampling rate of " + rateHz + " Hz is impossible. Give a number above zero.");
        }
    }

    public Hints withRecorder(String id) {
        return new Hints(id, start, rateHz, encoding);
    }

    public Hints withEncoding(@Nullable String name) {
        return new Hints(recorder, start, rateHz, name);
    }
}
