package org.bewley.cli;

import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The entry point. Exit status: 0 done, 1 some input was refused, 2 wrong usage. */
@Command(
        name = "bewley",
        description = "Locates faults on transmission lines from travelling-wave records.",
        mixinStandardHelpOptions = true,
        scope = ScopeType.INHERIT,
        subcommands = {
            CommandLine.HelpCommand.class,
        })
public final class Bewley {
    private Bewley() {}

    public static void main(String[] args) {
        System.exit(commandLine().execute(args));
    }

    public static CommandLine commandLine() {
        return new CommandLine(new Bewley()).setExpandAtFiles(false);
    }
}
