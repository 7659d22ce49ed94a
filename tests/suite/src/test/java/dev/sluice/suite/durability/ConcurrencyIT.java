package dev.sluice.suite.durability;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.suite.harness.SqlSession;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Many connections append, overwrite, alter and read the same tables, and each answer is held
 * against a model. An append adds a lot of {@value #LOT_ROWS} rows over all partitions. An
 * overwrite copies the table onto itself, with each row's generation one higher, and leaves out a
 * lot of its own connection.
 */
class ConcurrencyIT {
  private static final int CONNECTIONS = 32;
  private static final int STATEMENTS = 12;
  private static final int LOT_ROWS = 6;
  private static final List<String> TABLES = List.of("columnar", "textual");

  /**
   * What is known of one table's lots. A lot is in a set from before its statement, or from after.
   */
  private static final class Model {
    final Set<Integer> appendBegun = ConcurrentHashMap.newKeySet();
    final Set<Integer> appended = ConcurrentHashMap.newKeySet();
    final Set<Integer> removalBegun = ConcurrentHashMap.newKeySet();
    final Set<Integer> removed = ConcurrentHashMap.newKeySet();
  }

  private final Map<String, Model> models =
      TABLES.stream().collect(Collectors.toMap(table -> table, table -> new Model()));
  private final AtomicInteger lots = new AtomicInteger();

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void noRowIsLostOrDoubledAndNoVersionIsMixed(long seed) throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(CONNECTIONS);
    try (Site site = new Site();
        SqlSession session = site.connect()) {
      session.run(
          "CREATE TABLE columnar (lot INT, generation INT, p INT) USING parquet PARTITIONED BY (p)"
              + " CLUSTERED BY (lot) INTO 2 BUCKETS",
          "CREATE TABLE textual (lot INT, generation INT, p INT) USING json PARTITIONED BY (p)"
              + " LOCATION '"
              + site.allowed
              + "/textual'");
      List<Callable<Object>> clients = new ArrayList<>();
      for (int client = 0; client < CONNECTIONS; client++) {
        Random random = new Random(seed * CONNECTIONS + client);
        clients.add(Executors.callable(() -> work(site, random)));
      }
      for (Future<Object> client : threads.invokeAll(clients)) {
        client.get();
      }
      TABLES.forEach(table -> check(session, table, table));
      check(session, "columnar", "parquet.`" + site.warehouse + "/columnar`");
      check(session, "textual", "json.`" + site.allowed + "/textual`");
      assertThat(Site.listing(site.folder))
          .noneMatch(name -> name.contains("staging") || name.contains("links/"));
    } finally {
      threads.shutdownNow();
    }
  }

  private void work(Site site, Random random) {
    Map<String, Deque<Integer>> ownLots = new HashMap<>();
    try (SqlSession session = site.connect()) {
      for (int step = 0; step < STATEMENTS; step++) {
        String table = TABLES.get(random.nextInt(TABLES.size()));
        Deque<Integer> own = ownLots.computeIfAbsent(table, key -> new ArrayDeque<>());
        switch (random.nextInt(10)) {
          case 0, 1, 2 -> own.add(append(session, table));
          case 3, 4 ->
              overwrite(session, table, own.isEmpty() ? -1 : own.remove(), random.nextBoolean());
          case 5 ->
              session.run(
                  random.nextBoolean()
                      ? "ALTER TABLE "
                          + table
                          + " ADD COLUMN extra"
                          + lots.incrementAndGet()
                          + " INT"
                      : "MSCK REPAIR TABLE " + table + " SYNC PARTITIONS");
          case 6 -> checkBothScansAgree(session);
          default -> check(session, table, table);
        }
      }
    }
  }

  private int append(SqlSession session, String table) {
    int lot = lots.incrementAndGet();
    models.get(table).appendBegun.add(lot);
    session.run(
        "INSERT INTO "
            + table
            + " (lot, generation, p) SELECT "
            + lot
            + ", 0, id % 3 FROM range("
            + LOT_ROWS
            + ")");
    models.get(table).appended.add(lot);
    return lot;
  }

  /** A dynamic overwrite keeps every lot, since it would not empty a partition of its last. */
  private void overwrite(SqlSession session, String table, int lot, boolean dynamic) {
    int leftOut = dynamic ? -1 : lot;
    models.get(table).removalBegun.add(leftOut);
    session.run(
        "INSERT OVERWRITE %s WITH (partitionOverwriteMode = '%s') (lot, generation, p) SELECT lot, generation + 1, p FROM %s WHERE lot <> %d"
            .formatted(table, dynamic ? "dynamic" : "static", table, leftOut));
    models.get(table).removed.add(leftOut);
  }

  private void check(SqlSession session, String table, String source) {
    Model model = models.get(table);
    Set<Integer> mustBeThere = new HashSet<>(model.appended);
    Set<Integer> mustBeGone = Set.copyOf(model.removed);
    Set<Integer> seen = new HashSet<>();
    for (List<String> lot :
        session.rows(
            "SELECT lot, count(*), count(DISTINCT generation) FROM " + source + " GROUP BY lot")) {
      assertThat(lot.subList(1, 3))
          .as("rows and generations of lot %s", lot.get(0))
          .containsExactly(Integer.toString(LOT_ROWS), "1");
      seen.add(Integer.valueOf(lot.get(0)));
    }
    mustBeThere.removeAll(model.removalBegun);
    assertThat(seen)
        .containsAll(mustBeThere)
        .allMatch(model.appendBegun::contains)
        .noneMatch(mustBeGone::contains);
  }

  private static void checkBothScansAgree(SqlSession session) {
    String difference =
        "(SELECT lot, generation FROM %1$s WHERE p = 0 EXCEPT ALL SELECT lot, generation FROM %1$s"
            + " WHERE p = 2)";
    assertThat(
            session.rows(
                difference.formatted("textual") + " UNION ALL " + difference.formatted("columnar")))
        .isEmpty();
  }
}
