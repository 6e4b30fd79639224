package org.bewley.engine.methods.electrodepulse;

import static org.bewley.engine.methods.electrodepulse.ElectrodePulse.ID;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Estimate;
import org.bewley.model.event.FaultType;
import org.bewley.model.event.Verdict;

/** The paper's flowchart for one event: the pulse's place, the fault wave's place in the same half, and their mean. */
final class CombinedLocation {
    /** A station that passes less of a front than this may be hiding a fault at its gate. A matched one passes 1. Tuned on the simulated cases. */
    private static final double LEAST_STATION_GAIN = 0.8;

    /** A fault wave that is placed less surely than this share of the line has shown no echo. Tuned on the simulated cases. */
    private static final double VAGUE = 0.005;

    /** The error of the described speed along the conductor, and how far from its described time an echo may still be the electrode's. Tuned on the simulated cases. */
    private static final double SPEED_ERROR = 0.013;

    private static final double ELECTRODE_ZONE = 0.96;

    private final Span span;
    private final PaperFormulas paper;
    private final EvidenceBuilder notes;

    CombinedLocation(Span span) {
        this.span = span;
        paper = new PaperFormulas(span.lengthKm(), span.speedKmPerMs());
        notes = new EvidenceBuilder(span);
    }

    Candidate of(Optional<PulseEcho> pulse, Optional<FaultWave> wave) {
        Candidate candidate = pulse.map(echo -> withPulse(echo, wave))
                .or(() -> wave.map(alone -> withoutPulse(alone, "there is no pulse")))
                .orElseGet(() -> Candidate.declined(ID, "no record shows a pulse or a front above its noise"));
        return candidate.withEvidence(notes.evidence());
    }

    private Candidate withPulse(PulseEcho pulse, Optional<FaultWave> wave) {
        Optional<LineShare> plain = plainReading(pulse, wave);
        EchoFit fit = pulse.bestFit();
        boolean healthy = fit.guess().get(EchoParameter.STRENGTH) == 0;
        if (healthy ? !fit.close() : !fit.explains()) {
            notes.figure("pulseMisfit", fit.misfit());
            return unfitted(pulse, plain, wave);
        }
        notes.pulse(fit);
        if (healthy) {
            return withoutFaultEcho(fit, wave);
        }
        if (wave.isEmpty()) {
            return located(fit.place(), fit, "from the pulse's echo alone; no record shows the fault's own wave");
        }
        EchoFit second = wave.get().near(fit.guess());
        if (second.explains() && second.place().agreesWith(fit.place())) {
            notes.faultWave(second);
            return located(
                    fit.place().mean(second.place()),
                    fit,
                    "the mean of the pulse's echo and the fault's own wave, in the "
                            + (fit.place().share() <= 0.5 ? "station's" : "electrode's") + " half of the line");
        }
        List<EchoFit> elsewhere = wave.get().anywhere().stream()
                .filter(other -> !other.place().agreesWith(fit.place()))
                .toList();
        return located(fit.place(), fit, "from the pulse's echo alone; the fault's own wave does not confirm it")
                .withAlternatives(estimates(elsewhere));
    }

    /** Eqs. 1 to 4 as printed. Empty where the first echo may be the electrode's. */
    private Optional<LineShare> plainReading(PulseEcho pulse, Optional<FaultWave> wave) {
        double stepUs = pulse.trace().stepUs();
        double echoUs = pulse.firstEchoDelay().orElse(Double.POSITIVE_INFINITY) * stepUs;
        if (echoUs > ELECTRODE_ZONE * span.roundTripUs()) {
            return Optional.empty();
        }
        double pulseShare = paper.pulseKm(echoUs) / span.lengthKm();
        OptionalDouble secondUs = wave.stream()
                .flatMapToDouble(seen -> seen.secondFrontDelay(pulseShare).stream()
                        .map(delay -> delay * seen.trace().stepUs()))
                .findFirst();
        double share = secondUs.isEmpty() ? pulseShare : paper.meanKm(echoUs, secondUs.getAsDouble()) / span.lengthKm();
        notes.figure("paperKm", span.km(share));
        double timing = Math.hypot(stepUs / span.roundTripUs(), share - pulseShare);
        return Optional.of(new LineShare(
                share, Math.hypot(timing, Math.hypot(SPEED_ERROR, span.lengthSigma()) * share)));
    }

