package dev.sluice.formats.parquet;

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
import dev.sluice.api.type.StructType;
import dev.sluice.api.type.TypeKind;
import dev.sluice.formats.columnar.Damage;
import dev.sluice.formats.columnar.SchemaMerge;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Apache Parquet. */
public final class ParquetFormat implements WritableFormat, SummarizingFormat {
  @Override
  public String name() {
    return "parquet";
  }

  @Override
  public List<String> aliases() {
    return List.of(
        "org.apache.spark.sql.parquet",
        "org.apache.spark.sql.parquet.DefaultSource",
        "org.apache.spark.sql.execution.datasources.parquet",
        "org.apache.spark.sql.execution.datasources.parquet.DefaultSource",
        "org.apache.spark.sql.execution.datasources.parquet.ParquetFileFormat",
        "org.apache.spark.sql.execution.datasources.v2.parquet.ParquetDataSourceV2");
  }

  @Override
  public List<Option<?>> options() {
    return ParquetOptions.OPTIONS;
  }

  @Override
  public List<Option<?>> settings() {
    return ParquetOptions.SETTINGS;
  }

  @Override
  public List<String> optionPrefixes() {
    return List.of("parquet.");
  }

  @Override
  public boolean supports(DataType type) {
    return !type.contains(nested -> nested.kind() == TypeKind.CALENDAR_INTERVAL);
  }

  @Override
  public boolean isSplittable(InputFile file, SourceContext context) {
    return true;
  }

  @Override
  public Optional<StructType> inferSchema(List<InputFile> files, SourceContext context) {
    SchemaMerge.SchemaReader reader = file -> Optional.of(Footer.read(file, context).schema());
    return context.option(ParquetOptions.MERGE_SCHEMA, ParquetOptions.DEFAULT_MERGE_SCHEMA)
        ? SchemaMerge.union(files, reader)
        : SchemaMerge.first(files, reader);
  }

  @Override
  public FileSummary summarize(InputFile file, SourceContext context) throws IOException {
    return Damage.guard(() -> PlainColumns.summarize(file, context));
  }

  @Override
  public BatchReader read(FileSplit split, ReadRequest request) throws IOException {
    return Damage.guardReader(() -> ParquetBatchReader.open(split, request));
  }

  @Override
  public FileEncoder encoder(StructType schema, SourceContext context) {
    return ParquetEncoder.of(schema.unbounded(), context);
  }
}
