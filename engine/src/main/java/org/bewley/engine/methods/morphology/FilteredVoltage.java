package org.bewley.engine.methods.morphology;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bewley.engine.signal.Mode;
import org.bewley.model.event.Evidence;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.Recording;

/** One terminal's filtered voltage. Time runs from its own first front, so no clock is compared with another. */
final class FilteredVoltage {
    private final StartCriterion collapse;
    private final Recording record;
    private final int grain;
    private final FittedStep first;
    private final double[] fronts;
    private final double firstPeak;

    /** Filters the record up to {@code spanUs} after its first front. */
    FilteredVoltage(StartCriterion collapse, double grainUs, double spanUs) {
        this.collapse = collapse;
        record = collapse.record();
        grain = (int) Math.max(1, Math.round(samples(grainUs)));
        double[] voltage = collapse.voltage();
        first = FittedStep.fit(voltage, collapse.noise(), collapse.front().sample(), grain)
                .orElse(collapse.front());
        int end = (int)
                Math.min(voltage.length, first.sample() + samples(spanUs) + 2.0 * FittedStep.REACH_GRAINS * grain);
        fronts = PeakFilter.fronts(Arrays.copyOf(voltage, end), grain);
        firstPeak = Math.max(collapse.noise(), -filtered(first.sample()));
    }

    String station() {
        return record.station();
    }

    boolean clipped() {
        return Mode.LINE_MODE_VOLTAGE.roles().stream()
                .flatMap(role -> record.channel(role).stream())
                .anyMatch(channel -> channel.flags().contains(Channel.Flag.CLIPPED));
    }

    /** How far the voltage fell at the first front, per unit of its steady value. */
    double fall() {
        return -first.height();
    }

    /** The filter's output, in first fronts: -1 at that front, positive at a front of the opposite polarity. */
    double at(double lagUs) {
        return filtered(first.sample() + samples(lagUs)) / firstPeak;
    }

    /** How sharply the voltage comes back after the first front, in first fronts; next to nothing after a fault. */
    double rebound() {
        return IntStream.rangeClosed(0, FittedStep.REACH_GRAINS * grain)
                .mapToDouble(i -> at(micros(i)))
                .max()
                .orElseThrow();
    }

    /** The standard deviation of {@link #at} where there is no front. */
    double noise() {
        return collapse.noise() * Math.sqrt(2.0 / grain) / firstPeak;
    }

    /** The front of a polarity near a lag, timed between samples; empty where there is none. */
    Optional<Arrival> arrival(double lagUs, int polarity) {
        double near = first.sample() + samples(lagUs);
        return FittedStep.fit(collapse.voltage(), collapse.noise(), near, grain)
                .filter(edge -> edge.height() * polarity > 0 && Math.abs(edge.sample() - near) < grain)
                .map(edge -> new Arrival(
                        micros(edge.sample() - first.sample()),
                        micros(Math.hypot(edge.sigmaSamples(), first.sigmaSamples()))));
    }

    /** A front for the evidence; {@code polarity} is that of {@link #at}. */
    Evidence.Front front(double lagUs, int polarity, String label) {
        return new Evidence.Front(
                record.id(), record.timeOf(first.sample() + samples(lagUs)), polarity * collapse.sign(), label);
    }

    private double filtered(double sample) {
        int before = (int) Math.floor(sample);
        return before < 0 || before + 1 >= fronts.length
                ? 0
                : fronts[before] + (sample - before) * (fronts[before + 1] - fronts[before]);
    }

    private double samples(double us) {
        return us * 1e-6 * record.rateHz();
    }

    private double micros(double samples) {
        return samples * 1e6 / record.rateHz();
    }

    /** A front's time after the first front, with its standard deviation. */
    record Arrival(double lagUs, double sigmaUs) {}
}
