package dev.sluice.metastore;

import dev.sluice.api.option.Options;
import java.util.List;

/** A persistent view. */
public record View(
    TableName name, List<ColumnDefinition> columns, Definition definition, Details details)
    implements Relation {
  /**
   * The query, and what it meant when the view was made.
   *
   * @param database the one that was current, in which unqualified names are found
   * @param queryColumns the query's own names for the view's columns
   * @param settings those of the session
   */
  public record Definition(
      String sql, String database, List<String> queryColumns, Options settings) {
    public Definition {
      queryColumns = List.copyOf(queryColumns);
    }
  }

  public View {
    columns = List.copyOf(columns);
  }

  @Override
  public View withName(TableName newName) {
    return new View(newName, columns, definition, details);
  }

  @Override
  public View withDetails(Details newDetails) {
    return new View(name, columns, definition, newDetails);
  }
}
