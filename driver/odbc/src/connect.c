/* Opens and closes connections. */
#include "protocol.h"
#include "text.h"

static SQLRETURN check_closed(SQLHDBC handle) {
  if (!enter(handle)) {
    return SQL_INVALID_HANDLE;
  }
  return ((Connection *)handle)->http == NULL
             ? SQL_SUCCESS
             : fail(handle, "08002", "The connection is already open.");
}

/* Goes on from how the settings were read. */
static SQLRETURN open_connection(Connection *connection, SQLRETURN outcome) {
  if (outcome != SQL_ERROR) {
    outcome = worse(outcome, settings_complete(&connection->settings, &connection->diagnostics));
  }
  if (outcome != SQL_ERROR) {
    outcome = worse(outcome, protocol_connect(connection));
  }
  if (outcome == SQL_ERROR) {
    settings_free(&connection->settings);
  }
  return outcome;
}

static SQLRETURN offer(Connection *connection, Key key, TextIn text) {
  Buffer value = {0};
  SQLRETURN outcome = text_read(text, &value, &connection->diagnostics);
  settings_offer(&connection->settings, key, buffer_text(&value));
  buffer_free(&value);
  return outcome;
}

static SQLRETURN connect_by_name(SQLHDBC handle, TextIn source, TextIn user, TextIn password) {
  SQLRETURN outcome = check_closed(handle);
  if (outcome != SQL_SUCCESS) {
    return outcome;
  }
  outcome = worse(offer(handle, KEY_DSN, source), offer(handle, KEY_USER, user));
  return open_connection(handle, worse(outcome, offer(handle, KEY_PASSWORD, password)));
}

static SQLRETURN connect_by_string(SQLHDBC handle, TextIn given, TextOut completed) {
  SQLRETURN outcome = check_closed(handle);
  if (outcome != SQL_SUCCESS) {
    return outcome;
  }
  Connection *connection = handle;
  Buffer text = {0};
  outcome = text_read(given, &text, handle);
  outcome = open_connection(connection, worse(outcome, settings_parse(&connection->settings,
                                                                      buffer_text(&text), handle)));
  if (outcome != SQL_ERROR) {
    buffer_clear(&text);
    settings_format(&connection->settings, &text);
    /* The connection is open by now, so a bad buffer is no more than a warning. */
    if (text_write(buffer_text(&text), completed, NULL) != SQL_SUCCESS) {
      outcome = warn_truncated(handle);
    }
  }
  buffer_free(&text);
  return outcome;
}

SQLRETURN SQL_API SQLConnect(SQLHDBC handle, SQLCHAR *source, SQLSMALLINT source_length,
                             SQLCHAR *user, SQLSMALLINT user_length, SQLCHAR *password,
                             SQLSMALLINT password_length) {
  return connect_by_name(handle, narrow_in(source, source_length), narrow_in(user, user_length),
                         narrow_in(password, password_length));
}

SQLRETURN SQL_API SQLConnectW(SQLHDBC handle, SQLWCHAR *source, SQLSMALLINT source_length,
                              SQLWCHAR *user, SQLSMALLINT user_length, SQLWCHAR *password,
                              SQLSMALLINT password_length) {
  return connect_by_name(handle, wide_in(source, source_length), wide_in(user, user_length),
                         wide_in(password, password_length));
}

/* The driver has no dialog, so it never prompts. */
SQLRETURN SQL_API SQLDriverConnect(SQLHDBC handle, SQLHWND window, SQLCHAR *given,
                                   SQLSMALLINT given_length, SQLCHAR *completed,
                                   SQLSMALLINT capacity, SQLSMALLINT *length,
                                   SQLUSMALLINT prompting) {
  (void)window;
  (void)prompting;
  return connect_by_string(handle, narrow_in(given, given_length),
                           (TextOut){completed, capacity, NARROW, length, NULL});
}

SQLRETURN SQL_API SQLDriverConnectW(SQLHDBC handle, SQLHWND window, SQLWCHAR *given,
                                    SQLSMALLINT given_length, SQLWCHAR *completed,
                                    SQLSMALLINT capacity, SQLSMALLINT *length,
                                    SQLUSMALLINT prompting) {
  (void)window;
  (void)prompting;
  return connect_by_string(handle, wide_in(given, given_length),
                           (TextOut){completed, capacity, WIDE_IN_CHARACTERS, length, NULL});
}

SQLRETURN SQL_API SQLDisconnect(SQLHDBC handle) {
  if (!enter(handle)) {
    return SQL_INVALID_HANDLE;
  }
  Connection *connection = handle;
  if (connection->http == NULL) {
    return fail(handle, "08003", "The connection is not open.");
  }
  while (connection->statements != NULL) {
    /* The server closes them all with the connection. */
    atomic_store(&connection->statements->server_id, NO_STATEMENT);
    statement_free(connection->statements);
  }
  protocol_disconnect(connection);
  settings_free(&connection->settings);
  return SQL_SUCCESS;
}

/* Each statement commits by itself. The server refuses to roll back a write, rather than pretend.
 */
SQLRETURN SQL_API SQLEndTran(SQLSMALLINT type, SQLHANDLE handle, SQLSMALLINT completion) {
  if (!enter(handle)) {
    return SQL_INVALID_HANDLE;
  }
  Connection *connection = handle;
  if (type != SQL_HANDLE_DBC || connection->http == NULL || connection->auto_commit) {
    return SQL_SUCCESS;
  }
  return protocol_end_transaction(connection, completion == SQL_COMMIT ? "commit" : "rollback");
}

/* The server itself reads ODBC's escapes, so a statement's text is already what it is sent. */
static SQLRETURN native_sql(SQLHDBC handle, TextIn sql, TextOut out) {
  if (!enter(handle)) {
    return SQL_INVALID_HANDLE;
  }
  Buffer text = {0};
  SQLRETURN outcome = text_read(sql, &text, handle);
  if (outcome == SQL_SUCCESS) {
    outcome = text_write(buffer_text(&text), out, handle);
  }
  buffer_free(&text);
  return outcome;
}

SQLRETURN SQL_API SQLNativeSql(SQLHDBC handle, SQLCHAR *sql, SQLINTEGER sql_length, SQLCHAR *out,
                               SQLINTEGER capacity, SQLINTEGER *length) {
  return native_sql(handle, narrow_in(sql, sql_length),
                    (TextOut){out, capacity, NARROW, NULL, length});
}

SQLRETURN SQL_API SQLNativeSqlW(SQLHDBC handle, SQLWCHAR *sql, SQLINTEGER sql_length, SQLWCHAR *out,
                                SQLINTEGER capacity, SQLINTEGER *length) {
  return native_sql(handle, wide_in(sql, sql_length),
                    (TextOut){out, capacity, WIDE_IN_CHARACTERS, NULL, length});
}
