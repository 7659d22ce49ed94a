#include "protocol.h"

#include <limits.h>
#include <string.h>

#include "encoding.h"

enum { CANCEL_ATTEMPTS = 200, CANCEL_TIMEOUT = 10 };

static const char LINK_FAILURE[] = "08S01";

SQLRETURN fail_malformed(Diagnostics *diagnostics) {
  return fail(diagnostics, LINK_FAILURE,
              "The server's reply is not what the Avatica protocol lays down.");
}

static json_t *post_locked(Connection *connection, Request request, Diagnostics *diagnostics) {
  request.number = ++connection->requests;
  json_t *reply = http_post(connection->http, request, diagnostics);
  connection->lost = reply == NULL && strncmp(diagnostics->records[0].state, "08", 2) == 0;
  return reply;
}

static json_t *post(Connection *connection, Request request, Diagnostics *diagnostics) {
  lock_acquire(connection->lock);
  json_t *reply = post_locked(connection, request, diagnostics);
  lock_release(connection->lock);
  return reply;
}

static Request request_of(const Connection *connection, const char *name, json_t *fields) {
  /* The execution of a prepared statement has the connection's id inside its handle. */
  bool has_id = json_object_get(fields, "statementHandle") != NULL;
  json_t *body = has_id ? json_pack("{ss}", "request", name)
                        : json_pack("{ssss}", "request", name, "connectionId", connection->id);
  if (json_object_update(body, fields) != 0) {
    json_decref(body);
    body = NULL;
  }
  json_decref(fields);
  return (Request){.path = "/",
                   .body = body,
                   .reply_timeout = connection->reply_timeout,
                   .lost_state = LINK_FAILURE};
}

/* Sluice's own routes, which take just the two ids. */
static Request request_on(Statement *statement, const char *path) {
  Connection *connection = statement->connection;
  json_t *body = json_pack("{sssi}", "connectionId", connection->id, "statementId",
                           atomic_load(&statement->server_id));
  return (Request){
      .path = path, .body = body, .reply_timeout = CANCEL_TIMEOUT, .lost_state = LINK_FAILURE};
}

static void post_quietly(Connection *connection, Request request) {
  Diagnostics ignored = {0};
  request.reply_timeout = CANCEL_TIMEOUT;
  json_decref(post(connection, request, &ignored));
  diagnostics_clear(&ignored);
}

json_t *protocol_call(Connection *connection, const char *name, json_t *fields,
                      Diagnostics *diagnostics) {
  return post(connection, request_of(connection, name, fields), diagnostics);
}

json_t *protocol_work(Statement *statement, const char *name, json_t *fields) {
  Request request = request_of(statement->connection, name, fields);
  request.work_timeout = statement->timeout;
  /* ODBC's connection time-out does not apply to the running of a statement. */
  request.reply_timeout = 0;
  lock_acquire(statement->connection->lock);
  /* SQLCancel sets its flag before it reads this one, so no cancel slips between the two. */
  atomic_store(&statement->working, true);
  bool cancelled = atomic_load(&statement->cancelled);
  json_t *reply =
      cancelled ? NULL : post_locked(statement->connection, request, &statement->diagnostics);
  atomic_store(&statement->working, false);
  lock_release(statement->connection->lock);
  if (cancelled) {
    json_decref(request.body);
    fail(&statement->diagnostics, "HY008", "[OPERATION_CANCELED] The statement was cancelled.");
  }
  return reply;
}

static bool draw_id(Connection *connection) {
  unsigned char secret[SECRET_BYTES];
  if (!platform_random(secret, sizeof secret)) {
    return false;
  }
  Buffer id = {0};
  hex_encode((const char *)secret, sizeof secret, &id);
  bool drawn = !id.failed;
  memcpy(connection->id, buffer_text(&id), id.length + 1);
  buffer_free(&id);
  return drawn;
}

