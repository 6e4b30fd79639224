package org.bewley.engine.methods.waveformfit;

import java.util.IdentityHashMap;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bewley.engine.physics.Coupling;
import org.bewley.engine.physics.Ends;
import org.bewley.engine.physics.Modes;
import org.bewley.engine.signal.Phasors;
import org.bewley.engine.signal.Pole;
import org.bewley.model.event.FaultType;
import org.bewley.model.grid.End;

/**
 * Predicts the channels of the windows that share one sampling rate. The line is linear and solved in the Laplace
 * domain. An arrester is not linear, so a pole that one clamps is not predicted: it is held at its recorded voltage,
 * which makes the rest of the line exact again. Not thread-safe.
 */
final class Model {
    private final Sampling sampling;
    private final Frequencies frequencies;
    private final Ends<SideModel> sides;
    private final Stage<SourceModel.Sources> sources;
    private final IdentityHashMap<Waveform, Stage<Phasors>> sensors = new IdentityHashMap<>();
    private final IdentityHashMap<RecordWindow, Stage<Phasors>> origins = new IdentityHashMap<>();
    private final Stage<State> state;
    private final Ends<Stage<Modes<Phasors>>> volts;
    private final Ends<Stage<Modes<Phasors>>> amps;
    private final NodeEquations equations;
    private final Modes<Phasors> busShare;
    private final Modes<Phasors> busOhm;
    private final Phasors signal;
    private final Phasors work;
    private final double[] transformBuffer;

    /** The solved line: the modal voltages at the fault's place, and the currents of the ports. */
    private record State(Modes<Phasors> volts, Ends<Port> held, Port external) {}

    Model(Sampling sampling) {
        this.sampling = sampling;
        frequencies = sampling.frequencies();
        sides = Ends.of(
                end -> new SideModel(sampling.line(), end, sampling.tables(), frequencies, sampling.holds(end)));
        sources = SourceModel.of(sampling.poles(), frequencies);
        for (RecordWindow window : sampling.windows()) {
            SensorModel record = new SensorModel(window, frequencies);
            window.channels().forEach(channel -> sensors.put(channel, record.of(channel)));
            origins.put(
                    window,
                    new Stage<>(
                            Stream.of(
                                    Parameter.DISTANCE_KM.slot(),
                                    Parameter.STRETCH.slot(),
                                    Parameter.CABLE_STRETCH.slot(),
                                    window.slot(Parameter.ARRIVAL)),
                            frequencies::zeros,
                            (p, into) -> frequencies.delay(into, sampling.originSeconds(p, window))));
        }
        equations = new NodeEquations(frequencies);
        busShare = frequencies.modalZeros();
        busOhm = frequencies.modalZeros();
        signal = frequencies.zeros();
        work = frequencies.zeros();
        transformBuffer = new double[frequencies.laplace().period()];
        state = new Stage<>(
                reads(sampling),
                () -> new State(
                        frequencies.modalZeros(), Ends.of(end -> Port.zeros(frequencies)), Port.zeros(frequencies)),
                this::solve);
        volts = Ends.of(end -> new Stage<>(
                reads(sampling),
                frequencies::modalZeros,
                (p, into) -> WaveMode.BOTH.forEach(mode -> terminalVolts(p, end, mode, mode.of(into)))));
        amps = Ends.of(end -> new Stage<>(
                reads(sampling),
                frequencies::modalZeros,
                (p, into) -> WaveMode.BOTH.forEach(mode -> terminalAmps(p, end, mode, mode.of(into)))));
    }

    /** The parameters that change every channel. */
    static Stream<Parameter.Slot> reads(Sampling sampling) {
        return Stream.of(
                        Stream.of(Parameter.RESISTANCE.slot()),
                        SourceModel.reads(),
                        Stream.of(End.values()).flatMap(SideModel::reads),
                        sampling.inputs().stream().flatMap(input -> reads(input.window(), input.channel())))
                .flatMap(Function.identity());
    }

    /** The parameters that change one channel besides. */
    static Stream<Parameter.Slot> reads(RecordWindow window, Waveform channel) {
        return Stream.concat(Stream.of(window.slot(Parameter.ARRIVAL)), SensorModel.reads(window, channel));
    }

