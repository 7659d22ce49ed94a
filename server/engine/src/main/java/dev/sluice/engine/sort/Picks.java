package dev.sluice.engine.sort;

import java.util.ArrayList;
import java.util.List;

/** A list of rows, each given by the number of its block and its position there. */
final class Picks {
  final int[] blocks;
  final int[] rows;
  private int count;

  Picks(int capacity) {
    blocks = new int[capacity];
    rows = new int[capacity];
  }

  static Picks all(List<Block> blocks) {
    Picks all = new Picks(blocks.stream().mapToInt(Block::rows).sum());
    for (int block = 0; block < blocks.size(); block++) {
      int rows = blocks.get(block).rows();
      for (int row = 0; row < rows; row++) {
        all.add(block, row);
      }
    }
    return all;
  }

  int count() {
    return count;
  }

  boolean isFull() {
    return count == rows.length;
  }

  void add(int block, int row) {
    blocks[count] = block;
    rows[count++] = row;
  }

  List<Picks> split(int partSize) {
    List<Picks> parts = new ArrayList<>();
    for (int from = 0; from < count; from += partSize) {
      Picks part = new Picks(Math.min(partSize, count - from));
      part.count = part.rows.length;
      System.arraycopy(blocks, from, part.blocks, 0, part.count);
      System.arraycopy(rows, from, part.rows, 0, part.count);
      parts.add(part);
    }
    return parts;
  }
}
