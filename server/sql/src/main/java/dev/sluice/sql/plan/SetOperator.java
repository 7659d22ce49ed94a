package dev.sluice.sql.plan;

/** The ways to combine the rows of queries. */
public enum SetOperator {
  UNION,
  UNION_ALL,
  INTERSECT,
  INTERSECT_ALL,
  EXCEPT,
  EXCEPT_ALL;

  public String sql() {
    return name().replace('_', ' ');
  }
}
