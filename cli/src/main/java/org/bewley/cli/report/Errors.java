package org.bewley.cli.report;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import org.bewley.engine.formats.RefusedException;
import org.bewley.engine.formats.grid.GridException;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns what went wrong into a few words on standard error and an exit status. */
public final class Errors {

    public static final int REFUSED = 1;
    static final int WRONG_USAGE = 2;

    private Errors() {}

    public static int wrongUsage(ParameterException mistake) {
        CommandLine command = mistake.getCommandLine();
        PrintWriter err = command.getErr();
        print(err, String.valueOf(mistake.getMessage()));
        UnmatchedArgumentException.printSuggestions(mistake, err);
        if (command.getParent() == null) {
            command.usage(err);
        } else {
            err.print(command.getHelp().fullSynopsis());
            err.println("Try '" + command.getCommandSpec().qualifiedName() + " --help'.");
        }
        return WRONG_USAGE;
    }

    public static int failed(Throwable failure, PrintWriter err) {
        explain(failure).lines().forEach(line -> print(err, line));
        if (System.getenv("BEWLEY_DEBUG") != null) {
            failure.printStackTrace(err);
        }
        err.flush();
        return REFUSED;
    }

    public static void print(PrintWriter err, String message) {
        err.println("bewley: " + printable(message));
    }

    /** A reason with the name of its record before it, unless it begins with that. */
    public static String about(String record, String reason) {
        return reason.startsWith(record) ? reason : record + ": " + reason;
    }

    /** Names come from files, and must not be able to steer the terminal or forge a line. */
    public static String printable(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }

    private static String explain(Throwable failure) {
        if (failure instanceof Refusal || failure instanceof GridException || failure instanceof RefusedException) {
            return String.valueOf(failure.getMessage());
        }
        if (failure instanceof UncheckedIOException && failure.getCause() != null) {
            return explain(failure.getCause());
        }
        if (failure instanceof NoSuchFileException missing) {
            return missing.getFile() + " does not exist; check its name and folder";
        }
        if (failure instanceof AccessDeniedException denied) {
            return denied.getFile() + " is closed to this user; check its permissions";
        }
        if (failure instanceof IOException) {
            return "input or output failed: " + failure.getMessage();
        }
        if (failure instanceof OutOfMemoryError) {
            return "out of memory; give Java more, as in JAVA_OPTS=-Xmx2g";
        }
        return "failed with " + failure + "; please report this, with the output under BEWLEY_DEBUG=1";
    }
}
