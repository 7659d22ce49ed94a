package dev.sluice.metastore;

import dev.sluice.api.option.Options;
import dev.sluice.api.source.Location;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Definitions for tests. */
final class Fixtures {
  static final Details DETAILS =
      new Details(
          Optional.of("a comment"), Map.of("floor", "2"), "owner", Instant.ofEpochMilli(1234));

  private Fixtures() {}

  static Metastore open(Path warehouse) {
    return Metastore.open(warehouse.resolve("metastore"), Location.of(warehouse));
  }

  /** A table of one data column and these partition columns. */
  static Table table(String name, Location location, Field... partitionColumns) {
    List<ColumnDefinition> columns =
        Stream.concat(Stream.of(new Field("n", Primitive.INT)), Stream.of(partitionColumns))
            .map(ColumnDefinition::of)
            .toList();
    return new Table(
        new TableName("default", name),
        columns,
        new Table.Source(
            "parquet", Options.NONE, Options.NONE, Table.Kind.MANAGED, Optional.of(location)),
        new Layout(StructType.of(partitionColumns).names(), Optional.empty(), List.of()),
        DETAILS,
        Optional.empty());
  }

  static Partition partition(String... values) {
    return Partition.of(Arrays.asList(values));
  }
}
