package org.bewley.engine.methods.morphology;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.bewley.engine.lattice.TerminalDelays;
import org.bewley.engine.methods.Method;
import org.bewley.engine.methods.morphology.Side.SpacingTrial;
import org.bewley.engine.signal.Mode;
import org.bewley.engine.signal.Pole;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Estimate;
import org.bewley.model.event.Evidence;
import org.bewley.model.grid.Boundary;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.grid.Section;
import org.bewley.model.grid.Terminal;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Recording;
import org.jspecify.annotations.Nullable;

/** Locates a fault from the spacing of its echoes at both terminals, with no common clock and no line constants. */
public final class Morphology implements Method {
    private static final String ID = "morphology";

    /** The lowest rate that the paper tries (section 5.6). */
    private static final double LOWEST_RATE_HZ = 50e3;

    /** The paper's nominal speed, that of light. */
    private static final double LIGHT_KM_PER_MS = 300;

    /** An echo is rounder than the first front, so a finer grain would only add noise. Tuned on the simulated cases. */
    private static final double FINEST_GRAIN_US = 2;

    /** A first front that is this far undone within a few grains at both ends is a pulse and not a step. Tuned on the simulated cases. */
    private static final double PULSE_REBOUND = 0.3;

    /** The error that all readings of a spacing share, since they count from the same first fronts. Tuned on the simulated cases. */
    private static final double SHARED_ERROR_GRAINS = 0.04;

    /** Clipping cuts off the top of a step, and so brings its middle forward by up to half its rise. Tuned on the simulated cases. */
    private static final double CLIPPED_ERROR_GRAINS = 0.4;

    /** The delay of a reflection by the stray capacitance of a terminal: 2ZC, with 1 nF and 250 ohm. */
    private static final double TERMINAL_DELAY_US = 0.5;

    /** Eq. 20 takes one speed for both sides of the fault; dispersion parts them by about this share. Tuned on the simulated cases. */
    private static final double UNEVEN_SPEED = 5e-4;

    /** Sections whose speeds are within this ratio count as one. Tuned on the simulated cases. */
    private static final double SAME_SPEED = 1.001;

    @Override
    public String id() {
        return ID;
    }

    @Override
    public OptionalDouble evidenceWeight() {
        return OptionalDouble.of(FEATURES_WEIGHT);
    }

    @Override
    public Optional<String> obstacle(Line line) {
        if (line.kind() != LineKind.DC_BIPOLE) {
            return Optional.of("not a DC bipole");
        }
        double slowest = line.sections().stream()
                .mapToDouble(Morphology::speedKmPerMs)
                .min()
                .orElseThrow();
        if (line.sections().stream().anyMatch(section -> speedKmPerMs(section) > SAME_SPEED * slowest)) {
            return Optional.of("the sections differ in wave speed, so spacings are not in proportion to distances");
        }
        if (line.terminals().stream().map(Terminal::boundary).anyMatch(Morphology::lacksInductance)) {
            return Optional.of("needs a reactor at both ends, which sets the polarity of the echoes");
        }
        return line.terminals().stream()
                .filter(terminal -> !terminal.records(Mode.LINE_MODE_VOLTAGE.roles()))
                .findFirst()
                .map(terminal -> "needs both pole voltages at both ends: add a recorder with positive-voltage and"
                        + " negative-voltage channels at " + terminal.station());
    }

    @Override
    public Candidate analyse(Observation event) {
        List<Recording> records = new ArrayList<>();
        for (End end : End.values()) {
            Optional<Recording> record = fastestRecord(event, end);
            if (record.isEmpty()) {
                return Candidate.notApplicable(
                        ID,
                        "needs a record of both pole voltages at 50 kHz or more from "
                                + event.line().terminal(end).station());
            }
            if (Pole.aloneInService(record.get()).isPresent()) {
                return Candidate.notApplicable(
                        ID, "one pole is out of service, so the terminals mix the modes and blur the echoes");
            }
            records.add(record.get());
        }
        try {
            return locate(event, StartCriterion.in(records.get(0)), StartCriterion.in(records.get(1))); // eq. 18
        } catch (Unclear unclear) {
            return Candidate.declined(ID, String.valueOf(unclear.getMessage()));
        }
    }

