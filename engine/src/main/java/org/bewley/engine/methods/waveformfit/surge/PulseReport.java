package org.bewley.engine.methods.waveformfit.surge;

import static org.bewley.engine.methods.waveformfit.surge.PulseParameter.RECORDER_DELAY_US;
import static org.bewley.engine.methods.waveformfit.surge.PulseParameter.REFLECTION;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.bewley.engine.methods.waveformfit.surge.PulseModel.Path;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Estimate;
import org.bewley.model.event.Evidence;
import org.bewley.model.event.Verdict;
import org.bewley.model.grid.Calibration;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Warning;

/** Puts a fit into a candidate: its place, verdict, reason, warnings and evidence. */
final class PulseReport {
    private static final Map<Path, String> LABELS = Map.of(
            Path.FIRST_FRONT, "first front",
            Path.FAULT_ECHO, "echo from the fault",
            Path.FAR_ECHO, "echo from the far end",
            Path.ROUND_TRIP, "round trip of the line");

    private PulseReport() {}

    static Candidate of(Placement place) {
        Dispersion dispersion = place.event().dispersion();
        Line line = dispersion.line();
        Verdict verdict = Reflection.verdict(place);
        Map<String, Double> figures = place.measuresTransit() ? stretch(dispersion, place.measured()) : new HashMap<>();
        figures.put("unexplainedPercent", 100 * place.fit().unexplainedFront());
        figures.put("reflection", place.best().of(REFLECTION::of));
        figures.put("reflectionSigma", place.best().sigma(REFLECTION::of));
        List<EchoSearch.Echo> echoes = place.fit().match().echoes().stream()
                .filter(echo -> echo.contrast() >= EchoSearch.Match.CLEAR)
                .toList();
        ClockPair clocks = place.event().clocks();
        Double offsetUs = place.offsetUs();
        double[] x = place.best().x();
        return Candidate.located(
                        PulseFit.ID,
                        Estimate.on(line, place.distanceKm(), place.sigmaKm()),
                        reason(place, verdict, echoes.size()))
                .withVerdict(verdict, null)
                .withWarnings(clocks == null ? List.of() : warnings(line, clocks, place))
                .withEvidence(new Evidence(
                        speedKmPerMs(dispersion, x),
                        clocks == null || offsetUs == null ? null : Double.valueOf(clocks.wholeSecondsUs() + offsetUs),
                        fronts(place.fit().ends(), x, echoes),
                        figures,
                        curves(place.fit().ends(), place.fit().waveforms().x())));
    }

    static Candidate of(ExternalEvent external) {
        Dispersion dispersion = external.event().dispersion();
        String station = dispersion.line().terminal(external.beyond()).station();
        double[] x = external.posterior().x();
        return Candidate.classified(
                        PulseFit.ID,
                        Verdict.EXTERNAL_FAULT,
                        station,
                        "the pulse at " + station
                                + " reached the other end one transit later, and as faint as a reactor leaves it")
                .withEvidence(Evidence.of(
                                speedKmPerMs(dispersion, x),
                                fronts(external.fronts().ends(), x, List.of()),
                                stretch(dispersion, external.posterior()))
                        .withCurves(curves(
                                external.fronts().ends(),
                                external.fronts().posterior().x())));
    }

    private static String reason(Placement place, Verdict verdict, int echoes) {
        String basis = "from the shapes of "
                + (place.event().clocks() == null ? "one end's first pulse" : "both ends' first pulses")
                + (echoes == 0 ? "" : echoes == 1 ? " and 1 echo" : " and " + echoes + " echoes")
                + (place.usesClocks() || place.event().clocks() == null ? "" : ", without the clocks");
        return basis
                + switch (verdict) {
                    case LINE_FAULT ->
                        String.format(
                                Locale.ROOT,
                                "; the place reflects %.0f%% of a wave, so it is a fault",
                                -100 * place.best().of(REFLECTION::of));
                    case DISTURBANCE -> "; waves pass the place unreflected, so nothing flashed over";
                    default -> "; the echoes do not show whether the place reflects waves";
                };
    }

    private static List<Warning> warnings(Line line, ClockPair clocks, Placement place) {
        Double offsetUs = place.offsetUs();
        if (!place.usesClocks()) {
            return clocks.locked() && offsetUs != null
                    ? List.of(Warning.clockOffset(line, clocks.wholeSecondsUs() + offsetUs))
                    : List.of();
        }
        return clocks.wholeSecondsUs() == 0 ? List.of() : List.of(Warning.wholeSeconds(line, clocks.wholeSecondsUs()));
    }

    private static Map<String, Double> stretch(Dispersion dispersion, Posterior measured) {
        return new HashMap<>(Map.of(
                Calibration.CONDUCTOR_STRETCH,
                measured.of(dispersion::stretch),
                Calibration.CONDUCTOR_STRETCH + "Sigma",
                measured.sigma(dispersion::stretch)));
    }

    private static double speedKmPerMs(Dispersion dispersion, double[] x) {
        return 1e3 * dispersion.line().lengthKm() / (dispersion.transitUs() * dispersion.stretch(x));
    }

    /** At the times that a line without dispersion would give them. A coupler's sign is unknown, and so is theirs. */
    private static List<Evidence.Front> fronts(List<EndMisfit> ends, double[] x, List<EchoSearch.Echo> echoes) {
        List<Evidence.Front> fronts = new ArrayList<>();
        for (EndMisfit misfit : ends) {
            End end = misfit.trace.end();
            List<Path> paths = new ArrayList<>(List.of(Path.FIRST_FRONT));
            echoes.stream().filter(echo -> echo.end() == end).forEach(echo -> paths.add(echo.path()));
            for (Path path : paths) {
                fronts.add(new Evidence.Front(
                        misfit.trace.record().id(),
                        misfit.trace.timeAt(path.arrivalUs(x, end) - RECORDER_DELAY_US.of(x, end)),
                        0,
                        LABELS.getOrDefault(path, "echo")));
            }
        }
        return fronts;
    }

    private static List<Evidence.Curve> curves(List<EndMisfit> ends, double[] x) {
        return ends.stream().flatMap(end -> end.curves(x).stream()).toList();
    }
}
