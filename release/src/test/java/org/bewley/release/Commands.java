package org.bewley.release;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.bewley.cli.Bewley;
import org.bewley.engine.Methods;
import picocli.CommandLine.ParseResult;

/** The arguments that a deployment gives its containers. */
final class Commands {
    private Commands() {}

    /** The real command line takes each of them, and together they make one fleet. */
    static void assertWholeFleet(List<List<String>> commands) {
        List<String> fleet = Stream.concat(
                        Stream.of("ingestion", "fusion", "notifier", "gateway"),
                        Methods.all().stream().map(method -> "locator " + method.id()))
                .toList();

        assertThat(commands.stream().map(Commands::served)).containsExactlyInAnyOrderElementsOf(fleet);
    }

    private static String served(List<String> command) {
        ParseResult serve =
                Bewley.commandLine().parseArgs(command.toArray(String[]::new)).subcommand();
        return (serve.matchedPositional(0).getValue() + " " + serve.matchedOptionValue("--method", "")).strip();
    }
}
