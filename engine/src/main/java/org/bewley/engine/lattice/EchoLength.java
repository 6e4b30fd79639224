package org.bewley.engine.lattice;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bewley.engine.route.ConductorProfile;
import org.bewley.model.event.Evidence;
import org.bewley.model.grid.Calibration;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.grid.Section;
import org.bewley.model.recording.ClockQuality;
import org.bewley.model.recording.Observation;
import org.jspecify.annotations.Nullable;

/**
 * What an event's echoes say of the line's length, where that is not the stated one.
 *
 * @param ratio of the length that they show to the stated one
 * @param measured false where their absence shows only that the line is longer than that
 * @param lead the natural logarithm of how much likelier they are with that length
 */
public record EchoLength(double ratio, boolean measured, double lead) {
    /** The lead that another length needs. Tuned on the simulated cases and in-service lines, whose true lengths stay within it. */
    private static final double LEAD = 9;

    /** The lines around an AC line send echoes of their own. Tuned on the simulated network. */
    private static final double AC_LEAD = 12;

    /** Fronts are sought as if the line were this many times as long, which finds a round trip of up to 4.6 times. */
    private static final double REACH = 2;

    /** Kilometres taken for miles give 1.6, and the reverse 0.62. Far shorter lines would fit a station's own ringing. */
    private static final double LEAST_RATIO = 0.08;

    private static final double MOST_RATIO = 4.6;

    /** The lattice itself allows for a length that is this share off. */
    private static final double SAME_SHARE = 0.012;

    /** With the usual slack allowed for, no mountains make a conductor longer by this further share. */
    private static final double LONGEST_SHARE = 0.032;

    /** The clearest fronts of each terminal that suggest a length, and the lengths that are then tried. */
    private static final int FRONTS = 4;

    private static final int TRIALS = 5;

    /** Two echoes can fit any length; a third checks it. */
    private static final int LEAST_ECHOES = 3;

    /** On an overhead DC line, the fault's echo or the far end's has this share of the first front, at the least. */
    private static final double ECHO_HEIGHT = 0.1;

    /** The margin by which a silence must exceed the time in which an echo is due. */
    private static final double OVERDUE = 1.04;

    /** Within this share of the travel time from a terminal, or with a coarser view, an echo may hide in the first front. */
    private static final double HIDDEN_SHARE = 0.05;

    /** The probability from which a place needs no second opinion. */
    private static final double CERTAIN = 0.95;

    private static final double LIGHT_KM_PER_MS = 299.792458;

    /**
     * Empty where the echoes fit the stated length, or say nothing of it.
     *
     * @param ranking by the stated length
     */
    public static Optional<EchoLength> against(Observation event, Ranking ranking) {
        if (ranking.finding() != Ranking.Finding.FRONTS) {
            return Optional.empty();
        }
        Optional<Hypothesis> measuring = ranking.hypotheses().stream()
                .findFirst()
                .filter(best -> best.probability() > CERTAIN && measuresTheLine(best));
        Optional<EchoLength> stretched = measuring.flatMap(best -> bySpeed(event.line(), best));
        // Echoes alone can fit a wrong length by chance, but not the clocks as well.
        boolean confirmed = stretched.isEmpty()
                && measuring.filter(best -> best.clockUse().usesClocks()).isPresent();
        return confirmed ? Optional.empty() : search(event).or(() -> stretched);
    }

    /** Whether more echoes than chance gives have, between them, crossed the whole line. */
    private static boolean measuresTheLine(Hypothesis best) {
        Collection<Long> byEnd = best.echoes().stream()
                .collect(Collectors.groupingBy(Evidence.Front::recordId, Collectors.counting()))
                .values();
        return best.echoes().size() > LEAST_ECHOES
                && best.clockUse() != Hypothesis.ClockUse.CONTRADICTED
                && (best.clockUse().usesClocks()
                        || byEnd.stream().filter(count -> count >= LEAST_ECHOES).count() > 1
                        || (best.clockOffsetUs() == null
                                && best.echoes().stream()
                                        .anyMatch(echo -> echo.label().equals(LatticeEcho.FROM_FAR_END))));
    }

    /** The lattice stretches to a length that is a few percent off, and its wave speed then shows it. */
    private static Optional<EchoLength> bySpeed(Line line, Hypothesis best) {
        if (line.sections().size() > 1 || Route.dispersiveUs(line) > 0) {
            return Optional.empty();
        }
        double sigma = ConductorProfile.of(line).lengthSigma();
        double ratio = 1e3 * line.lengthKm() / Route.travelUs(line) / best.speedKmPerMs();
        return best.speedKmPerMs() > LIGHT_KM_PER_MS * (1 + SAME_SHARE + sigma) || ratio > 1 + LONGEST_SHARE
                ? Optional.of(new EchoLength(ratio, true, 0))
                : Optional.empty();
    }

