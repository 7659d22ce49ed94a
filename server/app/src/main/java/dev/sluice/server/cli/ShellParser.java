package dev.sluice.server.cli;

import dev.sluice.jdbc.text.Script;
import dev.sluice.server.cli.SqlTokens.Token;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jline.reader.CompletingParsedLine;
import org.jline.reader.EOFError;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;

/** Tells JLine when the input is whole, and which name the cursor is in. */
final class ShellParser implements Parser {
  /** The hands of those who come from other shells may add a sign in front. */
  private static final Pattern COMMAND =
      Pattern.compile("(?i)\\s*[\\\\.!]?(help|quit|exit|(?<=\\\\)q|format(?: +\\w+)?)\\s*;?\\s*");

  /** The words of one of the shell's own commands, or none if the input is SQL. */
  static List<String> commandIn(String input) {
    Matcher command = COMMAND.matcher(input);
    return command.matches()
        ? List.of(command.group(1).toLowerCase(Locale.ROOT).split(" +"))
        : List.of();
  }

  @Override
  public ParsedLine parse(String line, int cursor, ParseContext context) {
    if (context == ParseContext.ACCEPT_LINE && !isWhole(line)) {
      throw new EOFError(-1, -1, "The statement has no semicolon yet.");
    }
    List<Token> before = SqlTokens.of(line.substring(0, cursor));
    Token last = before.isEmpty() ? null : before.get(before.size() - 1);
    return new NameAtCursor(
        line, cursor, last != null && last.isName() && last.end() == cursor ? last.text() : "");
  }

  @Override
  public boolean isEscapeChar(char character) {
    return false;
  }

  private static boolean isWhole(String input) {
    if (!commandIn(input).isEmpty()) {
      return true;
    }
    // It is whole if whatever came next would start a statement of its own.
    List<Script.Part> parts = Script.split(input + "\n.");
    return !parts.isEmpty() && parts.get(parts.size() - 1).sql().equals(".");
  }

  private record NameAtCursor(String line, int cursor, String word)
      implements CompletingParsedLine {
    @Override
    public int wordCursor() {
      return word.length();
    }

    @Override
    public int wordIndex() {
      return 0;
    }

    @Override
    public List<String> words() {
      return List.of(word);
    }

    @Override
    public CharSequence escape(CharSequence candidate, boolean complete) {
      return candidate;
    }

    @Override
    public int rawWordCursor() {
      return word.length();
    }

    @Override
    public int rawWordLength() {
      return word.length();
    }
  }
}
