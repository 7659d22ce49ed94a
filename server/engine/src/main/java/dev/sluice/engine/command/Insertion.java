package dev.sluice.engine.command;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.source.DataSource;
import dev.sluice.api.source.FileFormat;
import dev.sluice.api.source.SaveMode;
import dev.sluice.engine.commit.Commit;
import dev.sluice.engine.commit.Intent;
import dev.sluice.engine.commit.Targets;
import dev.sluice.sql.command.Reference;
import dev.sluice.sql.command.WriteCommand;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** One insert, into whichever kind of target its name stands for. */
interface Insertion {
  Intent intent();

  void addTargets(Targets targets);

  /** Adds the rows to the commit, and gives their number for each set of parameters. */
  long[] write(Commit commit) throws IOException;

  static boolean onlyAppends(WriteCommand.Insert insert) {
    return insert.mode() == WriteCommand.Mode.APPEND
        && insert
            .options()
            .text(PathInsert.MODE.name())
            .filter(mode -> !mode.equalsIgnoreCase("append"))
            .isEmpty();
  }

  static Insertion of(Lookup lookup, WriteCommand command) {
    if (command instanceof WriteCommand.OverwriteDirectory directory) {
      DataSource source = lookup.context().source(directory.format());
      if (!(source instanceof FileFormat)) {
        throw Condition.UNSUPPORTED_FEATURE.error(
            "The source %s writes no files to a directory.", source.name());
      }
      return new PathInsert(
          lookup,
          source,
          directory.path(),
          SaveMode.OVERWRITE,
          directory.options(),
          directory.query());
    }
    WriteCommand.Insert insert = (WriteCommand.Insert) command;
    return pathSource(lookup, insert.target())
        .<Insertion>map(source -> PathInsert.of(lookup, source, insert))
        .orElseGet(() -> new TableInsert(lookup, insert));
  }

  /** As in a query, a name is a format and a path only if no table has it. */
  private static Optional<DataSource> pathSource(Lookup lookup, Reference target) {
    List<String> parts = lookup.parts(target);
    boolean isName =
        parts.size() != 2
            || lookup.temporary(target).isPresent()
            || (parts.get(1).matches("\\w+")
                && (lookup.isServed(parts.get(0))
                    || lookup.metastore().database(parts.get(0)).isPresent()));
    try {
      return isName ? Optional.empty() : Optional.of(lookup.context().source(parts.get(0)));
    } catch (SluiceException noSuchSource) {
      return Optional.empty();
    }
  }
}
