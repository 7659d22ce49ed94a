package dev.sluice.engine.access;

/**
 * Bounds on statements.
 *
 * @param sqlLength the most characters in a statement
 * @param sqlNesting the deepest nesting of brackets and CASE expressions
 * @param runningStatements the most that work at one time; the rest wait
 * @param queuedStatements the most that wait; one more is refused
 */
public record Limits(int sqlLength, int sqlNesting, int runningStatements, int queuedStatements) {
  public static final Limits DEFAULT =
      new Limits(16 << 20, 200, Math.max(8, 2 * Runtime.getRuntime().availableProcessors()), 1000);

  public Limits {
    if (sqlLength < 1 || sqlNesting < 1 || runningStatements < 1 || queuedStatements < 0) {
      throw new IllegalArgumentException("A limit on statements must be positive.");
    }
  }
}
