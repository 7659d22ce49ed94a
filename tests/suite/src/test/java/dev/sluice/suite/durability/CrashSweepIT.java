package dev.sluice.suite.durability;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.suite.harness.Answer;
import dev.sluice.suite.harness.SqlSession;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Stops each kind of change at each of its operations on the disk. Afterwards catalog and disk must
 * be exactly as before the statement, or exactly as after it, and the latter if it had returned.
 */
class CrashSweepIT {
  /** What a run without faults shows. */
  private record Reference(Trial.State before, Trial.State after, int operations) {}

  /** A trial that has been stopped, and what is to happen to its disk while the server is down. */
  private record Stopped(String name, Trial trial, Answer answer, Disk.Operation aftermath) {}

  private final Site site = new Site();
  private final Random random = new Random(6);

  private final PrintStream log = System.err;

  /** The server logs each of the thousand faults. */
  @BeforeEach
  void silenceLog() {
    System.setErr(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8));
  }

  @AfterEach
  void close() {
    site.close();
    System.setErr(log);
  }

  @ParameterizedTest
  @EnumSource
  void aCrashLeavesAllOrNothing(Trial.Change change) throws IOException {
    Reference reference = reference(change);
    List<Stopped> trials = new ArrayList<>();
    try (SqlSession session = site.connect()) {
      for (int at = 0; at <= reference.operations(); at++) {
        trials.add(crash(session, change, at, Disk.Fault.CRASH, () -> false));
        trials.add(crash(session, change, at, Disk.Fault.CRASH_AFTER, random::nextBoolean));
      }
    }
    assertThat(outcomes(trials, reference)).doesNotContainKey("broken").containsKey("new");
  }

  @ParameterizedTest
  @EnumSource(names = {"APPEND", "STATIC_OVERWRITE", "REPLACE", "RENAME_PARTITION", "DROP"})
  void aCrashOfRecoveryAfterAKillLosesNothing(Trial.Change change) throws IOException {
    Reference reference = reference(change);
    List<Stopped> trials = new ArrayList<>();
    try (SqlSession session = site.connect()) {
      for (int at = 0; at < reference.operations(); at++) {
        // Two points of recovery for each point of the crash, which have as many operations left at
        // most.
        for (int again :
            List.of(random.nextInt(3), random.nextInt(reference.operations() - at + 3))) {
          Trial trial = new Trial(site, session, change);
          trial.disk.failAt(at, Disk.Fault.CRASH);
          trials.add(
              new Stopped(
                  "at " + at + " and " + again,
                  trial,
                  trial.run(session),
                  () -> trial.disk.cutPower(random::nextBoolean)));
          trial.disk.mend();
          trial.disk.failAt(again, Disk.Fault.OUTAGE);
        }
      }
    }
    site.restart(() -> {});
    assertThat(outcomes(trials, reference)).doesNotContainKey("broken").containsKey("new");
  }

  @ParameterizedTest
  @EnumSource
  void aFaultIsReportedTruthfullyAndNeedsNoRestart(Trial.Change change) throws IOException {
    Reference reference = reference(change);
    List<Stopped> trials = new ArrayList<>();
    try (SqlSession session = site.connect()) {
      for (int at = 0; at < reference.operations(); at++) {
        Disk.Fault fault = random.nextBoolean() ? Disk.Fault.GLITCH : Disk.Fault.OUTAGE;
        Trial trial = new Trial(site, session, change);
        trial.disk.failAt(at, fault);
        Answer answer = trial.run(session);
        trial.disk.mend();
        String condition = answer instanceof Answer.Failure failure ? failure.condition() : "none";
        assertThat(condition)
            .as("%s at %d", fault, at)
            .isIn("none", "COMMIT_UNFINISHED", "STORAGE_FAILURE");
        Trial.State expected =
            condition.equals("STORAGE_FAILURE") ? reference.before() : reference.after();
        assertThat(trial.state(session).catalog())
            .as("%s at %d: %s", fault, at, answer)
            .isEqualTo(expected.catalog());
        trials.add(new Stopped(fault + " at " + at, trial, answer, () -> {}));
      }
    }
    assertThat(site.storage.openFiles()).isZero();
    assertThat(outcomes(trials, reference)).doesNotContainKey("broken");
  }

  /** The sweep can fail: with any one kind of sync left out, it finds a state that must not be. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        ".*\\.csv",
        ".*/\\.sluice-staging[^/]*/p=.",
        ".*/\\.sluice-staging[^/]*",
        ".*/t/p=.",
        ".*/t"
      })
  void aMissingSyncIsCaught(String unsynced) throws IOException {
    Reference reference = reference(Trial.Change.APPEND);
    List<Stopped> trials = new ArrayList<>();
    try (SqlSession session = site.connect()) {
      for (int at = reference.operations() / 2; at <= reference.operations(); at++) {
        Trial trial = new Trial(site, session, Trial.Change.APPEND);
        trial.disk.ignoreSyncs(location -> location.path().matches(unsynced));
        trial.disk.failAt(at, Disk.Fault.CRASH);
        trials.add(
            new Stopped(
                "at " + at, trial, trial.run(session), () -> trial.disk.cutPower(() -> false)));
      }
    }
    assertThat(outcomes(trials, reference)).containsKey("broken");
  }

  private Stopped crash(
      SqlSession session, Trial.Change change, int at, Disk.Fault fault, BooleanSupplier survives)
      throws IOException {
    Trial trial = new Trial(site, session, change);
    trial.disk.failAt(at, fault);
    return new Stopped(
        fault + " at " + at, trial, trial.run(session), () -> trial.disk.cutPower(survives));
  }

  private Reference reference(Trial.Change change) throws IOException {
    try (SqlSession session = site.connect()) {
      Trial trial = new Trial(site, session, change);
      Trial.State before = trial.state(session);
      int start = trial.disk.operations();
      assertThat(trial.run(session)).isEqualTo(new Answer.Done());
      Trial.State after = trial.state(session);
      assertThat(after).isNotEqualTo(before);
      return new Reference(before, after, trial.disk.operations() - start);
    }
  }

  /** Restarts the server once for all trials, and sorts them into old, new and broken. */
  private Map<String, List<String>> outcomes(List<Stopped> trials, Reference reference)
      throws IOException {
    site.restart(
        () -> {
          for (Stopped stopped : trials) {
            stopped.aftermath().run();
          }
        });
    Map<String, List<String>> outcomes = new TreeMap<>();
    try (SqlSession session = site.connect()) {
      for (Stopped stopped : trials) {
        Trial.State state = stopped.trial().state(session);
        if (state.equals(reference.after())) {
          outcomes.put("new", List.of());
        } else if (state.equals(reference.before()) && stopped.answer() instanceof Answer.Failure) {
          outcomes.put("old", List.of());
        } else {
          outcomes
              .computeIfAbsent("broken", key -> new ArrayList<>())
              .add(stopped.name() + ": " + stopped.answer() + ": " + state);
        }
      }
    }
    return outcomes;
  }
}
