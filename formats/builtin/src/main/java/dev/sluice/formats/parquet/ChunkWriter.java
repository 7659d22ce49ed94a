package dev.sluice.formats.parquet;

import dev.sluice.formats.columnar.ArrowInput;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.function.Supplier;
import org.apache.arrow.vector.FieldVector;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageWriter;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.column.values.bloomfilter.BloomFilter;
import org.apache.parquet.column.values.bloomfilter.BloomFilterWriter;
import org.apache.parquet.hadoop.ColumnChunkPageWriteStore;
import org.jspecify.annotations.Nullable;

/** Cuts one leaf column of one row group into pages, and hands them to parquet-hadoop. */
final class ChunkWriter {
  private final ChunkOptions options;
  private final ColumnDescriptor column;
  private final PageWriter pages;
  private final BloomFilterWriter bloomFilters;
  private final @Nullable BloomFilter bloomFilter;
  private final ValueEncoder values;
  private final RunEncoder definitions = new RunEncoder();
  private final RunEncoder repetitions = new RunEncoder();
  private final PageBytes page;
  private Statistics<?> statistics;
  private int[] valueRows = new int[0];
  private int[] levels = new int[0];
  private int pageRows;
  private int pageNulls;

  /** {@code page} is scratch space, which the columns of a file share. */
  ChunkWriter(StoredSchema.Leaf leaf, ColumnChunkPageWriteStore store, PageBytes page) {
    this.options = leaf.options();
    this.column = options.column();
    this.pages = store.getPageWriter(column);
    this.bloomFilters = store.getBloomFilterWriter(column);
    this.bloomFilter = options.bloomFilters().map(Supplier::get).orElse(null);
    this.values = leaf.encoders().create(options, bloomFilter);
    this.page = page;
    this.statistics = Statistics.createStats(column.getPrimitiveType());
  }

  /** Adds the entries of {@code rowCount} whole rows, which must fit into {@link #rowsLeft}. */
  void write(FieldVector vector, Entries entries, int rowCount) throws IOException {
    int count = entries.count();
    int valueCount = count;
    int[] rows = entries.rows();
    // Below the top level, an entry may have ended at a parent.
    if (column.getPath().length == 1 && vector.getNullCount() == 0) {
      definitions.addRepeated(column.getMaxDefinitionLevel(), count);
    } else {
      valueCount = addDefinitions(vector, entries);
      rows = valueRows;
    }
    if (column.getMaxRepetitionLevel() > 0) {
      repetitions.addAll(entries.repetitions(), count);
    }
    if (valueCount > 0) {
      values.add(vector, rows, valueCount, statistics);
    }
    pageRows += rowCount;
    pageNulls += count - valueCount;
    if (rowsLeft() <= 0 || values.pageBytes() + repetitions.count() >= options.pageBytes()) {
      finishPage();
    }
  }

  /** Puts the rows that have a value in {@link #valueRows}, and gives their number. */
  private int addDefinitions(FieldVector vector, Entries entries) {
    int count = entries.count();
    if (levels.length < count) {
      levels = new int[count];
      valueRows = new int[count];
    }
    int[] rows = entries.rows();
    int defined = column.getMaxDefinitionLevel();
    ByteBuffer validity = ArrowInput.validity(vector);
    int valueCount = 0;
    for (int entry = 0; entry < count; entry++) {
      int row = rows[entry];
      if (row >= 0 && ArrowInput.isSet(validity, row)) {
        levels[entry] = defined;
        valueRows[valueCount++] = row;
      } else {
        levels[entry] = row < 0 ? ~row : defined - 1;
      }
    }
    definitions.addAll(levels, count);
    return valueCount;
  }

  /** How many more rows the page may take. */
  int rowsLeft() {
    return options.pageRows() - pageRows;
  }

  long bufferedBytes() {
    return pages.getMemSize() + values.pageBytes();
  }

  void finish() throws IOException {
    if (pageRows > 0) {
      finishPage();
    }
    page.clear();
    int entryCount = values.writeDictionary(page);
    if (entryCount > 0) {
      Encoding encoding = isVersion1() ? dictionaryEncoding() : Encoding.PLAIN;
      pages.writeDictionaryPage(
          new DictionaryPage(page.range(0, page.size()), entryCount, encoding));
    }
    if (bloomFilter != null) {
      bloomFilters.writeBloomFilter(bloomFilter);
    }
  }

  private void finishPage() throws IOException {
    int entryCount = definitions.count();
    statistics.incrementNumNulls(pageNulls);
    // Bounds leave NaN out, and a reader that does not know its count would skip it. A page without
    // statistics leaves the whole chunk without.
    boolean hidesNan = statistics.isNanCountSet() && statistics.getNanCount() > 0;
    Statistics<?> stated =
        options.statistics() && !hidesNan
            ? statistics
            : Statistics.noopStats(column.getPrimitiveType());
    page.clear();
    writeLevels(repetitions, column.getMaxRepetitionLevel());
    int repetitionsEnd = page.size();
    writeLevels(definitions, column.getMaxDefinitionLevel());
    int definitionsEnd = page.size();
    Encoding encoding = values.finishPage(page) ? dictionaryEncoding() : Encoding.PLAIN;
    if (isVersion1()) {
      BytesInput bytes = page.range(0, page.size());
      pages.writePage(bytes, entryCount, pageRows, stated, Encoding.RLE, Encoding.RLE, encoding);
    } else {
      pages.writePageV2(
          pageRows,
          pageNulls,
          entryCount,
          page.range(0, repetitionsEnd),
          page.range(repetitionsEnd, definitionsEnd),
          encoding,
          page.range(definitionsEnd, page.size()),
          stated);
    }
    statistics = Statistics.createStats(column.getPrimitiveType());
    pageRows = 0;
    pageNulls = 0;
  }

  private void writeLevels(RunEncoder pending, int maxLevel) {
    if (maxLevel == 0) {
      return;
    }
    int lengthAt = page.size();
    if (isVersion1()) {
      page.putInt(0);
    }
    pending.writeRuns(RunEncoder.bitWidth(maxLevel), page);
    pending.clear();
    if (isVersion1()) {
      page.setInt(lengthAt, page.size() - lengthAt - Integer.BYTES);
    }
  }

  private boolean isVersion1() {
    return options.version() == ParquetProperties.WriterVersion.PARQUET_1_0;
  }

  @SuppressWarnings("deprecation") // Readers of version 1 know only the older name.
  private Encoding dictionaryEncoding() {
    return isVersion1() ? Encoding.PLAIN_DICTIONARY : Encoding.RLE_DICTIONARY;
  }
}
