package org.bewley.engine.lattice;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bewley.engine.lattice.Ranking.Finding;
import org.bewley.engine.route.ConductorProfile;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Recording;

/** Ranks the places on a line by how well their Bewley lattices explain an event's fronts at all ends. */
public final class Lattice {
    /** The finest window, in samples: a narrower one lets the sampling phase move the edges. Tuned on the simulated cases and field events. */
    private static final double FINEST_SAMPLES = 0.8;
    /** Windows double up to this, which suits a front that has crossed hundreds of kilometres of cable. Tuned on the simulated cases and field events. */
    private static final double COARSEST_US = 20;
    /** A window wider than this share of the travel time blurs the whole lattice. Tuned on the simulated cases and field events. */
    private static final double COARSEST_SHARE = 0.025;
    /**
     * An electrode line's two modes part by about this share of its travel time, and an echo's sign is that of both. Tuned on the simulated
     * cases and field events.
     */
    private static final double ELECTRODE_SHARE = 0.009;
    /** Echoes are looked for during this many round trips of the line. Tuned on the simulated cases and field events. */
    private static final double ROUND_TRIPS = 2.3;
    /**
     * A terminal's recorder is passed over if another samples this many times faster, or is this much clearer. Tuned on the simulated cases
     * and field events.
     */
    private static final double SLOWER = 2.5;

    private static final double FAINTER = 30;
    /**
     * A fault's front rises within this and three samples, plus a share of the travel time for the line's dispersion. Tuned on the simulated
     * cases and field events.
     */
    private static final double SHARP_US = 12;

    private static final double OVERHEAD_BLUR = 0.006;
    private static final double DISPERSIVE_BLUR = 0.08;

    /** Travelling-wave recorders sample at least so fast, and other recorders slower. */
    static final double WAVE_RECORDER_HZ = 1e5;
    /** In a slower AC record one sample spans over 12 km, and real recorders' filters and stamps move a front by more than one. */
    private static final double SLOWEST_AC_HZ = 25e3;

    private Lattice() {}

    /** The time that a front is expected to take from one terminal to the other. */
    public static double travelUs(Line line) {
        return Route.travelUs(line);
    }

    public static Ranking rank(Observation event) {
        Line line = event.line();
        List<FrontSignals> traces = suitable(event).stream()
                .flatMap(record -> FrontSignals.of(line, record).stream())
                .toList();
        if (traces.isEmpty()) {
            return new Ranking(Finding.NO_CHANNEL, List.of());
        }
        List<FirstStep> onsets =
                traces.stream().flatMap(trace -> FirstStep.of(trace).stream()).toList();
        if (onsets.isEmpty()) {
            return new Ranking(
                    traces.stream().allMatch(FrontSignals::isQuiet) ? Finding.QUIET : Finding.NO_FRONT, List.of());
        }
        if (onsets.stream().noneMatch(onset -> isSharp(onset, line))) {
            return new Ranking(Finding.SLOW_FRONT, List.of());
        }
        TerminalDelays delays = TerminalDelays.of(line, onsets);
        List<EventFronts> scenes = scenes(line, onsets, delays);
        return new Ranking(
                scenes.isEmpty() ? Finding.NO_FRONT : Finding.FRONTS,
                PlaceRanker.rank(explain(line, scenes, delays), scenes));
    }

    static boolean isSharp(FirstStep onset, Line line) {
        double blurUs = OVERHEAD_BLUR * Route.travelUs(line) + DISPERSIVE_BLUR * Route.dispersiveUs(line);
        return onset.durationUs() <= SHARP_US + 3 * onset.trace().periodUs() + blurUs;
    }

