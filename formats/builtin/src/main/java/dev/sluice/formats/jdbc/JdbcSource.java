package dev.sluice.formats.jdbc;

import dev.sluice.api.batch.BatchSink;
import dev.sluice.api.option.Option;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.ExternalSource;
import dev.sluice.api.source.ReadRequest;
import dev.sluice.api.source.SaveMode;
import dev.sluice.api.source.SourceContext;
import dev.sluice.api.type.StructType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Another database, through its JDBC driver. */
public final class JdbcSource implements ExternalSource {
  @Override
  public String name() {
    return "jdbc";
  }

  @Override
  public List<String> aliases() {
    return List.of(
        "org.apache.spark.sql.jdbc",
        "org.apache.spark.sql.jdbc.DefaultSource",
        "org.apache.spark.sql.execution.datasources.jdbc",
        "org.apache.spark.sql.execution.datasources.jdbc.DefaultSource",
        "org.apache.spark.sql.execution.datasources.jdbc.JdbcRelationProvider");
  }

  @Override
  public List<Option<?>> options() {
    return JdbcOptions.ALL;
  }

  @Override
  public List<String> optionPrefixes() {
    return List.of("ssl");
  }

  @Override
  public String address(Options options) {
    return JdbcOptions.required(options, JdbcOptions.URL);
  }

  @Override
  public Options masked(Options options) {
    return Secrets.masked(options);
  }

  @Override
  public Optional<StructType> schema(SourceContext context) {
    Database database = new Database(context);
    Optional<List<RemoteColumn>> columns = database.columnsIfPresent();
    // Faults in the options of a partitioned read should show when the table is defined.
    columns.ifPresent(present -> Ranges.of(present, database));
    return columns.map(database::schemaOf);
  }

  @Override
  public List<Part> plan(ReadRequest request) {
    Database database = new Database(request.context());
    List<RemoteColumn> remote = database.columns();
    List<RemoteColumn> selected = RemoteColumn.match(request.columns(), remote);
    List<Clause> filters =
        request.context().options().get(JdbcOptions.PUSH_DOWN_FILTERS)
            ? new FilterClauses(remote, database).of(request.filters())
            : List.of();
    List<Part> parts = new ArrayList<>();
    for (List<Clause> range : Ranges.of(remote, database)) {
      List<Clause> conditions = Stream.concat(range.stream(), filters.stream()).toList();
      parts.add(
          () ->
              RemoteRows.open(database, selected, request.columns(), conditions)
                  .inBatches(request.columns(), request.context().allocator()));
    }
    return parts;
  }

  @Override
  public BatchSink write(StructType schema, SaveMode mode, SourceContext context)
      throws IOException {
    return new JdbcSink(new TableWrite(new Database(context), schema, mode), schema, context);
  }
}
