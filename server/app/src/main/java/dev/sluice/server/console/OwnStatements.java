package dev.sluice.server.console;

import dev.sluice.api.error.Condition;
import dev.sluice.server.connection.Activity;
import dev.sluice.server.connection.Run;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One user's statements, from whichever client. Those of other users are out of sight and reach.
 */
final class OwnStatements {
  private final Activity activity;
  private final String user;

  /** One that is not working waits for its client to fetch more rows. */
  record Open(long id, String sql, long millis, boolean working, @Nullable Double progress) {}

  record Ended(String sql, long start, long millis, long rows, @Nullable String failure) {}

  record Both(List<Open> open, List<Ended> recent) {}

  OwnStatements(Activity activity, String user) {
    this.activity = activity;
    this.user = user;
  }

  Both list() {
    return new Both(
        open().map(OwnStatements::describe).toList(),
        activity.recent().stream()
            .filter(ended -> ended.user().equals(user))
            .map(OwnStatements::describe)
            .toList());
  }

  /** Tells whether the statement was still open. */
  boolean cancel(long id) {
    Optional<Activity.Entry> found = open().filter(entry -> entry.id() == id).findAny();
    found.ifPresent(entry -> entry.run().cancel());
    return found.isPresent();
  }

  static @Nullable Double progressOf(Run<?> run) {
    OptionalDouble share = run.progress();
    return share.isPresent() ? share.getAsDouble() : null;
  }

  private Stream<Activity.Entry> open() {
    return activity.open().stream().filter(entry -> entry.user().equals(user));
  }

  private static Open describe(Activity.Entry entry) {
    return new Open(
        entry.id(),
        entry.text(),
        Duration.between(entry.start(), Instant.now()).toMillis(),
        entry.run().isWorking(),
        progressOf(entry.run()));
  }

  private static Ended describe(Activity.Ended ended) {
    return new Ended(
        ended.text(),
        ended.start().toEpochMilli(),
        ended.time().toMillis(),
        ended.rows(),
        ended.failure().map(Condition::name).orElse(null));
  }
}
