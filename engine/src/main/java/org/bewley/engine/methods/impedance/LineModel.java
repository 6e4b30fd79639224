package org.bewley.engine.methods.impedance;

import java.util.List;
import java.util.Objects;
import org.bewley.model.grid.Cable;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Section;
import org.bewley.model.grid.Sequence;
import org.hipparchus.complex.Complex;

/**
 * A transposed line with distributed constants, at the power frequency.
 *
 * @param reactorSiemens the expected shunt reactor at each end, on the line's side of the current transformers
 * @param reactorSigmaSiemens its standard deviation
 */
record LineModel(List<Part> parts, double reactorSiemens, double reactorSigmaSiemens, Deviations deviations) {
    /** 1 / sqrt(L1 C1) of an overhead line: that of light, less 2% for the inductance inside the conductors. */
    private static final double OVERHEAD_KM_PER_S = 294e3;

    /** C0 / C1 of a usual tower. In a screened cable the two are equal. */
    private static final double OVERHEAD_ZERO_SHARE = 0.65;

    /** 2 pi times the permittivity of free space. */
    private static final double COAXIAL_F_PER_KM = 55.63e-9;

    /** A section's constants, per kilometre. */
    record Part(double km, Complex positiveOhms, Complex zeroOhms, double positiveSiemens, double zeroSiemens) {
        static Part of(Section section, double radiansPerS) {
            Sequence stated = Objects.requireNonNull(section.sequence());
            double siemens = radiansPerS * faradsPerKm(section, stated, radiansPerS);
            return new Part(
                    section.lengthKm(),
                    new Complex(stated.r1OhmPerKm(), stated.x1OhmPerKm()),
                    new Complex(stated.r0OhmPerKm(), stated.x0OhmPerKm()),
                    siemens,
                    section.cable() == null ? OVERHEAD_ZERO_SHARE * siemens : siemens);
        }

        private static double faradsPerKm(Section section, Sequence stated, double radiansPerS) {
            Double nanofarads = stated.c1NfPerKm();
            Cable cable = section.cable();
            if (nanofarads != null) {
                return nanofarads * 1e-9;
            }
            return cable == null
                    ? radiansPerS / (stated.x1OhmPerKm() * OVERHEAD_KM_PER_S * OVERHEAD_KM_PER_S)
                    : COAXIAL_F_PER_KM
                            * cable.permittivity()
                            / Math.log(cable.insulationRadiusMm() / cable.coreRadiusMm());
        }
    }

    /** The chain matrix of one sequence: it gives the voltage and the current farther along. */
    record Chain(Complex a, Complex b, Complex c, Complex d) {
        /** The telegrapher's equations over a uniform stretch. */
        static Chain of(Complex ohmsPerKm, double siemensPerKm, double km) {
            Complex gamma = ohmsPerKm.multiply(new Complex(0, siemensPerKm)).sqrt();
            Complex surge = ohmsPerKm.divide(gamma);
            Complex cosh = gamma.multiply(km).cosh();
            Complex sinh = gamma.multiply(-km).sinh();
            return new Chain(cosh, sinh.multiply(surge), sinh.divide(surge), cosh);
        }

        Chain then(Chain next) {
            return new Chain(next.volts(a, c), next.volts(b, d), next.amperes(a, c), next.amperes(b, d));
        }

        Complex volts(Complex volts, Complex amperes) {
            return a.multiply(volts).add(b.multiply(amperes));
        }

        Complex amperes(Complex volts, Complex amperes) {
            return c.multiply(volts).add(d.multiply(amperes));
        }
    }

    /** The line from one end to a point. The negative sequence travels like the positive. */
    record Path(Chain zero, Chain positive) {
        Flow carry(Flow flow) {
            Complex[] volts = new Complex[3];
            Complex[] amperes = new Complex[3];
            for (int order = 0; order < 3; order++) {
                Chain chain = order == 0 ? zero : positive;
                Complex voltage = flow.volts().sequence(order);
                Complex current = flow.amperes().sequence(order);
                volts[order] = chain.volts(voltage, current)
                        .add(flow.amperesPerRadian()
                                .sequence(order)
                                .multiply(chain.b().getImaginary()));
                amperes[order] = chain.amperes(voltage, current);
            }
            return new Flow(
                    Phases.ofSequences(volts[0], volts[1], volts[2]),
                    Phases.ofSequences(amperes[0], amperes[1], amperes[2]));
        }

        double seriesOhms() {
            return positive.b().norm();
        }
    }

    static LineModel of(Line line, double frequencyHz) {
        return new LineModel(
                line.sections().stream()
                        .map(section -> Part.of(section, 2 * Math.PI * frequencyHz))
                        .toList(),
                0,
                0,
                Deviations.NONE);
    }

    LineModel with(Deviations others) {
        return new LineModel(parts, reactorSiemens, reactorSigmaSiemens, others);
    }

    LineModel withReactors(double siemens, double sigmaSiemens) {
        return new LineModel(parts, siemens, sigmaSiemens, deviations);
    }

    double lengthKm() {
        return parts.stream().mapToDouble(Part::km).sum();
    }

    Complex seriesOhms() {
        return parts.stream()
                .map(part -> part.positiveOhms().multiply(part.km()))
                .reduce(Complex.ZERO, Complex::add);
    }

    double chargingSiemens() {
        return parts.stream()
                .mapToDouble(part -> part.positiveSiemens() * part.km())
                .sum();
    }

    double surgeOhms() {
        return Math.sqrt(seriesOhms().norm() / chargingSiemens());
    }

    /** From an end to a distance from the first terminal. Beyond a terminal, the section there is taken to go on. */
    Path path(End from, double toKm) {
        double reactor = reactorSiemens + reactorSigmaSiemens * deviations.reactorSigmas(from);
        Chain positive = new Chain(Complex.ONE, Complex.ZERO, new Complex(0, reactor), Complex.ONE);
        Chain zero = positive;
        double leftKm = from == End.FIRST ? toKm : lengthKm() - toKm;
        double capacitance = deviations.capacitanceFactor();
        for (int i = 0; i < parts.size() && leftKm != 0; i++) {
            Part part = parts.get(from == End.FIRST ? i : parts.size() - 1 - i);
            double km = i == parts.size() - 1 ? leftKm : Math.min(leftKm, part.km());
            positive = positive.then(
                    Chain.of(deviations.positiveOhms(part.positiveOhms()), capacitance * part.positiveSiemens(), km));
            zero = zero.then(Chain.of(deviations.zeroOhms(part.zeroOhms()), capacitance * part.zeroSiemens(), km));
            leftKm -= km;
        }
        return new Path(zero, positive);
    }

    /** An end's phasors as they are at a distance from the first terminal. */
    EndPhasors carry(EndPhasors measured, double toKm) {
        End end = measured.end();
        Path path = path(end, toKm);
        return new EndPhasors(
                end,
                path.carry(deviations.primary(end, measured.load())),
                path.carry(deviations.primary(end, measured.fault().turned(deviations.driftRadians(end)))),
                measured.acb(),
                measured.residualVolts(),
                measured.residualAmperes());
    }
}
