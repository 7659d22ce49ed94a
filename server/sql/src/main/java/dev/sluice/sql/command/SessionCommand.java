package dev.sluice.sql.command;

import java.util.Optional;

/** A change to the session or to what is cached. It writes nothing. */
public sealed interface SessionCommand extends Command {
  record Assign(String key, String value) implements SessionCommand {}

  /** {@code SET TIME ZONE}; without a zone, the server's. */
  record SetTimeZone(Optional<String> zone) implements SessionCommand {}

  /** {@code RESET}; without a key, of every setting. */
  record Reset(Optional<String> key) implements SessionCommand {}

  record Use(Reference database) implements SessionCommand {}

  record UseCatalog(Reference catalog) implements SessionCommand {}

  record Cache(Reference name, boolean lazy, Optional<QueryText> query) implements SessionCommand {}

  record Uncache(Reference name, boolean ifExists) implements SessionCommand {}

  record ClearCache() implements SessionCommand {}

  /** {@code REFRESH TABLE}, or without a table {@code REFRESH path}. */
  record Refresh(Optional<Reference> table) implements SessionCommand {}
}
