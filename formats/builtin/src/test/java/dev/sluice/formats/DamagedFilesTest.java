package dev.sluice.formats;

import static dev.sluice.formats.SourceHarness.options;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.sluice.api.error.SluiceException;
import dev.sluice.api.option.Options;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A damaged binary file gives a plain error: never a crash, a leak or, if cut short, fewer rows.
 */
class DamagedFilesTest extends SourceFixture {
  private static final int TRIALS = Integer.getInteger("damage.trials", 120);

  static Stream<Dialects.Dialect> dialects() {
    return Dialects.plain()
        .filter(dialect -> Set.of("parquet", "orc", "avro").contains(dialect.format().name()));
  }

  @ParameterizedTest
  @MethodSource("dialects")
  void aFileThatIsCutShortIsRefused(Dialects.Dialect dialect) throws IOException {
    RandomTable.Table table = dialect.table(11, 200);
    byte[] whole =
        Files.readAllBytes(
            harness.write(dialect.format(), table.schema(), table.rows(), Options.NONE));

    for (int length : List.of(1, 3, 11, whole.length / 2, whole.length - 17, whole.length - 1)) {
      Path cut = Files.write(harness.newFile(".cut"), Arrays.copyOf(whole, length));
      assertThatThrownBy(() -> harness.read(dialect.format(), cut, table.schema(), Options.NONE))
          .as("%d of %d bytes", length, whole.length)
          .isInstanceOf(IOException.class);
    }
  }

  @ParameterizedTest
  @MethodSource("dialects")
  void inferenceNamesTheFileOfAnotherFormat(Dialects.Dialect dialect) throws IOException {
    Path file = Files.writeString(folder.resolve("notes.txt"), "These are only some words.");

    assertThatThrownBy(() -> harness.schema(dialect.format(), Options.NONE, file))
        .hasMessageStartingWith("[FAILED_READ_FILE]")
        .hasMessageContaining("notes.txt");
  }

  @ParameterizedTest
  @MethodSource("dialects")
  void changedBytesGiveRowsOrAPlainError(Dialects.Dialect dialect) throws IOException {
    RandomTable.Table table = dialect.table(Integer.getInteger("damage.seed", 12), 40);
    Options unpacked = options("compression", "uncompressed");
    byte[] whole =
        Files.readAllBytes(harness.write(dialect.format(), table.schema(), table.rows(), unpacked));
    Random random = new Random(12);

    int refused = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      byte[] changed = whole.clone();
      for (int count = 0; count < 3; count++) {
        changed[random.nextInt(changed.length)] =
            (byte) (random.nextBoolean() ? 0xFF : random.nextInt());
      }
      Path file = Files.write(harness.newFile(".changed"), changed);
      Throwable failure =
          catchThrowable(() -> harness.read(dialect.format(), file, table.schema(), Options.NONE));
      if (failure != null) {
        assertThat(failure)
            .as("trial %d", trial)
            .isInstanceOfAny(IOException.class, SluiceException.class);
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }
}
