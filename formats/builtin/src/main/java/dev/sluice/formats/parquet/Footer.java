package dev.sluice.formats.parquet;

import dev.sluice.api.option.Options;
import dev.sluice.api.source.InputFile;
import dev.sluice.api.source.SourceContext;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.formats.columnar.FileLimits;
import dev.sluice.formats.columnar.FileRange;
import dev.sluice.formats.columnar.LittleEndian;
import dev.sluice.formats.columnar.Rebase;
import dev.sluice.formats.columnar.RecentFiles;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.Map;
import java.util.Optional;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Statistics;
import org.apache.parquet.format.Util;
import org.apache.parquet.format.converter.ParquetMetadataConverter;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;

/** A file's footer, as the options and settings of one statement interpret it. */
final class Footer {
  private static final int TAIL_BYTES = 8;
  private static final int MAGIC_BYTES = 4;

  /** The splits of a file all start by reading the same footer. */
  private static final RecentFiles<Parsed> RECENT = new RecentFiles<>();

  /** The footer as parquet-hadoop models it, and the leaves that have bounds of the old kind. */
  private record Parsed(ParquetMetadata metadata, BitSet signedBounds) {}

  private final ParquetMetadata metadata;
  private final BitSet signedBounds;
  private final FileColumn.Struct root;
  private final Options settings;
  private final Rebase calendar;
  private final Rebase int96Calendar;

  private Footer(Parsed parsed, SourceContext context) throws IOException {
    this.metadata = parsed.metadata();
    this.signedBounds = parsed.signedBounds();
    this.root = FileColumns.of(metadata.getFileMetaData().getSchema());
    this.settings = context.settings();
    this.calendar =
        Rebase.of(ParquetOptions.DATETIME_REBASE, ParquetOptions.DEFAULT_DATETIME_REBASE, context)
            .forFile(keys(), Rebase.Values.DATETIME);
    this.int96Calendar =
        Rebase.of(ParquetOptions.INT96_REBASE, ParquetOptions.DEFAULT_INT96_REBASE, context)
            .forFile(keys(), Rebase.Values.INT96);
  }

  static Footer read(InputFile file, SourceContext context) throws IOException {
    return new Footer(RECENT.get(file, () -> parse(file)), context);
  }

  ParquetMetadata metadata() {
    return metadata;
  }

  FileColumn.Struct root() {
    return root;
  }

  /**
   * Whether a leaf has the bounds of old writers, which compared all values and bytes as signed.
   */
  boolean hasSignedBounds(FileColumn.Leaf leaf) {
    return signedBounds.get(leaf.ordinal());
  }

  Rebase calendar() {
    return calendar;
  }

  Rebase int96Calendar() {
    return int96Calendar;
  }

  /** The schema that Spark recorded, where it did, and else what the Parquet types say. */
  StructType schema() {
    return Optional.ofNullable(keys().get(SparkSchemaJson.FOOTER_KEY))
        .flatMap(SparkSchemaJson::parse)
        .orElseGet(() -> (StructType) typeOf(root));
  }

  /** The type that a column's Parquet types stand for. */
  DataType typeOf(FileColumn column) {
    if (column instanceof FileColumn.Leaf leaf) {
      return LeafTypes.of(leaf.stored(), settings);
    }
    if (column instanceof FileColumn.Array array) {
      return new ArrayType(typeOf(array.element()));
    }
    if (column instanceof FileColumn.Pairs pairs) {
      return new MapType(
          typeOf(pairs.key()), pairs.value().map(this::typeOf).orElse(Primitive.NULL));
    }
    return new StructType(
        ((FileColumn.Struct) column)
            .fields().stream().map(field -> new Field(field.name(), typeOf(field))).toList());
  }

  Map<String, String> keys() {
    return metadata.getFileMetaData().getKeyValueMetaData();
  }

  private static Parsed parse(InputFile file) throws IOException {
    long length = file.entry().length();
    if (length < MAGIC_BYTES + TAIL_BYTES) {
      throw new IOException("It is not a Parquet file: it has only %d bytes.".formatted(length));
    }
    try (SeekableByteChannel channel = file.open()) {
      byte[] tail = FileRange.read(channel, length - TAIL_BYTES, TAIL_BYTES);
      String magic = new String(tail, Integer.BYTES, MAGIC_BYTES, StandardCharsets.US_ASCII);
      if (magic.equals(ParquetFileWriter.EF_MAGIC_STR)) {
        throw encrypted();
      }
      if (!magic.equals(ParquetFileWriter.MAGIC_STR)) {
        throw new IOException("It is not a Parquet file, or it is cut short: it has no footer.");
      }
      int size = LittleEndian.getInt(tail, 0);
      if (size <= 0
          || size > Math.min(FileLimits.MAX_BLOCK_BYTES, length - TAIL_BYTES - MAGIC_BYTES)) {
        throw new IOException("The file is damaged: its footer claims %d bytes.".formatted(size));
      }
      byte[] footer = FileRange.read(channel, length - TAIL_BYTES - size, size);
      FileMetaData stored = Util.readFileMetaData(new ByteArrayInputStream(footer), size);
      if (stored.isSetEncryption_algorithm()) {
        throw encrypted();
      }
      return new Parsed(
          new ParquetMetadataConverter().fromParquetMetadata(stored), signedBounds(stored));
    }
  }

  private static BitSet signedBounds(FileMetaData stored) {
    BitSet leaves = new BitSet();
    for (RowGroup rowGroup : stored.getRow_groups()) {
      for (int leaf = 0; leaf < rowGroup.getColumnsSize(); leaf++) {
        Statistics bounds = rowGroup.getColumns().get(leaf).getMeta_data().getStatistics();
        if (bounds != null && bounds.isSetMin() && !bounds.isSetMin_value()) {
          leaves.set(leaf);
        }
      }
    }
    return leaves;
  }

  private static IOException encrypted() {
    return new IOException("The file is encrypted, which is not supported.");
  }
}
