package dev.sluice.sql.analysis;

import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.syntax.Expression;
import java.util.Optional;

/** The values of a statement's {@code ?} and {@code :name} markers. */
@FunctionalInterface
public interface Parameters {
  /** For a statement that is only described: every marker is NULL. */
  Parameters UNKNOWN =
      new Parameters() {
        @Override
        public Optional<Literal> valueOf(Expression.Parameter marker) {
          return Optional.of(Literal.NULL);
        }

        @Override
        public boolean areUnknown() {
          return true;
        }
      };

  Parameters NONE = marker -> Optional.empty();

  /** Empty if the marker was given no value. */
  Optional<Literal> valueOf(Expression.Parameter marker);

  /** Whether a NULL may be a stand-in, which must not fail where a real NULL would. */
  default boolean areUnknown() {
    return false;
  }
}
