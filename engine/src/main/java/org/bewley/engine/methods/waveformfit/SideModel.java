package org.bewley.engine.methods.waveformfit;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bewley.engine.physics.Conductors;
import org.bewley.engine.physics.Modes;
import org.bewley.engine.signal.Phasors;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;

/** The line and the station on one side of the fault. The two modes travel apart here. */
final class SideModel {
    /** Stands in for a short circuit. */
    private static final double SHORT_SIEMENS = 1e3;

    private static final List<Parameter> OF_THE_BUILD = Parameter.range(Parameter.HEIGHT, Parameter.SCREEN);
    private static final List<Parameter> OF_THE_PLACE = Parameter.range(Parameter.DISTANCE_KM, Parameter.SCREEN);

    private final Line line;
    private final End end;
    private final Stage<StationModel.Branches> station;
    private final Stage<List<Modes<SectionTable.Constants>>> constants;
    private final Stage<List<Modes<Phasors>>> passages;
    private final Stage<Modes<Arm>> arms;
    private final Phasors work;

    /**
     * One mode of the side.
     *
     * @param siemens the admittance that the fault sees
     * @param transfer the terminal's voltage for one volt at the fault
     * @param terminalOhm the impedance at the terminal while the fault's place is earthed; only where a pole is held
     */
    record Arm(Phasors siemens, Phasors transfer, Phasors terminalOhm) {}

    SideModel(Line line, End end, List<SectionTable> tables, Frequencies frequencies, boolean held) {
        this.line = line;
        this.end = end;
        work = frequencies.zeros();
        station = StationModel.of(line, end, frequencies);
        Supplier<SectionTable.Constants> noConstants =
                () -> new SectionTable.Constants(frequencies.zeros(), frequencies.zeros());
        Supplier<Arm> noArm = () -> new Arm(frequencies.zeros(), frequencies.zeros(), frequencies.zeros());
        constants = new Stage<>(
                OF_THE_BUILD.stream().map(Parameter::slot),
                () -> tables.stream()
                        .map(table -> new Modes<>(noConstants.get(), noConstants.get()))
                        .toList(),
                (p, into) -> {
                    for (int i = 0; i < tables.size(); i++) {
                        tables.get(i).write(deviations(p), into.get(i));
                    }
                });
        passages = new Stage<>(
                OF_THE_PLACE.stream().map(Parameter::slot),
                () -> tables.stream().map(table -> frequencies.modalZeros()).toList(),
                this::passages);
        arms = new Stage<>(reads(end), () -> new Modes<>(noArm.get(), noArm.get()), (p, into) -> {
            arm(p, WaveMode.LINE, held, into.line());
            arm(p, WaveMode.GROUND, held, into.ground());
        });
    }

    static Stream<Parameter.Slot> reads(End end) {
        return Stream.concat(OF_THE_PLACE.stream().map(Parameter::slot), StationModel.reads(end));
    }

    Modes<Arm> arms(Parameters p) {
        return arms.at(p);
    }

    StationModel.Branches station(Parameters p) {
        return station.at(p);
    }

    private double[] deviations(Parameters p) {
        double sign = end == End.FIRST ? 1 : -1;
        return new double[] {
            p.get(Parameter.HEIGHT) + sign * p.get(Parameter.HEIGHT_CONTRAST),
            p.get(Parameter.EARTH) + sign * p.get(Parameter.EARTH_CONTRAST),
            p.get(Parameter.SKIN),
            p.get(Parameter.SHIELD),
            p.get(Parameter.SCREEN)
        };
    }

    /** What is left of a wave that has crossed this side's part of each section. */
    private void passages(Parameters p, List<Modes<Phasors>> into) {
        double[] km = Conductors.kmBetween(line, p.distanceKm(), end);
        for (int i = 0; i < km.length; i++) {
            Modes<SectionTable.Constants> section = constants.at(p).get(i);
            double travelledKm = km[i] * p.stretchOf(line.sections().get(i));
            into.get(i).line().setExp(section.line().gammaPerKm(), -travelledKm);
            into.get(i).ground().setExp(section.ground().gammaPerKm(), -travelledKm);
        }
    }

    private void arm(Parameters p, WaveMode mode, boolean held, Arm into) {
        Phasors stationSiemens = mode.of(station.at(p).siemens());
        cross(p, mode, end, into.siemens().set(stationSiemens), into.transfer().set(1));
        if (held) {
            cross(p, mode, end.other(), into.terminalOhm().set(SHORT_SIEMENS), work.set(1));
            into.terminalOhm().add(stationSiemens, 1).invert();
        }
    }

    /** Carries a load's admittance over this side's sections, beginning with the one nearest to an end. */
    private void cross(Parameters p, WaveMode mode, End from, Phasors load, Phasors transfer) {
        int count = line.sections().size();
        for (int n = 0; n < count; n++) {
            int i = from == End.FIRST ? n : count - 1 - n;
            cross(
                    mode.of(constants.at(p).get(i)).surgeSiemens(),
                    mode.of(passages.at(p).get(i)),
                    load,
                    transfer);
        }
    }

    /** With surge admittance Y, passage P and load L, the waves leave with Y + L and return with (Y - L) P^2. */
    private static void cross(Phasors surge, Phasors passage, Phasors load, Phasors transfer) {
        for (int k = 0; k < load.re().length; k++) {
            double yRe = surge.re()[k];
            double yIm = surge.im()[k];
            double pRe = passage.re()[k];
            double pIm = passage.im()[k];
            double lRe = load.re()[k];
            double lIm = load.im()[k];
            double twiceRe = pRe * pRe - pIm * pIm;
            double twiceIm = 2 * pRe * pIm;
            double backRe = (yRe - lRe) * twiceRe - (yIm - lIm) * twiceIm;
            double backIm = (yRe - lRe) * twiceIm + (yIm - lIm) * twiceRe;
            double sumRe = yRe + lRe + backRe;
            double sumIm = yIm + lIm + backIm;
            double scale = 1 / (sumRe * sumRe + sumIm * sumIm);
            double perVoltRe = (yRe * sumRe + yIm * sumIm) * scale;
            double perVoltIm = (yIm * sumRe - yRe * sumIm) * scale;
            double netRe = yRe + lRe - backRe;
            double netIm = yIm + lIm - backIm;
            load.re()[k] = netRe * perVoltRe - netIm * perVoltIm;
            load.im()[k] = netRe * perVoltIm + netIm * perVoltRe;
            double passedRe = 2 * (pRe * perVoltRe - pIm * perVoltIm);
            double passedIm = 2 * (pRe * perVoltIm + pIm * perVoltRe);
            double re = transfer.re()[k];
            double im = transfer.im()[k];
            transfer.re()[k] = re * passedRe - im * passedIm;
            transfer.im()[k] = re * passedIm + im * passedRe;
        }
    }
}
