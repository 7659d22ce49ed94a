package dev.sluice.server.cli;

import dev.sluice.api.internal.Names;
import dev.sluice.server.cli.SqlTokens.Token;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.sql.DatabaseMetaData;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;
import org.jline.reader.impl.CompletionMatcherImpl;

/**
 * Completes names by their place in the statement. It asks the server each time, so none is stale.
 */
final class NameCompleter implements Completer {
  private static final Set<String> BEFORE_TABLE =
      Set.of("FROM", "JOIN", "INTO", "OVERWRITE", "TABLE", "VIEW", "DESCRIBE", "PARTITIONS");
  private static final Set<String> BEFORE_DATABASE = Set.of("USE", "DATABASE", "SCHEMA");
  private static final Set<String> AFTER_TABLES =
      Set.of("SELECT", "WHERE", "ON", "USING", "GROUP", "ORDER", "HAVING", "LIMIT", "(");

  private final ShellConnection connection;

  /** A table that the statement names, and what qualifies its columns. */
  private record Source(String name, String alias) {}

  /** Keeps the candidates that JLine would drop, because they add a back-quote to what is typed. */
  static final class Matcher extends CompletionMatcherImpl {
    @Override
    public void compile(
        Map<LineReader.Option, Boolean> options,
        boolean prefix,
        CompletingParsedLine line,
        boolean caseInsensitive,
        int errors,
        String originalGroupName) {
      super.compile(options, prefix, line, caseInsensitive, errors, originalGroupName);
      matchers = List.of(matchers.get(0), candidates -> candidates);
    }
  }

  NameCompleter(ShellConnection connection) {
    this.connection = connection;
  }

