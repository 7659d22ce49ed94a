package dev.sluice.sql.analysis;

import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.syntax.Expression;
import java.util.Optional;

/** The values of a statement's {@code ?} and {@code :name} markers. */
@FunctionalInterface
public interface Parameters {
  /** For a statement that is only described: every marker is NULL. */
  Parameters UNKNOWN = marker -> Optional.of(Literal.NULL);

  Parameters NONE = marker -> Optional.empty();

  /** Empty if the marker was given no value. */
  Optional<Literal> valueOf(Expression.Parameter marker);
}
