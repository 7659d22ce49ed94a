package dev.sluice.formats.parquet;

import dev.sluice.api.option.Options;
import dev.sluice.api.source.ColumnFilter;
import dev.sluice.api.source.ReadRequest;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.TypeKind;
import dev.sluice.formats.columnar.Filters;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.filter2.compat.FilterCompat;
import org.apache.parquet.filter2.predicate.FilterApi;
import org.apache.parquet.filter2.predicate.FilterPredicate;
import org.apache.parquet.filter2.predicate.Operators;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.jspecify.annotations.Nullable;

/** Skips the row groups whose statistics, dictionaries or Bloom filters rule out every row. */
final class RowGroups {
  private final Footer footer;

  private RowGroups(Footer footer) {
    this.footer = footer;
  }

  static List<BlockMetaData> thatMayMatch(
      List<BlockMetaData> rowGroups, Footer footer, SeekableByteChannel file, ReadRequest request)
      throws IOException {
    if (rowGroups.isEmpty()) {
      return rowGroups;
    }
    Optional<FilterPredicate> predicate =
        new RowGroups(footer).predicate(new ColumnFilter.And(request.filters()));
    if (predicate.isEmpty()) {
      return rowGroups;
    }
    ParquetReadOptions options =
        ParquetReadOptions.builder(new PlainParquetConfiguration())
            .withCodecFactory(new PageCodecs(Options.NONE))
            .withRecordFilter(FilterCompat.get(predicate.get()))
            .build();
    ParquetMetadata metadata = new ParquetMetadata(footer.metadata().getFileMetaData(), rowGroups);
    ChannelInputFile input = new ChannelInputFile(file);
    try (ParquetFileReader reader =
        new ParquetFileReader(input, metadata, options, input.newStream())) {
      return reader.getRowGroups();
    }
  }

  private Optional<FilterPredicate> predicate(ColumnFilter filter) throws IOException {
    if (filter instanceof ColumnFilter.And and) {
      return predicates(and.filters()).stream().reduce(FilterApi::and);
    }
    if (filter instanceof ColumnFilter.Or or) {
      List<FilterPredicate> parts = predicates(or.filters());
      return parts.size() == or.filters().size()
          ? parts.stream().reduce(FilterApi::or)
          : Optional.empty();
    }
    Field field = Filters.column(filter);
    if (!(footer.root().find(field.name()).orElse(null) instanceof FileColumn.Leaf leaf)
        || !comparesAsStored(leaf, field.type().unbounded())) {
      return Optional.empty();
    }
    return Optional.ofNullable(
        switch (leaf.stored().getPrimitiveTypeName()) {
          case INT32 ->
              test(FilterApi.intColumn(leaf.name()), filter, value -> (int) number(value));
          case INT64 -> test(FilterApi.longColumn(leaf.name()), filter, RowGroups::number);
          case BINARY ->
              field.type().kind() == TypeKind.STRING
                  ? test(FilterApi.binaryColumn(leaf.name()), filter, RowGroups::text)
                  : null;
          // The statistics of floating-point numbers leave out NaN, and tell -0.0 from 0.0.
          case FLOAT, DOUBLE, BOOLEAN, INT96, FIXED_LEN_BYTE_ARRAY -> null;
        });
  }

  private List<FilterPredicate> predicates(List<ColumnFilter> filters) throws IOException {
    List<FilterPredicate> predicates = new ArrayList<>();
    for (ColumnFilter filter : filters) {
      predicate(filter).ifPresent(predicates::add);
    }
    return predicates;
  }

  private boolean comparesAsStored(FileColumn.Leaf leaf, DataType type) {
    LogicalTypeAnnotation logical = leaf.stored().getLogicalTypeAnnotation();
    // parquet-hadoop takes a dot in a name for a step into a struct.
    return !leaf.name().contains(".")
        && footer.typeOf(leaf).equals(type)
        && !LeafTypes.isAlwaysNull(leaf.stored())
        && !LeafTypes.isUnsigned(leaf.stored())
        && (type != Primitive.STRING || LeafTypes.isText(logical))
        && (!type.isDatetime() || footer.calendar().keepsValues())
        && !(logical instanceof TimestampLogicalTypeAnnotation timestamp
            && timestamp.getUnit() != TimeUnit.MICROS);
  }

  private static <T extends Comparable<T>, C extends Operators.Column<T> & Operators.SupportsLtGt>
      @Nullable FilterPredicate test(C column, ColumnFilter filter, Function<Object, T> stored) {
    if (filter instanceof ColumnFilter.In in) {
      Set<T> values = in.values().stream().map(stored).collect(Collectors.toSet());
      return values.isEmpty() ? null : FilterApi.in(column, values);
    }
    if (!(filter instanceof ColumnFilter.Comparison comparison)) {
      return filter instanceof ColumnFilter.IsNull
          ? FilterApi.eq(column, null)
          : FilterApi.notEq(column, null);
    }
    T value = stored.apply(comparison.value());
    return switch (comparison.operator()) {
      case EQUAL -> FilterApi.eq(column, value);
      case NOT_EQUAL -> FilterApi.notEq(column, value);
      case LESS -> FilterApi.lt(column, value);
      case LESS_OR_EQUAL -> FilterApi.ltEq(column, value);
      case GREATER -> FilterApi.gt(column, value);
      case GREATER_OR_EQUAL -> FilterApi.gtEq(column, value);
    };
  }

  private static long number(Object value) {
    return value instanceof BigDecimal decimal
        ? decimal.unscaledValue().longValueExact()
        : ((Number) value).longValue();
  }

  private static Binary text(Object value) {
    return Binary.fromString((String) value);
  }
}
