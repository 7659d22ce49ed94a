package dev.sluice.server.cli;

import dev.sluice.jdbc.text.Keywords;
import dev.sluice.jdbc.text.SqlScanner;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The words of text that is being typed, and so need not be valid SQL. */
final class SqlTokens {
  private static final String STANDARD_KEYWORDS =
      "ADD,ALL,ALTER,AND,AS,ASC,BETWEEN,BIGINT,BINARY,BOOLEAN,BY,CASE,CAST,COLUMN,CREATE,CROSS,"
          + "CUBE,DATE,DECIMAL,DEFAULT,DESC,DESCRIBE,DISTINCT,DOUBLE,DROP,ELSE,END,EXCEPT,EXISTS,"
          + "EXTERNAL,FALSE,FILTER,FLOAT,FROM,FULL,GROUP,HAVING,IN,INNER,INSERT,INT,INTERSECT,"
          + "INTERVAL,INTO,IS,JOIN,LATERAL,LEFT,LIKE,NOT,NULL,NULLS,ON,OPTIONS,OR,ORDER,OUTER,OVER,"
          + "PARTITION,RECURSIVE,RIGHT,ROLLUP,SELECT,SET,TABLE,TABLESAMPLE,TEMPORARY,THEN,"
          + "TIMESTAMP,TO,TRUE,UNION,USING,VALUES,VIEW,WHEN,WHERE,WINDOW,WITH";

  static final Set<String> KEYWORDS =
      Set.copyOf(List.of((STANDARD_KEYWORDS + "," + Keywords.BEYOND_STANDARD).split(",")));

  /** A name with all its parts, a string, or a sign. */
  record Token(String text, int start) {
    int end() {
      return start + text.length();
    }

    String upper() {
      return text.toUpperCase(Locale.ROOT);
    }

    boolean isName() {
      return startsName(text.charAt(0));
    }
  }

  private SqlTokens() {}

  /** White space and comments are left out. */
  static List<Token> of(String sql) {
    List<Token> tokens = new ArrayList<>();
    for (int at = 0, end; at < sql.length(); at = end) {
      end = SqlScanner.tokenEnd(sql, at);
      if (startsName(sql.charAt(at))) {
        while (end < sql.length() && (sql.charAt(end) == '.' || startsName(sql.charAt(end)))) {
          end = SqlScanner.tokenEnd(sql, end);
        }
      }
      if (!SqlScanner.isBlank(sql, at)) {
        tokens.add(new Token(sql.substring(at, end), at));
      }
    }
    return tokens;
  }

  /** What stands before the last part of a name, with its dot. */
  static String qualifierOf(String name) {
    int length = 0;
    for (int at = 0; at < name.length(); at = SqlScanner.tokenEnd(name, at)) {
      if (name.charAt(at) == '.') {
        length = at + 1;
      }
    }
    return name.substring(0, length);
  }

  static String lastPartOf(String name) {
    String part = name.substring(qualifierOf(name).length());
    return part.replaceAll("^`|`$", "").replace("``", "`");
  }

  private static boolean startsName(char character) {
    return Character.isLetterOrDigit(character) || character == '_' || character == '`';
  }
}
