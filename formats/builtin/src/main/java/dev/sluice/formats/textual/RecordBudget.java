package dev.sluice.formats.textual;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;

/** Stops a streaming parser that takes more than the limit of bytes for one record. */
public final class RecordBudget extends FilterInputStream {
  private long taken;

  public RecordBudget(InputStream source) {
    super(source);
  }

  /** Starts the count for the next record. */
  public void renew() {
    taken = 0;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (taken > TextLimits.MAX_RECORD_BYTES) {
      throw TextLimits.recordTooLong();
    }
    int count = super.read(into, offset, length);
    taken += Math.max(count, 0);
    return count;
  }
}
