package dev.sluice.formats.textual;

import dev.sluice.api.internal.Names;
import dev.sluice.api.type.Field;

/** Quotes the content of a file in a message. */
public final class Excerpt {
  private static final int MAX_LENGTH = 100;

  private Excerpt() {}

  /** The start of a text, on one line and in quotes. */
  public static String of(String text) {
    boolean isLong = text.codePointCount(0, text.length()) > MAX_LENGTH;
    String start =
        isLong ? text.substring(0, text.offsetByCodePoints(0, MAX_LENGTH)) + "..." : text;
    return "'" + start.replaceAll("\\p{Cntrl}+", " ") + "'";
  }

  /** Says that a value is not of its column's type. */
  public static String misfit(String text, Field column) {
    return "%s does not fit %s %s"
        .formatted(of(text), Names.quote(column.name()), column.type().sql());
  }
}
