package org.bewley.engine.methods.waveformfit.surge;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.bewley.engine.signal.Noise;
import org.bewley.model.grid.End;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.ClockQuality;
import org.bewley.model.recording.Recording;

/**
 * What is fitted at one end: the clearest channels of its clearest record, from shortly before the first front.
 *
 * @param start the time of the signals' first sample, by the record's clock
 * @param frontUs when the first front begins, after that
 * @param clock the record's, or unknown where the end's other records contradict it
 */
record CouplerTrace(
        Recording record, List<Signal> signals, Instant start, double sampleUs, double frontUs, ClockQuality clock) {
    /** Faster records are averaged down to this; pulses that have travelled hold nothing above it. */
    private static final double FASTEST_HZ = 1.5e6;

    /** Kept before the first front to measure the noise, and twice after a round trip to measure the clutter. */
    private static final double BEFORE_US = 400;

    /** With less before the first front, the record may have begun after the true one. */
    private static final double LEAST_BEFORE_US = 30;

    /** Two poles are enough to tell the line mode from the ground mode. */
    private static final int MOST_CHANNELS = 2;

    /** A channel that is this many times fainter than the clearest carries only crosstalk. */
    private static final double FAINTER = 6;

    /** Records of one end that differ by more than this on the first front do not share a time. */
    private static final Duration AGREEMENT = Duration.ofNanos(20_000);

    /** Samples within this share of a clipped channel's extreme are at its rail. */
    private static final double NEAR_RAIL = 0.97;

    /**
     * One channel's samples.
     *
     * @param rail the size from which samples are clipped; infinite if none is
     */
    record Signal(String name, double[] samples, double noise, double peak, double rail) {}

    /** Empty if no channel of the end shows an event, or the record is too short. */
    static Optional<CouplerTrace> at(End end, List<CouplerChannel> channels, Dispersion dispersion) {
        List<CouplerChannel> showing = channels.stream()
                .filter(channel -> channel.record.end() == end && channel.showsEvent())
                .sorted(Comparator.comparingDouble(CouplerChannel::clearness).reversed())
                .toList();
        List<CouplerChannel> leads = new ArrayList<>();
        for (CouplerChannel channel : showing) {
            if (leads.stream().noneMatch(lead -> lead.record.equals(channel.record))) {
                leads.add(channel);
            }
        }
        List<Instant> fronts = leads.stream().map(CouplerTrace::front).toList();
        return leads.stream()
                .max(Comparator.comparing((CouplerChannel lead) -> lead.record.clock() == ClockQuality.LOCKED)
                        .thenComparingLong(lead -> agreeing(lead, fronts)))
                .flatMap(lead -> {
                    long locked = leads.stream()
                            .filter(other -> other.record.clock() == ClockQuality.LOCKED)
                            .count();
                    boolean disputed = 2 * agreeing(lead, fronts) <= locked;
                    return cut(
                            lead,
                            lead.firstFront(),
                            showing,
                            dispersion,
                            disputed ? ClockQuality.UNKNOWN : lead.record.clock());
                });
    }

    End end() {
        return record.end();
    }

    int length() {
        return signals.get(0).samples().length;
    }

    Instant timeAt(double us) {
        return start.plusNanos(Math.round(1e3 * us));
    }

    private static Instant front(CouplerChannel channel) {
        return channel.record.timeOf(channel.firstFront());
    }

    private static long agreeing(CouplerChannel lead, List<Instant> fronts) {
        Instant own = front(lead);
        return fronts.stream()
                .filter(front -> Duration.between(own, front).abs().compareTo(AGREEMENT) <= 0)
                .count();
    }

    /** From a front at a sample of one channel, with the others of its record. Empty if the record is too short. */
    static Optional<CouplerTrace> cut(
            CouplerChannel lead,
            double front,
            List<CouplerChannel> showing,
            Dispersion dispersion,
            ClockQuality clock) {
        Recording record = lead.record;
        double recordUs = 1e6 / record.rateHz();
        int width = (int) Math.ceil(record.rateHz() / FASTEST_HZ);
        int from = (int) Math.max(0, front - BEFORE_US / recordUs);
        double spanUs = 2 * (dispersion.transitUs() + CouplerEvent.toleranceUs(dispersion)) + 2 * BEFORE_US;
        int count = (int) (Math.min(record.sampleCount(), front + spanUs / recordUs) - from) / width;
        double sampleUs = width * recordUs;
        double firstSample = from + (width - 1) / 2.0;
        double frontUs = (front - firstSample) * recordUs;
        if (frontUs < LEAST_BEFORE_US || count * sampleUs < frontUs + PulseWindow.AFTER_US) {
            return Optional.empty();
        }
        List<Signal> signals = showing.stream()
                .filter(other -> other.record.equals(record) && FAINTER * other.clearness() >= lead.clearness())
                .filter(other -> other.resembles(lead, front))
                .limit(MOST_CHANNELS)
                .map(other -> signal(other.channel, other.means(from, count, width), (int) (frontUs / sampleUs)))
                .toList();
        Instant start = record.timeOf(firstSample + lead.channel.skewUs() / recordUs);
        return Optional.of(new CouplerTrace(record, signals, start, sampleUs, frontUs, clock));
    }

    private static Signal signal(Channel channel, double[] samples, int front) {
        double peak = Arrays.stream(samples).map(Math::abs).max().orElseThrow();
        return new Signal(
                channel.name(),
                samples,
                Math.max(1e-4 * peak, Noise.despiteFronts(samples, front, 1)),
                peak,
                channel.flags().contains(Channel.Flag.CLIPPED) ? NEAR_RAIL * peak : Double.POSITIVE_INFINITY);
    }
}
