package dev.sluice.engine.scan;

import dev.sluice.api.internal.layout.BucketHash;
import dev.sluice.api.internal.layout.FileNames;
import dev.sluice.api.source.ColumnFilter;
import dev.sluice.api.source.FileEntry;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.StructType;
import dev.sluice.metastore.Layout;
import dev.sluice.sql.plan.Literal;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Picks the files of a bucketed table that can hold a scan's rows, from tests for equality. */
final class BucketFilter {
  /** More combinations of values than this would hit nearly every bucket. */
  private static final int MAX_KEYS = 100_000;

  private final int count;
  private final BitSet wanted = new BitSet();

  BucketFilter(Layout.Buckets buckets, StructType schema, List<ColumnFilter> filters) {
    count = buckets.count();
    hashes(buckets, schema.unbounded(), new ColumnFilter.And(filters))
        .ifPresentOrElse(
            hashes -> hashes.forEach(hash -> wanted.set(BucketHash.bucket(hash, count))),
            () -> wanted.set(0, count));
  }

  /** A file that names no bucket of this table may hold any row. */
  boolean passes(FileEntry file) {
    int bucket = FileNames.bucketOf(file.location().name()).orElse(count);
    return bucket >= count || wanted.get(bucket);
  }

  String summary() {
    return "buckets: " + wanted.cardinality() + " of " + count;
  }

  private static Optional<List<Integer>> hashes(
      Layout.Buckets buckets, StructType schema, ColumnFilter filter) {
    List<Integer> hashes = List.of(BucketHash.SEED);
    for (String name : buckets.columns()) {
      Field column = schema.field(schema.indexOf(name));
      Optional<List<Literal>> values = possibleValues(column, filter);
      // 0.0 equals -0.0, and writers have differed on whether the two hash alike.
      if (values.isEmpty()
          || column.type().isFloatingPoint()
          || (long) values.get().size() * hashes.size() > MAX_KEYS) {
        return Optional.empty();
      }
      hashes =
          hashes.stream()
              .flatMap(
                  seed ->
                      values.get().stream()
                          .map(value -> BucketHash.hash(value.value(), column.type(), seed)))
              .toList();
    }
    return Optional.of(hashes);
  }

  /** The only values that a column has in the rows that pass a filter, if they are few. */
  private static Optional<List<Literal>> possibleValues(Field column, ColumnFilter filter) {
    if (filter instanceof ColumnFilter.Comparison test
        && test.column().equals(column)
        && test.operator() == ColumnFilter.Operator.EQUAL) {
      return Optional.of(List.of(new Literal(test.value(), column.type())));
    }
    if (filter instanceof ColumnFilter.In test && test.column().equals(column)) {
      return Optional.of(
          test.values().stream().map(value -> new Literal(value, column.type())).toList());
    }
    if (filter instanceof ColumnFilter.IsNull test && test.column().equals(column)) {
      return Optional.of(List.of(Literal.nullOf(column.type())));
    }
    if (filter instanceof ColumnFilter.And and) {
      return and.filters().stream()
          .flatMap(part -> possibleValues(column, part).stream())
          .min(Comparator.comparingInt(List::size));
    }
    if (filter instanceof ColumnFilter.Or or) {
      List<List<Literal>> choices =
          or.filters().stream().flatMap(part -> possibleValues(column, part).stream()).toList();
      return choices.size() == or.filters().size()
          ? Optional.of(choices.stream().flatMap(List::stream).toList())
          : Optional.empty();
    }
    return Optional.empty();
  }
}
