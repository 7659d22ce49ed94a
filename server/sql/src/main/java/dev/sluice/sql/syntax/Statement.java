package dev.sluice.sql.syntax;

/** A parsed statement: a {@link Query}, or a command. */
public interface Statement {}
