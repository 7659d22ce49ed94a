package dev.sluice.server.driver;

import dev.sluice.api.error.Condition;
import dev.sluice.jdbc.protocol.WireWriter;
import dev.sluice.server.connection.ClientConnection;
import dev.sluice.server.connection.Run;
import dev.sluice.server.connection.Work;
import java.util.HashMap;
import java.util.Map;

/** A connection of Sluice's own driver, which numbers its runs. No number is started twice. */
final class DriverConnection extends ClientConnection {
  private final Map<Long, Run<WireWriter>> runs = new HashMap<>();
  private final UsedNumbers used = new UsedNumbers();

  DriverConnection(Parts parts) {
    super(parts);
  }

  /** Starts the work, unless an earlier copy of the request already has. */
  synchronized Run<WireWriter> startOnce(long runId, Work work) {
    if (!used.add(runId)) {
      return find(runId);
    }
    checkRoomForStatement(runs.size());
    Run<WireWriter> run = start(work, ColumnFrames.FORMAT);
    runs.put(runId, run);
    return run;
  }

  synchronized Run<WireWriter> find(long runId) {
    Run<WireWriter> run = runs.get(runId);
    if (run == null) {
      throw Condition.OPERATION_CANCELED.error("The statement was cancelled or closed.");
    }
    return run;
  }

  /** Also stops a run whose own request is still on its way. */
  synchronized void cancel(long runId) {
    used.add(runId);
    Run<WireWriter> run = runs.get(runId);
    if (run != null) {
      run.cancel();
    }
  }

  synchronized void release(long runId) {
    used.add(runId);
    Run<WireWriter> run = runs.remove(runId);
    if (run != null) {
      run.close();
    }
  }
}