  @Override
  public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
    try {
      candidates.addAll(new Request(line).answer());
    } catch (SQLException | IOException | InvalidPathException e) {
      // The statement itself will tell what is wrong.
      reader.callWidget(LineReader.BEEP);
    }
  }

  /** The tokens of the statement in which this place lies. */
  private static List<Token> statementAt(String input, int place) {
    List<Token> statement = new ArrayList<>();
    for (Token token : SqlTokens.of(input)) {
      if (!token.text().equals(";")) {
        statement.add(token);
      } else if (token.start() < place) {
        statement.clear();
      } else {
        break;
      }
    }
    return statement;
  }

  /** Whether a table's name may follow these tokens. */
  private static boolean wantsTable(List<Token> before) {
    String last = before.isEmpty() ? "" : before.get(before.size() - 1).upper();
    if (!last.equals(",")) {
      return BEFORE_TABLE.contains(last)
          || (before.size() == 1 && last.equals("DESC"))
          || (before.size() <= 4 && Set.of("EXISTS", "EXTENDED").contains(last));
    }
    return before.stream()
        .map(Token::upper)
        .filter(word -> word.equals("FROM") || AFTER_TABLES.contains(word))
        .reduce("", (earlier, later) -> later)
        .equals("FROM");
  }

  private static List<Source> sourcesOf(List<Token> statement) {
    List<Source> sources = new ArrayList<>();
    for (int index = 0; index < statement.size(); index++) {
      Token name = statement.get(index);
      if (name.isName() && wantsTable(statement.subList(0, index))) {
        Token alias =
            statement.stream()
                .skip(index + 1L)
                .filter(token -> !token.upper().equals("AS"))
                .findFirst()
                .filter(token -> token.isName() && !SqlTokens.KEYWORDS.contains(token.upper()))
                .orElse(name);
        sources.add(new Source(name.text(), SqlTokens.lastPartOf(alias.text())));
      }
    }
    return sources;
  }

  private static List<String> names(ResultSet listing, String label) throws SQLException {
    try (listing) {
      List<String> names = new ArrayList<>();
      while (listing.next()) {
        names.add(listing.getString(label));
      }
      return names;
    }
  }

  /** One press of Tab. */
  private final class Request {
    private final List<Token> statement;
    private final List<Token> before;
    private final String word;
    private final String qualifier;
    private final String typed;
    private final Map<String, Candidate> found = new LinkedHashMap<>();

    Request(ParsedLine line) {
      word = line.word();
      int start = line.cursor() - word.length();
      statement = statementAt(line.line(), start);
      before = statement.stream().filter(token -> token.start() < start).toList();
      qualifier = SqlTokens.qualifierOf(word);
      typed = SqlTokens.lastPartOf(word);
    }

    Collection<Candidate> answer() throws SQLException, IOException {
      DatabaseMetaData catalog = connection.get().getMetaData();
      if (wantsDatabase()) {
        names(catalog.getSchemas(), "TABLE_SCHEM").forEach(name -> offerName(name, ""));
      } else if (wantsTable(before)) {
        offerTables(catalog);
      } else if (!followsAnOperand()) {
        offerColumns();
      }
      // Hundreds of these would bury the few names that the statement is about.
      if (found.isEmpty() && qualifier.isEmpty() && !typed.isEmpty()) {
        offerKeywords();
      }
      if (found.isEmpty() && qualifier.isEmpty() && !typed.isEmpty()) {
        names(catalog.getFunctions(null, null, "%"), "FUNCTION_NAME")
            .forEach(name -> offer(name, name + "(", false));
      }
      return found.values();
    }

    private boolean followsAnOperand() {
      if (before.isEmpty() || !qualifier.isEmpty()) {
        return false;
      }
      Token last = before.get(before.size() - 1);
      return last.isName()
          ? !SqlTokens.KEYWORDS.contains(last.upper())
          : "')\"".indexOf(last.text().charAt(0)) >= 0;
    }

    private boolean wantsDatabase() {
      String words = before.stream().map(Token::upper).collect(Collectors.joining(" "));
      return words.matches("SHOW (TABLES|VIEWS) (IN|FROM)")
          || BEFORE_DATABASE.contains(words.substring(words.lastIndexOf(' ') + 1));
    }

    private void offerTables(DatabaseMetaData catalog) throws SQLException, IOException {
      List<String> databases = names(catalog.getSchemas(), "TABLE_SCHEM");
      String database = qualifier.isEmpty() ? connection.database() : qualifyingName();
      if (databases.stream().noneMatch(database::equalsIgnoreCase)) {
        if (connection.isInProcess() && word.startsWith("`", qualifier.length())) {
          offerPaths();
        }
        return;
      }
      String pattern = database.replaceAll("[\\\\_%]", "\\\\$0");
      List<String> tables = names(catalog.getTables(null, pattern, "%", null), "TABLE_NAME");
      if (qualifier.isEmpty()) {
        tables.addAll(names(catalog.getTables(null, "", "%", null), "TABLE_NAME"));
        databases.forEach(name -> offerName(name, "."));
      }
      tables.forEach(name -> offerName(name, ""));
    }

    private void offerPaths() throws IOException {
      String folder = typed.substring(0, typed.lastIndexOf('/') + 1);
      try (Stream<Path> entries = Files.list(Path.of(folder))) {
        entries.forEach(
            entry -> {
              String path = folder + entry.getFileName();
              boolean isFolder = Files.isDirectory(entry);
              String quoted = Names.quote(path);
              offer(
                  path,
                  isFolder ? quoted.substring(0, quoted.length() - 1) + "/" : quoted,
                  !isFolder);
            });
      }
    }

    private void offerColumns() {
      for (Source source : sourcesOf(statement)) {
        if (qualifier.isEmpty() || source.alias().equalsIgnoreCase(qualifyingName())) {
          columnsOf(source.name()).forEach(name -> offerName(name, ""));
        }
      }
    }

    /** Describing a query works for paths and views too, and runs nothing. */
    private List<String> columnsOf(String table) {
      try (PreparedStatement query = connection.get().prepareStatement("SELECT * FROM " + table)) {
        ResultSetMetaData columns = query.getMetaData();
        List<String> names = new ArrayList<>();
        for (int column = 1; column <= columns.getColumnCount(); column++) {
          names.add(columns.getColumnLabel(column));
        }
        return names;
      } catch (SQLException e) {
        // It is misspelled, or the name of a common table expression.
        return List.of();
      }
    }

    private void offerKeywords() {
      boolean isLowerCase = typed.equals(Names.fold(typed));
      for (String keyword : SqlTokens.KEYWORDS) {
        offer(keyword, isLowerCase ? Names.fold(keyword) : keyword, true);
      }
    }

    private String qualifyingName() {
      return SqlTokens.lastPartOf(qualifier.substring(0, qualifier.length() - 1));
    }

    private void offerName(String name, String suffix) {
      boolean isQuoted = word.startsWith("`", qualifier.length());
      offer(
          name,
          (isQuoted ? Names.quote(name) : Names.quoteIfNeeded(name)) + suffix,
          suffix.isEmpty());
    }

    private void offer(String name, String text, boolean isWhole) {
      // A name with a control character in it would give orders to the terminal.
      if (Names.fold(name).startsWith(Names.fold(typed))
          && TerminalText.visible(name).equals(name)) {
        found.put(text, new Candidate(qualifier + text, text, null, null, null, null, isWhole));
      }
    }
  }
}
