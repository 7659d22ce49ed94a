package dev.sluice.formats.columnar;

import dev.sluice.api.option.Option;
import java.util.function.Predicate;

/** Options that take a number from a range. */
public final class Numbers {
  private Numbers() {}

  public static Option<Long> positiveLong(String name) {
    return Option.of(
        name,
        "a positive whole number",
        text -> checked(Long.valueOf(text.trim()), value -> value > 0));
  }

  public static Option<Integer> positiveInt(String name) {
    return Option.of(
        name,
        "a positive whole number",
        text -> checked(Integer.valueOf(text.trim()), value -> value > 0));
  }

  public static Option<Integer> nonNegativeInt(String name) {
    return Option.of(
        name,
        "a whole number from 0 up",
        text -> checked(Integer.valueOf(text.trim()), value -> value >= 0));
  }

  public static Option<Double> nonNegative(String name) {
    return Option.of(
        name, "a number from 0 up", text -> checked(Double.valueOf(text), value -> value >= 0));
  }

  public static Option<Double> share(String name) {
    return Option.of(
        name,
        "a number between 0 and 1",
        text -> checked(Double.valueOf(text), value -> value > 0 && value < 1));
  }

  private static <T> T checked(T value, Predicate<T> inRange) {
    if (!inRange.test(value)) {
      throw new IllegalArgumentException(value + " is out of range");
    }
    return value;
  }
}
