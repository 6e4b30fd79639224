package org.bewley.cli.commands;

import java.io.PrintWriter;
import org.bewley.engine.formats.grid.GridDraft;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** What a command needs of the command line that runs it. */
@SuppressWarnings("NullAway.Init") // picocli sets the field
abstract class Subcommand {
    @Spec
    private CommandSpec spec;

    final PrintWriter out() {
        return spec.commandLine().getOut();
    }

    final PrintWriter err() {
        return spec.commandLine().getErr();
    }

    /** Ends the command with exit status 2. */
    final ParameterException usage(String message) {
        return new ParameterException(spec.commandLine(), message);
    }

    final void checkLengthKm(@Nullable Double km) {
        if (km != null && !GridDraft.isLength(km)) {
            throw usage("--length-km is " + km + "; give kilometres, up to " + GridDraft.LONGEST_KM);
        }
    }
}
