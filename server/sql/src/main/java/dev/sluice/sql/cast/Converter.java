package dev.sluice.sql.cast;

import org.jspecify.annotations.Nullable;

/** One cast, from one type to another. */
@FunctionalInterface
public interface Converter {
  /** Converts a value that is not NULL. Both are the objects that {@code TypeKind} lists. */
  @Nullable Object apply(Object value);

  default @Nullable Object applyOrNull(@Nullable Object value) {
    return value == null ? null : apply(value);
  }
}