static json_t *opening_fields(const Settings *settings) {
  const char *zone = settings->given[KEY_TIME_ZONE] ? settings_get(settings, KEY_TIME_ZONE) : NULL;
  return json_pack("{s{ssssss*}}", "info", "sluice.values", "exact", "database",
                   settings_get(settings, KEY_DATABASE), "spark.sql.session.timeZone", zone);
}

SQLRETURN protocol_connect(Connection *connection) {
  Diagnostics *diagnostics = &connection->diagnostics;
  if (!draw_id(connection)) {
    return fail(diagnostics, "08001", "The system gave no random bytes for the connection's id.");
  }
  connection->http = http_new(&connection->settings, connection->login_timeout);
  if (connection->http == NULL) {
    return fail_memory(diagnostics);
  }
  Request request = request_of(connection, "openConnection", opening_fields(&connection->settings));
  request.reply_timeout = connection->login_timeout;
  request.lost_state = "08001";
  json_t *reply = post(connection, request, diagnostics);
  bool opened = strcmp(json_text(reply, "response", ""), "openConnection") == 0;
  if (reply != NULL && !opened) {
    fail(diagnostics, "08001", "%s is not a Sluice server.",
         buffer_text(&connection->settings.url));
  }
  json_decref(reply);
  if (!opened) {
    http_free(connection->http);
    connection->http = NULL;
  }
  return opened ? SQL_SUCCESS : SQL_ERROR;
}

void protocol_disconnect(Connection *connection) {
  post_quietly(connection, request_of(connection, "closeConnection", json_object()));
  http_free(connection->http);
  connection->http = NULL;
}

SQLRETURN protocol_end_transaction(Connection *connection, const char *request) {
  json_t *reply = protocol_call(connection, request, json_object(), &connection->diagnostics);
  bool ended = strcmp(json_text(reply, "response", ""), request) == 0;
  if (reply != NULL && !ended) {
    fail_malformed(&connection->diagnostics);
  }
  json_decref(reply);
  return ended ? SQL_SUCCESS : SQL_ERROR;
}

SQLRETURN protocol_adopt_id(Statement *statement, const json_t *id) {
  if (!json_is_integer(id) || json_integer_value(id) < 0 || json_integer_value(id) > INT_MAX) {
    return fail_malformed(&statement->diagnostics);
  }
  atomic_store(&statement->server_id, (int)json_integer_value(id));
  return SQL_SUCCESS;
}

SQLRETURN protocol_collect_warnings(Statement *statement) {
  /* The work is done, so a failure here must not be taken for the statement's. */
  Diagnostics ignored = {0};
  json_t *reply = post(statement->connection, request_on(statement, "/progress"), &ignored);
  diagnostics_clear(&ignored);
  SQLRETURN outcome = SQL_SUCCESS;
  size_t index;
  json_t *warning;
  json_array_foreach(json_object_get(reply, "warnings"), index, warning) {
    if (json_is_string(warning)) {
      outcome = warn(&statement->diagnostics, "01000", json_string_value(warning));
    }
  }
  json_decref(reply);
  return outcome;
}

void protocol_cancel(Statement *statement) {
  Http *http = http_new(&statement->connection->settings, CANCEL_TIMEOUT);
  Diagnostics ignored = {0};
  /* The cancel may overtake the request that it is meant for, so it is sent until that one ends. */
  bool again = http != NULL;
  for (int attempt = 0; again && attempt < CANCEL_ATTEMPTS; attempt++) {
    json_t *reply = http_post(http, request_on(statement, "/cancel"), &ignored);
    again = json_is_false(json_object_get(reply, "running")) && atomic_load(&statement->working);
    json_decref(reply);
  }
  diagnostics_clear(&ignored);
  http_free(http);
}

void protocol_abandon_rows(Statement *statement) {
  post_quietly(statement->connection, request_on(statement, "/cancel"));
}

void protocol_close_statement(Statement *statement) {
  int id = atomic_exchange(&statement->server_id, NO_STATEMENT);
  if (id != NO_STATEMENT) {
    Connection *connection = statement->connection;
    post_quietly(connection,
                 request_of(connection, "closeStatement", json_pack("{si}", "statementId", id)));
  }
}
