package org.bewley.engine.crosscheck;

import static org.bewley.engine.crosscheck.Amounts.apart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.bewley.engine.signal.Mode;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.recording.Warning;

/** Checks the signs and scales of an AC line's channels by their balance and by the load, which needs no common clock. */
final class AcChannels {
    static final List<ChannelRole> VOLTAGES = Mode.ALPHA_VOLTAGE.roles();
    static final List<ChannelRole> CURRENTS = Mode.ALPHA_CURRENT.roles();

    /** Beyond this factor neither unbalance nor a line's drop, rise or losses explain a difference. An engineering estimate. */
    private static final double DIFFERENT = 1.3;

    /** A phase that is this many times the others, and in its place among them, is no unbalanced load. An engineering estimate. */
    private static final double ODD_PHASE = 1.45;

    /** At a lower power factor, the transformers' angle errors spoil the real power. An engineering estimate. */
    private static final double LEAST_POWER_FACTOR = 0.3;

    /** The middle, by ratio, of lines' amplitudes: 10 to 900 kV, and 30 A to 5 kA. */
    private static final double USUAL_VOLTS = 100e3;

    private static final double USUAL_AMPS = 400;

    /** A value this many times off the usual one is not a line's. */
    private static final double IMPLAUSIBLE = 40;

    /** From this rate on a record times wave fronts, which no scale moves. */
    private static final double WAVE_HZ = 100e3;

    /** An event changes a phase by more than this share; the error of carrying the steady state forward is less. */
    static final double CLEAR_CHANGE = 0.05;

    private AcChannels() {}

    /** Finds the one phase whose sign or scale keeps three from being balanced. */
    static void balance(Bay bay) {
        for (List<ChannelRole> roles : List.of(VOLTAGES, CURRENTS)) {
            List<RecordedChannel> phases = bay.channels(roles);
            List<ChannelRole> others = roles.equals(VOLTAGES) ? CURRENTS : VOLTAGES;
            if (phases.size() < 3 || BalancedPhases.of(bay, roles).isPresent()) {
                continue;
            }
            double[] factors = IntStream.range(0, 3)
                    .mapToDouble(phase -> balancing(phases, phase))
                    .toArray();
            int[] odd = IntStream.range(0, 3).filter(p -> factors[p] != 1).toArray();
            if (odd.length != 1) {
                continue;
            }
            double factor = factors[odd[0]];
            List<ChannelRole> role = List.of(roles.get(odd[0]));
            String name = phases.get(odd[0]).name();
            if (factor < 0) {
                bay.invert(role, name + " is opposite in sign to the other two phases before the event");
            }
            // An open pole or an earlier fault shows in the voltages and the currents alike.
            if (apart(factor, 1) > ODD_PHASE && (factor < 0 || !isUnbalanced(bay, others))) {
                bay.rescale(
                        role,
                        Amounts.decade(factor, DIFFERENT).orElse(factor),
                        name + " is " + Amounts.number(1 / Math.abs(factor)) + " times the other two phases");
            }
        }
    }

    static void compareVoltages(Bay first, Bay second) {
        Optional<BalancedPhases> here = working(first, VOLTAGES);
        Optional<BalancedPhases> there = working(second, VOLTAGES);
        if (here.isPresent() && there.isPresent()) {
            double hereVolts = here.get().amplitude();
            double thereVolts = there.get().amplitude();
            String seen = "the phase voltage's peak is " + Amounts.of(hereVolts, "V") + " at " + first.station()
                    + " and " + Amounts.of(thereVolts, "V") + " at " + second.station();
            compareScales(first, second, VOLTAGES, hereVolts / thereVolts, seen);
        }
    }

    static void compareLoads(Bay first, Bay second) {
        double here = watts(first);
        double there = watts(second);
        if (here == 0 || there == 0 || apart(amplitude(first, VOLTAGES), amplitude(second, VOLTAGES)) > DIFFERENT) {
            return;
        }
        String seen = "the load is " + Amounts.of(Math.abs(here), "W") + " at " + first.station() + " and "
                + Amounts.of(Math.abs(there), "W") + " at " + second.station()
                + ", so a current's ratio is wrong or the line has a tap that is not listed";
        compareScales(first, second, CURRENTS, here / there, seen);
        if (apart(watts(first), watts(second)) < DIFFERENT) {
            LoadFlow.reconcile(side(first), side(second), here * there > 0);
        }
    }

