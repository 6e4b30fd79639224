package org.bewley.engine.simulation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.bewley.engine.physics.Junction;
import org.bewley.engine.physics.Modes;
import org.bewley.engine.physics.Network;
import org.bewley.engine.physics.Propagation;
import org.bewley.engine.physics.Station;
import org.bewley.engine.signal.Spectrum;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Section;
import org.bewley.model.grid.Tap;
import org.jspecify.annotations.Nullable;

/** The waves of one incident at every terminal of a network, from the nodal equations of each mode. */
final class NetworkSolution {
    /** Keeps a terminal without a reactor apart from its bus. */
    private static final double BUSBAR_OHM = 1e-3;

    private final NetworkScenario scenario;
    private final Spectrum s;
    private final Modes<NodalCircuit<Node>> circuits = new Modes<>(new NodalCircuit<>(), new NodalCircuit<>());
    private final List<Stretch> stretches = new ArrayList<>();
    private final Set<Node> buses = new HashSet<>();
    private final Map<List<String>, Node> terminals = new HashMap<>();
    private final Node origin;
    private final Modes<Map<Node, Spectrum>> perAmp;
    private final Source source;
    private final Map<Node, Double> arrivalSeconds;

    private sealed interface Node {}

    private record Bus(String station) implements Node {}

    /** A point of a line, by its distance from the first terminal. */
    private record Point(String line, @Nullable String tap, double km) implements Node {}

    /** A uniform piece of line, or a reactor, as a two-port of each mode. */
    private record Stretch(Node from, Node to, Modes<Spectrum> own, Modes<Spectrum> mutual, double seconds) {}

    NetworkSolution(NetworkScenario scenario, Spectrum s) {
        this.scenario = scenario;
        this.s = s;
        origin = origin(scenario);
        scenario.lines().forEach(this::add);
        perAmp = circuits.map(circuit -> circuit.voltsPerAmpAt(origin));
        Junction junction = Junction.of(voltsAt(origin));
        Scenario event = scenario.event();
        source = new Sources(Circuit.of(event), s, km -> junction, end -> junction, event.line()).of(event.incident());
        arrivalSeconds = shortestTimes();
    }

    /** As seen at one terminal of a line, whichever end is asked for. */
    Waves at(Line line, String station) {
        Node terminal = Objects.requireNonNull(terminals.get(List.of(line.id(), station)));
        Stretch first = stretches.stream()
                .filter(stretch -> stretch.to() instanceof Point
                        && List.of(stretch.from(), stretch.to()).contains(terminal))
                .findFirst()
                .orElseThrow();
        Modes<Spectrum> volts = voltsAt(terminal);
        Modes<Spectrum> amps = first.own()
                .with(volts, Spectrum::times)
                .with(
                        first.mutual()
                                .with(
                                        voltsAt(first.from().equals(terminal) ? first.to() : first.from()),
                                        Spectrum::times),
                        Spectrum::plus);
        Modes<Spectrum> ohm = voltsAt(origin);
        return new Waves() {
            @Override
            public double arrivalSeconds(End end) {
                return Objects.requireNonNull(arrivalSeconds.get(terminal));
            }

            @Override
            public Spectrum volts(End end, Branch branch) {
                return source.passedOn(volts.with(ohm, Spectrum::over), branch, s);
            }

            @Override
            public Spectrum amps(End end, Branch branch) {
                return source.passedOn(amps.with(ohm, Spectrum::over), branch, s);
            }

            @Override
            public Spectrum pulseVolts(End end) {
                throw new IllegalArgumentException("line " + line.id() + " is no electrode line, so it has no pulse");
            }
        };
    }

    private static Node origin(NetworkScenario scenario) {
        Line line = scenario.event().line();
        Incident incident = scenario.event().incident();
        String tap = scenario.tap();
        return Sources.beyond(incident)
                .<Node>map(end -> new Bus(line.via(tap).terminal(end).station()))
                .orElseGet(() -> point(line, tap, Sources.distanceKm(incident)));
    }

    /** A tap's way begins on the main path. */
    private static Point point(Line line, @Nullable String tap, double km) {
        boolean onTap =
                tap != null && rounded(km) > rounded(line.tap(tap).orElseThrow().atKm());
        return new Point(line.id(), onTap ? tap : null, rounded(km));
    }

    /** To the metre, as the equations of a shorter stretch lose their digits. */
    private static double rounded(double km) {
        return Math.rint(km * 1000) / 1000;
    }

    private void add(Line line) {
        addLeg(line, null, 0);
        for (Tap tap : line.taps()) {
            addLeg(line, tap.id(), rounded(tap.atKm()));
        }
    }

