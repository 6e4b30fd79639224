package org.bewley.engine.methods.waveformfit;

/** Finds the current transducers' delays and signs roughly, once the voltages have been explained. */
final class Transducers {
    /** Optical transducers and merging units delay a current by up to about so long, or by a few samples. */
    private static final double LONGEST_S = 100e-6;

    private static final int LONGEST_SAMPLES = 3;

    /** The current is compared for this many of the longest delays after the front, which ends before a converter acts. */
    private static final int SPAN = 4;

    private Transducers() {}

    static Parameters aligned(Parameters start, Misfit misfit) {
        Parameters p = start;
        for (Resolution.Target target : misfit.targets()) {
            if (!target.channel().voltage()) {
                p = aligned(p, misfit, target);
            }
        }
        return p;
    }

    /** At the delay where the predicted current has most in common with the recorded one. */
    private static Parameters aligned(Parameters p, Misfit misfit, Resolution.Target target) {
        RecordWindow window = target.window();
        Parameter.Slot delay =
                Parameter.TRANSDUCER_DELAY_US.at(window.end(), target.channel().pole());
        Parameter.Slot time =
                Parameter.TRANSDUCER_TIME.at(window.end(), target.channel().pole());
        Parameter.Slot gain =
                Parameter.TRANSDUCER_GAIN.at(window.end(), target.channel().pole());
        double[] predicted = misfit.resolution().predictor().samples(p.with(delay, 0), target);
        double[] measured = target.channel().values();
        int longest = Math.max(LONGEST_SAMPLES, (int) (LONGEST_S * window.rateHz()));
        int end = Math.min(measured.length, (int) (window.arrivalSeconds(p) * window.rateHz()) + SPAN * longest);
        int bestShift = 0;
        double most = 0;
        for (int shift = 0; shift <= longest; shift++) {
            double product = 0;
            double energy = Double.MIN_NORMAL;
            for (int i = shift; i < end; i++) {
                product += measured[i] * predicted[i - shift];
                energy += predicted[i - shift] * predicted[i - shift];
            }
            if (Math.abs(product) / Math.sqrt(energy) > Math.abs(most)) {
                most = product / Math.sqrt(energy);
                bestShift = shift;
            }
        }
        if (Math.abs(most) < Unexplained.CLEAR * target.channel().noise()) {
            return p;
        }
        double delayUs = 1e6 * bestShift / window.rateHz();
        // A transducer may be wired either way round. A slow one is also a late one, so its delay hints at its time
        // constant.
        return p.with(delay, delayUs)
                .with(gain, Math.copySign(p.get(gain), most * p.get(gain)))
                .with(time, Math.max(p.get(time), Math.log(delayUs / 10)));
    }
}
