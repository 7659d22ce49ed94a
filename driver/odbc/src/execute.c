/* Prepares, runs and cancels statements. */
#include <limits.h>

#include "parameters.h"
#include "protocol.h"
#include "result.h"
#include "text.h"

/* Takes over the reply, which is NULL after an error. */
static SQLRETURN take_result(Statement *statement, json_t *reply) {
  if (reply == NULL) {
    return SQL_ERROR;
  }
  json_t *result = json_array_get(json_object_get(reply, "results"), 0);
  json_t *count = json_object_get(result, "updateCount");
  SQLRETURN outcome;
  statement->row_count = (SQLLEN)json_integer_value(count);
  if (!json_is_integer(count)) {
    outcome = fail_malformed(&statement->diagnostics);
  } else if (statement->row_count >= 0) {
    result_free(&statement->result);
    outcome = protocol_collect_warnings(statement);
  } else {
    outcome = result_describe(statement,
                              json_object_get(json_object_get(result, "signature"), "columns"));
    if (outcome == SQL_SUCCESS) {
      outcome = result_open(statement, json_object_get(result, "firstFrame"));
    }
  }
  json_decref(reply);
  return outcome;
}

static SQLRETURN take_counts(Statement *statement, json_t *reply) {
  if (reply == NULL) {
    return SQL_ERROR;
  }
  json_t *counts = json_object_get(reply, "updateCounts");
  statement->row_count = 0;
  for (size_t index = 0; index < json_array_size(counts) && statement->row_count >= 0; index++) {
    json_int_t count = json_integer_value(json_array_get(counts, index));
    statement->row_count = count < 0 || count > LONG_MAX - statement->row_count
                               ? -1
                               : statement->row_count + (SQLLEN)count;
  }
  bool valid = json_is_array(counts);
  json_decref(reply);
  return valid ? protocol_collect_warnings(statement) : fail_malformed(&statement->diagnostics);
}

/* Several sets go as one batch, which the server commits as one write. */
static SQLRETURN send_gathered(Statement *statement) {
  json_t *sets = statement->gathering.sets;
  int id = atomic_load(&statement->server_id);
  if (json_array_size(sets) != 1) {
    json_t *fields = json_pack("{sisO}", "statementId", id, "parameterValues", sets);
    return take_counts(statement, protocol_work(statement, "executeBatch", fields));
  }
  json_t *fields =
      json_pack("{s{sssi}sO}", "statementHandle", "connectionId", statement->connection->id, "id",
                id, "parameterValues", json_array_get(sets, 0));
  return take_result(statement, protocol_work(statement, "execute", fields));
}

static SQLRETURN gather_and_send(Statement *statement, SQLPOINTER *token) {
  atomic_store(&statement->awaiting_data, false);
  SQLRETURN outcome = gathering_continue(statement, token);
  if (outcome == SQL_NEED_DATA) {
    atomic_store(&statement->awaiting_data, true);
    return outcome;
  }
  if (outcome == SQL_SUCCESS) {
    outcome = send_gathered(statement);
  }
  gathering_report(statement, outcome);
  gathering_end(&statement->gathering);
  return outcome;
}

static SQLRETURN execute(Statement *statement) {
  statement_close(statement);
  if (gathering_begin(statement) == SQL_ERROR) {
    return SQL_ERROR;
  }
  return gather_and_send(statement, NULL);
}

/* Resets the statement, and gives the fields of a request that carries this text. NULL after an
 * error. */
static json_t *start_with(Statement *statement, TextIn sql) {
  statement_reset(statement);
  if (sql.start == NULL) {
    fail(&statement->diagnostics, "HY009", "The statement's text is a null pointer.");
    return NULL;
  }
  json_t *text = text_to_json(sql, &statement->diagnostics);
  return text == NULL ? NULL : json_pack("{so}", "sql", text);
}

