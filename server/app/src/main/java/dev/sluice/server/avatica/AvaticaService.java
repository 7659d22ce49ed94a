package dev.sluice.server.avatica;

import dev.sluice.api.error.Condition;
import dev.sluice.jdbc.protocol.Listing;
import dev.sluice.jdbc.protocol.Protocol;
import dev.sluice.jdbc.text.EscapeFunctions;
import dev.sluice.jdbc.text.Keywords;
import dev.sluice.server.auth.Caller;
import dev.sluice.server.auth.Credentials;
import dev.sluice.server.auth.Login;
import dev.sluice.server.connection.Connections;
import dev.sluice.server.http.Exchange;
import java.sql.Connection;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.calcite.avatica.Meta.DatabaseProperty;
import org.apache.calcite.avatica.remote.Service;
import org.jspecify.annotations.Nullable;

/**
 * Answers one Avatica request. Whatever a request says of a statement, only the server's state
 * counts.
 */
final class AvaticaService {
  /** Clients expect the field. The server's own host name is none of their business. */
  static final Service.RpcMetadataResponse SERVER = new Service.RpcMetadataResponse("sluice");

  /** Without a header, a connection's id is all that proves who sends a request. */
  private static final int MIN_SECRET_ID_LENGTH = 16;

  private final Connections connections;
  private final Exchange exchange;

  AvaticaService(Connections connections, Exchange exchange) {
    this.connections = connections;
    this.exchange = exchange;
  }

  Service.Response answer(Service.Request request) {
    if (request instanceof Service.OpenConnectionRequest open) {
      open(
          required(open.connectionId, "connectionId"),
          Objects.requireNonNullElse(open.info, Map.of()));
      return new Service.OpenConnectionResponse(SERVER);
    } else if (request instanceof Service.CloseConnectionRequest close) {
      connections.close(required(close.connectionId, "connectionId"), exchange.caller());
      return new Service.CloseConnectionResponse(SERVER);
    } else if (request instanceof Service.ConnectionSyncRequest sync) {
      return new Service.ConnectionSyncResponse(
          find(sync.connectionId).sync(required(sync.connProps, "connProps")), SERVER);
    } else if (request instanceof Service.DatabasePropertyRequest properties) {
      find(properties.connectionId);
      return new Service.DatabasePropertyResponse(databaseProperties(), SERVER);
    } else if (request instanceof Service.CommitRequest commit) {
      find(commit.connectionId).commit();
      return emptyResponse("commit");
    } else if (request instanceof Service.RollbackRequest rollback) {
      find(rollback.connectionId).rollback();
      return emptyResponse("rollback");
    }
    return answerOnStatement(request).orElseGet(() -> answerWithListing(request));
  }

  static <T> T required(@Nullable T value, String field) {
    if (value == null) {
      throw Condition.MALFORMED_REQUEST.error("The request lacks its %s.", field);
    }
    return value;
  }

  private Optional<Service.Response> answerOnStatement(Service.Request request) {
    Service.Response response = null;
    if (request instanceof Service.CreateStatementRequest create) {
      response =
          new Service.CreateStatementResponse(
              create.connectionId,
              find(create.connectionId).createStatement(Optional.empty()),
              SERVER);
    } else if (request instanceof Service.CloseStatementRequest close) {
      find(close.connectionId).closeStatement(close.statementId);
      response = new Service.CloseStatementResponse(SERVER);
    } else if (request instanceof Service.PrepareRequest prepare) {
      response = calls(prepare.connectionId).prepare(prepare);
    } else if (request instanceof Service.PrepareAndExecuteRequest execute) {
      response = calls(execute.connectionId).execute(execute);
    } else if (request instanceof Service.ExecuteRequest execute) {
      response =
          calls(required(execute.statementHandle, "statementHandle").connectionId).execute(execute);
    } else if (request instanceof Service.PrepareAndExecuteBatchRequest batch) {
      response = calls(batch.connectionId).executeBatch(batch);
    } else if (request instanceof Service.ExecuteBatchRequest batch) {
      response = calls(batch.connectionId).executeBatch(batch);
    } else if (request instanceof Service.FetchRequest fetch) {
      response = calls(fetch.connectionId).fetch(fetch);
    } else if (request instanceof Service.SyncResultsRequest sync) {
      response = calls(sync.connectionId).syncResults(sync);
    }
    return Optional.ofNullable(response);
  }

