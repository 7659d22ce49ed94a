package dev.sluice.suite.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.sluice.api.internal.storage.RoutingStorage;
import dev.sluice.api.internal.storage.Storage;
import dev.sluice.api.source.FileEntry;
import dev.sluice.api.source.Location;
import dev.sluice.engine.EngineConfig;
import dev.sluice.engine.access.Reach;
import dev.sluice.server.ServerConfig;
import dev.sluice.server.SluiceServer;
import dev.sluice.suite.harness.Answer;
import dev.sluice.suite.harness.JdbcSession;
import dev.sluice.suite.harness.Project;
import dev.sluice.suite.harness.SqlSession;
import dev.sluice.suite.script.Script;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables keep their behaviour and their guarantees on HDFS and on S3. */
@ParameterizedClass
@ValueSource(strings = {"hdfs", "s3"})
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class RemoteStorageIT {
  private static final Set<String> CHANGES = Set.of("create", "createFolders", "move", "delete");

  /** A script's Derby database stays on this machine's disk. */
  private static final String DERBY = "jdbc:derby:" + Project.scratch();

  private static Store store;
  private static RoutingStorage storage;

  @Parameter String kind;

  @BeforeParameterizedClassInvocation
  static void start(String kind) throws IOException, InterruptedException {
    store = kind.equals("hdfs") ? Store.hdfs() : Store.s3();
    storage = store.storage();
  }

  @AfterParameterizedClassInvocation
  static void stop() throws IOException {
    storage.close();
    store.close();
  }

  @Test
  void scriptsGiveTheirRecordedAnswers() {
    List<Path> scripts =
        Script.all().stream()
            .filter(
                script ->
                    script
                        .getFileName()
                        .toString()
                        .matches(
                            System.getProperty(
                                "scripts",
                                "storage_.*|write_(insert|partitions|paths).sql|layout_(buckets|values).sql")))
            .toList();
    assertThat(scripts).isNotEmpty();
    try (SluiceServer server = serve(Project.newScratchFolder("warehouse"), storage)) {
      for (Path script : scripts) {
        try (SqlSession session = new RemoteSession(JdbcSession.open(server.jdbcUrl()))) {
          assertThat(Script.read(script).check(session)).isEmpty();
          assertThat(
                  session
                      .query(
                          "DESCRIBE DATABASE "
                              + script.getFileName().toString().replace(".sql", ""))
                      .column(1))
              .anyMatch(value -> String.valueOf(value).startsWith(store.top() + "/warehouse/"));
        }
      }
    }
  }

  /** The store goes away at each change of an overwrite, and is back when the server restarts. */
  @Test
  void aCrashLeavesAllOrNothing() throws IOException {
    Path warehouse = Project.newScratchFolder("warehouse");
    Map<Location, AtomicInteger> changesLeft = new ConcurrentHashMap<>();
    List<Answer> answers = new ArrayList<>();
    try (SluiceServer server = serve(warehouse, failing(changesLeft));
        SqlSession session = JdbcSession.open(server.jdbcUrl())) {
      for (int at = 0; !answers.contains(new Answer.Done()); at++) {
        session.run(
            "CREATE TABLE t%d USING parquet PARTITIONED BY (p) LOCATION '%s' AS SELECT 'old' AS v, id AS p FROM range(2)"
                .formatted(at, table(at)));
        changesLeft.put(table(at), new AtomicInteger(at));
        answers.add(
            session.ask("INSERT OVERWRITE t%d SELECT 'new', id FROM range(1, 3)".formatted(at)));
      }
    }

    Set<String> outcomes = new TreeSet<>();
    try (SluiceServer server = serve(warehouse, storage);
        SqlSession session = JdbcSession.open(server.jdbcUrl())) {
      for (int at = 0; at < answers.size(); at++) {
        String query = "SELECT concat(v, p) FROM %s ORDER BY 1";
        List<String> rows = session.query(query.formatted("t" + at)).column(0);
        boolean refused =
            answers.get(at) instanceof Answer.Failure failure
                && failure.condition().equals("STORAGE_FAILURE");
        assertThat(rows)
            .as("%d: %s", at, answers.get(at))
            .isEqualTo(refused ? List.of("old0", "old1") : List.of("new1", "new2"));
        assertThat(session.query(query.formatted("parquet.`" + table(at) + "`")).column(0))
            .isEqualTo(rows);
        assertThat(storage.tree(table(at)).toString()).doesNotContain(".sluice");
        outcomes.add(rows.get(0));
      }
    }
    assertThat(outcomes).containsExactly("new1", "old0");
  }

  @Test
  void aQueryFetchesOnlyTheColumnsThatItNeeds() throws IOException {
    Location folder = store.top().resolve("wide");
    AtomicLong fetched = new AtomicLong();
    Storage counting =
        intercept(
            Storage.class,
            storage,
            (method, arguments, result) ->
                method.getName().equals("open")
                    ? counting((SeekableByteChannel) result.call(), fetched)
                    : result.call());
    try (SluiceServer server = serve(Project.newScratchFolder("warehouse"), counting);
        SqlSession session = JdbcSession.open(server.jdbcUrl())) {
      session.run(
          "INSERT OVERWRITE DIRECTORY '%s' USING parquet SELECT id %% 7 AS small, sha2(string(id), 512) AS large FROM range(20000)"
              .formatted(folder));

      assertThat(session.query("SELECT sum(small) FROM parquet.`" + folder + "`").column(0))
          .containsExactly("59997");
    }
    assertThat(fetched.get())
        .isBetween(1L, storage.list(folder).stream().mapToLong(FileEntry::length).sum() / 10);
  }

  @Test
  void throttledAndDroppedRequestsAreRetried() throws IOException {
    assumeTrue(kind.equals("s3"), "The relay speaks HTTP");
    try (FlakyRelay relay = new FlakyRelay(store.endpoint());
        RoutingStorage flaky = store.storageThrough(relay.endpoint());
        SluiceServer server = serve(Project.newScratchFolder("warehouse"), flaky);
        SqlSession session = JdbcSession.open(server.jdbcUrl())) {
      session.run(
          "CREATE TABLE t PARTITIONED BY (p) LOCATION '%s' AS SELECT id, id %% 2 AS p FROM range(10)"
              .formatted(store.top().resolve("flaky")),
          "INSERT OVERWRITE t SELECT id * 2, p FROM t");
      assertThat(session.rows("SELECT count(*), sum(id) FROM t"))
          .containsExactly(List.of("10", "90"));
      assertThat(relay.faults()).isGreaterThan(4);
    }
  }

  @Test
  @Order(Order.DEFAULT + 1)
  void aStoreThatIsDownGivesAClearError() {
    try (SluiceServer server = serve(Project.newScratchFolder("warehouse"), storage);
        SqlSession session = JdbcSession.open(server.jdbcUrl())) {
      Location folder = store.top().resolve("down");
      session.run("CREATE TABLE t USING parquet LOCATION '%s' AS SELECT 1 AS k".formatted(folder));
      store.close();

      for (String sql : List.of("SELECT * FROM t", "INSERT INTO t VALUES (2)")) {
        assertThat(session.ask(sql)).asString().contains("[STORAGE_FAILURE]", store.top().root());
      }
      assertThat(session.query("SELECT 1").column(0)).containsExactly("1");
    }
  }

  private static Location table(int number) {
    return store.top().resolve("crash/t" + number);
  }

  private static SluiceServer serve(Path warehouse, Storage files) {
    Reach reach =
        new Reach.Roots(
            List.of(store.top().toString(), Project.SCRIPTS.toString(), DERBY), List.of());
    return SluiceServer.start(
        EngineConfig.of(warehouse).withReach(reach).withStorage(files), ServerConfig.loopback());
  }

  /** Refuses everything in a folder once its count of changes is used up. */
  private Storage failing(Map<Location, AtomicInteger> changesLeft) {
    return intercept(
        Storage.class,
        storage,
        (method, arguments, result) -> {
          Location place = (Location) arguments[0];
          for (Map.Entry<Location, AtomicInteger> folder : changesLeft.entrySet()) {
            if (place.isWithin(folder.getKey()) && CHANGES.contains(method.getName())) {
              int left = folder.getValue().getAndDecrement();
              if (left == 0 && kind.equals("s3") && method.getName().equals("move")) {
                copyFirstFile(place, (Location) arguments[1]);
              }
              if (left <= 0) {
                throw new IOException("The store is gone");
              }
            }
          }
          return result.call();
        });
  }

  /** What is left of a move that an object store had only begun. */
  private static void copyFirstFile(Location from, Location to) throws IOException {
    Location file = storage.tree(from).get(0).location();
    try (InputStream input = Channels.newInputStream(storage.open(file));
        OutputStream output = storage.create(to.resolve(file.relativeTo(from)))) {
      input.transferTo(output);
    }
  }

  private static SeekableByteChannel counting(SeekableByteChannel file, AtomicLong fetched) {
    return intercept(
        SeekableByteChannel.class,
        file,
        (method, arguments, result) -> {
          Object value = result.call();
          if (method.getName().equals("read")) {
            fetched.addAndGet((Integer) value);
          }
          return method.getName().equals("position") && arguments != null
              ? counting(file, fetched)
              : value;
        });
  }

  private interface Interceptor {
    Object around(Method method, Object[] arguments, Callable<Object> result) throws Exception;
  }

  private static <T> T intercept(Class<T> type, T target, Interceptor interceptor) {
    return type.cast(
        Proxy.newProxyInstance(
            RemoteStorageIT.class.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) -> {
              try {
                return interceptor.around(
                    method, arguments, () -> method.invoke(target, arguments));
              } catch (InvocationTargetException e) {
                throw e.getCause();
              }
            }));
  }

  /** Puts a script's database and its scratch folder on the store. */
  private record RemoteSession(SqlSession session) implements SqlSession {
    @Override
    public Answer ask(String sql) {
      return session.ask(
          sql.contains(DERBY)
              ? sql
              : sql.replace(Project.scratch().toString(), store.top().toString()));
    }

    @Override
    public void useFreshDatabase(String name) {
      run("ALTER DATABASE default SET LOCATION '%s'".formatted(store.top().resolve("warehouse")));
      session.useFreshDatabase(name);
    }

    @Override
    public void close() {
      session.close();
    }
  }
}
