package org.bewley.backbone;

import io.micrometer.core.instrument.Tags;
import java.util.Map;
import java.util.function.Supplier;

/**
 * Gauges of one name whose values must be asked of a server. A {@link GaugeSampler} reads every bean of this type.
 *
 * @param values one for each set of tags; a set that is left out disappears
 */
public record Gauges(String name, Source source, Supplier<Map<Tags, Double>> values) {
    /** The server that is asked. */
    public enum Source {
        KAFKA,
        POSTGRESQL
    }
}
