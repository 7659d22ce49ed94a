package dev.sluice.engine.session;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CountDownLatch;

/**
 * A number of turns, given in the order in which they were asked for. A fair semaphore would send a
 * waiter to the back each time that it looked for a cancellation.
 */
public final class Turns {
  private final Queue<CountDownLatch> waiting = new ArrayDeque<>();
  private int free;

  public Turns(int count) {
    this.free = count;
  }

  /** Takes a turn if one is free now. */
  public synchronized boolean tryTake() {
    if (free == 0) {
      return false;
    }
    free--;
    return true;
  }

  /** Waits for a turn, or throws the reason for cancellation and holds none. */
  public void take(Cancellation cancellation) {
    CountDownLatch given = new CountDownLatch(1);
    synchronized (this) {
      if (tryTake()) {
        return;
      }
      waiting.add(given);
    }
    try {
      cancellation.await(given::await);
    } catch (RuntimeException e) {
      giveUp(given);
      throw e;
    }
  }

  public synchronized void release() {
    CountDownLatch next = waiting.poll();
    if (next == null) {
      free++;
    } else {
      next.countDown();
    }
  }

  synchronized int waiters() {
    return waiting.size();
  }

  private synchronized void giveUp(CountDownLatch place) {
    if (!waiting.remove(place)) {
      release();
    }
  }
}
