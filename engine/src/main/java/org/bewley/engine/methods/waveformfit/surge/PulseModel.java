package org.bewley.engine.methods.waveformfit.surge;

import static org.bewley.engine.methods.waveformfit.surge.PulseParameter.BRANCH_NF;
import static org.bewley.engine.methods.waveformfit.surge.PulseParameter.BRANCH_OHM;
import static org.bewley.engine.methods.waveformfit.surge.PulseParameter.CAPACITOR_NF;
import static org.bewley.engine.methods.waveformfit.surge.PulseParameter.DAMPING_RATIO;
import static org.bewley.engine.methods.waveformfit.surge.PulseParameter.EXTRA_TRANSMISSION;
import static org.bewley.engine.methods.waveformfit.surge.PulseParameter.GROUND_DISPERSION;
import static org.bewley.engine.methods.waveformfit.surge.PulseParameter.GROUND_RETURN;
import static org.bewley.engine.methods.waveformfit.surge.PulseParameter.HIGH_PASS_KHZ;
import static org.bewley.engine.methods.waveformfit.surge.PulseParameter.LISTED_PLANT;
import static org.bewley.engine.methods.waveformfit.surge.PulseParameter.REFLECTION;
import static org.bewley.engine.methods.waveformfit.surge.PulseParameter.RESONANCE_KHZ;
import static org.bewley.engine.methods.waveformfit.surge.PulseParameter.RISE_US;
import static org.bewley.engine.methods.waveformfit.surge.PulseParameter.SETTLED_SHARE;
import static org.bewley.engine.methods.waveformfit.surge.PulseParameter.SETTLING_US;
import static org.bewley.engine.methods.waveformfit.surge.PulseParameter.STRAY_NF;
import static org.bewley.engine.methods.waveformfit.surge.PulseParameter.TRAP_MH;

import java.util.Arrays;
import java.util.List;
import org.bewley.engine.physics.Station;
import org.bewley.engine.physics.Yard;
import org.bewley.engine.signal.Phasors;
import org.bewley.model.grid.Boundary;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Terminal;

/**
 * The pulses that one end's coupler shows, apart from its gain. With N and F the round trips from the event to the near
 * and the far station, r the event's reflection and t its transmission, the line mode that leaves for the near end is
 * the source times (1 + (t - r) F) / (1 - r N - r F - (t t - r r) N F). Each term of its series is one pulse of the
 * Bewley lattice. It works in its own buffers, so it serves one thread.
 */
final class PulseModel {
    /** Over a longer leg the ground mode is too late and too faint to touch a line mode's pulse. */
    private static final double GROUND_MODE_US = 1400;

    /** Stands in for a station that is not described: a smoothing reactor and the series branch of a DC filter. */
    private static final Boundary TYPICAL = new Boundary(300, null, new Boundary.Filter(1.2, 15, 3, List.of()), null);

    /** That stand-in is this many times as doubtful as a described station. */
    private static final double TYPICAL_DOUBT = 5;

    /** The listed plant alone, as the fit estimates the stray capacitance. */
    private static final Yard NO_STRAY = new Yard(1, 1, 1, 0, 25, 0, Double.POSITIVE_INFINITY);

    private final End end;
    private final PulseTransform transform;
    private final Phasors s;
    private final Dispersion.Exponents exponents;
    private final Leg near;
    private final Leg far;
    private final Phasors linePulse;
    private final Phasors groundPulse;
    private final Phasors bothTrips;
    private final Phasors sum;
    private final Phasors work;

    /** The series of the denominator's inverse, by the number of near and of far round trips. */
    private final Phasors[][] series;

    private double reflection;
    private double transmission;

