package org.bewley.engine.crosscheck;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.recording.Warning;

/**
 * Finds phases that are named differently in one set of three channels than in the others. The order A, C, B is some
 * utilities' own, so it is a mistake only beside the other order. The faulted phases show which two are swapped.
 */
final class PhaseOrder {
    /** The phase that a fault singles out stands this many times further from the others than they are apart. */
    private static final double SINGLED_OUT = 2.5;

    private record Trio(Bay bay, List<ChannelRole> roles, BalancedPhases phases) {
        String words() {
            return (roles.equals(AcChannels.VOLTAGES) ? "voltages" : "currents") + " at " + bay.station();
        }

        /** The faulted phase of a fault on one, or the sound phase of a fault between two. */
        Optional<Integer> oddPhase() {
            double[] shares = phases.changeShares();
            return IntStream.range(0, 3)
                    .filter(phase -> {
                        double one = shares[(phase + 1) % 3];
                        double other = shares[(phase + 2) % 3];
                        double apart = Math.min(Math.abs(shares[phase] - one), Math.abs(shares[phase] - other));
                        return apart > SINGLED_OUT * Math.abs(one - other)
                                && apart > AcChannels.CLEAR_CHANGE
                                && apart > Arrays.stream(shares).max().orElse(0) / 2;
                    })
                    .boxed()
                    .findFirst();
        }
    }

    private PhaseOrder() {}

    static void check(List<Bay> bays) {
        List<Trio> trios = trios(bays);
        List<Trio> forwards =
                trios.stream().filter(trio -> !trio.phases.turnsBackwards()).toList();
        if (forwards.isEmpty() || forwards.size() == trios.size()) {
            compareFaultedPhases(trios);
            return;
        }
        Optional<Integer> odd =
                forwards.stream().flatMap(trio -> trio.oddPhase().stream()).findFirst();
        for (Trio trio : trios) {
            // A correction holds for a recorder's other records too.
            if (AcChannels.working(trio.bay, trio.roles)
                    .filter(BalancedPhases::turnsBackwards)
                    .isPresent()) {
                swapBack(trio, odd, forwards.get(0));
            }
        }
    }

    private static void swapBack(Trio trio, Optional<Integer> odd, Trio reference) {
        String seen = "the " + trio.words() + " follow in the order A, C, B, unlike the " + reference.words();
        Optional<Integer> own = trio.oddPhase();
        if (own.isEmpty() || odd.isEmpty()) {
            trio.bay.setAside(
                    trio.roles, Warning.CHANNEL_SIGN, seen + ", and the event does not show which are swapped");
            return;
        }
        List<Integer> pair =
                own.equals(odd) ? List.of((own.get() + 1) % 3, (own.get() + 2) % 3) : List.of(own.get(), odd.get());
        trio.bay.swap(pair.stream().map(trio.roles::get).toList(), seen);
    }

    /** Names that are all moved on by one keep their order. Which end has the right ones cannot be told. */
    private static void compareFaultedPhases(List<Trio> trios) {
        List<Trio> clear = trios.stream()
                .filter(trio -> trio.roles.equals(AcChannels.CURRENTS)
                        && trio.oddPhase().isPresent())
                .toList();
        for (Trio trio : clear) {
            if (!trio.oddPhase().equals(clear.get(0).oddPhase())) {
                trio.bay.note(
                        trio.roles,
                        Warning.CHANNEL_SIGN,
                        "the " + trio.words() + " show the fault on other phases than the "
                                + clear.get(0).words()
                                + ", so the phases' names differ and the faulted ones are in doubt");
            }
        }
    }

    private static List<Trio> trios(List<Bay> bays) {
        List<Trio> trios = new ArrayList<>();
        for (List<ChannelRole> roles : List.of(AcChannels.CURRENTS, AcChannels.VOLTAGES)) {
            for (Bay bay : bays) {
                AcChannels.working(bay, roles).ifPresent(phases -> trios.add(new Trio(bay, roles, phases)));
            }
        }
        return trios;
    }
}
