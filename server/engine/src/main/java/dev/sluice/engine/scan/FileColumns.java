package dev.sluice.engine.scan;

import dev.sluice.api.source.FileEntry;
import dev.sluice.api.source.FileSplit;
import dev.sluice.api.source.Location;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.sql.plan.TableSource;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.arrow.vector.BigIntVector;
import org.apache.arrow.vector.complex.StructVector;

/** The hidden columns that say which file a row came from. */
final class FileColumns {
  static final String METADATA = "_metadata";

  private static final List<Field> METADATA_FIELDS =
      List.of(
          new Field("file_path", Primitive.STRING),
          new Field("file_name", Primitive.STRING),
          new Field("file_size", Primitive.BIGINT),
          new Field("file_block_start", Primitive.BIGINT),
          new Field("file_block_length", Primitive.BIGINT),
          new Field("file_modification_time", Primitive.TIMESTAMP));
  private static final Field ROW_INDEX = new Field("row_index", Primitive.BIGINT);

  private FileColumns() {}

  /** As in Spark, only Parquet numbers its rows. */
  static StructType of(boolean isParquet) {
    List<Field> metadata =
        isParquet
            ? Stream.concat(METADATA_FIELDS.stream(), Stream.of(ROW_INDEX)).toList()
            : METADATA_FIELDS;
    return StructType.of(
        new Field(METADATA, new StructType(metadata)),
        new Field(TableSource.FILE_NAME_COLUMN, Primitive.STRING));
  }

  /**
   * The value of {@code _metadata} for the first row of a split. The last value is its row index.
   */
  static List<Object> metadata(FileSplit split) {
    FileEntry file = split.file().entry();
    Location location = file.location();
    long modifiedMicros = TimeUnit.MILLISECONDS.toMicros(file.modified().toEpochMilli());
    String path = location.isLocal() ? location.toUrl().replaceFirst("//", "") : location.toUrl();
    return List.of(
        path,
        path.substring(path.lastIndexOf('/') + 1),
        file.length(),
        split.start(),
        split.length(),
        modifiedMicros,
        0L);
  }

  /** Numbers the rows of a {@code _metadata} vector, if it has a row index. */
  static void numberRows(StructVector metadata, long first, int count) {
    if (metadata.size() > METADATA_FIELDS.size()) {
      BigIntVector index = (BigIntVector) metadata.getChildByOrdinal(METADATA_FIELDS.size());
      for (int row = 0; row < count; row++) {
        index.set(row, first + row);
      }
    }
  }
}
