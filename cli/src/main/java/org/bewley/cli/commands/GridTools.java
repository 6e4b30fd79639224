package org.bewley.cli.commands;

import picocli.CommandLine.Command;

/** {@code bewley grid}. */
@Command(
        name = "grid",
        description = "Drafts and checks grid files.",
        subcommands = {GridInit.class, GridCheck.class})
final class GridTools {}
