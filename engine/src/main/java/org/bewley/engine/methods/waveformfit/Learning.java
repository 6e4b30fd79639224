package org.bewley.engine.methods.waveformfit;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.bewley.engine.methods.Measurements;
import org.bewley.engine.physics.Ends;
import org.bewley.engine.signal.Pole;
import org.bewley.model.grid.Calibration;
import org.bewley.model.grid.Line;

/** The parameters that stay the same from one event to the next: what a fit measures of them, and what a calibration says. */
final class Learning {
    /** A parameter is measured once its standard deviation is below this share of its prior's spread. */
    private static final double INFORMED = 0.7;

    /** The names in a calibration. A pole's sensor adds {@code Positive} or {@code Negative}. */
    private static final Map<Parameter, String> NAMES = Map.ofEntries(
            Map.entry(Parameter.CABLE_STRETCH, "cableStretchExcess"),
            Map.entry(Parameter.HEIGHT, "logHeightFactor"),
            Map.entry(Parameter.SKIN, "logSkinFactor"),
            Map.entry(Parameter.SHIELD, "logShieldFactor"),
            Map.entry(Parameter.INDUCTANCE, "logReactorFactor"),
            Map.entry(Parameter.FILTER_CAPACITANCE, "logFilterCapacitanceFactor"),
            Map.entry(Parameter.FILTER_INDUCTANCE, "logFilterInductanceFactor"),
            Map.entry(Parameter.LOSS, "logReactorLossMicrosiemens"),
            Map.entry(Parameter.STRAY_NF, "strayNf"),
            Map.entry(Parameter.COUPLING_NF, "couplingNf"),
            Map.entry(Parameter.COUPLING_OHM, "logCouplingOhm"),
            Map.entry(Parameter.COUPLING_MH, "logCouplingMh"),
            Map.entry(Parameter.COUPLING_DAMPING_OHM, "logCouplingDampingOhm"),
            Map.entry(Parameter.TRAP_MH, "trapMh"),
            Map.entry(Parameter.TRAP_OHM, "logTrapOhm"),
            Map.entry(Parameter.CUTOFF, "logCutoffPerRate"),
            Map.entry(Parameter.LINEAR_PHASE, "linearPhaseShare"),
            Map.entry(Parameter.COMPENSATION, "dividerError"),
            Map.entry(Parameter.DIVIDER_TIME, "logDividerSamples"),
            Map.entry(Parameter.DIVIDER_DAMPING, "logDividerDamping"),
            Map.entry(Parameter.TRANSDUCER_GAIN, "transducerGain"),
            Map.entry(Parameter.TRANSDUCER_DELAY_US, "transducerDelayUs"),
            Map.entry(Parameter.TRANSDUCER_TIME, "logTransducerUs"));

    private Learning() {}

    static Optional<Calibration.Value> learnt(Line line, Parameter.Slot slot) {
        Calibration calibration = slot.parameter().scope == Parameter.Scope.LINE
                ? line.calibration()
                : line.terminal(slot.end()).calibration();
        return name(slot).flatMap(calibration::get);
    }

    static Measurements measurements(Finding finding) {
        Fit fit = finding.best().fit();
        Priors priors = Priors.of(fit.misfit().line());
        Belief belief = fit.belief();
        Map<String, Calibration.Value> line = new HashMap<>();
        Ends<Map<String, Calibration.Value>> terminals = Ends.of(end -> new HashMap<>());
        for (int i = 0; i < fit.free().size(); i++) {
            Parameter.Slot slot = fit.free().get(i);
            Calibration.Value value = new Calibration.Value(belief.mean(i), belief.sigma(i));
            double spread = Math.min(
                    priors.of(slot).spread(), fit.misfit().priors().of(slot).spread());
            if (value.sigma() > INFORMED * spread) {
                continue;
            }
            if (slot.parameter() == Parameter.STRETCH) {
                line.put(Calibration.CONDUCTOR_STRETCH, new Calibration.Value(1 + value.value(), value.sigma()));
            }
            name(slot)
                    .ifPresent(
                            name -> (slot.parameter().scope == Parameter.Scope.LINE ? line : terminals.at(slot.end()))
                                    .put(name, value));
        }
        Clocks clocks = new Clocks(fit.misfit().resolution());
        Belief unaided = finding.best().unaided();
        if (clocks.locked() && !clocks.contradict(unaided)) {
            double halfUs = unaided.mean(LocalOptimum.OFFSET_US) / 2;
            terminals
                    .first()
                    .put(
                            Calibration.DELAY_US,
                            new Calibration.Value(-halfUs, unaided.sigma(LocalOptimum.OFFSET_US) / 2));
            terminals
                    .second()
                    .put(
                            Calibration.DELAY_US,
                            new Calibration.Value(halfUs, unaided.sigma(LocalOptimum.OFFSET_US) / 2));
        }
        return new Measurements(
                new Calibration(line), new Calibration(terminals.first()), new Calibration(terminals.second()));
    }

    private static Optional<String> name(Parameter.Slot slot) {
        String pole = slot.parameter().scope != Parameter.Scope.POLE
                ? ""
                : slot.pole() == Pole.POSITIVE ? "Positive" : "Negative";
        return Optional.ofNullable(NAMES.get(slot.parameter())).map(name -> name + pole);
    }
}
