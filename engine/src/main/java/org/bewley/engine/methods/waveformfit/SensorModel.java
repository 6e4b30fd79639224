package org.bewley.engine.methods.waveformfit;

import java.util.List;
import java.util.stream.Stream;
import org.bewley.engine.signal.Phasors;
import org.bewley.engine.signal.Pole;
import org.bewley.model.grid.End;

/** The responses of a record's channels: each sensor, then the anti-alias filter. Each is without its mean delay. */
final class SensorModel {
    /** A linear-phase filter passes half at this multiple of the cut-off. Tuned on the in-service set. */
    private static final double HALF_AMPLITUDE = 1.15;

    /** The damping of a current transducer: that of a maximally flat response. */
    private static final double TRANSDUCER_DAMPING = Math.sqrt(0.5);

    private final RecordWindow window;
    private final Frequencies frequencies;
    private final Phasors blur;
    private final Phasors work;
    private final Stage<Phasors> filter;

    SensorModel(RecordWindow window, Frequencies frequencies) {
        this.window = window;
        this.frequencies = frequencies;
        work = frequencies.zeros();
        double blurS = window.blur() / window.record().rateHz();
        blur = frequencies
                .zeros()
                .setExp(work.setQuadratic(frequencies.s(), 0, blurS * blurS / 2).add(-1), 1);
        filter = new Stage<>(filterReads(window), frequencies::zeros, this::filter);
    }

    /** The parameters of a channel's sensor and of its record's filter. */
    static Stream<Parameter.Slot> reads(RecordWindow window, Waveform channel) {
        List<Parameter> own = channel.voltage()
                ? Parameter.range(Parameter.COMPENSATION, Parameter.DIVIDER_SKEW)
                : Parameter.range(Parameter.TRANSDUCER_GAIN, Parameter.TRANSDUCER_TIME);
        return Stream.concat(
                filterReads(window), own.stream().map(parameter -> parameter.at(window.end(), channel.pole())));
    }

    Stage<Phasors> of(Waveform channel) {
        return new Stage<>(reads(window, channel), frequencies::zeros, (p, into) -> {
            if (channel.voltage()) {
                divider(p, channel, into);
            } else {
                transducer(p, channel, into);
            }
            into.multiply(filter.at(p));
        });
    }

    /** How late the middle of a front comes out of a record's first divider and its filter. */
    static double delaySeconds(Parameters p, RecordWindow window) {
        Pole pole = window.pole();
        double dividerSamples = 2
                * p.exp(Parameter.DIVIDER_DAMPING.at(window.end(), pole))
                * p.exp(Parameter.DIVIDER_TIME.at(window.end(), pole));
        return (dividerSamples + filterDelaySamples(p, window))
                / window.record().rateHz();
    }

    private static double filterDelaySamples(Parameters p, RecordWindow window) {
        return (2 * p.exp(window.slot(Parameter.DAMPING)) + p.exp(window.slot(Parameter.LAG)))
                / (2 * Math.PI * p.exp(window.slot(Parameter.CUTOFF)));
    }

    private static Stream<Parameter.Slot> filterReads(RecordWindow window) {
        return Parameter.range(Parameter.CUTOFF, Parameter.LINEAR_PHASE).stream()
                .map(window::slot);
    }

    /** The analogue family holds the Butterworth and Bessel filters of orders two to four. */
    private void filter(Parameters p, Phasors into) {
        Phasors s = frequencies.s();
        double sampleS = 1 / window.record().rateHz();
        double timeS = sampleS / (2 * Math.PI * p.exp(window.slot(Parameter.CUTOFF)));
        double lagS = timeS * p.exp(window.slot(Parameter.LAG));
        into.setQuadratic(s, 2 * p.exp(window.slot(Parameter.DAMPING)) * timeS, timeS * timeS)
                .multiply(work.setQuadratic(s, lagS, p.exp(window.slot(Parameter.LAG_ORDER)) * lagS * lagS))
                .invert()
                .multiply(frequencies.delay(work, -filterDelaySamples(p, window) * sampleS));
        double digital = p.get(window.slot(Parameter.LINEAR_PHASE));
        if (digital != 0) {
            work.setProduct(s, s, Math.pow(timeS / HALF_AMPLITUDE, 2))
                    .multiply(work)
                    .multiply(work);
            into.scale(1 - digital).addInverse(work.add(1), digital);
        }
        into.multiply(blur);
    }

    private void divider(Parameters p, Waveform channel, Phasors into) {
        End end = window.end();
        Pole pole = channel.pole();
        double sampleS = 1 / window.record().rateHz();
        secondOrder(
                sampleS * p.exp(Parameter.DIVIDER_TIME.at(end, pole)),
                p.exp(Parameter.DIVIDER_DAMPING.at(end, pole)),
                sampleS * p.get(Parameter.DIVIDER_SKEW.at(end, pole)) - 1e-6 * channel.skewUs(),
                into);
        double error = p.get(Parameter.COMPENSATION.at(end, pole));
        if (error != 0) {
            into.multiply(work.setQuadratic(frequencies.s(), 1e-6 * p.exp(Parameter.COMPENSATION_TIME.at(end, pole)), 0)
                    .invert()
                    .scale(-error)
                    .add(1 + error));
        }
    }

    private void transducer(Parameters p, Waveform channel, Phasors into) {
        End end = window.end();
        Pole pole = channel.pole();
        secondOrder(
                1e-6 * p.exp(Parameter.TRANSDUCER_TIME.at(end, pole)),
                TRANSDUCER_DAMPING,
                1e-6 * (p.get(Parameter.TRANSDUCER_DELAY_US.at(end, pole)) - channel.skewUs()),
                into);
        into.scale(p.get(Parameter.TRANSDUCER_GAIN.at(end, pole)));
    }

    /** A low-pass response of second order, moved so that its mean delay is the given one. */
    private void secondOrder(double timeS, double damping, double delayS, Phasors into) {
        into.setQuadratic(frequencies.s(), 2 * damping * timeS, timeS * timeS)
                .invert()
                .multiply(frequencies.delay(work, delayS - 2 * damping * timeS));
    }
}
