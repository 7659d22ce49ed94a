package dev.sluice.sql.parser;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.Position;
import dev.sluice.api.error.SluiceException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.antlr.v4.runtime.Token;
import org.apache.spark.sql.catalyst.parser.SqlBaseLexer;

/** Words a syntax error, with advice for common slips and for the habits of other dialects. */
final class SyntaxErrors {
  private static final Set<String> UNCLOSED = Set.of("'", "\"", "`");
  private static final Pattern LOOKALIKE = Pattern.compile("[“”„‘’´]");

  /** The tokens that the parser sees, up to and with the one that it cannot place. */
  private final List<Token> tokens;

  SyntaxErrors(List<Token> all, Token offending) {
    this.tokens =
        all.subList(0, offending.getTokenIndex() + 1).stream()
            .filter(token -> token.getChannel() == Token.DEFAULT_CHANNEL)
            .toList();
  }

  SluiceException error() {
    Token last = tokens.get(tokens.size() - 1);
    return Condition.PARSE_SYNTAX_ERROR
        .error(
            "Syntax error %s.%s",
            last.getType() == Token.EOF
                ? "at the end of the statement"
                : "at or near '" + last.getText() + "'",
            advice(last).map(advice -> " " + advice).orElse(""))
        .at(new Position(last.getLine(), last.getCharPositionInLine() + 1));
  }

  private Optional<String> advice(Token last) {
    if (UNCLOSED.contains(last.getText())) {
      return Optional.of("This quote is never closed.");
    }
    if (LOOKALIKE.matcher(last.getText()).matches()) {
      return Optional.of("SQL takes straight quotes: ' for text, and ` for names.");
    }
    if (follows(SqlBaseLexer.SEMICOLON)) {
      return Optional.of("Run one statement at a time.");
    }
    if (last.getType() == SqlBaseLexer.QUESTION) {
      return Optional.of(
          "A parameter stands for a value in an expression. For a name, write IDENTIFIER(?).");
    }
    if (last.getText().matches("(?s)['\"].*")
        && (follows(SqlBaseLexer.FROM) || follows(SqlBaseLexer.JOIN))) {
      return Optional.of("Names take back-quotes, and a file is read as auto.`path`.");
    }
    if (last.getType() == SqlBaseLexer.LEFT_BRACKET) {
      return Optional.of("Names take back-quotes, and an array is written array(1, 2).");
    }
    if (follows(SqlBaseLexer.FETCH) || has("SELECT", "TOP")) {
      return Optional.of("To take the first rows, end the query with LIMIT.");
    }
    if (has(",", "FROM")) {
      return Optional.of("Remove the comma before FROM.");
    }
    return last.getType() == Token.EOF
            && count(SqlBaseLexer.LEFT_PAREN) > count(SqlBaseLexer.RIGHT_PAREN)
        ? Optional.of("A bracket is never closed.")
        : Optional.empty();
  }

  private boolean follows(int type) {
    return tokens.size() > 1 && tokens.get(tokens.size() - 2).getType() == type;
  }

  private boolean has(String first, String second) {
    return IntStream.range(1, tokens.size())
        .anyMatch(
            index ->
                tokens.get(index - 1).getText().equalsIgnoreCase(first)
                    && tokens.get(index).getText().equalsIgnoreCase(second));
  }

  private long count(int type) {
    return tokens.stream().filter(token -> token.getType() == type).count();
  }
}