    /** Writes a channel's samples. */
    void predict(Parameters p, RecordWindow window, Waveform channel, double[] samples) {
        Modes<Phasors> modes =
                (channel.voltage() ? volts : amps).at(window.end()).at(p);
        Coupling pole = Coupling.of(channel.pole().toGround());
        signal.setSum(pole.line(), modes.line(), pole.ground(), modes.ground())
                .multiply(sensor(p, channel))
                .multiply(Objects.requireNonNull(origins.get(window)).at(p));
        frequencies.laplace().writeSamples(signal.asSpectrum(), transformBuffer, samples);
    }

    private void terminalVolts(Parameters p, End end, WaveMode mode, Phasors into) {
        State solved = state.at(p);
        SideModel.Arm arm = mode.of(sides.at(end).arms(p));
        into.setProduct(arm.transfer(), mode.of(solved.volts()), 1);
        if (sampling.holds(end)) {
            into.addProduct(arm.terminalOhm(), solved.held().at(end).amps(), heldShare(mode));
        }
    }

    /** Into the line. */
    private void terminalAmps(Parameters p, End end, WaveMode mode, Phasors into) {
        State solved = state.at(p);
        into.setProduct(
                mode.of(volts.at(end).at(p)), mode.of(sides.at(end).station(p).siemens()), -1);
        if (sampling.holds(end)) {
            into.add(solved.held().at(end).amps(), heldShare(mode));
        }
        if (p.cause().beyond() == end) {
            into.addProduct(
                    mode.of(solved.external().share()), solved.external().amps(), 1);
        }
    }

    private double heldShare(WaveMode mode) {
        return mode.of(Coupling.of(sampling.poles().heldPole().toGround()));
    }

    private void solve(Parameters p, State into) {
        Cause cause = p.cause();
        equations.between(sides.first().arms(p), sides.second().arms(p));
        Pole struck = cause.stroke();
        if (struck != null) {
            equations.inject(Coupling.of(struck.toGround()), sources.at(p).strokeAmps());
        }
        FaultType fault = cause.fault();
        End beyond = cause.beyond();
        if (fault != null && beyond != null) {
            equations.connect(behindTheReactor(p, beyond, Coupling.of(fault), into.external()));
        } else if (fault != null) {
            equations.connect(Coupling.of(fault), p.ohms(), sources.at(p).faultVolts());
        }
        for (End end : End.values()) {
            if (sampling.holds(end)) {
                equations.connect(heldAt(p, end, into.held().at(end)));
            }
        }
        equations.solve(into.volts());
        if (beyond != null) {
            into.external().settle(into.volts());
        }
        for (End end : End.values()) {
            if (sampling.holds(end)) {
                into.held().at(end).settle(into.volts());
            }
        }
    }

    /** A fault on the converter's bus, as the terminal sees it through the reactor. */
    private Port behindTheReactor(Parameters p, End end, Coupling path, Port into) {
        StationModel.Branches station = sides.at(end).station(p);
        for (WaveMode mode : WaveMode.BOTH) {
            Phasors bus = mode.of(station.busOhm());
            Phasors share = mode.of(busShare)
                    .setSum(1, bus, 1, station.reactorOhm())
                    .invert()
                    .multiply(bus);
            mode.of(busOhm).setProduct(share, station.reactorOhm(), 1);
        }
        into.volts().set(sources.at(p).faultVolts());
        return into.across(path, busShare, busOhm, p.ohms());
    }

    /** The held pole stays at its steady voltage, or follows its record as that was before the sensor. */
    private Port heldAt(Parameters p, End end, Port into) {
        into.volts().set(0);
        for (Sampling.Input input : sampling.inputs()) {
            if (input.window().end() == end) {
                into.volts()
                        .set(sensor(p, input.channel()))
                        .add(Sampling.Input.LEAST_RESPONSE)
                        .invert()
                        .multiply(input.spectrum())
                        .multiply(frequencies.delay(work, -sampling.originSeconds(p, input.window())));
            }
        }
        Modes<SideModel.Arm> arms = sides.at(end).arms(p);
        return into.across(
                Coupling.of(sampling.poles().heldPole().toGround()),
                arms.map(SideModel.Arm::transfer),
                arms.map(SideModel.Arm::terminalOhm),
                0);
    }

    private Phasors sensor(Parameters p, Waveform channel) {
        return Objects.requireNonNull(sensors.get(channel)).at(p);
    }
}
