package org.bewley.engine.methods.waveformfit;

import java.util.stream.Stream;
import org.bewley.engine.signal.Pole;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;

/** Every parameter's prior on one line: the usual one, or what the line's calibration has learnt. Immutable. */
final class Priors {
    /** What a cause must gain to be worth its extra parameters: a flashover has four more. Tuned on the in-service set. */
    private static final double FLASHOVER_COST = 12;

    private final Prior[] priors;
    private final double[] means;
    private final double ownCost;

    private Priors(Prior[] priors, double ownCost) {
        this.priors = priors;
        this.ownCost = ownCost;
        means = Stream.of(priors).mapToDouble(Prior::mean).toArray();
    }

    static Priors of(Line line) {
        Prior[] priors = new Prior[Parameter.Slot.COUNT];
        for (Parameter parameter : Parameter.values()) {
            for (End end : End.values()) {
                for (Pole pole : Pole.values()) {
                    Parameter.Slot slot = parameter.at(end, pole);
                    priors[slot.index()] = Learning.learnt(line, slot)
                            .map(learnt -> parameter.prior.learnt(learnt.value(), learnt.sigma()))
                            .orElse(parameter.prior);
                }
            }
        }
        Parameter.Slot distance = Parameter.DISTANCE_KM.slot();
        priors[distance.index()] = distance.parameter().prior.within(0, line.lengthKm());
        return new Priors(priors, 0);
    }

    Prior of(Parameter.Slot slot) {
        return priors[slot.index()];
    }

    /** With one prior replaced, and a cost for having chosen it. */
    Priors with(Parameter.Slot slot, Prior prior, double cost) {
        Prior[] changed = priors.clone();
        changed[slot.index()] = prior;
        return new Priors(changed, ownCost + cost);
    }

    /** Every parameter at its prior's mean. */
    Parameters start(Cause cause) {
        return new Parameters(cause, means);
    }

    /** Twice the negative logarithm of the density, but for a constant. */
    double cost(Parameters p) {
        double cost = ownCost + (p.cause().faulted() && p.cause().struck() ? FLASHOVER_COST : 0);
        for (int i = 0; i < means.length; i++) {
            cost += p.get(i) == means[i] ? 0 : priors[i].cost(p.get(i));
        }
        return cost;
    }
}