  private Service.Response answerWithListing(Service.Request request) {
    if (request instanceof Service.CatalogsRequest catalogs) {
      return calls(catalogs.connectionId).list(Listing.CATALOGS);
    } else if (request instanceof Service.SchemasRequest schemas) {
      return calls(schemas.connectionId)
          .list(Listing.SCHEMAS, schemas.catalog, schemas.schemaPattern);
    } else if (request instanceof Service.TablesRequest tables) {
      return calls(tables.connectionId)
          .list(
              Listing.TABLES,
              tables.catalog,
              tables.schemaPattern,
              tables.tableNamePattern,
              tables.typeList);
    } else if (request instanceof Service.ColumnsRequest columns) {
      return calls(columns.connectionId)
          .list(
              Listing.COLUMNS,
              columns.catalog,
              columns.schemaPattern,
              columns.tableNamePattern,
              columns.columnNamePattern);
    } else if (request instanceof Service.TableTypesRequest types) {
      return calls(types.connectionId).list(Listing.TABLE_TYPES);
    } else if (request instanceof Service.TypeInfoRequest types) {
      return calls(types.connectionId).list(Listing.TYPE_INFO);
    }
    throw Condition.MALFORMED_REQUEST.error(
        "%s is not a request that this server answers.", request.getClass().getSimpleName());
  }

  private void open(String id, Map<String, String> given) {
    Map<String, String> info = new HashMap<>(given);
    info.values().removeIf(Objects::isNull);
    Caller caller = exchange.caller();
    boolean logsInByBody = caller.credentials().isEmpty() && info.containsKey("user");
    if (logsInByBody && connections.needsLogin() && id.length() < MIN_SECRET_ID_LENGTH) {
      throw Condition.MALFORMED_REQUEST.error(
          "A connection's id must be random, and at least %d characters long.",
          MIN_SECRET_ID_LENGTH);
    }
    Login login =
        connections.login(
            logsInByBody
                ? caller.withCredentials(
                    new Credentials(
                        info.getOrDefault("user", ""), info.getOrDefault("password", "")))
                : caller);
    ValueStyle style =
        ValueStyle.of(Optional.ofNullable(info.remove(ValueStyle.PROPERTY)), Encoding.of(exchange));
    String database = info.getOrDefault("database", "");
    info.keySet().removeIf(key -> !key.startsWith("spark.") && !key.startsWith("sluice."));
    AvaticaConnection.Proof proof =
        logsInByBody ? AvaticaConnection.Proof.CONNECTION_ID : AvaticaConnection.Proof.HEADER;
    connections.open(
        new Connections.Opening(id, database, info),
        login,
        parts -> new AvaticaConnection(parts, proof, style));
  }

  /** The library hides the constructors of these responses from all but its decoders. */
  private static Service.Response emptyResponse(String name) {
    return Encoding.Json.MAPPER.convertValue(Map.of("response", name), Service.Response.class);
  }

  private AvaticaConnection find(@Nullable String id) {
    return connections.find(
        required(id, "connectionId"), exchange.caller(), AvaticaConnection.class);
  }

  private StatementCalls calls(String connectionId) {
    return new StatementCalls(connectionId, find(connectionId), exchange);
  }

  private static Map<DatabaseProperty, Object> databaseProperties() {
    Map<DatabaseProperty, Object> properties = new EnumMap<>(DatabaseProperty.class);
    properties.put(DatabaseProperty.GET_NUMERIC_FUNCTIONS, EscapeFunctions.NUMERIC);
    properties.put(DatabaseProperty.GET_STRING_FUNCTIONS, EscapeFunctions.STRING);
    properties.put(DatabaseProperty.GET_SYSTEM_FUNCTIONS, EscapeFunctions.SYSTEM);
    properties.put(DatabaseProperty.GET_TIME_DATE_FUNCTIONS, EscapeFunctions.TIME_DATE);
    properties.put(DatabaseProperty.GET_S_Q_L_KEYWORDS, Keywords.BEYOND_STANDARD);
    properties.put(DatabaseProperty.GET_DEFAULT_TRANSACTION_ISOLATION, Connection.TRANSACTION_NONE);
    properties.put(DatabaseProperty.AVATICA_VERSION, DatabaseProperty.AVATICA_VERSION.defaultValue);
    properties.put(DatabaseProperty.GET_DRIVER_NAME, "Sluice");
    properties.put(DatabaseProperty.GET_DRIVER_VERSION, Protocol.RELEASE);
    properties.put(DatabaseProperty.GET_DATABASE_PRODUCT_NAME, "Sluice");
    properties.put(DatabaseProperty.GET_DATABASE_PRODUCT_VERSION, Protocol.RELEASE);
    properties.put(DatabaseProperty.GET_DATABASE_MAJOR_VERSION, Protocol.MAJOR_RELEASE);
    properties.put(DatabaseProperty.GET_DATABASE_MINOR_VERSION, Protocol.MINOR_RELEASE);
    return properties;
  }
}
