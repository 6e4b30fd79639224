package org.bewley.engine.methods.waveformfit.surge;

import static org.bewley.engine.methods.waveformfit.surge.PulseParameter.LEG_US;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.bewley.engine.methods.waveformfit.surge.PulseModel.Path;
import org.bewley.model.grid.End;
import org.bewley.model.recording.ClockQuality;

/**
 * An event beyond one station. Its pulse reaches the other station one transit later, and faintly: it has passed the
 * smoothing reactor, as that station's own commutation spikes have.
 *
 * @param posterior of the first fronts, given that the event is at the station
 */
record ExternalEvent(End beyond, CouplerEvent event, FrontFit fronts, Posterior posterior) {
    /** The far pulse is at most this many times the recurring peaks there. It is about twice them on the simulated lines. */
    private static final double FAINT = 8;

    /** A station has stopped ringing by then. */
    private static final double RINGING_US = 300;

    /** Echoes that put the event this far into the line overrule the first fronts. */
    private static final double INSIDE_US = 12;

    /** The model's source is a step, and a reactor passes a spike and a ramp: the doubt that this adds to the transit. */
    private static final double SOURCE_US = 4;

    /** @param channels of both ends */
    static Optional<ExternalEvent> beyond(CouplerTrace near, List<CouplerChannel> channels, Dispersion dispersion) {
        List<CouplerChannel> far = channels.stream()
                .filter(channel -> channel.record.end() != near.end())
                .sorted(Comparator.comparingDouble(CouplerChannel::clearness).reversed())
                .toList();
        double toleranceUs = CouplerEvent.toleranceUs(dispersion);
        double transitUs = dispersion.transitUs();
        // An event on the line also sends a pulse that comes one transit later: the echo from the near station.
        // But the far end has then had a first front, and the near end gets echoes before the round trip.
        boolean echoes = channels.stream()
                .filter(channel -> channel.record.equals(near.record()))
                .anyMatch(channel -> channel.standsOutBetween(
                        sample(channel, near, RINGING_US), sample(channel, near, 2 * (transitUs - toleranceUs))));
        boolean earlierOrStrong = far.stream()
                .anyMatch(channel -> channel.contrast() > FAINT
                        || channel.standsOutBetween(0, sample(channel, near, transitUs - toleranceUs)));
        if (near.clock() == ClockQuality.UNLOCKED || echoes || earlierOrStrong) {
            return Optional.empty();
        }
        return far.stream()
                .filter(channel -> channel.record.clock() != ClockQuality.UNLOCKED)
                .flatMap(channel -> channel
                        .pulseBetween(
                                sample(channel, near, transitUs - toleranceUs),
                                sample(channel, near, transitUs + toleranceUs))
                        .flatMap(front -> CouplerTrace.cut(channel, front, far, dispersion, channel.record.clock()))
                        .stream())
                .findFirst()
                .flatMap(other -> fit(near, other, dispersion));
    }

    /** A channel's sample at a time after the near end's first front, with the clocks' whole seconds set aside. */
    private static double sample(CouplerChannel channel, CouplerTrace near, double afterUs) {
        Instant due = near.timeAt(near.frontUs() + afterUs);
        long seconds = Math.round(Duration.between(due, channel.record.start()).toMillis() / 1e3);
        return channel.record.sampleAt(due.plusSeconds(seconds));
    }

    private static Optional<ExternalEvent> fit(CouplerTrace near, CouplerTrace far, Dispersion dispersion) {
        End end = near.end();
        CouplerEvent event = CouplerEvent.of(dispersion, end == End.FIRST ? List.of(near, far) : List.of(far, near));
        ClockPair clocks = ClockPair.of(event.traces().get(0), event.traces().get(1));
        double gapUs = Math.abs(clocks.gapUs());
        FrontFit fronts = end == End.FIRST ? FrontFit.of(event, 0, gapUs) : FrontFit.of(event, gapUs, 0);
        EchoSearch.Match match = EchoSearch.best(event, fronts);
        if ((match.shows(Path.FAULT_ECHO) || match.shows(Path.FAR_ECHO)) && LEG_US.of(match.x(), end) > INSIDE_US) {
            return Optional.empty();
        }
        Posterior posterior = event.calibrated(LatticeFit.withFrontDoubts(fronts.ends(), fronts.posterior()))
                .given(x -> Dispersion.legUs(x, end), 0)
                .given(clocks::offsetUs, SOURCE_US);
        return Optional.of(new ExternalEvent(end, event, fronts, posterior));
    }
}