    private static Optional<EchoLength> search(Observation event) {
        Line line = event.line();
        List<FirstStep> onsets = event.records().stream()
                .flatMap(record -> FrontSignals.of(line, record).flatMap(FirstStep::of).stream())
                .toList();
        if (onsets.isEmpty()) {
            return Optional.empty();
        }
        TerminalDelays delays = TerminalDelays.of(line, onsets);
        List<EventFronts> scenes = Lattice.scenes(scaled(line, REACH), onsets, delays);
        if (scenes.isEmpty() || crossedTheLine(line, scenes.get(0).clocks())) {
            return Optional.empty();
        }
        double needed = line.kind() == LineKind.AC ? AC_LEAD : LEAD;
        List<Double> ratios = suggested(line, scenes);
        if (ratios.isEmpty()) {
            return bySilence(line, scenes);
        }
        double stated = best(line, scenes, delays).map(LatticeMatch::score).orElse(Double.NEGATIVE_INFINITY);
        return ratios.stream()
                .flatMap(ratio -> best(scaled(line, ratio), scenes, delays).stream())
                .filter(match -> match.matches().size() + (match.timed() ? 1 : 0) >= LEAST_ECHOES)
                .filter(EchoLength::isClearOfTheTerminals)
                .filter(match -> !isBesideATerminalOf(line, match))
                .max(Comparator.comparingDouble(LatticeMatch::score))
                .map(match -> new EchoLength(
                        travelUs(match) / Route.travelUs(line), true, match.score() - Math.max(stated, chance(match))))
                .filter(length -> length.lead > needed && Math.abs(length.ratio - 1) > 2 * SAME_SHARE)
                .or(() -> bySilence(line, scenes));
    }

    /** The line with every length multiplied, and the doubt of a line that nobody has measured. */
    public static Line scaled(Line line, double ratio) {
        List<Section> sections = line.sections().stream()
                .map(section -> new Section(
                        ratio * section.lengthKm(),
                        section.speedKmPerMs(),
                        section.overhead(),
                        section.cable(),
                        ratio * section.lengthKm(),
                        section.sequence()))
                .toList();
        return line.withSections(sections)
                .withCalibration(line.calibration()
                        .with(Calibration.CONDUCTOR_STRETCH, new Calibration.Value(1, SAME_SHARE / 2)));
    }

    /** First fronts that are one stated transit apart confirm the length. Their echoes are then other lines'. */
    private static boolean crossedTheLine(Line line, @Nullable Clocks clocks) {
        return clocks != null
                && Math.abs(Math.abs(clocks.withinSecondUs()) / Route.travelUs(line) - 1) < 2 * SAME_SHARE;
    }

    /** Beside a terminal the echoes run into one another, and move each other's times. */
    private static boolean isClearOfTheTerminals(LatticeMatch match) {
        Timing timing = match.timing();
        return Math.min(timing.legUs(0), timing.legUs(match.route().legs() - 1))
                > match.scene().resolutionUs();
    }

    /** A fault beside a terminal echoes once a round trip, as does one in the middle of a line twice as long. */
    private static boolean isBesideATerminalOf(Line stated, LatticeMatch match) {
        double share = match.timing().distanceKm() / match.route().line().lengthKm();
        return Math.abs(share - 0.5) < HIDDEN_SHARE / 2
                && Math.abs(travelUs(match) / Route.travelUs(stated) / 2 - 1) < HIDDEN_SHARE;
    }

    /** The score of every later front being a stray one. */
    private static double chance(LatticeMatch match) {
        Clocks clocks = match.scene().clocks();
        return clocks == null
                ? 0
                : Math.log(
                        clocks.wrongDensityAnywhere(Route.travelUs(match.route().line())));
    }

    private static Optional<LatticeMatch> best(Line line, List<EventFronts> scenes, TerminalDelays delays) {
        return Lattice.explain(line, scenes, delays).stream().max(Comparator.comparingDouble(LatticeMatch::score));
    }

    private static double travelUs(LatticeMatch match) {
        Timing timing = match.refit();
        double sum = 0;
        for (int leg = 0; leg < match.route().legs(); leg++) {
            sum += timing.legUs(leg);
        }
        return sum;
    }

