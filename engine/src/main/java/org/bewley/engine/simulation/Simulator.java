package org.bewley.engine.simulation;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.UUID;
import org.bewley.engine.physics.Coupling;
import org.bewley.engine.physics.Laplace;
import org.bewley.engine.physics.Modes;
import org.bewley.engine.physics.Network;
import org.bewley.engine.signal.Spectrum;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Recorder;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Recording;

/** Solves a scenario in the Laplace domain and records it with each recorder of the line. */
public final class Simulator {
    /** The band that is solved, in sampling rates: wide enough for what the anti-alias filter lets fold back. */
    private static final double BANDWIDTH = 3;

    /** Taken for a line without a rated voltage. */
    private static final double TYPICAL_POLE_KV = 500;

    private static final double LOAD_AMPS = 1500;

    /** A twelve-pulse converter's ripple at 50 Hz, as a share of the steady value. */
    private static final double RIPPLE_HZ = 600;

    private static final double RIPPLE_SHARE = 0.002;

    private final Scenario scenario;
    private final Random random;
    private final double poleVolts;

    private Simulator(Scenario scenario) {
        this.scenario = scenario;
        random = new Random(scenario.seed());
        poleVolts = 1000 * Objects.requireNonNullElse(scenario.line().poleKv(), TYPICAL_POLE_KV);
    }

    /** The normalised records of every recorder that the line has. */
    public static Observation run(Scenario scenario) {
        Simulator simulator = new Simulator(scenario);
        List<Recording> records = new ArrayList<>();
        for (End end : End.values()) {
            scenario.line().terminal(end).recorders().forEach(recorder -> records.add(simulator.record(end, recorder)));
        }
        return new Observation(scenario.line(), records);
    }

    private Recording record(End end, Recorder recorder) {
        Instrument instrument = scenario.instruments().at(end);
        Laplace laplace = new Laplace(instrument.samples(), instrument.rateHz(), BANDWIDTH * instrument.rateHz());
        Network network = Network.of(scenario.line(), scenario.build(), scenario.yards(), laplace.s());
        Source source = Source.of(scenario.incident(), network, poleVolts, laplace.s());
        double arrivalSeconds = network.conductors().travelSeconds(source.distanceKm(), end, laplace.s());
        long startNs = Math.round(
                1e9 * (arrivalSeconds - instrument.preTriggerMs() / 1000 + random.nextDouble() / instrument.rateHz()));

        Spectrum recorded = instrument.filter(laplace.s()).times(laplace.delay(-startNs / 1e9));
        Modes<Spectrum> volts = source.junction().voltsAt(end, source.volts()).map(recorded::times);
        Modes<Spectrum> amps = source.junction().ampsAt(end, volts);
        double loadAmps = end == End.FIRST ? LOAD_AMPS : -LOAD_AMPS;
        List<Channel> channels = new ArrayList<>();
        recorder.channels().forEach((name, role) -> {
            Coupling pole = role == ChannelRole.POSITIVE_VOLTAGE || role == ChannelRole.POSITIVE_CURRENT
                    ? Coupling.POSITIVE_POLE
                    : Coupling.NEGATIVE_POLE;
            boolean voltage = role.unit().equals("V");
            double steady = Math.signum(pole.line()) * (voltage ? poleVolts : loadAmps);
            channels.add(Channel.of(
                    name, role, measure(laplace.samplesOf(pole.combine(voltage ? volts : amps)), steady, instrument)));
        });

        Instant clock = scenario.time().plusNanos(Math.round(1000 * instrument.clockOffsetUs()));
        String id = UUID.nameUUIDFromBytes(
                        (recorder.id() + scenario.time() + scenario.seed()).getBytes(StandardCharsets.UTF_8))
                .toString()
                .replace("-", "");
        return new Recording(
                id,
                recorder.id(),
                scenario.line().terminal(end).station(),
                end,
                clock.plusNanos(startNs),
                clock.plusNanos(Math.round(1e9 * arrivalSeconds)),
                instrument.rateHz(),
                instrument.clock(),
                channels,
                List.of());
    }

    /** Adds the steady value, its ripple, the sensor's gain error and noise to a change. */
    private float[] measure(double[] change, double steady, Instrument instrument) {
        double gain = 1 + instrument.gainError() * random.nextDouble(-1, 1);
        double noise = Math.abs(steady) * Math.pow(10, -instrument.snrDb() / 20);
        double ripple = noise == 0 ? 0 : steady * RIPPLE_SHARE * random.nextDouble();
        double phase = random.nextDouble(2 * Math.PI);
        float[] samples = new float[change.length];
        for (int i = 0; i < samples.length; i++) {
            double hum = ripple * Math.sin(phase + 2 * Math.PI * RIPPLE_HZ * i / instrument.rateHz());
            samples[i] = (float) (gain * (steady + hum + change[i]) + noise * random.nextGaussian());
        }
        return samples;
    }
}
