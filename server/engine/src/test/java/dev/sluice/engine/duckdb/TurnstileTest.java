package dev.sluice.engine.duckdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.api.error.Condition;
import dev.sluice.engine.session.Cancellation;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class TurnstileTest {
  private final List<Runnable> lapses = new ArrayList<>();
  private final Turnstile turnstile = new Turnstile(1, lapses::add);
  private final List<String> done = new ArrayList<>();

  @Test
  void aQueryWaitsWhileTheTurnsAreTakenAndCanBeCancelled() {
    turnstile.pass(new Cancellation(), this::assertNoTurnIsFree);
  }

  @Test
  void aLongQueryGivesUpItsTurnOnce() {
    turnstile.pass(
        new Cancellation(),
        () -> {
          lapses.get(0).run();
          turnstile.pass(new Cancellation(), () -> done.add("beside the long one"));
        });

    assertThat(done).containsExactly("beside the long one");
    turnstile.pass(new Cancellation(), this::assertNoTurnIsFree);
  }

  @Test
  void aFailureEndsTheTurn() {
    assertThatThrownBy(() -> turnstile.pass(new Cancellation(), () -> done.remove(0)))
        .isInstanceOf(IndexOutOfBoundsException.class);

    turnstile.pass(new Cancellation(), () -> done.add("next"));
    assertThat(done).containsExactly("next");
  }

  private void assertNoTurnIsFree() {
    Cancellation cancelled = new Cancellation();
    cancelled.cancel(Condition.OPERATION_CANCELED.error("Enough."));
    assertThatThrownBy(() -> turnstile.pass(cancelled, () -> done.add("too early")))
        .hasMessage("[OPERATION_CANCELED] Enough.");
  }
}
