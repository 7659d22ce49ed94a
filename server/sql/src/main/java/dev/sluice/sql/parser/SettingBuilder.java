package dev.sluice.sql.parser;

import dev.sluice.api.error.Condition;
import dev.sluice.api.type.IntervalUnit;
import dev.sluice.sql.command.Command;
import dev.sluice.sql.command.Report;
import dev.sluice.sql.command.SessionCommand;
import dev.sluice.sql.plan.Literal;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.FailSetRoleContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.SetPathContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.SetResetStatementContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.SetTimeZoneContext;
import org.apache.spark.sql.catalyst.parser.SqlBaseParser.SetVariableContext;

/** Adapts {@code SET} and {@code RESET}. The grammar leaves what follows them as raw text. */
final class SettingBuilder {
  private static final String KEY = "([\\w.:-]+|`(?:[^`]|``)++`)";
  private static final Pattern KEY_ALONE = Pattern.compile(KEY);
  private static final Pattern ASSIGNMENT =
      Pattern.compile("(?s)" + KEY + "\\s*=\\s*(`(?:[^`]|``)*+`|[^;]*)");
  private static final long MAX_OFFSET_SECONDS = ZoneOffset.MAX.getTotalSeconds();

  private SettingBuilder() {}

  static Command statement(SetResetStatementContext node) {
    if (node instanceof SetTimeZoneContext zone) {
      return timeZone(zone);
    }
    if (node instanceof SetVariableContext variables) {
      return VariableBuilder.set(variables);
    }
    if (node instanceof FailSetRoleContext || node instanceof SetPathContext) {
      throw Tokens.unsupported("SET " + node.getChild(1).getText().toUpperCase(Locale.ROOT), node);
    }
    String rest =
        Tokens.source(node)
            .substring(node.getStart().getText().length())
            .replaceFirst("[;\\s]+\\z", "")
            .strip();
    if (node.getStart().getType() == SqlBaseParser.RESET) {
      if (!rest.isEmpty() && !KEY_ALONE.matcher(rest).matches()) {
        throw Condition.INVALID_RESET_COMMAND_FORMAT.error(
            "Write RESET, or RESET and one key. Back-quote a key with unusual characters.");
      }
      return new SessionCommand.Reset(key(rest));
    }
    if (rest.equals("-v")) {
      return new Report.DescribeSettings();
    }
    if (rest.isEmpty() || KEY_ALONE.matcher(rest).matches()) {
      return new Report.ShowSettings(key(rest));
    }
    Matcher assignment = ASSIGNMENT.matcher(rest);
    if (!assignment.matches()) {
      throw Condition.INVALID_SET_SYNTAX.error(
          "Write SET, SET key or SET key = value. Back-quote a key with unusual characters, and a"
              + " value with a semicolon.");
    }
    return new SessionCommand.Assign(unquote(assignment.group(1)), unquote(assignment.group(2)));
  }

  private static Optional<String> key(String text) {
    return text.isEmpty() ? Optional.empty() : Optional.of(unquote(text));
  }

  private static String unquote(String text) {
    return text.length() > 1 && text.startsWith("`") && text.endsWith("`")
        ? text.substring(1, text.length() - 1).replace("``", "`")
        : text;
  }

  private static Command timeZone(SetTimeZoneContext node) {
    if (node.timezone() != null) {
      return new SessionCommand.SetTimeZone(Clauses.string(node.timezone().stringLit()));
    }
    if (node.interval() == null) {
      throw Condition.INVALID_SET_SYNTAX.error(
          "SET TIME ZONE takes a quoted zone, an interval or LOCAL.");
    }
    long second = IntervalUnit.SECOND.size();
    if (!(IntervalBuilder.interval(node.interval()).ansi().map(Literal::value).orElse(null)
            instanceof Long micros)
        || micros % second != 0
        || Math.abs(micros / second) > MAX_OFFSET_SECONDS) {
      throw Condition.INVALID_INTERVAL_FORMAT.error(
          "A time zone's offset is whole seconds, between -18 and +18 hours.");
    }
    return new SessionCommand.SetTimeZone(
        Optional.of(ZoneOffset.ofTotalSeconds((int) (micros / second)).getId()));
  }
}
