package org.bewley.engine.methods.waveletann;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.bewley.engine.simulation.BuiltLine;
import org.bewley.engine.simulation.Effect;
import org.bewley.engine.simulation.Incident;
import org.bewley.engine.simulation.Instrument;
import org.bewley.engine.simulation.Scenario;
import org.bewley.engine.simulation.Simulator;
import org.bewley.model.event.FaultType;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Section;
import org.bewley.model.recording.Observation;

/** A simulated fault to learn from, on a line that differs from its description as one in service does. */
record Example(double distanceKm, VoltageDrop collapse) {
    private static final List<FaultType> TYPES =
            List.of(FaultType.POLE_TO_POLE, FaultType.POSITIVE_TO_GROUND, FaultType.NEGATIVE_TO_GROUND);

    /** Twice the paper's range. Low resistances are drawn more often, as they occur. */
    private static final double MOST_OHMS = 200;

    private static final double LEAST_SNR_DB = 45;
    private static final double MOST_SNR_DB = 70;

    /** So many faults are simulated on each line, because its constants take longer than a fault does. */
    static final int FAULTS_PER_LINE = 20;

    /** A line has each effect of service with this chance, so that the networks also know lines without it. */
    private static final double EFFECT_CHANCE = 0.7;

    /** So many ground faults begin with a stroke, of up to this current. */
    private static final double BY_LIGHTNING = 0.2;

    private static final double MOST_STROKE_KA = 10;

    /** A twelve-pulse converter's ripple at 50 and at 60 Hz, up to this share of the voltage. */
    private static final double[] RIPPLE_HZ = {600, 720};

    private static final double MOST_RIPPLE = 0.006;

    /** Faults on one line. An example is empty where its fault is too faint to be found. */
    static List<Optional<Example>> simulate(ModelScope viewpoint, int samples, int faults, long seed) {
        Random random = new Random(seed);
        BuiltLine built = built(viewpoint, random);
        Instrument instrument =
                Instrument.of(viewpoint.rateHz(), 1e3 * (samples + VoltageDrop.LEAD) / viewpoint.rateHz());
        Scenario site = built.scenario(new Incident.Nothing(), instrument, 0).varied(random);
        double lengthKm = built.line().lengthKm();
        double[] km = random.doubles(faults, 0, lengthKm).toArray();
        List<Observation> events = Simulator.runAll(Arrays.stream(km)
                .mapToObj(at -> site.withIncident(fault(at, random))
                        .withInstrument(
                                End.FIRST,
                                site.instruments().first().withSnrDb(random.nextDouble(LEAST_SNR_DB, MOST_SNR_DB)))
                        .withSeed(random.nextLong()))
                .toList());
        // The networks learn the share of the conductor, whose whole length they must allow for themselves.
        double scale = viewpoint.line().lengthKm() / built.conductorKm(lengthKm);
        return IntStream.range(0, faults)
                .mapToObj(i -> VoltageDrop.find(events.get(i).records().get(0), samples)
                        .filter(collapse -> collapse.values().length == samples)
                        .map(collapse -> new Example(
                                scale * built.conductorKm(km[i]), rippled(collapse, viewpoint.rateHz(), random))))
                .toList();
    }

    /** A cable keeps its length, since the terrain varies its permittivity. */
    private static BuiltLine built(ModelScope viewpoint, Random random) {
        double stretch = 1 + Objects.requireNonNullElse(viewpoint.lengthSigma(), 0.0) * random.nextGaussian();
        List<Section> sections = viewpoint.sections().stream()
                .map(it -> it.cable() != null
                        ? it
                        : new Section(
                                stretch * it.lengthKm(),
                                it.speedKmPerMs(),
                                it.overhead(),
                                null,
                                stretch * it.lengthKm()))
                .toList();
        Set<Effect> effects = EnumSet.allOf(Effect.class);
        effects.removeIf(effect -> random.nextDouble() > EFFECT_CHANCE);
        return BuiltLine.draw(viewpoint.line().withSections(sections), effects, random.nextLong())
                .onDay(random.nextLong());
    }

    private static Incident fault(double km, Random random) {
        Incident.Fault fault = new Incident.Fault(
                km, TYPES.get(random.nextInt(TYPES.size())), MOST_OHMS * Math.pow(random.nextDouble(), 2));
        return fault.type() != FaultType.POLE_TO_POLE && random.nextDouble() < BY_LIGHTNING
                ? new Incident.Flashover(fault, -random.nextDouble(MOST_STROKE_KA))
                : fault;
    }

    private static VoltageDrop rippled(VoltageDrop collapse, double rateHz, Random random) {
        double size = random.nextDouble(MOST_RIPPLE);
        double phase = random.nextDouble(2 * Math.PI);
        double turn = 2 * Math.PI * RIPPLE_HZ[random.nextInt(RIPPLE_HZ.length)] / rateHz;
        double[] values = collapse.values().clone();
        Arrays.setAll(values, i -> values[i] + size * (Math.sin(phase + turn * i) - Math.sin(phase)));
        return new VoltageDrop(values, collapse.first(), collapse.onset());
    }
}
