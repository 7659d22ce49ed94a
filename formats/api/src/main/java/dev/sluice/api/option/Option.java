package dev.sluice.api.option;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.internal.Names;
import java.time.DateTimeException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The declaration of one option.
 *
 * @param names the name, then its aliases
 * @param accepts what a valid value is, in words that complete "must be ..."
 * @param parser throws {@link IllegalArgumentException} or {@link DateTimeException} on a bad value
 */
public record Option<T>(
    List<String> names,
    String accepts,
    Function<String, T> parser,
    Optional<String> defaultText,
    Scope scope,
    String doc) {

  /** Whether an option affects reads, writes or both. */
  public enum Scope {
    READ,
    WRITE,
    BOTH
  }

  public static <T> Option<T> of(String name, String accepts, Function<String, T> parser) {
    return new Option<>(List.of(name), accepts, parser, Optional.empty(), Scope.BOTH, "");
  }

  public static Option<String> text(String name) {
    return of(name, "text", text -> text);
  }

  public static Option<Boolean> flag(String name) {
    return of(name, "true or false", Option::parseFlag);
  }

  public static Option<Integer> integer(String name) {
    return of(name, "a whole number", text -> Integer.valueOf(text.trim()));
  }

  /** An option whose values are the constants of an enum, in any case. */
  public static <E extends Enum<E>> Option<E> choice(String name, Class<E> choices) {
    String all =
        Stream.of(choices.getEnumConstants())
            .map(choice -> Names.fold(choice.name()))
            .collect(Collectors.joining(", "));
    return of(
        name, "one of " + all, text -> Enum.valueOf(choices, text.trim().toUpperCase(Locale.ROOT)));
  }

  public String name() {
    return names.get(0);
  }

  public Option<T> alias(String alias) {
    List<String> more = Stream.concat(names.stream(), Stream.of(alias)).toList();
    return new Option<>(more, accepts, parser, defaultText, scope, doc);
  }

  public Option<T> defaultsTo(String text) {
    return new Option<>(names, accepts, parser, Optional.of(text), scope, doc);
  }

  public Option<T> scope(Scope newScope) {
    return new Option<>(names, accepts, parser, defaultText, newScope, doc);
  }

  public Option<T> doc(String newDoc) {
    return new Option<>(names, accepts, parser, defaultText, scope, newDoc);
  }

  public T parse(String text) {
    try {
      return parser.apply(text);
    } catch (IllegalArgumentException | DateTimeException e) {
      throw Condition.INVALID_OPTION_VALUE
          .error("The option `%s` must be %s, but it is '%s'.", name(), accepts, text)
          .causedBy(e);
    } catch (SluiceException e) {
      throw e.detail().contains(name())
          ? e
          : e.condition().error("The option `%s` is not valid: %s", name(), e.detail()).causedBy(e);
    }
  }

  private static boolean parseFlag(String text) {
    return switch (Names.fold(text.trim())) {
      case "true" -> true;
      case "false" -> false;
      default -> throw new IllegalArgumentException(text);
    };
  }
}
