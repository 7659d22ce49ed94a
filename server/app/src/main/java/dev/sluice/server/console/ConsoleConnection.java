package dev.sluice.server.console;

import dev.sluice.api.error.Condition;
import dev.sluice.jdbc.protocol.Protocol.Expectation;
import dev.sluice.jdbc.text.JdbcEscapes;
import dev.sluice.jdbc.text.Script;
import dev.sluice.server.connection.ClientConnection;
import dev.sluice.server.connection.Run;
import dev.sluice.server.connection.Step;
import dev.sluice.server.connection.Work;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The session of one browser tab, which runs a statement at a time. The page numbers its runs,
 * because a browser repeats a request whose socket has dropped, and no write may happen twice.
 */
final class ConsoleConnection extends ClientConnection {
  private static final int SHOWN_ROWS = 1000;
  private static final Duration PATIENCE = Duration.ofMillis(300);

  private long lastNumber;
  private @Nullable Run<List<List<@Nullable String>>> lastRun;

  /** A statement of a script, as it is to be run, and its offset in the script. */
  record Part(String sql, int offset) {}

  record Heading(String name, String type, boolean numeric) {}

  /** How a run stands. The page tells the kinds apart by their fields. */
  sealed interface State {}

  record Working(boolean working, @Nullable Double progress) implements State {}

  record Written(long written, String database, List<String> warnings) implements State {}

  /** A frame of rows. If the result is cut, it had more rows than the page shows. */
  record Frame(
      List<Heading> columns,
      List<List<@Nullable String>> rows,
      boolean last,
      boolean cut,
      String database,
      List<String> warnings)
      implements State {}

  ConsoleConnection(Parts parts) {
    super(parts);
  }

  static List<Part> split(String script) {
    return Script.split(script).stream()
        .map(part -> new Part(JdbcEscapes.translate(part.sql()), part.offset()))
        .toList();
  }

  State run(long number, String sql) {
    synchronized (this) {
      if (number > lastNumber) {
        release(number);
        // One row more tells whether there are more.
        Work work =
            new Work.Execute(sql, List.of(), Expectation.ANYTHING, SHOWN_ROWS + 1, Duration.ZERO);
        lastRun = start(work, new TextRows());
      }
    }
    return fetch(number, 0);
  }

  State fetch(long number, long offset) {
    Run<List<List<@Nullable String>>> run = find(number);
    Step<List<List<@Nullable String>>> step = run.await(offset, PATIENCE).orElse(null);
    if (step instanceof Step.Rows<List<List<@Nullable String>>> rows) {
      return frameOf(rows, run);
    }
    if (step instanceof Step.Counts<?> counts) {
      return new Written(counts.counts().get(0), session().currentDatabase(), run.warnings());
    }
    return new Working(true, OwnStatements.progressOf(run));
  }

  /**
   * Stops the run of this number, even if it has yet to arrive. A write that is past its commit
   * still tells of its success.
   */
  synchronized boolean release(long number) {
    if (number >= lastNumber && lastRun != null) {
      lastRun.close();
    }
    if (number > lastNumber) {
      lastNumber = number;
      lastRun = null;
    }
    return true;
  }

  private synchronized Run<List<List<@Nullable String>>> find(long number) {
    if (number != lastNumber || lastRun == null) {
      throw Condition.OPERATION_CANCELED.error("The statement was cancelled.");
    }
    return lastRun;
  }

  private Frame frameOf(Step.Rows<List<List<@Nullable String>>> rows, Run<?> run) {
    boolean isCut = rows.offset() + rows.count() > SHOWN_ROWS;
    if (isCut) {
      run.close();
    }
    return new Frame(
        rows.schema().fields().stream()
            .map(field -> new Heading(field.name(), field.type().sql(), field.type().isNumeric()))
            .toList(),
        rows.frame().stream().limit(Math.max(0, SHOWN_ROWS - rows.offset())).toList(),
        rows.last() || isCut,
        isCut,
        session().currentDatabase(),
        run.warnings());
  }
}
