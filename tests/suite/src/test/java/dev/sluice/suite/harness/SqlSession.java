package dev.sluice.suite.harness;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A connection to Sluice or to Spark, so that one test can ask both in the same way. */
public interface SqlSession extends AutoCloseable {
  /** Runs a statement. An error is an answer like any other. */
  Answer ask(String sql);

  /** Runs statements that must succeed. */
  default void run(String... statements) {
    for (String sql : statements) {
      if (ask(sql) instanceof Answer.Failure failure) {
        throw new AssertionError(sql + "\nfailed: " + failure.message());
      }
    }
  }

  /** Runs a query that must succeed. */
  default Answer.Rows query(String sql) {
    Answer answer = ask(sql);
    if (answer instanceof Answer.Rows rows) {
      return rows;
    }
    throw new AssertionError(sql + "\ngave no rows but: " + answer);
  }

  /** The rows of a query that must succeed. */
  default List<List<@Nullable String>> rows(String sql) {
    return query(sql).rows();
  }

  /** Sets the time zone to UTC, and moves to an empty database of this name. */
  default void useFreshDatabase(String name) {
    run(
        "SET TIME ZONE 'UTC'",
        "DROP DATABASE IF EXISTS `" + name + "` CASCADE",
        "CREATE DATABASE `" + name + "`",
        "USE `" + name + "`");
  }

  @Override
  void close();
}
