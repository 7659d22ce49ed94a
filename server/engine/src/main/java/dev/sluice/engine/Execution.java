package dev.sluice.engine;

import dev.sluice.engine.session.Result;
import java.time.Duration;
import java.util.List;
import java.util.OptionalDouble;

/**
 * One run of one statement. One thread runs it and reads its rows; any thread may cancel it or ask
 * for its progress and warnings.
 */
public interface Execution extends AutoCloseable {
  /** Parses the statement, and runs nothing. */
  StatementKind kind();

  /** Cancels the statement, with QUERY_TIMEOUT, once it has been busy for this long. */
  Execution timeout(Duration limit);

  /** Ends the rows of a query after this many, and stops the scan there. */
  Execution maxRows(long limit);

  /**
   * Runs the statement, waiting first if too many others run. Rows stream from the result until
   * this execution is closed.
   *
   * @param parameters in the order of {@link Signature#parameterNames}
   */
  Result run(List<Parameter> parameters);

  /**
   * Runs the statement for each list of parameters, and gives each count. An insert commits once.
   */
  long[] runBatch(List<List<Parameter>> batch);

  /** Makes the run, or the next read of its rows, fail with OPERATION_CANCELED. Returns at once. */
  void cancel();

  /** The share of the work that is done, from 0 to 1, if it is known. */
  OptionalDouble progress();

  /** Takes the warnings raised since the last call. More can come until the last row is read. */
  List<String> takeWarnings();

  /** Stops the statement if it still runs, and frees its rows and all else that it holds. */
  @Override
  void close();
}
