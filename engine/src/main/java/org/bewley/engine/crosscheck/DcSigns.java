package org.bewley.engine.crosscheck;

import static org.bewley.engine.crosscheck.DcScales.level;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bewley.engine.signal.Pole;
import org.bewley.model.grid.Boundary;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.Line;
import org.bewley.model.recording.Warning;

/** Checks the signs of a DC line's channels, and which pole each belongs to. */
final class DcSigns {
    static final List<ChannelRole> VOLTAGES = List.of(ChannelRole.POSITIVE_VOLTAGE, ChannelRole.NEGATIVE_VOLTAGE);
    static final List<ChannelRole> CURRENTS = List.of(ChannelRole.POSITIVE_CURRENT, ChannelRole.NEGATIVE_CURRENT);

    /** An event's first change is averaged over this time: about that in which a reactor lets a current build up. */
    private static final double FIRST_CHANGE_S = 0.5e-3;

    /** The ground mode is averaged for longer: on 2,000 km it comes over a millisecond after the line mode. */
    private static final double GROUND_CHANGE_S = 3e-3;

    /** A fault to ground moves the sum of the poles' voltages by more than this share of one. An engineering estimate. */
    private static final double GROUND_SHARE = 0.05;

    private DcSigns() {}

    /** Two poles in service have opposite signs, whichever the polarity. */
    static void opposePoles(Bay bay) {
        double positive = volts(bay, Pole.POSITIVE);
        double negative = volts(bay, Pole.NEGATIVE);
        if (positive * negative > 0) {
            bay.invert(
                    List.of((positive > 0 ? Pole.NEGATIVE : Pole.POSITIVE).voltage()),
                    "both poles stand at " + Amounts.signed(positive > 0 ? negative : positive, "V")
                            + " before the event");
        }
    }

    /** A conductor has one polarity at both ends. Swapping the poles keeps the ground mode's sign; inverting does not. */
    static void comparePolarities(Bay first, Bay second) {
        if (!isLive(first) || !isLive(second) || isReversed(first) == isReversed(second)) {
            return;
        }
        Bay wrong = isReversed(first) ? first : second;
        Bay right = isReversed(first) ? second : first;
        String seen = "the poles' voltages have each other's signs, unlike those at " + right.station();
        double ground = groundChange(wrong) * groundChange(right);
        if (isBipolar(wrong) && ground == 0) {
            seen += " (swapped or inverted, which only a fault to ground tells apart)";
        }
        if (isBipolar(wrong) && (ground == 0 ? loadAgreement(first, second) > 0 : ground > 0)) {
            swapPoles(wrong, seen);
        } else {
            wrong.invert(VOLTAGES, seen);
        }
    }

    /** Line-commutated converters reverse the polarity to reverse the power. Voltage-source converters cannot. */
    static void checkPolarity(Line line, List<Bay> bays) {
        List<Boundary.Converter> converters = line.terminals().stream()
                .map(terminal ->
                        terminal.boundary() == null ? null : terminal.boundary().converter())
                .filter(converter -> converter != null)
                .toList();
        String seen = "the poles' voltages have each other's signs";
        for (Bay bay : bays) {
            if (!isReversed(bay) || !isBipolar(bay)) {
                continue;
            }
            if (converters.stream().anyMatch(converter -> converter.uf() != null)) {
                swapPoles(bay, seen + ", which voltage-source converters cannot cause");
            } else if (line.terminals().stream().allMatch(terminal -> terminal.boundary() == null)) {
                bay.note(
                        VOLTAGES,
                        Warning.CHANNEL_SIGN,
                        seen + ". Unless line-commutated converters have reversed the polarity, the poles are swapped,"
                                + " and a fault to ground is on the other pole");
            }
        }
    }

    /** The load goes out on one pole and returns on the other. Another end where it does so shows which pole is wrong. */
    static void opposeCurrents(Bay bay, List<Bay> bays) {
        double positive = level(bay, Pole.POSITIVE.current());
        double negative = level(bay, Pole.NEGATIVE.current());
        if (positive * negative > 0 && Math.min(Math.abs(positive), Math.abs(negative)) > DcScales.LEAST_LOAD_AMPS) {
            boolean positiveWrong = bays.stream()
                    .filter(other -> other.end() != bay.end())
                    .anyMatch(other -> level(other, Pole.POSITIVE.current()) * positive > 0
                            && level(other, Pole.NEGATIVE.current()) * negative < 0);
            bay.invert(
                    List.of((positiveWrong ? Pole.POSITIVE : Pole.NEGATIVE).current()),
                    "both poles carry " + Amounts.signed(positive, "A") + " before the event");
        }
    }