    /**
     * On an AC line, a relay's or a disturbance recorder's record is left out where a travelling-wave record is at hand: all fronts are timed
     * at one scale, and its scale would blur the other's echoes.
     */
    private static List<Recording> suitable(Observation event) {
        if (event.line().kind() != LineKind.AC) {
            return event.records();
        }
        boolean fast = event.records().stream().anyMatch(record -> record.rateHz() >= WAVE_RECORDER_HZ);
        return event.records().stream()
                .filter(record -> record.rateHz() >= (fast ? WAVE_RECORDER_HZ : SLOWEST_AC_HZ))
                .toList();
    }

    /** The event at each scale that shows a first front at as many terminals as any scale does. */
    static List<EventFronts> scenes(Line line, List<FirstStep> onsets, TerminalDelays delays) {
        List<List<FirstStep>> terminals =
                Arrays.stream(End.values()).map(end -> pool(onsets, end)).toList();
        double travelUs = Route.travelUs(line);
        double scaleUs = FINEST_SAMPLES
                * terminals.stream()
                        .flatMap(List::stream)
                        .mapToDouble(onset -> onset.trace().periodUs())
                        .max()
                        .orElseThrow();
        if (line.kind() == LineKind.DC_ELECTRODE) {
            scaleUs = Math.max(scaleUs, ELECTRODE_SHARE * travelUs);
        }
        List<EventFronts> scenes = new ArrayList<>();
        do {
            scenes.add(EventFronts.of(line, scaleUs, fronts(terminals, scaleUs, 2 * ROUND_TRIPS * travelUs), delays));
            scaleUs *= 2;
        } while (scaleUs <= Math.min(COARSEST_US, COARSEST_SHARE * travelUs));
        int most = scenes.stream().mapToInt(scene -> scene.ends().size()).max().orElseThrow();
        return scenes.stream()
                .filter(scene -> most > 0 && scene.ends().size() == most)
                .toList();
    }

    private static List<TerminalFronts> fronts(List<List<FirstStep>> terminals, double scaleUs, double spanUs) {
        return terminals.stream()
                .map(onsets -> onsets.stream()
                        .flatMap(onset -> Slopes.of(onset, scaleUs, spanUs).stream())
                        .toList())
                .filter(records -> !records.isEmpty())
                .map(records -> new TerminalFronts(records, scaleUs))
                .toList();
    }

    /** A terminal's records that are worth pooling: of the fastest, those with the best sensor, unless far fainter. */
    private static List<FirstStep> pool(List<FirstStep> onsets, End end) {
        List<FirstStep> here = onsets.stream()
                .filter(onset -> onset.trace().record().end() == end)
                .toList();
        List<FirstStep> fast = here.stream()
                .filter(onset -> here.stream()
                        .noneMatch(other -> onset.trace().periodUs()
                                > SLOWER * other.trace().periodUs()))
                .toList();
        List<FirstStep> alike = fast.stream()
                .filter(onset -> fast.stream()
                        .noneMatch(other ->
                                other.trace().sensor().compareTo(onset.trace().sensor()) < 0))
                .toList();
        return alike.stream()
                .filter(onset -> alike.stream().noneMatch(other -> other.contrast() > FAINTER * onset.contrast()))
                .sorted(Comparator.comparing(onset -> onset.trace().record().recorder()))
                .toList();
    }

    static List<LatticeMatch> explain(Line line, List<EventFronts> scenes, TerminalDelays delays) {
        double lengthSigma = ConductorProfile.of(line).lengthSigma();
        List<LatticeMatch> explanations = new ArrayList<>();
        for (int section = 0; section < line.sections().size(); section++) {
            Route route = new Route(line, section, lengthSigma, delays);
            Map<Reflections, List<LatticeEcho>> lattices = new HashMap<>();
            for (EventFronts scene : scenes) {
                for (Reflections reflections : Reflections.of(line, scene.bestSensor(), scene.scaleUs())) {
                    List<LatticeEcho> lattice =
                            lattices.computeIfAbsent(reflections, guess -> LatticeEcho.lattice(route, guess));
                    explanations.addAll(new LatticeMatcher(scene, route, reflections, lattice).explanations());
                }
            }
        }
        return explanations;
    }
}
