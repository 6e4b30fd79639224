package org.bewley.engine.simulation;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.bewley.engine.physics.Network;
import org.bewley.engine.signal.Spectrum;
import org.bewley.model.event.FaultType;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.grid.Operation;

/**
 * The conductors of a DC bipole or monopole. Power flows from the first terminal. Where one pole of a bipole is out of
 * service, it is the negative one, unless the incident is on that pole.
 */
record Poles(Scenario scenario) implements Circuit {
    /** Taken for a line without a rated voltage. */
    private static final double TYPICAL_POLE_KV = 500;

    static boolean areBothLive(Line line) {
        return line.kind() == LineKind.DC_BIPOLE && (line.operation() == null || line.operation() == Operation.BIPOLAR);
    }

    /** The faults to ground that a line can have. A monopole is negative if its recorders' channels are. */
    static List<FaultType> groundFaults(Line line) {
        if (line.kind() == LineKind.DC_BIPOLE) {
            return List.of(FaultType.POSITIVE_TO_GROUND, FaultType.NEGATIVE_TO_GROUND);
        }
        boolean negative = line.terminals().stream()
                .anyMatch(terminal -> terminal.records(List.of(ChannelRole.NEGATIVE_VOLTAGE))
                        || terminal.records(List.of(ChannelRole.NEGATIVE_CURRENT)));
        return List.of(negative ? FaultType.NEGATIVE_TO_GROUND : FaultType.POSITIVE_TO_GROUND);
    }

    @Override
    public int conductors() {
        return scenario.line().kind() == LineKind.DC_MONOPOLE ? 1 : 2;
    }

    @Override
    public Network network(Spectrum s) {
        return Network.of(scenario.line(), scenario.build(), scenario.yards(), s);
    }

    @Override
    public double ratedVolts() {
        return 1000 * Objects.requireNonNullElse(scenario.line().poleKv(), TYPICAL_POLE_KV);
    }

    @Override
    public Steady volts(Branch branch, double distanceKm) {
        BuiltLine built = scenario.built();
        return across(branch, ratedVolts() * (built == null ? 1 : built.voltageShare()), areBothLive(scenario.line()));
    }

    @Override
    public Steady amps(Branch branch, End end) {
        return across(
                branch, Circuit.loadAmps(scenario.line(), end), scenario.line().operation() != Operation.EARTH_RETURN);
    }

    Branch path(FaultType type) {
        if (conductors() == 1 && type == FaultType.POLE_TO_POLE) {
            throw new IllegalArgumentException(
                    "line " + scenario.line().id() + " has one conductor, so no fault between poles");
        }
        return conductors() == 1 ? Branch.of(1, 0) : Branch.of(2, type);
    }

    /** The conductor whose converters are out of service. */
    Optional<Branch> idle() {
        return conductors() == 1 || areBothLive(scenario.line())
                ? Optional.empty()
                : Optional.of(Branch.of(2, 1 - live()));
    }

    private Steady across(Branch branch, double positivePole, boolean onBoth) {
        double[] shares = branch.shares();
        if (conductors() == 1) {
            boolean negative = groundFaults(scenario.line()).contains(FaultType.NEGATIVE_TO_GROUND);
            return Steady.direct(shares[0] * (negative ? -positivePole : positivePole));
        }
        return Steady.direct(positivePole * (onBoth ? shares[0] - shares[1] : live() == 0 ? shares[0] : -shares[1]));
    }

    private int live() {
        Incident incident = scenario.incident();
        boolean negative = incident.lineFault()
                        .filter(fault -> fault.type() == FaultType.NEGATIVE_TO_GROUND)
                        .isPresent()
                || (incident instanceof Incident.ExternalFault fault && fault.type() == FaultType.NEGATIVE_TO_GROUND)
                || (incident instanceof Incident.Stroke stroke && !stroke.positivePole());
        return negative ? 1 : 0;
    }
}
