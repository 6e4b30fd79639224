package org.bewley.engine.methods.waveformfit;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Estimate;
import org.bewley.model.event.Evidence;
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Warning;

/**
 * Words an event's optima, best first, as a candidate.
 *
 * @param unexplained the share of the voltages' fronts that the best one leaves
 * @param faint whether it explains the voltages hardly better than no event would
 */
record Finding(List<LocalOptimum> optima, double unexplained, boolean faint) {
    /** An optimum with this share of the best one's weight cannot be ruled out. */
    private static final double RIVAL = 0.01;

    /**
     * The error that the covariance cannot see, in samples of echo delay and in kilometres. Tuned on the simulated cases,
     * whose fronts scatter about the fitted ones by this share of a sample at every rate, however low the noise.
     */
    private static final double FLOOR_SAMPLES = 0.025;

    private static final double FLOOR_KM = 0.012;

    /** A coupling branch of 20 nF delays an echo by twice its time constant with the line, as this much line would. */
    private static final double STATION_KM = 1.8;

    /** With this tolerance, a fit must gain this much over no event. Tuned on the simulated cases. */
    private static final double TOLERANCE = 0.04;

    private static final double LEAST_GAIN = 30;

    static Finding of(Line line, Poles poles, List<RecordWindow> windows) {
        Resolutions resolutions = Resolutions.of(line, poles, windows);
        List<LocalOptimum> optima = new Search(resolutions)
                .optima().stream()
                        .map(LocalOptimum::of)
                        .sorted(Comparator.comparingDouble(LocalOptimum::logWeight)
                                .reversed())
                        .toList();
        Fit best = optima.get(0).fit();
        Misfit voltages = new Misfit(best.misfit().resolution(), best.misfit().priors(), TOLERANCE, Waveform::voltage);
        return new Finding(
                optima,
                Unexplained.share(best.misfit().resolution(), best.parameters()),
                voltages.cost(best.parameters()) > voltages.costOfNothing() - LEAST_GAIN);
    }

    Candidate candidate() {
        Parameters p = best().fit().parameters();
        Cause cause = p.cause();
        List<LocalOptimum> rivals = optima.stream()
                .skip(1)
                .filter(optimum -> optimum.logWeight() > best().logWeight() + Math.log(RIVAL))
                .toList();
        boolean sure = rivals.stream()
                .map(LocalOptimum::cause)
                .allMatch(rival -> rival.verdict() == cause.verdict() && rival.beyond() == cause.beyond());
        Evidence evidence = FitEvidence.of(misfit(), best(), unexplained);
        End beyond = cause.beyond();
        if (beyond != null) {
            String station = misfit().line().terminal(beyond).station();
            return sure
                    ? Candidate.classified(
                                    WaveformFit.ID,
                                    Verdict.EXTERNAL_FAULT,
                                    station,
                                    reason("a fault behind the reactor at " + station))
                            .withEvidence(evidence)
                    : Candidate.declined(
                            WaveformFit.ID,
                            "a fault behind " + station + " fits best, but another cause fits nearly as well");
        }
        String what = !cause.faulted()
                ? "a lightning stroke without flashover"
                : cause.struck() ? "a flashover after lightning" : "a fault on the line";
        Estimate place = place(best());
        return Candidate.located(WaveformFit.ID, place, reason(what))
                .withVerdict(sure ? cause.verdict() : Verdict.UNDETERMINED, null)
                .withFault(cause.fault(), cause.faulted() ? Math.max(0, Math.rint(p.ohms() * 10) / 10) : null)
                .withAlternatives(rivals.stream()
                        .filter(rival -> rival.cause().beyond() == null)
                        .map(this::place)
                        .filter(other -> other.distanceKm() < place.lowKm() || other.distanceKm() > place.highKm())
                        .toList())
                .withWarnings(clockWarning().stream().toList())
                .withEvidence(evidence);
    }

    private Misfit misfit() {
        return best().fit().misfit();
    }

    LocalOptimum best() {
        return optima.get(0);
    }

    /** A share of the fronts that the model cannot explain may hide that share of a sample, or of a station's delay. */
    private Estimate place(LocalOptimum optimum) {
        double kmPerSample = misfit().resolution().kmPerSample();
        double floorKm = Math.hypot(FLOOR_KM, FLOOR_SAMPLES * kmPerSample);
        return optimum.place(misfit().line(), Math.hypot(floorKm, unexplained * Math.max(kmPerSample, STATION_KM)));
    }

    private String reason(String what) {
        List<String> stations = misfit().resolution().windows().stream()
                .map(window -> window.record().station())
                .distinct()
                .toList();
        Poles poles = misfit().resolution().poles();
        String held = poles.held() == null
                ? ""
                : ", with the " + poles.heldPole().name().toLowerCase(Locale.ROOT) + " pole "
                        + (poles.outOfService() ? "out of service" : "clamped by its arresters");
        return String.format(
                Locale.ROOT,
                "%s explains %.1f%% of the waveforms at %s%s",
                what,
                100 * (1 - unexplained),
                String.join(" and ", stations),
                held);
    }

    private Optional<Warning> clockWarning() {
        return new Clocks(misfit().resolution()).contradict(best().unaided())
                ? Optional.of(
                        Warning.clockOffset(misfit().line(), best().likeliest().mean(LocalOptimum.OFFSET_US)))
                : Optional.empty();
    }
}
