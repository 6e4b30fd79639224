package org.bewley.engine.formats.grid;

import static org.bewley.engine.formats.grid.Mistakes.quoted;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.bewley.model.grid.Calibration;

/** Reads the {@code calibration} of a line or a terminal. */
final class Calibrations {
    private static final Pattern NAME = Pattern.compile("\\p{L}[\\p{L}\\p{N}_.-]{0,63}");

    /** Beyond any physical value in the units of a grid file. */
    private static final double MOST = 1e12;

    /** A length that is further off than a tenth is a mistake in the sections, not a stretch. */
    private static final double MOST_STRETCH = 0.1;

    private Calibrations() {}

    static Calibration read(Fields owner) {
        Calibration calibration = Calibration.NONE;
        for (Value.Entry entry : owner.optional("calibration")
                .map(value -> value.entries(Spelling::plain))
                .orElse(List.of())) {
            String typed = entry.value().key();
            if (!NAME.matcher(typed).matches()) {
                entry.name()
                        .mistake(quoted(typed) + " is no name for a learnt value; use letters, digits, '.' and '-'");
                continue;
            }
            Optional<String> stretch = Spelling.match(typed, List.of(Calibration.CONDUCTOR_STRETCH));
            Fields learnt = entry.value().fields(quoted(typed), "value", "sigma");
            double value = stretch.isPresent()
                    ? learnt.number("value", 1 - MOST_STRETCH, 1 + MOST_STRETCH)
                    : learnt.number("value", -MOST, MOST);
            double sigma = learnt.number("sigma", 0, stretch.isPresent() ? MOST_STRETCH : MOST);
            if (!Double.isNaN(value + sigma)) {
                calibration = calibration.with(stretch.orElse(typed), new Calibration.Value(value, sigma));
            }
        }
        return calibration;
    }
}
