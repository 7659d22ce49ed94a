package dev.sluice.formats.parquet;

import dev.sluice.api.internal.Names;
import dev.sluice.api.option.Options;
import dev.sluice.formats.columnar.FileLimits;
import dev.sluice.formats.columnar.FileRange;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.column.values.bitpacking.ByteBitPackingValuesReader;
import org.apache.parquet.column.values.bitpacking.Packer;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Util;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/**
 * Streams the pages of one column chunk. parquet-hadoop would load a whole row group first, and a
 * row group may be of any size.
 */
final class Pages {
  /** Enough for page headers. The bodies of pages are mostly longer, and pass the buffer by. */
  static final int LOCAL_BUFFER_BYTES = 32 << 10;

  /** Gives the next levels of a page. */
  @FunctionalInterface
  interface Levels {
    void read(int[] into, int start, int count) throws IOException;
  }

  /** Gives the next values of a page. */
  @FunctionalInterface
  interface Values {
    void read(StoredValues into, int count) throws IOException;
  }

  /** A data page of {@code size} entries. */
  record Page(int size, Levels repetitions, Levels definitions, Values values) {}

  private final ColumnDescriptor column;
  private final CompressionCodecName codec;
  private final InputStream input;
  private final long bytesAvailable;
  private final boolean verifiesChecksums;
  private long entriesLeft;
  private @Nullable StoredValues dictionary;
  private int[] ids = new int[0];

  Pages(
      SeekableByteChannel file,
      ColumnChunkMetaData chunk,
      ColumnDescriptor column,
      Options options,
      int bufferBytes)
      throws IOException {
    this.column = column;
    this.codec = chunk.getCodec();
    // Old writers stated too small a size, so the count of entries marks the end.
    this.bytesAvailable = file.size() - chunk.getStartingPos();
    int buffer = (int) Math.max(1, Math.min(bufferBytes, chunk.getTotalSize()));
    this.input = new BufferedInputStream(FileRange.stream(file, chunk.getStartingPos()), buffer);
    this.verifiesChecksums = options.get(ParquetOptions.VERIFY_CHECKSUMS);
    this.entriesLeft = chunk.getValueCount();
  }

  boolean hasNext() {
    return entriesLeft > 0;
  }

  Page next() throws IOException {
    while (hasNext()) {
      PageHeader header = Util.readPageHeader(input);
      ByteBuffer body = readBody(header);
      if (header.getType() == PageType.DICTIONARY_PAGE) {
        readDictionary(header, body);
      } else if (header.getType() != PageType.INDEX_PAGE) {
        Page page =
            header.getType() == PageType.DATA_PAGE
                ? version1(header, body)
                : version2(header, body);
        entriesLeft -= page.size();
        return page;
      }
    }
    throw damaged("has fewer values than the file has rows");
  }

  private ByteBuffer readBody(PageHeader header) throws IOException {
    int size = header.getCompressed_page_size();
    if (size < 0 || size > bytesAvailable) {
      throw damaged("has a page that claims %d bytes".formatted(size));
    }
    byte[] body = new byte[FileLimits.checkBlock(size)];
    if (input.readNBytes(body, 0, size) < size) {
      throw new EOFException();
    }
    if (verifiesChecksums && header.isSetCrc()) {
      CRC32 checksum = new CRC32();
      checksum.update(body);
      if ((int) checksum.getValue() != header.getCrc()) {
        throw damaged("has a page that does not match its checksum");
      }
    }
    return ByteBuffer.wrap(body);
  }

  private void readDictionary(PageHeader header, ByteBuffer body) throws IOException {
    ByteBuffer entries = PageCodecs.unpack(codec, body, header.getUncompressed_page_size());
    int count = header.getDictionary_page_header().getNum_values();
    if (count < 0 || count > entries.remaining()) {
      throw damaged("has a dictionary that claims %d values".formatted(count));
    }
    dictionary = new StoredValues(column.getPrimitiveType());
    dictionary.addPlain(entries.order(ByteOrder.LITTLE_ENDIAN), count);
  }

