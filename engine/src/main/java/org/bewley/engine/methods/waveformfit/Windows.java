package org.bewley.engine.methods.waveformfit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bewley.engine.physics.LineConstants;
import org.bewley.engine.signal.FirstFront;
import org.bewley.engine.signal.Level;
import org.bewley.engine.signal.Mode;
import org.bewley.engine.signal.Noise;
import org.bewley.engine.signal.Pole;
import org.bewley.engine.signal.RunningSum;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.End;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.Observation;
import org.bewley.model.recording.Recording;

/** Cuts an event's records into windows: for each end and pole, from the fastest record that shows the event. */
final class Windows {
    /** The window after the first front: two round trips of the line and a little more, and at least so many samples. */
    private static final double ROUND_TRIPS = 2.2;

    private static final int LEAST_AFTER = 360;

    /** A pole is live when it stands this many times its noise from earth. The model needs that voltage as its source. */
    private static final double LIVE = 10;

    /** Poles this close are taken as equal, and the difference as their dividers' error. */
    private static final double BALANCED = 0.05;

    /** Of two recorders at one end, one whose waves are below this share of the other's has seen no front of its own. */
    private static final double FAINT = 0.05;

    private Windows() {}

    /** A channel that is whole and true to scale. */
    static Optional<Channel> measured(Recording record, ChannelRole role) {
        return record.channel(role)
                .filter(channel -> record.sampleCount() > 2 * RecordWindow.LEAST_SAMPLES
                        && !channel.flags().contains(Channel.Flag.CLIPPED));
    }

    static List<RecordWindow> of(Observation event) {
        double transitSeconds = event.line().sections().stream()
                .mapToDouble(section -> section.lengthKm()
                        / LineConstants.speedKmPerMs(section, 10e3).line()
                        / 1000)
                .sum();
        return Stream.of(End.values())
                .flatMap(end -> at(event.at(end), ROUND_TRIPS * 2 * transitSeconds).stream())
                .toList();
    }

    private static List<RecordWindow> at(List<Recording> records, double seconds) {
        double volts = records.stream()
                .flatMap(record -> Stream.of(Pole.values()).flatMap(pole -> measured(record, pole.voltage()).stream()))
                .mapToDouble(channel -> Math.abs(openingLevel(channel)))
                .max()
                .orElse(0);
        List<RecordWindow> windows = new ArrayList<>();
        Set<Pole> wanted = EnumSet.allOf(Pole.class);
        for (Recording record : records.stream()
                .sorted(Comparator.comparingDouble(Recording::rateHz).reversed())
                .toList()) {
            List<Pole> poles = wanted.stream()
                    .filter(pole -> measured(record, pole.voltage()).isPresent())
                    .toList();
            cut(record, poles, volts, seconds).ifPresent(window -> {
                windows.add(window);
                wanted.removeAll(poles);
            });
        }
        double strongest = windows.stream().mapToDouble(Windows::steepest).max().orElse(0);
        return windows.stream()
                .filter(window -> steepest(window) >= FAINT * strongest)
                .toList();
    }

    private static Optional<RecordWindow> cut(Recording record, List<Pole> poles, double endVolts, double seconds) {
        List<Pole> live = poles.stream()
                .filter(pole -> Math.abs(openingLevel(voltage(record, pole))) > Pole.IDLE_SHARE * endVolts)
                .toList();
        if (live.isEmpty()) {
            return Optional.empty();
        }
        double[] reference = live.size() == 2
                ? Mode.LINE_MODE_VOLTAGE.of(record).orElseThrow()
                : voltage(record, live.get(0)).values();
        OptionalDouble found = FirstFront.find(reference, record.rateHz());
        int onset = (int) found.orElse(0);
        int least = RecordWindow.LEAST_SAMPLES;
        if (onset < least
                || onset + least > record.sampleCount()
                || Math.abs(Level.mean(reference, 0, least)) <= LIVE * Noise.despiteFronts(reference, onset, 1)) {
            return Optional.empty();
        }
        int after = Math.min(record.sampleCount() - onset, Math.max(LEAST_AFTER, (int) (seconds * record.rateHz())));
        int first = Math.max(0, onset - Math.max(2 * least, after / 12));
        int calm = first + (onset - first) * 3 / 4;
        List<Waveform> channels = new ArrayList<>();
        for (Pole pole : poles) {
            Channel voltage = voltage(record, pole);
            double unit = live.contains(pole) ? Math.abs(Level.mean(voltage.values(), first, calm)) : endVolts;
            channels.add(Waveform.of(
                    voltage, pole, first, calm, onset + after, unit > (1 - BALANCED) * endVolts ? unit : endVolts));
        }
        for (Pole pole : Pole.values()) {
            if (poles.contains(pole) || measured(record, pole.voltage()).isEmpty()) {
                measured(record, pole.current())
                        .ifPresent(amps -> channels.add(Waveform.of(amps, pole, first, calm, onset + after, endVolts)));
            }
        }
        return Optional.of(new RecordWindow(record, live.get(0), first, 1, 0, found.getAsDouble(), channels));
    }

    private static Channel voltage(Recording record, Pole pole) {
        return measured(record, pole.voltage()).orElseThrow();
    }

    private static double openingLevel(Channel channel) {
        return IntStream.range(0, RecordWindow.LEAST_SAMPLES)
                .mapToDouble(i -> channel.samples()[i])
                .average()
                .orElseThrow();
    }

    /** The largest change of a window's first voltage over a few samples. */
    private static double steepest(RecordWindow window) {
        return Waveform.peak(new RunningSum(window.channels().get(0).values(), 0).steps(4));
    }
}
