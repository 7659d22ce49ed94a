package dev.sluice.server.cli;

import dev.sluice.jdbc.client.Progress;
import java.io.BufferedWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jline.terminal.Terminal;

/**
 * Attends a running statement: cancels it on Ctrl-C, and shows its progress whenever it has printed
 * nothing for a while.
 */
final class StatementWatch implements AutoCloseable {
  private static final long TICK_MILLIS = 100;
  private static final Duration SILENCE_BEFORE_BAR = Duration.ofMillis(500);
  private static final int BAR_WIDTH = 30;
  private static final int SLIDER_WIDTH = 4;

  private final Terminal terminal;
  private final Statement statement;
  private final Progress progress;
  private final Terminal.SignalHandler earlierHandler;
  private final boolean wasEchoing;
  private final PrintWriter output = new PrintWriter(new BufferedWriter(new UnderBar()));
  private final ScheduledExecutorService ticker = Executors.newSingleThreadScheduledExecutor();
  private final long startNanos = System.nanoTime();
  private volatile boolean isInterrupted;
  private long lastOutputNanos = startNanos;
  private boolean isAtLineStart = true;
  private int shownWidth;
  private int slide;

  @SuppressWarnings("FutureReturnValueIgnored") // The task ends with its executor.
  StatementWatch(Terminal terminal, Statement statement) throws SQLException {
    this.terminal = terminal;
    this.statement = statement;
    this.progress = statement.unwrap(Progress.class);
    this.earlierHandler = terminal.handle(Terminal.Signal.INT, signal -> isInterrupted = true);
    // What is typed ahead shows at the next prompt, and not among the rows.
    this.wasEchoing = terminal.echo(false);
    ticker.scheduleWithFixedDelay(this::tick, TICK_MILLIS, TICK_MILLIS, TimeUnit.MILLISECONDS);
  }

  /** For the rows. The bar makes way for them. */
  PrintWriter output() {
    return output;
  }

  double seconds() {
    return (System.nanoTime() - startNanos) / 1e9;
  }

  @Override
  public void close() {
    ticker.shutdown();
    output.flush();
    synchronized (this) {
      show("");
    }
    terminal.echo(wasEchoing);
    terminal.handle(Terminal.Signal.INT, earlierHandler);
  }

  private void tick() {
    output.flush();
    String label = isInterrupted ? "cancelling" : "Ctrl-C cancels";
    synchronized (this) {
      boolean isSilent = System.nanoTime() - lastOutputNanos > SILENCE_BEFORE_BAR.toNanos();
      boolean canRedraw = !terminal.getType().startsWith(Terminal.TYPE_DUMB);
      if (isSilent && isAtLineStart && canRedraw && !ticker.isShutdown()) {
        show(String.format(Locale.ROOT, "%s %.1f s  %s", bar(), seconds(), label));
      }
    }
    // At every tick, because a cancel that comes before the statement has started is lost.
    if (isInterrupted) {
      try {
        statement.cancel();
      } catch (SQLException e) {
        // The statement has ended, or is about to with this same error.
        isInterrupted = false;
      }
    }
  }

  private String bar() {
    OptionalDouble share = progress.share();
    if (share.isEmpty()) {
      String slider = " ".repeat(slide++ % (BAR_WIDTH - SLIDER_WIDTH)) + "=".repeat(SLIDER_WIDTH);
      return "[" + slider + " ".repeat(BAR_WIDTH - slider.length()) + "]";
    }
    int percent = (int) (Math.min(1, share.getAsDouble()) * 100);
    int filled = percent * BAR_WIDTH / 100;
    return "[" + "=".repeat(filled) + " ".repeat(BAR_WIDTH - filled) + "] " + percent + "% ";
  }

  /** Replaces the bar, and leaves the cursor at the start of its line. */
  private void show(String text) {
    int columns = terminal.getSize().getColumns();
    String line = columns > 0 ? TerminalText.head(text, columns - 1) : text;
    if (shownWidth > 0 || !line.isEmpty()) {
      String blanks = " ".repeat(Math.max(0, shownWidth - line.length()));
      terminal.writer().print("\r" + line + blanks + "\r");
      terminal.flush();
    }
    shownWidth = line.length();
  }

  private final class UnderBar extends Writer {
    @Override
    public void write(char[] text, int offset, int length) {
      synchronized (StatementWatch.this) {
        if (length > 0) {
          show("");
          terminal.writer().write(text, offset, length);
          isAtLineStart = text[offset + length - 1] == '\n';
          lastOutputNanos = System.nanoTime();
        }
      }
    }

    @Override
    public void flush() {
      terminal.flush();
    }

    @Override
    public void close() {}
  }
}
