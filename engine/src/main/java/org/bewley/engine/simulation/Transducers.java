package org.bewley.engine.simulation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bewley.engine.physics.Laplace;
import org.bewley.engine.signal.Spectrum;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Recorder;

/**
 * The responses of one recorder's sensors and filter on a built line. A station's sensors of one kind are of one make,
 * and differ by a few percent. Sensors are chosen to suit their recorder, so their bands scale with rates below 1 MHz.
 */
final class Transducers {
    private static final double WIDEBAND_HZ = 1e6;

    /** A linear-phase filter is a windowed sinc on an oversampled signal, with so many taps to each side of its centre. */
    private static final int OVERSAMPLING = 4;

    private static final int TAPS = 12;

    /** Corona pulses are so frequent, and on average have this area as a share of the rated voltage. */
    private static final double CORONA_HZ = 700;

    private static final double CORONA_PU_S = 0.004e-6;

    /** A slow recorder spreads them so thin that they are lost in its noise. */
    private static final double LEAST_SPIKE_PU = 2e-4;

    /** A twelve-pulse bridge commutates this often at 50 Hz. Each jump dies away in the valves' snubbers. */
    private static final double COMMUTATION_HZ = 600;

    private static final double SNUBBER_S = 50e-6;

    private final BuiltLine built;
    private final End end;
    private final Laplace laplace;
    private final double bandHz;
    private final Spectrum filter;
    private final Map<String, Spectrum> responses = new HashMap<>();

    Transducers(BuiltLine built, End end, Recorder recorder, Laplace laplace) {
        this.built = built;
        this.end = end;
        this.laplace = laplace;
        bandHz = Math.min(WIDEBAND_HZ, laplace.rateHz());
        Draws draws = built.draws("filter " + end + recorder.id());
        double cutoffHz = draws.between(0.28, 0.42) * laplace.rateHz();
        filter = draws.chance(0.4)
                ? linearPhase(cutoffHz)
                : Instrument.butterworth(draws.oneOf(List.of(2, 3, 4)), 2 * Math.PI * cutoffHz, laplace.s());
    }

    /** From the line to the samples of one channel. For a surge coupler it includes the high-pass. */
    Spectrum response(String channel, ChannelRole role) {
        return responses.computeIfAbsent(channel, key -> draw(channel, role));
    }

    private Spectrum draw(String channel, ChannelRole role) {
        Draws make = built.draws("sensor " + end + role.unit());
        Draws own = built.draws("channel " + end + channel + role);
        double leadSeconds = make.between(0, 1.2e-6) * own.between(0.9, 1);
        Spectrum sensor = switch (role.unit()) {
            case "V" -> divider(make, own);
            case "A" ->
                lowPass(make.decades(0.08, 0.5) * own.within(0.05) * bandHz, make.between(0.6, 1))
                        .times(laplace.delay(make.between(0, 2) / bandHz));
            default -> coupler(make, own);
        };
        return sensor.times(filter).times(laplace.delay(leadSeconds), own.within(0.005));
    }

    /** What reaches a sensor besides the incident's waves, from the record's start, as a share of the rated voltage. */
    Optional<Spectrum> spikes(ChannelRole role, int samples, Draws draws) {
        double rateHz = laplace.rateHz();
        double[] values = new double[samples];
        if (role == ChannelRole.SURGE && built.hasThyristors(end)) {
            double jump = built.draws("commutation " + end).decades(0.0003, 0.004);
            for (double at = draws.between(0, 1); at / COMMUTATION_HZ * rateHz < samples; at++) {
                values[(int) (at / COMMUTATION_HZ * rateHz)] += jump * draws.within(0.3);
            }
            double decay = Math.exp(-1 / (SNUBBER_S * rateHz));
            for (int i = 1; i < samples; i++) {
                values[i] += decay * values[i - 1];
            }
        } else if (role.unit().equals("V") && CORONA_PU_S * rateHz > LEAST_SPIKE_PU) {
            for (double at = draws.exponential(rateHz / CORONA_HZ);
                    at < samples;
                    at += draws.exponential(rateHz / CORONA_HZ)) {
                values[(int) at] += draws.sign() * draws.exponential(CORONA_PU_S * rateHz);
            }
        } else {
            return Optional.empty();
        }
        return Optional.of(laplace.transformOf(values));
    }

    /** Its leads resonate with its capacitance, and its capacitive ratio is up to 4% off its resistive one. */
    private Spectrum divider(Draws make, Draws own) {
        Spectrum turn = laplace.s().times(make.decades(30e-6, 1e-3));
        Spectrum compensation = turn.times(own.within(0.04)).plus(1).over(turn.plus(1));
        return lowPass(make.decades(0.2, 1.2) * own.within(0.05) * bandHz, make.between(0.2, 0.8))
                .times(compensation);
    }

    /** A ringing high-pass of unknown gain and sign. */
    private Spectrum coupler(Draws make, Draws own) {
        double hz = make.decades(20e3, 150e3) * own.within(0.05);
        Spectrum x = laplace.s().times(1 / (2 * Math.PI * hz));
        return lowPass(hz, make.between(0.12, 0.5))
                .times(x.times(x), own.sign() * make.decades(0.5, 20) * own.within(0.3));
    }

    private Spectrum lowPass(double hz, double damping) {
        Spectrum x = laplace.s().times(1 / (2 * Math.PI * hz));
        return x.times(x).plus(x, 2 * damping).plus(1).inverse();
    }

    /** The recorder takes this filter's delay out of its stamps, so a front rings before it arrives. */
    private Spectrum linearPhase(double cutoffHz) {
        double tapSeconds = 1 / (OVERSAMPLING * laplace.rateHz());
        Spectrum sum = Spectrum.zeros(laplace.s().size());
        double gain = 0;
        for (int k = -TAPS; k <= TAPS; k++) {
            double angle = 2 * Math.PI * cutoffHz * k * tapSeconds;
            double tap = (k == 0 ? 1 : Math.sin(angle) / angle) * (1 + Math.cos(Math.PI * k / (TAPS + 1)));
            sum = sum.plus(laplace.delay(k * tapSeconds), tap);
            gain += tap;
        }
        return sum.times(1 / gain);
    }
}
