package org.bewley.benchmarks.load;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.bewley.engine.formats.comtrade.ComtradeWriter;
import org.bewley.engine.formats.payload.Payloads;
import org.bewley.engine.simulation.Incident;
import org.bewley.engine.simulation.Instrument;
import org.bewley.engine.simulation.Scenario;
import org.bewley.engine.simulation.Simulator;
import org.bewley.model.event.FaultType;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.Recording;

/** Simulated records of one line, the same in every run. */
final class LoadGenerator {
    private static final Instrument RECORDER = Instrument.of(200e3, 3);

    /** Simulating is slower than locating, so this many incidents of each kind recur at new times. */
    private static final int VARIETY = 40;

    /** Well over the grouping window, so that each incident is an event of its own. */
    private static final Duration SPACING = Duration.ofSeconds(10);

    /** One record in five is of a fault, and a fault has two. */
    private static final int RECORDS_PER_FAULT = 10;

    private static final List<FaultType> TYPES =
            List.of(FaultType.POLE_TO_POLE, FaultType.POSITIVE_TO_GROUND, FaultType.NEGATIVE_TO_GROUND);

    private final Random random = new Random(1);
    private final Line line;
    private final List<List<Recording>> faults;
    private final List<List<Recording>> noises;
    private int incidents;

    /** A record as a recorder sends it. */
    record Payload(String id, byte[] bytes, boolean ofFault) {}

    LoadGenerator(Line line) {
        this.line = line;
        faults = IntStream.range(0, VARIETY)
                .mapToObj(i -> simulate(new Incident.Fault(
                        line.lengthKm() * random.nextDouble(0.05, 0.95),
                        TYPES.get(i % TYPES.size()),
                        random.nextDouble(1, 100))))
                .toList();
        noises = IntStream.range(0, VARIETY)
                .mapToObj(i -> simulate(new Incident.Nothing()))
                .toList();
    }

    /** The records of both ends. */
    List<Payload> fault() {
        return payloads(faults.get(incidents % VARIETY), true);
    }

    /** Faults among triggers on noise at one end, in random order. */
    List<Payload> storm(int records) {
        List<Payload> storm = new ArrayList<>();
        for (int i = 0; i < records / RECORDS_PER_FAULT; i++) {
            storm.addAll(fault());
        }
        while (storm.size() < records) {
            storm.addAll(payloads(List.of(noises.get(incidents % VARIETY).get(random.nextInt(2))), false));
        }
        Collections.shuffle(storm, random);
        return storm;
    }

    /** One end of a fault, whose recorder ran on until its file had about this size. */
    Payload longRecord(int bytes) {
        Recording brief = faults.get(0).get(0);
        int rows = bytes / (Float.BYTES * (2 + brief.channels().size()));
        List<Channel> channels = brief.channels().stream()
                .map(channel -> Channel.of(channel.name(), channel.role(), prolonged(channel.samples(), rows)))
                .toList();
        return payload(brief.withChannels(brief.start(), channels).shifted(SPACING.multipliedBy(incidents++)), true);
    }

    private static float[] prolonged(float[] samples, int length) {
        float[] longer = new float[length];
        for (int i = 0; i < length; i++) {
            longer[i] = samples[Math.min(i, samples.length - 1 - i % 2)];
        }
        return longer;
    }

    private List<Recording> simulate(Incident incident) {
        return Simulator.run(Scenario.of(line, incident, RECORDER).varied(random))
                .records();
    }

    private List<Payload> payloads(List<Recording> incident, boolean ofFault) {
        Duration later = SPACING.multipliedBy(incidents++);
        return incident.stream()
                .map(record -> payload(record.shifted(later), ofFault))
                .toList();
    }

    private static Payload payload(Recording record, boolean ofFault) {
        byte[] bytes = ComtradeWriter.cff(record);
        return new Payload(Payloads.id(bytes), bytes, ofFault);
    }
}
