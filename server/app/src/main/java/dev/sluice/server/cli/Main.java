package dev.sluice.server.cli;

import dev.sluice.jdbc.protocol.Protocol;
import dev.sluice.server.connection.Failures;
import java.sql.SQLException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * The entry point. A failure is one line on standard error and exit status 1; bad usage is status
 * 2.
 */
@Command(
    name = "sluice",
    description = "The tables of Spark SQL over files, behind one JDBC URL.",
    version = "Sluice " + Protocol.RELEASE,
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT)
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    System.exit(run(Streams.standard(), arguments));
  }

  static int run(Streams streams, String... arguments) {
    CommandLine command =
        new CommandLine(new Main())
            .addSubcommand(new ServeCommand(streams))
            .addSubcommand(new SqlCommand(streams))
            .addSubcommand(
                new CommandLine(new UserCommand()).addSubcommand(new UserCommand.Add(streams)))
            .setOut(streams.out())
            .setErr(streams.err())
            .setCaseInsensitiveEnumValuesAllowed(true)
            // A statement may start with @ or with a comment's two hyphens.
            .setExpandAtFiles(false)
            .setParameterExceptionHandler(
                (failure, given) -> {
                  if (given.length == 0) {
                    failure.getCommandLine().usage(streams.err());
                    return CommandLine.ExitCode.USAGE;
                  }
                  streams.err().println(failure.getMessage());
                  UnmatchedArgumentException.printSuggestions(failure, streams.err());
                  streams
                      .err()
                      .println(
                          "See `"
                              + failure.getCommandLine().getCommandSpec().qualifiedName()
                              + " --help`.");
                  return CommandLine.ExitCode.USAGE;
                })
            .setExecutionExceptionHandler(
                (failure, failed, parsed) -> {
                  streams.out().flush();
                  streams
                      .err()
                      .println(
                          failure instanceof SQLException
                              ? failure.getMessage()
                              : Failures.of(failure).getMessage());
                  return CommandLine.ExitCode.SOFTWARE;
                });
    // The launcher runs this one, since it changes the class path.
    command
        .getCommandSpec()
        .usageMessage()
        .footer("%n`sluice add-s3` fetches the jars for s3a://.");
    try {
      return command.execute(arguments);
    } finally {
      streams.out().flush();
    }
  }
}
