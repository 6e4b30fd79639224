package org.bewley.engine.methods.impedance;

import org.bewley.model.event.Estimate;
import org.bewley.model.grid.End;
import org.hipparchus.complex.Complex;

/**
 * Finds the point at which the faulted loop's voltage is in phase with the fault's current, as across a resistance. As in
 * Takagi's method the load is taken out of that current. The far end's part of it follows from a source of unknown
 * strength and angle, whose doubt goes into the interval.
 */
final class OneEnded {
    /** Sources in a transmission grid have an X/R of 5 to 30. The spread was tuned on the relay families. */
    private static final double SOURCE_RADIANS = Math.toRadians(84);

    private static final double SOURCE_SIGMA_RADIANS = Math.toRadians(3);

    /** Chosen: the far source is within a factor of e of the near one, two times in three. */
    private static final double SOURCE_SIGMA_LOG = 1;

    /** Chosen: what is left in a phasor of a capacitive voltage transformer's transient, as a share of the voltage's step. */
    private static final double TRANSIENT = 0.005;

    /** Chosen: what a line that is not transposed adds to one loop's voltage, as a share of the drop along it. */
    private static final double ASYMMETRY = 0.015;

    /** Chosen: one end cannot see shunt reactors. Those at an end take up to 40% of the charging current. */
    private static final double REACTOR_SHARE = 0.2;

    /** Protection that opens the breaker within so many cycles has no delay, so it took the fault for the line's own. */
    private static final double UNDELAYED_CYCLES = 6;

    /** The search runs over twice the line's length, in so many steps. */
    private static final int STEPS = 40;

    private final LineModel line;
    private final EndPhasors near;
    private final boolean tripped;
    private final FaultLoop loop;
    private final double sourceOhms;

    /** @param opensAtCycles when this end's breaker opened */
    OneEnded(LineModel described, EndPhasors near, double opensAtCycles) {
        this.line = described.withReactors(0, REACTOR_SHARE * described.chargingSiemens());
        this.near = near;
        tripped = opensAtCycles < UNDELAYED_CYCLES;
        Flow change = near.change();
        loop = near.wasLive() ? FaultLoop.of(change) : FaultLoop.ofWhole(change.amperes());
        sourceOhms =
                change.volts().sequence(1).norm() / change.amperes().sequence(1).norm();
    }

    Finding find() {
        if (near.seesItBehind(line)) {
            return new Finding.Beyond(
                    near.end(), "the fault's current flows out of the line at the only end that recorded it");
        }
        double lengthKm = line.lengthKm();
        double reachKm = firstReach();
        if (reachKm > 2 * lengthKm) {
            return beyondTheFarEnd();
        }
        DistanceFit fit = fitFrom(fromFirst(reachKm));
        double awayKm = fromFirst(fit.km());
        double marginKm = Estimate.SIGMAS * fit.sigmaKm();
        if (awayKm - marginKm > lengthKm) {
            return beyondTheFarEnd();
        }
        Flow fault = atFault(fit.line(), fit.km(), fit.unknowns());
        Complex ohms = loop.ohms(fault.volts(), fault.amperes());
        double spareOhms = line.seriesOhms().norm() / 10;
        if (!(awayKm + 2 * marginKm > 0 && ohms.getReal() > -spareOhms)) {
            return new Finding.Unclear("no resistance on the line explains the phasors of this one end;"
                    + " check the channels' phases and signs. A series capacitor has the same effect");
        }
        boolean certain = tripped || awayKm + fit.sigmaKm() < lengthKm;
        return new Finding.Ahead(
                certain,
                loop.phases(near.acb()),
                marginKm < lengthKm ? new Finding.Place(fit, ohms.getReal()) : null,
                (marginKm < lengthKm
                                ? "the reactance seen from one end, with the load taken out, reaches this place"
                                : "the fault lies ahead of the only end that recorded it, but its resistance hides the distance")
                        + (awayKm + marginKm < lengthKm || tripped
                                ? ""
                                : "; it may also lie just beyond the far station"));
    }

    private Finding beyondTheFarEnd() {
        return tripped
                ? new Finding.Unclear("the reactance reaches beyond the far station, yet the breaker opened at once;"
                        + " check the line's 'sequence' and the channels' ratios")
                : new Finding.Beyond(near.end().other(), "the reactance seen from one end is more than the line's");
    }

    /** The first distance from this end at which the loop's reactance is used up. */
    private double firstReach() {
        int step = 0;
        double stepKm = 2 * line.lengthKm() / STEPS;
        while (step <= STEPS && reactiveVolts(line, fromFirst(step * stepKm), new double[2]) > 0) {
            step++;
        }
        return step * stepKm;
    }

    private DistanceFit fitFrom(double startKm) {
        double ohms = line.path(near.end(), startKm).seriesOhms();
        double drop = ohms * near.change().amperes().sequence(1).norm();
        double step = near.change().volts().sequence(1).norm();
        double sigma = loop.sigmaVolts(
                Math.hypot(near.noiseVolts(ohms), Math.hypot(ASYMMETRY * drop, TRANSIENT * step)),
                line.carry(near, startKm).fault().volts());
        return DistanceFit.of(
                line, startKm, (model, km, unknowns) -> new double[] {reactiveVolts(model, km, unknowns) / sigma});
    }

    private double reactiveVolts(LineModel model, double km, double[] farSource) {
        Flow fault = atFault(model, km, farSource);
        return loop.reactiveVolts(fault.volts(), fault.amperes());
    }

    /** The voltages at a fault, and the currents into it from both ends. A line that was dead is open at the far end. */
    private Flow atFault(LineModel model, double km, double[] farSource) {
        EndPhasors there = model.carry(near, km);
        Complex source = Phases.unit(SOURCE_RADIANS + SOURCE_SIGMA_RADIANS * farSource[0])
                .multiply(sourceOhms * Math.exp(SOURCE_SIGMA_LOG * farSource[1]));
        LineModel.Chain far = model.path(near.end().other(), Math.max(0, Math.min(line.lengthKm(), km)))
                .positive();
        Complex volts = near.wasLive() ? source.negate() : Complex.ONE;
        Complex amperes = near.wasLive() ? Complex.ONE : Complex.ZERO;
        Complex siemens = far.amperes(volts, amperes).divide(far.volts(volts, amperes));
        Flow change = there.change();
        return new Flow(
                there.fault().volts(), change.amperes().plus(change.volts().times(siemens)));
    }

    /** Converts a distance from this end to one from the first terminal, and back. */
    private double fromFirst(double km) {
        return near.end() == End.FIRST ? km : line.lengthKm() - km;
    }
}
