package org.bewley.engine.methods.waveformfit;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.bewley.engine.signal.Mode;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Estimate;
import org.bewley.model.event.Evidence;
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Warning;

/** Words an event's basins, best first, as a candidate. */
record Finding(Misfit misfit, List<Basin> basins, double unexplained) {
    /** A basin with this share of the best one's weight cannot be ruled out. */
    private static final double RIVAL = 0.01;

    /**
     * The error that the covariance cannot see, in samples of echo delay and in kilometres. On records from another solver, fronts scatter
     * about the fitted ones by this share of a sample at every rate, however low the noise.
     */
    private static final double FLOOR_SAMPLES = 0.015;

    private static final double FLOOR_KM = 0.005;

    /** A locked clock is called wrong beyond this offset plus four standard deviations. */
    private static final double TOLERATED_OFFSET_US = 3;

    Candidate candidate() {
        Guess guess = best().fit().guess();
        Cause cause = guess.cause();
        Line line = misfit.line();
        List<Basin> rivals = basins.stream()
                .skip(1)
                .filter(basin -> basin.logWeight() > best().logWeight() + Math.log(RIVAL))
                .toList();
        boolean sure = rivals.stream()
                .map(rival -> rival.fit().guess().cause())
                .allMatch(rival -> rival.verdict() == cause.verdict() && rival.beyond() == cause.beyond());
        End beyond = cause.beyond();
        if (beyond != null) {
            String station = line.terminal(beyond).station();
            return sure
                    ? Candidate.classified(
                                    WaveformFit.ID,
                                    Verdict.EXTERNAL_FAULT,
                                    station,
                                    reason("a fault behind the reactor at " + station))
                            .withEvidence(evidence())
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
                .withFault(cause.fault(), cause.faulted() ? Math.max(0, Math.rint(guess.ohms() * 10) / 10) : null)
                .withAlternatives(rivals.stream()
                        .filter(rival -> rival.fit().guess().cause().beyond() == null)
                        .map(this::place)
                        .filter(other -> other.distanceKm() < place.lowKm() || other.distanceKm() > place.highKm())
                        .toList())
                .withWarnings(clockWarning().stream().toList())
                .withEvidence(evidence());
    }

    private Basin best() {
        return basins.get(0);
    }

    /** A share of the waveform that the model cannot explain may hide an error of that share of a sample. */
    private Estimate place(Basin basin) {

        return basin.place(
                misfit.line(), Math.hypot(FLOOR_KM, Math.hypot(FLOOR_SAMPLES, unexplained) * misfit.kmPerSample()));
    }

    private String reason(String what) {
        List<String> stations = misfit.views().stream()
                .map(view -> view.trace().record().station())
                .toList();
        return String.format(
                Locale.ROOT,
                "%s explains %.1f%% of the waveforms at %s",
                what,
                100 * (1 - unexplained),
                String.join(" and ", stations));
    }

    private Optional<Warning> clockWarning() {
        Belief unaided = best().unaided();
        double offsetUs = unaided.mean(Belief.OFFSET_US);
        return Basin.locked(misfit) && Math.abs(offsetUs) > TOLERATED_OFFSET_US + 4 * unaided.sigma(Belief.OFFSET_US)
                ? Optional.of(
                        Warning.clockOffset(misfit.line(), best().likeliest().mean(Belief.OFFSET_US)))
                : Optional.empty();
    }

    private Evidence evidence() {
        Guess guess = best().fit().guess();
        Line line = misfit.line();
        double slack = best().likeliest().mean(Belief.SLACK);
        Map<String, Double> figures = new TreeMap<>(Map.of(
                "unexplainedPercent",
                100 * unexplained,
                "conductorKm",
                line.lengthKm() * (1 + slack),
                "earthResistivityFactor",
                guess.build().earth()));
        if (guess.cause().struck()) {
            figures.put(
                    "strokeKa",
                    guess.get(Unknown.STROKE_CURRENT)
                            * misfit.views().get(0).trace().steady().volts()
                            / 1e5);
        }
        double[] secondsPerKm =
                Model.secondsPerKm(line, misfit.views().get(0).trace().record().rateHz());
        double transitMs = 1000
                * (1 + slack)
                * IntStream.range(0, secondsPerKm.length)
                        .mapToDouble(
                                i -> secondsPerKm[i] * line.sections().get(i).lengthKm())
                        .sum();
        List<Evidence.Front> fronts = new ArrayList<>();
        List<Evidence.Curve> curves = new ArrayList<>();
        for (int v = 0; v < misfit.views().size(); v++) {
            View view = misfit.views().get(v);
            Trace trace = view.trace();
            double[] lineMode = view.model().predict(guess, trace).get(0);
            double gain = misfit.remainder(v, guess).voltageGain();
            float[] volts = new float[lineMode.length];
            for (int i = 0; i < volts.length; i++) {
                volts[i] = (float) ((trace.signals().get(0).level() + gain * lineMode[i])
                        * trace.steady().volts());
            }
            Instant arrival = trace.start()
                    .plusNanos(
                            Math.round(1e9 * trace.onsetSeconds() + 1e3 * guess.get(Unknown.ARRIVAL_US, trace.end())));
            fronts.add(new Evidence.Front(
                    trace.record().id(), arrival, trace.signals().get(0).startsUpward() ? 1 : -1, "first front"));
            curves.add(new Evidence.Curve(
                    trace.record().id(), Mode.LINE_MODE_VOLTAGE.key(), trace.start(), trace.rateHz(), volts));
        }
        return new Evidence(
                line.lengthKm() / transitMs,
                misfit.views().size() < 2 ? null : best().likeliest().mean(Belief.OFFSET_US),
                fronts,
                figures,
                curves);
    }
}