    /** The station or the pulse is not of the kind that the model knows. */
    private Candidate unfitted(PulseEcho pulse, Optional<LineShare> plain, Optional<FaultWave> wave) {
        String why = "the pulse's echoes do not fit a uniform line";
        Candidate other = wave.map(alone -> withoutPulse(alone, why)).orElseGet(() -> Candidate.declined(ID, why));
        if (other.status() == Candidate.Status.LOCATED || plain.isEmpty()) {
            return other;
        }
        notes.front(pulse.trace(), 0, 1, "injected pulse");
        notes.front(pulse.trace(), pulse.firstEchoDelay().orElseThrow(), -1, "first echo");
        Estimate place = span.estimate(plain.get());
        return pulse.firstEchoIsClear()
                ? Candidate.located(ID, place, "from the first echo at the described speed, as " + why)
                : other.withAlternatives(Stream.concat(Stream.of(place), other.alternatives().stream())
                        .toList());
    }

    private Candidate withoutFaultEcho(EchoFit healthy, Optional<FaultWave> wave) {
        EchoModel echoes = healthy.echoes();
        String doubt = echoes.echoDelay(healthy.guess(), 1) + SmoothedSlope.LEAD_STEPS
                        > echoes.trace().slope().length - 2
                ? "the pulse's record ends before the electrode's echo"
                : echoes.stationGain(healthy.guess()) < LEAST_STATION_GAIN
                        ? "the pulse is short-circuited at the station, or by a fault too close to tell from it"
                        : "";
        if (!doubt.isEmpty()) {
            return wave.map(alone -> withoutPulse(alone, doubt)).orElseGet(() -> Candidate.declined(ID, doubt));
        }
        String seen = "the pulse returns from the electrode alone";
        return wave.map(surge -> Candidate.classified(
                                ID,
                                Verdict.UNDETERMINED,
                                null,
                                seen
                                        + ": the fault has cleared, or the surge was no fault, or it lies at the very end of the line")
                        .withAlternatives(estimates(surge.anywhere())))
                .orElseGet(() -> Candidate.classified(
                        ID, Verdict.NO_EVENT, null, seen + ": the line is healthy, or its fault has cleared"));
    }

    private Candidate withoutPulse(FaultWave wave, String why) {
        List<EchoFit> places = wave.anywhere();
        if (places.isEmpty()) {
            return Candidate.declined(ID, why + ", and the neutral voltage does not fit a fault on the line");
        }
        EchoFit best = places.get(0);
        LineShare place =
                places.stream().map(EchoFit::place).reduce(LineShare::covering).orElseThrow();
        if (place.sigma() > VAGUE || !best.close()) {
            return Candidate.declined(ID, why + ", and the fault's own wave leaves the place in doubt")
                    .withAlternatives(estimates(places));
        }
        notes.faultWave(best);
        notes.speed(best);
        return located(place, best, "from the fault's own wave alone, as " + why);
    }

    private List<Estimate> estimates(List<EchoFit> fits) {
        return fits.stream().map(fit -> span.estimate(fit.place().widened())).toList();
    }

    private Candidate located(LineShare place, EchoFit fit, String reason) {
        double ohms = EchoModel.ohms(fit.guess().get(EchoParameter.STRENGTH));
        boolean measured = Double.isFinite(ohms) && !fit.echoes().trace().clipped();
        return Candidate.located(ID, span.estimate(place.widened()), reason)
                .withVerdict(Verdict.LINE_FAULT, null)
                .withFault(FaultType.CONDUCTOR_TO_GROUND, measured ? Math.rint(10 * ohms) / 10 : null);
    }
}
