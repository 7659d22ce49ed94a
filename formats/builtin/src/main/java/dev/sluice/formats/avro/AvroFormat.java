package dev.sluice.formats.avro;

import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.batch.RowReader;
import dev.sluice.api.option.Option;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.FileEncoder;
import dev.sluice.api.source.FileSplit;
import dev.sluice.api.source.InputFile;
import dev.sluice.api.source.ReadRequest;
import dev.sluice.api.source.SourceContext;
import dev.sluice.api.source.WritableFormat;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.api.type.TypeKind;
import dev.sluice.formats.columnar.Damage;
import dev.sluice.formats.columnar.SchemaMerge;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.avro.Schema;

/** Apache Avro's container files. */
public final class AvroFormat implements WritableFormat {
  static final String EXTENSION = ".avro";

  @Override
  public String name() {
    return "avro";
  }

  @Override
  public List<String> aliases() {
    return List.of(
        "com.databricks.spark.avro",
        "org.apache.spark.sql.avro",
        "org.apache.spark.sql.avro.AvroFileFormat",
        "org.apache.spark.sql.v2.avro.AvroDataSourceV2");
  }

  @Override
  public List<Option<?>> options() {
    return AvroOptions.OPTIONS;
  }

  @Override
  public List<Option<?>> settings() {
    return AvroOptions.SETTINGS;
  }

  @Override
  public boolean supports(DataType type) {
    return !type.contains(
        nested ->
            nested == Primitive.CALENDAR_INTERVAL
                || (nested instanceof MapType map && map.key().kind() != TypeKind.STRING));
  }

  @Override
  public boolean isSplittable(InputFile file, SourceContext context) {
    return true;
  }

  @Override
  public Optional<StructType> inferSchema(List<InputFile> files, SourceContext context) {
    Options options = context.options();
    Optional<Schema> stated = AvroOptions.statedSchema(options);
    if (stated.isPresent()) {
      return Optional.of(new SqlTypes(options).columns(stated.get()));
    }
    return SchemaMerge.first(
        files.stream().filter(file -> isRead(file, options)).toList(),
        file -> {
          try (Container container = Container.open(file)) {
            return Optional.of(new SqlTypes(options).columns(container.schema()));
          }
        });
  }

  @Override
  public BatchReader read(FileSplit split, ReadRequest request) throws IOException {
    if (!isRead(split.file(), request.context().options())) {
      return RowReader.of(List.of()).inBatches(request.columns(), request.context().allocator());
    }
    return Damage.guardReader(
        () -> {
          Container file = Container.open(split.file());
          return Damage.closeOnFailure(file, () -> new AvroBatchReader(file, split, request));
        });
  }

  @Override
  public FileEncoder encoder(StructType schema, SourceContext context) {
    return new AvroEncoder(schema.unbounded(), context);
  }

  private static boolean isRead(InputFile file, Options options) {
    return options.get(AvroOptions.IGNORE_EXTENSION)
        || file.entry().location().name().endsWith(EXTENSION);
  }
}
