package dev.sluice.suite.script;

import java.util.List;

/**
 * One statement of a script.
 *
 * @param line where the statement starts, from 1
 * @param comments the comment and blank lines above it
 * @param answer the answer lines below it
 */
record Step(int line, List<String> comments, String sql, List<String> answer) {
  /** Whether the answer is a departure from Spark, which is typed and never recorded. */
  boolean departsFromSpark() {
    return comments.stream().anyMatch(comment -> comment.startsWith("--@ differs"));
  }
}
