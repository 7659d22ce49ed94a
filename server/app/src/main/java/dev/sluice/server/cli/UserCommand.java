package dev.sluice.server.cli;

import dev.sluice.api.error.Condition;
import dev.sluice.engine.access.User;
import dev.sluice.server.auth.Account;
import dev.sluice.server.auth.PasswordHash;
import dev.sluice.server.auth.UsersFile;
import java.io.BufferedReader;
import java.io.Console;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Keeps a users file. */
@Command(name = "user", description = "Keeps the users of a server.")
final class UserCommand {
  @Command(
      name = "add",
      description =
          "Adds a user, or gives one a new password and role. The password is read from the"
              + " terminal or standard input.")
  static final class Add implements Callable<Integer> {
    @Parameters(paramLabel = "NAME")
    String name = "";

    @Option(
        names = "--users",
        paramLabel = "FILE",
        required = true,
        description = "Made if it is missing.")
    Path file = Path.of("");

    @Option(
        names = "--read-only",
        description = "The user can neither write, alter nor open jdbc sources.")
    boolean readOnly;

    private final Streams streams;

    Add(Streams streams) {
      this.streams = streams;
    }

    @Override
    public Integer call() throws IOException {
      Account.checkName(name);
      String password =
          streams.terminal().isPresent()
              ? ask(streams.terminal().get())
              : new BufferedReader(new InputStreamReader(streams.in(), StandardCharsets.UTF_8))
                  .readLine();
      if (password == null || password.isEmpty()) {
        throw Condition.INVALID_PARAMETER_VALUE.error(
            "The password is empty. Type one, or pass it on standard input.");
      }
      boolean isNew =
          new UsersFile(file).put(new Account(new User(name, readOnly), PasswordHash.of(password)));
      streams
          .out()
          .printf(
              "%s the %s user %s in %s%n",
              isNew ? "Added" : "Changed", readOnly ? "read-only" : "read-write", name, file);
      return 0;
    }

    private static String ask(Console terminal) {
      char[] first = Objects.requireNonNullElse(terminal.readPassword("Password: "), new char[0]);
      if (first.length > 0 && !Arrays.equals(first, terminal.readPassword("Again: "))) {
        throw Condition.INVALID_PARAMETER_VALUE.error("The two passwords differ.");
      }
      return new String(first);
    }
  }
}
