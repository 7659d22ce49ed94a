#include "diagnostics.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "buffer.h"

static bool is_warning(const char *state) {
  return strncmp(state, "01", 2) == 0;
}

static void add(Diagnostics *diagnostics, const char *state, const char *message) {
  int at = diagnostics->count;
  while (!is_warning(state) && at > 0 && is_warning(diagnostics->records[at - 1].state)) {
    at--;
  }
  if (at == MAX_DIAGNOSTICS) {
    return;
  }
  if (diagnostics->count == MAX_DIAGNOSTICS) {
    free(diagnostics->records[--diagnostics->count].message);
  }
  Diagnostic *record = &diagnostics->records[at];
  memmove(record + 1, record, (size_t)(diagnostics->count++ - at) * sizeof *record);
  snprintf(record->state, sizeof record->state, "%s", state);
  Buffer text = {0};
  buffer_append_text(&text, "[Sluice]");
  buffer_append_text(&text, message);
  record->message = text.bytes;
}

void diagnostics_clear(Diagnostics *diagnostics) {
  while (diagnostics->count > 0) {
    free(diagnostics->records[--diagnostics->count].message);
  }
}

SQLRETURN fail(Diagnostics *diagnostics, const char *state, const char *format, ...) {
  char message[4096];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(message, sizeof message, format, arguments);
  va_end(arguments);
  add(diagnostics, state, message);
  return SQL_ERROR;
}

SQLRETURN fail_memory(Diagnostics *diagnostics) {
  return fail(diagnostics, "HY001", "The driver is out of memory.");
}

SQLRETURN warn(Diagnostics *diagnostics, const char *state, const char *message) {
  add(diagnostics, state, message);
  return SQL_SUCCESS_WITH_INFO;
}

SQLRETURN warn_truncated(Diagnostics *diagnostics) {
  return warn(diagnostics, "01004", "The value was cut to fit the buffer.");
}

SQLRETURN worse(SQLRETURN first, SQLRETURN second) {
  if (first == SQL_ERROR || second == SQL_SUCCESS) {
    return first;
  }
  return second;
}