static SQLRETURN prepare(SQLHSTMT handle, TextIn sql) {
  if (!enter(handle)) {
    return SQL_INVALID_HANDLE;
  }
  Statement *statement = handle;
  json_t *fields = start_with(statement, sql);
  json_t *reply =
      fields == NULL ? NULL : protocol_call(statement->connection, "prepare", fields, handle);
  if (reply == NULL) {
    return SQL_ERROR;
  }
  json_t *prepared = json_object_get(reply, "statement");
  json_t *signature = json_object_get(prepared, "signature");
  size_t parameters = json_array_size(json_object_get(signature, "parameters"));
  SQLRETURN outcome = protocol_adopt_id(statement, json_object_get(prepared, "id"));
  if (outcome == SQL_SUCCESS) {
    outcome = result_describe(statement, json_object_get(signature, "columns"));
  }
  json_decref(reply);
  if (parameters > SHRT_MAX) {
    return fail(handle, "07002", "ODBC allows at most %d parameters.", SHRT_MAX);
  }
  statement->parameter_count = (SQLSMALLINT)parameters;
  statement->prepared = outcome == SQL_SUCCESS;
  return outcome;
}

static SQLRETURN execute_direct(SQLHSTMT handle, TextIn sql) {
  if (!enter(handle)) {
    return SQL_INVALID_HANDLE;
  }
  Statement *statement = handle;
  atomic_store(&statement->cancelled, false);
  if (statement->application_parameters.count > 0) {
    return prepare(handle, sql) == SQL_ERROR ? SQL_ERROR : execute(statement);
  }
  json_t *fields = start_with(statement, sql);
  json_t *created = fields == NULL ? NULL
                                   : protocol_call(statement->connection, "createStatement",
                                                   json_object(), handle);
  bool ready = created != NULL &&
               protocol_adopt_id(statement, json_object_get(created, "statementId")) == SQL_SUCCESS;
  json_decref(created);
  if (!ready) {
    json_decref(fields);
    return SQL_ERROR;
  }
  json_object_set_new(fields, "statementId", json_integer(atomic_load(&statement->server_id)));
  json_object_set_new(fields, "maxRowsTotal", json_integer((json_int_t)statement->max_rows));
  return take_result(statement, protocol_work(statement, "prepareAndExecute", fields));
}

SQLRETURN SQL_API SQLPrepare(SQLHSTMT handle, SQLCHAR *sql, SQLINTEGER length) {
  return prepare(handle, narrow_in(sql, length));
}

SQLRETURN SQL_API SQLPrepareW(SQLHSTMT handle, SQLWCHAR *sql, SQLINTEGER length) {
  return prepare(handle, wide_in(sql, length));
}

SQLRETURN SQL_API SQLExecDirect(SQLHSTMT handle, SQLCHAR *sql, SQLINTEGER length) {
  return execute_direct(handle, narrow_in(sql, length));
}

SQLRETURN SQL_API SQLExecDirectW(SQLHSTMT handle, SQLWCHAR *sql, SQLINTEGER length) {
  return execute_direct(handle, wide_in(sql, length));
}

SQLRETURN SQL_API SQLExecute(SQLHSTMT handle) {
  if (!enter(handle)) {
    return SQL_INVALID_HANDLE;
  }
  Statement *statement = handle;
  if (!statement->prepared) {
    return fail(handle, "HY010", "The statement is not prepared.");
  }
  atomic_store(&statement->cancelled, false);
  return execute(statement);
}

SQLRETURN SQL_API SQLParamData(SQLHSTMT handle, SQLPOINTER *token) {
  if (!enter(handle)) {
    return SQL_INVALID_HANDLE;
  }
  if (((Statement *)handle)->gathering.sets == NULL) {
    return fail(handle, "HY010", "The statement is not waiting for data.");
  }
  SQLPOINTER unwanted;
  return gather_and_send(handle, token != NULL ? token : &unwanted);
}

SQLRETURN SQL_API SQLRowCount(SQLHSTMT handle, SQLLEN *count) {
  if (!enter(handle)) {
    return SQL_INVALID_HANDLE;
  }
  *count = ((Statement *)handle)->row_count;
  return SQL_SUCCESS;
}

/* Another thread may be using the statement, so this leaves its diagnostics alone. */
SQLRETURN SQL_API SQLCancel(SQLHSTMT handle) {
  Statement *statement = handle;
  if (statement == NULL) {
    return SQL_INVALID_HANDLE;
  }
  /* Between two requests, this keeps the next from being sent. */
  atomic_store(&statement->cancelled, true);
  if (atomic_exchange(&statement->awaiting_data, false)) {
    gathering_end(&statement->gathering);
  } else if (atomic_load(&statement->server_id) != NO_STATEMENT) {
    /* Even at rest: unixODBC then takes the cursor for closed, and never tells the driver. */
    protocol_cancel(statement);
  }
  return SQL_SUCCESS;
}
