/* The state behind ODBC's four kinds of handle. */
#pragma once

#include <stdatomic.h>

#include "http.h"
#include "platform.h"
#include "types.h"

enum { NO_STATEMENT = -1, SECRET_BYTES = 16 };

/* Every handle starts with its diagnostics. */
typedef struct {
  Diagnostics diagnostics;
  SQLINTEGER odbc_version;
} Environment;

typedef struct Statement Statement;

typedef struct {
  Diagnostics diagnostics;
  Environment *environment;
  Settings settings;
  char id[SECRET_BYTES * 2 + 1];
  bool auto_commit;
  bool lost;
  SQLULEN login_timeout;
  SQLULEN reply_timeout;
  /* The lock guards what follows it. */
  Lock *lock;
  /* NULL unless connected. */
  Http *http;
  uint64_t requests;
  Statement *statements;
} Connection;

/* A bound column or parameter. */
typedef struct {
  SQLSMALLINT type;
  SQLSMALLINT precision;
  SQLSMALLINT scale;
  bool has_scale;
  SQLULEN length;
  SQLPOINTER data;
  SQLLEN capacity;
  SQLLEN *indicator;
  SQLLEN *octet_length;
} Binding;

typedef struct {
  Diagnostics diagnostics;
  Statement *statement;
  Binding *bindings;
  SQLSMALLINT count;
  SQLULEN array_size;
  SQLULEN bind_type;
  SQLLEN *bind_offset;
  SQLUSMALLINT *statuses;
  SQLULEN *processed;
} Descriptor;

/* A result's column. Its strings belong to the result's JSON. */
typedef struct {
  const char *name;
  const char *type_name;
  Shape shape;
} Column;

typedef struct {
  json_t *description;
  Column *columns;
  SQLSMALLINT column_count;
  /* The rows of one frame. NULL unless a cursor is open. */
  json_t *frame;
  size_t next_in_frame;
  bool last_frame;
  /* The current row, and how many there have been. */
  json_t *row;
  SQLULEN row_number;
} Result;

/* A value that SQLGetData hands out in pieces. */
typedef struct {
  SQLUSMALLINT column;
  SQLSMALLINT c_type;
  bool started;
  bool finished;
  Buffer bytes;
  size_t offset;
} Pieces;

/* The values of an execution, gathered while the application is asked for some of them. */
typedef struct {
  /* An array for each set of parameters. NULL unless gathering. */
  json_t *sets;
  SQLULEN set;
  SQLSMALLINT parameter;
  bool receiving;
  bool is_null;
  Buffer received;
} Gathering;

struct Statement {
  Diagnostics diagnostics;
  Connection *connection;
  Statement *next;
  /* SQLCancel uses these four from another thread. */
  atomic_int server_id;
  atomic_bool cancelled;
  atomic_bool working;
  atomic_bool awaiting_data;
  bool prepared;
  bool parameters_described;
  SQLSMALLINT parameter_count;
  SQLLEN row_count;
  SQLULEN max_rows;
  SQLULEN timeout;
  Descriptor application_rows;
  Descriptor application_parameters;
  Descriptor implementation_rows;
  Descriptor implementation_parameters;
  Result result;
  Pieces pieces;
  Gathering gathering;
};

/* Starts a call on any handle, by clearing its diagnostics. False if it is null. */
static inline bool enter(SQLHANDLE handle) {
  if (handle != NULL) {
    diagnostics_clear(handle);
  }
  return handle != NULL;
}

/* Closes the cursor and ends any gathering. A prepared statement stays prepared. */
void statement_close(Statement *statement);

/* Makes the statement as good as new, but for its bindings and attributes. */
void statement_reset(Statement *statement);
void statement_free(Statement *statement);
