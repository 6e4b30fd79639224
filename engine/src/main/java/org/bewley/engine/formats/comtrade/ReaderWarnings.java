package org.bewley.engine.formats.comtrade;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bewley.model.recording.Warning;

/** The warnings of one reading: the first of each code, so that a thousand odd channels make one. */
final class ReaderWarnings {
    static final String ASSUMED = "FORMAT_ASSUMED";
    static final String SCALE = "SCALE_ASSUMED";
    static final String STAMP = "BAD_STAMP";
    static final String DATE_ORDER = "DATE_ORDER";
    static final String TIME_CODE = "BAD_TIME_CODE";
    static final String ROW_COUNT = "ROW_COUNT";
    static final String SPARE_DATA = "SPARE_DATA";
    static final String RATE = "RATE_CONFLICT";

    private final Map<String, Warning> warnings = new LinkedHashMap<>();

    void add(String code, String message) {
        warnings.putIfAbsent(code, new Warning(code, message));
    }

    List<Warning> toList() {
        return List.copyOf(warnings.values());
    }
}
