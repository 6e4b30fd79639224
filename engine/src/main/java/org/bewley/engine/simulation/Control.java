package org.bewley.engine.simulation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bewley.engine.physics.Laplace;
import org.bewley.engine.signal.Spectrum;
import org.bewley.model.grid.End;

/**
 * What one station does about a line fault: a thyristor converter retards its firing, and a modular one either blocks or
 * opens its breakers. A converter's action is a set change in its voltage, which does not answer the line's current.
 *
 * @param drives the changes in the converter's voltages
 */
record Control(Map<Port, Spectrum> drives, List<Device> breakers) {
    /** @param faulted the fault's path, which tells which poles act */
    static Control of(BuiltLine built, Poles poles, Branch faulted, End end, double arrivalSeconds, Laplace laplace) {
        Draws draws = new Draws(poles.scenario().seed(), "control " + end);
        boolean thyristors = built.hasThyristors(end);
        boolean breakers = !thyristors && built.draws("breakers").chance(0.5);
        double seconds = arrivalSeconds
                + 1e-3
                        * (thyristors
                                ? draws.between(2, 5)
                                : breakers ? draws.between(1.5, 3) : draws.between(0.5, 1.5));
        Spectrum change = thyristors ? retard(end, draws, laplace) : block(draws, laplace);
        Control control = new Control(new LinkedHashMap<>(), new ArrayList<>());
        for (int k = 0; k < poles.conductors(); k++) {
            Branch pole = Branch.of(poles.conductors(), k);
            double volts = poles.volts(pole, 0).cosine();
            boolean blocks = !thyristors && !breakers;
            if (volts != 0 && (blocks || faulted.shares()[k] != 0)) {
                Port port = new Port(Port.Site.REACTOR, end, pole);
                if (breakers) {
                    control.breakers.add(
                            new Breaker(port, seconds, poles.amps(pole, end).cosine(), poles.ratedVolts()));
                } else {
                    control.drives.put(port, change.times(laplace.delay(seconds), volts));
                }
            }
        }
        return control;
    }

    /** The rectifier passes into inversion within half a cycle. The inverter lowers its voltage to keep its current. */
    private static Spectrum retard(End end, Draws draws, Laplace laplace) {
        double share = end == End.FIRST ? draws.between(1.2, 1.8) : draws.between(0.2, 1);
        return fall(share, draws.between(4e-3, 10e-3), laplace);
    }

    /** A blocked half-bridge converter is a diode rectifier, with less than its controlled voltage. */
    private static Spectrum block(Draws draws, Laplace laplace) {
        return fall(draws.between(0.15, 0.4), draws.between(20e-6, 100e-6), laplace);
    }

    /** A straight fall by a share of the steady voltage. */
    private static Spectrum fall(double share, double seconds, Laplace laplace) {
        return laplace.delay(seconds).plus(-1).over(laplace.s().times(laplace.s(), seconds / share));
    }
}
