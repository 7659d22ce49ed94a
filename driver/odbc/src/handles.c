#include "handles.h"

#include <stdlib.h>

#include "descriptor.h"
#include "parameters.h"
#include "protocol.h"
#include "result.h"

enum { DEFAULT_LOGIN_TIMEOUT = 30 };

static Connection *connection_new(Environment *environment) {
  Connection *connection = malloc(sizeof *connection);
  Lock *lock = connection == NULL ? NULL : lock_new();
  if (lock == NULL) {
    free(connection);
    return NULL;
  }
  *connection = (Connection){.environment = environment,
                             .auto_commit = true,
                             .login_timeout = DEFAULT_LOGIN_TIMEOUT,
                             .lock = lock};
  return connection;
}

static Statement *statement_new(Connection *connection) {
  Statement *statement = calloc(1, sizeof *statement);
  if (statement == NULL) {
    return NULL;
  }
  statement->connection = connection;
  atomic_init(&statement->server_id, NO_STATEMENT);
  atomic_init(&statement->cancelled, false);
  atomic_init(&statement->working, false);
  atomic_init(&statement->awaiting_data, false);
  statement->row_count = -1;
  Descriptor empty = {.statement = statement, .array_size = 1};
  statement->application_rows = empty;
  statement->application_parameters = empty;
  statement->implementation_rows = empty;
  statement->implementation_parameters = empty;
  lock_acquire(connection->lock);
  statement->next = connection->statements;
  connection->statements = statement;
  lock_release(connection->lock);
  return statement;
}

void statement_close(Statement *statement) {
  if (statement->result.frame != NULL && !statement->result.last_frame) {
    protocol_abandon_rows(statement);
  }
  result_close(&statement->result);
  gathering_end(&statement->gathering);
}

void statement_reset(Statement *statement) {
  protocol_close_statement(statement);
  result_free(&statement->result);
  gathering_end(&statement->gathering);
  statement->prepared = false;
  statement->parameters_described = false;
  statement->parameter_count = 0;
  statement->row_count = -1;
}

void statement_free(Statement *statement) {
  statement_reset(statement);
  Connection *connection = statement->connection;
  lock_acquire(connection->lock);
  Statement **link = &connection->statements;
  while (*link != statement) {
    link = &(*link)->next;
  }
  *link = statement->next;
  lock_release(connection->lock);
  descriptor_free(&statement->application_rows);
  descriptor_free(&statement->application_parameters);
  descriptor_free(&statement->implementation_rows);
  descriptor_free(&statement->implementation_parameters);
  buffer_free(&statement->pieces.bytes);
  diagnostics_clear(&statement->diagnostics);
  free(statement);
}

SQLRETURN SQL_API SQLAllocHandle(SQLSMALLINT type, SQLHANDLE parent, SQLHANDLE *handle) {
  if (type == SQL_HANDLE_ENV) {
    *handle = calloc(1, sizeof(Environment));
    return *handle != NULL ? SQL_SUCCESS : SQL_ERROR;
  }
  if (!enter(parent)) {
    return SQL_INVALID_HANDLE;
  }
  *handle = NULL;
  if (type == SQL_HANDLE_DBC) {
    *handle = connection_new(parent);
  } else if (type != SQL_HANDLE_STMT) {
    return fail(parent, "HYC00", "The driver has only the descriptors that come with a statement.");
  } else if (((Connection *)parent)->http == NULL) {
    return fail(parent, "08003", "The connection is not open.");
  } else {
    *handle = statement_new(parent);
  }
  return *handle != NULL ? SQL_SUCCESS : fail_memory(parent);
}

SQLRETURN SQL_API SQLFreeHandle(SQLSMALLINT type, SQLHANDLE handle) {
  if (!enter(handle)) {
    return SQL_INVALID_HANDLE;
  }
  if (type == SQL_HANDLE_STMT) {
    statement_free(handle);
    return SQL_SUCCESS;
  }
  if (type == SQL_HANDLE_DESC) {
    return fail(handle, "HY017", "A statement's descriptor is freed with the statement.");
  }
  if (type == SQL_HANDLE_DBC) {
    Connection *connection = handle;
    if (connection->http != NULL) {
      return fail(handle, "HY010", "The connection is still open.");
    }
    lock_free(connection->lock);
  }
  free(handle);
  return SQL_SUCCESS;
}

SQLRETURN SQL_API SQLFreeStmt(SQLHSTMT handle, SQLUSMALLINT option) {
  if (!enter(handle)) {
    return SQL_INVALID_HANDLE;
  }
  Statement *statement = handle;
  switch (option) {
    case SQL_CLOSE:
      statement_close(statement);
      return SQL_SUCCESS;
    case SQL_DROP:
      statement_free(statement);
      return SQL_SUCCESS;
    case SQL_UNBIND:
      statement->application_rows.count = 0;
      return SQL_SUCCESS;
    case SQL_RESET_PARAMS:
      statement->application_parameters.count = 0;
      statement->implementation_parameters.count = 0;
      return SQL_SUCCESS;
    default:
      return fail(handle, "HY092", "SQLFreeStmt has no option %d.", option);
  }
}
