package dev.sluice.sql.command;

import dev.sluice.api.type.DataType;
import java.util.Optional;

/** One change of {@code ALTER COLUMN}. */
public sealed interface ColumnEdit {
  String column();

  record SetType(String column, DataType type) implements ColumnEdit {}

  record SetComment(String column, Optional<String> comment) implements ColumnEdit {}

  record SetDefault(String column, Optional<String> sql) implements ColumnEdit {}
}
