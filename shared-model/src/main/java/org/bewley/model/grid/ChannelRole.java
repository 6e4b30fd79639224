package org.bewley.model.grid;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** What a channel measures. Current is positive into the line. */
public enum ChannelRole {
    POSITIVE_VOLTAGE("V"),
    NEGATIVE_VOLTAGE("V"),
    POSITIVE_CURRENT("A"),
    NEGATIVE_CURRENT("A"),
    /** The neutral bus at the head of an electrode line. */
    NEUTRAL_VOLTAGE("V"),
    /** The pulse injected into an electrode line, with its echoes. */
    PULSE_VOLTAGE("V"),
    PHASE_A_VOLTAGE("V"),
    PHASE_B_VOLTAGE("V"),
    PHASE_C_VOLTAGE("V"),
    PHASE_A_CURRENT("A"),
    PHASE_B_CURRENT("A"),
    PHASE_C_CURRENT("A"),
    /** A surge coupler: high-pass pulses of unknown scale and sign. */
    SURGE("");

    private final String unit;

    ChannelRole(String unit) {
        this.unit = unit;
    }

    /** The unit of normalised samples; empty where they have none. */
    public String unit() {
        return unit;
    }

    /** The spelling in grid files and messages, such as {@code positive-voltage}. */
    @JsonValue
    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
