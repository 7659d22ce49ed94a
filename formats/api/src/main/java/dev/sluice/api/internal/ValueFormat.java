package dev.sluice.api.internal;

import dev.sluice.api.option.Options;
import dev.sluice.api.source.FileFormat;
import dev.sluice.api.type.DataType;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/**
 * A format that can also hold a single value in a string, for functions such as {@code from_json}.
 * Bad options and types are refused at once. What is returned is safe for many threads.
 */
public interface ValueFormat extends FileFormat {
  /** Turns text into a value. */
  @FunctionalInterface
  interface Parser {
    @Nullable Object parse(String text);
  }

  /** Turns a value into text. */
  @FunctionalInterface
  interface Printer {
    @Nullable String print(Object value);
  }

  /** Text that does not fit the type is handled as the option {@code mode} says. */
  Parser parser(DataType type, Options options, ZoneId zone);

  Printer printer(DataType type, Options options, ZoneId zone);

  /** The type that the text would be read as. */
  DataType typeOf(String text, Options options, ZoneId zone);
}
