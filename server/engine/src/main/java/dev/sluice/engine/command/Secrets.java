package dev.sluice.engine.command;

import dev.sluice.api.option.Options;
import dev.sluice.api.source.ExternalSource;
import dev.sluice.engine.session.StatementContext;
import dev.sluice.metastore.Table;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Hides passwords and keys in what is shown. */
final class Secrets {
  private static final Pattern SECRET = Pattern.compile("(?i)secret|password|token|access[._]?key");
  private static final String HIDDEN = "*********(redacted)";

  private Secrets() {}

  static boolean isSecret(String key) {
    return SECRET.matcher(key).find();
  }

  static String mask(String key, String value) {
    return isSecret(key) ? HIDDEN : value;
  }

  /** The values by key, with those of secret keys hidden. */
  static SortedMap<String, String> mask(Map<String, String> values) {
    SortedMap<String, String> masked = new TreeMap<>(values);
    masked.replaceAll(Secrets::mask);
    return masked;
  }

  /** The options that a table's user stated. */
  static SortedMap<String, String> options(Table table, StatementContext context) {
    Options stated = table.source().stated();
    boolean hasFiles = table.source().location().isPresent();
    return mask(
        (hasFiles
                ? stated
                : ((ExternalSource) context.source(table.source().format())).masked(stated))
            .asMap());
  }
}
