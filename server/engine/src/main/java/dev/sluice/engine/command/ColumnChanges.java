package dev.sluice.engine.command;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.Names;
import dev.sluice.engine.session.StatementContext;
import dev.sluice.metastore.ColumnDefinition;
import dev.sluice.metastore.Table;
import dev.sluice.sql.command.ColumnEdit;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** What {@code ADD COLUMNS} and {@code ALTER COLUMN} make of a table. Neither touches a file. */
final class ColumnChanges {
  private ColumnChanges() {}

  static Table add(Table table, List<ColumnDefinition> added) {
    // Their rows have a fixed shape, or one that is not Sluice's to change.
    if (table.source().location().isEmpty()
        || Set.of("text", "libsvm", "binaryFile", "image").contains(table.source().format())) {
      throw Condition.UNSUPPORTED_FEATURE.error(
          "Columns cannot be added to a table of the source %s.", table.source().format());
    }
    List<ColumnDefinition> columns = new ArrayList<>(table.columns());
    columns.addAll(table.dataSchema().size(), added);
    Table wider = table.withColumns(columns);
    Columns.checkDistinctFields(wider.schema());
    return wider;
  }

  static Table edit(StatementContext context, Table table, List<ColumnEdit> edits) {
    List<ColumnDefinition> columns = new ArrayList<>(table.columns());
    for (ColumnEdit edit : edits) {
      int index = Columns.indexOf(edit.column(), table.schema());
      ColumnDefinition column = columns.get(index);
      if (index >= table.dataSchema().size()) {
        throw Condition.CANNOT_ALTER_PARTITION_COLUMN.error(
            "%s is a partition column of %s, and cannot be altered.",
            Names.quote(column.name()), table.name());
      }
      if (edit instanceof ColumnEdit.SetComment set) {
        columns.set(index, column.withComment(set.comment()));
      } else if (edit instanceof ColumnEdit.SetDefault set) {
        set.sql().ifPresent(sql -> ColumnDefaults.check(context, column.field(), sql));
        columns.set(index, column.withDefault(set.sql()));
      } else if (!((ColumnEdit.SetType) edit).type().equals(column.type())) {
        throw Condition.NOT_SUPPORTED_CHANGE_COLUMN.error(
            "The column %s keeps the type %s, which its files have. Rewrite the table with CREATE"
                + " OR REPLACE TABLE ... AS.",
            Names.quote(column.name()), column.type().sql());
      }
    }
    return table.withColumns(columns);
  }
}
