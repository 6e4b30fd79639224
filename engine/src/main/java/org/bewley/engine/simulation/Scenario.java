package org.bewley.engine.simulation;

import java.time.Instant;
import java.util.Random;
import org.bewley.engine.physics.Build;
import org.bewley.engine.physics.Ends;
import org.bewley.engine.physics.Yard;
import org.bewley.model.grid.Boundary;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.jspecify.annotations.Nullable;

/**
 * One event to simulate.
 *
 * @param time when the incident begins
 * @param seed of the noise, ripple, gains and sampling phases
 * @param built the line in service, whose effects take the place of the build, the yards and the filters; null for none
 */
public record Scenario(
        Line line,
        Incident incident,
        Instant time,
        Build build,
        Ends<Yard> yards,
        Ends<Instrument> instruments,
        long seed,
        @Nullable BuiltLine built) {
    private static final Instant ANY_TIME = Instant.parse("2026-01-01T12:00:00Z");

    public Scenario(
            Line line,
            Incident incident,
            Instant time,
            Build build,
            Ends<Yard> yards,
            Ends<Instrument> instruments,
            long seed) {
        this(line, incident, time, build, yards, instruments, seed, null);
    }

    /** A line exactly as described, with the same instrument at both ends. */
    public static Scenario of(Line line, Incident incident, Instrument instrument) {
        return new Scenario(
                line,
                incident,
                ANY_TIME,
                Build.AS_DESCRIBED,
                Ends.of(end -> Yard.AS_DESCRIBED),
                Ends.of(end -> instrument),
                0);
    }

    public Scenario at(Instant start) {
        return new Scenario(line, incident, start, build, yards, instruments, seed, built);
    }

    /** This event on a built line. */
    public Scenario on(BuiltLine inService) {
        return new Scenario(inService.line(), incident, time, build, yards, instruments, seed, inService);
    }

    public Scenario withIncident(Incident other) {
        return new Scenario(line, other, time, build, yards, instruments, seed, built);
    }

    public Scenario withSeed(long chosen) {
        return new Scenario(line, incident, time, build, yards, instruments, chosen, built);
    }

    public Scenario withBuild(Build conductors) {
        return new Scenario(line, incident, time, conductors, yards, instruments, seed, built);
    }

    public Scenario withInstrument(End end, Instrument instrument) {
        return new Scenario(
                line,
                incident,
                time,
                build,
                yards,
                Ends.of(at -> at == end ? instrument : instruments.at(at)),
                seed,
                built);
    }

    /**
     * This scenario as it might be in service, where nothing is quite as described: tower height within 8%, earth resistivity within a
     * factor of 2, skin effect within 15%, shield wires within a factor of 2, boundary parts within 5%, unlisted strays and losses, and varied recorders. Half of
     * the stations without a filter have an undescribed line on their bus.
     */
    public Scenario varied(Random random) {
        boolean cable = line.sections().stream().anyMatch(section -> section.cable() != null);
        Build conductors = new Build(
                build.length(),
                within(random, 0.08),
                Math.pow(2, random.nextDouble(-1, 1)),
                within(random, 0.15),
                cable ? within(random, 0.1) : Math.pow(2, random.nextDouble(-1, 1)),
                random.nextDouble());
        return new Scenario(
                line,
                incident,
                time,
                conductors,
                Ends.of(end -> yard(end, random)),
                Ends.of(end -> instruments.at(end).varied(random)),
                random.nextLong(),
                built);
    }

    private Yard yard(End end, Random random) {
        Boundary boundary = line.terminal(end).boundary();
        boolean meshed =
                random.nextBoolean() && boundary != null && boundary.filter() == null && boundary.earthOhm() == null;
        return new Yard(
                within(random, 0.05),
                within(random, 0.05),
                within(random, 0.05),
                within(random, 0.5),
                random.nextDouble(10, 45),
                meshed ? 1 : 0,
                random.nextDouble(40, 250));
    }

    private static double within(Random random, double share) {
        return 1 + random.nextDouble(-share, share);
    }
}
