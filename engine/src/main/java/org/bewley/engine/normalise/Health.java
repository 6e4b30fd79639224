package org.bewley.engine.normalise;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.bewley.engine.formats.Analog;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Channel.Flag;

/** Tells dead, clipped and garbage channels from good ones, by themselves and beside the record's others of their kind. */
final class Health {
    /** An open input shows the converter's own noise: 7 to 18 counts from peak to peak in field records. Tuned on the simulated cases and field events. */
    private static final double IDLE_COUNTS = 32;

    /** Noise stays within so many standard deviations; a wave front does not. Tuned on the simulated cases and field events. */
    private static final double NOISE_SIGMAS = 6;

    /** Even a healthy conductor picks up more than this share of its neighbour's signal. Tuned on the simulated cases and field events. */
    private static final double LEAST_COUPLING = 0.02;

    /** A sampled waveform correlates better with its next sample. Tuned on the simulated cases and field events. */
    private static final double WHITE = 0.3;

    /** Random bits deviate by 0.29 of their range; noise scaled to fill the range, by 0.15 at most. */
    private static final double RANDOM_BITS = 0.2;

    /** Inputs of one kind on one recorder do not differ so much in noise. Tuned on the simulated cases and field events. */
    private static final double NOISE_RATIO = 30;

    /** A recorder's gain and offset corrections move its rails a little inside the stated limits. Tuned on the simulated cases and field events. */
    private static final double NEAR_RAIL = 0.97;

    /** Equal samples in a row that make a flat top. Tuned on the simulated cases and field events. */
    private static final int FLAT_SAMPLES = 3;

    /** A waveform meets a rail by a step of more counts than this; a rounded crest creeps up to its top. Tuned on the simulated cases and field events. */
    private static final double RAIL_STEP_COUNTS = 16;

    /** The share of equal steps that noise and rounding deny to any real waveform. Tuned on the simulated cases and field events. */
    private static final double COUNTER_REGULARITY = 0.95;

    /** With a count or more of noise, a smaller share of samples equal the one before. Tuned on the simulated cases and field events. */
    private static final double USUAL_REPEATS = 0.4;

    private Health() {}

    static Set<Flag> of(ChannelStatistics trace, List<ChannelStatistics> record, Line line) {
        boolean outOfService = IdlePole.explains(trace, record, line);
        List<ChannelStatistics> peers = record.stream()
                .filter(other -> !other.input().name().equals(trace.input().name()))
                .filter(other ->
                        other.input().role().unit().equals(trace.input().role().unit()))
                .filter(other -> !isStuck(other) && !isGarbage(other))
                .toList();
        if (isStuck(trace) && !outOfService) {
            return EnumSet.of(Flag.DEAD);
        }
        if (isGarbage(trace) || peers.stream().anyMatch(peer -> drowns(trace, peer))) {
            return EnumSet.of(Flag.GARBAGE);
        }
        if (!outOfService && peers.stream().anyMatch(peer -> isIdleBeside(trace, peer))) {
            return EnumSet.of(Flag.DEAD);
        }
        Set<Flag> flags = EnumSet.noneOf(Flag.class);
        if (isClipped(trace)) {
            flags.add(Flag.CLIPPED);
        }
        if (trace.missing() > 0) {
            flags.add(Flag.GAPS);
        }
        return flags;
    }

    private static boolean isStuck(ChannelStatistics trace) {
        return trace.inSi(trace.range()) == 0 || 2 * trace.missing() > trace.stored().length;
    }

    /** Near zero and unmoved by what its peer sees. A quiet record has no such peer, so its channels are not dead. */
    private static boolean isIdleBeside(ChannelStatistics trace, ChannelStatistics peer) {
        boolean tiny = trace.input().role() == ChannelRole.SURGE
                ? trace.inSi(trace.range()) < LEAST_COUPLING * peer.inSi(peer.range())
                : trace.peakSi() < LEAST_COUPLING * peer.inSi(peer.range());
        return tiny && isLively(peer) && ((trace.counts() && trace.range() <= IDLE_COUNTS) || isNoise(trace));
    }

