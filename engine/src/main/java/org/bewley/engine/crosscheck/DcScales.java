package org.bewley.engine.crosscheck;

import static org.bewley.engine.crosscheck.Amounts.apart;

import java.util.List;
import java.util.OptionalDouble;
import org.bewley.engine.signal.Pole;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.recording.Warning;

/** Checks a DC line's steady voltages and load currents against its rating, the other pole and the other end. */
final class DcScales {
    /** A pole runs at no less of its rating than this: one converter group of two, at 70% voltage, has 0.35. */
    private static final double LOWEST_SHARE = 0.3;

    /** Reduced voltage is 70% of the rating, less the line's drop. */
    private static final double REDUCED_SHARE = 0.65;

    /** Beyond this factor neither the line's drop nor a transducer's error explains a difference. An engineering estimate. */
    private static final double DIFFERENT = 1.3;

    /** The two poles of a balanced bipole agree within this factor. An engineering estimate. */
    private static final double BALANCED = 1.05;

    /** Below this share of the rating, a voltage is a transducer's secondary one. */
    private static final double SECONDARY_SHARE = 0.02;

    /** The middle, by ratio, of the voltages of DC lines (10 to 1,100 kV) and of their loads (100 A to 6 kA). */
    private static final double USUAL_VOLTS = 100e3;

    private static final double USUAL_AMPS = 800;

    /** A value this many times off the usual one is not a line's. */
    private static final double IMPLAUSIBLE = 40;

    /** A smaller current may be a transducer's offset on an unloaded line. An engineering estimate. */
    static final double LEAST_LOAD_AMPS = 50;

    private DcScales() {}

    /** Volts for kilovolts, or a slipped decimal mark on one pole. */
    static void compareDecades(Line line, Bay bay) {
        Double poleKv = line.poleKv();
        for (Pole pole : Pole.values()) {
            double volts = size(bay, pole.voltage());
            if (poleKv != null && volts > 0) {
                double share = volts / (1e3 * poleKv);
                double thousands = Math.pow(1e3, Math.rint(Math.log10(share) / 3));
                if (thousands != 1 && share / thousands > REDUCED_SHARE && share / thousands < DIFFERENT) {
                    bay.rescale(
                            withIdleTwin(bay, pole.voltage(), pole.other().voltage()),
                            1 / thousands,
                            againstRating(volts, poleKv));
                }
            }
        }
        double positive = size(bay, Pole.POSITIVE.voltage());
        double negative = size(bay, Pole.NEGATIVE.voltage());
        OptionalDouble decade = Amounts.decade(positive / negative, BALANCED);
        if (decade.isPresent()) {
            double usual = poleKv == null ? USUAL_VOLTS : 1e3 * poleKv;
            boolean first = apart(positive, usual) > apart(negative, usual);
            bay.rescale(
                    List.of((first ? Pole.POSITIVE : Pole.NEGATIVE).voltage()),
                    first ? 1 / decade.getAsDouble() : decade.getAsDouble(),
                    "the poles stand at " + Amounts.of(positive, "V") + " and " + Amounts.of(negative, "V"));
        }
    }

    static void compareVoltages(Line line, Bay first, Bay second) {
        Double poleKv = line.poleKv();
        for (Pole pole : Pole.values()) {
            // A return conductor is earthed at one end, and carries its own drop at the other.
            if (!isIdle(first, pole) || !isIdle(second, pole)) {
                compare(first, second, pole.voltage(), pole.other().voltage(), poleKv == null ? 0 : 1e3 * poleKv);
            }
        }
    }

    static void compareLoads(Bay first, Bay second) {
        for (Pole pole : Pole.values()) {
            if (Math.max(size(first, pole.current()), size(second, pole.current())) > LEAST_LOAD_AMPS) {
                compare(first, second, pole.current(), pole.other().current(), 0);
            }
        }
    }

