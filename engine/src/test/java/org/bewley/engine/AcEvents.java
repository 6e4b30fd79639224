package org.bewley.engine;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.bewley.engine.simulation.Incident;
import org.bewley.engine.simulation.Instrument;
import org.bewley.engine.simulation.Scenario;
import org.bewley.engine.simulation.Simulator;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.grid.LineSettings;
import org.bewley.model.grid.Recorder;
import org.bewley.model.grid.Section;
import org.bewley.model.grid.Terminal;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.Observation;

/** Simulated events on 150 km of AC line from West to East. */
public final class AcEvents {
    private static final Map<String, ChannelRole> CHANNELS = Map.of(
            "VA", ChannelRole.PHASE_A_VOLTAGE,
            "VB", ChannelRole.PHASE_B_VOLTAGE,
            "VC", ChannelRole.PHASE_C_VOLTAGE,
            "IA", ChannelRole.PHASE_A_CURRENT,
            "IB", ChannelRole.PHASE_B_CURRENT,
            "IC", ChannelRole.PHASE_C_CURRENT);

    public static final Line LINE = new Line(
            "ac",
            null,
            LineKind.AC,
            null,
            Lines.measured(new Section(150, null, Lines.TOWER, null)),
            Stream.of("West", "East")
                    .map(station -> new Terminal(station, null, List.of(Recorder.of(station, CHANNELS))))
                    .toList(),
            List.of(),
            LineSettings.DEFAULTS);

    private AcEvents() {}

    public static Observation of(Incident incident) {
        return of(incident, Instrument.of(500e3, 2));
    }

    public static Observation of(Incident incident, Instrument instrument) {
        return Simulator.run(Scenario.of(LINE, incident, instrument).varied(new Random(1)));
    }

    /** With only the channels in a unit, {@code V} or {@code A}. */
    public static Observation only(String unit, Observation event) {
        return event.withRecords(event.records().stream()
                .map(record -> record.withChannels(
                        record.start(),
                        record.channels().stream()
                                .filter(channel -> channel.role().unit().equals(unit))
                                .toList()))
                .toList());
    }

    /** With every channel's samples changed. */
    public static Observation changed(Observation event, UnaryOperator<float[]> change) {
        return event.withRecords(event.records().stream()
                .map(record -> record.withChannels(
                        record.start(),
                        record.channels().stream()
                                .map(channel ->
                                        Channel.of(channel.name(), channel.role(), change.apply(channel.samples())))
                                .toList()))
                .toList());
    }

    /** Through sensors with a time constant of 50 samples, which show fronts and hardly any power frequency. */
    public static Observation highPassed(Observation event) {
        return changed(event, samples -> {
            float[] passed = new float[samples.length];
            for (int i = 1; i < passed.length; i++) {
                passed[i] = 0.98f * passed[i - 1] + samples[i] - samples[i - 1];
            }
            return passed;
        });
    }
}
