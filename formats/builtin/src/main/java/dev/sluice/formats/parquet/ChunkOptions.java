package dev.sluice.formats.parquet;

import dev.sluice.api.option.Option;
import dev.sluice.api.option.Options;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.column.values.bloomfilter.AdaptiveBlockSplitBloomFilter;
import org.apache.parquet.column.values.bloomfilter.BlockSplitBloomFilter;
import org.apache.parquet.column.values.bloomfilter.BloomFilter;

/** The writer's options as they apply to one leaf column. */
record ChunkOptions(
    ColumnDescriptor column,
    ParquetProperties.WriterVersion version,
    int pageBytes,
    int pageRows,
    int dictionaryBytes,
    boolean statistics,
    Optional<Supplier<BloomFilter>> bloomFilters) {

  /** {@code dictionaryBytes} is 0 for a column without a dictionary. */
  static ChunkOptions of(ColumnDescriptor column, Options options) {
    boolean dictionary = get(ParquetOptions.DICTIONARY, column, options);
    return new ChunkOptions(
        column,
        options.get(ParquetOptions.WRITER_VERSION),
        options.get(ParquetOptions.PAGE_SIZE),
        options.get(ParquetOptions.PAGE_ROWS),
        dictionary ? options.get(ParquetOptions.DICTIONARY_SIZE) : 0,
        get(ParquetOptions.STATISTICS, column, options),
        bloomFilters(column, options));
  }

  private static Optional<Supplier<BloomFilter>> bloomFilters(
      ColumnDescriptor column, Options options) {
    Optional<Long> expected = stated(ParquetOptions.BLOOM_VALUES, column, options);
    boolean enabled =
        stated(ParquetOptions.BLOOM_FILTER, column, options)
            .orElse(expected.isPresent() || options.get(ParquetOptions.BLOOM_FILTER));
    if (!enabled) {
      return Optional.empty();
    }
    int maxBytes =
        Math.max(BlockSplitBloomFilter.LOWER_BOUND_BYTES, options.get(ParquetOptions.BLOOM_BYTES));
    double falseHits = get(ParquetOptions.BLOOM_ERROR, column, options);
    if (expected.isEmpty() && options.get(ParquetOptions.BLOOM_ADAPTIVE)) {
      int candidates = ParquetProperties.DEFAULT_BLOOM_FILTER_CANDIDATES_NUMBER;
      return Optional.of(
          () -> new AdaptiveBlockSplitBloomFilter(maxBytes, candidates, falseHits, column));
    }
    int bytes =
        expected
            .map(values -> BlockSplitBloomFilter.optimalNumOfBits(values, falseHits) / Byte.SIZE)
            .orElse(maxBytes);
    return Optional.of(() -> new BlockSplitBloomFilter(bytes, maxBytes));
  }

  private static <T> T get(Option<T> option, ColumnDescriptor column, Options options) {
    return stated(option, column, options).orElseGet(() -> options.get(option));
  }

  private static <T> Optional<T> stated(
      Option<T> option, ColumnDescriptor column, Options options) {
    String name = option.name() + "#" + String.join(".", column.getPath());
    return options.text(name).map(option::parse);
  }
}