    private static Candidate locate(Observation event, StartCriterion first, StartCriterion second) throws Unclear {
        Line line = event.line();
        ArrivalWindow roundTrip = ArrivalWindow.roundTrip(
                line.lengthKm(), speedKmPerMs(line.sections().get(0)));
        double grainUs = Math.max(FINEST_GRAIN_US, Math.max(first.grainUs(), second.grainUs()));
        FilteredVoltage atA = new FilteredVoltage(first, grainUs, 2 * roundTrip.latestUs()); // eq. 17
        FilteredVoltage atB = new FilteredVoltage(second, grainUs, 2 * roundTrip.latestUs());
        if (Math.min(atA.rebound(), atB.rebound()) > PULSE_REBOUND) {
            throw new Unclear("the first wave is a pulse and not a step, as from lightning or a fault at a terminal");
        }
        // The fault launches the same share of the voltage as it later reflects, and the reactor doubles it (eq. 14).
        double launched = Math.min(1, Math.max(atA.fall(), atB.fall()) / 2);
        Side sideA = new Side(atA, atB, launched, grainUs);
        Side sideB = new Side(atB, atA, launched, grainUs);

        EchoPair echoes = EchoPair.clearest(sideA, sideB, roundTrip); // eq. 21
        double reflection = echoes.reflection(sideA, sideB);
        List<SpacingTrial> ofA = sideA.reflecting(reflection)
                .readings(echoes.first().lagUs(), echoes.second().lagUs());
        List<SpacingTrial> ofB = sideB.reflecting(reflection)
                .readings(echoes.second().lagUs(), echoes.first().lagUs());
        Spacing a = spacing(sideA, ofA); // eq. 19
        Spacing b = spacing(sideB, ofB);
        Estimate place = place(line, a, b, TerminalDelays.of(event)); // eq. 20

        List<Evidence.Front> fronts = new ArrayList<>();
        List.of(atA, atB).forEach(trace -> fronts.add(trace.front(0, -1, "first front")));
        List.of(ofA, ofB).forEach(readings -> readings.forEach(reading -> fronts.add(reading.front())));
        Map<String, Double> figures = Map.of(
                "firstSpacingUs", a.us(), "secondSpacingUs", b.us(), "grainUs", grainUs, "faultReflection", reflection);
        String reason = String.format(
                Locale.ROOT,
                "echoes are %.1f us apart at %s and %.1f us apart at %s, from %d fronts",
                a.us(),
                atA.station(),
                b.us(),
                atB.station(),
                fronts.size());
        return Candidate.located(ID, place, reason)
                .withEvidence(Evidence.of(2e3 * line.lengthKm() / (a.us() + b.us()), fronts, figures));
    }

    private static Estimate place(Line line, Spacing a, Spacing b, TerminalDelays delays) {
        double share = a.shareOfLine(b);
        double sigma = Math.hypot(a.shareSigma(b), UNEVEN_SPEED * share * (1 - share));
        double km = share * line.lengthKm();
        return Estimate.on(line, km, Math.hypot(sigma * line.lengthKm(), delays.placeSigmaKm(line, km)));
    }

    private static Spacing spacing(Side side, List<SpacingTrial> readings) throws Unclear {
        if (readings.isEmpty()) {
            throw new Unclear("the echo between " + side.home().station() + " and the fault is too faint to time");
        }
        Spacing mean = Spacing.mean(readings.stream().map(SpacingTrial::spacing).toList());
        boolean clipped = side.home().clipped() || side.away().clipped();
        return new Spacing(mean.us() - TERMINAL_DELAY_US, mean.sigmaUs())
                .widened((clipped ? CLIPPED_ERROR_GRAINS : SHARED_ERROR_GRAINS) * side.grainUs());
    }

    private static Optional<Recording> fastestRecord(Observation event, End end) {
        return event.at(end).stream()
                .filter(record -> record.rateHz() >= LOWEST_RATE_HZ)
                .filter(record -> Mode.LINE_MODE_VOLTAGE.roles().stream()
                        .allMatch(role -> record.channel(role).isPresent()))
                .max(Comparator.comparingDouble(Recording::rateHz));
    }

    private static boolean lacksInductance(@Nullable Boundary boundary) {
        return boundary != null
                && boundary.reactorMh() == 0
                && (boundary.converter() == null || boundary.converter().mh() == 0);
    }

    /** A speed good to a few per cent, which is all that eq. 21 asks. */
    private static double speedKmPerMs(Section section) {
        if (section.speedKmPerMs() != null) {
            return section.speedKmPerMs();
        }
        return section.cable() == null
                ? LIGHT_KM_PER_MS
                : LIGHT_KM_PER_MS / Math.sqrt(section.cable().permittivity());
    }
}
