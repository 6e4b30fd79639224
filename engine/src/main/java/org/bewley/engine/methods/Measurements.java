package org.bewley.engine.methods;

import org.bewley.model.grid.Calibration;

/** What one event shows of a line and of its two terminals, under the names that their calibrations use. */
public record Measurements(Calibration line, Calibration first, Calibration second) {
    public static final Measurements NONE = new Measurements(Calibration.NONE, Calibration.NONE, Calibration.NONE);
}
