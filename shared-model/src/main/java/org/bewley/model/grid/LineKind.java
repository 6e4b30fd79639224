package org.bewley.model.grid;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** How a line's conductors are arranged. */
public enum LineKind {
    DC_BIPOLE,
    DC_ELECTRODE,
    AC,
    /** One conductor, with the return through the earth or the sea. */
    DC_MONOPOLE;

    /** The spelling in grid files and messages, such as {@code dc-bipole}. */
    @JsonValue
    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
