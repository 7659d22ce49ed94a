package dev.sluice.suite.storage;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.api.internal.storage.RoutingStorage;
import dev.sluice.api.internal.storage.Storage;
import dev.sluice.api.source.FileEntry;
import dev.sluice.api.source.Location;
import dev.sluice.engine.EngineConfig;
import dev.sluice.engine.access.Reach;
import dev.sluice.server.ServerConfig;
import dev.sluice.server.SluiceServer;
import dev.sluice.suite.harness.Answer;
import dev.sluice.suite.harness.Interceptor;
import dev.sluice.suite.harness.JdbcSession;
import dev.sluice.suite.harness.Project;
import dev.sluice.suite.harness.SqlSession;
import dev.sluice.suite.script.Script;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowingConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Tables keep their behaviour on HDFS and on S3. */
@ParameterizedClass
@EnumSource(Store.class)
class RemoteStorageIT {
  /** A script's Derby database stays on this machine's disk. */
  private static final String DERBY = "jdbc:derby:" + Project.scratch();

  private static final Path DATA = Project.SCRIPTS.resolve("data");
  private static final Pattern DATA_FOLDER = Pattern.compile(Pattern.quote(DATA + "/") + "(\\w+)");
  private static final Pattern HTTP_REQUEST = Pattern.compile("(GET|HEAD|PUT|POST|DELETE) /");
  private static final int SPOILED_ONE_IN = 17;
  private static final AtomicLong FETCHED = new AtomicLong();

  private static Location top;
  private static RoutingStorage storage;
  private static SluiceServer server;

  @Parameter Store store;

  @BeforeParameterizedClassInvocation
  static void start(Store store) throws IOException {
    RemoteFolder folder = store.newFolder();
    top = folder.top();
    storage = folder.storage();
    server = serve(top, countingReads(storage));
    try (SqlSession session = JdbcSession.open(server.jdbcUrl())) {
      session.run("ALTER DATABASE default SET LOCATION '%s'".formatted(top.resolve("warehouse")));
    }
  }

  @AfterParameterizedClassInvocation
  static void stop() throws IOException {
    server.close();
    storage.close();
  }

  static Stream<String> scripts() {
    String chosen = System.getProperty("scripts", "(storage|write|layout|catalog)_.*");
    return Script.all().stream()
        .map(script -> script.getFileName().toString())
        .filter(name -> name.matches(chosen));
  }

