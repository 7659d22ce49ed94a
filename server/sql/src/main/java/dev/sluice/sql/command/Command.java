package dev.sluice.sql.command;

import dev.sluice.sql.syntax.Statement;

/** A statement that is no query. */
public sealed interface Command extends Statement
    permits DatabaseCommand,
        TableCommand,
        PartitionCommand,
        ViewCommand,
        WriteCommand,
        SessionCommand,
        VariableCommand,
        Report {}
