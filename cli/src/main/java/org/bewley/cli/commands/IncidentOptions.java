package org.bewley.cli.commands;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.bewley.engine.simulation.Incident;
import org.bewley.engine.simulation.Phases;
import org.bewley.model.event.FaultType;
import org.bewley.model.grid.End;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options of {@code simulate} that say what happens to the line. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class IncidentOptions {
    /** Each with the options that it reads. */
    enum Kind {
        FAULT("--km --type --ohms --angle"),
        FLASHOVER("--km --type --ohms --stroke-ka"),
        CLEARED("--km --type --ohms"),
        STROKE("--km --type --stroke-ka"),
        EXTERNAL("--beyond --type --ohms --angle"),
        NONE("");

        private final String options;

        Kind(String options) {
            this.options = options;
        }
    }

    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Option(
            names = "--incident",
            paramLabel = "KIND",
            description =
                    "fault (the default), flashover (lightning and a fault), stroke (lightning alone), external (a fault"
                            + " beyond a station), cleared (gone before an electrode line's pulse) or none.")
    private Kind kind = Kind.FAULT;

    @Option(names = "--km", paramLabel = "KM", description = "Where, from the line's first terminal.")
    private @Nullable Double km;

    @Option(names = "--beyond", paramLabel = "STATION", description = "Where an external fault is.")
    private @Nullable String beyond;

    @Option(
            names = "--type",
            paramLabel = "TYPE",
            description =
                    "positive-to-ground, negative-to-ground or pole-to-pole on a bipole; conductor-to-ground on a monopole or an electrode"
                            + " line; ag, bg, cg, ab, bc, ca, abg, bcg, cag or abc on an AC line (default: the first).")
    private @Nullable String type;

    @Option(names = "--ohms", paramLabel = "OHMS", description = "The fault's resistance (default: 10).")
    private double ohms = 10;

    @Option(
            names = "--angle",
            paramLabel = "DEGREES",
            description = "When an AC fault closes, after the zero of the voltage across it (default: 90, the crest).")
    private double inceptionDegrees = 90;

    @Option(names = "--stroke-ka", paramLabel = "KA", description = "The lightning's peak current (default: -5).")
    private double strokeKa = -5;

    Incident on(Line line) {
        refuseOptionsWithoutEffect(line);
        Simulate.within(spec, "--ohms", ohms, 0, 1e6);
        Simulate.within(spec, "--angle", inceptionDegrees, -360, 360);
        Simulate.within(spec, "--stroke-ka", strokeKa, -500, 500);
        boolean ac = line.kind() == LineKind.AC;
        return switch (kind) {
            case FAULT -> ac ? new Incident.PhaseFault(km(line), phases(line), ohms, inceptionDegrees) : fault(line);
            case FLASHOVER -> new Incident.Flashover(fault(line), strokeKa);
            case CLEARED -> new Incident.ClearedFault(fault(line));
            case STROKE -> new Incident.Stroke(km(line), poles(line) != FaultType.NEGATIVE_TO_GROUND, strokeKa);
            case EXTERNAL ->
                ac
                        ? new Incident.ExternalPhaseFault(end(line), phases(line), ohms, inceptionDegrees)
                        : new Incident.ExternalFault(end(line), poles(line), ohms);
            case NONE -> new Incident.Nothing();
        };
    }

    private void refuseOptionsWithoutEffect(Line line) {
        for (String option : List.of("--km", "--beyond", "--type", "--ohms", "--angle", "--stroke-ka")) {
            if (given(option) && !kind.options.contains(option)) {
                throw mistake(option + " means nothing with --incident " + spelling(kind) + "; leave it out");
            }
        }
        if (given("--angle") && line.kind() != LineKind.AC) {
            throw mistake("--angle is for AC lines, and " + describe(line) + "; leave it out");
        }
        if (kind == Kind.CLEARED && line.kind() != LineKind.DC_ELECTRODE) {
            throw mistake("--incident cleared is for electrode lines, and " + describe(line) + "; use fault");
        }
    }

    private boolean given(String option) {
        return spec.commandLine().getParseResult().hasMatchedOption(option);
    }

    private Incident.Fault fault(Line line) {
        return new Incident.Fault(km(line), poles(line), ohms);
    }

    private double km(Line line) {
        if (km == null) {
            throw mistake(
                    "say where with --km, from " + line.terminal(End.FIRST).station());
        }
        return Simulate.within(spec, "--km", km, 0, line.lengthKm());
    }

    private End end(Line line) {
        String stations = line.terminal(End.FIRST).station() + " or "
                + line.terminal(End.SECOND).station();
        return Stream.of(End.values())
                .filter(end -> line.terminal(end).station().equalsIgnoreCase(beyond))
                .findFirst()
                .orElseThrow(() -> mistake("--beyond must name a station of line " + line.id() + ": " + stations));
    }

    private Phases phases(Line line) {
        return choose(line, List.of(Phases.values()));
    }

    /** Lightning on an AC line strikes phase A or B, which stand for the two poles. */
    private FaultType poles(Line line) {
        return switch (line.kind()) {
            case AC ->
                choose(line, List.of(Phases.AG, Phases.BG)) == Phases.AG
                        ? FaultType.POSITIVE_TO_GROUND
                        : FaultType.NEGATIVE_TO_GROUND;
            case DC_ELECTRODE, DC_MONOPOLE -> choose(line, List.of(FaultType.CONDUCTOR_TO_GROUND));
            case DC_BIPOLE ->
                choose(
                        line,
                        Stream.of(FaultType.POSITIVE_TO_GROUND, FaultType.NEGATIVE_TO_GROUND, FaultType.POLE_TO_POLE)
                                .filter(poles -> kind != Kind.STROKE || poles != FaultType.POLE_TO_POLE)
                                .toList());
        };
    }

    private <T extends Enum<T>> T choose(Line line, List<T> types) {
        String wanted = Objects.requireNonNullElse(type, types.get(0).name());
        return spelt(wanted, types)
                .orElseThrow(
                        () -> mistake("--type '" + wanted + "' does not fit --incident " + spelling(kind) + " where "
                                + describe(line) + "; use "
                                + types.stream().map(IncidentOptions::spelling).collect(joining(", "))));
    }

    /** The choice that a word names, in any letter case and with any separators. */
    static <T extends Enum<T>> Optional<T> spelt(String typed, List<T> choices) {
        return choices.stream()
                .filter(choice -> letters(choice.name()).equals(letters(typed)))
                .findFirst();
    }

    private static String letters(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[-_ ]", "");
    }

    static String spelling(Enum<?> value) {
        return value.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static String describe(Line line) {
        return "line " + line.id() + " is " + line.kind().key();
    }

    private ParameterException mistake(String message) {
        return new ParameterException(spec.commandLine(), message);
    }
}
