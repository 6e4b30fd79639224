package org.bewley.engine.physics;

import java.util.Objects;
import org.bewley.engine.signal.Spectrum;
import org.bewley.model.grid.Boundary;
import org.bewley.model.grid.Terminal;

/**
 * One mode of a terminal, seen from the line: a shunt to earth, then the reactor to the converter's bus.
 *
 * @param shuntSiemens the filter and the stray capacitance
 * @param busOhm from the bus to earth, through the converter and any other lines
 */
public record Station(Spectrum shuntSiemens, Spectrum reactorOhm, Spectrum busOhm) {
    /** Stands in for a terminal without a description: a common smoothing reactor before a stiff converter. */
    private static final Boundary TYPICAL = new Boundary(100, null, null, null);

    /** Keeps a branch of no impedance invertible. */
    private static final double LEAST_OHM = 1e-3;

    /** Common surge impedances and speeds of overhead lines, for the undescribed neighbours. */
    private static final Modes<Neighbour> NEIGHBOUR = new Modes<>(new Neighbour(290, 298e3), new Neighbour(520, 260e3));

    private record Neighbour(double surgeOhm, double speedKmPerS) {
        /** The share of a wave that survives the way out and back. */
        private static final double SURVIVING = 0.85;

        Spectrum ohm(double km, Spectrum s) {
            Spectrum echo = Double.isInfinite(km)
                    ? Spectrum.zeros(s.size())
                    : s.exp(-2 * km / speedKmPerS).times(SURVIVING);
            return echo.plus(1).over(echo.times(-1).plus(1)).times(surgeOhm);
        }
    }

    public static Modes<Station> of(Terminal terminal, Yard yard, Spectrum s) {
        Boundary boundary = Objects.requireNonNullElse(terminal.boundary(), TYPICAL);
        Spectrum reactor = s.times(boundary.reactorMh() * yard.inductance() / 1000)
                .plus(LEAST_OHM)
                .inverse()
                .plus(yard.lossMicrosiemens() / 1e6)
                .inverse();
        Boundary.Filter filter = boundary.filter();
        Spectrum stray = s.times(yard.strayNf() * 1e-9);
        Spectrum shunt =
                filter == null ? stray : stray.plus(filterOhm(filter, yard, s).inverse());
        return converterOhm(boundary, yard, s)
                .with(
                        NEIGHBOUR,
                        (converter, neighbour) -> new Station(
                                shunt,
                                reactor,
                                yard.neighbours() == 0
                                        ? converter
                                        : converter
                                                .inverse()
                                                .plus(
                                                        reactor.plus(neighbour.ohm(yard.neighbourKm(), s))
                                                                .inverse(),
                                                        yard.neighbours())
                                                .inverse()));
    }

    /** The whole station's admittance. */
    public Spectrum siemens() {
        return shuntSiemens.plus(reactorOhm.plus(busOhm).inverse());
    }

    private static Modes<Spectrum> converterOhm(Boundary boundary, Yard yard, Spectrum s) {
        Boundary.Converter converter =
                Objects.requireNonNullElse(boundary.converter(), new Boundary.Converter(0, 0, null, null));
        Double uf = converter.uf();
        Spectrum branch = s.times(converter.mh() * yard.inductance() / 1000).plus(converter.ohm() + LEAST_OHM);
        Spectrum series = uf == null ? branch : branch.plus(s.times(uf * 1e-6).inverse());
        // Both poles' currents return through an electrode, so each sees twice its resistance.
        double earthOhm = Objects.requireNonNullElse(converter.earthingOhm(), 0.0)
                + 2 * Objects.requireNonNullElse(boundary.earthOhm(), 0.0);
        return new Modes<>(series, series.plus(earthOhm));
    }

    private static Spectrum filterOhm(Boundary.Filter filter, Yard yard, Spectrum s) {
        double faradPerUf = 1e-6 * yard.filterCapacitance();
        double henryPerMh = 1e-3 * yard.filterInductance();
        Spectrum perS = s.inverse();
        Spectrum ohm = s.times(filter.mh() * henryPerMh)
                .plus(perS, 1 / (filter.uf() * faradPerUf))
                .plus(filter.ohm());
        for (Boundary.Tank tank : filter.tanks()) {
            double damping = 1 / Objects.requireNonNullElse(tank.dampingOhm(), Double.POSITIVE_INFINITY);
            ohm = ohm.plus(s.times(tank.uf() * faradPerUf)
                    .plus(perS, 1 / (tank.mh() * henryPerMh))
                    .plus(damping)
                    .inverse());
        }
        return ohm;
    }
}