  private Page version1(PageHeader header, ByteBuffer body) throws IOException {
    DataPageHeader data = header.getData_page_header();
    int size = checkedSize(data.getNum_values());
    ByteBuffer page = PageCodecs.unpack(codec, body, header.getUncompressed_page_size());
    page.order(ByteOrder.LITTLE_ENDIAN);
    Levels repetitions =
        levels(page, data.getRepetition_level_encoding(), column.getMaxRepetitionLevel(), size);
    Levels definitions =
        levels(page, data.getDefinition_level_encoding(), column.getMaxDefinitionLevel(), size);
    return new Page(size, repetitions, definitions, values(page, data.getEncoding(), size));
  }

  private Page version2(PageHeader header, ByteBuffer body) throws IOException {
    DataPageHeaderV2 data = header.getData_page_header_v2();
    int size = checkedSize(data.getNum_values());
    Levels repetitions =
        runs(take(body, data.getRepetition_levels_byte_length()), column.getMaxRepetitionLevel());
    Levels definitions =
        runs(take(body, data.getDefinition_levels_byte_length()), column.getMaxDefinitionLevel());
    ByteBuffer values =
        data.isIs_compressed()
            ? PageCodecs.unpack(codec, body, header.getUncompressed_page_size() - body.position())
            : body;
    return new Page(size, repetitions, definitions, values(values, data.getEncoding(), size));
  }

  private int checkedSize(int size) throws IOException {
    if (size < 0 || size > entriesLeft) {
      throw damaged("has a page that claims %d values".formatted(size));
    }
    return size;
  }

  private static Levels levels(
      ByteBuffer page, org.apache.parquet.format.Encoding encoding, int maxLevel, int size)
      throws IOException {
    if (maxLevel == 0) {
      return runs(page, 0);
    }
    if (encoding != org.apache.parquet.format.Encoding.BIT_PACKED) {
      return runs(take(page, page.getInt()), maxLevel);
    }
    int bytes = Math.toIntExact(((long) size * RunEncoder.bitWidth(maxLevel) + 7) / Byte.SIZE);
    ValuesReader reader = new ByteBitPackingValuesReader(maxLevel, Packer.BIG_ENDIAN);
    reader.initFromPage(size, ByteBufferInputStream.wrap(take(page, bytes)));
    return (into, start, count) -> {
      for (int index = start; index < start + count; index++) {
        into[index] = reader.readInteger();
      }
    };
  }

  private static Levels runs(ByteBuffer runs, int maxLevel) throws IOException {
    return maxLevel == 0
        ? (into, start, count) -> Arrays.fill(into, start, start + count, 0)
        : new RunDecoder(runs, RunEncoder.bitWidth(maxLevel))::read;
  }

  private Values values(ByteBuffer page, org.apache.parquet.format.Encoding stored, int size)
      throws IOException {
    Encoding encoding = Encoding.valueOf(stored.name());
    if (!page.hasRemaining()) {
      return (into, count) -> {
        throw damaged("has a page that lacks its values");
      };
    }
    if (encoding.usesDictionary()) {
      return dictionaryValues(new RunDecoder(page.slice().position(1), page.get()));
    }
    if (encoding == Encoding.PLAIN
        && column.getPrimitiveType().getPrimitiveTypeName() != PrimitiveTypeName.BOOLEAN) {
      ByteBuffer plain = page.order(ByteOrder.LITTLE_ENDIAN);
      return (into, count) -> into.addPlain(plain, count);
    }
    ValuesReader reader = encoding.getValuesReader(column, ValuesType.VALUES);
    reader.initFromPage(size, ByteBufferInputStream.wrap(page.slice()));
    return (into, count) -> into.addDecoded(reader, count);
  }

  private Values dictionaryValues(RunDecoder runs) {
    return (into, count) -> {
      if (dictionary == null) {
        throw damaged("refers to a dictionary that it does not have");
      }
      if (ids.length < count) {
        ids = new int[count];
      }
      runs.read(ids, 0, count);
      into.addFromDictionary(dictionary, ids, count);
    };
  }

  private static ByteBuffer take(ByteBuffer page, int length) {
    ByteBuffer part = page.slice(page.position(), length);
    page.position(page.position() + length);
    return part;
  }

  IOException damaged(String fault) {
    return new IOException(
        "The file is damaged: the column %s %s."
            .formatted(Names.quote(String.join(".", column.getPath())), fault));
  }
}
