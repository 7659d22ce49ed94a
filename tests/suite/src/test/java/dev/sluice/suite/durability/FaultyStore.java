package dev.sluice.suite.durability;

import dev.sluice.api.internal.storage.RoutingStorage;
import dev.sluice.api.internal.storage.Storage;
import dev.sluice.api.source.Location;
import dev.sluice.suite.harness.Interceptor;
import dev.sluice.suite.storage.Relay;
import dev.sluice.suite.storage.RemoteFolder;
import dev.sluice.suite.storage.Store;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * HDFS or S3, with a {@link Volume} for each trial. On HDFS each call that changes something is one
 * operation. On S3 a call may be many copies and deletions, so there each request is one.
 */
final class FaultyStore implements AutoCloseable {
  private static final Set<String> CHANGES = Set.of("create", "createFolders", "move", "delete");
  private static final Pattern TRIAL = Pattern.compile("/(trial\\d+)");
  private static final Pattern HTTP_CHANGE = Pattern.compile("(PUT|POST|DELETE) /\\S*");

  private final Map<String, Volume> volumes = new ConcurrentHashMap<>();
  private final Store store;
  private final Relay relay;
  private final RemoteFolder folder;
  private final RoutingStorage real;

  FaultyStore(Store store) throws IOException {
    this.store = store;
    relay = new Relay(store.port(), this::judge);
    folder = store == Store.S3 ? store.newFolder(relay) : store.newFolder();
    // So that a deletion of many objects can be stopped between any two.
    folder.configuration().set("fs.s3a.multiobjectdelete.enable", "false");
    real = folder.storage();
  }

  Location top() {
    return folder.top();
  }

  Volume mount(String trial) throws IOException {
    Volume volume = new Volume(real, top().resolve(trial));
    real.createFolders(volume.root());
    volumes.put(trial, volume);
    return volume;
  }

  Storage storage() {
    return Interceptor.wrap(Storage.class, real, this::around);
  }

  @Override
  public void close() throws IOException {
    try (relay) {
      real.close();
    }
  }

  private Object around(String method, List<Object> arguments, Callable<Object> call)
      throws Exception {
    Optional<Volume> volume = volumeOf(arguments.get(0).toString());
    if (volume.isEmpty() || method.equals("canonical")) {
      return call.call();
    }
    volume.get().checkUp();
    if (store == Store.S3 || !CHANGES.contains(method)) {
      return call.call();
    }
    volume.get().run(() -> {});
    Object result = call.call();
    return result instanceof OutputStream file ? filledAtClose(file, volume.get()) : result;
  }

  /** On HDFS a file exists from its creation on, and may stay empty. */
  private static OutputStream filledAtClose(OutputStream file, Volume volume) {
    return new ByteArrayOutputStream() {
      private boolean isClosed;

      @Override
      public void close() throws IOException {
        if (!isClosed) {
          isClosed = true;
          try (file) {
            volume.run(() -> writeTo(file));
          }
        }
      }
    };
  }

  private Relay.Verdict judge(String piece) {
    Matcher request = HTTP_CHANGE.matcher(piece);
    Optional<Volume> volume = request.lookingAt() ? volumeOf(request.group()) : Optional.empty();
    try {
      if (volume.isPresent()) {
        volume.get().run(() -> {});
      }
      return Relay.Verdict.PASS;
    } catch (IOException | Volume.Crash fault) {
      return Relay.Verdict.REFUSE;
    }
  }

  private Optional<Volume> volumeOf(String place) {
    return TRIAL.matcher(place).results().findFirst().map(trial -> volumes.get(trial.group(1)));
  }
}
