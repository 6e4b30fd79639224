package org.bewley.engine.normalise;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bewley.engine.formats.Stretch;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Channel;

/**
 * A record's channels around its main disturbance, in primary SI units and judged for health.
 *
 * @param onsetS since the record's first sample
 */
record Excerpt(AnalysisWindow window, double onsetS, List<Channel> channels) {
    /** @param triggerS stands in for the onset of a record without a disturbance, if it lies in the record */
    static Excerpt of(Line line, List<Input> inputs, List<Stretch> stretches, double triggerS) {
        Excerpt first = around(line, DisturbanceStart.on(line, inputs, stretches), inputs, stretches, triggerS);
        // A bad channel's glitch may have passed for the disturbance.
        List<Input> usable = IntStream.range(0, inputs.size())
                .filter(i -> first.channels().get(i).usable())
                .mapToObj(inputs::get)
                .toList();
        return usable.isEmpty() || usable.size() == inputs.size()
                ? first
                : around(line, DisturbanceStart.on(line, usable, stretches), inputs, stretches, triggerS);
    }

    private static Excerpt around(
            Line line, Optional<DisturbanceStart> onset, List<Input> inputs, List<Stretch> stretches, double triggerS) {
        Stretch stretch = onset.map(DisturbanceStart::stretch).orElseGet(() -> nearest(stretches, triggerS));
        double onsetS = onset.map(DisturbanceStart::seconds)
                .orElse(distanceS(stretch, triggerS) <= 0 ? triggerS : stretch.startS());
        AnalysisWindow window = AnalysisWindow.around(line.kind(), stretch, onsetS);
        List<ChannelStatistics> traces = inputs.stream()
                .map(input -> ChannelStatistics.of(input, window))
                .toList();
        return new Excerpt(
                window,
                onsetS,
                traces.stream().map(trace -> channel(trace, traces, line)).toList());
    }

    private static Stretch nearest(List<Stretch> stretches, double seconds) {
        return stretches.stream()
                .min(Comparator.comparingDouble(stretch -> distanceS(stretch, seconds)))
                .orElseThrow();
    }

    /** Negative inside the stretch. */
    private static double distanceS(Stretch stretch, double seconds) {
        return Math.max(stretch.startS() - seconds, seconds - stretch.endS());
    }

    private static Channel channel(ChannelStatistics trace, List<ChannelStatistics> record, Line line) {
        Input input = trace.input();
        double gain = input.gain();
        double offset = input.value(0);
        float[] stored = trace.stored();
        float[] samples = new float[stored.length];
        for (int i = 0; i < samples.length; i++) {
            float value = (float) (gain * stored[i] + offset);
            samples[i] = Float.isFinite(value) ? value : 0;
        }
        return new Channel(
                input.name(), input.role(), samples, input.analog().spec().skewUs(), Health.of(trace, record, line));
    }
}
