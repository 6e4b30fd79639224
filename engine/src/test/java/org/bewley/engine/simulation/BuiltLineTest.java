package org.bewley.engine.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.bewley.model.event.FaultType.NEGATIVE_TO_GROUND;
import static org.bewley.model.event.FaultType.POLE_TO_POLE;
import static org.bewley.model.event.FaultType.POSITIVE_TO_GROUND;
import static org.bewley.model.grid.ChannelRole.NEGATIVE_CURRENT;
import static org.bewley.model.grid.ChannelRole.NEGATIVE_VOLTAGE;
import static org.bewley.model.grid.ChannelRole.POSITIVE_CURRENT;
import static org.bewley.model.grid.ChannelRole.POSITIVE_VOLTAGE;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bewley.engine.Lines;
import org.bewley.engine.physics.Build;
import org.bewley.engine.physics.Ends;
import org.bewley.engine.physics.Laplace;
import org.bewley.engine.physics.Yard;
import org.bewley.engine.route.ConductorProfile;
import org.bewley.engine.signal.Spectrum;
import org.bewley.engine.simulation.Port.Site;
import org.bewley.model.event.Estimate;
import org.bewley.model.grid.Boundary;
import org.bewley.model.grid.ChannelRole;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.grid.LineSettings;
import org.bewley.model.grid.Operation;
import org.bewley.model.grid.Overhead;
import org.bewley.model.grid.Recorder;
import org.bewley.model.grid.Section;
import org.bewley.model.grid.Terminal;
import org.bewley.model.recording.Observation;
import org.junit.jupiter.api.Test;

class BuiltLineTest {
    private static final Instrument CLEAN = Instrument.of(1e6, 1).withSnrDb(Double.POSITIVE_INFINITY);
    private static final Instrument SLOW = Instrument.of(1e5, 8).withSnrDb(Double.POSITIVE_INFINITY);
    private static final Incident GROUNDED = new Incident.Fault(30, POSITIVE_TO_GROUND, 10);
    private static final Line THYRISTORS =
            Lines.of("lcc", 500, Lines.THYRISTOR, new Section(400, null, Lines.TOWER, null));

    @Test
    void withoutEffectsItsPortsGiveWhatTheModesDo() {
        for (Incident incident : List.of(
                GROUNDED,
                new Incident.Fault(150, POLE_TO_POLE, 0),
                new Incident.Flashover(new Incident.Fault(0, NEGATIVE_TO_GROUND, 40), -8),
                new Incident.Stroke(60, false, -5),
                new Incident.ExternalFault(End.FIRST, NEGATIVE_TO_GROUND, 5))) {
            Scenario described = Scenario.of(Lines.mixed(), incident, SLOW).varied(new Random(4));
            Observation modes = Simulator.run(described);
            Observation ports = Simulator.run(described.on(BuiltLine.draw(Lines.mixed(), Set.of(), 1)));

            for (End end : End.values()) {
                for (ChannelRole role : Lines.POLES.values()) {
                    assertThat(values(ports, end, role)).containsExactly(values(modes, end, role), within(0.1));
                }
            }
        }
    }

    @Test
    void steppingAResistorGivesWhatClosingItDoes() {
        Laplace laplace = new Workspace().laplace(1000, 1e6);
        BuiltLine built = BuiltLine.draw(Lines.overhead(), 3);
        Multiport open = new ModalPorts(
                        new BuiltNetwork(built, Build.AS_DESCRIBED, Ends.of(end -> Yard.AS_DESCRIBED), laplace.s()))
                .at(30);
        Port struck = Port.onLine(Branch.of(2, 0));
        Port loaded = new Port(Site.TERMINAL, End.FIRST, Branch.of(2, 0));
        Port far = new Port(Site.TERMINAL, End.SECOND, Branch.of(2, 0));
        Spectrum amps = Sources.strokeAmps(1, laplace.s());
        Device resistor = new Device() {
            @Override
            public Port port() {
                return loaded;
            }

            @Override
            public double drive(double seconds, double volts, double own) {
                return -volts / (own + 50);
            }
        };

        Spectrum drive = new TimeSteps(open, laplace, List.of(resistor), port -> 90e-6)
                .solve(port -> open.between(port, struck).times(amps))
                .getOrDefault(loaded, amps);

        Spectrum filter = CLEAN.filter(laplace.s());
        double[] stepped = laplace.samplesOf(open.between(far, struck)
                .times(amps)
                .plus(open.between(far, loaded).times(drive))
                .times(filter));
        double[] closed = laplace.samplesOf(
                open.closing(loaded, Spectrum.zeros(amps.size()).plus(50))
                        .between(far, struck)
                        .times(amps)
                        .times(filter));
        assertThat(stepped).containsExactly(closed, within(0.01 * most(closed)));
    }

