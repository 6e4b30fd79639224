package org.bewley.engine.methods.electrodepulse;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.bewley.engine.methods.Method;
import org.bewley.engine.physics.ElectrodeLine;
import org.bewley.model.event.Candidate;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Recording;

/** Locates a fault on an electrode line from the echo of an injected pulse and from the fault's own wave. */
public final class ElectrodePulse implements Method {
    static final String ID = "electrode-pulse";

    /** With fewer samples in a round trip of the line, the echoes run into each other. Tuned on the simulated cases. */
    private static final int LEAST_ROUND_TRIP_SAMPLES = 60;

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
        if (line.kind() != LineKind.DC_ELECTRODE) {
            return Optional.of("not an electrode line");
        }
        long cables = line.sections().stream()
                .filter(section -> section.cable() != null)
                .count();
        if (cables > 0 && cables < line.sections().size()) {
            return Optional.of("the line joins a cable to an overhead section, and the joint echoes like a fault");
        }
        boolean recorded = line.terminal(ElectrodeLine.stationEnd(line)).recorders().stream()
                .flatMap(recorder -> recorder.channels().values().stream())
                .anyMatch(role -> role == ChannelRole.PULSE_VOLTAGE || role == ChannelRole.NEUTRAL_VOLTAGE);
        return recorded
                ? Optional.empty()
                : Optional.of(
                        "it needs a pulse-voltage or neutral-voltage channel at the station; add one to the grid file");
    }

    @Override
    public Candidate analyse(Observation event) {
        Span span = new Span(event.line());
        double leastRateHz = LEAST_ROUND_TRIP_SAMPLES * 1e6 / span.roundTripUs();
        List<Recording> records = event.at(span.station()).stream()
                .filter(record -> record.rateHz() >= leastRateHz)
                .filter(record -> record.channel(ChannelRole.PULSE_VOLTAGE)
                        .or(() -> record.channel(ChannelRole.NEUTRAL_VOLTAGE))
                        .isPresent())
                .toList();
        if (records.isEmpty()) {
            return Candidate.notApplicable(
                    ID,
                    "no record from the station has a usable pulse or neutral voltage at "
                            + (long) Math.ceil(leastRateHz / 1000) + " kHz or more");
        }
        Optional<PulseEcho> pulse =
                clearest(records, ChannelRole.PULSE_VOLTAGE, span).flatMap(trace -> PulseEcho.in(span, trace));
        Optional<FaultWave> wave =
                clearest(records, ChannelRole.NEUTRAL_VOLTAGE, span).map(trace -> new FaultWave(span, trace));
        return new CombinedLocation(span).of(pulse, wave);
    }

    private static Optional<SmoothedSlope> clearest(List<Recording> records, ChannelRole role, Span span) {
        return records.stream()
                .flatMap(record ->
                        record.channel(role).flatMap(channel -> SmoothedSlope.of(record, channel, span)).stream())
                .min(Comparator.comparing(SmoothedSlope::clipped).thenComparingDouble(SmoothedSlope::noise));
    }
}
