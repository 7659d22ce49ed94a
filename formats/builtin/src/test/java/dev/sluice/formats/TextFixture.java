package dev.sluice.formats;

import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A test that has a {@link TextHarness} of its own. */
public abstract class TextFixture {
  protected TextHarness harness;

  @BeforeEach
  void openHarness(@TempDir Path folder) {
    harness = new TextHarness(folder);
  }

  @AfterEach
  void closeHarness() {
    harness.close();
  }
}
