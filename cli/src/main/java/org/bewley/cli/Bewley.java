package org.bewley.cli;

import org.bewley.cli.commands.BewleyCommand;
import picocli.CommandLine;

/** The entry point. */
public final class Bewley {
    private Bewley() {}

    public static void main(String[] args) {
        System.exit(BewleyCommand.run(args));
    }

    public static CommandLine commandLine() {
        return BewleyCommand.commandLine();
    }
}
