package dev.sluice.sql.command;

import java.util.Map;
import java.util.Optional;

/** A change to a database. */
public sealed interface DatabaseCommand extends Command {
  Reference name();

  record Create(
      Reference name,
      boolean ifNotExists,
      Optional<String> location,
      Map<String, String> properties)
      implements DatabaseCommand {}

  record Drop(Reference name, boolean ifExists, boolean cascade) implements DatabaseCommand {}

  record SetLocation(Reference name, String location) implements DatabaseCommand {}

  record Annotate(Reference name, DetailsEdit edit) implements DatabaseCommand {}
}
