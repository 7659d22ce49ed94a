package dev.sluice.sql.analysis;

import dev.sluice.api.option.Options;
import dev.sluice.api.type.StructType;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.plan.Semantics;
import dev.sluice.sql.plan.TableSource;
import dev.sluice.sql.syntax.Query;
import java.util.List;
import java.util.Optional;

/** What names stand for, apart from those of columns and functions. */
public interface Catalog {
  /**
   * Finds a table, a view or {@code format.`path`}, or throws the error that says why not.
   *
   * @param options those of the name's {@code WITH (...)} clause
   */
  Entry resolve(List<String> name, Options options);

  /** The value of the session variable of this name, which may be qualified. */
  default Optional<Literal> variable(List<String> name) {
    return Optional.empty();
  }

  /** Something to select from. */
  sealed interface Entry {
    /** The full name, whose last parts may qualify a column. Empty for files. */
    List<String> name();
  }

  record Table(List<String> name, TableSource source) implements Entry {}

  /**
   * A stored query.
   *
   * @param queryColumns the names of the query's columns when the view was made. They are found
   *     again by name, so a table under a star may grow. Empty to take the query's columns as they
   *     are
   * @param schema the view's own names and types for those columns
   * @param catalog resolves the query's names as they were meant when the view was made
   */
  record View(
      List<String> name,
      Query query,
      List<String> queryColumns,
      StructType schema,
      Semantics semantics,
      Catalog catalog)
      implements Entry {}
}
