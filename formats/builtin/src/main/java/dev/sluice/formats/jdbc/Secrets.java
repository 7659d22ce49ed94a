package dev.sluice.formats.jdbc;

import dev.sluice.api.option.Options;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Keeps passwords out of what is shown or logged. */
final class Secrets {
  private static final String MASK = "*********(redacted)";
  private static final String SECRET_NAME =
      "[\\w.]*(?:password|passwd|pwd|secret|token|credential|access[._]?key|encryptionKey)[\\w.]*";
  private static final Pattern SECRET_OPTION =
      Pattern.compile(SECRET_NAME, Pattern.CASE_INSENSITIVE);

  /** The ways in which drivers take a secret in a URL. Group 1 is the secret. */
  private static final List<Pattern> IN_URL =
      List.of(
          Pattern.compile("[?&]" + SECRET_NAME + "=([^&]*)", Pattern.CASE_INSENSITIVE),
          Pattern.compile(
              "[;:,(]\\s*" + SECRET_NAME + "\\s*=(\\{(?:[^}]|}})*}|[^;]*)",
              Pattern.CASE_INSENSITIVE),
          Pattern.compile("//[^/:@?;]*:([^/?;]*)@"),
          Pattern.compile(":[^:/@]+/([^/@]+)@"));

  private Secrets() {}

  static Options masked(Options options) {
    Map<String, String> shown = options.asMap();
    shown.replaceAll(
        (name, value) -> {
          if (SECRET_OPTION.matcher(name).find()) {
            return MASK;
          }
          return name.equalsIgnoreCase(JdbcOptions.URL.name()) ? maskedUrl(value) : value;
        });
    return Options.of(shown);
  }

  /** A driver's message without the secrets of these options. */
  static String scrub(String message, Options options) {
    String url = options.stated(JdbcOptions.URL).orElse("");
    String scrubbed = url.isEmpty() ? message : message.replace(url, maskedUrl(url));
    for (Map.Entry<String, String> option : options.asMap().entrySet()) {
      if (SECRET_OPTION.matcher(option.getKey()).find() && !option.getValue().isEmpty()) {
        scrubbed = scrubbed.replace(option.getValue(), MASK);
      }
    }
    return scrubbed;
  }

  private static String maskedUrl(String url) {
    String masked = url;
    for (Pattern place : IN_URL) {
      String text = masked;
      masked =
          place
              .matcher(text)
              .replaceAll(
                  found ->
                      Matcher.quoteReplacement(
                          text.substring(found.start(), found.start(1))
                              + MASK
                              + text.substring(found.end(1), found.end())));
    }
    return masked;
  }
}
