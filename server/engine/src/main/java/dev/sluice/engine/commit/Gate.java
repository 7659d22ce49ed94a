package dev.sluice.engine.commit;

import dev.sluice.api.error.Condition;
import dev.sluice.api.source.Location;
import dev.sluice.engine.session.Cancellation;
import dev.sluice.engine.session.Waiting;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/**
 * Keeps a publish apart from the queries that are finding their files in the same places.
 *
 * <p>Each party gets a ticket when it first comes, and waits only for earlier tickets or for a
 * publish that is running, which itself waits for nothing. So there is no deadlock, and nobody
 * starves.
 */
final class Gate {
  private final Duration patience;
  private final List<Reader> readers = new ArrayList<>();
  private final List<Publish> publishes = new ArrayList<>();
  private long lastTicket;

  /**
   * @param patience how long a publish waits for a query that reads files without links to them
   */
  Gate(Duration patience) {
    this.patience = patience;
  }

  /** One query's part. */
  final class Reader {
    private final Cancellation cancellation;
    private long ticket;
    private Places planning = new Places(List.of());
    private Places unlinked = new Places(List.of());

    Reader(Cancellation cancellation) {
      this.cancellation = cancellation;
    }

    /** Keeps publishes off a place until {@link #endPlanning}. */
    void hold(Location place) {
      synchronized (Gate.this) {
        if (ticket == 0) {
          ticket = ++lastTicket;
          readers.remove(this);
          readers.add(this);
        }
        while (!planning.covers(place)
            && publishes.stream().anyMatch(publish -> publish.delays(this, place))) {
          Waiting.pause(Gate.this, cancellation);
        }
        planning.add(place);
      }
    }

    /**
     * Keeps files in a folder from being removed until {@link #leave}, or until patience runs out.
     */
    void keep(Location folder) {
      synchronized (Gate.this) {
        unlinked.add(folder);
      }
    }

    void endPlanning() {
      synchronized (Gate.this) {
        ticket = 0;
        planning = new Places(List.of());
        Gate.this.notifyAll();
      }
    }

    void leave() {
      synchronized (Gate.this) {
        unlinked = new Places(List.of());
        readers.remove(this);
        endPlanning();
      }
    }
  }

  /** One publish's part. */
  final class Publish implements AutoCloseable {
    private final long ticket = ++lastTicket;
    private final Places places;
    private boolean running;

    private Publish(Places places) {
      this.places = places;
    }

    @Override
    public void close() {
      synchronized (Gate.this) {
        publishes.remove(this);
        Gate.this.notifyAll();
      }
    }

    private boolean delays(Reader reader, Location place) {
      return (running || ticket < reader.ticket) && places.overlaps(place);
    }

    private boolean mustWait() {
      return readers.stream().anyMatch(reader -> reader.planning.overlaps(places))
          || publishes.stream()
              .anyMatch(
                  other ->
                      (other.running || other.ticket < ticket) && other.places.overlaps(places));
    }
  }

  /**
   * Waits until the places can be changed unseen.
   *
   * @param removed the files and folders that are about to go
   */
  Publish enter(Places places, Places removed, Cancellation cancellation) {
    Publish publish;
    List<Reader> overdue;
    synchronized (this) {
      publish = new Publish(places);
      publishes.add(publish);
      long deadline = System.nanoTime() + patience.toNanos();
      try {
        while (publish.mustWait()
            || (!needing(removed).isEmpty() && System.nanoTime() - deadline < 0)) {
          Waiting.pause(this, cancellation);
        }
      } catch (RuntimeException e) {
        publish.close();
        throw e;
      }
      publish.running = true;
      overdue = needing(removed);
    }
    for (Reader reader : overdue) {
      reader.cancellation.cancel(
          Condition.SNAPSHOT_TOO_OLD.error(
              "The query was stopped: another statement has waited %d seconds to replace its files,"
                  + " which cannot be linked from the warehouse. Run it again.",
              patience.toSeconds()));
    }
    return publish;
  }

  private List<Reader> needing(Places removed) {
    return readers.stream()
        .filter(reader -> !reader.cancellation.isCancelled() && reader.unlinked.overlaps(removed))
        .toList();
  }
}
