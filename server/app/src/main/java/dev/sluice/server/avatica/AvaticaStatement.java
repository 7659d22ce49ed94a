package dev.sluice.server.avatica;

import dev.sluice.api.error.Condition;
import dev.sluice.engine.Signature;
import dev.sluice.server.connection.Run;
import dev.sluice.server.connection.Work;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A statement of an Avatica client, which has one run at a time. */
final class AvaticaStatement {
  /** What a prepared statement runs. A zero limit on rows is none. */
  record Prepared(String sql, Signature signature, long maxRows) {}

  private final AvaticaConnection connection;
  private final Optional<Prepared> prepared;
  private @Nullable Run<List<Object>> run;
  private Optional<String> requestId = Optional.empty();
  private @Nullable Work unanswered;
  private boolean closed;

  AvaticaStatement(AvaticaConnection connection, Optional<Prepared> prepared) {
    this.connection = connection;
    this.prepared = prepared;
  }

  Prepared prepared() {
    return prepared.orElseThrow(
        () -> Condition.INVALID_HANDLE.error("The statement was not prepared."));
  }

  /**
   * Ends the last run and starts the work, unless the request repeats the one before it. Without an
   * id, that shows only if the client is known not to have got its answer.
   */
  synchronized Run<List<Object>> start(Work work, Optional<String> newRequestId) {
    if (closed) {
      throw Condition.OPERATION_CANCELED.error("The statement was closed.");
    }
    if (run != null
        && (newRequestId.isPresent()
            ? newRequestId.equals(requestId)
            : work.equals(unanswered) && !run.hasFailed())) {
      return run;
    }
    run().ifPresent(Run::close);
    run = connection.start(work, connection.style());
    requestId = newRequestId;
    unanswered = work instanceof Work.Lookup ? null : work;
    return run;
  }

  /** From now on the same work again is meant. */
  synchronized void markAnswered() {
    unanswered = null;
  }

  synchronized Optional<Run<List<Object>>> run() {
    return Optional.ofNullable(run);
  }

  synchronized void close() {
    closed = true;
    run().ifPresent(Run::close);
  }
}
