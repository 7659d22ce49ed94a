package dev.sluice.sql.command;

import dev.sluice.sql.syntax.Expression;
import java.util.List;
import java.util.Optional;

/** A {@code PARTITION (...)} clause. An absent clause has no entries. */
public record PartitionSpec(List<Entry> entries) {
  public static final PartitionSpec NONE = new PartitionSpec(List.of());

  /** A column, with its value unless the rows of an insert are to give it. */
  public record Entry(String column, Optional<Expression> value) {}

  public boolean isEmpty() {
    return entries.isEmpty();
  }
}
