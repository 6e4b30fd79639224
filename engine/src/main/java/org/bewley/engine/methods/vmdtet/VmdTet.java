package org.bewley.engine.methods.vmdtet;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.bewley.engine.lattice.TerminalDelays;
import org.bewley.engine.methods.Method;
import org.bewley.engine.physics.LineConstants;
import org.bewley.engine.signal.Mode;
import org.bewley.engine.signal.Pole;
import org.bewley.model.event.Candidate;
import org.bewley.model.event.Estimate;
import org.bewley.model.event.Evidence;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.grid.Terminal;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Recording;

/** Locates a fault from one terminal, by the first two fronts of the mode that shows them best. */
public final class VmdTet implements Method {
    private static final String ID = "vmd-tet";

    /** The lowest rate that the paper tries (table 3), less a recorder's rounding. */
    private static final double LOWEST_RATE_HZ = 99e3;

    /** About the paper's dominant frequency, for speeds that are needed before the record's own is known. */
    private static final double USUAL_HZ = 60e3;

    /** A section slower than this is a cable. */
    private static final double SLOWEST_KM_PER_MS = 270;

    /** Sections whose speeds are within this ratio count as one. Tuned on the simulated cases. */
    private static final double SAME_SPEED = 1.003;

    /** Near a coupling branch's resonance, a narrow band is delayed by more than the whole front. Tuned on the simulated in-service lines. */
    private static final double NARROW_BAND = 1.15;

    private final FaultMode.Effort effort;

    public VmdTet() {
        this(FaultMode.Effort.ENOUGH);
    }

    VmdTet(FaultMode.Effort effort) {
        this.effort = effort;
    }

    @Override
    public String id() {
        return ID;
    }

    @Override
    public Cost cost() {
        return Cost.SLOW;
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
        DoubleSummaryStatistics speeds = line.sections().stream()
                .mapToDouble(
                        section -> LineConstants.speedKmPerMs(section, USUAL_HZ).line())
                .summaryStatistics();
        if (speeds.getMin() < SLOWEST_KM_PER_MS) {
            return Optional.of("the line has a cable, which rounds the echoes; the method is for overhead lines");
        }
        if (speeds.getMax() > SAME_SPEED * speeds.getMin()) {
            return Optional.of("the sections differ in wave speed, and the method takes one speed");
        }
        if (line.terminals().stream()
                .map(Terminal::boundary)
                .anyMatch(boundary -> boundary != null && boundary.reactorMh() == 0)) {
            return Optional.of("needs a reactor at both ends, on which the polarity rule rests");
        }
        boolean recorded =
                line.terminals().stream().anyMatch(terminal -> terminal.records(Mode.LINE_MODE_VOLTAGE.roles()));
        return recorded
                ? Optional.empty()
                : Optional.of(
                        "needs both pole voltages: add a recorder with positive-voltage and negative-voltage channels");
    }

    @Override
    public Candidate analyse(Observation event) {
        Line line = event.line();
        if (event.records().stream()
                .anyMatch(record -> Pole.aloneInService(record).isPresent())) {
            return Candidate.notApplicable(
                    ID, "one pole is out of service, and the polarity rule needs a reactor on both");
        }
        TerminalDelays delays = TerminalDelays.of(event);
        Scale usual = Scale.of(line, speedKmPerMs(line, USUAL_HZ), USUAL_HZ, delays);
        double spanMs = usual.ms(usual.longest() * usual.roundTrip());
        List<Voltage> voltages = new ArrayList<>();
        List<String> reasons = new ArrayList<>();
        for (Recording record : event.records().stream().filter(VmdTet::suits).toList()) {
            try {
                voltages.add(Voltage.of(record, spanMs));
            } catch (Unreadable why) {
                reasons.add("at " + record.station() + " " + why.getMessage());
            }
        }
        voltages.sort(Comparator.comparingDouble(voltage -> voltage.noise() / voltage.fall() / voltage.rateHz()));
        for (Voltage voltage : voltages) {
            try {
                return locate(line, voltage, delays);
            } catch (Unreadable why) {
                reasons.add("at " + voltage.record().station() + " " + why.getMessage());
            }
        }
        return reasons.isEmpty()
                ? Candidate.notApplicable(ID, "needs a record of both pole voltages, unclipped, at 100 kHz or more")
                : Candidate.declined(
                        ID, String.join("; ", reasons.stream().distinct().toList()));
    }

