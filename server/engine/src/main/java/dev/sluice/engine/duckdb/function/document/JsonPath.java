package dev.sluice.engine.duckdb.function.document;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A path of {@code get_json_object}, such as {@code $.shops[*].tills[0]}, with Hive's rules. */
final class JsonPath {
  private static final Pattern STEP =
      Pattern.compile("\\.\\s*([^.\\[]+)|\\['\\s*([^']+)'\\]|\\[\\s*(\\d{1,18}|\\*)\\]");

  private sealed interface Step {}

  private record Name(String name) implements Step {}

  private record Index(long index) implements Step {}

  private record EveryElement() implements Step {}

  /** How what is found is printed. */
  private enum Style {
    /** A string has no quotes, and a single match of a wildcard no brackets. */
    BARE,
    /** As JSON, inside the brackets of a wildcard. */
    QUOTED,
    /** As JSON, with arrays dissolved into their elements. */
    FLAT
  }

  private final List<Step> steps;

  private JsonPath(List<Step> steps) {
    this.steps = steps;
  }

  /** Empty for a path that is malformed, or that has {@code .*}, which matches nothing in Spark. */
  static Optional<JsonPath> parse(String text) {
    if (!text.startsWith("$")) {
      return Optional.empty();
    }
    List<Step> steps = new ArrayList<>();
    Matcher step = STEP.matcher(text);
    for (int position = 1; position < text.length(); position = step.end()) {
      if (!step.region(position, text.length()).lookingAt()
          || text.startsWith(".*", position)
          || step.group().equals("['*']")) {
        return Optional.empty();
      }
      String index = step.group(3);
      if (index == null) {
        steps.add(new Name(Objects.requireNonNullElse(step.group(1), step.group(2))));
      } else {
        steps.add(index.equals("*") ? new EveryElement() : new Index(Long.parseLong(index)));
      }
    }
    return Optional.of(new JsonPath(steps));
  }

  @Nullable String find(String json) {
    return JsonTexts.search(json, parser -> find(parser, 0, Style.BARE));
  }

  /** Applies the steps from one on to the value at the parser, and moves to that value's end. */
  private @Nullable String find(JsonParser parser, int at, Style style) throws IOException {
    boolean isArray = parser.currentToken() == JsonToken.START_ARRAY;
    if (at == steps.size()) {
      if (isArray && style == Style.FLAT) {
        List<String> elements = inEach(parser, at, style);
        return elements.isEmpty() ? null : String.join(",", elements);
      }
      return style == Style.BARE ? JsonTexts.unquoted(parser) : JsonTexts.copy(parser);
    }
    Step step = steps.get(at);
    if (step instanceof Name name && parser.currentToken() == JsonToken.START_OBJECT) {
      return inField(parser, name.name(), at + 1, style);
    }
    if (step instanceof Index index && isArray) {
      return inElement(parser, index.index(), at + 1, isWildcard(at + 1) ? Style.QUOTED : style);
    }
    if (step instanceof EveryElement && isArray) {
      return inAll(parser, at + 1, style);
    }
    parser.skipChildren();
    return null;
  }

  private @Nullable String inField(JsonParser parser, String wanted, int at, Style style)
      throws IOException {
    String found = null;
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      if (parser.nextToken() != JsonToken.VALUE_NULL && found == null && name.equals(wanted)) {
        found = find(parser, at, style);
      } else {
        parser.skipChildren();
      }
    }
    return found;
  }

  private @Nullable String inElement(JsonParser parser, long wanted, int at, Style style)
      throws IOException {
    String found = null;
    for (long index = 0; parser.nextToken() != JsonToken.END_ARRAY; index++) {
      if (index == wanted) {
        found = find(parser, at, style);
      } else {
        parser.skipChildren();
      }
    }
    return found;
  }

  private @Nullable String inAll(JsonParser parser, int at, Style style) throws IOException {
    boolean flattens = isWildcard(at);
    List<String> found =
        flattens
            ? inEach(parser, at + 1, Style.FLAT)
            : inEach(parser, at, style == Style.BARE ? Style.QUOTED : style);
    if (found.isEmpty()) {
      return null;
    }
    return found.size() == 1 && !flattens && style != Style.QUOTED
        ? found.get(0)
        : "[" + String.join(",", found) + "]";
  }

  private List<String> inEach(JsonParser parser, int at, Style style) throws IOException {
    List<String> found = new ArrayList<>();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      Optional.ofNullable(find(parser, at, style)).ifPresent(found::add);
    }
    return found;
  }

  private boolean isWildcard(int at) {
    return at < steps.size() && steps.get(at) instanceof EveryElement;
  }
}
