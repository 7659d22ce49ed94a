package dev.sluice.engine.cluster.protocol;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.Tally;

/** What the Spark driver says about a {@link Request}. */
@SuppressWarnings("ArrayRecordComponent") // The bytes are passed on, and never compared.
public sealed interface Reply {
  /** Spark has a plan, and starts on it. */
  record Accepted() implements Reply {}

  /** Spark cannot run the SQL, and has run none of it. The last reply. */
  record Declined(String reason) implements Reply {}

  /** The share of the tasks so far that are done. */
  record Progress(double share) implements Reply {}

  /** Rows in the form of {@link BatchBytes}, or what {@link Tasks#write} gave for one task. */
  record Data(byte[] bytes) implements Reply {}

  record Warning(String message) implements Reply {}

  record Count(Tally part) implements Reply {}

  /** The last reply of a query that succeeded. */
  record Done() implements Reply {}

  /** The last reply of a query that failed. */
  record Failed(Condition condition, String detail) implements Reply {}
}
