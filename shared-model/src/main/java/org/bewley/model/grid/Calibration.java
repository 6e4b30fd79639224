package org.bewley.model.grid;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * What past records have taught about a line or a terminal.
 *
 * @param values sorted by name
 */
public record Calibration(@JsonValue Map<String, Value> values) {
    public static final Calibration NONE = new Calibration(Map.of());

    /** Of a line: the conductor's length over that which the rest of its description gives. */
    public static final String CONDUCTOR_STRETCH = "conductorStretch";

    /** Of a terminal: how late its records' fronts are stamped. Only the two terminals' difference matters. */
    public static final String DELAY_US = "delayUs";

    /** Of a line, followed by a route distance in kilometres: what to add to an answer at that place. */
    private static final String CORRECTION_KM_AT = "correctionKmAt";

    private static final Pattern CORRECTION = Pattern.compile(CORRECTION_KM_AT + "\\d{1,5}(\\.\\d+)?");

    /** A learnt value with its standard deviation. */
    public record Value(double value, double sigma) {
        public Value {
            if (!Double.isFinite(value) || !Double.isFinite(sigma) || sigma < 0) {
                throw new IllegalArgumentException(
                        "a calibration needs a finite value and a sigma of 0 or more, not " + value + " and " + sigma);
            }
        }
    }

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public Calibration {
        values = Collections.unmodifiableMap(new TreeMap<>(values));
    }

    public Optional<Value> get(String name) {
        return Optional.ofNullable(values.get(name));
    }

    /** This calibration with one value added or replaced. */
    public Calibration with(String name, Value value) {
        Map<String, Value> more = new TreeMap<>(values);
        more.put(name, value);
        return new Calibration(more);
    }

    /** What to add to an answer, in kilometres, by the route distance at which it holds. */
    public NavigableMap<Double, Value> corrections() {
        NavigableMap<Double, Value> byKm = new TreeMap<>();
        values.forEach((name, value) -> {
            if (CORRECTION.matcher(name).matches()) {
                byKm.put(Double.valueOf(name.substring(CORRECTION_KM_AT.length())), value);
            }
        });
        return byKm;
    }

    /** This calibration with all its {@link #corrections} replaced. Their places are rounded to the metre. */
    public Calibration withCorrections(Map<Double, Value> byKm) {
        Map<String, Value> others = new TreeMap<>(values);
        others.keySet().removeIf(CORRECTION.asMatchPredicate());
        byKm.forEach((km, value) -> others.put(String.format(Locale.ROOT, "%s%.3f", CORRECTION_KM_AT, km), value));
        return new Calibration(others);
    }

    /** That of the same line, measured from its other terminal. */
    Calibration reversed(double lengthKm) {
        Map<Double, Value> mirrored = new TreeMap<>();
        corrections().forEach((km, it) -> mirrored.put(Math.max(0, lengthKm - km), new Value(0 - it.value, it.sigma)));
        return withCorrections(mirrored);
    }
}
