package dev.sluice.jdbc.client;

import java.sql.SQLWarning;
import org.jspecify.annotations.Nullable;

/** The warnings of a connection or a statement. */
final class WarningChain {
  private @Nullable SQLWarning first;

  synchronized void add(String message) {
    SQLWarning warning = new SQLWarning(message, "01000");
    if (first == null) {
      first = warning;
    } else {
      first.setNextWarning(warning);
    }
  }

  synchronized @Nullable SQLWarning first() {
    return first;
  }

  synchronized void clear() {
    first = null;
  }
}
