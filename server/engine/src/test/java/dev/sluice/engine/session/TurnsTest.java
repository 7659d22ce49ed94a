package dev.sluice.engine.session;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;

class TurnsTest {
  private final Turns turns = new Turns(1);

  @Test
  void waitersAreServedInOrderAndOneThatIsCancelledTakesNothing() throws InterruptedException {
    List<Integer> served = new CopyOnWriteArrayList<>();
    List<Cancellation> cancellations = new ArrayList<>();
    List<Thread> waiters = new ArrayList<>();
    assertThat(turns.tryTake()).isTrue();
    for (int number = 0; number < 6; number++) {
      cancellations.add(new Cancellation());
      waiters.add(startWaiter(number, cancellations.get(number), served));
    }

    cancellations.get(2).cancel(Condition.OPERATION_CANCELED.error("Enough."));
    waiters.get(2).join();
    turns.release();
    for (Thread waiter : waiters) {
      waiter.join();
    }

    assertThat(served).containsExactly(-2, 0, 1, 3, 4, 5);
    assertThat(turns.tryTake()).isTrue();
    assertThat(turns.tryTake()).isFalse();
  }

  /** The waiter notes its number when it is served, and its negative when it is cancelled. */
  private Thread startWaiter(int number, Cancellation cancellation, List<Integer> served) {
    Thread waiter =
        new Thread(
            () -> {
              try {
                turns.take(cancellation);
                served.add(number);
                turns.release();
              } catch (SluiceException e) {
                served.add(-number);
              }
            });
    waiter.start();
    while (turns.waiters() == number) {
      Thread.onSpinWait();
    }
    return waiter;
  }
}
