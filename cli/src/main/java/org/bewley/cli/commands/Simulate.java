package org.bewley.cli.commands;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.Callable;
import org.bewley.cli.report.Errors;
import org.bewley.cli.report.Refusal;
import org.bewley.engine.formats.grid.GridFile;
import org.bewley.engine.physics.LineConstants;
import org.bewley.engine.simulation.BuiltLine;
import org.bewley.engine.simulation.Instrument;
import org.bewley.engine.simulation.NetworkScenario;
import org.bewley.engine.simulation.Scenario;
import org.bewley.engine.simulation.SimulatedFiles;
import org.bewley.engine.simulation.Simulator;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Grid;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.Tap;
import org.bewley.model.recording.ClockQuality;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

@Command(
        name = "simulate",
        description = "Writes the COMTRADE records that a line's recorders would make of a fault.",
        sortOptions = false,
        footer = "%nExample:%n  bewley simulate --grid examples/grid.yaml --line ab --km 42 --out simulated")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class Simulate implements Callable<Integer> {
    /** About what `locate` keeps of a record at 1 MHz. It takes a few seconds and about 300 MB. */
    private static final long MAX_SAMPLES = 110_000;

    /** A built line holds ten stretches and its ports, and stepping its devices takes time as the square of the samples. */
    private static final long MAX_BUILT_SAMPLES = 30_000;

    /** Each section holds its constants at every frequency, so memory grows with samples times sections. */
    private static final long MAX_SECTION_SAMPLES = 4 * MAX_SAMPLES;

    /** Unless told otherwise, a record goes on for so many round trips of the line, and for at least so long and so many samples. */
    private static final double ROUND_TRIPS = 3;

    /** Keeps the longest lines within the limit for a built one. */
    private static final double BUILT_ROUND_TRIPS = 1.2;

    private static final double LEAST_MS = 6;
    private static final double LEAST_SAMPLES = 256;

    /** About the frequency of a recorded front. */
    private static final double FRONT_HZ = 100e3;

    @Spec
    private CommandSpec spec;

    @Option(names = "--grid", required = true, paramLabel = "FILE", description = "The lines and their recorders.")
    private Path grid;

    @Option(names = "--line", paramLabel = "ID", description = "Which line, if the grid file has several.")
    private @Nullable String lineId;

    @Option(names = "--out", required = true, paramLabel = "DIR", description = "The folder for the records.")
    private Path folder;

    @Mixin
    private IncidentOptions incident;

    @Option(
            names = "--tap",
            paramLabel = "ID",
            description = "The tap that --km runs into, or that ends at the station of --beyond.")
    private @Nullable String tap;

    @Option(
            names = "--network",
            description = "Simulate the lines around too, and write the records of their recorders.")
    private boolean network;

    @Option(names = "--time", paramLabel = "TIME", description = "When, as in 2026-03-01T12:00:00Z (default: now).")
    private @Nullable String time;

    @Option(names = "--rate", paramLabel = "HZ", description = "Samples per second (default: 1000000).")
    private double rateHz = 1e6;

    @Option(
            names = "--duration-ms",
            paramLabel = "MS",
            description =
                    "Recorded after the first wave (default: three round trips of the line, fewer in service, and 6 or more).")
    private @Nullable Double durationMs;

    @Option(
            names = "--snr-db",
            paramLabel = "DB",
            description = "The rated value over the noise; Infinity for no noise (default: 60).")
    private double snrDb = 60;

    @Option(
            names = "--clock",
            paramLabel = "STATE",
            description = "What the records say of their clocks: locked (the default), unlocked or unknown.")
    private ClockQuality clock = ClockQuality.LOCKED;

    @Option(
            names = "--clock-offset-us",
            paramLabel = "US",
            description = "How far the second terminal's clock is ahead (default: 0).")
    private double clockOffsetUs;

    @Option(
            names = "--varied",
            description = "Let the line, the stations and the recorders differ a little from their description.")
    private boolean varied;

    @Mixin
    private ServiceOptions service;

    @Option(names = "--seed", paramLabel = "N", description = "Of the noise and the variation (default: 0).")
    private long seed;

    @Override
    public Integer call() throws IOException {
        Grid lines = GridFile.read(grid);
        Scenario scenario = scenario(service.operated(line(lines.lines())));
        NetworkScenario wide = network || !scenario.line().taps().isEmpty() ? wide(scenario, lines) : null;
        refuseIfTooLarge(scenario, wide);
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new Refusal(folder + " is a file; give --out a folder");
        }
        String description = Errors.printable(
                "bewley " + String.join(" ", spec.commandLine().getParseResult().originalArgs()));
        try {
            (wide == null
                            ? SimulatedFiles.write(scenario, description, folder)
                            : SimulatedFiles.write(wide, description, folder))
                    .forEach(spec.commandLine().getOut()::println);
        } catch (FileAlreadyExistsException e) {
            throw new Refusal(e.getFile() + " exists already; choose another --out or --time", e);
        }
        return CommandLine.ExitCode.OK;
    }

    /** The value of an option, if it is in its range. */
    static double within(CommandSpec spec, String option, double value, double least, double most) {
        if (!(value >= least && value <= most)) {
            throw new ParameterException(
                    spec.commandLine(),
                    option + " must be from " + plain(least) + " to " + plain(most) + ", not " + plain(value));
        }
        return value;
    }

    private NetworkScenario wide(Scenario scenario, Grid lines) {
        if (scenario.built() != null || !NetworkScenario.canHave(scenario.line())) {
            throw new Refusal(
                    "taps and --network are simulated on AC lines and on bipoles with both poles in service, as they are described; use --varied in place of effects of service");
        }
        NetworkScenario alone = NetworkScenario.alone(scenario, tap);
        return network ? alone.within(lines) : alone;
    }

    private Line line(List<Line> lines) {
        Line line = lines.stream()
                .filter(one -> lineId == null ? lines.size() == 1 : one.id().equals(lineId))
                .findFirst()
                .orElseThrow(
                        () -> new Refusal((lineId == null ? "say which line" : grid + " has no line '" + lineId + "'")
                                + "; give --line one of "
                                + lines.stream().map(Line::id).collect(joining(", "))));
        if (tap != null && line.tap(tap).isEmpty()) {
            throw new Refusal("line " + line.id() + " has no tap '" + tap + "'; "
                    + (line.taps().isEmpty()
                            ? "leave out --tap"
                            : "give --tap one of "
                                    + line.taps().stream().map(Tap::id).collect(joining(", "))));
        }
        if (!network
                && line.allTerminals().stream()
                        .allMatch(terminal -> terminal.recorders().isEmpty())) {
            throw new Refusal("line " + line.id() + " has no recorder; add one to " + grid + ", or give --network");
        }
        if (clockOffsetUs != 0 && line.terminal(End.SECOND).recorders().isEmpty()) {
            throw new Refusal(
                    "line " + line.id() + " has no recorder at its second terminal; leave out --clock-offset-us");
        }
        return line;
    }

    private Scenario scenario(Line line) {
        within(spec, "--rate", rateHz, 1000, 20e6);
        within(spec, "--snr-db", snrDb, 0, Double.POSITIVE_INFINITY);
        within(spec, "--clock-offset-us", clockOffsetUs, -60e6, 60e6);
        Optional<BuiltLine> built = service.build(line, varied, seed);
        double ms = Objects.requireNonNullElseGet(
                durationMs, () -> usualDurationMs(line, built.isPresent() ? BUILT_ROUND_TRIPS : ROUND_TRIPS));
        Instrument instrument = Instrument.of(rateHz, within(spec, "--duration-ms", ms, 0.1, 1000))
                .withSnrDb(snrDb)
                .withClock(clock, 0);
        Scenario scenario = Scenario.of(line, incident.on(line.via(tap)), instrument)
                .withInstrument(End.SECOND, instrument.withClock(clock, clockOffsetUs))
                .at(time());
        Scenario seeded = varied ? scenario.varied(new Random(seed)) : scenario.withSeed(seed);
        return built.map(seeded::on).orElse(seeded);
    }

    private double usualDurationMs(Line line, double roundTrips) {
        double travelMs = line.sections().stream()
                .mapToDouble(section -> section.lengthKm()
                        / LineConstants.speedKmPerMs(section, FRONT_HZ).line())
                .sum();
        return Math.max(2 * roundTrips * travelMs, Math.max(LEAST_MS, 1000 * LEAST_SAMPLES / rateHz));
    }

    private Instant time() {
        if (time == null) {
            return Instant.now().truncatedTo(ChronoUnit.MILLIS);
        }
        try {
            OffsetDateTime parsed = OffsetDateTime.parse(time);
            within(spec, "the year of --time", parsed.getYear(), 1990, 2099);
            return parsed.toInstant();
        } catch (DateTimeParseException e) {
            throw new ParameterException(
                    spec.commandLine(), "--time must be written like 2026-03-01T12:00:00Z, not '" + time + "'", e);
        }
    }

    private static void refuseIfTooLarge(Scenario scenario, @Nullable NetworkScenario wide) {
        long most = Math.min(
                scenario.built() == null ? MAX_SAMPLES : MAX_BUILT_SAMPLES,
                MAX_SECTION_SAMPLES / (wide == null ? scenario.line().sections().size() : wide.sections()));
        long samples = wide == null ? Simulator.samples(scenario) : wide.samples();
        if (samples > most) {
            throw new Refusal("a record would have " + samples + " samples, and the limit for line "
                    + scenario.line().id() + " is " + most + "; lower --rate or --duration-ms");
        }
    }

    private static String plain(double number) {
        return Double.isFinite(number) && Math.abs(number) < 1e15
                ? BigDecimal.valueOf(number).stripTrailingZeros().toPlainString()
                : String.valueOf(number);
    }
}
