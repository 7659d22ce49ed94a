package dev.sluice.formats.jdbc;

import dev.sluice.api.type.DataType;
import java.util.List;
import java.util.stream.Collectors;

/** A condition in the database's SQL, with a value for each {@code ?} in it. */
record Clause(String sql, List<Parameter> parameters) {
  /** A value of a type, to be compared to a column. */
  record Parameter(RemoteColumn column, DataType type, Object value) {}

  static Clause of(String sql) {
    return new Clause(sql, List.of());
  }

  static Clause comparing(RemoteColumn column, String operator, DataType type, Object value) {
    return new Clause(
        column.quoted() + " " + operator + " ?", List.of(new Parameter(column, type, value)));
  }

  static Clause join(String operator, List<Clause> clauses) {
    return new Clause(
        clauses.stream()
            .map(Clause::sql)
            .collect(Collectors.joining(" " + operator + " ", "(", ")")),
        clauses.stream().flatMap(clause -> clause.parameters.stream()).toList());
  }
}