    /** A wave that meets a reactor comes from the line. */
    static void checkDirection(Bay bay) {
        if (meetsAReactor(bay) && direction(bay) == Direction.FROM_STATION) {
            reverseCurrents(
                    bay, "the wave comes from the line, but the currents' signs say that it leaves the station");
        }
    }

    static void compareLoads(Bay first, Bay second) {
        double agreement = loadAgreement(first, second);
        if (Math.abs(agreement) > DcScales.LEAST_LOAD_AMPS * DcScales.LEAST_LOAD_AMPS) {
            LoadFlow.reconcile(side(first, agreement > 0), side(second, agreement > 0), agreement > 0);
        }
    }

    /** Positive where the two ends' currents have like signs, which they should not. */
    private static double loadAgreement(Bay first, Bay second) {
        return Arrays.stream(Pole.values())
                .mapToDouble(pole -> level(first, pole.current()) * level(second, pole.current()))
                .sum();
    }

    /** @param guess whether currents alone may give the direction, by taking the event for a fault */
    private static LoadFlow.Side side(Bay bay, boolean guess) {
        Direction direction = direction(bay);
        if (guess && bay.channels(VOLTAGES).isEmpty()) {
            double fed = firstChange(bay, Pole.POSITIVE.current(), FIRST_CHANGE_S)
                    - firstChange(bay, Pole.NEGATIVE.current(), FIRST_CHANGE_S);
            direction = fed > 0 ? Direction.FROM_LINE : Direction.FROM_STATION;
        }
        return new LoadFlow.Side(
                bay.station(),
                direction,
                direction == Direction.FROM_LINE && meetsAReactor(bay),
                seen -> reverseCurrents(bay, seen),
                seen -> {
                    if (bay.channels(VOLTAGES).isEmpty()) {
                        bay.note(CURRENTS, Warning.CHANNEL_SIGN, seen);
                    } else {
                        bay.setAside(CURRENTS, Warning.CHANNEL_SIGN, seen);
                    }
                });
    }

    /** Either cure reverses the line mode. Swapping is the one where the ground mode is right as it is. */
    private static void reverseCurrents(Bay bay, String seen) {
        Direction ground = DcFront.of(bay).map(DcFront::groundDirection).orElse(Direction.UNKNOWN);
        if (ground == Direction.UNKNOWN ? bay.isSwapped(Pole.POSITIVE.current()) : ground == Direction.FROM_LINE) {
            bay.swap(CURRENTS, seen);
        } else {
            bay.invert(CURRENTS, seen);
        }
    }

    private static void swapPoles(Bay bay, String seen) {
        bay.swap(VOLTAGES, seen);
        bay.swap(CURRENTS, seen);
    }

    private static Direction direction(Bay bay) {
        return DcFront.of(bay).map(DcFront::direction).orElse(Direction.UNKNOWN);
    }

    private static boolean meetsAReactor(Bay bay) {
        return DcFront.of(bay).filter(DcFront::meetsAReactor).isPresent();
    }

    private static boolean isReversed(Bay bay) {
        return volts(bay, Pole.POSITIVE) < 0 || volts(bay, Pole.NEGATIVE) > 0;
    }

    private static boolean isLive(Bay bay) {
        return volts(bay, Pole.POSITIVE) != 0 || volts(bay, Pole.NEGATIVE) != 0;
    }

    private static boolean isBipolar(Bay bay) {
        return bay.channels(VOLTAGES).size() == 2;
    }

    /** 0 for a pole that is not seen to be in service. */
    private static double volts(Bay bay, Pole pole) {
        return DcScales.isIdle(bay, pole) ? 0 : level(bay, pole.voltage());
    }

    /** 0 where the event does not involve the earth. */
    private static double groundChange(Bay bay) {
        double change = firstChange(bay, Pole.POSITIVE.voltage(), GROUND_CHANGE_S)
                + firstChange(bay, Pole.NEGATIVE.voltage(), GROUND_CHANGE_S);
        double size = Math.max(Math.abs(volts(bay, Pole.POSITIVE)), Math.abs(volts(bay, Pole.NEGATIVE)));
        return Math.abs(change) > GROUND_SHARE * size ? change : 0;
    }

    private static double firstChange(Bay bay, ChannelRole role, double seconds) {
        return bay.channel(role)
                .map(found -> {
                    int count = (int) Math.ceil(seconds * found.record().rateHz());
                    int to = Math.min(found.record().sampleCount(), found.onset() + count);
                    double mean = found.mean();
                    return IntStream.range(found.onset(), to)
                            .mapToDouble(i -> found.at(i) - mean)
                            .average()
                            .orElse(0);
                })
                .orElse(0.0);
    }
}
