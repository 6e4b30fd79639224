package org.bewley.cli.commands;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.bewley.engine.simulation.BuiltLine;
import org.bewley.engine.simulation.Effect;
import org.bewley.model.grid.Line;
import org.bewley.model.grid.LineKind;
import org.bewley.model.grid.Operation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** The options of {@code simulate} that say how a DC line in service differs from its description. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ServiceOptions {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec spec;

    @Option(names = "--in-service", description = "Give a DC line every effect that --effects lists.")
    private boolean inService;

    @Option(
            names = "--effects",
            split = ",",
            paramLabel = "EFFECT",
            description = "Only these: terrain, plant, sensors, arc, arresters, control, reduced-voltage.")
    private List<String> named = new ArrayList<>();

    @Option(
            names = "--line-seed",
            paramLabel = "N",
            description = "Of the terrain, the plant and the sensors, which stay the same for any --seed (default: 0).")
    private @Nullable Long lineSeed;

    @Option(
            names = "--operation",
            paramLabel = "MODE",
            description = "How a bipole runs: bipolar, earth-return or metallic-return (default: as in the grid file).")
    private @Nullable String operation;

    @Option(
            names = "--voltage-percent",
            paramLabel = "PERCENT",
            description = "The share of its rated voltage at which a DC line runs.")
    private @Nullable Double voltagePercent;

    /** Empty where the line needs no more than its description. It must be as {@link #operated} gives it. */
    Optional<BuiltLine> build(Line line, boolean varied, long eventSeed) {
        Set<Effect> effects = effects();
        if (varied && !effects.isEmpty()) {
            throw mistake("--in-service and --effects take the place of --varied; leave it out");
        }
        if (lineSeed != null && effects.isEmpty()) {
            throw mistake("--line-seed means nothing without --in-service or --effects; add one");
        }
        boolean onePole = line.kind() == LineKind.DC_MONOPOLE
                || (line.operation() != null && line.operation() != Operation.BIPOLAR);
        if (effects.isEmpty() && voltagePercent == null && !onePole) {
            return Optional.empty();
        }
        if (line.kind() != LineKind.DC_BIPOLE && line.kind() != LineKind.DC_MONOPOLE) {
            throw mistake(
                    "--in-service, --effects and --voltage-percent are for a dc-bipole or a dc-monopole, and line "
                            + line.id() + " is " + line.kind().key() + "; use --varied");
        }
        BuiltLine built = BuiltLine.draw(line, effects, Objects.requireNonNullElse(lineSeed, 0L))
                .onDay(eventSeed);
        return Optional.of(
                voltagePercent == null
                        ? built
                        : built.atVoltage(Simulate.within(spec, "--voltage-percent", voltagePercent, 10, 100) / 100));
    }

    private Set<Effect> effects() {
        if (inService && !named.isEmpty()) {
            throw mistake("--in-service means every effect; leave it out to choose with --effects");
        }
        Set<Effect> effects = inService ? EnumSet.allOf(Effect.class) : EnumSet.noneOf(Effect.class);
        named.forEach(name -> effects.add(choose("--effects", name, Effect.values())));
        return effects;
    }

    Line operated(Line line) {
        if (operation == null) {
            return line;
        }
        if (line.kind() != LineKind.DC_BIPOLE) {
            throw mistake("--operation is for a dc-bipole, and line " + line.id() + " is "
                    + line.kind().key() + "; leave it out");
        }
        return line.withOperation(choose("--operation", operation, Operation.values()));
    }

    private <T extends Enum<T>> T choose(String option, String typed, T[] choices) {
        return IncidentOptions.spelt(typed, List.of(choices))
                .orElseThrow(() -> mistake(option + " does not know '" + typed + "'; use "
                        + Stream.of(choices).map(IncidentOptions::spelling).collect(joining(", "))));
    }

    private ParameterException mistake(String message) {
        return new ParameterException(spec.commandLine(), message);
    }
}
