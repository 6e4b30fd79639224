package org.bewley.engine.simulation;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bewley.engine.physics.Laplace;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Recorder;

/** Keeps what the recorders and events of one run have in common. Not thread-safe. */
final class Workspace {
    /** The band that is solved, in sampling rates: wide enough for what the anti-alias filter lets fold back. */
    private static final double BANDWIDTH = 3;

    private final Map<List<?>, Laplace> transforms = new HashMap<>();
    private final Map<List<?>, ModalPorts> networks = new HashMap<>();
    private final Map<List<?>, Transducers> transducers = new HashMap<>();

    Laplace laplace(int samples, double rateHz) {
        return transforms.computeIfAbsent(
                List.of(samples, rateHz), key -> new Laplace(samples, rateHz, BANDWIDTH * rateHz));
    }

    /** Only the latest is kept, since a long record's network takes hundreds of megabytes. */
    ModalPorts ports(BuiltLine built, Scenario scenario, Laplace laplace) {
        List<?> key = List.of(built, scenario.build(), scenario.yards(), laplace);
        networks.keySet().retainAll(Set.of(key));
        return networks.computeIfAbsent(
                key, it -> new ModalPorts(new BuiltNetwork(built, scenario.build(), scenario.yards(), laplace.s())));
    }

    Transducers transducers(BuiltLine built, End end, Recorder recorder, Laplace laplace) {
        return transducers.computeIfAbsent(
                List.of(built, end, recorder, laplace), key -> new Transducers(built, end, recorder, laplace));
    }
}
