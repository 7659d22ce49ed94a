package dev.sluice.suite.durability;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.suite.harness.Answer;
import dev.sluice.suite.harness.SqlSession;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;

/**
 * Stops kinds of change at their operations on a storage. Afterwards catalog and files must be
 * exactly as before the statement, or exactly as after it, and the latter if it had returned.
 */
final class CrashSweep implements AutoCloseable {
  /** Gives a new, empty folder that the site may use. */
  @FunctionalInterface
  interface Volumes {
    Volume mount(String name) throws IOException;
  }

  /** What a run without faults shows. */
  private record Reference(Trial.State before, Trial.State after, int operations) {}

  /** A trial that has been stopped, and what is to happen to its files while the server is down. */
  private record Stopped(String name, Trial trial, Answer answer, Volume.Operation aftermath) {}

  private final Site site;
  private final Volumes volumes;
  private final Random random = new Random(6);
  private final Map<Trial.Change, Reference> references = new EnumMap<>(Trial.Change.class);
  private final List<Stopped> stopped = new ArrayList<>();
  private final PrintStream log = System.err;
  private SqlSession session;

  /** Takes the site over. */
  CrashSweep(Site site, Volumes volumes) {
    this.site = site;
    this.volumes = volumes;
    this.session = site.connect();
    // The server logs each of the thousand faults.
    System.setErr(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8));
  }

  /** The number of operations that the change takes without a fault. */
  int operations(Trial.Change change) throws IOException {
    return reference(change).operations();
  }

  /** Of what was not synced, nothing is left. */
  void crashBefore(Trial.Change change, int at) throws IOException {
    crash(change, at, Volume.Fault.CRASH, () -> false);
  }

  /** Of what was not synced, any part is left. */
  void crashAfter(Trial.Change change, int at) throws IOException {
    crash(change, at, Volume.Fault.CRASH_AFTER, random::nextBoolean);
  }

  /** Kills the server at an operation, and stops its recovery at two more, in a trial each. */
  void crashTwice(Trial.Change change, int at) throws IOException {
    // Recovery has about as many operations as the crash has left undone.
    for (int again : List.of(random.nextInt(3), random.nextInt(operations(change) - at + 3))) {
      Trial trial = crash(change, at, Volume.Fault.CRASH, random::nextBoolean);
      trial.volume.mend();
      trial.volume.failAt(again, Volume.Fault.OUTAGE);
    }
  }

  /** The error must tell the truth, and the next query must need no restart. */
  void fault(Trial.Change change, int at) throws IOException {
    Volume.Fault fault = random.nextBoolean() ? Volume.Fault.GLITCH : Volume.Fault.OUTAGE;
    String name = "%s: %s at %s".formatted(change, fault, at);
    Reference reference = reference(change);
    Trial trial = new Trial(volumes, session, change);
    trial.volume.failAt(at, fault);
    Answer answer = trial.run(session);
    trial.volume.mend();
    String condition = answer instanceof Answer.Failure failure ? failure.condition() : "none";
    assertThat(condition)
        .as("%s: %s", name, answer)
        .isIn("none", "COMMIT_UNFINISHED", "STORAGE_FAILURE");
    Trial.State expected =
        condition.equals("STORAGE_FAILURE") ? reference.before() : reference.after();
    assertThat(trial.catalog(session)).as("%s: %s", name, answer).isEqualTo(expected.catalog());
    stopped.add(new Stopped(name, trial, answer, () -> {}));
  }

  /** Starts the server with the volumes as they are, so that a fault can meet its recovery. */
  void restart() throws IOException {
    restart(() -> {});
  }

  /** Restarts the server once for all trials, and sorts them into old, new and broken. */
  Map<String, List<String>> outcomes() throws IOException {
    restart(
        () -> {
          for (Stopped trial : stopped) {
            trial.aftermath().run();
          }
        });
    Map<String, List<String>> outcomes = new TreeMap<>();
    for (Stopped trial : stopped) {
      Reference reference = reference(trial.trial().change);
      Trial.State state = trial.trial().state(session);
      if (state.equals(reference.after())) {
        outcomes.put("new", List.of());
      } else if (state.equals(reference.before()) && trial.answer() instanceof Answer.Failure) {
        outcomes.put("old", List.of());
      } else {
        outcomes
            .computeIfAbsent("broken", key -> new ArrayList<>())
            .add(
                "\n%s: %s\n%s\nis neither of\n%s"
                    .formatted(trial.name(), trial.answer(), state, reference));
      }
    }
    return outcomes;
  }

  @Override
  public void close() {
    try (site) {
      session.close();
    } finally {
      System.setErr(log);
    }
  }

  private Trial crash(Trial.Change change, int at, Volume.Fault fault, BooleanSupplier survives)
      throws IOException {
    Trial trial = new Trial(volumes, session, change);
    trial.volume.failAt(at, fault);
    String name = "%s: %s at %s".formatted(change, fault, at);
    stopped.add(
        new Stopped(name, trial, trial.run(session), () -> trial.volume.cutPower(survives)));
    return trial;
  }

  private void restart(Volume.Operation meanwhile) throws IOException {
    session.close();
    site.restart(meanwhile);
    session = site.connect();
  }

  private Reference reference(Trial.Change change) throws IOException {
    if (!references.containsKey(change)) {
      Trial trial = new Trial(volumes, session, change);
      Trial.State before = trial.state(session);
      int start = trial.volume.operations();
      assertThat(trial.run(session)).isEqualTo(new Answer.Done());
      Trial.State after = trial.state(session);
      assertThat(after).isNotEqualTo(before);
      references.put(change, new Reference(before, after, trial.volume.operations() - start));
    }
    return references.get(change);
  }
}
