package dev.sluice.formats.image;

import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.batch.RowReader;
import dev.sluice.api.option.Option;
import dev.sluice.api.source.FileFormat;
import dev.sluice.api.source.FileSplit;
import dev.sluice.api.source.InputFile;
import dev.sluice.api.source.ReadRequest;
import dev.sluice.api.source.SourceContext;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.formats.columnar.FixedColumns;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Pictures in the formats that the JDK decodes: PNG, JPEG, GIF, BMP and TIFF. */
public final class ImageFormat implements FileFormat {
  private static final StructType IMAGE =
      StructType.of(
          new Field("origin", Primitive.STRING),
          new Field("height", Primitive.INT),
          new Field("width", Primitive.INT),
          new Field("nChannels", Primitive.INT),
          new Field("mode", Primitive.INT),
          new Field("data", Primitive.BINARY));
  private static final StructType COLUMNS = StructType.of(new Field("image", IMAGE));

  private static final Option<Boolean> DROP_INVALID =
      Option.flag("dropInvalid")
          .defaultsTo("false")
          .scope(Option.Scope.READ)
          .doc("Gives no row for a file that is no picture. Otherwise its sizes are -1.");

  @Override
  public String name() {
    return "image";
  }

  @Override
  public List<String> aliases() {
    return List.of("org.apache.spark.ml.source.image.ImageFileFormat");
  }

  @Override
  public List<Option<?>> options() {
    return List.of(DROP_INVALID);
  }

  @Override
  public Optional<StructType> inferSchema(List<InputFile> files, SourceContext context) {
    return Optional.of(COLUMNS);
  }

  @Override
  public boolean supports(DataType type) {
    return type.equals(IMAGE);
  }

  @Override
  public BatchReader read(FileSplit split, ReadRequest request) throws IOException {
    List<Field> columns = FixedColumns.match(request.columns(), COLUMNS, name());
    return RowReader.of(rows(split.file(), columns, request.context()))
        .inBatches(request.columns(), request.context().allocator());
  }

  private static List<List<?>> rows(InputFile file, List<Field> columns, SourceContext context)
      throws IOException {
    boolean dropsInvalid = context.options().get(DROP_INVALID);
    if (columns.isEmpty() && !dropsInvalid) {
      return List.of(List.of());
    }
    Optional<Pixels> decoded = Pixels.decode(file);
    if (decoded.isEmpty() && dropsInvalid) {
      return List.of();
    }
    String origin = file.entry().location().toUrl();
    if (decoded.isEmpty()) {
      context.warnings().add(origin + " is not a picture that can be decoded. Its sizes are -1.");
    }
    Pixels pixels = decoded.orElse(Pixels.INVALID);
    List<?> image =
        List.of(
            origin,
            pixels.height(),
            pixels.width(),
            pixels.channels(),
            pixels.mode(),
            pixels.data());
    return List.of(Collections.nCopies(columns.size(), image));
  }
}
