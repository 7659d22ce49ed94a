package dev.sluice.engine.sort;

import java.util.ArrayList;
import java.util.List;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.util.MemoryUtil;
import org.apache.arrow.vector.BitVectorHelper;
import org.apache.arrow.vector.TypeLayout;
import org.apache.arrow.vector.ipc.message.ArrowFieldNode;
import org.apache.arrow.vector.ipc.message.ArrowRecordBatch;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.Schema;

/** Copies picked rows of several blocks into a new one. */
final class Gather {
  private static final int WIDE_BYTES = 2 * Long.BYTES;
  private static final int SHORT_BYTES = 2 * WIDE_BYTES;

  private final List<Block> sources;
  private final BufferAllocator allocator;

  // Their sizes also tell which vector and buffer of the sources come next.
  private final List<ArrowFieldNode> nodes = new ArrayList<>();
  private final List<ArrowBuf> buffers = new ArrayList<>();

  private Gather(List<Block> sources, BufferAllocator allocator) {
    this.sources = sources;
    this.allocator = allocator;
  }

  /**
   * Makes a block of each part. One column is done for all parts while it is in the CPU's cache.
   */
  static List<Block> blocks(
      Schema schema, List<Block> sources, List<Picks> parts, BufferAllocator allocator) {
    List<Gather> gathers = parts.stream().map(part -> new Gather(sources, allocator)).toList();
    try {
      for (Field column : schema.getFields()) {
        for (int part = 0; part < parts.size(); part++) {
          gathers.get(part).vector(column, parts.get(part));
        }
      }
      return gathers.stream().map(Gather::toBlock).toList();
    } finally {
      gathers.forEach(gather -> gather.buffers.forEach(ArrowBuf::close));
    }
  }

  private Block toBlock() {
    return new Block(new ArrowRecordBatch(nodes.get(0).getLength(), nodes, buffers));
  }

  private void vector(Field field, Picks picks) {
    validity(picks);
    switch (field.getType().getTypeID()) {
      case Struct -> field.getChildren().forEach(child -> vector(child, picks));
      case List, Map -> vector(field.getChildren().get(0), elements(picks));
      case Utf8, Binary -> bytes(picks);
      case Bool -> bits(picks, nextBuffers());
      default -> fixed(picks, width(field.getType()));
    }
  }

  private static int width(ArrowType type) {
    return TypeLayout.getTypeLayout(type).getBufferLayouts().get(1).getTypeBitWidth() / Byte.SIZE;
  }

  /** Arrow takes an empty buffer for one that is all ones. */
  private void validity(Picks picks) {
    long[] from = nextBuffers();
    boolean anyNulls = false;
    for (int index = 0; index < from.length; index++) {
      boolean hasNulls = sources.get(index).hasNulls(nodes.size());
      from[index] = hasNulls ? from[index] : 0;
      anyNulls |= hasNulls;
    }
    if (anyNulls) {
      nodes.add(new ArrowFieldNode(picks.count(), picks.count() - bits(picks, from)));
    } else {
      nodes.add(new ArrowFieldNode(picks.count(), 0));
      allocate(0);
    }
  }

  /** Gives the number of ones. The address 0 stands for all ones. */
  private int bits(Picks picks, long[] from) {
    long to = allocate(BitVectorHelper.getValidityBufferSizeFromCount(picks.count()));
    int ones = 0;
    int pending = 0;
    for (int index = 0; index < picks.count(); index++) {
      long source = from[picks.blocks[index]];
      int row = picks.rows[index];
      int bit = source == 0 ? 1 : (MemoryUtil.getByte(source + (row >>> 3)) >> (row & 7)) & 1;
      ones += bit;
      pending = (index & 7) == 0 ? bit : pending | (bit << (index & 7));
      MemoryUtil.putByte(to + (index >>> 3), (byte) pending);
    }
    return ones;
  }

  private void fixed(Picks picks, int width) {
    long[] from = nextBuffers();
    long to = allocate((long) picks.count() * width);
    switch (width) {
      case Integer.BYTES -> copyInts(picks, from, to);
      case Long.BYTES -> copyLongs(picks, from, to);
      case WIDE_BYTES -> copyWide(picks, from, to);
      default -> {
        for (int index = 0; index < picks.count(); index++) {
          MemoryUtil.copyMemory(at(picks, index, from, width), to + (long) index * width, width);
        }
      }
    }
  }

