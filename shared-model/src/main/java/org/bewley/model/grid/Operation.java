package org.bewley.model.grid;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** How a bipole carries its current. */
public enum Operation {
    BIPOLAR,
    /** One pole is out of service and earthed, and the current returns through the electrodes. */
    EARTH_RETURN,
    /** One pole's converters are out of service, and its conductor carries the return current. */
    METALLIC_RETURN;

    /** The spelling in grid files and messages, such as {@code earth-return}. */
    @JsonValue
    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
