package dev.sluice.suite.durability;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.suite.storage.Store;
import java.io.IOException;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledIfSystemProperty;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * The {@link CrashSweep} on HDFS and on S3. A trial takes much longer there, so each change is
 * stopped at only some of its operations, unless {@code -Dsweep=all} is given.
 */
@ParameterizedClass
@EnumSource(Store.class)
class RemoteCrashSweepIT {
  @Parameter Store store;

  @AutoClose private FaultyStore files;
  private CrashSweep sweep;

  @BeforeEach
  void start() throws IOException {
    files = new FaultyStore(store);
    sweep = new CrashSweep(new Site(files), files::mount);
  }

  /** Before the store is closed. */
  @AfterEach
  void stop() {
    sweep.close();
  }

  /** Each change gets a crash and a fault. They are in different halves of its operations. */
  @Test
  @DisabledIfSystemProperty(named = "sweep", matches = "all")
  void aSampleOfCrashesAndFaultsLeavesAllOrNothing() throws IOException {
    Random random = new Random(10);
    for (Trial.Change change : Trial.Change.values()) {
      int operations = sweep.operations(change);
      int at = random.nextInt(operations);
      sweep.crashBefore(change, at);
      sweep.fault(change, (at + operations / 2) % operations);
    }
    assertThat(sweep.outcomes()).containsOnlyKeys("old", "new");
  }

  @ParameterizedTest
  @EnumSource
  @EnabledIfSystemProperty(named = "sweep", matches = "all")
  void everyCrashAndFaultLeavesAllOrNothing(Trial.Change change) throws IOException {
    for (int at = 0; at < sweep.operations(change); at++) {
      sweep.crashBefore(change, at);
      sweep.fault(change, at);
    }
    assertThat(sweep.outcomes()).doesNotContainKey("broken").containsKey("new");
  }

  @ParameterizedTest
  @EnumSource(names = {"APPEND", "STATIC_OVERWRITE", "REPLACE", "RENAME_PARTITION", "DROP"})
  @EnabledIfSystemProperty(named = "sweep", matches = "all")
  void aCrashOfRecoveryAfterAKillLosesNothing(Trial.Change change) throws IOException {
    for (int at = 0; at < sweep.operations(change); at++) {
      sweep.crashTwice(change, at);
    }
    sweep.restart();
    assertThat(sweep.outcomes()).doesNotContainKey("broken").containsKey("new");
  }
}
