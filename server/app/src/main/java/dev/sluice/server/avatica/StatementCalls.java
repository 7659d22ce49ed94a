package dev.sluice.server.avatica;

import static dev.sluice.server.avatica.AvaticaService.SERVER;
import static dev.sluice.server.avatica.AvaticaService.required;

import dev.sluice.api.error.Condition;
import dev.sluice.engine.Parameter;
import dev.sluice.engine.Signature;
import dev.sluice.jdbc.protocol.Listing;
import dev.sluice.jdbc.protocol.Protocol.Expectation;
import dev.sluice.jdbc.text.JdbcEscapes;
import dev.sluice.server.connection.ParameterTypes;
import dev.sluice.server.connection.Run;
import dev.sluice.server.connection.Step;
import dev.sluice.server.connection.Work;
import dev.sluice.server.http.Exchange;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.calcite.avatica.Meta;
import org.apache.calcite.avatica.QueryState;
import org.apache.calcite.avatica.remote.Service;
import org.apache.calcite.avatica.remote.TypedValue;
import org.jspecify.annotations.Nullable;

/**
 * Answers one Avatica request that needs a run. Frames are sized by bytes, whatever number of rows
 * a client asks for: the usual 100 would spend the time on round trips.
 */
final class StatementCalls {
  private static final Duration POLL = Duration.ofMillis(500);
  private static final Pattern SECONDS = Pattern.compile("\\d{1,9}");

  private final String connectionId;
  private final AvaticaConnection connection;
  private final Exchange exchange;

  StatementCalls(String connectionId, AvaticaConnection connection, Exchange exchange) {
    this.connectionId = connectionId;
    this.connection = connection;
    this.exchange = exchange;
  }

  Service.PrepareResponse prepare(Service.PrepareRequest request) {
    String sql = nativeSql(request.sql);
    Signature signature =
        ((Step.Description<List<Object>>) runOnce(new Work.Describe(sql))).signature();
    int id =
        connection.createStatement(
            Optional.of(new AvaticaStatement.Prepared(sql, signature, request.maxRowCount)));
    return new Service.PrepareResponse(
        new Meta.StatementHandle(
            connectionId, id, Signatures.of(sql, signature, connection.style())),
        SERVER);
  }

  Service.ExecuteResponse execute(Service.PrepareAndExecuteRequest request) {
    return execute(
        request.statementId,
        new Work.Execute(
            nativeSql(request.sql),
            List.of(),
            Expectation.ANYTHING,
            request.maxRowCount,
            timeout()),
        List.of());
  }

  Service.ExecuteResponse execute(Service.ExecuteRequest request) {
    AvaticaStatement.Prepared prepared =
        connection.statement(request.statementHandle.id).prepared();
    Work.Execute work =
        new Work.Execute(
            prepared.sql(),
            parameters(request.parameterValues),
            Expectation.ANYTHING,
            prepared.maxRows(),
            timeout());
    return execute(request.statementHandle.id, work, prepared.signature().parameterNames());
  }

  Service.ExecuteBatchResponse executeBatch(Service.ExecuteBatchRequest request) {
    AvaticaStatement statement = connection.statement(request.statementId);
    List<List<Parameter>> batch =
        required(request.parameterValues, "parameterValues").stream()
            .map(StatementCalls::parameters)
            .toList();
    Work work = new Work.Batch(statement.prepared().sql(), batch, timeout());
    return batchResponse(request.statementId, countsOf(firstStep(statement, work)));
  }

  /** Each statement commits by itself, and the first failure ends the batch. */
  Service.ExecuteBatchResponse executeBatch(Service.PrepareAndExecuteBatchRequest request) {
    if (requestId().isPresent()) {
      throw Condition.MALFORMED_REQUEST.error(
          "A batch of different statements cannot be made safe to repeat. Send them one at a"
              + " time.");
    }
    AvaticaStatement statement = connection.statement(request.statementId);
    List<Long> counts = new ArrayList<>();
    for (String sql : required(request.sqlCommands, "sqlCommands")) {
      counts.addAll(
          countsOf(
              await(
                  statement.start(
                      new Work.Execute(nativeSql(sql), List.of(), Expectation.COUNT, 0, timeout()),
                      Optional.empty()),
                  0)));
      statement.markAnswered();
    }
    return batchResponse(request.statementId, counts);
  }

  Service.FetchResponse fetch(Service.FetchRequest request) {
    Optional<Step<List<Object>>> step =
        connection.statement(request.statementId).run().map(run -> await(run, request.offset));
    if (!(step.orElse(null) instanceof Step.Rows<List<Object>> rows)) {
      throw Condition.INVALID_CURSOR.error("The statement has no rows to fetch.");
    }
    return new Service.FetchResponse(frameOf(rows), false, false, SERVER);
  }

