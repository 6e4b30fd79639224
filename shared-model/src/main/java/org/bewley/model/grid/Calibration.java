package org.bewley.model.grid;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * What past records have taught about a line or a terminal.
 *
 * @param values sorted by name
 */
public record Calibration(@JsonValue Map<String, Value> values) {
    public static final Calibration NONE = new Calibration(Map.of());

    /** Of a line: the conductor's length over that which the rest of its description gives. */
    public static final String CONDUCTOR_STRETCH = "conductorStretch";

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
}
