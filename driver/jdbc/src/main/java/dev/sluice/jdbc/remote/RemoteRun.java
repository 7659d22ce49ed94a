package dev.sluice.jdbc.remote;

import dev.sluice.jdbc.protocol.Column;
import dev.sluice.jdbc.protocol.Listing;
import dev.sluice.jdbc.protocol.Protocol.Call;
import dev.sluice.jdbc.protocol.Protocol.Expectation;
import dev.sluice.jdbc.protocol.Protocol.Status;
import dev.sluice.jdbc.protocol.Values;
import dev.sluice.jdbc.protocol.WireReader;
import dev.sluice.jdbc.protocol.WireWriter;
import java.sql.SQLException;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * One run of one statement. Its number is the id of the request that starts it: the server starts
 * no number twice. Any thread may cancel it or ask for its progress.
 */
public final class RemoteRun {
  private final RemoteSession session;
  private final long id;
  private final Queue<String> warnings = new ConcurrentLinkedQueue<>();
  private volatile double progress = Double.NaN;
  private volatile boolean finished;
  private volatile boolean cancelled;

  RemoteRun(RemoteSession session, long id) {
    this.session = session;
    this.id = id;
  }

  /** Zero stands for no limit on rows or on seconds. */
  public Outcome execute(
      String sql,
      List<@Nullable Object> parameters,
      Expectation expectation,
      long maxRows,
      int timeoutSeconds)
      throws SQLException {
    return start(
        Call.EXECUTE,
        request -> {
          request
              .writeString(sql)
              .writeInt(timeoutSeconds)
              .writeEnum(expectation)
              .writeLong(maxRows);
          Values.writeAll(parameters, request);
        });
  }

  public Outcome executeBatch(String sql, List<List<@Nullable Object>> batch, int timeoutSeconds)
      throws SQLException {
    return start(
        Call.BATCH,
        request -> {
          request.writeString(sql).writeInt(timeoutSeconds).writeInt(batch.size());
          batch.forEach(parameters -> Values.writeAll(parameters, request));
        });
  }

  public Outcome describe(String sql) throws SQLException {
    return start(Call.DESCRIBE, request -> request.writeString(sql));
  }

  public Outcome list(Listing listing, List<@Nullable Object> arguments) throws SQLException {
    return start(
        Call.LIST, request -> Values.writeAll(arguments, request.writeString(listing.name())));
  }

  /** Stops the work on the server. The thread that waits for it gets OPERATION_CANCELED. */
  public void cancel() throws SQLException {
    if (!finished) {
      cancelled = true;
      session.send(Call.CANCEL, request -> request.writeLong(id));
    }
  }

  /** Frees what the server holds. This costs a request only if the run has not reached its end. */
  public void close() throws SQLException {
    if (!finished) {
      finish();
      if (!session.isClosed()) {
        session.send(Call.PING, request -> {});
      }
    }
  }

  /** The share of the work that is done, if the server knows it. */
  public OptionalDouble progress() {
    double share = progress;
    return Double.isNaN(share) ? OptionalDouble.empty() : OptionalDouble.of(share);
  }

  /** Takes the next warning that has arrived, if there is one. */
  public @Nullable String takeWarning() {
    return warnings.poll();
  }

  boolean isCancelled() {
    return cancelled;
  }

  /** The frame that starts at this row. */
  Frame fetch(long offset, List<Column> columns) throws SQLException {
    return await(
        Call.FETCH,
        offset,
        request -> request.writeLong(offset),
        (status, reply) -> readFrame(reply, columns));
  }

  private Outcome start(Call call, Consumer<WireWriter> arguments) throws SQLException {
    return await(call, 0, arguments, this::readOutcome);
  }

  /** Sends the request, and then asks again for as long as the server says that it is working. */
  private <T> T await(
      Call call, long offset, Consumer<WireWriter> arguments, RemoteSession.Decoder<T> decoder)
      throws SQLException {
    try {
      Optional<T> result = poll(call, arguments, decoder);
      while (result.isEmpty()) {
        if (Thread.currentThread().isInterrupted()) {
          cancel();
        }
        result = poll(Call.FETCH, request -> request.writeLong(offset), decoder);
      }
      return result.get();
    } catch (SQLException e) {
      finish();
      throw e;
    }
  }

  private <T> Optional<T> poll(
      Call call, Consumer<WireWriter> arguments, RemoteSession.Decoder<T> decoder)
      throws SQLException {
    return session.call(
        call,
        request -> arguments.accept(request.writeLong(id).writeInt(session.waitMillis())),
        (status, reply) -> {
          progress = reply.readDouble();
          if (status == Status.PENDING) {
            return Optional.empty();
          }
          session.setDatabase(reply.readString());
          warnings.addAll(reply.readList(WireReader::readString));
          return Optional.of(decoder.decode(status, reply));
        });
  }

  private Outcome readOutcome(Status status, WireReader reply) {
    if (status == Status.ROWS) {
      ZoneId zone = ZoneId.of(reply.readString());
      List<Column> columns = reply.readList(Column::read);
      return Outcome.ofRows(new RemoteRows(this, columns, zone, readFrame(reply, columns)));
    }
    finish();
    return status == Status.COUNTS
        ? Outcome.ofCounts(reply.readList(WireReader::readLong))
        : Outcome.ofDescription(reply.readList(Column::read), reply.readInt());
  }

  private Frame readFrame(WireReader reply, List<Column> columns) {
    Frame frame = new Frame(reply, columns);
    if (frame.isLast()) {
      finish();
    }
    return frame;
  }

  private void finish() {
    finished = true;
    session.release(id);
  }
}
