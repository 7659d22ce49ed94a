package dev.sluice.jdbc.protocol;

/** Bytes that are no message of the protocol. */
public final class MalformedMessageException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public MalformedMessageException(String reason) {
    super("The message is malformed: " + reason + ".");
  }
}