  private static void copyInts(Picks picks, long[] from, long to) {
    for (int index = 0; index < picks.count(); index++) {
      int value = MemoryUtil.getInt(at(picks, index, from, Integer.BYTES));
      MemoryUtil.putInt(to + (long) index * Integer.BYTES, value);
    }
  }

  private static void copyLongs(Picks picks, long[] from, long to) {
    for (int index = 0; index < picks.count(); index++) {
      long value = MemoryUtil.getLong(at(picks, index, from, Long.BYTES));
      MemoryUtil.putLong(to + (long) index * Long.BYTES, value);
    }
  }

  private static void copyWide(Picks picks, long[] from, long to) {
    for (int index = 0; index < picks.count(); index++) {
      copyWide(at(picks, index, from, WIDE_BYTES), to + (long) index * WIDE_BYTES);
    }
  }

  private static void copyWide(long source, long target) {
    MemoryUtil.putLong(target, MemoryUtil.getLong(source));
    MemoryUtil.putLong(target + Long.BYTES, MemoryUtil.getLong(source + Long.BYTES));
  }

  private void bytes(Picks picks) {
    Spans spans = offsets(picks);
    long[] from = nextBuffers();
    long[] sizes = sources.stream().mapToLong(source -> source.length(buffers.size())).toArray();
    long to = allocate(spans.total);
    long end = to + spans.total;
    for (int index = 0; index < picks.count(); index++) {
      int block = picks.blocks[index];
      long start = spans.starts[index];
      int length = spans.lengths[index];
      // Copying too much, where there is room, is quicker than a copy of just the right length.
      if (length <= SHORT_BYTES && start + SHORT_BYTES <= sizes[block] && to + SHORT_BYTES <= end) {
        copyWide(from[block] + start, to);
        copyWide(from[block] + start + WIDE_BYTES, to + WIDE_BYTES);
      } else {
        MemoryUtil.copyMemory(from[block] + start, to, length);
      }
      to += length;
    }
  }

  private Picks elements(Picks lists) {
    Spans spans = offsets(lists);
    Picks elements = new Picks(spans.total);
    for (int index = 0; index < lists.count(); index++) {
      for (int element = 0; element < spans.lengths[index]; element++) {
        elements.add(lists.blocks[index], spans.starts[index] + element);
      }
    }
    return elements;
  }

  /** Where the bytes or elements of the picked rows lie in their blocks. */
  private static final class Spans {
    final int[] starts;
    final int[] lengths;
    int total;

    Spans(int count) {
      starts = new int[count];
      lengths = new int[count];
    }
  }

  private Spans offsets(Picks picks) {
    long[] from = nextBuffers();
    long to = allocate((picks.count() + 1L) * Integer.BYTES);
    Spans spans = new Spans(picks.count());
    int total = 0;
    MemoryUtil.putInt(to, 0);
    for (int index = 0; index < picks.count(); index++) {
      long source = at(picks, index, from, Integer.BYTES);
      spans.starts[index] = MemoryUtil.getInt(source);
      spans.lengths[index] = MemoryUtil.getInt(source + Integer.BYTES) - spans.starts[index];
      total = Math.addExact(total, spans.lengths[index]);
      MemoryUtil.putInt(to + (index + 1L) * Integer.BYTES, total);
    }
    spans.total = total;
    return spans;
  }

  private static long at(Picks picks, int index, long[] from, int width) {
    return from[picks.blocks[index]] + (long) picks.rows[index] * width;
  }

  /** The address, in each source, of the buffer that is to be allocated next. */
  private long[] nextBuffers() {
    long[] addresses = new long[sources.size()];
    for (int index = 0; index < addresses.length; index++) {
      addresses[index] = sources.get(index).address(buffers.size());
    }
    return addresses;
  }

  private long allocate(long bytes) {
    ArrowBuf buffer = allocator.buffer(bytes);
    buffers.add(buffer);
    return buffer.writerIndex(bytes).memoryAddress();
  }
}
