package dev.sluice.engine.cluster.sql;

/** Says why a statement cannot run on Spark with the answer that the embedded engine gives. */
public final class NotForSpark extends RuntimeException {
  private static final long serialVersionUID = 1;

  /**
   * @param reason completes "It cannot run on Spark, since ..."
   */
  public NotForSpark(String reason) {
    super(reason);
  }
}
