package org.bewley.engine.methods.waveformfit;

import java.util.Objects;
import java.util.stream.Stream;
import org.bewley.engine.physics.Modes;
import org.bewley.engine.signal.Phasors;
import org.bewley.model.grid.Boundary;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;

/**
 * A terminal as the line sees it. From the line inwards: stray capacitance and a coupling branch, a line trap, the DC
 * filter, the reactor, and the converter beside any other lines. The grid file describes only the filter, the reactor
 * and the converter.
 */
final class StationModel {
    /** Keeps a branch of no impedance invertible. */
    private static final double LEAST_OHM = 1e-3;

    /** Common surge impedances of an overhead bipole's modes, for the undescribed lines. */
    private static final Modes<Double> NEIGHBOUR_OHM = new Modes<>(290.0, 520.0);

    private final Boundary boundary;
    private final boolean monopole;
    private final End end;
    private final Frequencies frequencies;
    private final Phasors shunt;
    private final Phasors filter;
    private final Phasors trap;
    private final Phasors work;

    /**
     * The station's branches.
     *
     * @param siemens of the whole station
     * @param busOhm from the converter's bus to earth, without the reactor
     */
    record Branches(Modes<Phasors> siemens, Modes<Phasors> busOhm, Phasors reactorOhm) {}

    private StationModel(Line line, End end, Frequencies frequencies) {
        boundary = Objects.requireNonNull(line.terminal(end).boundary());
        monopole = line.kind() == LineKind.DC_MONOPOLE;
        this.end = end;
        this.frequencies = frequencies;
        shunt = frequencies.zeros();
        filter = frequencies.zeros();
        trap = frequencies.zeros();
        work = frequencies.zeros();
    }

    static Stream<Parameter.Slot> reads(End end) {
        return Parameter.range(Parameter.INDUCTANCE, Parameter.TRAP_OHM).stream()
                .map(parameter -> parameter.at(end));
    }

    static Stage<Branches> of(Line line, End end, Frequencies frequencies) {
        StationModel model = new StationModel(line, end, frequencies);
        return new Stage<>(
                reads(end),
                () -> new Branches(frequencies.modalZeros(), frequencies.modalZeros(), frequencies.zeros()),
                model::compute);
    }

    private void compute(Parameters p, Branches into) {
        double henryPerMh = 1e-3 * p.exp(Parameter.INDUCTANCE.at(end));
        frequencies
                .branch(into.reactorOhm(), LEAST_OHM, boundary.reactorMh() * henryPerMh, 0)
                .invert()
                .add(1e-6 * p.exp(Parameter.LOSS.at(end)))
                .invert();
        frequencies
                .branch(shunt, p.exp(Parameter.COUPLING_OHM.at(end)), 0, 1e9 / p.get(Parameter.COUPLING_NF.at(end)))
                .addInverse(
                        frequencies.branch(
                                work,
                                1 / p.exp(Parameter.COUPLING_DAMPING_OHM.at(end)),
                                0,
                                1e3 / p.exp(Parameter.COUPLING_MH.at(end))),
                        1)
                .invert()
                .add(frequencies.s(), 1e-9 * p.get(Parameter.STRAY_NF.at(end)));
        Boundary.Filter described = boundary.filter();
        if (described != null) {
            filterSiemens(described, p);
            frequencies
                    .branch(trap, 1 / p.exp(Parameter.TRAP_OHM.at(end)), 0, 1e3 / p.get(Parameter.TRAP_MH.at(end)))
                    .invert();
        }
        Boundary.Converter converter =
                Objects.requireNonNullElse(boundary.converter(), new Boundary.Converter(0, 0, null, null));
        Double uf = converter.uf();
        frequencies.branch(
                into.busOhm().line(),
                converter.ohm() + LEAST_OHM,
                converter.mh() * henryPerMh,
                uf == null ? 0 : 1e6 / uf);
        // Both of a bipole's currents return through an electrode, so each sees twice its resistance.
        into.busOhm()
                .ground()
                .set(into.busOhm().line())
                .add(Objects.requireNonNullElse(converter.earthingOhm(), 0.0)
                        + (monopole ? 1 : 2) * Objects.requireNonNullElse(boundary.earthOhm(), 0.0));
        if (monopole) {
            into.busOhm().line().set(into.busOhm().ground());
        }
        mode(
                p,
                into.busOhm().line(),
                into.reactorOhm(),
                monopole ? NEIGHBOUR_OHM.ground() : NEIGHBOUR_OHM.line(),
                into.siemens().line());
        mode(
                p,
                into.busOhm().ground(),
                into.reactorOhm(),
                NEIGHBOUR_OHM.ground(),
                into.siemens().ground());
    }

    private void mode(Parameters p, Phasors busOhm, Phasors reactorOhm, double neighbourOhm, Phasors siemens) {
        double neighbours = p.get(Parameter.NEIGHBOURS.at(end));
        if (neighbours != 0) {
            busOhm.invert()
                    .addInverse(work.set(reactorOhm).add(neighbourOhm), neighbours)
                    .invert();
        }
        siemens.setSum(1, busOhm, 1, reactorOhm).invert();
        if (boundary.filter() != null) {
            siemens.add(filter, 1).invert().add(trap, 1).invert();
        }
        siemens.add(shunt, 1);
    }

    private void filterSiemens(Boundary.Filter described, Parameters p) {
        double faradPerUf = 1e-6 * p.exp(Parameter.FILTER_CAPACITANCE.at(end));
        double henryPerMh = 1e-3 * p.exp(Parameter.FILTER_INDUCTANCE.at(end));
        frequencies.branch(filter, described.ohm(), described.mh() * henryPerMh, 1 / (described.uf() * faradPerUf));
        for (Boundary.Tank tank : described.tanks()) {
            double damping = 1 / Objects.requireNonNullElse(tank.dampingOhm(), Double.POSITIVE_INFINITY);
            filter.addInverse(
                    frequencies.branch(work, damping, tank.uf() * faradPerUf, 1 / (tank.mh() * henryPerMh)), 1);
        }
        filter.invert();
    }
}
