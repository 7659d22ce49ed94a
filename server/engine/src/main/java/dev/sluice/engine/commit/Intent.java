package dev.sluice.engine.commit;

/** What a statement may do to the places that it locks. */
public enum Intent {
  /** Only adds files and partitions. Such statements run side by side. */
  APPEND,
  /**
   * Anything. The statement is the only one that changes these places, from its start to its end.
   */
  REPLACE
}
