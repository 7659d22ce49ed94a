package dev.sluice.engine.session;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.api.option.Option;
import dev.sluice.api.option.Options;
import dev.sluice.engine.EngineFixture;
import dev.sluice.engine.TestSession;
import dev.sluice.engine.catalog.Sources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class SettingsTest extends EngineFixture {
  private static final Path PAGE = Path.of("../../docs/settings.md");
  private static final String HEADER = "| Key | Default | Meaning |\n|---|---|---|\n";

  /** {@code -Dupdate=true} writes the table anew. */
  @Test
  void pageListsEverySetting() throws IOException {
    String table =
        new SessionSettings(new Sources().settings(), Options.NONE)
            .declarations().stream()
                .map(
                    setting ->
                        "| `"
                            + setting.name()
                            + "` | "
                            + defaultOf(setting)
                            + " | "
                            + setting.doc()
                            + " |\n")
                .collect(Collectors.joining());
    String page = Files.readString(PAGE);
    String expected = page.substring(0, page.indexOf(HEADER)) + HEADER + table;
    if (Boolean.getBoolean("update")) {
      Files.writeString(PAGE, expected);
    }
    assertThat(PAGE).as("docs/settings.md; -Dupdate=true renews it").content().isEqualTo(expected);
  }

  private static String defaultOf(Option<?> setting) {
    return setting.equals(Settings.TIME_ZONE)
        ? "the machine's"
        : setting.defaultText().map(text -> "`" + text + "`").orElse("");
  }

  @Test
  void settingBelongsToItsSessionUntilReset() {
    sql.run("SET SPARK.SQL.ANSI.ENABLED = false");
    try (TestSession other = new TestSession(engine)) {
      assertThat(other.failure("SELECT 1 / 0")).startsWith("[DIVIDE_BY_ZERO]");
    }
    assertThat(sql.run("SELECT 1 / 0")).containsExactly("NULL");
    sql.run("RESET");
    assertThat(sql.run("SET spark.sql.ansi.enabled"))
        .containsExactly("spark.sql.ansi.enabled|true");
  }

  @Test
  void valueThatCannotBeObeyedIsRefused() {
    assertThat(sql.failure("SET spark.sql.ansi.enabled = maybe"))
        .startsWith("[INVALID_CONF_VALUE]");
    assertThat(sql.failure("SET spark.sql.parquet.compression.codec = zip"))
        .startsWith("[INVALID_CONF_VALUE]");
    assertThat(sql.failure("SET spark.sql.caseSensitive = true"))
        .startsWith("[INVALID_CONF_VALUE]")
        .contains("the only value");
    assertThat(sql.failure("SET TIME ZONE 'Mars/Olympus'")).startsWith("[INVALID_CONF_VALUE]");
    assertThat(sql.failure("SET spark.sql.warehouse.dir = /tmp"))
        .startsWith("[CANNOT_MODIFY_STATIC_CONFIG]");
    assertThat(sql.run("SELECT current_timezone()")).containsExactly("UTC");
  }

  @Test
  void referencesToKeysThatAreSetAreReplaced() {
    sql.run("SET n = 2 * 3");

    assertThat(sql.run("SELECT ${n}, '${hivevar:n}', '${unset}', '${env:HOME}'"))
        .containsExactly("6|2 * 3|${unset}|${env:HOME}");
  }

  @Test
  void substitutionCannotOutgrowTheLimit() {
    sql.session().set("big", "x".repeat(1 << 20));

    assertThat(sql.failure("SELECT '" + "${big}".repeat(100_000) + "'"))
        .startsWith("[STATEMENT_TOO_LONG]");
  }
}
