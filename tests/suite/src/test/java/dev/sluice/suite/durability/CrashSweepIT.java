package dev.sluice.suite.durability;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.api.source.Location;
import java.io.IOException;
import java.nio.file.Files;
import java.util.function.Predicate;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The {@link CrashSweep} on a local disk, at every operation, with power cuts. */
class CrashSweepIT {
  private final Site site = new Site();
  @AutoClose private final CrashSweep sweep = new CrashSweep(site, this::mount);
  private Predicate<Location> ignoresSyncOf = location -> false;

  @ParameterizedTest
  @EnumSource
  void aCrashLeavesAllOrNothing(Trial.Change change) throws IOException {
    for (int at = 0; at <= sweep.operations(change); at++) {
      sweep.crashBefore(change, at);
      sweep.crashAfter(change, at);
    }
    assertThat(sweep.outcomes()).doesNotContainKey("broken").containsKey("new");
  }

  @ParameterizedTest
  @EnumSource(names = {"APPEND", "STATIC_OVERWRITE", "REPLACE", "RENAME_PARTITION", "DROP"})
  void aCrashOfRecoveryAfterAKillLosesNothing(Trial.Change change) throws IOException {
    for (int at = 0; at < sweep.operations(change); at++) {
      sweep.crashTwice(change, at);
    }
    sweep.restart();
    assertThat(sweep.outcomes()).doesNotContainKey("broken").containsKey("new");
  }

  @ParameterizedTest
  @EnumSource
  void aFaultIsReportedTruthfullyAndNeedsNoRestart(Trial.Change change) throws IOException {
    for (int at = 0; at < sweep.operations(change); at++) {
      sweep.fault(change, at);
    }
    assertThat(site.storage.openFiles()).isZero();
    assertThat(sweep.outcomes()).doesNotContainKey("broken");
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
    ignoresSyncOf = location -> location.path().matches(unsynced);
    int operations = sweep.operations(Trial.Change.APPEND);
    for (int at = operations / 2; at <= operations; at++) {
      sweep.crashBefore(Trial.Change.APPEND, at);
    }
    assertThat(sweep.outcomes()).containsKey("broken");
  }

  private Volume mount(String name) throws IOException {
    Disk disk = site.storage.mount(Files.createDirectory(site.allowed.resolve(name)));
    // Only once the scene is set, so that the change itself is what loses something.
    disk.ignoreSyncs(location -> disk.isArmed() && ignoresSyncOf.test(location));
    return disk;
  }
}
