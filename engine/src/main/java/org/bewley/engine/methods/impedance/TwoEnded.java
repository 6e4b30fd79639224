package org.bewley.engine.methods.impedance;

import java.util.Locale;
import org.bewley.model.event.Estimate;
import org.bewley.model.grid.End;
import org.hipparchus.complex.Complex;

/**
 * Finds the point at which the voltages carried from the two ends agree. It uses the positive and negative sequences only,
 * so the soil, a parallel line and the size of the fault's resistance do not matter. Between two phases the fault is also
 * required to be a resistance, which lets a steady end outweigh an unsteady one. The load before the fault relates the two clocks.
 */
final class TwoEnded {
    /** The currents of a fault on the line add up to nearly the sum of their sizes, and those of one outside to nothing. */
    private static final double INTERNAL = 0.5;

    /** Chosen: an end that carries less than this share of the other's change of current cannot tell the direction. */
    private static final double WEAK_END = 0.25;

    /** Chosen: the error of the drop from an end to the fault, on a line that is described well, fairly and badly. */
    private static final double[] DROP_ERRORS = {0.005, 0.015, 0.045};

    /** A larger error is assumed if it lowers the misfit by as much as two standard deviations of one residual. */
    private static final double SIGNIFICANT = 4;

    /** Chosen: errors of the constants shorten the line by less than this share. Series capacitors take 25 to 70%. */
    private static final double COMPENSATED = 0.18;

    /** Chosen: the share by which the load's phasors may miss the model, as transformers are less exact at small currents. */
    private static final double LOAD_ERROR = 0.03;

    /** Chosen: the share of the voltage below which no equation is trusted. */
    private static final double LEAST_ERROR = 3e-4;

    /** Chosen: a larger share of the charging current than this is not missing by error, but flows into reactors. */
    private static final double REACTORS = 0.15;

    /** Chosen: ends whose loads differ by this share of their sum do not measure the same current. */
    private static final double LOAD_MISMATCH = 0.3;

    /** The equations, less the distance and the angle between the clocks. */
    private static final int FREEDOM = 8;

    /** Chosen: with residuals of five standard deviations the model does not describe the line. */
    private static final double MOST_MISFIT = 25 * FREEDOM;

    private static final String CAUSES = "check the channels' phases, signs and ratios and the line's 'sequence';"
            + " a series capacitor or a tap on the line has the same effect";

    private static final Finding LOADS_DISAGREE =
            new Finding.Unclear("the two ends' currents disagree before the fault; " + CAUSES);

    private final EndPhasors first;
    private final EndPhasors second;
    private final LineModel line;
    private final double middleKm;

    /** By how much the second end's phasors must be turned to be on the first's clock, roughly. */
    private final double clockRadians;

    TwoEnded(LineModel described, EndPhasors first, EndPhasors second) {
        this.first = first;
        this.second = second;
        middleKm = described.lengthKm() / 2;
        double missing = -loadLost(described).getImaginary();
        line = missing > REACTORS * described.chargingSiemens()
                ? described.withReactors(missing / 2, missing / 2)
                : described;
        clockRadians = line.carry(first, middleKm)
                .load()
                .volts()
                .sequence(1)
                .divide(line.carry(second, middleKm).load().volts().sequence(1))
                .getArgument();
    }

    Finding find() {
        if (first.acb() != second.acb()) {
            return new Finding.Unclear(
                    "the phases rotate in opposite senses at the two ends; check the channels' phases");
        }
        Meeting middle = meet(line, middleKm, 0);
        double one = middle.first().change().amperes().largest();
        double other = middle.second().change().amperes().largest();
        double staying = middle.intoFault().largest() / (one + other);
        boolean behindFirst = one > WEAK_END * other && first.seesItBehind(line);
        boolean behindSecond = other > WEAK_END * one && second.seesItBehind(line);
        if (staying > INTERNAL && !behindFirst && !behindSecond) {
            return locate(middle);
        }
        if (!loadsAgree()) {
            return LOADS_DISAGREE;
        }
        if (staying < INTERNAL && behindFirst != behindSecond) {
            return new Finding.Beyond(
                    behindFirst ? End.FIRST : End.SECOND, "the fault's current passes through the line");
        }
        return new Finding.Unclear("the sum of the two ends' currents contradicts their directions; " + CAUSES);
    }

    private Finding locate(Meeting middle) {
        DistanceFit fit = bestFit();
        double offKm = Math.abs(fit.km() - middleKm) - middleKm;
        if (!(fit.misfit() < MOST_MISFIT && offKm < 3 * fit.sigmaKm() && fit.sigmaKm() < middleKm)) {
            if (!loadsAgree()) {
                return LOADS_DISAGREE;
            }
            return new Finding.Ahead(
                    true,
                    middle.loop().phases(first.acb()),
                    null,
                    "both ends feed the fault, but their voltages agree nowhere on the line; " + CAUSES);
        }
        Meeting fault = meet(fit.line(), fit.km(), fit.unknowns()[0]);
        FaultLoop loop = fault.loop();
        double firstKm = overreachKm(End.FIRST, fit, loop);
        double secondKm = overreachKm(End.SECOND, fit, loop);
        boolean compensated = firstKm + secondKm > COMPENSATED * line.lengthKm();
        if (compensated) {
            fit = fit.withSigmaKm(Math.hypot(fit.sigmaKm(), Math.max(firstKm, secondKm) / Estimate.SIGMAS));
        }
        return new Finding.Ahead(
                true,
                loop.phases(first.acb()),
                new Finding.Place(
                        fit, loop.ohms(fault.volts(0.5), fault.intoFault()).getReal()),
                String.format(
                        Locale.ROOT,
                        "both ends feed the fault, with %.1f kA in all, and their voltages agree at this place%s%s",
                        fault.intoFault().largest() / Math.sqrt(2) / 1e3,
                        line.reactorSiemens() > 0 ? "; the load shows shunt reactors, which were allowed for" : "",
                        compensated
                                ? "; the line shows too little reactance, as with a series capacitor, so the interval is wide"
                                : ""));
    }

