package dev.sluice.formats.parquet;

import dev.sluice.api.option.Options;
import dev.sluice.api.source.FileSummary;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.Names;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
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
  private static final Set<CompressionCodecName> CODECS =
      EnumSet.of(
          CompressionCodecName.UNCOMPRESSED,
          CompressionCodecName.SNAPPY,
          CompressionCodecName.GZIP,
          CompressionCodecName.BROTLI,
          CompressionCodecName.ZSTD,
          CompressionCodecName.LZ4_RAW);

  private final Footer footer;

  private PlainColumns(Footer footer) {
    this.footer = footer;
  }

  static FileSummary summarize(Footer footer, Options options) {
    PlainColumns check = new PlainColumns(footer);
    List<FileColumn> columns = footer.root().fields();
    List<Field> plain = new ArrayList<>();
    if (!options.get(ParquetOptions.VERIFY_CHECKSUMS) && hasDistinctNames(columns)) {
      for (FileColumn column : columns) {
        if (check.isPlain(column)) {
          plain.add(new Field(column.name(), footer.typeOf(column)));
        }
      }
    }
    return new FileSummary(
        footer.metadata().getBlocks().stream().mapToLong(BlockMetaData::getRowCount).sum(),
        columns.stream().map(FileColumn::name).toList(),
        new StructType(plain));
  }

  private boolean isPlain(FileColumn column) {
    if (column instanceof FileColumn.Leaf leaf) {
      return hasPlainType(leaf)
          && footer.metadata().getBlocks().stream()
              .allMatch(rowGroup -> isPlain(leaf, rowGroup.getColumns().get(leaf.ordinal())));
    }
    if (column instanceof FileColumn.Array array) {
      return array.standard() && isPlain(array.element());
    }
    if (column instanceof FileColumn.Pairs map) {
      return map.key().level() == map.level() + 1
          && isPlain(map.key())
          && map.value().filter(this::isPlain).isPresent();
    }
    FileColumn.Struct struct = (FileColumn.Struct) column;
    return !struct.annotated()
        && hasDistinctNames(struct.fields())
        && struct.fields().stream().allMatch(this::isPlain);
  }

  private static boolean hasDistinctNames(List<FileColumn> fields) {
    Set<String> names = new HashSet<>();
    return !fields.isEmpty()
        && fields.stream()
            .allMatch(field -> !field.name().isEmpty() && names.add(Names.fold(field.name())));
  }

  private boolean hasPlainType(FileColumn.Leaf leaf) {
    LogicalTypeAnnotation logical = leaf.stored().getLogicalTypeAnnotation();
    PrimitiveTypeName physical = leaf.stored().getPrimitiveTypeName();
    if (logical == null) {
      return physical == PrimitiveTypeName.INT96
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

  private boolean isPlain(FileColumn.Leaf leaf, ColumnChunkMetaData chunk) {
    return CODECS.contains(chunk.getCodec());
  }
}