  @ParameterizedTest
  @MethodSource("scripts")
  void aScriptGivesItsRecordedAnswers(String name) throws IOException {
    try (SqlSession session = new RemoteSession(JdbcSession.open(server.jdbcUrl()))) {
      assertThat(Script.read(Project.SCRIPTS.resolve("cases/" + name)).check(session)).isEmpty();
    }
    assertThat(storage.stat(top.resolve("warehouse/" + name.replace(".sql", ".db")))).isPresent();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"parquet | parquet.block.size", "orc | orc.stripe.size"})
  void aQueryFetchesOnlyTheColumnsAndRowGroupsThatItNeeds(String format, String groupSize)
      throws IOException {
    Location folder = top.resolve(format);
    try (SqlSession session = JdbcSession.open(server.jdbcUrl())) {
      session.run(
          "INSERT OVERWRITE DIRECTORY '%s' USING %s OPTIONS ('%s' 100000) SELECT id, sha2(string(id), 512) AS large FROM range(60000)"
              .formatted(folder, format, groupSize));
      long size = storage.list(folder).stream().mapToLong(FileEntry::length).sum();
      Map<String, String> answers =
          Map.of(
              "SELECT sum(id) FROM %s.`%s`",
              "1799970000", "SELECT length(large) FROM %s.`%s` WHERE id = 30000", "128");
      answers.forEach(
          (query, answer) -> {
            FETCHED.set(0);
            assertThat(session.query(query.formatted(format, folder)).column(0))
                .containsExactly(answer);
            assertThat(FETCHED.get()).as(query).isBetween(1L, size / 5);
          });
    }
  }

  @Test
  void throttledAndDroppedRequestsAreRetried() throws IOException {
    AtomicInteger requests = new AtomicInteger();
    Function<String, Relay.Verdict> judge =
        piece -> {
          boolean isHttp = HTTP_REQUEST.matcher(piece).lookingAt();
          int number = isHttp || store == Store.HDFS ? requests.incrementAndGet() : 1;
          if (number % SPOILED_ONE_IN != 0) {
            return Relay.Verdict.PASS;
          }
          return isHttp && number % 2 == 0 ? Relay.Verdict.THROTTLE : Relay.Verdict.DROP;
        };
    try (Relay relay = new Relay(store.port(), judge)) {
      withTable(
          store.newFolder(relay),
          session -> {
            session.run("INSERT OVERWRITE t SELECT id * 2, p FROM t");
            assertThat(session.rows("SELECT count(*), sum(id) FROM t"))
                .containsExactly(List.of("10", "90"));
          });
    }
    assertThat(requests.get() / SPOILED_ONE_IN).isGreaterThan(4);
  }

  @Test
  void aStoreThatIsDownGivesAClearErrorAndLosesNothing() throws IOException {
    try (Relay relay = new Relay(store.port(), piece -> Relay.Verdict.PASS)) {
      RemoteFolder folder = store.newFolder(relay);
      folder.configuration().set("dfs.client.retry.policy.spec", "10,1");
      folder.configuration().set("fs.s3a.attempts.maximum", "0");
      folder.configuration().set("fs.s3a.retry.interval", "10ms");
      withTable(
          folder,
          session -> {
            relay.stop();
            for (String sql : List.of("SELECT * FROM t", "INSERT OVERWRITE t VALUES (2, 2)")) {
              assertThat(session.ask(sql))
                  .asString()
                  .contains("[STORAGE_FAILURE]", folder.top().root());
            }
            assertThat(session.query("SELECT 1").column(0)).containsExactly("1");
            relay.resume();
            assertThat(session.rows("SELECT count(*), sum(id) FROM t"))
                .containsExactly(List.of("10", "45"));
          });
    }
  }

  /** Starts a server of its own, with a table {@code t} in the folder. */
  private static void withTable(RemoteFolder folder, ThrowingConsumer<SqlSession> test)
      throws IOException {
    try (RoutingStorage files = folder.storage();
        SluiceServer own = serve(folder.top(), files);
        SqlSession session = JdbcSession.open(own.jdbcUrl())) {
      session.run(
          "CREATE TABLE t PARTITIONED BY (p) LOCATION '%s' AS SELECT id, id %% 2 AS p FROM range(10)"
              .formatted(folder.top().resolve("t")));
      test.accept(session);
    }
  }

  private static SluiceServer serve(Location allowed, Storage files) {
    Reach reach = new Reach.Roots(List.of(allowed.toString(), DERBY), List.of());
    return SluiceServer.start(
        EngineConfig.of(Project.newScratchFolder("warehouse")).withReach(reach).withStorage(files),
        ServerConfig.loopback());
  }

  private static Storage countingReads(Storage files) {
    return Interceptor.wrap(
        Storage.class,
        files,
        (method, arguments, real) ->
            method.equals("open") ? countingReads((SeekableByteChannel) real.call()) : real.call());
  }

  private static SeekableByteChannel countingReads(SeekableByteChannel file) {
    return Interceptor.wrap(
        SeekableByteChannel.class,
        file,
        (method, arguments, real) -> {
          Object result = real.call();
          if (method.equals("read")) {
            FETCHED.addAndGet((Integer) result);
          }
          return result instanceof SeekableByteChannel ? countingReads(file) : result;
        });
  }

  /** Puts a script's data and its scratch folder on the store. */
  private record RemoteSession(SqlSession session) implements SqlSession {
    @Override
    public Answer ask(String sql) {
      DATA_FOLDER.matcher(sql).results().forEach(match -> upload(match.group(1)));
      String placed = sql.replace(DATA.toString(), top.resolve("data").toString());
      return session.ask(
          sql.contains(DERBY)
              ? placed
              : placed.replace(Project.scratch().toString(), top.toString()));
    }

    @Override
    public void close() {
      session.close();
    }

    private static void upload(String folder) {
      try {
        if (storage.stat(top.resolve("data/" + folder)).isPresent()) {
          return;
        }
        for (Path file : Project.files(DATA.resolve(folder), "")) {
          try (OutputStream copy = storage.create(top.resolve("data/" + DATA.relativize(file)))) {
            Files.copy(file, copy);
          }
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
