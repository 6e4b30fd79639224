package org.bewley.engine.network;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bewley.engine.lattice.PhaseSelector;
import org.bewley.engine.lattice.TimedFront;
import org.bewley.engine.physics.LineConstants;
import org.bewley.engine.signal.Level;
import org.bewley.engine.signal.Pole;
import org.bewley.engine.signal.RunningSum;
import org.bewley.engine.signal.Vectors;
import org.bewley.model.event.FaultType;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.recording.Channel;
import org.bewley.model.recording.Recording;
import org.jspecify.annotations.Nullable;

/**
 * What one record shows after its first front.
 *
 * @param lasts whether the change stays; null if the record does not tell
 * @param conductors the name of the faulted phases or poles; null if the record does not tell
 */
record Aftermath(@Nullable Boolean lasts, @Nullable String conductors) {
    private static final Aftermath UNKNOWN = new Aftermath(null, null);

    /** A stroke's current is over within this time. These values are those of the zone method. */
    private static final double STROKE_US = 600;

    /** A wave is averaged from then until this time, before a converter's control has done much. */
    private static final double SETTLED_US = 3000;

    /** A wave's size is its largest mean over this time, in which a flashover's first peak counts little. */
    private static final double PEAK_US = 100;

    /** A fault keeps more than this share of its wave, and a stroke less than the next. */
    private static final double LASTING = 0.2;

    private static final double PASSING = 0.08;

    /** A sound pole's lasting wave is below this share of the faulted one's. Between the poles, the smaller is above the next. */
    private static final double SOUND = 0.45;

    private static final double ALIKE = 0.75;

    /** The middle of the band in which the waves are read. */
    private static final double FRONT_HZ = 10e3;

    /** A change that passes proves no stroke here, since a high-pass sensor shows a fault so too. */
    static Aftermath ofPhases(Recording record) {
        return new Aftermath(
                PhaseSelector.lasts(record).filter(lasts -> lasts).orElse(null),
                PhaseSelector.select(List.of(record)).map(Enum::name).orElse(null));
    }

    /** By the wave that goes on arriving on each pole. A fault's wave lowers the pole's voltage and draws current into the line. */
    static Aftermath ofPoles(Line line, Recording record, TimedFront front) {
        double perUs = record.rateHz() / 1e6;
        int at = (int) record.sampleAt(front.time());
        int foot = at - 2 - (int) (2 * front.riseUs() * perUs);
        int from = at + (int) (STROKE_US * perUs);
        int to = Math.min(record.sampleCount(), at + (int) (SETTLED_US * perUs));
        if (foot < 1 || to - from < from - at) {
            return UNKNOWN;
        }
        Line way = line.via(record.tap());
        double ohms = LineConstants.surgeOhm(way.sectionAt(way.measuredFrom(record.end(), 0)), FRONT_HZ)
                .line();
        List<Pole> seen = new ArrayList<>();
        double[] lasting = new double[2];
        double peak = 0;
        for (Pole pole : Pole.values()) {
            double[] wave = arrivingWave(record, pole, ohms, foot).orElse(null);
            if (wave != null) {
                seen.add(pole);
                lasting[pole == Pole.POSITIVE ? 0 : 1] = Level.mean(wave, from, to);
                double[] means = new RunningSum(wave, 0).means((int) Math.ceil(PEAK_US * perUs));
                peak = Math.max(peak, Vectors.largest(Vectors.magnitudes(means), foot, Math.min(to, means.length)));
            }
        }
        Optional<Pole> alone =
                line.kind() == LineKind.DC_MONOPOLE ? seen.stream().findFirst() : Pole.aloneInService(record);
        double larger = Math.max(lasting[0], lasting[1]);
        double smaller = Math.min(lasting[0], lasting[1]);
        if (seen.size() < 2 && alone.isEmpty()) {
            return UNKNOWN;
        }
        if (larger <= LASTING * peak) {
            return Math.max(larger, -smaller) < PASSING * peak ? new Aftermath(false, null) : UNKNOWN;
        }
        if (alone.isPresent() || smaller < SOUND * larger) {
            Pole faulted = alone.orElse(lasting[0] > lasting[1] ? Pole.POSITIVE : Pole.NEGATIVE);
            return new Aftermath(true, faulted.toGround().name());
        }
        // Without a solid earth, a fault to ground drives the same current through both poles.
        boolean voltages =
                seen.stream().allMatch(pole -> record.channel(pole.voltage()).isPresent());
        return new Aftermath(true, voltages && smaller > ALIKE * larger ? FaultType.POLE_TO_POLE.name() : null);
    }

    /** The change in Zi - u, from whichever of the two the record has, with the sign that makes a fault's wave positive. */
    private static Optional<double[]> arrivingWave(Recording record, Pole pole, double ohms, int foot) {
        double sign = pole == Pole.POSITIVE ? 1 : -1;
        double[] wave = new double[record.sampleCount()];
        Optional<double[]> volts = record.channel(pole.voltage()).map(Channel::values);
        Optional<double[]> amps = record.channel(pole.current()).map(Channel::values);
        volts.ifPresent(values -> addChange(wave, -sign, values, foot));
        amps.ifPresent(values -> addChange(wave, sign * ohms, values, foot));
        return volts.or(() -> amps).map(any -> wave);
    }

    private static void addChange(double[] sum, double factor, double[] values, int foot) {
        double steady = Level.mean(values, 0, foot);
        Arrays.setAll(sum, i -> sum[i] + factor * (values[i] - steady));
    }
}
