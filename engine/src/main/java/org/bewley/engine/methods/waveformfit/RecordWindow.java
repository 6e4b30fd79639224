package org.bewley.engine.methods.waveformfit;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.bewley.engine.signal.Pole;
import org.bewley.model.grid.End;
import org.bewley.model.recording.Recording;

/**
 * One record's channels from a little before its first front.
 *
 * @param pole under which the record's own parameters are filed: the first whose voltage it gives
 * @param firstSample the record's sample at which the window starts
 * @param stride the record's samples per sample of the window
 * @param blur the standard deviation of the Gaussian that smoothed it, in the record's samples
 * @param onsetSample the record's sample at the middle of the first front
 */
record RecordWindow(
        Recording record,
        Pole pole,
        int firstSample,
        int stride,
        double blur,
        double onsetSample,
        List<Waveform> channels) {

    /** Fewer samples before or after the front do not give a noise level or a shape. */
    static final int LEAST_SAMPLES = 12;

    /** A Gaussian of this many strides leaves 9% of the amplitude at the new half rate. */
    private static final double BLUR = 0.7;

    End end() {
        return record.end();
    }

    Parameter.Slot slot(Parameter parameter) {
        return parameter.at(end(), pole);
    }

    Instant start() {
        return record.timeOf(firstSample);
    }

    int length() {
        return channels.get(0).values().length;
    }

    double rateHz() {
        return record.rateHz() / stride;
    }

    boolean smoothed() {
        return stride > 1;
    }

    /** The onset, in the window's samples. */
    double onsetInWindow() {
        return (onsetSample - firstSample) / stride;
    }

    /** The time from the window's start to the middle of the first front. */
    double arrivalSeconds(Parameters p) {
        return (onsetSample - firstSample + p.get(slot(Parameter.ARRIVAL))) / record.rateHz();
    }

    Optional<Waveform> voltage(Pole of) {
        return channels.stream()
                .filter(channel -> channel.voltage() && channel.pole() == of)
                .findFirst();
    }

    /** This window smoothed and thinned to about so many samples, or fewer. Only an unsmoothed window can be. */
    RecordWindow thinned(int samples) {
        int step = (length() + samples - 1) / samples;
        return step == 1
                ? this
                : new RecordWindow(
                        record,
                        pole,
                        firstSample,
                        step,
                        BLUR * step,
                        onsetSample,
                        channels.stream()
                                .map(channel -> channel.smoothed(step, BLUR * step))
                                .toList());
    }

    /** Only the first front and what follows it at once: a share of the time after it, and a quarter as much before. */
    RecordWindow opening(double share) {
        int onset = (int) onsetSample - firstSample;
        int after = Math.max(LEAST_SAMPLES, (int) (share * (length() - onset)));
        int from = Math.max(0, onset - Math.max(LEAST_SAMPLES / 2, after / 4));
        return new RecordWindow(
                record,
                pole,
                firstSample + from,
                stride,
                blur,
                onsetSample,
                channels.stream()
                        .map(channel -> channel.part(from, onset + after))
                        .toList());
    }

    RecordWindow keeping(Predicate<Waveform> kept) {
        return new RecordWindow(
                record,
                pole,
                firstSample,
                stride,
                blur,
                onsetSample,
                channels.stream().filter(kept).toList());
    }
}
