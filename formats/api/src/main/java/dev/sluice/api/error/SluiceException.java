package dev.sluice.api.error;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A failure that the user is told about: {@code [CONDITION] what is wrong and what to do}. */
public final class SluiceException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Condition condition;
  private final String detail;
  private @Nullable Position position;

  public SluiceException(Condition condition, String detail) {
    this.condition = condition;
    this.detail = detail;
  }

  public Condition condition() {
    return condition;
  }

  /** The message without its condition and place. */
  public String detail() {
    return detail;
  }

  public Optional<Position> position() {
    return Optional.ofNullable(position);
  }

  /** Names the place in the statement, unless a more exact one is already known. */
  public SluiceException at(Position place) {
    if (position == null) {
      position = place;
    }
    return this;
  }

  public SluiceException causedBy(Throwable cause) {
    initCause(cause);
    return this;
  }

  @Override
  public String getMessage() {
    String message = "[" + condition + "] " + detail;
    return position == null
        ? message
        : message + " (line " + position.line() + ", column " + position.column() + ")";
  }
}
