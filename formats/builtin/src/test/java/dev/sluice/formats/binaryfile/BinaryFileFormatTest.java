package dev.sluice.formats.binaryfile;

import static dev.sluice.formats.SourceHarness.comparable;
import static dev.sluice.formats.SourceHarness.row;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.api.option.Options;
import dev.sluice.api.source.ColumnFilter;
import dev.sluice.api.source.FileSplit;
import dev.sluice.api.source.ReadRequest;
import dev.sluice.api.source.SourceContext;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.formats.SourceFixture;
import dev.sluice.formats.SourceHarness;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.Test;

class BinaryFileFormatTest extends SourceFixture {
  private static final BinaryFileFormat FORMAT = new BinaryFileFormat();

  @Test
  void givesTheFileAsOneRow() throws IOException {
    Path file = Files.write(folder.resolve("a b.bin"), new byte[] {0, -1, 10});
    Files.setLastModifiedTime(file, FileTime.fromMillis(1234));

    assertThat(comparable(harness.read(FORMAT, file)))
        .isEqualTo(List.of(row("file:" + file, 1_234_000L, 3L, "0x00ff0a")));
  }

  @Test
  void opensNoFileWhoseContentIsNotWantedOrThatFailsAFilter() throws IOException {
    Path path = Files.write(folder.resolve("gone.bin"), new byte[5]);
    StructType all = harness.schema(FORMAT, Options.NONE, path);
    FileSplit file = FileSplit.whole(SourceHarness.input(path));
    Files.delete(path);
    SourceContext context = harness.context(Options.NONE);
    List<ColumnFilter> small = List.of(compare(all, "length", ColumnFilter.Operator.LESS, 5L));

    assertThat(
            harness.read(
                FORMAT,
                file,
                new ReadRequest(all, columns("length", Primitive.BIGINT), List.of(), context)))
        .containsExactly(row(5L));
    assertThat(harness.read(FORMAT, file, new ReadRequest(all, all, small, context))).isEmpty();
    assertThatThrownBy(
            () -> harness.read(FORMAT, file, new ReadRequest(all, all, List.of(), context)))
        .isInstanceOf(NoSuchFileException.class);
  }

  @Test
  void refusesContentOverTheLimitAndOtherColumns() throws IOException {
    Path file = Files.write(folder.resolve("long.bin"), new byte[11]);
    harness.set("spark.sql.sources.binaryFile.maxLength", "10");

    assertThatThrownBy(() -> harness.read(FORMAT, file))
        .hasMessageContainingAll("11 bytes", "maxLength");
    assertThatThrownBy(
            () -> harness.read(FORMAT, file, columns("size", Primitive.BIGINT), Options.NONE))
        .hasMessageContaining("no column `size`");
  }
}
