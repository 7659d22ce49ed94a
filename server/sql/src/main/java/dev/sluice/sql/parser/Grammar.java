package dev.sluice.sql.parser;

import dev.sluice.api.error.Condition;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.antlr.v4.runtime.ANTLRErrorListener;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.BaseErrorListener;
import org.antlr.v4.runtime.BufferedTokenStream;
import org.antlr.v4.runtime.CharStreams;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.DefaultErrorStrategy;
import org.antlr.v4.runtime.Parser;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Recognizer;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.WritableToken;
import org.antlr.v4.runtime.atn.PredictionMode;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.apache.spark.sql.catalyst.parser.SqlBaseLexer;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser;
import org.jspecify.annotations.Nullable;

/** Runs Spark's lexer and parser with Spark's default settings. */
final class Grammar {
  private static final Pattern SCRIPT =
      Pattern.compile("(?is)\\s*(\\w+\\s*:\\s*)?BEGIN\\b.*\\bEND\\b.*");

  private static final ANTLRErrorListener RAISE =
      new BaseErrorListener() {
        @Override
        public void syntaxError(
            Recognizer<?, ?> recognizer,
            @Nullable Object offending,
            int line,
            int offset,
            String message,
            @Nullable RecognitionException cause) {
          // The lexer makes a token of any character, so only the parser reports.
          List<Token> tokens =
              ((BufferedTokenStream) ((Parser) recognizer).getTokenStream()).getTokens();
          throw new SyntaxErrors(tokens, (Token) Objects.requireNonNull(offending)).error();
        }
      };

  private Grammar() {}

  /** Both words may be names as well, and a token keeps its text, so only the type is affected. */
  private static void readTimestampAsLocal(List<Token> tokens) {
    List<Token> words =
        tokens.stream().filter(token -> token.getChannel() == Token.DEFAULT_CHANNEL).toList();
    for (int index = 0; index + 1 < words.size(); index++) {
      int next = words.get(index + 1).getType();
      if (words.get(index).getType() == SqlBaseLexer.TIMESTAMP
          && next != SqlBaseLexer.WITH
          && next != SqlBaseLexer.WITHOUT) {
        ((WritableToken) words.get(index)).setType(SqlBaseLexer.TIMESTAMP_NTZ);
      }
    }
  }

  static <T> T parse(String text, Function<SqlBaseParser, T> rule) {
    return parse(text, Dialect.DEFAULT, rule);
  }

  static <T> T parse(String text, Dialect dialect, Function<SqlBaseParser, T> rule) {
    SqlBaseLexer lexer = new SqlBaseLexer(new UpperCaseStream(CharStreams.fromString(text)));
    lexer.removeErrorListeners();

    CommonTokenStream tokens = new CommonTokenStream(lexer);
    tokens.fill();
    if (lexer.has_unclosed_bracketed_comment) {
      throw Condition.UNCLOSED_BRACKETED_COMMENT.error(
          "A comment that starts with /* is never closed.");
    }
    if (tokens.LA(1) == Token.EOF) {
      throw Condition.PARSE_EMPTY_STATEMENT.error("There is no SQL to run.");
    }
    if (dialect.timestampType() == Dialect.TimestampType.TIMESTAMP_NTZ) {
      readTimestampAsLocal(tokens.getTokens());
    }
    SqlBaseParser parser = new SqlBaseParser(tokens);
    parser.parameter_substitution_enabled = false;
    parser.double_quoted_identifiers = dialect.doubleQuotedNames();
    parser.removeErrorListeners();
    try {
      // The quick strategy suffices for nearly all valid text; the full one decides the rest.
      parser.setErrorHandler(new BailErrorStrategy());
      parser.getInterpreter().setPredictionMode(PredictionMode.SLL);
      return rule.apply(parser);
    } catch (ParseCancellationException e) {
      if (SCRIPT.matcher(text).matches()) {
        throw Condition.UNSUPPORTED_FEATURE.error(
            "SQL scripting (BEGIN ... END) is not supported.");
      }
      parser.reset();
      parser.addErrorListener(RAISE);
      parser.setErrorHandler(new DefaultErrorStrategy());
      parser.getInterpreter().setPredictionMode(PredictionMode.LL);
      return rule.apply(parser);
    }
  }
}
