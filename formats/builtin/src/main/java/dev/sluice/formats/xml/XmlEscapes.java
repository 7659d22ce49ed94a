package dev.sluice.formats.xml;

import dev.sluice.api.error.Condition;
import dev.sluice.formats.textual.Excerpt;

/** Escapes what XML would take for markup, or would normalize, and refuses what it cannot hold. */
final class XmlEscapes {
  private static final char FIRST_NON_CHARACTER = 0xFFFE;

  private XmlEscapes() {}

  static String text(String value) {
    return escape(value, "&<\r").replace("]]>", "]]&gt;");
  }

  static String attribute(String value) {
    return escape(value, "&<\"\t\n\r");
  }

  private static String escape(String value, String special) {
    StringBuilder out = new StringBuilder(value.length());
    for (int index = 0; index < value.length(); index++) {
      char letter = value.charAt(index);
      if ((letter < ' ' && "\t\n\r".indexOf(letter) < 0) || letter >= FIRST_NON_CHARACTER) {
        throw Condition.MALFORMED_CHARACTER_CODING.error(
            "XML cannot hold the character U+%04X of %s.", (int) letter, Excerpt.of(value));
      }
      if (letter > '<' || special.indexOf(letter) < 0) {
        out.append(letter);
      } else {
        out.append(
            switch (letter) {
              case '&' -> "&amp;";
              case '<' -> "&lt;";
              case '"' -> "&quot;";
              default -> "&#x" + Integer.toHexString(letter) + ";";
            });
      }
    }
    return out.toString();
  }
}
