#include "support.h"

#include <stdio.h>

SQLHDBC connection;
SQLHSTMT statement;

static SQLHENV environment;
static char *connection_string;

static void print_diagnostics(SQLSMALLINT type, SQLHANDLE handle) {
  SQLCHAR state[SQL_SQLSTATE_SIZE + 1];
  SQLCHAR message[SQL_MAX_MESSAGE_LENGTH];
  for (SQLSMALLINT number = 1; SQL_SUCCEEDED(
           SQLGetDiagRec(type, handle, number, state, NULL, message, sizeof message, NULL));
       number++) {
    fprintf(stderr, "%s %s\n", state, message);
  }
}

void fail_check(const char *text, int line) {
  fprintf(stderr, "Line %d: %s\n", line, text);
  print_diagnostics(SQL_HANDLE_DBC, connection);
  print_diagnostics(SQL_HANDLE_STMT, statement);
  _Exit(EXIT_FAILURE);
}

static void connect_as(uintptr_t odbc_version) {
  OK(SQLAllocHandle(SQL_HANDLE_ENV, NULL, &environment));
  OK(SQLSetEnvAttr(environment, SQL_ATTR_ODBC_VERSION, (SQLPOINTER)odbc_version, 0));
  OK(SQLAllocHandle(SQL_HANDLE_DBC, environment, &connection));
  OK(SQLDriverConnect(connection, NULL, (SQLCHAR *)connection_string, SQL_NTS, NULL, 0, NULL,
                      SQL_DRIVER_NOPROMPT));
  OK(SQLAllocHandle(SQL_HANDLE_STMT, connection, &statement));
}

/* Forgets the handles, so that whatever they still hold counts as a leak. */
static void disconnect(void) {
  OK(SQLDisconnect(connection));
  statement = NULL;
  OK(SQLFreeHandle(SQL_HANDLE_DBC, connection));
  connection = NULL;
  OK(SQLFreeHandle(SQL_HANDLE_ENV, environment));
  environment = NULL;
}

void reconnect(uintptr_t odbc_version) {
  disconnect();
  connect_as(odbc_version);
}

int run_case(const Case *cases, size_t count, int argc, char **argv) {
  for (size_t index = 0; index < count; index++) {
    if (argc != 3) {
      puts(cases[index].name);
    } else if (strcmp(cases[index].name, argv[1]) == 0) {
      connection_string = argv[2];
      connect_as(SQL_OV_ODBC3);
      cases[index].run();
      disconnect();
      return EXIT_SUCCESS;
    }
  }
  return argc == 1 ? EXIT_SUCCESS : EXIT_FAILURE;
}

bool has_state(const char *state) {
  char actual[SQL_SQLSTATE_SIZE + 1] = "";
  SQLGetDiagField(SQL_HANDLE_STMT, statement, 1, SQL_DIAG_SQLSTATE, actual, sizeof actual, NULL);
  return strcmp(actual, state) == 0;
}

SQLRETURN execute(const char *sql) {
  OK(SQLFreeStmt(statement, SQL_CLOSE));
  return SQLExecDirect(statement, (SQLCHAR *)sql, SQL_NTS);
}

void select_row(const char *sql) {
  OK(execute(sql));
  OK(SQLFetch(statement));
}

SQLRETURN set_number(SQLINTEGER attribute, SQLULEN value) {
  return set_pointer(attribute, (SQLPOINTER)value);
}

SQLRETURN set_pointer(SQLINTEGER attribute, void *value) {
  return SQLSetStmtAttr(statement, attribute, value, 0);
}

bool column_is(SQLUSMALLINT column, const char *expected) {
  char actual[256] = "";
  SQLLEN length = 0;
  OK(SQLGetData(statement, column, SQL_C_CHAR, actual, sizeof actual, &length));
  bool same =
      expected == NULL ? length == SQL_NULL_DATA : length >= 0 && strcmp(actual, expected) == 0;
  if (!same) {
    fprintf(stderr, "Column %d is '%s', of length %ld.\n", column, actual, (long)length);
  }
  return same;
}

void *exactly(size_t size) {
  /* What malloc gives for no bytes is the system's choice, and may be NULL. */
  size_t allocated = size == 0 ? 1 : size;
  void *bytes = malloc(allocated);
  CHECK(bytes != NULL);
  return memset(bytes, '#', allocated);
}
