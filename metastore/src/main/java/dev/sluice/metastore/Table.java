package dev.sluice.metastore;

import dev.sluice.api.internal.layout.PartitionPaths;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.Location;
import dev.sluice.api.type.StructType;
import java.util.List;
import java.util.Optional;

/** A table. Its partition columns are the last of its columns. */
public record Table(
    TableName name,
    List<ColumnDefinition> columns,
    Source source,
    Layout layout,
    Details details,
    Optional<Statistics> statistics)
    implements Relation {
  /** Whether the files go when the table is dropped. */
  public enum Kind {
    MANAGED,
    EXTERNAL
  }

  /**
   * Where the rows are.
   *
   * @param format the name of a data source
   * @param stated the options that the user gave, without {@code path}
   * @param dialect further options, recorded so that they are never guessed
   * @param location a folder, a file or a glob; empty if the source has no files
   */
  public record Source(
      String format, Options stated, Options dialect, Kind kind, Optional<Location> location) {
    public Options options() {
      return dialect.overriddenBy(stated);
    }
  }

  public Table {
    columns = List.copyOf(columns);
  }

  public boolean isManaged() {
    return source.kind() == Kind.MANAGED;
  }

  /** The place of the files. The table's source must have files. */
  public Location location() {
    return source.location().orElseThrow();
  }

  /** The columns that are stored in the files. */
  public StructType dataSchema() {
    return new StructType(schema().fields().subList(0, dataColumnCount()));
  }

  public StructType partitionSchema() {
    return new StructType(schema().fields().subList(dataColumnCount(), columns.size()));
  }

  /** The path that the values of a partition make: {@code year=2024/town=Ayr}. */
  public String pathOf(Partition partition) {
    return PartitionPaths.path(layout.partitionColumns(), partition.values());
  }

  public Location locationOf(Partition partition) {
    return partition.location().orElseGet(() -> location().resolve(pathOf(partition)));
  }

  @Override
  public Table withName(TableName newName) {
    return new Table(newName, columns, source, layout, details, statistics);
  }

  @Override
  public Table withDetails(Details newDetails) {
    return new Table(name, columns, source, layout, newDetails, statistics);
  }

  public Table withColumns(List<ColumnDefinition> newColumns) {
    return new Table(name, newColumns, source, layout, details, statistics);
  }

  public Table withLocation(Kind kind, Location location) {
    Source moved =
        new Source(source.format(), source.stated(), source.dialect(), kind, Optional.of(location));
    return new Table(name, columns, moved, layout, details, statistics);
  }

  /** This table with more options stated, or other values for them. */
  public Table withOptions(Options options) {
    Source changed =
        new Source(
            source.format(),
            source.stated().overriddenBy(options),
            source.dialect(),
            source.kind(),
            source.location());
    return new Table(name, columns, changed, layout, details, statistics);
  }

  public Table withDialect(Options dialect) {
    Source changed =
        new Source(source.format(), source.stated(), dialect, source.kind(), source.location());
    return new Table(name, columns, changed, layout, details, statistics);
  }

  public Table withLayout(Layout newLayout) {
    return new Table(name, columns, source, newLayout, details, statistics);
  }

  public Table withStatistics(Optional<Statistics> newStatistics) {
    return new Table(name, columns, source, layout, details, newStatistics);
  }

  private int dataColumnCount() {
    return columns.size() - layout.partitionColumns().size();
  }
}
