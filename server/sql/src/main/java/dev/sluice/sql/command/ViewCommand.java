package dev.sluice.sql.command;

import dev.sluice.api.option.Options;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The definition of a view. {@link TableCommand} drops, renames and annotates it. */
public sealed interface ViewCommand extends Command {
  /** How long a view lasts, and who sees it. */
  enum Lifetime {
    PERSISTENT,
    SESSION,
    GLOBAL
  }

  /** An entry of a view's column list. */
  record ColumnName(String name, Optional<String> comment) {}

  record Create(
      Reference name,
      Lifetime lifetime,
      IfTaken ifTaken,
      List<ColumnName> columns,
      Map<String, String> properties,
      QueryText query)
      implements ViewCommand {}

  /** {@code CREATE TEMPORARY VIEW ... USING}. */
  record CreateOnSource(
      Reference name,
      Lifetime lifetime,
      IfTaken ifTaken,
      List<ColumnDeclaration> columns,
      String format,
      Options options)
      implements ViewCommand {}

  /** {@code ALTER VIEW ... AS}. */
  record SetQuery(Reference name, QueryText query) implements ViewCommand {}
}
