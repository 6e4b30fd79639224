package org.bewley.gateway.plots;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bewley.engine.signal.Mode;
import org.bewley.model.event.Candidate;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.Recording;
import org.jspecify.annotations.Nullable;

/**
 * One record with the methods' picks and fits. Times are microseconds from the record's onset by its own clock, as the
 * clocks of two ends may be seconds apart.
 *
 * @param candidates best first, with their curves
 */
record RecordPlot(Recording record, List<Candidate> candidates) {
    /** A mode or a channel. Its samples are worked out when they are asked for. */
    record PlotSignal(
            String name,
            String unit,
            @Nullable ChannelRole role,
            Set<Channel.Flag> flags,
            Supplier<SampleSeries> trace) {}

    record PlotFront(String method, double timeUs, int polarity, String label) {}

    record FittedCurve(String method, SampleSeries trace) {}

    /** The modes that the channels allow, then the channels, sound ones first. */
    List<PlotSignal> signals() {
        Stream<PlotSignal> modes = Stream.of(Mode.values())
                .filter(mode -> mode.roles().stream()
                        .allMatch(role -> record.channel(role).isPresent()))
                .map(mode -> new PlotSignal(mode.key(), mode.roles().get(0).unit(), null, Set.of(), () -> trace(mode)));
        Stream<PlotSignal> channels = record.channels().stream()
                .sorted(Comparator.comparing(channel -> !channel.usable()))
                .map(channel -> new PlotSignal(
                        channel.name(),
                        channel.role().unit(),
                        channel.role(),
                        channel.flags(),
                        () -> new SampleSeries(fromUs() + channel.skewUs(), record.rateHz(), channel.samples())));
        return Stream.concat(modes, channels).toList();
    }

    List<PlotFront> fronts() {
        return candidates.stream()
                .flatMap(candidate -> candidate.evidence().fronts().stream()
                        .filter(front -> front.recordId().equals(record.id()))
                        .map(front -> new PlotFront(
                                candidate.method(), timeUs(front.time()), front.polarity(), front.label())))
                .toList();
    }

    /** The earliest pick of the best method that has one; else the onset. */
    double firstFrontUs() {
        List<PlotFront> fronts = fronts();
        return fronts.stream()
                .filter(front -> front.method().equals(fronts.get(0).method()))
                .mapToDouble(PlotFront::timeUs)
                .min()
                .orElse(0);
    }

    List<FittedCurve> fits(PlotSignal signal) {
        return candidates.stream()
                .flatMap(candidate -> candidate.evidence().curves().stream()
                        .filter(curve -> curve.recordId().equals(record.id())
                                && curve.signal().equals(signal.name()))
                        .map(curve -> new FittedCurve(
                                candidate.method(),
                                new SampleSeries(timeUs(curve.start()), curve.rateHz(), curve.samples()))))
                .toList();
    }

    double fromUs() {
        return timeUs(record.start());
    }

    double toUs() {
        return timeUs(record.timeOf(record.sampleCount() - 1));
    }

    private double timeUs(Instant time) {
        Duration since = Duration.between(record.onset(), time);
        return Math.rint(since.toSeconds() * 1e9 + since.toNanosPart()) / 1e3;
    }

    private SampleSeries trace(Mode mode) {
        double[] values = mode.of(record).orElseThrow();
        float[] samples = new float[values.length];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (float) values[i];
        }
        return new SampleSeries(fromUs(), record.rateHz(), samples);
    }
}
