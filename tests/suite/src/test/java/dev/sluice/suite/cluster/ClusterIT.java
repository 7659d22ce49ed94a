package dev.sluice.suite.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.api.internal.storage.RoutingStorage;
import dev.sluice.api.source.Location;
import dev.sluice.suite.harness.Agreement;
import dev.sluice.suite.harness.Answer;
import dev.sluice.suite.harness.JdbcSession;
import dev.sluice.suite.harness.Project;
import dev.sluice.suite.harness.ServerProcess;
import dev.sluice.suite.harness.SparkCluster;
import dev.sluice.suite.harness.SqlSession;
import dev.sluice.suite.script.Script;
import dev.sluice.suite.storage.RemoteFolder;
import dev.sluice.suite.storage.Store;
import dev.sluice.suite.tpc.TpcSuite;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The packaged server with a standalone cluster as its second engine. The executors' logs show what
 * ran there.
 */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ClusterIT {
  private static final String ON_SPARK = "SET sluice.engine = spark";
  private static final String EMBEDDED = "SET sluice.engine = embedded";
  private static final String ENDLESS =
      "SELECT id FROM range(1000000000000) WHERE xxhash64(id) % 1000 = 0";

  private static final Path WAREHOUSE = Project.newScratchFolder("warehouse");
  @AutoClose private static SparkCluster cluster;
  private static RemoteFolder store;
  @AutoClose private static ServerProcess server;

  @AutoClose private final SqlSession session = JdbcSession.open(server.url());

  @BeforeAll
  static void start() throws IOException {
    cluster = new SparkCluster();
    store = Store.S3.newFolder();
    Map<String, String> variables = new HashMap<>(cluster.environment());
    variables.putAll(store.environment());
    List<String> arguments =
        new ArrayList<>(List.of("examples", "--spark-master", cluster.master()));
    Stream.of(
            Project.scratch(),
            Project.SCRIPTS,
            Project.TPC_CACHE,
            store.top(),
            "jdbc:derby:" + Project.scratch())
        .forEach(place -> arguments.addAll(List.of("--allow", place.toString())));
    server = ServerProcess.start(variables, WAREHOUSE, arguments.toArray(String[]::new));
  }

  @BeforeEach
  void useSpark() {
    session.useFreshDatabase("trial");
    session.run(ON_SPARK);
  }

  @Test
  @Order(1)
  void autoGoesByTheSizeAfterPruningAndStartsSparkOnFirstUse() {
    session.run(
        "RESET sluice.engine",
        "CREATE TABLE t PARTITIONED BY (p) AS SELECT id, md5(string(id)) AS v, int(id > 0) AS p FROM range(5000)");
    session.run("SET sluice.engine.maxEmbeddedBytes = 20000");
    assertThat(explain("SELECT count(v) FROM t WHERE p = 0")).endsWith("Engine: embedded");
    assertThat(explain("SELECT count(v) FROM t")).endsWith("Engine: spark");
    assertThat(explain("INSERT INTO t SELECT * FROM t")).endsWith("Engine: spark");
    assertThat(session.query("SELECT count(v) FROM t WHERE p = 0").column(0)).containsExactly("1");
    assertThat(drivers()).isEmpty();

    assertThat(session.query("SELECT count(v) FROM t").column(0)).containsExactly("5000");
    assertThat(cluster.tasksBegun()).isPositive();
  }

  /** The server foresees the first two. Spark's analyzer declines the third. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SELECT count(*) FROM t WHERE rand(7) < 2                   | 1          | gives rand a seed
          SELECT map(-0.0D * id, 1) FROM t                           | {0.0:1}    | floating-point keys
          SELECT try_add(date_from_unix_date(id), (SELECT 1)) FROM t | 1970-01-03 | Spark declines it
          """)
  void whatSparkCannotDoIsRefusedOrRunsEmbedded(String query, String answer, String reason)
      throws SQLException {
    session.run(EMBEDDED, "CREATE TABLE t AS SELECT 1 AS id", ON_SPARK);
    assertThat(session.ask(query)).asString().contains("[UNSUPPORTED_FEATURE]", reason);
    long before = cluster.tasksBegun();
    try (Connection connection = DriverManager.getConnection(server.url());
        Statement statement = connection.createStatement()) {
      statement.execute("USE trial");
      statement.execute("SET sluice.engine.maxEmbeddedBytes = 0");
      statement.execute("CREATE TABLE copied AS SELECT * FROM (" + query + ") AS answer(value)");
      assertThat(statement.getWarnings().getMessage()).contains("embedded engine", reason);
      ResultSet rows = statement.executeQuery(query);
      assertThat(rows.next()).isTrue();
      assertThat(rows.getString(1)).isEqualTo(answer);
    }
    assertThat(cluster.tasksBegun()).isEqualTo(before);
    assertThat(session.query("TABLE copied").column(0)).containsExactly(answer);
  }

  @Test
  void explainSaysWhyAStatementStaysEmbedded() {
    session.run("RESET sluice.engine", "SET sluice.engine.maxEmbeddedBytes = 0");
    assertThat(explain("SELECT rand(7) FROM examples.trips"))
        .endsWith(
            "Engine: embedded, since it gives rand a seed, whose values there depend on the tasks");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          1 / id                                  | DIVIDE_BY_ZERO
          map_from_arrays(array(id), array(1, 2)) | INVALID_PARAMETER_VALUE
          string(id) RLIKE concat("(", id)        | INVALID_PARAMETER_VALUE
          """)
  void aBadValueIsNoFailureOfSpark(String expression, String condition) {
    assertThat(session.ask("SELECT " + expression + " FROM range(1)"))
        .asString()
        .startsWith("[" + condition + "]");
  }

  @Test
  void aViewDoesNotTakeTheSwitchesOfItsReader() {
    session.run(
        "CREATE VIEW v AS SELECT array_insert(array(id), -1, 9) AS a FROM range(1)",
        "SET spark.sql.legacy.negativeIndexInArrayInsert = true");
    assertThat(session.ask("TABLE v")).asString().contains("other legacy settings");
  }

  @Test
  void anyExpressionCanStandForALambda() {
    assertThat(session.query("SELECT transform(array(1, 2), id + 5) FROM range(1)").column(0))
        .containsExactly("[5,5]");
  }

  @TestFactory
  Stream<DynamicTest> scriptsGiveTheirRecordedAnswers() {
    String chosen =
        System.getProperty(
            "scripts",
            "(write|layout)_.*|format_(as_saved|orc|avro|jdbc).sql|query_shapes_(grouping|limits|windows).sql");
    return Stream.concat(
            Stream.of(Project.ROOT.resolve("examples/tour.sql")),
            Script.all().stream().filter(file -> file.getFileName().toString().matches(chosen)))
        .map(file -> DynamicTest.dynamicTest(file.getFileName().toString(), () -> check(file)));
  }

  private static void check(Path script) {
    long before = cluster.tasksFinished();
    try (SqlSession own = JdbcSession.open(server.url())) {
      own.run(ON_SPARK);
      assertThat(Script.read(script).check(own)).isEmpty();
      assertThat(own.query("SET sluice.engine").column(1)).containsExactly("spark");
    }
    assertThat(cluster.tasksFinished()).isGreaterThan(before);
  }

  @Test
  void tpchGivesTheSameAnswersOnBothEngines() {
    TpcSuite.TPCH.data(Project.TPC_CACHE, 0.01).createViews(session);
    long before = cluster.tasksFinished();
    for (TpcSuite.Query query : TpcSuite.TPCH.queries()) {
      session.run(EMBEDDED);
      Answer.Rows expected = session.query(query.sql());
      session.run(ON_SPARK);
      assertThat(Agreement.difference(query.sql(), expected, session.query(query.sql())))
          .as(query.name())
          .isEmpty();
    }
    assertThat(cluster.tasksFinished()).isGreaterThan(before + 22);
  }

  @Test
  void bothEnginesLayOutTheSameFiles() {
    String create =
        "CREATE TABLE %s USING orc OPTIONS (maxRecordsPerFile 100) PARTITIONED BY (p) CLUSTERED BY (id) SORTED BY (id) INTO 3 BUCKETS"
            + " AS SELECT id, elt(int(id %% 3) + 1, 'a/b', '', 'c') AS p FROM range(1000)";
    session.run(create.formatted("on_spark"), EMBEDDED, create.formatted("embedded"));
    String layout =
        "SELECT regexp_replace(input_file_name(), '.*/(p=.*)/part-.*(_\\\\d+\\\\..*)', '$1 $2') AS file, count(*), min(id), max(id) FROM %s GROUP BY 1 ORDER BY 1";
    assertThat(session.rows(layout.formatted("on_spark")))
        .hasSizeGreaterThan(9)
        .isEqualTo(session.rows(layout.formatted("embedded")));
  }

  @Test
  void aLargeResultStreamsInOrderWithItsParameters() throws SQLException {
    String odd = "it's \\ ${x} :y ?";
    try (Connection connection = onSpark();
        PreparedStatement query =
            connection.prepareStatement(
                "SELECT id, repeat('x', 2000), ? FROM range(40000) ORDER BY id DESC")) {
      query.setString(1, odd);
      ResultSet rows = query.executeQuery();
      for (long id = 39999; id >= 0; id--) {
        assertThat(rows.next()).isTrue();
        assertThat(List.of(rows.getLong(1), rows.getString(3))).isEqualTo(List.of(id, odd));
      }
      assertThat(rows.next()).isFalse();
    }
    assertThat(session.query(ENDLESS + " LIMIT 3").rows()).hasSize(3);
  }

  @Test
  void theWarningsOfExecutorsReachTheClient() throws SQLException {
    Path file = Project.newScratchFolder("json").resolve("some.json");
    Project.write(file, "{\"a\": 1}\nbroken\n");
    session.run("CREATE TABLE t (a INT) USING json LOCATION '" + file.getParent() + "'");
    try (Connection connection = onSpark();
        Statement statement = connection.createStatement()) {
      statement.execute("CREATE TABLE trial.copied AS SELECT a FROM trial.t");
      assertThat(statement.getWarnings().getMessage()).contains("some.json", ": 1.");
    }
  }

  @Test
  void sparkReachesNothingThatTheServerWouldNot() throws IOException {
    Path outside = Project.ROOT.resolve("pom.xml");
    assertThat(session.ask("SELECT * FROM text.`" + outside + "`"))
        .asString()
        .contains("[ACCESS_DENIED]");
    assertThat(
            session.ask(
                "SELECT from_xml('<a/>', 'b INT', map('rowValidationXSDPath', '" + outside + "'))"))
        .asString()
        .contains("rowValidationXSDPath", "cannot run on Spark");
    session.run("SET spark.sql.cache.serializer = no.Such");
    assertThat(session.query("SELECT 1").column(0)).containsExactly("1");

    String command = Project.read(Path.of("/proc/" + drivers().get(0).pid() + "/cmdline"));
    Path socket =
        Stream.of(command.split("\0", -1))
            .filter(argument -> argument.endsWith("/socket"))
            .map(Path::of)
            .findFirst()
            .orElseThrow();
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(socket.getParent())))
        .isEqualTo("rwx------");
  }

  @Test
  void executorsReadAndWriteS3() throws IOException {
    Location table = store.top().resolve("t");
    session.run(
        "CREATE TABLE t PARTITIONED BY (p) LOCATION '"
            + table
            + "' AS SELECT id, id % 2 AS p FROM range(100)",
        "INSERT OVERWRITE t SELECT id + 1, p FROM t");
    assertThat(session.rows("SELECT p, sum(id) FROM t GROUP BY p ORDER BY p"))
        .containsExactly(List.of("0", "2500"), List.of("1", "2550"));
    try (RoutingStorage storage = store.storage()) {
      assertThat(storage.list(table))
          .extracting(entry -> entry.location().name())
          .containsExactly("_SUCCESS", "p=0", "p=1");
    }
  }

  @Test
  void cancelEndsTheTasksAndLeavesNothing() throws SQLException {
    session.run("CREATE TABLE t AS SELECT 1L AS id");
    for (String sql :
        List.of("SELECT count(*) FROM (" + ENDLESS + ")", "INSERT OVERWRITE trial.t " + ENDLESS)) {
      try (Connection connection = onSpark();
          Statement statement = connection.createStatement()) {
        long killed = cluster.tasksKilled();
        CompletableFuture<?> running = begin(() -> statement.execute(sql));
        statement.cancel();
        assertThatThrownBy(running::join).hasMessageContaining("OPERATION_CANCELED");
        SparkCluster.await("a killed task", () -> cluster.tasksKilled() > killed);
      }
    }
    assertThat(session.query("SELECT id FROM t").column(0)).containsExactly("1");
    SparkCluster.await("the staged files to go", () -> hiddenIn("t").isEmpty());
  }

  @Test
  @Order(Order.DEFAULT + 1)
  void killingAWorkerDuringAWriteLeavesTheRightRows() {
    session.run(
        "CREATE TABLE t (id BIGINT, v STRING, p BIGINT) USING json OPTIONS (maxRecordsPerFile 5000, compression 'bzip2') PARTITIONED BY (p)");
    // The range is long so that the write counts as large, and gets more than one task.
    long unfinished = cluster.tasksBegun() - cluster.tasksFinished();
    CompletableFuture<Answer> write =
        CompletableFuture.supplyAsync(
            () ->
                session.ask(
                    "INSERT INTO t SELECT id, md5(string(id)), id % 16 FROM range(12000000) WHERE id < 400000"));
    SparkCluster.await(
        "files from both workers",
        () ->
            write.isDone()
                || (scratchFiles("t") > 2
                    && cluster.tasksBegun() - cluster.tasksFinished() == unfinished + 2));
    cluster.killWorker();

    assertThat(write.join()).isEqualTo(new Answer.Done());
    assertThat(cluster.tasksBegun() - cluster.tasksFinished())
        .as("tasks that were lost")
        .isGreaterThan(unfinished);
    session.run(EMBEDDED);
    assertThat(
            session.rows(
                "SELECT count(*), count(DISTINCT id), count_if(v = md5(string(id)) AND p = id % 16), count(DISTINCT input_file_name()) FROM t"))
        .containsExactly(List.of("400000", "400000", "400000", "80"));
    assertThat(hiddenIn("t")).isEmpty();
  }

  @Test
  @Order(Order.DEFAULT + 2)
  void aDeadSparkFailsOneStatementAndStartsAgain() {
    session.run("CREATE TABLE t AS SELECT 1L AS id");
    CompletableFuture<Answer> write = begin(() -> session.ask("INSERT OVERWRITE t " + ENDLESS));
    drivers().get(0).destroyForcibly();
    assertThat(write.join()).asString().contains("[SPARK_ENGINE_FAILURE]", "spark.log");
    assertThat(session.query("SELECT id FROM t").column(0)).containsExactly("1");

    ProcessHandle second = drivers().get(0);
    session.close();
    server.kill();
    SparkCluster.await("Spark to end with the server", () -> second.info().command().isEmpty());
  }

  /** Starts a statement, and returns once an executor works on it. */
  private static <T> CompletableFuture<T> begin(Callable<T> statement) {
    long before = cluster.tasksBegun();
    CompletableFuture<T> result = new CompletableFuture<>();
    new Thread(
            () -> {
              try {
                result.complete(statement.call());
              } catch (Exception e) {
                result.completeExceptionally(e);
              }
            })
        .start();
    SparkCluster.await("a task", () -> result.isDone() || cluster.tasksBegun() > before);
    return result;
  }

  private static Connection onSpark() throws SQLException {
    Connection connection = DriverManager.getConnection(server.url());
    try (Statement statement = connection.createStatement()) {
      statement.execute(ON_SPARK);
    }
    return connection;
  }

  private String explain(String sql) {
    return session.query("EXPLAIN " + sql).column(0).get(0).strip();
  }

  /** The server starts no other process. */
  private static List<ProcessHandle> drivers() {
    return ProcessHandle.of(server.pid()).orElseThrow().children().toList();
  }

  private static List<File> hiddenIn(String table) {
    return List.of(
        WAREHOUSE
            .resolve("trial.db")
            .resolve(table)
            .toFile()
            .listFiles((folder, name) -> name.startsWith(".")));
  }

  private static int scratchFiles(String table) {
    return hiddenIn(table).stream()
        .filter(folder -> folder.getName().endsWith("-scratch"))
        .map(File::list)
        .filter(Objects::nonNull)
        .mapToInt(names -> names.length)
        .sum();
  }
}
