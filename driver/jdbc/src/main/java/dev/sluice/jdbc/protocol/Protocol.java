package dev.sluice.jdbc.protocol;

/** What both ends must agree on. */
public final class Protocol {
  /** The release of the driver and of the server. */
  public static final String RELEASE = "0.1.0";

  public static final int MAJOR_RELEASE = 0;
  public static final int MINOR_RELEASE = 1;

  /** The first byte of every request. */
  public static final int VERSION = 1;

  public static final int DEFAULT_PORT = 8765;
  public static final String PATH = "/driver";
  public static final String CONTENT_TYPE = "application/x-sluice";
  public static final String CATALOG = "spark_catalog";

  private Protocol() {}

  /** What a request asks for. Constants travel by position, so new ones go last. */
  public enum Call {
    OPEN,
    CLOSE,
    PING,
    EXECUTE,
    BATCH,
    DESCRIBE,
    LIST,
    FETCH,
    CANCEL,
    COMMIT,
    ROLLBACK
  }

  /** What a reply holds. */
  public enum Status {
    OK,
    ERROR,
    PENDING,
    COUNTS,
    ROWS,
    DESCRIPTION
  }

  /** What the caller can take. A statement of another kind is refused before it runs. */
  public enum Expectation {
    ANYTHING,
    ROWS,
    COUNT
  }
}
