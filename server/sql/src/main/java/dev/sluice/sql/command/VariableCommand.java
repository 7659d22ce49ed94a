package dev.sluice.sql.command;

import dev.sluice.api.type.DataType;
import dev.sluice.sql.syntax.Expression;
import dev.sluice.sql.syntax.Query;
import java.util.List;
import java.util.Optional;

/** A change to the session's variables. */
public sealed interface VariableCommand extends Command {
  /**
   * {@code DECLARE}, which has a type, a default or both.
   *
   * @param hasMarkers whether the default may need parameters, which a later statement lacks
   */
  record Declare(
      List<Reference> names,
      boolean replace,
      Optional<DataType> type,
      Optional<Expression> initial,
      boolean hasMarkers)
      implements VariableCommand {}

  /** {@code SET VAR a = 1, b = DEFAULT}. An empty value is the variable's default. */
  record SetEach(List<Reference> names, List<Optional<Expression>> values)
      implements VariableCommand {}

  /** {@code SET VAR (a, b) = (query)}. */
  record SetRow(List<Reference> names, Query query) implements VariableCommand {}

  record Drop(Reference name, boolean ifExists) implements VariableCommand {}
}
