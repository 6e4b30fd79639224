package org.bewley.engine.simulation;

import java.util.Random;
import org.bewley.engine.signal.Spectrum;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.recording.ClockQuality;

/**
 * A simulated recorder.
 *
 * @param preTriggerMs recorded before the first wave arrives
 * @param durationMs recorded after it
 * @param snrDb the rated value over the noise; infinite for none
 * @param filterOrder of the Butterworth anti-alias filter
 * @param cutoffShare that filter's cut-off as a share of the rate
 * @param gainError the largest relative error of a channel's gain
 * @param clock what the record claims, whatever {@code clockOffsetUs} is
 * @param clockOffsetUs how far the clock is ahead
 */
public record Instrument(
        double rateHz,
        double preTriggerMs,
        double durationMs,
        double snrDb,
        int filterOrder,
        double cutoffShare,
        double gainError,
        ClockQuality clock,
        double clockOffsetUs) {
    /** A twelve-pulse converter's ripple at 50 Hz, as a share of the steady value. */
    private static final double RIPPLE_HZ = 600;

    private static final double RIPPLE_SHARE = 0.002;

    /** A good recorder with a locked clock. */
    public static Instrument of(double rateHz, double durationMs) {
        return new Instrument(rateHz, Math.max(0.7, 30e3 / rateHz), durationMs, 60, 2, 0.35, 0, ClockQuality.LOCKED, 0);
    }

    public Instrument withSnrDb(double db) {
        return new Instrument(
                rateHz, preTriggerMs, durationMs, db, filterOrder, cutoffShare, gainError, clock, clockOffsetUs);
    }

    public Instrument withClock(ClockQuality claimed, double offsetUs) {
        return new Instrument(
                rateHz, preTriggerMs, durationMs, snrDb, filterOrder, cutoffShare, gainError, claimed, offsetUs);
    }

    /** This recorder as it might be in service: its pre-trigger, filter and gains are drawn at random. */
    public Instrument varied(Random random) {
        return new Instrument(
                rateHz,
                preTriggerMs * random.nextDouble(0.7, 1.4),
                durationMs,
                snrDb,
                random.nextInt(2, 5),
                random.nextDouble(0.28, 0.42),
                0.005,
                clock,
                clockOffsetUs);
    }

    int samples() {
        return (int) Math.ceil((preTriggerMs + durationMs) * rateHz / 1000);
    }

    Spectrum filter(Spectrum s) {
        return butterworth(filterOrder, 2 * Math.PI * cutoffShare * rateHz, s);
    }

    /** What the recorder's input makes of a sensor's signal. */
    Spectrum filtered(Spectrum input, ChannelRole role, Spectrum s) {
        Spectrum filtered = input.times(filter(s));
        return role == ChannelRole.SURGE ? filtered.times(Sensors.coupler(s)) : filtered;
    }

    /** The first sample's time from the incident, at a random sampling phase. */
    long startNs(double arrivalSeconds, Random random) {
        return Math.round(1e9 * (arrivalSeconds - preTriggerMs / 1000 + random.nextDouble() / rateHz));
    }

    /** Adds the steady value, its ripple, the sensor's gain error and noise to a change. */
    float[] measure(double[] change, Sensors.Signal signal, double startSeconds, Random random) {
        double gain = 1 + gainError * random.nextDouble(-1, 1);
        double noise = signal.rated() * Math.pow(10, -snrDb / 20);
        Steady steady = signal.steady();
        double ripple = noise == 0 || steady.hz() > 0 ? 0 : steady.cosine() * RIPPLE_SHARE * random.nextDouble();
        double phase = random.nextDouble(2 * Math.PI);
        float[] samples = new float[change.length];
        for (int i = 0; i < samples.length; i++) {
            double hum = ripple * Math.sin(phase + 2 * Math.PI * RIPPLE_HZ * i / rateHz);
            double before = steady.at(startSeconds + i / rateHz);
            samples[i] = (float) (gain * (before + hum + change[i]) + noise * random.nextGaussian());
        }
        return samples;
    }

    static Spectrum butterworth(int order, double radiansPerS, Spectrum s) {
        Spectrum x = s.times(1 / radiansPerS);
        Spectrum poles = x.times(order % 2).plus(1);
        for (int k = 0; k < order / 2; k++) {
            poles = poles.times(x.times(x)
                    .plus(x, 2 * Math.sin(Math.PI * (2 * k + 1) / (2 * order)))
                    .plus(1));
        }
        return poles.inverse();
    }
}
