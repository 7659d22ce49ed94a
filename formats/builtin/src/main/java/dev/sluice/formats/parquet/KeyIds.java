package dev.sluice.formats.parquet;

import java.util.Arrays;

/** Numbers distinct keys in the order in which they are first seen. */
final class KeyIds {
  private static final long HASH_MULTIPLIER = 0x9E3779B97F4A7C15L;

  /** A table this sparse seldom needs a second probe, whose branch the CPU cannot predict. */
  private static final int SLOTS_PER_KEY = 4;

  private long[] keys = new long[64];
  private int count;

  /** Open addressing: a key's id plus one, or 0 for a free slot. */
  private int[] slots = new int[keys.length * SLOTS_PER_KEY];

  int count() {
    return count;
  }

  long key(int id) {
    return keys[id];
  }

  int idOf(long key) {
    int slot = slotOf(key);
    return slots[slot] != 0 ? slots[slot] - 1 : add(key, slot);
  }

  private int add(long key, int slot) {
    keys[count++] = key;
    slots[slot] = count;
    if (count == keys.length) {
      keys = Arrays.copyOf(keys, count * 2);
      slots = new int[keys.length * SLOTS_PER_KEY];
      for (int id = 0; id < count; id++) {
        slots[slotOf(keys[id])] = id + 1;
      }
    }
    return count - 1;
  }

  /**
   * The slot that holds a key, or the free one where it belongs. Keys that are near one another get
   * slots that are, so they neither collide nor miss the CPU's cache.
   */
  private int slotOf(long key) {
    int mask = slots.length - 1;
    int slot = ((int) key + mix(key & ~mask)) & mask;
    while (slots[slot] != 0 && keys[slots[slot] - 1] != key) {
      slot = (slot + (mix(key) | 1)) & mask;
    }
    return slot;
  }

  private int mix(long bits) {
    return (int) ((bits * HASH_MULTIPLIER) >>> Long.numberOfLeadingZeros(slots.length - 1));
  }
}
