package dev.sluice.engine.session;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.internal.Names;
import dev.sluice.api.option.Option;
import dev.sluice.api.option.Options;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The settings of one session. As in Spark, any key can be set; a declared one is checked. */
public final class SessionSettings {
  private static final Pattern REFERENCE =
      Pattern.compile("\\$\\{((?:hivevar:|hiveconf:|sparkconf:|spark:)?([\\w.-]{1,200}))}");

  private final Map<String, Option<?>> declared = new HashMap<>();
  private final Options initial;
  private volatile Options stated;

  /**
   * @param initial what the session starts with, and what {@code RESET} goes back to
   */
  public SessionSettings(List<Option<?>> declarations, Options initial) {
    declarations.forEach(
        setting -> setting.names().forEach(name -> declared.put(Names.fold(name), setting)));
    this.initial = initial;
    this.stated = initial;
  }

  /** The values that have been set. Later changes do not show in them. */
  public Options snapshot() {
    return stated;
  }

  /** The value that was set, or else the default. */
  public Optional<String> get(String key) {
    return stated.text(key).or(() -> declaration(key).flatMap(Option::defaultText));
  }

  /**
   * SQL with each {@code ${key}} replaced by the value that was set. Spark drops a reference to any
   * other key, and so changes the user's text; here it stays.
   *
   * @param limit a length past which there is no point in going on
   */
  public String substitute(String sql, int limit) {
    Options values = stated;
    Matcher reference = REFERENCE.matcher(sql);
    StringBuilder text = new StringBuilder();
    while (text.length() <= limit && reference.find()) {
      String value =
          values
              .text(reference.group(1))
              .or(() -> values.text(reference.group(2)))
              .orElse(reference.group());
      reference.appendReplacement(text, Matcher.quoteReplacement(value));
    }
    return reference.appendTail(text).toString();
  }

  public synchronized void set(String key, String value) {
    checkChangeable(key);
    declaration(key).ifPresent(setting -> checkValue(setting, value));
    stated = stated.with(canonicalName(key), value);
  }

  public synchronized void reset(String key) {
    checkChangeable(key);
    stated = stated.without(canonicalName(key)).overriddenBy(initial);
  }

  public synchronized void resetAll() {
    stated = initial;
  }

  /** Every declared setting, by name. */
  public List<Option<?>> declarations() {
    return declared.values().stream()
        .distinct()
        .sorted(Comparator.comparing(Option::name))
        .toList();
  }

  public Optional<Option<?>> declaration(String key) {
    return Optional.ofNullable(declared.get(Names.fold(key)));
  }

  private String canonicalName(String key) {
    return declaration(key).map(Option::name).orElse(key);
  }

  private void checkChangeable(String key) {
    if (initial.text(key).isPresent()) {
      throw Condition.CANNOT_MODIFY_STATIC_CONFIG.error(
          "The setting `%s` is fixed when the server starts.", key);
    }
  }

  private static void checkValue(Option<?> setting, String value) {
    try {
      setting.parse(value);
    } catch (SluiceException e) {
      throw Condition.INVALID_CONF_VALUE
          .error(
              "The setting `%s` must be %s, and '%s' is not.",
              setting.name(), setting.accepts(), value)
          .causedBy(e);
    }
  }
}