    /** One pole alone proves nothing: it may be idle, or stand at twice its rating beside an earthed one. */
    static void compareWithRating(Line line, Bay bay) {
        double positive = size(bay, Pole.POSITIVE.voltage());
        double negative = size(bay, Pole.NEGATIVE.voltage());
        double volts = Math.max(positive, negative);
        Double poleKv = line.poleKv();
        if (volts == 0 || (line.kind() != LineKind.DC_MONOPOLE && !(apart(positive, negative) < DIFFERENT))) {
            return;
        }
        if (poleKv == null) {
            if (apart(volts, USUAL_VOLTS) > IMPLAUSIBLE && size(bay, Pole.POSITIVE.current()) > LEAST_LOAD_AMPS) {
                bay.note(
                        DcSigns.VOLTAGES,
                        Warning.CHANNEL_SCALE,
                        "the pole voltage is " + Amounts.of(volts, "V")
                                + ", which no loaded line has; with poleKv in the grid file it can be corrected");
            }
            return;
        }
        double share = volts / (1e3 * poleKv);
        OptionalDouble decade = Amounts.decade(share, BALANCED);
        if (decade.isPresent() || share < SECONDARY_SHARE) {
            bay.rescale(DcSigns.VOLTAGES, 1 / decade.orElse(share), againstRating(volts, poleKv));
        } else if (share < LOWEST_SHARE || share > DIFFERENT) {
            bay.note(
                    DcSigns.VOLTAGES,
                    Warning.CHANNEL_SCALE,
                    againstRating(volts, poleKv) + ", so one of them is wrong");
        }
    }

    /** @param rated 0 where there is no rating */
    private static void compare(Bay first, Bay second, ChannelRole role, ChannelRole otherPole, double rated) {
        double here = size(first, role);
        double there = size(second, role);
        if (here == 0 || there == 0 || apart(here, there) < DIFFERENT) {
            return;
        }
        String seen = "the " + role.key().replace('-', ' ') + " is " + Amounts.of(here, role.unit()) + " at "
                + first.station() + " and " + Amounts.of(there, role.unit()) + " at " + second.station();
        double twin = size(first, otherPole);
        double reference = apart(twin, size(second, otherPole)) < DIFFERENT ? twin : rated;
        double usual = usual(role);
        boolean hereRight = apart(here, reference) < DIFFERENT || apart(there, usual) > IMPLAUSIBLE;
        boolean thereRight = apart(there, reference) < DIFFERENT || apart(here, usual) > IMPLAUSIBLE;
        if (hereRight == thereRight) {
            first.note(List.of(role), Warning.CHANNEL_SCALE, seen);
        } else {
            double factor = hereRight ? here / there : there / here;
            Bay wrong = hereRight ? second : first;
            wrong.rescale(
                    withIdleTwin(wrong, role, otherPole),
                    Amounts.decade(factor, DIFFERENT).orElse(factor),
                    seen);
        }
    }

    /** An idle pole has no level to be judged by. It shares a gross error if what is induced in it is in proportion. */
    private static List<ChannelRole> withIdleTwin(Bay bay, ChannelRole role, ChannelRole twin) {
        List<RecordedChannel> both = bay.channels(List.of(role, twin));
        boolean shared = both.size() == 2
                && size(bay, twin) == 0
                && apart(size(bay, role), usual(role)) > IMPLAUSIBLE
                && apart(both.get(0).peak(), both.get(1).peak()) < IMPLAUSIBLE;
        return shared ? List.of(role, twin) : List.of(role);
    }

    private static double usual(ChannelRole role) {
        return role.unit().equals("V") ? USUAL_VOLTS : USUAL_AMPS;
    }

    static boolean isIdle(Bay bay, Pole pole) {
        return size(bay, pole.voltage())
                < Pole.IDLE_SHARE * size(bay, pole.other().voltage());
    }

    /** 0 without a level. */
    static double level(Bay bay, ChannelRole role) {
        return bay.channel(role).map(found -> found.level().orElse(0)).orElse(0.0);
    }

    private static double size(Bay bay, ChannelRole role) {
        return Math.abs(level(bay, role));
    }

    private static String againstRating(double volts, double poleKv) {
        double share = volts / (1e3 * poleKv);
        return "the pole voltage is " + Amounts.of(volts, "V") + ", "
                + (share < 1 ? "1/" + Amounts.number(1 / share) + " of" : Amounts.number(share) + " times") + " poleKv";
    }
}
