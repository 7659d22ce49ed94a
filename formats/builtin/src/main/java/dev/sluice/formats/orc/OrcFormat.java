package dev.sluice.formats.orc;

import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.internal.summary.FileSummary;
import dev.sluice.api.internal.summary.SummarizingFormat;
import dev.sluice.api.option.Option;
import dev.sluice.api.source.FileEncoder;
import dev.sluice.api.source.FileSplit;
import dev.sluice.api.source.InputFile;
import dev.sluice.api.source.ReadRequest;
import dev.sluice.api.source.SourceContext;
import dev.sluice.api.source.WritableFormat;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.formats.columnar.Damage;
import dev.sluice.formats.columnar.SchemaMerge;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Apache ORC. */
public final class OrcFormat implements WritableFormat, SummarizingFormat {
  @Override
  public String name() {
    return "orc";
  }

  @Override
  public List<String> aliases() {
    return List.of(
        "org.apache.spark.sql.hive.orc",
        "org.apache.spark.sql.hive.orc.DefaultSource",
        "org.apache.spark.sql.hive.orc.OrcFileFormat",
        "org.apache.spark.sql.execution.datasources.orc",
        "org.apache.spark.sql.execution.datasources.orc.DefaultSource",
        "org.apache.spark.sql.execution.datasources.orc.OrcFileFormat",
        "org.apache.spark.sql.execution.datasources.v2.orc.OrcDataSourceV2");
  }

  @Override
  public List<Option<?>> options() {
    return OrcOptions.OPTIONS;
  }

  @Override
  public List<Option<?>> settings() {
    return OrcOptions.SETTINGS;
  }

  @Override
  public List<String> optionPrefixes() {
    return List.of(OrcOptions.PREFIX);
  }

  @Override
  public boolean supports(DataType type) {
    return !type.contains(
        nested -> nested == Primitive.CALENDAR_INTERVAL || nested == Primitive.NULL);
  }

  @Override
  public boolean isSplittable(InputFile file, SourceContext context) {
    return true;
  }

  @Override
  public Optional<StructType> inferSchema(List<InputFile> files, SourceContext context) {
    SchemaMerge.SchemaReader reader =
        file -> {
          try (OpenFile open = OpenFile.of(file)) {
            // Hive writes files without columns for buckets without rows.
            return Optional.of(OrcTypes.toSql(open.root())).filter(schema -> schema.size() > 0);
          }
        };
    return context.option(OrcOptions.MERGE_SCHEMA, OrcOptions.DEFAULT_MERGE_SCHEMA)
        ? SchemaMerge.union(files, reader)
        : SchemaMerge.first(files, reader);
  }

  @Override
  public FileSummary summarize(InputFile file, SourceContext context) throws IOException {
    return Damage.guard(
        () -> {
          try (OpenFile open = OpenFile.of(file)) {
            boolean byPosition = context.optionsOverSettings().get(OrcOptions.BY_POSITION);
            return new FileSummary(
                open.reader().getNumberOfRows(),
                open.root().getFieldNames(),
                StructType.of(),
                byPosition ? Map.of() : FileStatistics.integerDigits(open),
                List.of());
          }
        });
  }

  @Override
  public BatchReader read(FileSplit split, ReadRequest request) throws IOException {
    return Damage.guardReader(
        () -> {
          OpenFile file = OpenFile.of(split.file());
          return Damage.closeOnFailure(file, () -> new OrcBatchReader(file, split, request));
        });
  }

  @Override
  public FileEncoder encoder(StructType schema, SourceContext context) {
    return new OrcEncoder(schema.unbounded(), context);
  }
}
