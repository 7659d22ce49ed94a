package dev.sluice.suite.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.engine.access.User;
import dev.sluice.server.ServerConfig;
import dev.sluice.server.SluiceServer;
import dev.sluice.server.auth.Account;
import dev.sluice.server.auth.PasswordHash;
import dev.sluice.server.auth.UsersFile;
import dev.sluice.suite.harness.Project;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.time.Duration;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** The console in a browser, behind a login. Screenshots go to {@code target/screenshots}. */
class ConsoleIT {
  private static final String MARKUP = "<img src=x onerror=alert(1)>";

  private static final AtomicLong CLOCK = new AtomicLong();
  private static SluiceServer server;
  private static Browser browser;

  @BeforeAll
  static void start() {
    Path users = Project.newScratchFolder("console").resolve("users");
    new UsersFile(users).put(new Account(new User("ann", false), PasswordHash.of("sesame", 10)));
    server = SluiceServer.start(Shop.ENGINE, ServerConfig.loopback().withUsers(users), CLOCK::get);
    browser = new Browser();
  }

  @AfterAll
  static void stop() {
    browser.close();
    server.close();
  }

  @BeforeEach
  void openThePage() {
    browser.open("http://ann:sesame@" + server.uri().getAuthority() + "/");
    browser.find("nav button");
  }

  @AfterEach
  void thePageHadNoFault() {
    assertThat(browser.takeComplaints()).isEmpty();
  }

  @Test
  void tellsHowToConnectAndWorksByKeyboard() throws Exception {
    assertThat(browser.texts("#connect code")).contains(server.jdbcUrl());
    assertThat(browser.find("#who").getText()).startsWith("ann");
    browser.screenshot("connect");

    browser.find("#tab-connect").sendKeys("/");
    browser.press("shop.ord");
    assertThat(browser.texts("nav button")).containsExactly("orders");
    browser.press(Keys.ARROW_DOWN, Keys.ARROW_DOWN, Keys.ENTER);
    browser.awaitText(".columns td", "price|DECIMAL(9,2)");
    browser.clickButton("Show rows");
    browser.awaitText("#status", "100 rows");
    browser.screenshot("rows");
  }

  @Test
  void runsAScriptAndShowsValuesExactly() throws Exception {
    run(
        "USE shop; CREATE TEMP VIEW v AS SELECT 9007199254740993 AS n, ';' AS s;"
            + " SELECT n, s, NULL, 'NULL', array(0.10), {d '1500-01-01'} FROM v");
    assertThat(browser.texts(".grid td"))
        .containsExactly("9007199254740993", ";", "NULL", "NULL", "[0.10]", "1500-01-01");
    assertThat(browser.texts(".grid td i")).hasSize(1);
    assertThat(browser.texts("#database")).containsExactly("shop");
    browser.awaitText("nav summary", "temporary views");

    run("SELECT id, repeat('x', 300) FROM range(9000000000000000)");
    assertThat(browser.find("#status").getText()).startsWith("The first 1,000 rows");
    assertThat(browser.texts(".grid td:first-child")).hasSize(1000).endsWith("999");
  }

  @Test
  void anErrorStopsTheScriptAndPutsTheCursorAtItsPlace() throws Exception {
    String script = "SELECT 1;\nSELECT 2,\n  '😀', nope;\nCREATE DATABASE never";
    run(script);
    assertThat(browser.find("#result .error").getText()).startsWith("[UNRESOLVED_COLUMN");
    assertThat(browser.find("#status").getText()).startsWith("Statement 2 of 3: Failed");
    assertThat(browser.texts("mark")).containsExactly("nope");
    assertThat(browser.evaluate("document.activeElement.selectionStart"))
        .isEqualTo((long) script.indexOf("nope"));
    browser.screenshot("error");
  }

  @Test
  void namesValuesAndErrorsAreOnlyEverText() throws Exception {
    run(
        ("CREATE TABLE marked (`%1$s` STRING COMMENT '%1$s', p STRING) PARTITIONED BY (p) COMMENT"
                + " '%1$s'; INSERT INTO marked VALUES ('%1$s', '%1$s'), ('', NULL);"
                + " CREATE TEMP VIEW `%1$s` AS SELECT * FROM marked; SELECT * FROM `%1$s`")
            .formatted(MARKUP));
    assertThat(browser.texts(".grid td")).contains(MARKUP);
    browser.awaitText("nav button", MARKUP);
    browser.clickButton("marked");
    browser.awaitText(".columns small", MARKUP);
    browser.awaitText(".layout td", "p=" + MARKUP);
    browser.awaitText(".layout td", "p=NULL");
    run("SELECT raise_error('%s') FROM `%1$s`".formatted(MARKUP));
    browser.awaitText("#result .error", MARKUP);
    browser.awaitText("#recent code", MARKUP);
    assertThat(browser.texts("main img, nav img")).isEmpty();
    run("DROP TABLE marked");
  }

