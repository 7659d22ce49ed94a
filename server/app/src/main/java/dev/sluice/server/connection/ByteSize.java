package dev.sluice.server.connection;

import dev.sluice.api.error.Condition;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sizes as a user writes them: {@code 512m}, {@code 2g}. */
public final class ByteSize {
  private static final Pattern SIZE = Pattern.compile("([1-9]\\d{0,8})(?:([kmg])b?)?");

  private ByteSize() {}

  public static long parse(String text) {
    Matcher size = SIZE.matcher(text.toLowerCase(Locale.ROOT));
    if (!size.matches()) {
      throw Condition.INVALID_PARAMETER_VALUE.error(
          "'%s' is not a size. Write a whole number and k, m or g, such as 512m or 2g.", text);
    }
    int powerOf1024 = size.group(2) == null ? 0 : "kmg".indexOf(size.group(2)) + 1;
    return Long.parseLong(size.group(1)) << (10 * powerOf1024);
  }
}