    @Test
    void aSeedGivesOneLineAndAnotherSeedAnother() {
        Line line = BuiltLine.overHills(Lines.unmeasured(Lines.overhead()), 1);
        Scenario scenario = BuiltLine.draw(line, 1).fault(SLOW, 5);
        double[] volts = values(Simulator.run(scenario), End.FIRST, POSITIVE_VOLTAGE);

        assertThat(values(Simulator.runAll(List.of(scenario, scenario)).get(1), End.FIRST, POSITIVE_VOLTAGE))
                .isEqualTo(volts);
        assertThat(values(Simulator.run(BuiltLine.draw(line, 1).fault(SLOW, 5)), End.FIRST, POSITIVE_VOLTAGE))
                .isEqualTo(volts);
        assertThat(values(Simulator.run(BuiltLine.draw(line, 2).fault(SLOW, 5)), End.FIRST, POSITIVE_VOLTAGE))
                .isNotEqualTo(volts);
    }

    @Test
    void everyEffectTogetherStaysWithinTheArrestersReach() {
        for (int seed = 0; seed < 24; seed++) {
            Line line = List.of(
                            Lines.overhead(),
                            Lines.mixed(),
                            THYRISTORS,
                            THYRISTORS.withOperation(Operation.EARTH_RETURN))
                    .get(seed % 4);
            Observation event =
                    Simulator.run(BuiltLine.draw(line, seed).fault(seed < 12 ? SLOW : Instrument.of(1e4, 30), seed));

            for (End end : End.values()) {
                assertThat(most(values(event, end, NEGATIVE_VOLTAGE)))
                        .as("seed %d", seed)
                        .isLessThan(3e3 * Objects.requireNonNull(line.poleKv()));
            }
        }
    }

    @Test
    void theConductorProfileHoldsTheTrueLengths() {
        int held = 0;
        for (int seed = 0; seed < 100; seed++) {
            Line line = seed % 2 == 0
                    ? BuiltLine.overHills(Lines.unmeasured(Lines.overhead()), seed)
                    : Lines.unmeasured(Lines.overhead());
            BuiltLine built = BuiltLine.draw(line, seed).onDay(seed);
            ConductorProfile profile = ConductorProfile.of(line);
            double stretch = built.conductorKm(140) / profile.conductorKm(140);
            double km = 1.39 * (seed + 0.5);

            held += Math.abs(stretch - 1) < Estimate.SIGMAS * profile.lengthSigma() ? 1 : 0;
            held += Math.abs(profile.routeKm(built.conductorKm(km) / stretch) - km)
                            < Estimate.SIGMAS * profile.unevennessKm(km)
                    ? 1
                    : 0;
        }
        assertThat(held).isGreaterThanOrEqualTo(186);
    }

    @Test
    void wavesTravelTheConductor() {
        BuiltLine built =
                BuiltLine.draw(BuiltLine.overHills(Lines.unmeasured(Lines.overhead()), 2), Set.of(Effect.TERRAIN), 2);
        Incident fault = new Incident.Fault(120, POLE_TO_POLE, 0);

        double laterUs =
                halfDownUs(built.scenario(fault, CLEAN, 0)) - halfDownUs(Scenario.of(Lines.overhead(), fault, CLEAN));

        assertThat(built.conductorKm(120)).isBetween(120.3, 123.6);
        assertThat(laterUs).isCloseTo((built.conductorKm(120) - 120) / 0.299, within(0.4));
    }

    @Test
    void unlistedPlantAndSensorsDelayTheFrontAndLeaveItsLevel() {
        Incident fault = new Incident.Fault(120, POLE_TO_POLE, 0);
        Scenario described = Scenario.of(Lines.overhead(), fault, CLEAN);
        for (Effect effect : List.of(Effect.PLANT, Effect.SENSORS)) {
            Scenario built = BuiltLine.draw(Lines.overhead(), Set.of(effect), 3).scenario(fault, CLEAN, 0);

            assertThat(halfDownUs(built) - halfDownUs(described))
                    .as("%s", effect)
                    .isBetween(0.05, 4.0);
            assertThat(values(Simulator.run(built), End.FIRST, POSITIVE_VOLTAGE)[730])
                    .isCloseTo(values(Simulator.run(described), End.FIRST, POSITIVE_VOLTAGE)[730], within(20e3));
        }
    }

    @Test
    void arrestersClampTheSoundPole() {
        assertThat(most(run(Lines.overhead(), Set.of(), GROUNDED, 0, NEGATIVE_VOLTAGE)))
                .isGreaterThan(1.9 * 160e3);
        assertThat(most(run(Lines.overhead(), Set.of(Effect.ARRESTERS), GROUNDED, 0, NEGATIVE_VOLTAGE)))
                .isBetween(1.65 * 160e3, 1.78 * 160e3);
    }

    @Test
    void anArcPassesLessCurrentThanASolidFault() {
        Incident solid = new Incident.Fault(30, POLE_TO_POLE, 0);
        double arcing = most(run(Lines.overhead(), Set.of(Effect.ARC), solid, 0, POSITIVE_CURRENT));

        assertThat(arcing / most(run(Lines.overhead(), Set.of(), solid, 0, POSITIVE_CURRENT)))
                .isBetween(0.95, 0.998);
    }