  /**
   * The Python client lists keys and indexes this way. No query is run again: its rows might
   * differ.
   */
  Service.SyncResultsResponse syncResults(Service.SyncResultsRequest request) {
    QueryState state = required(request.state, "state");
    if (state.metaDataOperation == null || request.offset != 0) {
      throw Condition.INVALID_CURSOR.error("A result cannot be resumed. Run the query again.");
    }
    Listing listing =
        Listing.valueOf(state.metaDataOperation.name().replaceAll("^GET_|_WITH_ARGS$", ""));
    List<@Nullable Object> arguments = new ArrayList<>();
    for (Object argument : Objects.requireNonNullElse(state.operationArgs, new Object[0])) {
      arguments.add(argument instanceof Object[] array ? Arrays.asList(array) : argument);
    }
    connection
        .statement(request.statementId)
        .start(new Work.Lookup(listing, arguments), Optional.empty());
    return new Service.SyncResultsResponse(true, false, SERVER);
  }

  /** A listing comes in one frame, so its statement holds nothing and need not be kept. */
  Service.ResultSetResponse list(Listing listing, @Nullable Object... arguments) {
    Step<List<Object>> step = runOnce(new Work.Lookup(listing, Arrays.asList(arguments)));
    return resultOf(connection.newStatementId(), step, Optional.empty(), List.of());
  }

  private Service.ExecuteResponse execute(
      int statementId, Work.Execute work, List<String> parameterNames) {
    Step<List<Object>> step = firstStep(connection.statement(statementId), work);
    return new Service.ExecuteResponse(
        List.of(resultOf(statementId, step, Optional.of(work.sql()), parameterNames)),
        false,
        SERVER);
  }

  private Service.ResultSetResponse resultOf(
      int statementId, Step<List<Object>> step, Optional<String> sql, List<String> parameterNames) {
    boolean ownsStatement = sql.isEmpty();
    if (step instanceof Step.Rows<List<Object>> rows) {
      Meta.Signature signature =
          Signatures.of(
              sql.orElse(""),
              new Signature(true, rows.schema().fields(), parameterNames),
              connection.style());
      return new Service.ResultSetResponse(
          connectionId, statementId, ownsStatement, signature, frameOf(rows), -1, SERVER);
    }
    long count = ((Step.Counts<List<Object>>) step).counts().get(0);
    return new Service.ResultSetResponse(
        connectionId, statementId, ownsStatement, null, null, count, SERVER);
  }

  private Service.ExecuteBatchResponse batchResponse(int statementId, List<Long> counts) {
    return new Service.ExecuteBatchResponse(
        connectionId,
        statementId,
        counts.stream().mapToLong(Long::longValue).toArray(),
        false,
        SERVER);
  }

  private Step<List<Object>> firstStep(AvaticaStatement statement, Work work) {
    Step<List<Object>> step = await(statement.start(work, requestId()), 0);
    if (!(step instanceof Step.Counts<List<Object>>) || !exchange.isClientGone()) {
      statement.markAnswered();
    }
    return step;
  }

  private static List<Long> countsOf(Step<List<Object>> step) {
    if (!(step instanceof Step.Counts<List<Object>> counts)) {
      throw Condition.MALFORMED_REQUEST.error("The request has the id of another, different one.");
    }
    return counts.counts();
  }

  private Step<List<Object>> runOnce(Work work) {
    Run<List<Object>> run = connection.start(work, connection.style());
    try {
      return await(run, 0);
    } finally {
      run.close();
    }
  }

  /**
   * Avatica has no "not yet" that all its clients understand, so the request lasts as long as the
   * step.
   */
  private Step<List<Object>> await(Run<List<Object>> run, long offset) {
    boolean takesInterimResponses =
        exchange
            .header("User-Agent")
            .filter(agent -> agent.startsWith("Apache-HttpClient/"))
            .isPresent();
    while (true) {
      Optional<Step<List<Object>>> step = run.await(offset, POLL);
      if (step.isPresent()) {
        return step.get();
      }
      if (exchange.isClientGone()) {
        // A client with request ids may come back for the result. If not, the run is abandoned in
        // time.
        if (requestId().isEmpty()) {
          run.cancel();
        }
        throw Condition.OPERATION_CANCELED.error("The client hung up.");
      }
      if (takesInterimResponses) {
        exchange.sendStillWorking();
      }
    }
  }

  private Optional<String> requestId() {
    return exchange.header("Sluice-Request-Id");
  }

  private Duration timeout() {
    String seconds = exchange.header("Sluice-Timeout").orElse("0");
    if (!SECONDS.matcher(seconds).matches()) {
      throw Condition.MALFORMED_REQUEST.error(
          "The header Sluice-Timeout must be a whole number of seconds.");
    }
    return Duration.ofSeconds(Long.parseLong(seconds));
  }

  private static String nativeSql(@Nullable String sql) {
    return JdbcEscapes.translate(required(sql, "sql"));
  }

  private static List<Parameter> parameters(@Nullable List<TypedValue> values) {
    return ParameterTypes.of(
        AvaticaParameters.toValues(Objects.requireNonNullElse(values, List.of())));
  }

  private static Meta.Frame frameOf(Step.Rows<List<Object>> rows) {
    return new Meta.Frame(rows.offset(), rows.last(), rows.frame());
  }
}
