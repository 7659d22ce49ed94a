/* Strings that the application passes or asks for. The driver's own are all UTF-8. */
#pragma once

#include <jansson.h>

#include "buffer.h"
#include "diagnostics.h"

/* How a function counts its strings. Narrow ones are UTF-8, and wide ones UTF-16. */
typedef enum { NARROW, WIDE_IN_CHARACTERS, WIDE_IN_BYTES } Width;

/* An argument, whose length may be SQL_NTS. */
typedef struct {
  const void *start;
  SQLLEN length;
  Width width;
} TextIn;

/* A place for a result. Either of the pointers may be NULL. */
typedef struct {
  void *start;
  SQLLEN capacity;
  Width width;
  SQLSMALLINT *short_length;
  SQLINTEGER *long_length;
} TextOut;

TextIn narrow_in(const SQLCHAR *start, SQLLEN length);
TextIn wide_in(const SQLWCHAR *start, SQLLEN length);

SQLRETURN text_read(TextIn text, Buffer *utf8, Diagnostics *diagnostics);

/* A new JSON string, or JSON's null for a null pointer. NULL after an error. */
json_t *text_to_json(TextIn text, Diagnostics *diagnostics);

/* Writes as much as fits and a terminator, and the length of the whole. Without diagnostics, a cut
 * shows only in the result. */
SQLRETURN text_write(const char *utf8, TextOut out, Diagnostics *diagnostics);

/* Whether two ASCII strings are equal in any case. */
bool text_matches(const char *left, const char *right);