    @Test
    void controlsActLateAndLowerTheCurrent() {
        Incident fault = new Incident.Fault(100, POLE_TO_POLE, 5);
        int stopped = 0;
        for (int seed = 0; seed < 6; seed++) {
            Line line = seed == 0 ? THYRISTORS : Lines.overhead();
            double[] free = run(line, Set.of(), fault, seed, POSITIVE_CURRENT);
            double[] controlled = run(line, Set.of(Effect.CONTROL), fault, seed, POSITIVE_CURRENT);

            assertThat(Arrays.copyOf(controlled, 115)).containsExactly(Arrays.copyOf(free, 115), within(10.0));
            assertThat(controlled[850]).isLessThan(0.95 * free[850]);
            stopped += Math.abs(controlled[850]) < 100 ? 1 : 0;
        }
        assertThat(stopped).as("lines with breakers").isBetween(1, 4);
    }

    @Test
    void aPoleOutOfServiceHasNoVoltageButCarriesTheWaves() {
        for (Operation operation : List.of(Operation.EARTH_RETURN, Operation.METALLIC_RETURN)) {
            Observation event = Simulator.run(BuiltLine.draw(THYRISTORS.withOperation(operation), Set.of(), 0)
                    .atVoltage(0.7)
                    .scenario(new Incident.Fault(300, NEGATIVE_TO_GROUND, 10), SLOW, 0));
            double[] idleAmps = values(event, End.SECOND, POSITIVE_CURRENT);

            assertThat(values(event, End.SECOND, NEGATIVE_VOLTAGE)[0]).isCloseTo(-350e3, within(500.0));
            assertThat(most(values(event, End.SECOND, POSITIVE_VOLTAGE))).isLessThan(5e3);
            assertThat(idleAmps[0]).isCloseTo(operation == Operation.EARTH_RETURN ? 0 : -1500, within(5.0));
            assertThat(most(Arrays.stream(idleAmps, 70, 90)
                            .map(amps -> amps - idleAmps[0])
                            .toArray()))
                    .isGreaterThan(300);
        }
    }

    @Test
    void aMonopolesWaveHasTheSurgeImpedanceOfOneWireOverEarth() {
        Overhead wire = new Overhead(20, 0, 1, 0, 40, 0.03, null, null, 0.1);
        Boundary earthed = new Boundary(0, null, null, null);
        List<Terminal> terminals = Stream.of("a", "b")
                .map(id -> new Terminal(id, earthed, List.of(Recorder.of(id, Map.of("I", NEGATIVE_CURRENT)))))
                .toList();
        Line line = new Line(
                "mono",
                null,
                LineKind.DC_MONOPOLE,
                400.0,
                List.of(new Section(100, null, wire, null)),
                terminals,
                List.of(),
                LineSettings.DEFAULTS);

        double[] amps = values(
                Simulator.run(Scenario.of(line, new Incident.Fault(30, NEGATIVE_TO_GROUND, 0), CLEAN)),
                End.FIRST,
                NEGATIVE_CURRENT);

        assertThat(amps[800] - amps[0]).isCloseTo(-2 * 400e3 / (60 * Math.log(2 * 20 / 0.02)), within(40.0));
        assertThatThrownBy(() -> Simulator.run(Scenario.of(line, new Incident.Fault(30, POLE_TO_POLE, 0), CLEAN)))
                .hasMessageContaining("one conductor");
    }

    @Test
    void aCouplerSeesEachCommutation() {
        Line line = THYRISTORS.withTerminals(List.of(
                new Terminal("a", Lines.THYRISTOR, List.of(Recorder.of("a", Map.of("1", ChannelRole.SURGE)))),
                new Terminal("b", Lines.THYRISTOR, List.of())));
        Instrument instrument = Instrument.of(1e6, 4.3).withSnrDb(Double.POSITIVE_INFINITY);

        double[] counts = values(
                Simulator.run(BuiltLine.draw(line, 1).scenario(new Incident.Nothing(), instrument, 1)),
                End.FIRST,
                ChannelRole.SURGE);

        double level = most(counts) / 3;
        int[] high = IntStream.range(0, counts.length)
                .filter(i -> Math.abs(counts[i]) > level)
                .toArray();
        assertThat(IntStream.range(1, high.length)
                        .filter(i -> high[i] - high[i - 1] > 1000)
                        .count())
                .isEqualTo(2);
    }

    private static double[] run(Line line, Set<Effect> effects, Incident incident, long seed, ChannelRole role) {
        return values(Simulator.run(BuiltLine.draw(line, effects, seed).scenario(incident, SLOW, 0)), End.FIRST, role);
    }

    /** From the incident until the first terminal's positive pole passes zero, which is half its fall. */
    private static double halfDownUs(Scenario scenario) {
        Observation event = Simulator.run(scenario);
        double[] volts = values(event, End.FIRST, POSITIVE_VOLTAGE);
        int i = IntStream.range(0, volts.length)
                .filter(k -> volts[k] < 0)
                .findFirst()
                .orElseThrow();
        return i
                - volts[i] / (volts[i] - volts[i - 1])
                - event.at(End.FIRST).get(0).sampleAt(scenario.time());
    }

    private static double[] values(Observation event, End end, ChannelRole role) {
        return event.at(end).get(0).channel(role).orElseThrow().values();
    }

    private static double most(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElseThrow();
    }
}
