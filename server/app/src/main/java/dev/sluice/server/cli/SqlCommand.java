package dev.sluice.server.cli;

import dev.sluice.api.error.Condition;
import dev.sluice.jdbc.SluiceDriver;
import dev.sluice.jdbc.protocol.SqlErrors;
import dev.sluice.jdbc.remote.ConnectionProperty;
import dev.sluice.jdbc.remote.Target;
import dev.sluice.jdbc.text.Script;
import java.io.Console;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLInvalidAuthorizationSpecException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Runs statements through the JDBC driver, and stops at the first that fails. */
@Command(
    name = "sql",
    description =
        "Runs SQL on a server, or in this process. Without -e or -f it opens a shell on a terminal, and otherwise reads standard input.",
    sortOptions = false)
final class SqlCommand implements Callable<Integer> {
  static final String DEFAULT_WAREHOUSE = "sluice-warehouse";

  private static final String PASSWORD = "SLUICE_PASSWORD";

  @Option(
      names = "--url",
      paramLabel = "URL",
      description = "A jdbc:sluice: URL. A password can also be given in " + PASSWORD + ".")
  Optional<String> url = Optional.empty();

  @Option(
      names = "--warehouse",
      paramLabel = "DIR",
      description = "The warehouse to open in this process. Default: ./" + DEFAULT_WAREHOUSE + ".")
  Optional<Path> warehouse = Optional.empty();

  @Option(
      names = "-e",
      paramLabel = "SQL",
      description = "Statements, with semicolons between them.")
  Optional<String> text = Optional.empty();

  @Option(names = "-f", paramLabel = "FILE", description = "A UTF-8 file of statements.")
  Optional<Path> file = Optional.empty();

  @Option(
      names = "--format",
      paramLabel = "table|csv|json",
      description = "How rows are printed. Default: table.")
  OutputFormat format = OutputFormat.TABLE;

  @Option(
      names = "--memory",
      paramLabel = "SIZE",
      converter = Converters.Size.class,
      description = "The memory of an engine in this process. Default: 2g.")
  Optional<Long> memoryBytes = Optional.empty();

  @SuppressWarnings("NullAway.Init") // Set by picocli.
  @Spec
  CommandSpec spec;

  private final Streams streams;
  private final Properties login = new Properties();

  SqlCommand(Streams streams) {
    this.streams = streams;
  }

  @Override
  public Integer call() throws SQLException, IOException {
    if ((url.isPresent() && warehouse.isPresent()) || (text.isPresent() && file.isPresent())) {
      throw new ParameterException(
          spec.commandLine(), "Give only one of --url and --warehouse, and only one of -e and -f.");
    }
    if (text.isEmpty() && file.isEmpty() && streams.terminal().isPresent()) {
      openShell();
      return 0;
    }
    List<Script.Part> statements = Script.split(text.orElseGet(this::readScript));
    try (Connection connection = connect()) {
      // After Ctrl-C the server would otherwise work on until it misses its client.
      closeAtExit(() -> connection);
      for (Script.Part statement : statements) {
        if (!run(statement, connection, statements.size() > 1 || file.isPresent())) {
          return 1;
        }
      }
    }
    return 0;
  }

  private void openShell() throws SQLException, IOException {
    String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
    try (ShellConnection connection = new ShellConnection(this::connect);
        Terminal terminal =
            TerminalBuilder.builder()
                .system(true)
                .dumb(true)
                .encoding(StandardCharsets.UTF_8)
                .build()) {
      closeAtExit(connection::get);
      new Shell(terminal, connection, format, Path.of(home, ".sluice_history")).run();
    }
  }

  private boolean run(Script.Part part, Connection connection, boolean namesPlace) {
    try (Statement statement = connection.createStatement()) {
      if (statement.execute(part.sql())) {
        format.print(statement.getResultSet(), streams.out(), OutputFormat.ANY_WIDTH);
      }
      // Flushes, so that rows come before their warnings.
      boolean isReaderGone = streams.out().checkError();
      for (SQLWarning warning = statement.getWarnings();
          warning != null;
          warning = warning.getNextWarning()) {
        streams.err().println("Warning: " + warning.getMessage());
      }
      return !isReaderGone;
    } catch (SQLException e) {
      streams.out().flush();
      streams.err().println(e.getMessage());
      if (namesPlace) {
        streams
            .err()
            .printf(
                "In the statement that starts on line %d%s.%n",
                part.line(), file.map(path -> " of " + path).orElse(""));
      }
      return false;
    }
  }

  /** A person at a terminal is asked for the login that the server wants, once. */
  private Connection connect() throws SQLException {
    try {
      return open();
    } catch (SQLInvalidAuthorizationSpecException e) {
      if (streams.terminal().isEmpty() || !login.isEmpty() || isInUrl("password")) {
        throw e;
      }
      Console console = streams.terminal().get();
      String user = isInUrl("user") ? "" : console.readLine("User: ");
      char[] password = user == null ? null : console.readPassword("Password: ");
      if (password == null) {
        throw e;
      }
      login.setProperty(ConnectionProperty.USER.key(), user);
      login.setProperty(ConnectionProperty.PASSWORD.key(), new String(password));
      return open();
    }
  }

  private boolean isInUrl(String property) {
    return url.filter(given -> given.matches("(?i).*[?&]" + property + "=.*")).isPresent();
  }

  private Connection open() throws SQLException {
    Properties properties = new Properties();
    memoryBytes.ifPresent(
        bytes ->
            properties.setProperty(
                ConnectionProperty.MEMORY.key(), Math.max(1, bytes >> 10) + "k"));
    Optional.ofNullable(System.getenv(PASSWORD))
        .ifPresent(password -> properties.setProperty(ConnectionProperty.PASSWORD.key(), password));
    properties.putAll(login);
    String address = url.orElse(Target.FILE_PREFIX + warehouse.orElse(Path.of(DEFAULT_WAREHOUSE)));
    Connection connection = new SluiceDriver().connect(address, properties);
    if (connection == null) {
      throw SqlErrors.cannotConnect(
          "The URL must start with " + Target.PREFIX + ", as in jdbc:sluice://127.0.0.1:8765.");
    }
    return connection;
  }

  private String readScript() {
    try {
      byte[] bytes =
          file.isPresent() ? Files.readAllBytes(file.get()) : streams.in().readAllBytes();
      String script = StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      return script.startsWith("\uFEFF") ? script.substring(1) : script;
    } catch (CharacterCodingException e) {
      throw Condition.INVALID_PARAMETER_VALUE.error("%s is not UTF-8 text.", source()).causedBy(e);
    } catch (NoSuchFileException e) {
      throw Condition.PATH_NOT_FOUND.error("There is no file %s.", source()).causedBy(e);
    } catch (IOException e) {
      throw Condition.FAILED_READ_FILE
          .error("Cannot read %s: %s", source(), e.getMessage())
          .causedBy(e);
    }
  }

  private String source() {
    return file.map(Path::toString).orElse("Standard input");
  }

  private void closeAtExit(Supplier<Connection> connection) {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> close(connection.get())));
  }

  private void close(Connection connection) {
    try {
      connection.close();
    } catch (SQLException e) {
      streams.err().println(e.getMessage());
    }
  }
}
