package dev.sluice.server.connection;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The statements that are open and those that ended last, with a line in the log for each. */
public final class Activity {
  private static final int RECENT_STATEMENTS = 100;

  /** A statement that has started. Its text is short, and has no literals: they may be secrets. */
  public static final class Entry {
    private static final AtomicLong LAST_ID = new AtomicLong();

    private final long id = LAST_ID.incrementAndGet();
    private final String user;
    private final String text;
    private final Run<?> run;
    private final Instant start = Instant.now();

    Entry(String user, String sql, Run<?> run) {
      this.user = user;
      this.text = Redaction.of(sql);
      this.run = run;
    }

    public long id() {
      return id;
    }

    public String user() {
      return user;
    }

    public String text() {
      return text;
    }

    public Run<?> run() {
      return run;
    }

    public Instant start() {
      return start;
    }
  }

  /** A statement that has ended, with the rows that it returned or wrote. */
  public record Ended(
      String user,
      String text,
      Instant start,
      Duration time,
      long rows,
      Optional<Condition> failure) {
    String logLine() {
      return "%s user=%s outcome=%s ms=%d rows=%d sql=%s"
          .formatted(
              start.truncatedTo(ChronoUnit.MILLIS),
              user,
              failure.map(Condition::name).orElse("OK"),
              time.toMillis(),
              rows,
              text);
    }
  }

  /** Sums over all statements that have ended. */
  public record Totals(long statements, long failures, long rows, Duration time) {
    Totals plus(Ended ended) {
      return new Totals(
          statements + 1,
          failures + (ended.failure().isPresent() ? 1 : 0),
          rows + ended.rows(),
          time.plus(ended.time()));
    }
  }

  private final Consumer<String> log;
  private final Set<Entry> open = new LinkedHashSet<>();
  private final Deque<Ended> recent = new ArrayDeque<>();
  private Totals totals = new Totals(0, 0, 0, Duration.ZERO);

  public Activity(Consumer<String> log) {
    this.log = log;
  }

  /** Oldest first. */
  public synchronized List<Entry> open() {
    return List.copyOf(open);
  }

  /** Newest first. */
  public synchronized List<Ended> recent() {
    return List.copyOf(recent);
  }

  public synchronized Totals totals() {
    return totals;
  }

  synchronized void begin(Entry entry) {
    open.add(entry);
  }

  void end(Entry entry, long rows, @Nullable SluiceException failure) {
    Ended ended =
        new Ended(
            entry.user,
            entry.text,
            entry.start,
            Duration.between(entry.start, Instant.now()),
            rows,
            Optional.ofNullable(failure).map(SluiceException::condition));
    synchronized (this) {
      open.remove(entry);
      totals = totals.plus(ended);
      recent.addFirst(ended);
      if (recent.size() > RECENT_STATEMENTS) {
        recent.removeLast();
      }
    }
    log.accept(ended.logLine());
  }
}
