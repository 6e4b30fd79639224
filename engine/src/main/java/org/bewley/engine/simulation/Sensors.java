package org.bewley.engine.simulation;

import org.bewley.engine.signal.Spectrum;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.End;

/** The sensors of one recorder, read in the order of its channels. */
final class Sensors {
    /** A surge coupler passes a front as a pulse that rings at about this frequency, with this damping ratio. */
    private static final double COUPLER_HZ = 40e3;

    private static final double COUPLER_DAMPING = 0.4;

    /** Its output for a step of the rated voltage. */
    private static final double COUPLER_COUNTS = 1000;

    /** About what the line takes of the injector's voltage. */
    private static final double PULSE_RATED_VOLTS = 12;

    /**
     * What one sensor gives.
     *
     * @param change from the incident or the pulse on
     * @param rated what the noise is a share of
     */
    record Signal(Spectrum change, Steady steady, double rated) {}

    private final Circuit circuit;
    private final Waves waves;
    private final End end;
    private final double terminalKm;
    private int couplers;

    Sensors(Circuit circuit, Waves waves, End end, double terminalKm, int firstCoupler) {
        this.circuit = circuit;
        this.waves = waves;
        this.end = end;
        this.terminalKm = terminalKm;
        couplers = firstCoupler;
    }

    Signal next(ChannelRole role) {
        return switch (role) {
            case POSITIVE_VOLTAGE, PHASE_A_VOLTAGE -> volts(conductor(0));
            case NEGATIVE_VOLTAGE, PHASE_B_VOLTAGE -> volts(conductor(1));
            case PHASE_C_VOLTAGE -> volts(conductor(2));
            case POSITIVE_CURRENT, PHASE_A_CURRENT -> amps(conductor(0));
            case NEGATIVE_CURRENT, PHASE_B_CURRENT -> amps(conductor(1));
            case PHASE_C_CURRENT -> amps(conductor(2));
            case NEUTRAL_VOLTAGE -> volts(Branch.ofAll(circuit.conductors()));
            case PULSE_VOLTAGE -> new Signal(waves.pulseVolts(end), Steady.direct(0), PULSE_RATED_VOLTS);
            // The grid file does not say where a coupler is, so they take the conductors in turn.
            case SURGE -> surge(conductor(couplers++));
        };
    }

    private Branch conductor(int index) {
        return Branch.of(circuit.conductors(), index % circuit.conductors());
    }

    private Signal volts(Branch branch) {
        return new Signal(waves.volts(end, branch), circuit.volts(branch, terminalKm), circuit.ratedVolts());
    }

    private Signal amps(Branch branch) {
        return new Signal(waves.amps(end, branch), circuit.amps(branch, end), Circuit.LOAD_AMPS);
    }

    /** The response of a coupler that is as described. */
    static Spectrum coupler(Spectrum s) {
        Spectrum x = s.times(1 / (2 * Math.PI * COUPLER_HZ));
        Spectrum squared = x.times(x);
        return squared.over(squared.plus(x, 2 * COUPLER_DAMPING).plus(1));
    }

    /** In counts, before the coupler's own response. */
    private Signal surge(Branch branch) {
        return new Signal(
                volts(branch).change().times(COUPLER_COUNTS / circuit.ratedVolts()), Steady.direct(0), COUPLER_COUNTS);
    }
}
