/* Avatica's requests. Each takes over the JSON that it is given, and returns NULL after an error.
 */
#pragma once

#include "handles.h"

SQLRETURN protocol_connect(Connection *connection);
void protocol_disconnect(Connection *connection);

/* Sends a request of this name with these further fields, which may be NULL for lack of memory. */
json_t *protocol_call(Connection *connection, const char *name, json_t *fields,
                      Diagnostics *diagnostics);

/* Like protocol_call, for work that can be cancelled and has the statement's time-out. */
json_t *protocol_work(Statement *statement, const char *name, json_t *fields);

/* Sends "commit" or "rollback". */
SQLRETURN protocol_end_transaction(Connection *connection, const char *request);

/* Remembers the statement's id from a reply. */
SQLRETURN protocol_adopt_id(Statement *statement, const json_t *id);

/* Adds the server's warnings on the statement's run to its diagnostics. */
SQLRETURN protocol_collect_warnings(Statement *statement);

/* Stops the work that another thread is waiting for, or drops the rows that are not yet fetched. */
void protocol_cancel(Statement *statement);

/* These two only free what the server holds, so they report no failure. */
void protocol_abandon_rows(Statement *statement);
void protocol_close_statement(Statement *statement);

/* The error for a reply that lacks what Avatica says it has. */
SQLRETURN fail_malformed(Diagnostics *diagnostics);
