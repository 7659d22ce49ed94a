package dev.sluice.server.cli;

import dev.sluice.jdbc.text.SqlScanner;
import java.util.Locale;
import org.jline.reader.Highlighter;
import org.jline.reader.LineReader;
import org.jline.utils.AttributedString;
import org.jline.utils.AttributedStringBuilder;
import org.jline.utils.AttributedStyle;

/** Colours what is typed, which shows at once where a quote was left open. */
final class SqlHighlighter implements Highlighter {
  @Override
  public AttributedString highlight(LineReader reader, String sql) {
    AttributedStringBuilder text = new AttributedStringBuilder();
    for (int at = 0, end; at < sql.length(); at = end) {
      end = SqlScanner.tokenEnd(sql, at);
      String token = sql.substring(at, end);
      text.styled(styleOf(token), token);
    }
    return text.toAttributedString();
  }

  private static AttributedStyle styleOf(String token) {
    if (token.startsWith("'") || token.startsWith("\"")) {
      return Styles.STRING;
    }
    if (token.startsWith("--") || token.startsWith("/*")) {
      return Styles.NOTE;
    }
    return SqlTokens.KEYWORDS.contains(token.toUpperCase(Locale.ROOT))
        ? Styles.KEYWORD
        : AttributedStyle.DEFAULT;
  }
}
