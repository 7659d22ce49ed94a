package dev.sluice.engine.command;

import dev.sluice.api.type.StructType;
import dev.sluice.engine.session.Result;
import dev.sluice.engine.session.StatementContext;
import dev.sluice.engine.session.UserErrors;
import dev.sluice.sql.command.Command;
import dev.sluice.sql.command.DatabaseCommand;
import dev.sluice.sql.command.PartitionCommand;
import dev.sluice.sql.command.Report;
import dev.sluice.sql.command.SessionCommand;
import dev.sluice.sql.command.TableCommand;
import dev.sluice.sql.command.VariableCommand;
import dev.sluice.sql.command.ViewCommand;
import dev.sluice.sql.command.WriteCommand;
import java.io.IOException;
import java.util.Optional;

/** The way in for every statement that is no query. */
public final class Commands {
  private Commands() {}

  /** Runs a command. One that would change what others see is refused to a read-only user. */
  public static Result run(Command command, StatementContext context) {
    try {
      Lookup lookup = new Lookup(context);
      if (command instanceof Report report) {
        return Result.rows(
            ReportColumns.of(report), new Reports(lookup).rows(report), context.allocator());
      }
      return new Result.UpdateCount(change(command, lookup));
    } catch (IOException e) {
      throw UserErrors.of(e);
    } finally {
      context.snapshot().close();
    }
  }

  /** Whether {@link #runBatch} can run the command for many sets of parameters. */
  public static boolean isBatchable(Command command) {
    return command instanceof WriteCommand.Insert insert && Insertion.onlyAppends(insert);
  }

  /**
   * Appends the rows of all the context's sets of parameters in one commit, and gives each count.
   */
  public static long[] runBatch(Command command, StatementContext context) {
    try {
      return new Writes(new Lookup(context)).runBatch((WriteCommand.Insert) command);
    } catch (IOException e) {
      throw UserErrors.of(e);
    } finally {
      context.snapshot().close();
    }
  }

  /** The columns of a command's rows, if it returns any. */
  public static Optional<StructType> columns(Command command) {
    return command instanceof Report report
        ? Optional.of(ReportColumns.of(report))
        : Optional.empty();
  }

  /** Whether the text of a command shows that it changes neither data nor the catalog. */
  public static boolean isReadOnly(Command command) {
    return command instanceof Report
        || command instanceof SessionCommand
        || command instanceof VariableCommand
        || command instanceof ViewCommand.CreateOnSource
        || (command instanceof ViewCommand.Create view
            && view.lifetime() != ViewCommand.Lifetime.PERSISTENT);
  }

  /** Gives the number of rows written. */
  private static long change(Command command, Lookup lookup) throws IOException {
    if (command instanceof WriteCommand write) {
      return new Writes(lookup).run(write);
    }
    if (command instanceof TableCommand.Create create) {
      return new TableCreation(lookup).create(create);
    }
    if (command instanceof TableCommand table) {
      new TableChanges(lookup).run(table);
    } else if (command instanceof PartitionCommand partition) {
      new PartitionChanges(lookup).run(partition);
    } else if (command instanceof ViewCommand view) {
      new ViewChanges(lookup).run(view);
    } else if (command instanceof DatabaseCommand database) {
      new DatabaseChanges(lookup).run(database);
    } else if (command instanceof VariableCommand variable) {
      new VariableChanges(lookup).run(variable);
    } else {
      new SessionChanges(lookup).run((SessionCommand) command);
    }
    return 0;
  }
}
