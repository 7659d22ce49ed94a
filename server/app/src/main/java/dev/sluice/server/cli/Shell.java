package dev.sluice.server.cli;

import dev.sluice.jdbc.protocol.Protocol;
import dev.sluice.jdbc.text.Script;
import java.nio.file.Path;
import java.sql.SQLException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jline.keymap.KeyMap;
import org.jline.reader.Binding;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.Reference;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Size;
import org.jline.terminal.Terminal;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStyle;

/** {@code sluice sql} on a terminal. A statement that fails or is cancelled does not end it. */
final class Shell {
  private static final String HELP =
      """
      A statement may take several lines, and ends with a semicolon.

        Tab                    completes tables, columns, functions and keywords
        Up, Ctrl-R             bring back an earlier statement
        Ctrl-C                 cancels the running statement, or drops what is typed
        format table|csv|json  chooses how rows are printed
        quit, exit, Ctrl-D     leave

      To look around: SHOW DATABASES;  USE name;  SHOW TABLES;  DESCRIBE name;
      To read a file: SELECT * FROM auto.`path/to/file` LIMIT 10;
      """;

  private static final Size USUAL_SIZE = new Size(80, 24);

  private final Terminal terminal;
  private final ShellConnection connection;
  private final LineReader reader;
  private OutputFormat format;

  Shell(Terminal terminal, ShellConnection connection, OutputFormat format, Path historyFile) {
    this.terminal = terminal;
    this.connection = connection;
    this.format = format;
    // Some terminals, such as a container's, start with no size. JLine would hide the prompt.
    if (terminal.getSize().getColumns() == 0
        && !terminal.getType().startsWith(Terminal.TYPE_DUMB)) {
      terminal.setSize(USUAL_SIZE);
    }
    this.reader =
        LineReaderBuilder.builder()
            .appName("sluice")
            .terminal(terminal)
            .parser(new ShellParser())
            .completer(new NameCompleter(connection))
            .completionMatcher(new NameCompleter.Matcher())
            .highlighter(new SqlHighlighter())
            .history(new ShellHistory(historyFile))
            .variable(LineReader.HISTORY_IGNORE, "quit:exit:quit;:exit;")
            .variable(LineReader.SECONDARY_PROMPT_PATTERN, "%P.> ")
            // In SQL an exclamation mark is an operator.
            .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
            .option(LineReader.Option.CASE_INSENSITIVE, true)
            .option(LineReader.Option.AUTO_PARAM_SLASH, false)
            .option(LineReader.Option.AUTO_REMOVE_SLASH, false)
            .build();
    // These are how the arrows arrive if they were pressed while a statement ran.
    KeyMap<Binding> keys = Objects.requireNonNull(reader.getKeyMaps().get(LineReader.MAIN));
    keys.bind(new Reference(LineReader.UP_LINE_OR_SEARCH), "\033[A");
    keys.bind(new Reference(LineReader.DOWN_LINE_OR_SEARCH), "\033[B");
    keys.bind(new Reference(LineReader.FORWARD_CHAR), "\033[C");
    keys.bind(new Reference(LineReader.BACKWARD_CHAR), "\033[D");
  }

  /** Reads and runs statements until the user leaves. */
  void run() {
    print(
        "Sluice %s on %s. Type help for help.".formatted(Protocol.RELEASE, connection.address()),
        Styles.NOTE);
    // Between a prompt and a statement, Ctrl-C would otherwise end the process.
    terminal.handle(Terminal.Signal.INT, signal -> {});
    for (boolean goesOn = true; goesOn; ) {
      try {
        goesOn = obey(reader.readLine(prompt()));
      } catch (UserInterruptException e) {
        if (e.getPartialLine().isEmpty()) {
          print("To leave, type quit or press Ctrl-D.", Styles.NOTE);
        }
      } catch (EndOfFileException e) {
        goesOn = false;
      }
    }
  }

  private String prompt() {
    // JLine reads a percent sign in a prompt as the start of a pattern.
    return "sluice:" + TerminalText.visible(connection.database()).replace("%", "%%") + "> ";
  }

  /** Tells whether to go on. */
  private boolean obey(String input) {
    List<String> command = ShellParser.commandIn(input);
    if (command.isEmpty()) {
      for (Script.Part statement : Script.split(input)) {
        if (!execute(statement.sql())) {
          break;
        }
      }
      return true;
    }
    switch (command.get(0)) {
      case "help" -> print(HELP, AttributedStyle.DEFAULT);
      case "format" -> chooseFormat(command.get(command.size() - 1));
      default -> {
        return false;
      }
    }
    return true;
  }

  private void chooseFormat(String name) {
    Arrays.stream(OutputFormat.values())
        .filter(known -> known.name().equalsIgnoreCase(name))
        .findFirst()
        .ifPresentOrElse(
            known -> format = known,
            () -> print("The formats are table, csv and json.", Styles.ERROR));
  }

  /** Tells whether the statement succeeded. */
  private boolean execute(String sql) {
    String sent = sql;
    try {
      if (connection.reopenIfLost()) {
        print("Connected again. Temporary views and settings are gone.", Styles.WARNING);
      }
      // The place in an error refers to the text with its JDBC escapes translated.
      sent = connection.get().nativeSQL(sql);
      try (Statement statement = connection.get().createStatement()) {
        String summary = watch(statement, sql);
        for (SQLWarning warning = statement.getWarnings();
            warning != null;
            warning = warning.getNextWarning()) {
          print("Warning: " + warning.getMessage(), Styles.WARNING);
        }
        print(summary + "\n", Styles.NOTE);
      }
      return true;
    } catch (SQLException e) {
      String message = String.valueOf(e.getMessage());
      print(message, Styles.ERROR);
      print(ErrorPlace.excerpt(sent, message, width()).orElse(""), AttributedStyle.DEFAULT);
      return false;
    }
  }

  /** Runs the statement and prints its rows. Gives the line that sums it up. */
  private String watch(Statement statement, String sql) throws SQLException {
    try (StatementWatch watch = new StatementWatch(terminal, statement)) {
      String outcome;
      if (statement.execute(sql)) {
        outcome = rows(format.print(statement.getResultSet(), watch.output(), width()));
      } else {
        long written = statement.getLargeUpdateCount();
        outcome = written > 0 ? rows(written) + " written" : "Done";
      }
      return String.format(Locale.ROOT, "%s in %.3f s", outcome, watch.seconds());
    }
  }

  private static String rows(long count) {
    return count == 1 ? "1 row" : String.format(Locale.ROOT, "%,d rows", count);
  }

  private int width() {
    int columns = terminal.getSize().getColumns();
    return columns > 0 ? columns : OutputFormat.ANY_WIDTH;
  }

  private void print(String text, AttributedStyle style) {
    for (String line : text.split("\\R", -1)) {
      for (String part : TerminalText.wrap(TerminalText.visible(line), Math.max(2, width()))) {
        new AttributedString(part, style).println(terminal);
      }
    }
    terminal.flush();
  }
}
