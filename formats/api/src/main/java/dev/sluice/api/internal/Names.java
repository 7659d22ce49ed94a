package dev.sluice.api.internal;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Identifiers as Spark SQL writes and compares them. */
public final class Names {
  private static final Pattern PLAIN = Pattern.compile("[A-Za-z_][A-Za-z0-9_]*");

  private Names() {}

  public static String quote(String name) {
    return "`" + name.replace("`", "``") + "`";
  }

  /** A name of several parts, each of them quoted. */
  public static String quote(List<String> parts) {
    return parts.stream().map(Names::quote).collect(Collectors.joining("."));
  }

  /** Several names for a message, with commas between them. */
  public static String quoteEach(List<String> names) {
    return names.stream().map(Names::quote).collect(Collectors.joining(", "));
  }

  public static String quoteIfNeeded(String name) {
    return PLAIN.matcher(name).matches() ? name : quote(name);
  }

  /** The form under which names that differ only in case are equal. */
  public static String fold(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  /** Up to {@code limit} of the candidates, those that look most like {@code name} first. */
  public static List<String> nearest(String name, Collection<String> candidates, int limit) {
    String wanted = fold(name);
    return candidates.stream()
        .distinct()
        .sorted(Comparator.comparingInt(candidate -> editDistance(wanted, fold(candidate))))
        .limit(limit)
        .toList();
  }

  /** The number of characters to insert, delete or replace to turn one text into the other. */
  public static int editDistance(String source, String target) {
    int[] from = source.codePoints().toArray();
    int[] to = target.codePoints().toArray();
    int[] distances = IntStream.rangeClosed(0, to.length).toArray();
    for (int i = 1; i <= from.length; i++) {
      int diagonal = distances[0];
      distances[0] = i;
      for (int j = 1; j <= to.length; j++) {
        int replace = diagonal + (from[i - 1] == to[j - 1] ? 0 : 1);
        diagonal = distances[j];
        distances[j] = Math.min(replace, Math.min(distances[j], distances[j - 1]) + 1);
      }
    }
    return distances[to.length];
  }
}