    /**
     * The ratios that the most pairs of fronts suggest, if they rival the stated length. The echoes from the fault at both ends add up to a round trip, and
     * so do those from the fault and from the far end at one.
     */
    private static List<Double> suggested(Line line, List<EventFronts> scenes) {
        List<Vote> votes = new ArrayList<>();
        double roundTripUs = 2 * Route.travelUs(line);
        for (EventFronts scene : scenes) {
            List<LaterFront> fronts = scene.ends().stream()
                    .flatMap(end -> end.later().stream().limit(FRONTS))
                    .toList();
            Clocks clocks = scene.clocks();
            for (int i = 0; i < fronts.size(); i++) {
                LaterFront one = fronts.get(i);
                for (LaterFront other : fronts.subList(0, i)) {
                    votes.add(new Vote((one.lagUs() + other.lagUs()) / roundTripUs, one.height() * other.height()));
                }
                double weight = one.height() * one.height();
                votes.add(new Vote(one.lagUs() / roundTripUs, weight / 2));
                if (clocks != null && clocks.quality() == ClockQuality.LOCKED) {
                    for (double gapUs : new double[] {clocks.withinSecondUs(), -clocks.withinSecondUs()}) {
                        votes.add(new Vote(2 * (one.lagUs() + gapUs) / roundTripUs, weight));
                    }
                }
            }
        }
        double stated = votes.stream()
                .filter(vote -> Math.abs(vote.ratio - 1) < 2 * SAME_SHARE)
                .mapToDouble(Vote::weight)
                .sum();
        votes.removeIf(vote -> vote.ratio < LEAST_RATIO || vote.ratio > MOST_RATIO || vote.isNear(1));
        List<Double> ratios = new ArrayList<>();
        while (ratios.size() < TRIALS && !votes.isEmpty()) {
            Vote top = votes.stream()
                    .map(vote -> new Vote(vote.ratio, vote.support(votes.stream())))
                    .max(Comparator.comparingDouble(Vote::weight))
                    .orElseThrow();
            if (top.weight < stated / 2) {
                break;
            }
            ratios.add(top.ratio);
            votes.removeIf(vote -> vote.isNear(top.ratio));
        }
        return ratios;
    }

    private record Vote(double ratio, double weight) {
        boolean isNear(double other) {
            return Math.abs(ratio / other - 1) < SAME_SHARE;
        }

        double support(Stream<Vote> all) {
            return all.filter(other -> other.isNear(ratio))
                    .mapToDouble(Vote::weight)
                    .sum();
        }
    }

    /**
     * The two ends' first echoes are together due within one round trip. A fault beside a terminal hides its echo in
     * the first front, so unless the clocks rule that out only the longer silence counts.
     */
    private static Optional<EchoLength> bySilence(Line line, List<EventFronts> scenes) {
        if (Route.dispersiveUs(line) > 0 || scenes.get(0).resolutionUs() > HIDDEN_SHARE * Route.travelUs(line)) {
            return Optional.empty();
        }
        double travelUs = Route.travelUs(line);
        EventFronts finest = scenes.get(0);
        double[] silentUs = finest.ends().stream()
                .mapToDouble(end -> scenes.stream()
                        .filter(scene -> scene.sees(end.end()))
                        .mapToDouble(scene -> silentUs(scene.at(end.end()), scene.equals(finest)))
                        .min()
                        .orElse(0))
                .sorted()
                .toArray();
        Clocks clocks = finest.clocks();
        boolean between = clocks != null
                && clocks.quality() == ClockQuality.LOCKED
                && Math.abs(Math.abs(clocks.withinSecondUs()) / travelUs - 1) > 2 * HIDDEN_SHARE;
        double ratio = (silentUs[silentUs.length - 1] + (between ? silentUs[0] : 0)) / (2 * travelUs);
        return ratio > OVERDUE ? Optional.of(new EchoLength(ratio, false, 0)) : Optional.empty();
    }

    /** For how long after its first front a terminal saw no echo, though it would have. */
    private static double silentUs(TerminalFronts fronts, boolean finest) {
        if (fronts.sensor() != Sensor.DC_VOLTAGE || (finest && fronts.thresholdAt(fronts.spanUs() / 2) > ECHO_HEIGHT)) {
            return 0;
        }
        return fronts.later().stream()
                .filter(front -> front.height() > ECHO_HEIGHT / 2)
                .mapToDouble(LaterFront::lagUs)
                .min()
                .orElse(finest ? fronts.spanUs() : Double.POSITIVE_INFINITY);
    }
}
