package org.bewley.cli.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.util.Objects;
import org.bewley.cli.report.Errors;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The root of the commands. Exit status: 0 done, 1 some input was refused, 2 wrong usage. */
@Command(
        name = "bewley",
        description = "Locates faults on transmission lines from travelling-wave records.",
        mixinStandardHelpOptions = true,
        versionProvider = BewleyCommand.VersionProvider.class,
        scope = ScopeType.INHERIT,
        subcommands = {
            Up.class,
            Serve.class,
            Locate.class,
            Inspect.class,
            Simulate.class,
            Publish.class,
            Watch.class,
            GridTools.class,
            Calibrate.class,
            Train.class,
            CommandLine.HelpCommand.class,
        })
public final class BewleyCommand {

    private BewleyCommand() {}

    /** Returns the exit status. */
    public static int run(String[] args) {
        CommandLine command = commandLine().setOut(utf8(FileDescriptor.out)).setErr(utf8(FileDescriptor.err));
        int status;
        try {
            status = command.execute(args);
        } catch (OutOfMemoryError e) {
            status = Errors.failed(e, command.getErr());
        }
        command.getOut().flush();
        command.getErr().flush();
        return status;
    }

    public static CommandLine commandLine() {
        return new CommandLine(new BewleyCommand())
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((mistake, args) -> Errors.wrongUsage(mistake))
                .setExecutionExceptionHandler((failure, command, parsed) -> Errors.failed(failure, command.getErr()));
    }

    /** Unlike System.out, this is UTF-8 in any locale and tells when a write fails. */
    private static PrintWriter utf8(FileDescriptor stream) {
        return new PrintWriter(new FileOutputStream(stream), true, UTF_8);
    }

    static final class VersionProvider implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = BewleyCommand.class.getPackage().getImplementationVersion();
            return new String[] {"bewley " + Objects.requireNonNullElse(version, "(unpackaged)")};
        }
    }
}
