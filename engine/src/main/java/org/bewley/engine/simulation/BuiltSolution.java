package org.bewley.engine.simulation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bewley.engine.physics.Ends;
import org.bewley.engine.physics.Laplace;
import org.bewley.engine.signal.Spectrum;
import org.bewley.engine.simulation.Port.Site;
import org.bewley.model.event.FaultType;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Operation;

/** The waves of one incident on a built DC line, whose poles may differ and whose devices may be nonlinear. */
final class BuiltSolution implements Waves {
    /** An earthing switch with its leads. */
    private static final double EARTHING_OHM = 0.5;

    private static final double EARTHING_H = 10e-6;

    /** The surge capacitor of a neutral bus. */
    private static final double NEUTRAL_F = 15e-6;

    private final BuiltLine built;
    private final Poles poles;
    private final Laplace laplace;
    private final Ends<Double> arrivalSeconds;
    private final Map<Port, Spectrum> drives = new LinkedHashMap<>();
    private final List<Device> devices = new ArrayList<>();
    private Multiport network;

    BuiltSolution(BuiltLine built, ModalPorts ports, Poles poles, Laplace laplace) {
        this.built = built;
        this.poles = poles;
        this.laplace = laplace;
        Incident incident = poles.scenario().incident();
        double km = placeOf(incident);
        arrivalSeconds = Ends.of(end -> ports.travelSeconds(end, km));
        network = ports.at(km);
        poles.idle().ifPresent(this::earth);
        begin(incident);
        if (built.has(Effect.ARRESTERS) && !drives.isEmpty()) {
            addArresters();
        }
        if (!devices.isEmpty()) {
            new TimeSteps(network, laplace, devices, this::beginSeconds)
                    .solve(this::response)
                    .forEach((port, drive) -> drives.merge(port, drive, Spectrum::plus));
        }
    }

    @Override
    public double arrivalSeconds(End end) {
        return arrivalSeconds.at(end);
    }

    @Override
    public Spectrum volts(End end, Branch branch) {
        return response(new Port(Site.TERMINAL, end, branch));
    }

    @Override
    public Spectrum amps(End end, Branch branch) {
        return response(new Port(Site.LINE_CURRENT, end, branch));
    }

    /** Only an electrode line has an injector. */
    @Override
    public Spectrum pulseVolts(End end) {
        return constant(0);
    }

    private Spectrum response(Port port) {
        return drives.entrySet().stream()
                .map(drive -> network.between(port, drive.getKey()).times(drive.getValue()))
                .reduce(Spectrum::plus)
                .orElseGet(() -> constant(0));
    }

    private double placeOf(Incident incident) {
        if (incident instanceof Incident.ExternalFault fault) {
            return built.line().measuredFrom(fault.beyond(), 0);
        }
        if (incident instanceof Incident.Stroke stroke) {
            return stroke.distanceKm();
        }
        return incident.lineFault().map(Incident.Fault::distanceKm).orElse(0.0);
    }

    private void begin(Incident incident) {
        if (incident instanceof Incident.PhaseFault || incident instanceof Incident.ExternalPhaseFault) {
            throw new IllegalArgumentException("a fault of phases needs an AC line");
        }
        if (incident instanceof Incident.ExternalFault fault) {
            Branch path = poles.path(fault.type());
            close(new Port(Site.BUS, fault.beyond(), path), path, fault.type(), fault.ohms());
        }
        if (incident instanceof Incident.Stroke stroke) {
            strike(stroke.positivePole(), stroke.peakKa());
        }
        if (incident instanceof Incident.Flashover flashover) {
            strike(flashover.fault().type() != FaultType.NEGATIVE_TO_GROUND, flashover.peakKa());
        }
        incident.lineFault().ifPresent(fault -> {
            Branch path = poles.path(fault.type());
            close(Port.onLine(path), path, fault.type(), fault.ohms());
            if (built.has(Effect.CONTROL)) {
                addControls(path);
            }
        });
    }

    /** In metallic return the conductor is earthed at the second terminal only, and meets the neutral bus at the first. */
    private void earth(Branch conductor) {
        Spectrum leads = laplace.s().times(EARTHING_H).plus(EARTHING_OHM);
        for (End end : End.values()) {
            boolean floating = end == End.FIRST && built.line().operation() == Operation.METALLIC_RETURN;
            network = network.closing(
                    new Port(Site.TERMINAL, end, conductor),
                    floating ? leads.plus(laplace.s().times(NEUTRAL_F).inverse()) : leads);
        }
    }

    private void strike(boolean positivePole, double peakKa) {
        Branch pole = poles.path(positivePole ? FaultType.POSITIVE_TO_GROUND : FaultType.NEGATIVE_TO_GROUND);
        drives.put(Port.onLine(pole), Sources.strokeAmps(peakKa, laplace.s()));
    }

    private void close(Port port, Branch path, FaultType type, double ohms) {
        network = network.closing(port, constant(ohms));
        Spectrum collapse = poles.volts(path, 0).transform(laplace.s()).times(-1);
        if (built.has(Effect.ARC)) {
            Arc arc = new Arc(
                    port,
                    type == FaultType.POLE_TO_POLE ? 0 : ohms,
                    poles.ratedVolts(),
                    new Draws(poles.scenario().seed(), "arc"));
            devices.add(arc);
            collapse = collapse.over(laplace.s().times(arc.riseSeconds()).plus(1));
        }
        drives.put(port, collapse);
    }

    private void addControls(Branch faulted) {
        for (End end : End.values()) {
            Control control = Control.of(built, poles, faulted, end, arrivalSeconds(end), laplace);
            drives.putAll(control.drives());
            devices.addAll(control.breakers());
        }
    }

    private void addArresters() {
        for (End end : End.values()) {
            for (int k = 0; k < poles.conductors(); k++) {
                Branch pole = Branch.of(poles.conductors(), k);
                devices.add(new Arrester(
                        new Port(Site.TERMINAL, end, pole), poles.volts(pole, 0).cosine(), poles.ratedVolts()));
            }
        }
    }

    private double beginSeconds(Port port) {
        return port.place().site() == Site.LINE
                ? 0
                : Math.max(0, arrivalSeconds(port.place().end()) - TimeSteps.LEAD / laplace.rateHz());
    }

    private Spectrum constant(double value) {
        return Spectrum.zeros(laplace.s().size()).plus(value);
    }
}
