package dev.sluice.server.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.PrintWriter;
import java.util.Optional;

/**
 * A command's standard streams, in UTF-8 whatever the locale.
 *
 * @param terminal present if a person types the input
 */
record Streams(InputStream in, PrintWriter out, PrintWriter err, Optional<Console> terminal) {
  @SuppressWarnings("SystemConsoleNull") // It is null without a terminal on Java 17 and 25.
  static Streams standard() {
    // System.out would hide a closed pipe, and the rest of a long result would be fetched for
    // nobody.
    return new Streams(
        System.in,
        new PrintWriter(new FileOutputStream(FileDescriptor.out), false, UTF_8),
        new PrintWriter(System.err, true, UTF_8),
        Optional.ofNullable(System.console()).filter(Streams::isTerminal));
  }

  /** Java 22 to 24 have a console even for a pipe, and a new method that tells. */
  private static boolean isTerminal(Console console) {
    try {
      return (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }
}
