package dev.sluice.server.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.DriverManager;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.jline.terminal.Size;
import org.jline.terminal.impl.LineDisciplineTerminal;
import org.jline.utils.AttributedString;

/** Someone at a shell, on a virtual terminal. The test's time limit ends any wait. */
final class Typist implements AutoCloseable {
  static final String CTRL_C = "\003";
  static final String UP = "\033[A";

  /** The shell asks for bracketed paste each time that it is ready for input. */
  private static final String READY = "\033[?2004h";

  private final ByteArrayOutputStream screen = new ByteArrayOutputStream();
  private final LineDisciplineTerminal terminal;
  private final FutureTask<Void> shell;
  private int seen;

  Typist(String url, Path history, int columns) throws Exception {
    terminal = new LineDisciplineTerminal("test", "xterm", screen, UTF_8);
    terminal.setSize(new Size(columns, 50));
    shell =
        new FutureTask<>(
            () -> {
              try (ShellConnection connection =
                  new ShellConnection(() -> DriverManager.getConnection(url))) {
                new Shell(terminal, connection, OutputFormat.TABLE, history).run();
              }
              return null;
            });
    new Thread(shell).start();
    awaitPrompt();
  }

  void type(String keys) throws IOException {
    terminal.processInputBytes(keys.getBytes(UTF_8));
  }

  /** Types a line, and gives all that is printed until the next prompt. */
  String enter(String keys) throws Exception {
    type(keys + "\r");
    return awaitPrompt();
  }

  String awaitPrompt() throws Exception {
    return await(READY) + await("> ");
  }

  /** What is printed from here up to and with this text, without colours and carriage returns. */
  String await(String text) throws Exception {
    while (screen.toString(UTF_8).indexOf(text, seen) < 0) {
      if (shell.isDone()) {
        shell.get();
        throw new AssertionError("The shell has ended: " + screen.toString(UTF_8));
      }
      Thread.sleep(5);
    }
    String all = screen.toString(UTF_8);
    int start = seen;
    seen = all.indexOf(text, start) + text.length();
    return AttributedString.stripAnsi(all.substring(start, seen)).replace("\r", "");
  }

  @Override
  public void close() throws IOException, InterruptedException, ExecutionException {
    type("quit\r");
    shell.get();
    terminal.close();
  }
}
