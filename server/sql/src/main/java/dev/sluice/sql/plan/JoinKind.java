package dev.sluice.sql.plan;

/** Which rows a join keeps. A cross join is an inner join on TRUE. */
public enum JoinKind {
  INNER,
  LEFT,
  RIGHT,
  FULL,
  SEMI,
  ANTI;

  public boolean yieldsRight() {
    return this != SEMI && this != ANTI;
  }
}
