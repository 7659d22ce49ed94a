/* What the C tests share. Each program lists its cases, or runs one: PROGRAM [CASE CONNECTION]. */
#pragma once

#include <stdlib.h>
#include <string.h>

#include "../src/odbc.h"

typedef struct {
  const char *name;
  void (*run)(void);
} Case;

#define CASE(function) \
  { #function, function }

int run_case(const Case *cases, size_t count, int argc, char **argv);

/* Open while a case runs. */
extern SQLHDBC connection;
extern SQLHSTMT statement;

/* Opens the two anew, for an application of this version of ODBC. */
void reconnect(uintptr_t odbc_version);

/* Prints the diagnostics, and ends the program. */
_Noreturn void fail_check(const char *text, int line);

#define CHECK(condition) ((condition) ? (void)0 : fail_check(#condition, __LINE__))
#define OK(call) CHECK((call) == SQL_SUCCESS)
#define WARNS(call, state) CHECK((call) == SQL_SUCCESS_WITH_INFO && has_state(state))
#define FAILS(call, state) CHECK((call) == SQL_ERROR && has_state(state))

/* Whether the statement's first diagnostic has this SQLSTATE. */
bool has_state(const char *state);

/* These close the statement's cursor first. */
SQLRETURN execute(const char *sql);
void select_row(const char *sql);

SQLRETURN set_number(SQLINTEGER attribute, SQLULEN value);
SQLRETURN set_pointer(SQLINTEGER attribute, void *value);

/* Whether a column of the current row has this text, or is NULL if the text is. */
bool column_is(SQLUSMALLINT column, const char *expected);

/* Exactly so many bytes, none of them zero, so that ASan sees a write past them. */
void *exactly(size_t size);