    /** @param start its legs' lengths are kept for the dispersion, as a fit hardly changes them */
    PulseModel(Dispersion dispersion, End end, PulseTransform transform, double[] start, List<Path> paths) {
        Line line = dispersion.line();
        this.end = end;
        this.transform = transform;
        s = transform.s();
        exponents = dispersion.at(transform.perSecond());
        near = new Leg(line.terminal(end), end, PulseParameter.LEG_US.of(start, end), dispersion.transitUs());
        far = new Leg(
                line.terminal(end.other()),
                end.other(),
                PulseParameter.LEG_US.of(start, end.other()),
                dispersion.transitUs());
        linePulse = transform.response();
        groundPulse = transform.response();
        bothTrips = transform.response();
        sum = transform.response();
        work = transform.response();
        series = new Phasors[1 + paths.stream().mapToInt(Path::near).max().orElse(0)][];
        for (int m = 0; m < series.length; m++) {
            int least = m;
            series[m] = new Phasors
                    [1
                            + paths.stream()
                                    .filter(path -> path.near() >= least)
                                    .mapToInt(Path::far)
                                    .max()
                                    .orElse(0)];
            Arrays.setAll(series[m], n -> transform.response());
        }
    }

    /** A pulse of the lattice, by its round trips between the event and each station. */
    record Path(int near, int far) {
        static final Path FIRST_FRONT = new Path(0, 0);
        static final Path FAULT_ECHO = new Path(1, 0);
        static final Path FAR_ECHO = new Path(0, 1);
        static final Path ROUND_TRIP = new Path(1, 1);
        static final List<Path> ECHOES = List.of(FAULT_ECHO, FAR_ECHO, ROUND_TRIP);

        /** When it reaches an end, after that end's trace begins. */
        double arrivalUs(double[] x, End end) {
            return PulseParameter.ARRIVAL_US.of(x, end)
                    + 2 * near * PulseParameter.LEG_US.of(x, end)
                    + 2 * far * PulseParameter.LEG_US.of(x, end.other());
        }
    }

    boolean hasGroundMode() {
        return near.hasGroundMode;
    }

    /** Works out the lattice for these parameters. */
    void update(double[] x) {
        near.update(x);
        far.update(x);
        reflection = REFLECTION.of(x);
        transmission = 1 + reflection + EXTRA_TRANSMISSION.of(x);

        // The coupler differentiates the voltage, which cancels the 1/s of the source's step.
        double resonance = 2e-3 * Math.PI * RESONANCE_KHZ.of(x, end);
        double settlingUs = SETTLING_US.of(x);
        work.set(1)
                .filter(s, SETTLED_SHARE.of(x), settlingUs, 1, settlingUs + RISE_US.of(x), settlingUs * RISE_US.of(x))
                .filter(s, 0, 1, 2e-3 * Math.PI * HIGH_PASS_KHZ.of(x, end), 1, 0)
                .filter(s, 1, 0, 1, 2 * DAMPING_RATIO.of(x, end) / resonance, 1 / (resonance * resonance));
        linePulse.set(work).multiply(near.line.travel).multiply(near.line.voltage);
        if (hasGroundMode()) {
            groundPulse.set(work).multiply(near.ground.travel).multiply(near.ground.voltage);
        }

        bothTrips.set(near.line.trip).multiply(far.line.trip);
        for (int m = 0; m < series.length; m++) {
            for (int n = 0; n < series[m].length; n++) {
                Phasors term = series[m][n].set(m + n == 0 ? 1 : 0);
                if (m > 0) {
                    term.addProduct(near.returning, series[m - 1][n], reflection);
                }
                if (n > 0) {
                    term.addProduct(far.returning, series[m][n - 1], reflection);
                }
                if (m > 0 && n > 0) {
                    term.addProduct(
                            bothTrips, series[m - 1][n - 1], transmission * transmission - reflection * reflection);
                }
            }
        }
    }

    /** The line mode of some pulses, sampled from a time after the trace begins. */
    void lineMode(double[] x, List<Path> paths, double fromUs, double[] samples) {
        sum.set(0);
        for (Path path : paths) {
            work.set(series[path.near()][path.far()]);
            if (path.far() > 0) {
                work.addProduct(far.line.trip, series[path.near()][path.far() - 1], transmission - reflection);
            }
            add(x, path, fromUs);
        }
        transform.toSamples(sum.multiply(linePulse), samples);
    }

