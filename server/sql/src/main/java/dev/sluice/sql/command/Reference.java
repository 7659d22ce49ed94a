package dev.sluice.sql.command;

import dev.sluice.api.error.Position;
import dev.sluice.sql.syntax.Expression;
import java.util.List;

/** The name of a database, table or view. */
public sealed interface Reference {
  Position position();

  record Written(List<String> parts, Position position) implements Reference {}

  /** {@code IDENTIFIER(text)}. */
  record Computed(Expression text, Position position) implements Reference {}
}
