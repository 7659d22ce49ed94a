package dev.sluice.engine.duckdb.function.encoding;

import static dev.sluice.api.type.Primitive.STRING;

import dev.sluice.api.error.Condition;
import dev.sluice.engine.duckdb.function.Declaration;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.function.StrictKernels;
import dev.sluice.engine.duckdb.function.pattern.PatternFunctions;
import dev.sluice.engine.duckdb.lower.CallSite;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The parts of a URL, and the encoding of its parameters. */
final class Urls {
  private Urls() {}

  static void declare(Family functions) {
    parser(functions, "parse_url")
        .doc(
            "A part of a URL: `HOST`, `PATH`, `QUERY`, `REF`, `PROTOCOL`, `FILE`, `AUTHORITY` or"
                + " `USERINFO`; or, with `QUERY` and a key, that parameter.")
        .sql(call -> parse(call, call.settings().ansi()));
    parser(functions, "try_parse_url")
        .doc("Like `parse_url`, but NULL for a malformed URL.")
        .sql(call -> parse(call, false));
    functions
        .scalar("url_encode")
        .doc("The text in the encoding of an HTML form.")
        .arg("str", STRING)
        .returns(STRING)
        .java(arguments -> URLEncoder.encode((String) arguments.get(0), StandardCharsets.UTF_8));
    functions
        .scalar("url_decode")
        .doc("The text that `url_encode` was given.")
        .arg("str", STRING)
        .returns(STRING)
        .java(
            arguments ->
                decode((String) arguments.get(0))
                    .orElseThrow(
                        () ->
                            Condition.CANNOT_DECODE_URL.error(
                                "In '%s', a %% is not followed by two hexadecimal digits.",
                                arguments.get(0))));
    functions
        .scalar("try_url_decode")
        .doc("Like `url_decode`, but NULL for malformed text.")
        .arg("str", STRING)
        .returns(STRING)
        .java(arguments -> decode((String) arguments.get(0)).orElse(null));
  }

  private static Declaration parser(Family functions, String name) {
    return functions
        .scalar(name)
        .arg("url", STRING)
        .arg("part", STRING)
        .optional("key", STRING)
        .returns(STRING);
  }

  private static String parse(CallSite call, boolean raises) {
    // Spark takes the key as a regular expression.
    Function<String, Pattern> keys =
        StrictKernels.rememberingLast(key -> PatternFunctions.compile("(&|^)" + key + "=([^&]*)"));
    return call.java(
        Declaration.strict(
            arguments -> {
              String name = (String) arguments.get(1);
              if (arguments.size() == 3 && !name.equals("QUERY")) {
                return null;
              }
              try {
                String part = part(new URI((String) arguments.get(0)), name);
                return part == null || arguments.size() == 2
                    ? part
                    : parameter(part, keys.apply((String) arguments.get(2)));
              } catch (URISyntaxException e) {
                if (!raises) {
                  return null;
                }
                throw Condition.INVALID_URL
                    .error(
                        "'%s' is not a URL: %s. `try_parse_url` gives NULL instead.",
                        e.getInput(), e.getReason())
                    .causedBy(e);
              }
            }));
  }

  private static @Nullable String part(URI url, String name) {
    return switch (name) {
      case "HOST" -> url.getHost();
      case "PATH" -> url.getRawPath();
      case "QUERY" -> url.getRawQuery();
      case "REF" -> url.getRawFragment();
      case "PROTOCOL" -> url.getScheme();
      case "FILE" ->
          url.getRawQuery() == null ? url.getRawPath() : url.getRawPath() + "?" + url.getRawQuery();
      case "AUTHORITY" -> url.getRawAuthority();
      case "USERINFO" -> url.getRawUserInfo();
      default -> null;
    };
  }

  private static @Nullable String parameter(String query, Pattern keyed) {
    Matcher match = keyed.matcher(query);
    return match.find() ? match.group(2) : null;
  }

  private static Optional<String> decode(String text) {
    try {
      return Optional.of(URLDecoder.decode(text, StandardCharsets.UTF_8));
    } catch (IllegalArgumentException malformed) {
      return Optional.empty();
    }
  }
}