    /** @param ratio of the first end's scale to the second's */
    private static void compareScales(Bay first, Bay second, List<ChannelRole> roles, double ratio, String seen) {
        if (apart(ratio, 1) < DIFFERENT) {
            return;
        }
        double usual = roles.equals(VOLTAGES) ? USUAL_VOLTS : USUAL_AMPS;
        List<Bay> suspects = new ArrayList<>(List.of(first, second));
        suspects.removeIf(bay -> apart(amplitude(bay, roles), usual) < IMPLAUSIBLE);
        OptionalDouble decade = Amounts.decade(ratio, DIFFERENT);
        if (suspects.size() == 1 && decade.isPresent()) {
            double factor = suspects.contains(first) ? 1 / decade.getAsDouble() : decade.getAsDouble();
            suspects.get(0).rescale(roles, factor, seen);
            return;
        }
        for (Bay bay : suspects.size() == 1 ? suspects : List.of(first, second)) {
            if (bay.lead().rateHz() < WAVE_HZ) {
                bay.setAside(roles, Warning.CHANNEL_SCALE, seen);
            } else {
                bay.note(roles, Warning.CHANNEL_SCALE, seen);
            }
        }
    }

    /** What a phase must be multiplied by for the three to be balanced; 1 if no factor does that. */
    private static double balancing(List<RecordedChannel> phases, int phase) {
        double[][] steady = phases.stream().map(RecordedChannel::steady).toArray(double[][]::new);
        double[] own = steady[phase];
        double product = 0;
        double squares = 0;
        for (int i = 0; i < own.length; i++) {
            product -= own[i] * (steady[(phase + 1) % 3][i] + steady[(phase + 2) % 3][i]);
            squares += own[i] * own[i];
        }
        double factor = product / squares;
        steady[phase] = Arrays.stream(own).map(value -> factor * value).toArray();
        return BalancedPhases.of(phases, steady)
                        .filter(balanced -> phases.get(phase).isWorking(balanced.amplitude() / factor))
                        .isPresent()
                ? factor
                : 1;
    }

    private static boolean isUnbalanced(Bay bay, List<ChannelRole> roles) {
        return bay.channels(roles).size() == 3 && BalancedPhases.of(bay, roles).isEmpty();
    }

    private static LoadFlow.Side side(Bay bay) {
        return new LoadFlow.Side(
                bay.station(),
                direction(bay),
                false,
                seen -> bay.invert(CURRENTS, seen),
                seen -> bay.setAside(CURRENTS, Warning.CHANNEL_SIGN, seen));
    }

    private static Direction direction(Bay bay) {
        BalancedPhases volts = working(bay, VOLTAGES).orElseThrow();
        BalancedPhases amps = working(bay, CURRENTS).orElseThrow();
        if (Arrays.stream(volts.changeShares()).allMatch(share -> share < CLEAR_CHANGE / 2)) {
            return Direction.UNKNOWN;
        }
        double[] watts = new double[volts.change(0).length];
        for (int phase = 0; phase < 3; phase++) {
            double[] voltage = volts.change(phase);
            double[] current = amps.change(phase);
            Arrays.setAll(watts, i -> watts[i] + voltage[i] * current[i]);
        }
        return Direction.ofPower(watts);
    }

    /** Into the line before the event; 0 where it cannot be measured. */
    private static double watts(Bay bay) {
        return working(bay, VOLTAGES)
                .flatMap(volts -> working(bay, CURRENTS)
                        .filter(amps -> amps.turnsBackwards() == volts.turnsBackwards()
                                && Math.abs(volts.powerFactor(amps)) > LEAST_POWER_FACTOR)
                        .map(volts::watts))
                .orElse(0.0);
    }

    private static double amplitude(Bay bay, List<ChannelRole> roles) {
        return working(bay, roles).map(BalancedPhases::amplitude).orElse(0.0);
    }

    static Optional<BalancedPhases> working(Bay bay, List<ChannelRole> roles) {
        return BalancedPhases.of(bay, roles).filter(BalancedPhases::isWorking);
    }
}
