package dev.sluice.server.cli;

import dev.sluice.api.error.SluiceException;
import dev.sluice.server.connection.ByteSize;
import java.time.Duration;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the values of options that picocli has no type for. */
final class Converters {
  private Converters() {}

  /** {@code 512m}, {@code 2g}. */
  static final class Size implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      try {
        return ByteSize.parse(text);
      } catch (SluiceException e) {
        throw new TypeConversionException(e.detail());
      }
    }
  }

  /** {@code 30s}, {@code 10m}, {@code 4h}. */
  static final class Time implements ITypeConverter<Duration> {
    @Override
    public Duration convert(String text) {
      if (!text.matches("[1-9]\\d{0,6}[smh]")) {
        throw new TypeConversionException(
            "'" + text + "' is not a time. Write a whole number and s, m or h, such as 30s.");
      }
      return Duration.parse("PT" + text);
    }
  }

  static final class Count implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      if (!text.matches("[1-9]\\d{0,8}")) {
        throw new TypeConversionException("'" + text + "' is not a positive whole number.");
      }
      return Integer.valueOf(text);
    }
  }
}
