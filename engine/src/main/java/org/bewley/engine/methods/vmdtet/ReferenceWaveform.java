package org.bewley.engine.methods.vmdtet;

import java.util.function.Function;
import org.bewley.engine.physics.Build;
import org.bewley.engine.physics.Coupling;
import org.bewley.engine.physics.Ends;
import org.bewley.engine.physics.Junction;
import org.bewley.engine.physics.Laplace;
import org.bewley.engine.physics.LineConstants;
import org.bewley.engine.physics.Modes;
import org.bewley.engine.physics.Network;
import org.bewley.engine.physics.Yard;
import org.bewley.engine.signal.Spectrum;
import org.bewley.model.grid.End;

/**
 * The voltage that eqs. 3 to 9 give for a fault like the recorded one. Read in the same way as the record, it shows which echoes must
 * be visible, and how far the terminals, the ground mode and neighbouring fronts move each of them. It takes its place from the echoes and its
 * resistance from the first front; its waveform is never fitted to the record.
 */
final class ReferenceWaveform {
    /** In sampling rates. The band's fading edge stands in for the recorder's filter. Tuned on the simulated cases. */
    private static final double BANDWIDTH = 0.6;

    /** Surge impedances hardly change over the band of a front, so one frequency serves. Tuned on the simulated cases. */
    private static final double FRONT_HZ = 30e3;

    /** The ground mode can more than double an echo. A peak this many times as high is another echo's. Tuned on the simulated cases. */
    private static final double SWAMPED = 3;

    private final Scale scale;
    private final Voltage voltage;
    private final Function<double[], FrequencyRow> transform;
    private final Laplace laplace;
    private final Network network;
    private final Coupling coupling;

    /** The line mode's part of the impedance that a fault sees, and the whole of it. */
    private final double lineOhms;

    private final double sourceOhms;

    ReferenceWaveform(Scale scale, Voltage voltage, Function<double[], FrequencyRow> transform) {
        this.scale = scale;
        this.voltage = voltage;
        this.transform = transform;
        laplace = new Laplace(voltage.change().length, voltage.rateHz(), BANDWIDTH * voltage.rateHz());
        network = Network.of(scale.line(), Build.AS_DESCRIBED, Ends.of(end -> Yard.AS_DESCRIBED), laplace.s());
        coupling = voltage.grounded() ? Coupling.POSITIVE_POLE : Coupling.BETWEEN_POLES;
        Modes<Double> surge = LineConstants.surgeOhm(scale.line().sections().get(0), FRONT_HZ);
        lineOhms = coupling.line() * coupling.line() * surge.line() / 2;
        sourceOhms = lineOhms + coupling.ground() * coupling.ground() * surge.ground() / 2;
    }

    /** A fault at a distance, through the resistance that gives the recorded first front (eq. 5). */
    AssumedFault at(double km) throws Unreadable {
        Junction junction = network.at(km);
        double arrivalS = network.conductors().travelSeconds(km, End.FIRST, laplace.s());
        Spectrum step =
                laplace.s().inverse().times(laplace.delay((voltage.front() + 0.5) / voltage.rateHz() - arrivalS));
        double ohms = sourceOhms * Math.max(0, voltage.fallOf(change(junction, step, 0)) / voltage.fall() - 1);
        double[] change = change(junction, step, ohms);
        return new AssumedFault(
                scale,
                km,
                lineOhms / (sourceOhms + ohms),
                change,
                RowPeaks.of(transform.apply(change), voltage.front()));
    }

    private double[] change(Junction junction, Spectrum step, double ohms) {
        Modes<Spectrum> atFault = junction.fault(coupling, ohms, step.times(coupling.line()));
        return laplace.samplesOf(junction.voltsAt(End.FIRST, atFault).line());
    }

    /**
     * One computed fault. Times are in samples.
     *
     * @param reflection the share of a wave that it turns back
     * @param change as in {@link Voltage}
     */
    record AssumedFault(Scale scale, double km, double reflection, double[] change, RowPeaks fronts) {
        /** In first fronts; 0 for an echo that makes no peak, or that lies under a much larger one. */
        double height(EchoPath path) {
            return fronts.at(scale.lag(path, km))
                    .map(fronts::height)
                    .filter(height -> height < SWAMPED * Math.abs(path.height(reflection)))
                    .orElse(0.0);
        }

        /** How much later an echo's peak is read than its path alone would make it. */
        double delay(EchoPath path, int polarity) {
            return peak(path).lagAfter(fronts.first(), polarity) - scale.lag(path, km);
        }

        /** An echo's lag by its phase, less that by its group delay. */
        double parting(EchoPath path, int polarity) {
            return peak(path).lagAfter(fronts.first(), polarity) - fronts.lag(peak(path));
        }

        private Peak peak(EchoPath path) {
            return fronts.at(scale.lag(path, km)).orElseThrow();
        }
    }
}