    /** The misfit shows how good this line's description and instruments are. It counts as much as the usual doubts do. */
    private DistanceFit bestFit() {
        double startKm = Math.max(
                0, Math.min(line.lengthKm(), fitFrom(middleKm, DROP_ERRORS[0]).km()));
        DistanceFit best = fitFrom(startKm, DROP_ERRORS[0]);
        for (int i = 1; i < DROP_ERRORS.length && best.misfit() > SIGNIFICANT; i++) {
            DistanceFit looser = fitFrom(startKm, DROP_ERRORS[i]);
            best = looser.misfit() < best.misfit() - SIGNIFICANT ? looser : best;
        }
        return best.withSigmaKm(best.sigmaKm() * Math.sqrt((1 + best.misfit() / FREEDOM) / 2));
    }

    /**
     * How far the fit lies beyond the place at which one end alone finds a resistance. A series capacitor between the
     * voltage transformers brings the fault nearer to its own end, and the other end is then right.
     */
    private double overreachKm(End end, DistanceFit fit, FaultLoop loop) {
        double firstShare = end == End.FIRST ? 1 : 0;
        double stepKm = (end == End.FIRST ? 1 : -1) * middleKm / 100;
        Meeting here = meet(fit.line(), fit.km(), fit.unknowns()[0]);
        Meeting farther = meet(fit.line(), fit.km() + stepKm, fit.unknowns()[0]);
        double reactive = loop.reactiveVolts(here.volts(firstShare), here.intoFault());
        double perKm = (loop.reactiveVolts(farther.volts(firstShare), here.intoFault()) - reactive) / Math.abs(stepKm);
        double doubt = loop.sigmaVolts(
                sigmaVolts(end == End.FIRST ? first : second, fit.km(), DROP_ERRORS[0]), here.volts(firstShare));
        return Math.abs(reactive) > Estimate.SIGMAS * doubt ? reactive / perKm : 0;
    }

    /** The equations are weighted as for a fault at the start. */
    private DistanceFit fitFrom(double startKm, double dropError) {
        double firstSigma = sigmaVolts(first, startKm, dropError);
        double secondSigma = sigmaVolts(second, startKm, dropError);
        double faultSigma = Math.hypot(firstSigma, secondSigma);
        double firstShare = Math.pow(secondSigma / faultSigma, 2);
        Meeting start = meet(line, startKm, 0);
        FaultLoop loop = start.loop();
        double loopSigma = loop.sigmaVolts(firstSigma * secondSigma / faultSigma, start.volts(firstShare));
        double volts = (first.levelVolts() + second.levelVolts()) / 2;
        double loadAmperes =
                (first.load().amperes().largest() + second.load().amperes().largest()) / 2;
        double currentSigma = LOAD_ERROR * (loadAmperes + volts * (line.chargingSiemens() + 0.1 / line.surgeOhms()));
        double voltageSigma = Math.hypot(currentSigma * line.seriesOhms().norm(), LEAST_ERROR * volts);
        return DistanceFit.of(line, startKm, (model, km, unknowns) -> {
            Meeting at = meet(model, km, unknowns[0]);
            Phases load = at.first().load().volts().minus(at.second().load().volts());
            Phases change =
                    at.first().change().volts().minus(at.second().change().volts());
            Phases lost = at.first().load().amperes().plus(at.second().load().amperes());
            // The loop of one phase to ground runs through the soil, and would bring in the zero sequence.
            double reactive = loop.kind() == FaultLoop.Kind.PHASE_TO_GROUND
                    ? 0
                    : loop.reactiveVolts(at.volts(firstShare), at.intoFault());
            return parts(
                    new Complex(reactive / loopSigma),
                    change.sequence(1).divide(faultSigma),
                    change.sequence(2).divide(faultSigma),
                    load.sequence(1).divide(voltageSigma),
                    load.sequence(2).divide(voltageSigma),
                    lost.sequence(1).divide(currentSigma));
        });
    }

    /** The doubt of a sequence's voltage that an end carries to a point. */
    private double sigmaVolts(EndPhasors end, double km, double dropError) {
        double ohms = line.path(end.end(), km).seriesOhms();
        double drop = ohms * end.change().amperes().sequence(1).norm();
        return Math.hypot(end.noiseVolts(ohms), Math.hypot(dropError * drop, LEAST_ERROR * end.levelVolts()));
    }

    private static double[] parts(Complex... values) {
        double[] parts = new double[2 * values.length];
        for (int i = 0; i < values.length; i++) {
            parts[2 * i] = values[i].getReal();
            parts[2 * i + 1] = values[i].getImaginary();
        }
        return parts;
    }

    /** The admittance that would draw the load which enters the line and does not leave it. */
    private Complex loadLost(LineModel model) {
        return model.carry(first, middleKm)
                .load()
                .siemens()
                .add(model.carry(second, middleKm).load().siemens());
    }

    private boolean loadsAgree() {
        double through = first.load().siemens().norm() + second.load().siemens().norm();
        return loadLost(line).norm() < LOAD_MISMATCH * (through + line.chargingSiemens());
    }

    private Meeting meet(LineModel model, double km, double furtherRadians) {
        EndPhasors far = model.carry(second, km);
        return new Meeting(model.carry(first, km), far.turned(clockRadians + furtherRadians));
    }
}
