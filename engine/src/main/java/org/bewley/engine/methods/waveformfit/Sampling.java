package org.bewley.engine.methods.waveformfit;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.bewley.engine.physics.Conductors;
import org.bewley.engine.physics.Laplace;
import org.bewley.engine.physics.LineConstants;
import org.bewley.engine.signal.Phasors;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;

/** The windows that share one rate and one smoothing, with all that their models have in common. Immutable. */
final class Sampling {
    /** The model's band, in sampling rates: smoothing leaves nothing above this. */
    private static final double SMOOTHED_BAND = 0.8;

    /** A recorder's filter lets these many rates fold back. A short window can afford the wider band, and needs it. */
    private static final double LEAST_BAND = 1.1;

    private static final double MOST_BAND = 3;
    private static final double FREQUENCIES = 1500;

    private final Line line;
    private final Poles poles;
    private final List<RecordWindow> windows;
    private final Frequencies frequencies;
    private final List<SectionTable> tables;
    private final List<Input> inputs = new ArrayList<>();
    private final double[] secondsPerKm;

    /** A recorded voltage that the model takes as given. */
    record Input(RecordWindow window, Waveform channel, Phasors spectrum) {
        /** Added to a sensor's response before dividing by it. */
        static final double LEAST_RESPONSE = 1e-6;
    }

    /** @param rough whether a narrow band will do */
    Sampling(Line line, Poles poles, List<RecordWindow> windows, boolean rough) {
        this.line = line;
        this.poles = poles;
        this.windows = windows;
        RecordWindow longest = Collections.max(windows, Comparator.comparingInt(RecordWindow::length));
        // The transform is quickest, and allocates nothing, for a power of two.
        int period = 64;
        while (Laplace.samplesFor(period) < longest.length()) {
            period *= 2;
        }
        double band = longest.smoothed()
                ? SMOOTHED_BAND
                : Math.max(LEAST_BAND, Math.min(MOST_BAND, (rough ? FREQUENCIES / 4 : FREQUENCIES) / period));
        Laplace laplace = new Laplace(Laplace.samplesFor(period), longest.rateHz(), band * longest.rateHz());
        frequencies = Frequencies.of(laplace);
        tables = line.sections().stream()
                .map(section -> new SectionTable(line, section, frequencies))
                .toList();
        secondsPerKm = secondsPerKm(line, longest.record().rateHz());
        for (RecordWindow window : windows) {
            window.channels().stream()
                    .filter(poles::isInput)
                    .forEach(channel ->
                            inputs.add(new Input(window, channel, Phasors.of(laplace.spectrumOf(channel.values())))));
        }
    }

    /** Each section's slowness at a frequency that a record's fronts carry. */
    static double[] secondsPerKm(Line line, double rateHz) {
        return line.sections().stream()
                .mapToDouble(section -> 1e-3
                        / LineConstants.speedKmPerMs(section, Math.min(rateHz / 8, 20e3))
                                .line())
                .toArray();
    }

    Line line() {
        return line;
    }

    Poles poles() {
        return poles;
    }

    List<RecordWindow> windows() {
        return windows;
    }

    Frequencies frequencies() {
        return frequencies;
    }

    List<SectionTable> tables() {
        return tables;
    }

    List<Input> inputs() {
        return inputs;
    }

    /** Whether the model holds a pole at an end. A clamped pole can be held only where it was recorded. */
    boolean holds(End end) {
        return poles.held() != null
                && (poles.outOfService()
                        || inputs.stream().anyMatch(input -> input.window().end() == end));
    }

    /** The time of the event's beginning after a window's first sample, with the sensors' mean delay added. */
    double originSeconds(Parameters p, RecordWindow window) {
        return window.arrivalSeconds(p) - travelSeconds(p, p.distanceKm(), window.end());
    }

    double travelSeconds(Parameters p, double distanceKm, End end) {
        double[] km = Conductors.kmBetween(line, distanceKm, end);
        double seconds = 0;
        for (int i = 0; i < km.length; i++) {
            seconds += km[i] * p.stretchOf(line.sections().get(i)) * secondsPerKm[i];
        }
        return seconds;
    }
}