    /** The ground mode, which the event makes of each change of its own voltage. */
    void groundMode(double[] x, List<Path> paths, double fromUs, double[] samples) {
        sum.set(0);
        for (Path path : paths) {
            work.set(series[path.near()][path.far()]);
            if (path.near() > 0 && path.far() > 0) {
                work.addProduct(bothTrips, series[path.near() - 1][path.far() - 1], -1);
            }
            add(x, path, fromUs);
        }
        transform.toSamples(sum.multiply(groundPulse), samples);
    }

    private void add(double[] x, Path path, double fromUs) {
        double gain = path.equals(Path.FIRST_FRONT) ? 1 : PulseParameter.ECHO_GAIN.of(x, end);
        transform.addDelayed(sum, work, gain, path.arrivalUs(x, end) - fromUs);
    }

    /** The line from the event to one station, and that station. */
    private final class Leg {
        final Wave line = new Wave();
        final Wave ground = new Wave();

        /** What comes back to the event in both modes. */
        final Phasors returning = transform.response();

        final boolean hasGroundMode;

        private final End towards;
        private final double share;
        private final double listedDoubt;
        private final Phasors listedSiemens;
        private final Phasors siemens = transform.response();
        private final Phasors branch = transform.response();

        Leg(Terminal terminal, End towards, double legUs, double transitUs) {
            this.towards = towards;
            share = Math.max(0, legUs) / transitUs;
            listedDoubt = terminal.boundary() == null ? TYPICAL_DOUBT : 1;
            hasGroundMode = legUs < GROUND_MODE_US;
            Terminal described =
                    terminal.boundary() == null ? new Terminal(terminal.station(), TYPICAL, List.of()) : terminal;
            listedSiemens = Phasors.of(Station.of(described, NO_STRAY, transform.perSecond())
                    .line()
                    .siemens());
        }

        void update(double[] x) {
            // With time in microseconds, capacitance is in microfarads and inductance in microhenries.
            double branchUf = BRANCH_NF.of(x, towards) / 1e3;
            branch.set(1).filter(s, 0, branchUf, 1, BRANCH_OHM.of(x, towards) * branchUf, 0);
            siemens.set(0)
                    .add(listedSiemens, Math.pow(LISTED_PLANT.of(x, towards), listedDoubt))
                    .add(s, STRAY_NF.of(x, towards) / 1e3)
                    .invert()
                    .add(s, 1e3 * TRAP_MH.of(x, towards))
                    .invert()
                    .add(branch, 1);
            double factor = share * Dispersion.factor(x, towards);
            double capacitorUf = CAPACITOR_NF.of(x, towards) / 1e3;
            line.travel(exponents.line(), factor, factor * PulseParameter.EARTH.of(x));
            line.meet(siemens, exponents.surgeSiemens().line(), capacitorUf);
            returning.set(line.trip);
            if (hasGroundMode) {
                ground.travel(exponents.ground(), share * GROUND_DISPERSION.of(x), 0);
                ground.meet(siemens, exponents.surgeSiemens().ground(), capacitorUf);
                returning.add(ground.trip, GROUND_RETURN.of(x));
            }
        }
    }

    /** One mode on one leg, less the leg's travel time. */
    private final class Wave {
        final Phasors travel = transform.response();

        /** At the station, for a unit wave that arrives there. */
        final Phasors voltage = transform.response();

        /** To the station and back. */
        final Phasors trip = transform.response();

        private double lastFactor = Double.NaN;
        private double lastEarth = Double.NaN;

        void travel(Phasors exponent, double factor, double earth) {
            // The exponential is the model's largest cost, and few parameters change it.
            if (factor != lastFactor || earth != lastEarth) {
                travel.set(0)
                        .add(exponent, -factor)
                        .add(exponents.earth(), -earth)
                        .setExp(travel, 1);
                lastFactor = factor;
                lastEarth = earth;
            }
        }

        void meet(Phasors stationSiemens, Phasors surgeSiemens, double capacitorUf) {
            trip.set(surgeSiemens).add(stationSiemens, 1).invert();
            voltage.set(0).addProduct(trip, surgeSiemens, 2);
            work.set(surgeSiemens).add(stationSiemens, 1).add(s, capacitorUf).invert();
            trip.set(-1).addProduct(work, surgeSiemens, 2).multiply(travel).multiply(travel);
        }
    }
}
