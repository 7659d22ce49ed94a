package dev.sluice.server.driver;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.engine.Session;
import dev.sluice.jdbc.protocol.Column;
import dev.sluice.jdbc.protocol.Listing;
import dev.sluice.jdbc.protocol.MalformedMessageException;
import dev.sluice.jdbc.protocol.Protocol;
import dev.sluice.jdbc.protocol.Protocol.Call;
import dev.sluice.jdbc.protocol.Protocol.Expectation;
import dev.sluice.jdbc.protocol.Protocol.Status;
import dev.sluice.jdbc.protocol.Values;
import dev.sluice.jdbc.protocol.WireReader;
import dev.sluice.jdbc.protocol.WireWriter;
import dev.sluice.server.auth.Caller;
import dev.sluice.server.connection.Connections;
import dev.sluice.server.connection.Failures;
import dev.sluice.server.connection.ParameterTypes;
import dev.sluice.server.connection.Run;
import dev.sluice.server.connection.Step;
import dev.sluice.server.connection.Work;
import dev.sluice.server.metadata.JdbcColumns;
import java.time.Duration;
import java.util.List;
import java.util.UUID;

/** Answers the driver's requests, as {@code docs/protocol.md} lays them out. */
final class DriverEndpoint {
  private static final Duration MAX_WAIT = Duration.ofSeconds(5);

  private final Connections connections;

  DriverEndpoint(Connections connections) {
    this.connections = connections;
  }

  static byte[] error(SluiceException failure) {
    return reply(Status.ERROR)
        .writeString(failure.condition().name())
        .writeString(failure.condition().sqlState())
        .writeString(Failures.detailAndPlace(failure))
        .toByteArray();
  }

  byte[] handle(byte[] request, Caller caller) {
    try {
      return dispatch(new WireReader(request), caller).toByteArray();
    } catch (MalformedMessageException e) {
      throw Condition.MALFORMED_REQUEST.error("%s", e.getMessage()).causedBy(e);
    }
  }

  private WireWriter dispatch(WireReader request, Caller caller) {
    int version = request.readByte();
    if (version != Protocol.VERSION) {
      throw Condition.MALFORMED_REQUEST.error(
          "The driver speaks version %d of the protocol, and the server version %d. Use the driver"
              + " of Sluice %s.",
          version, Protocol.VERSION, Protocol.RELEASE);
    }
    Call call = request.readEnum(Call.class);
    String id = request.readString();
    List<Long> released = request.readList(WireReader::readLong);
    if (call == Call.OPEN) {
      return open(request, caller);
    }
    if (call == Call.CLOSE) {
      connections.close(id, caller);
      return reply(Status.OK);
    }
    DriverConnection connection = connections.find(id, caller, DriverConnection.class);
    released.forEach(connection::release);
    switch (call) {
      case EXECUTE, BATCH, DESCRIBE, LIST, FETCH -> {
        return advance(call, request, connection);
      }
      case CANCEL -> connection.cancel(request.readLong());
      case COMMIT -> connection.commit();
      case ROLLBACK -> connection.rollback();
      case OPEN, CLOSE, PING -> {}
    }
    return reply(Status.OK);
  }

  private WireWriter open(WireReader request, Caller caller) {
    Connections.Opening opening =
        new Connections.Opening(
            UUID.randomUUID().toString(), request.readString(), request.readMap());
    Session session =
        connections.open(opening, connections.login(caller), DriverConnection::new).session();
    return reply(Status.OK)
        .writeString(opening.id())
        .writeString(Protocol.RELEASE)
        .writeString(session.user().name())
        .writeBoolean(session.user().readOnly())
        .writeString(session.currentDatabase())
        .writeInt(connections.limits().requestBytes());
  }

  private static WireWriter advance(Call call, WireReader request, DriverConnection connection) {
    long runId = request.readLong();
    Duration patience = Duration.ofMillis(Math.min(request.readInt(), MAX_WAIT.toMillis()));
    long offset = call == Call.FETCH ? request.readLong() : 0;
    Run<WireWriter> run =
        call == Call.FETCH
            ? connection.find(runId)
            : connection.startOnce(runId, readWork(call, request));
    return run.await(offset, patience)
        .map(step -> encode(step, connection.session(), run.latestWarnings()))
        .orElseGet(() -> reply(Status.PENDING).writeDouble(run.progress().orElse(Double.NaN)));
  }

  private static Work readWork(Call call, WireReader request) {
    String text = request.readString();
    if (call == Call.DESCRIBE) {
      return new Work.Describe(text);
    }
    if (call == Call.LIST) {
      Listing listing =
          Listing.named(text)
              .orElseThrow(() -> new MalformedMessageException("it names no listing"));
      return new Work.Lookup(listing, Values.readAll(request));
    }
    Duration timeout = Duration.ofSeconds(Math.max(request.readInt(), 0));
    if (call == Call.BATCH) {
      return new Work.Batch(
          text, request.readList(in -> ParameterTypes.of(Values.readAll(in))), timeout);
    }
    Expectation expectation = request.readEnum(Expectation.class);
    long maxRows = request.readLong();
    return new Work.Execute(
        text, ParameterTypes.of(Values.readAll(request)), expectation, maxRows, timeout);
  }

  private static WireWriter encode(Step<WireWriter> step, Session session, List<String> warnings) {
    if (step instanceof Step.Counts<WireWriter> counts) {
      return finished(Status.COUNTS, session, warnings).writeLongs(counts.counts());
    }
    if (step instanceof Step.Description<WireWriter> description) {
      WireWriter reply = finished(Status.DESCRIPTION, session, warnings);
      Column.writeAll(JdbcColumns.of(description.signature().columns()), reply);
      return reply.writeInt(description.signature().parameterNames().size());
    }
    Step.Rows<WireWriter> rows = (Step.Rows<WireWriter>) step;
    WireWriter reply = finished(Status.ROWS, session, warnings);
    if (rows.offset() == 0) {
      Column.writeAll(
          JdbcColumns.of(rows.schema().fields()), reply.writeString(rows.zone().getId()));
    }
    return reply.writeBoolean(rows.last()).append(rows.frame());
  }

  private static WireWriter finished(Status status, Session session, List<String> warnings) {
    return reply(status)
        .writeDouble(Double.NaN)
        .writeString(session.currentDatabase())
        .writeStrings(warnings);
  }

  private static WireWriter reply(Status status) {
    return new WireWriter().writeEnum(status);
  }
}