  @Test
  void cancelsItsOwnStatementAndThatOfAnotherClient() throws Exception {
    submit(Clients.ENDLESS);
    browser.find("#progress[value]");
    browser.press(Keys.ESCAPE);
    browser.awaitText("#status", "Cancelled");

    try (Connection other = DriverManager.getConnection(server.jdbcUrl(), "ann", "sesame");
        Statement statement = other.createStatement()) {
      FutureTask<Boolean> running =
          new FutureTask<>(() -> statement.execute(Clients.ENDLESS + " t"));
      new Thread(running).start();
      browser.find("#tab-activity").click();
      browser.awaitText("#open code", Clients.ENDLESS + " t");
      browser.find("#open progress[value]");
      browser.screenshot("statements");
      browser.find("#open button").click();
      assertThatThrownBy(running::get).hasMessageContaining("[OPERATION_CANCELED]");
      browser.awaitText("#recent td", Clients.ENDLESS + " t|OPERATION_CANCELED");
    }
  }

  @Test
  void saysWhenItsSessionHasExpired() throws Exception {
    run("USE shop");
    // A poll that comes between the two steps keeps the session alive.
    while (browser.texts("#notice").get(0).isEmpty()) {
      CLOCK.addAndGet(Duration.ofDays(1).toNanos());
      server.expireIdle();
    }
    assertThat(browser.find("#notice").getText()).startsWith("This is a new session");
    assertThat(browser.texts("#database")).containsExactly("default");
  }

  @Test
  void drawsBuckets() throws Exception {
    run(
        "CREATE TABLE spread PARTITIONED BY (p) CLUSTERED BY (id) INTO 4 BUCKETS AS SELECT id, id %"
            + " 3 AS p FROM range(3000)");
    browser.clickButton("spread");
    browser.awaitText(".figures div", "Partitions3|Files12");
    assertThat(browser.texts(".buckets .bar")).hasSize(4);
    run("DROP TABLE spread");
  }

  @Test
  void tenThousandPartitionsAreOnePictureThatCanBeEnteredAndFiltered() throws Exception {
    Path folder = Project.newScratchFolder("partitions");
    for (int index = 0; index < 10_000; index++) {
      Path file = folder.resolve("day=%d/shop=%d/part.txt".formatted(index / 100, index % 100));
      Project.write(file, "x".repeat(index == 4207 ? 70_000 : 20 + index * 31 % 200));
    }
    run("CREATE TEMP VIEW many USING text OPTIONS (path '%s')".formatted(folder));
    assertThat(browser.texts("#result p")).containsExactly("Done.");
    browser.prefer("dark");
    browser.clickButton("many");
    browser.awaitText(".figures div", "Partitions10,000|Files10,000");
    assertThat(browser.texts(".sizes .number")).containsExactly("9,999", "1", "0", "0", "0");
    assertThat(browser.texts(".layout td")).startsWith("day=42/shop=7", "1", "68.4 KB");
    assertThat(browser.texts(".layout *")).hasSizeLessThan(200);
    browser.screenshot("layout");
    browser.prefer("light");

    browser.clickAt("canvas", 30, 30);
    browser.awaitText(".figures div", "Partitions100|");
    assertThat(browser.texts(".trail button")).hasSize(2).last().asString().startsWith("day=");
    browser.clickButton("All partitions");
    browser.find(".layout input").sendKeys("day=42/shop=7");
    browser.awaitText(".figures div", "Partitions11|");
  }

  private static void submit(String script) {
    // The driver cannot type characters beyond the basic plane.
    browser.evaluate("arguments[0].value = arguments[1]", browser.find("#sql"), script);
    browser.find("#sql").sendKeys(Keys.chord(Keys.CONTROL, Keys.ENTER));
  }

  private static void run(String script) {
    submit(script);
    browser.find("#run:enabled");
  }
}
