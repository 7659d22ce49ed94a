package dev.sluice.formats.parquet;

import dev.sluice.api.batch.ArrowTypes;
import dev.sluice.api.internal.Names;
import dev.sluice.api.internal.summary.FileSummary;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.InputFile;
import dev.sluice.api.source.SourceContext;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.StringLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;

/**
 * Finds the columns of a file that the engine's own reader gives the same values for. Only what is
 * known to agree passes: anything else is merely read more slowly.
 */
final class PlainColumns {
  /** No footer shows the range of INT96 values, so columns up to this size are looked into. */
  private static final long MAX_INSPECTED_BYTES = 256 << 10;

  /** With this key the other reader turns binary columns into geometries, or fails to. */
  private static final String GEOMETRY_KEY = "geo";

  private final InputFile file;
  private final Footer footer;

  private PlainColumns(InputFile file, Footer footer) {
    this.file = file;
    this.footer = footer;
  }

  static FileSummary summarize(InputFile file, SourceContext context) throws IOException {
    Footer footer = Footer.read(file, context);
    PlainColumns check = new PlainColumns(file, footer);
    List<Field> plain = new ArrayList<>();
    if (!context.optionsOverSettings().get(ParquetOptions.VERIFY_CHECKSUMS)
        && !footer.keys().containsKey(GEOMETRY_KEY)
        && hasDistinctNames(footer.root().fields())
        && !isUnopenable(footer.root())) {
      for (FileColumn column : footer.root().fields()) {
        if (hasPlainShape(column) && check.hasPlainLeaves(column)) {
          plain.add(new Field(column.name(), footer.typeOf(column)));
        }
      }
    }
    return new FileSummary(
        footer.metadata().getBlocks().stream().mapToLong(BlockMetaData::getRowCount).sum(),
        footer.root().fields().stream().map(FileColumn::name).toList(),
        new StructType(plain),
        DecimalBounds.integerDigits(footer),
        footer
            .root()
            .leaves()
            .filter(leaf -> LeafTypes.isUnsigned(leaf.stored()))
            .map(FileColumn.Leaf::path)
            .toList());
  }

  /** Whether the column makes the other reader refuse the whole file. */
  private static boolean isUnopenable(FileColumn column) {
    if (column instanceof FileColumn.Array array) {
      return isUnopenable(array.element());
    }
    if (column instanceof FileColumn.Pairs map) {
      return isUnopenable(map.key()) || map.value().map(PlainColumns::isUnopenable).orElse(true);
    }
    return column instanceof FileColumn.Struct struct
        && (struct.annotated()
            || struct.fields().isEmpty()
            || struct.fields().stream().anyMatch(PlainColumns::isUnopenable));
  }

  private static boolean hasPlainShape(FileColumn column) {
    if (column instanceof FileColumn.Array array) {
      return array.standard() && hasPlainShape(array.element());
    }
    if (column instanceof FileColumn.Pairs map) {
      boolean keyIsRequired = map.key().level() == map.level() + 1;
      return keyIsRequired && hasPlainShape(map.key()) && hasPlainShape(map.value().orElseThrow());
    }
    return !(column instanceof FileColumn.Struct struct)
        || (hasDistinctNames(struct.fields())
            && struct.fields().stream().allMatch(PlainColumns::hasPlainShape));
  }

  private static boolean hasDistinctNames(List<FileColumn> fields) {
    Set<String> names = new HashSet<>();
    return fields.stream()
        .allMatch(field -> !field.name().isEmpty() && names.add(Names.fold(field.name())));
  }

  private boolean hasPlainLeaves(FileColumn column) throws IOException {
    for (FileColumn.Leaf leaf : column.leaves().toList()) {
      List<ColumnChunkMetaData> chunks =
          footer.metadata().getBlocks().stream()
              .map(rowGroup -> rowGroup.getColumns().get(leaf.ordinal()))
              .toList();
      if (!hasPlainType(leaf)
          || hasMisleadingBounds(leaf)
          || !chunks.stream().allMatch(chunk -> isPlainlyEncoded(leaf, chunk))
          || hasDistantInt96(leaf, chunks)) {
        return false;
      }
    }
    return true;
  }

  private boolean hasPlainType(FileColumn.Leaf leaf) {
    LogicalTypeAnnotation logical = leaf.stored().getLogicalTypeAnnotation();
    if (logical == null) {
      return physical(leaf) == PrimitiveTypeName.INT96
          ? footer.int96Calendar().keepsValues()
          : footer.typeOf(leaf) != Primitive.STRING;
    }
    if (logical instanceof DecimalLogicalTypeAnnotation decimal) {
      return decimal.getPrecision() <= DecimalType.MAX_PRECISION;
    }
    if (logical instanceof TimestampLogicalTypeAnnotation timestamp) {
      return timestamp.getUnit() != TimeUnit.NANOS && footer.calendar().keepsValues();
    }
    return logical instanceof StringLogicalTypeAnnotation
        || logical instanceof IntLogicalTypeAnnotation
        || (logical instanceof DateLogicalTypeAnnotation && footer.calendar().keepsValues());
  }

  /**
   * parquet-hadoop drops such bounds where their order is wrong. The other reader skips by them.
   */
  private boolean hasMisleadingBounds(FileColumn.Leaf leaf) {
    return footer.hasSignedBounds(leaf)
        && (physical(leaf) == PrimitiveTypeName.BINARY
            || physical(leaf) == PrimitiveTypeName.FIXED_LEN_BYTE_ARRAY
            || LeafTypes.isUnsigned(leaf.stored()));
  }

  @SuppressWarnings("deprecation") // BIT_PACKED: old files have it.
  private static boolean isPlainlyEncoded(FileColumn.Leaf leaf, ColumnChunkMetaData chunk) {
    Set<Encoding> encodings = chunk.getEncodings();
    boolean hasBitPackedLevels =
        leaf.level() > 0
            && encodings.contains(Encoding.BIT_PACKED)
            && !encodings.contains(Encoding.RLE);
    boolean hasSplitBytes =
        physical(leaf) == PrimitiveTypeName.FIXED_LEN_BYTE_ARRAY
            && encodings.contains(Encoding.BYTE_STREAM_SPLIT);
    return chunk.getCodec() != CompressionCodecName.LZ4
        && chunk.getCodec() != CompressionCodecName.LZO
        && !hasBitPackedLevels
        && !hasSplitBytes;
  }

  private boolean hasDistantInt96(FileColumn.Leaf leaf, List<ColumnChunkMetaData> chunks)
      throws IOException {
    if (physical(leaf) != PrimitiveTypeName.INT96
        || chunks.stream().mapToLong(ColumnChunkMetaData::getTotalUncompressedSize).sum()
            > MAX_INSPECTED_BYTES) {
      return false;
    }
    LeafCursor cursor = new LeafCursor(leaf);
    try (SeekableByteChannel channel = file.open()) {
      for (int index = 0; index < chunks.size(); index++) {
        LeafCursor.Chunk chunk =
            cursor.open(
                new Pages(
                    channel,
                    chunks.get(index),
                    leaf.column(),
                    Options.NONE,
                    Pages.LOCAL_BUFFER_BYTES));
        long rows = footer.metadata().getBlocks().get(index).getRowCount();
        for (; rows > 0; rows -= ArrowTypes.BATCH_ROWS) {
          chunk.read((int) Math.min(rows, ArrowTypes.BATCH_ROWS));
          if (Int96.anyNegative(cursor.values().bytes())) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private static PrimitiveTypeName physical(FileColumn.Leaf leaf) {
    return leaf.stored().getPrimitiveTypeName();
  }
}
