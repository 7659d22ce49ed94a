package dev.sluice.engine.commit;

import dev.sluice.engine.session.Cancellation;
import dev.sluice.engine.session.Waiting;
import java.util.ArrayList;
import java.util.List;

/**
 * Orders the statements that change the same places. Queries take no part. A statement asks for all
 * that it needs at once and is served in turn, so none starves and none can deadlock.
 */
final class WriteLocks {
  private final List<Lock> queue = new ArrayList<>();

  /** A lock that is held or asked for. */
  final class Lock implements AutoCloseable {
    private final Places places;
    private final Intent intent;

    private Lock(Places places, Intent intent) {
      this.places = places;
      this.intent = intent;
    }

    Places places() {
      return places;
    }

    @Override
    public void close() {
      release(this);
    }

    private boolean conflictsWith(Lock other) {
      return (intent == Intent.REPLACE || other.intent == Intent.REPLACE)
          && places.overlaps(other.places);
    }
  }

  synchronized Lock acquire(Places places, Intent intent, Cancellation cancellation) {
    Lock lock = new Lock(places, intent);
    queue.add(lock);
    try {
      while (queue.subList(0, queue.indexOf(lock)).stream().anyMatch(lock::conflictsWith)) {
        Waiting.pause(this, cancellation);
      }
      return lock;
    } catch (RuntimeException e) {
      release(lock);
      throw e;
    }
  }

  private synchronized void release(Lock lock) {
    queue.remove(lock);
    notifyAll();
  }
}
