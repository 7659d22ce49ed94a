package dev.sluice.suite.source;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.suite.harness.Agreement;
import dev.sluice.suite.harness.Project;
import dev.sluice.suite.harness.SqlSession;
import dev.sluice.suite.harness.TestServer;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.Statistics;
import org.apache.parquet.format.Util;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** DuckDB's reader of Parquet and Sluice's own give the same answers. */
class ParquetReadersTest {
  /** Only Sluice's own reader verifies checksums. */
  private static final String OWN_READER =
      " WITH (`parquet.page.verify-checksum.enabled` = 'true')";

  private static SqlSession sluice;

  @BeforeAll
  static void connect() {
    sluice = TestServer.shared().connect();
    sluice.useFreshDatabase("parquet_readers");
  }

  @AfterAll
  static void close() {
    sluice.close();
  }

  static Stream<Path> files() {
    return Stream.of(Project.SCRIPTS.resolve("data/formats/parquet"), Project.OUTSIDE_FILES)
        .filter(Files::exists)
        .flatMap(folder -> Project.files(folder, ".parquet").stream())
        .filter(file -> file.getParent().endsWith("parquet"))
        .filter(file -> !file.toString().contains("/conformance/"));
  }

  @ParameterizedTest
  @MethodSource("files")
  void bothGiveTheSameRows(Path file) {
    String query = "SELECT * FROM parquet.`" + file + "`";

    assertThat(Agreement.difference(query, sluice.query(query + OWN_READER), sluice.query(query)))
        .isEmpty();
  }

  @Test
  void neitherSkipsANanThatTheBoundsLeaveOut() throws IOException {
    byte[] one =
        ByteBuffer.allocate(Double.BYTES).order(ByteOrder.LITTLE_ENDIAN).putDouble(1).array();
    String table =
        withBounds("1D, double('NaN')", new Statistics().setMin_value(one).setMax_value(one));

    for (String reader : List.of("", OWN_READER)) {
      for (String test : List.of("v > 2", "v <> 1", "v = double('NaN')", "isnan(v)")) {
        assertThat(sluice.query("SELECT v FROM " + table + reader + " WHERE " + test).column(0))
            .as(test + reader)
            .containsExactly("NaN");
      }
      assertThat(sluice.query("SELECT max(v) FROM " + table + reader).column(0))
          .containsExactly("NaN");
      assertThat(sluice.query("SELECT v FROM " + table + reader + " GROUP BY v").column(0))
          .hasSize(2);
    }
  }

  @Test
  void neitherTrustsBoundsThatOrderBytesAsSigned() throws IOException {
    Statistics signed =
        new Statistics()
            .setMin("é".getBytes(StandardCharsets.UTF_8))
            .setMax("b".getBytes(StandardCharsets.UTF_8));
    String table = withBounds("'a', 'b', 'é'", signed);

    assertThat(sluice.query("SELECT v FROM " + table + " WHERE v = 'a'").column(0))
        .containsExactly("a");
    assertThat(sluice.query("SELECT v FROM " + table + " WHERE v > 'c'").column(0))
        .containsExactly("é");
  }

  /** A file of one column, with the bounds that another writer would have given it. */
  private static String withBounds(String values, Statistics bounds) throws IOException {
    Path folder = Project.newScratchFolder("bounds");
    sluice.run(
        "INSERT OVERWRITE DIRECTORY '%s' USING parquet SELECT explode(array(%s)) AS v"
            .formatted(folder.resolve("ours"), values));
    byte[] file = Files.readAllBytes(Project.files(folder, ".parquet").get(0));
    int footerEnd = file.length - 2 * Integer.BYTES;
    int footerStart =
        footerEnd - ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).getInt(footerEnd);
    FileMetaData footer =
        Util.readFileMetaData(new ByteArrayInputStream(file, footerStart, footerEnd));
    footer.setCreated_by("parquet-cpp-arrow version 14.0.0");
    footer
        .getRow_groups()
        .get(0)
        .getColumns()
        .get(0)
        .getMeta_data()
        .setStatistics(bounds.setNull_count(0));

    ByteArrayOutputStream changed = new ByteArrayOutputStream();
    changed.write(file, 0, footerStart);
    Util.writeFileMetaData(footer, changed);
    BytesUtils.writeIntLittleEndian(changed, changed.size() - footerStart);
    changed.write(file, file.length - Integer.BYTES, Integer.BYTES);
    return "parquet.`" + Files.write(folder.resolve("theirs.parquet"), changed.toByteArray()) + "`";
  }
}
