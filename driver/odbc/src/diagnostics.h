/* The records that a handle keeps of its last call. */
#pragma once

#include "odbc.h"

enum { MAX_DIAGNOSTICS = 16 };

typedef struct {
  char state[SQL_SQLSTATE_SIZE + 1];
  /* UTF-8. NULL if there was no memory for it. */
  char *message;
} Diagnostic;

typedef struct {
  Diagnostic records[MAX_DIAGNOSTICS];
  int count;
} Diagnostics;

void diagnostics_clear(Diagnostics *diagnostics);

/* Records an error, ahead of any warnings, and returns SQL_ERROR. */
SQLRETURN fail(Diagnostics *diagnostics, const char *state, const char *format, ...);
SQLRETURN fail_memory(Diagnostics *diagnostics);

/* Records a warning, and returns SQL_SUCCESS_WITH_INFO. */
SQLRETURN warn(Diagnostics *diagnostics, const char *state, const char *message);
SQLRETURN warn_truncated(Diagnostics *diagnostics);

/* The graver of two outcomes. */
SQLRETURN worse(SQLRETURN first, SQLRETURN second);
