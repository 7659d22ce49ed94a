package dev.sluice.server.avatica;

import dev.sluice.api.error.Condition;
import dev.sluice.jdbc.protocol.Protocol;
import dev.sluice.server.auth.Caller;
import dev.sluice.server.connection.ClientConnection;
import java.sql.Connection;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.calcite.avatica.ConnectionPropertiesImpl;
import org.apache.calcite.avatica.Meta;

/** A connection of an Avatica client: its statements, and the properties that it keeps in step. */
final class AvaticaConnection extends ClientConnection {
  /** What shows that a request comes from the connection's user. */
  enum Proof {
    HEADER,
    /** The password came once, in the opening request, and such a client never sends it again. */
    CONNECTION_ID
  }

  private final Proof proof;
  private final ValueStyle style;
  private final Map<Integer, AvaticaStatement> statements = new HashMap<>();
  private int lastStatementId;
  private boolean autoCommit = true;
  private boolean readOnly;
  private String reportedSchema = "";

  AvaticaConnection(Parts parts, Proof proof, ValueStyle style) {
    super(parts);
    this.proof = proof;
    this.style = style;
  }

  ValueStyle style() {
    return style;
  }

  synchronized int newStatementId() {
    return ++lastStatementId;
  }

  synchronized int createStatement(Optional<AvaticaStatement.Prepared> prepared) {
    checkRoomForStatement(statements.size());
    int id = newStatementId();
    statements.put(id, new AvaticaStatement(this, prepared));
    return id;
  }

  /** Never Avatica's "missing statement", on which clients repeat a write or cut a result short. */
  synchronized AvaticaStatement statement(int id) {
    AvaticaStatement statement = statements.get(id);
    if (statement == null) {
      throw Condition.INVALID_HANDLE.error("Statement %d is not open.", id);
    }
    return statement;
  }

  /** This is how a stock client cancels. */
  synchronized void closeStatement(int id) {
    AvaticaStatement statement = statements.remove(id);
    if (statement != null) {
      statement.close();
    }
  }

  synchronized Meta.ConnectionProperties sync(Meta.ConnectionProperties wanted) {
    String catalog = Objects.requireNonNullElse(wanted.getCatalog(), "");
    if (!catalog.isEmpty() && !catalog.equalsIgnoreCase(Protocol.CATALOG)) {
      throw Condition.CATALOG_NOT_FOUND.error(
          "There is no catalog %s, only %s.", catalog, Protocol.CATALOG);
    }
    // A client sends back all that it last heard. That must not undo a USE that it knows nothing
    // of.
    String schema = Objects.requireNonNullElse(wanted.getSchema(), "");
    if (!schema.isEmpty() && !schema.equals(reportedSchema)) {
      session().useDatabase(schema);
    }
    if (autoCommit) {
      commit();
    }
    autoCommit = Objects.requireNonNullElse(wanted.isAutoCommit(), autoCommit);
    readOnly =
        session().user().readOnly() || Objects.requireNonNullElse(wanted.isReadOnly(), readOnly);
    reportedSchema = session().currentDatabase();
    return new ConnectionPropertiesImpl(
        autoCommit, readOnly, Connection.TRANSACTION_NONE, Protocol.CATALOG, reportedSchema);
  }

  @Override
  protected void checkOwner(Caller caller) {
    if (proof == Proof.CONNECTION_ID && caller.credentials().isEmpty()) {
      login().checkCurrent();
    } else {
      super.checkOwner(caller);
    }
  }
}
