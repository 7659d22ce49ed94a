package dev.sluice.api.internal.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class WriteBehindTest {
  private static final byte[] STEP = new byte[(int) WriteBehind.STEP_BYTES];

  @Test
  void onlyALargeFileIsSyncedEarly() throws IOException {
    AtomicInteger syncs = new AtomicInteger();
    ByteArrayOutputStream content = new ByteArrayOutputStream();
    try (OutputStream small = new WriteBehind(content, syncs::incrementAndGet)) {
      small.write(7);
    }
    assertThat(syncs).hasValue(0);

    try (OutputStream large = new WriteBehind(content, syncs::incrementAndGet)) {
      large.write(STEP);
    }
    assertThat(syncs).hasValue(1);
    assertThat(content.size()).isEqualTo(1 + STEP.length);
  }

  @Test
  void aFailedSyncFailsTheFile() throws IOException {
    OutputStream file =
        new WriteBehind(
            OutputStream.nullOutputStream(),
            () -> {
              throw new IOException("No space left on device");
            });
    file.write(STEP);

    assertThatThrownBy(file::close)
        .isInstanceOf(IOException.class)
        .hasMessage("No space left on device");
  }
}
