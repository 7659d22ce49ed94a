package dev.sluice.engine.sort;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/** Orders the rows of blocks by their keys, a word at a time. Equal keys keep their order. */
final class RadixSort {
  private static final int FEW_ROWS = 24;
  private static final int DIGITS = 1 << Byte.SIZE;

  /** Positions whose keys agree in their first {@code depth} bytes. */
  private record Tie(int from, int to, int depth) {}

  private final Picks all;
  private final long[] keyStarts;
  private final int[] keyLengths;
  private final int[] order;
  private final long[] words;
  private final int[] spareOrder;
  private final long[] spareWords;
  private final Deque<Tie> ties = new ArrayDeque<>();

  private RadixSort(List<Block> blocks) {
    all = Picks.all(blocks);
    int count = all.count();
    keyStarts = new long[count];
    keyLengths = new int[count];
    order = IntStream.range(0, count).toArray();
    words = new long[count];
    spareOrder = new int[count];
    spareWords = new long[count];
    for (int id = 0; id < count; id++) {
      Block block = blocks.get(all.blocks[id]);
      keyStarts[id] = block.keyStart(all.rows[id]);
      keyLengths[id] = block.keyLength(all.rows[id]);
    }
  }

  static Picks sort(List<Block> blocks) {
    RadixSort sort = new RadixSort(blocks);
    sort.settleOrQueue(0, sort.order.length, 0);
    while (!sort.ties.isEmpty()) {
      sort.split(sort.ties.pop());
    }
    return sort.result();
  }

  private Picks result() {
    Picks sorted = new Picks(order.length);
    for (int id : order) {
      sorted.add(all.blocks[id], all.rows[id]);
    }
    return sorted;
  }

  private void settleOrQueue(int from, int to, int depth) {
    if (to - from < 2 || keyLengths[order[from]] <= depth) {
      return;
    }
    if (to - from <= FEW_ROWS) {
      insertionSort(from, to);
    } else {
      ties.push(new Tie(from, to, depth));
    }
  }

  private void split(Tie tie) {
    long unsortedBits = loadWords(tie);
    for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
      if (digit(unsortedBits, shift) != 0) {
        sortByDigit(tie.from(), tie.to(), shift);
      }
    }
    int start = tie.from();
    for (int at = start + 1; at <= tie.to(); at++) {
      if (at == tie.to() || words[at] != words[start]) {
        settleOrQueue(start, at, tie.depth() + Long.BYTES);
        start = at;
      }
    }
  }

  /** Gives the bits in which the words differ, or none if they are in order already. */
  private long loadWords(Tie tie) {
    long differing = 0;
    boolean inOrder = true;
    long previous = 0;
    for (int at = tie.from(); at < tie.to(); at++) {
      long word = Keys.word(keyStarts[order[at]], keyLengths[order[at]], tie.depth());
      words[at] = word;
      differing |= word ^ words[tie.from()];
      inOrder &= Long.compareUnsigned(previous, word) <= 0;
      previous = word;
    }
    return inOrder ? 0 : differing;
  }

  private void sortByDigit(int from, int to, int shift) {
    int[] next = new int[DIGITS + 1];
    next[0] = from;
    for (int at = from; at < to; at++) {
      next[digit(words[at], shift) + 1]++;
    }
    for (int digit = 1; digit < DIGITS; digit++) {
      next[digit] += next[digit - 1];
    }
    for (int at = from; at < to; at++) {
      int target = next[digit(words[at], shift)]++;
      spareWords[target] = words[at];
      spareOrder[target] = order[at];
    }
    System.arraycopy(spareWords, from, words, from, to - from);
    System.arraycopy(spareOrder, from, order, from, to - from);
  }

  private static int digit(long word, int shift) {
    return (int) (word >>> shift) & (DIGITS - 1);
  }

  private void insertionSort(int from, int to) {
    for (int next = from + 1; next < to; next++) {
      int id = order[next];
      int at = next;
      for (; at > from && isGreater(order[at - 1], id); at--) {
        order[at] = order[at - 1];
      }
      order[at] = id;
    }
  }

  private boolean isGreater(int left, int right) {
    return Keys.compare(keyStarts[left], keyLengths[left], keyStarts[right], keyLengths[right]) > 0;
  }
}
