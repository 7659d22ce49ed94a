package dev.sluice.sql.plan;

/** One overload of a function or operator, as a plan refers to it. The engine declares them. */
public interface SqlFunction {
  /** Where a function may stand. */
  enum Kind {
    SCALAR,
    /** Folds a group or a window frame into one value. */
    AGGREGATE,
    /** Needs an OVER clause. */
    WINDOW,
    /** Yields rows. A call of it is an array of structs, one struct a row. */
    GENERATOR
  }

  /** The first of its names, in lower case. An operator is named by its symbol. */
  String name();

  /** False if equal arguments may give different results. */
  boolean isDeterministic();

  /** Whether the last argument of a call with so many is the seed of random values. */
  default boolean endsWithSeed(int argumentCount) {
    return false;
  }
}