    private void addLeg(Line line, @Nullable String tap, double fromKm) {
        Line way = line.via(tap);
        Network described = scenario.circuitOf(way).network(s);
        NavigableSet<Double> cuts = cuts(line, way, tap, fromKm);
        for (double km : cuts.tailSet(fromKm, false)) {
            double beforeKm = Objects.requireNonNull(cuts.lower(km));
            int section = way.sections().indexOf(way.sectionAt((beforeKm + km) / 2));
            addLine(
                    point(line, tap, beforeKm),
                    point(line, tap, km),
                    described.conductors().sections().get(section),
                    km - beforeKm);
        }
        if (tap == null) {
            addTerminal(
                    point(line, null, 0),
                    way.terminal(End.FIRST).station(),
                    described.stations().first());
        }
        addTerminal(
                point(line, tap, cuts.last()),
                way.terminal(End.SECOND).station(),
                described.stations().second());
    }

    /** Where a leg needs a node: at its ends, its sections' joints, its junctions and the incident. */
    private NavigableSet<Double> cuts(Line line, Line way, @Nullable String tap, double fromKm) {
        NavigableSet<Double> cuts = new TreeSet<>();
        double km = 0;
        for (Section section : way.sections()) {
            km += section.lengthKm();
            cuts.add(rounded(km));
        }
        if (tap == null) {
            line.taps().forEach(branch -> cuts.add(rounded(branch.atKm())));
        }
        if (origin instanceof Point place && place.equals(new Point(line.id(), tap, place.km()))) {
            cuts.add(place.km());
        }
        cuts.removeIf(cut -> cut < fromKm);
        cuts.add(fromKm);
        return cuts;
    }

    /** With surge admittance Y and passage P, the own term is Y (1 + P^2) / (1 - P^2) and the mutual one -2 Y P / (1 - P^2). */
    private void addLine(Node from, Node to, Modes<Propagation> modes, double km) {
        Modes<Spectrum> passage = modes.map(mode -> mode.gammaPerKm().exp(-km));
        Modes<Spectrum> scale = modes.with(
                passage, (mode, p) -> mode.surgeSiemens().over(p.times(p, -1).plus(1)));
        int top = s.size() - 1;
        add(new Stretch(
                from,
                to,
                scale.with(passage, (y, p) -> y.times(p.times(p).plus(1))),
                scale.with(passage, (y, p) -> y.times(p, -2)),
                km * modes.line().gammaPerKm().im()[top] / s.im()[top]));
    }

    /** The first line at a station says what its bus holds. */
    private void addTerminal(Point end, String station, Modes<Station> modes) {
        terminals.put(List.of(end.line(), station), end);
        Bus bus = new Bus(station);
        Modes<Spectrum> series =
                modes.map(mode -> mode.reactorOhm().plus(BUSBAR_OHM).inverse());
        add(new Stretch(end, bus, series, series.map(siemens -> siemens.times(-1)), 0));
        addShunt(end, modes.map(Station::shuntSiemens));
        if (buses.add(bus)) {
            addShunt(bus, modes.map(mode -> mode.busOhm().inverse()));
        }
    }

    private void add(Stretch stretch) {
        stretches.add(stretch);
        circuits.line()
                .addBetween(
                        stretch.from(),
                        stretch.to(),
                        stretch.own().line(),
                        stretch.mutual().line());
        circuits.ground()
                .addBetween(
                        stretch.from(),
                        stretch.to(),
                        stretch.own().ground(),
                        stretch.mutual().ground());
    }

    private void addShunt(Node node, Modes<Spectrum> siemens) {
        circuits.line().addShunt(node, siemens.line());
        circuits.ground().addShunt(node, siemens.ground());
    }

    private Modes<Spectrum> voltsAt(Node node) {
        return perAmp.map(volts -> NodalCircuit.at(volts, node));
    }

    /** By Bellman and Ford: no shortest way has more steps than the network has stretches. */
    private Map<Node, Double> shortestTimes() {
        Map<Node, Double> seconds = new HashMap<>(Map.of(origin, 0.0));
        for (int step = 0; step < stretches.size(); step++) {
            for (Stretch stretch : stretches) {
                seconds.merge(
                        stretch.to(),
                        seconds.getOrDefault(stretch.from(), Double.POSITIVE_INFINITY) + stretch.seconds(),
                        Math::min);
                seconds.merge(
                        stretch.from(),
                        seconds.getOrDefault(stretch.to(), Double.POSITIVE_INFINITY) + stretch.seconds(),
                        Math::min);
            }
        }
        return seconds;
    }
}