    private static boolean isLively(ChannelStatistics trace) {
        return !isNoise(trace) && !(trace.counts() && trace.range() <= IDLE_COUNTS);
    }

    private static boolean isNoise(ChannelStatistics trace) {
        return trace.correlation() < WHITE
                && Math.max(trace.max() - trace.mean(), trace.mean() - trace.min()) < NOISE_SIGMAS * trace.deviation();
    }

    private static boolean isGarbage(ChannelStatistics trace) {
        Analog.Spec spec = trace.input().analog().spec();
        double fullRange = spec.highest() - spec.lowest();
        boolean randomBits =
                trace.correlation() < WHITE && fullRange > IDLE_COUNTS && trace.deviation() > RANDOM_BITS * fullRange;
        return randomBits || isCounter(trace) || !Float.isFinite((float) trace.peakSi());
    }

    /** A spare input that carries a counter or a clock: nearly every step is the same. */
    private static boolean isCounter(ChannelStatistics trace) {
        float[] stored = trace.stored();
        if (!trace.counts() || trace.repeats() > USUAL_REPEATS) {
            return false;
        }
        int regular = 0;
        for (int i = 2; i < stored.length; i++) {
            regular += stored[i] - stored[i - 1] == stored[i - 1] - stored[i - 2] ? 1 : 0;
        }
        return regular > COUNTER_REGULARITY * stored.length;
    }

    /** Noise or wild samples all along the window, far above its peer's noise and as large as its peer's signal. */
    private static boolean drowns(ChannelStatistics trace, ChannelStatistics peer) {
        double recurring = trace.inSi(trace.recurringStep());
        return trace.correlation() < WHITE
                && recurring > trace.inSi(trace.range()) / 4
                && isLively(peer)
                && recurring > NOISE_RATIO * peer.inSi(Math.max(peer.recurringStep(), peer.counts() ? 1 : 0))
                && recurring > peer.inSi(peer.range()) / 4;
    }

    private static boolean isClipped(ChannelStatistics trace) {
        Analog.Spec spec = trace.input().analog().spec();
        return isRail(trace, trace.max(), spec.highest()) || isRail(trace, trace.min(), spec.lowest());
    }

    /** Many writers scale a channel so that its peak is the stated limit: touching the limit once proves nothing. */
    private static boolean isRail(ChannelStatistics trace, double extreme, double limit) {
        boolean atLimit = trace.counts() && Math.abs(limit) > IDLE_COUNTS && extreme / limit >= NEAR_RAIL;
        if (atLimit && trace.input().role() == ChannelRole.SURGE) {
            // Except for a coupler's pulses, which are over within a sample or two.
            return true;
        }
        // Where samples repeat anyway, a flat top may be the truth; and a collapse to zero is no rail.
        if (trace.repeats() > USUAL_REPEATS && !atLimit) {
            return false;
        }
        return Math.abs(trace.input().value(extreme)) > trace.peakSi() / 2 && hasFlatTop(trace, (float) extreme);
    }

    private static boolean hasFlatTop(ChannelStatistics trace, float extreme) {
        float[] stored = trace.stored();
        double leastStep = trace.counts() ? RAIL_STEP_COUNTS : RAIL_STEP_COUNTS * trace.range() / (1 << Short.SIZE);
        int run = 0;
        for (int i = 0; i < stored.length; i++) {
            run = stored[i] == extreme ? run + 1 : 0;
            boolean endsFlat = run >= FLAT_SAMPLES && (i + 1 == stored.length || stored[i + 1] != extreme);
            // A bridged gap is flat too. A wide flat is approached slowly, so the step is taken over half its width.
            if (endsFlat
                    && i >= run
                    && run > trace.missing()
                    && Math.abs(extreme - stored[Math.max(0, i - run - run / 2)]) > leastStep) {
                return true;
            }
        }
        return false;
    }
}
