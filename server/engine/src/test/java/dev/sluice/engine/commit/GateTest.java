package dev.sluice.engine.commit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.api.error.Condition;
import dev.sluice.api.source.Location;
import dev.sluice.engine.session.Cancellation;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A party that is cancelled beforehand fails exactly where it would have had to wait. */
class GateTest {
  private static final Location TABLE = new Location("", "/data/t");
  private static final Places NOTHING = new Places(List.of());
  private static final Places WHOLE_TABLE = new Places(List.of(TABLE));

  @Test
  void aPublishWaitsForThoseWhoPlanInItsPlacesAndForNoOthers() {
    Gate gate = new Gate(Duration.ZERO);
    Gate.Reader reader = gate.new Reader(new Cancellation());
    reader.hold(TABLE.resolve("p=1"));
    assertThatThrownBy(() -> gate.enter(WHOLE_TABLE, NOTHING, impatient()))
        .hasMessageContaining("waited");
    gate.enter(
            new Places(List.of(new Location("", "/data/t-2"), TABLE.resolve("p=10"))),
            NOTHING,
            impatient())
        .close();

    reader.endPlanning();
    Gate.Publish publish = gate.enter(WHOLE_TABLE, NOTHING, impatient());
    assertThatThrownBy(() -> gate.new Reader(impatient()).hold(TABLE.parent()))
        .hasMessageContaining("waited");
    publish.close();
    gate.new Reader(impatient()).hold(TABLE.parent());
  }

  @Test
  void onlyARemovalWaitsForAQueryWithoutLinks() {
    Gate gate = new Gate(Duration.ofDays(1));
    Gate.Reader reader = readerWithoutLinks(gate, new Cancellation());
    gate.enter(WHOLE_TABLE, NOTHING, impatient()).close();
    Places removed = new Places(List.of(TABLE.resolve("part-0")));
    assertThatThrownBy(() -> gate.enter(WHOLE_TABLE, removed, impatient()))
        .hasMessageContaining("waited");
    reader.leave();
    gate.enter(WHOLE_TABLE, removed, impatient()).close();
  }

  @Test
  void whenPatienceRunsOutTheQueryFailsBeforeItsFilesGo() {
    Gate gate = new Gate(Duration.ZERO);
    Cancellation query = new Cancellation();
    readerWithoutLinks(gate, query);
    gate.enter(WHOLE_TABLE, WHOLE_TABLE, impatient()).close();
    assertThat(query.isCancelled()).isTrue();
    assertThatThrownBy(query::check).hasMessageStartingWith("[SNAPSHOT_TOO_OLD]");
  }

  private static Gate.Reader readerWithoutLinks(Gate gate, Cancellation cancellation) {
    Gate.Reader reader = gate.new Reader(cancellation);
    reader.hold(TABLE);
    reader.keep(TABLE);
    reader.endPlanning();
    return reader;
  }

  private static Cancellation impatient() {
    Cancellation cancellation = new Cancellation();
    cancellation.cancel(Condition.OPERATION_CANCELED.error("It waited."));
    return cancellation;
  }
}