    /** The flowchart of the paper's figure 6. */
    private Candidate locate(Line line, Voltage voltage, TerminalDelays delays) throws Unreadable {
        FaultMode mode = FaultMode.of(voltage.searched(), effort); // eq. 16
        if (Double.isInfinite(mode.fitness())) {
            throw new Unreadable("no decomposition has a mode in the band of a front");
        }
        Tet tet = new Tet(voltage.change().length, mode::gainAt); // eq. 24
        FrequencyRow row = tet.dominantRow(voltage.change()); // eq. 27
        double dominantHz = row.frequency() * voltage.rateHz();
        double speedKmPerMs = speedKmPerMs(line, dominantHz); // eqs. 28 and 29
        Line outward = voltage.record().end() == End.FIRST ? line : line.reversed();
        Scale scale = Scale.of(outward, speedKmPerMs, voltage.rateHz(), delays);
        EchoTimes reading = new EchoLocator(scale, voltage, tet, row).read(); // eq. 30
        return candidate(line, voltage, reading, delays)
                .withEvidence(evidence(voltage, mode, dominantHz, scale, reading));
    }

    private static Candidate candidate(Line line, Voltage voltage, EchoTimes reading, TerminalDelays delays) {
        End end = voltage.record().end();
        TimedEcho second = reading.echoes().get(0);
        String reason = String.format(
                Locale.ROOT,
                "at %s the second front comes %.1f us after the first with %s polarity, so it is the %s; %d fronts timed",
                voltage.record().station(),
                1e6 * second.lag() / voltage.rateHz(),
                second.polarity() < 0 ? "the opposite" : "the same",
                second.path().label(),
                1 + reading.echoes().size());
        return Candidate.located(ID, estimate(line, end, reading.place(), delays), reason)
                .withAlternatives(
                        reading.sure() ? List.of() : List.of(estimate(line, end.other(), reading.place(), delays)));
    }

    private static Estimate estimate(Line line, End from, EchoDistance place, TerminalDelays delays) {
        double marginKm =
                Estimate.SIGMAS * NARROW_BAND * delays.placeSigmaKm(line, line.measuredFrom(from, place.km()));
        double[] km = DoubleStream.of(
                        place.km() - Math.hypot(place.km() - place.lowKm(), marginKm),
                        place.km(),
                        place.km() + Math.hypot(place.highKm() - place.km(), marginKm))
                .map(distance ->
                        Estimate.on(line, line.measuredFrom(from, distance), 0).distanceKm())
                .sorted()
                .toArray();
        return new Estimate(km[1], km[0], km[2]);
    }

    private static Evidence evidence(
            Voltage voltage, FaultMode mode, double dominantHz, Scale scale, EchoTimes reading) {
        String id = voltage.record().id();
        List<Evidence.Front> fronts = new ArrayList<>();
        fronts.add(new Evidence.Front(id, voltage.timeOf(reading.firstSample()), -voltage.sign(), "first front"));
        for (TimedEcho echo : reading.echoes()) {
            double sample = reading.firstSample() + echo.lag();
            fronts.add(new Evidence.Front(
                    id,
                    voltage.timeOf(sample),
                    -voltage.sign() * echo.polarity(),
                    echo.path().label()));
        }
        Map<String, Double> figures = Map.of(
                "modes",
                (double) mode.parts().centres().length,
                "alpha",
                mode.parts().alpha(),
                "fitness",
                mode.fitness(),
                "modeCentreHz",
                mode.centre() * voltage.rateHz(),
                "dominantFrequencyHz",
                dominantHz,
                "conductorSpeedKmPerMs",
                scale.speedKmPerMs(),
                "secondFrontUs",
                1000 * scale.ms(reading.echoes().get(0).lag()),
                "reflectionDelayUs",
                1000 * scale.ms(reading.echoes().get(0).delay()));
        return Evidence.of(scale.speedKmPerMs() / reading.place().stretch(), fronts, figures);
    }

    /** The line mode's phase speed, over the whole line. */
    private static double speedKmPerMs(Line line, double frequencyHz) {
        return line.lengthKm()
                / line.sections().stream()
                        .mapToDouble(section -> section.lengthKm()
                                / LineConstants.speedKmPerMs(section, frequencyHz)
                                        .line())
                        .sum();
    }

    private static boolean suits(Recording record) {
        return record.rateHz() >= LOWEST_RATE_HZ
                && Mode.LINE_MODE_VOLTAGE.roles().stream()
                        .allMatch(role -> record.channel(role)
                                .filter(channel -> !channel.flags().contains(Channel.Flag.CLIPPED))
                                .isPresent());
    }
}
