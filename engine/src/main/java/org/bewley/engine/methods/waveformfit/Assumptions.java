package org.bewley.engine.methods.waveformfit;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.bewley.engine.route.ConductorProfile;

/**
 * Three things are either as described or quite otherwise: the conductor's length, and each station's lack of a coupling
 * branch. The search leaves them open, as all three delay the echoes. This then keeps each one that the records do not
 * contradict, which sharpens the answer.
 *
 * @param priors with those kept
 * @param belief of the fit's free parameters, given those
 */
record Assumptions(Priors priors, Belief belief) {
    /** One described length in ten is taken to be wrong, and half of all stations to have a coupling branch. */
    private static final double LENGTH_ODDS = 9;

    private static final double NO_COUPLING_ODDS = 1;

    /** A coupling capacitor has 5 nF or more, so a learnt value below half of that means that there is none. */
    private static final double LEAST_COUPLING_NF = 2.5;

    /** The model's own errors can look like a branch of this size. Tuned on the simulated cases. */
    private static final double UNNOTICED_NF = 0.8;

    /** So narrow a prior holds the capacitance at nothing. */
    private static final double NONE_NF = 0.005;

    /** The fit's parameters and misfit, under the likeliest assumptions. */
    static Fit settled(Fit open, int iterations) {
        Priors priors = open.misfit().priors();
        List<Assumptions> cases = List.of(new Assumptions(priors, open.belief()));
        for (int i = 0; i < open.free().size(); i++) {
            int index = i;
            Parameter.Slot slot = open.free().get(i);
            Prior usual = priors.of(slot);
            if (slot.parameter() == Parameter.STRETCH) {
                Prior described = Prior.normal(
                        0, ConductorProfile.of(open.misfit().line()).lengthSigma());
                cases = cases.stream()
                        .flatMap(known -> known.either(slot, index, described, described.sigma(), LENGTH_ODDS))
                        .toList();
            } else if (slot.parameter() == Parameter.COUPLING_NF
                    && (usual.equals(slot.parameter().prior) || usual.mean() < LEAST_COUPLING_NF)) {
                Prior none = usual.pinned(usual.low(), NONE_NF);
                cases = cases.stream()
                        .flatMap(known -> known.either(slot, index, none, UNNOTICED_NF, NO_COUPLING_ODDS))
                        .toList();
            }
        }
        Assumptions best = Collections.max(cases, Comparator.comparingDouble(known -> known.belief.logWeight()));
        Parameters start = open.parameters()
                .with(open.free(), i -> best.priors.of(open.free().get(i)).bounded(best.belief.mean(i)));
        return Descent.from(start, open.misfit().exact(best.priors), any -> true, iterations);
    }

    /**
     * With and without one more assumption. Its evidence is the ratio of its density after the fit to that before.
     *
     * @param width how far the fit may stray from it by chance or by the model's own errors
     */
    private Stream<Assumptions> either(Parameter.Slot slot, int index, Prior assumed, double width, double odds) {
        Prior open = priors.of(slot);
        double before = Belief.logDensity(assumed.mean() - open.mean(), Math.pow(open.spread(), 2) + width * width);
        // What an open parameter costs: its odds, and the share of its prior that the records have ruled out.
        double openCost = 2 * Math.log(odds * open.spread() / Math.hypot(belief.sigma(index), width));
        double logWeight = belief.given(index, assumed.mean(), width).logWeight() + Math.log(odds) - before;
        Belief given = belief.given(index, assumed.mean(), assumed.sigma());
        return Stream.of(
                new Assumptions(
                        priors.with(slot, assumed, 0), new Belief(logWeight, given.means(), given.covariance())),
                new Assumptions(priors.with(slot, open, Math.max(0, openCost)), belief));
    }
}
