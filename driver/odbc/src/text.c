#include "text.h"

#include <ctype.h>
#include <string.h>

#include "encoding.h"

_Static_assert(sizeof(SQLWCHAR) == 2, "The driver's wide functions take UTF-16.");

/* So that a SQLSMALLINT can count the text in any width, with room for a terminator. */
enum { MAX_SHORT_TEXT_BYTES = 16000 };

TextIn narrow_in(const SQLCHAR *start, SQLLEN length) {
  return (TextIn){start, length, NARROW};
}

TextIn wide_in(const SQLWCHAR *start, SQLLEN length) {
  return (TextIn){start, length, WIDE_IN_CHARACTERS};
}

SQLRETURN text_read(TextIn text, Buffer *utf8, Diagnostics *diagnostics) {
  if (text.start == NULL) {
    return SQL_SUCCESS;
  }
  if (text.length < 0 && text.length != SQL_NTS) {
    return fail(diagnostics, "HY090", "The length of a string is negative.");
  }
  size_t length = (size_t)text.length;
  if (text.width == NARROW) {
    buffer_append(utf8, text.start, text.length == SQL_NTS ? strlen(text.start) : length);
  } else if (text.length == SQL_NTS) {
    utf16_to_utf8(text.start, utf16_length(text.start), utf8);
  } else {
    utf16_to_utf8(text.start, text.width == WIDE_IN_BYTES ? length / sizeof(SQLWCHAR) : length,
                  utf8);
  }
  return utf8->failed ? fail_memory(diagnostics) : SQL_SUCCESS;
}

json_t *text_to_json(TextIn text, Diagnostics *diagnostics) {
  if (text.start == NULL) {
    return json_null();
  }
  Buffer utf8 = {0};
  json_t *string = NULL;
  if (text_read(text, &utf8, diagnostics) == SQL_SUCCESS) {
    string = json_stringn(buffer_text(&utf8), utf8.length);
    if (string == NULL) {
      fail(diagnostics, "22021", "A string is not valid %s.",
           text.width == NARROW ? "UTF-8" : "UTF-16");
    }
  }
  buffer_free(&utf8);
  return string;
}

/* Whether the bytes and their terminator fitted. */
static bool copy(const char *bytes, size_t length, size_t unit, TextOut out) {
  size_t counted = out.width == WIDE_IN_CHARACTERS ? length / unit : length;
  if (out.short_length != NULL) {
    *out.short_length = (SQLSMALLINT)counted;
  }
  if (out.long_length != NULL) {
    *out.long_length = (SQLINTEGER)counted;
  }
  if (out.start == NULL) {
    return true;
  }
  size_t room = (size_t)out.capacity * (out.width == WIDE_IN_CHARACTERS ? unit : 1) / unit * unit;
  if (room == 0) {
    return false;
  }
  size_t copied = length < room ? length : room - unit;
  memcpy(out.start, bytes, copied);
  memset((char *)out.start + copied, 0, unit);
  return copied == length;
}

/* Only a warning, or the label of a huge expression, is ever so long as to be shortened. */
static size_t countable_length(const char *utf8, TextOut out) {
  size_t length = strlen(utf8);
  if (out.long_length != NULL || length <= MAX_SHORT_TEXT_BYTES) {
    return length;
  }
  length = MAX_SHORT_TEXT_BYTES;
  while (length > 0 && ((unsigned char)utf8[length] & 0xC0U) == 0x80) {
    length--;
  }
  return length;
}

SQLRETURN text_write(const char *utf8, TextOut out, Diagnostics *diagnostics) {
  if (out.start != NULL && out.capacity < 0) {
    return diagnostics == NULL ? SQL_ERROR
                               : fail(diagnostics, "HY090", "The length of a buffer is negative.");
  }
  size_t length = countable_length(utf8, out);
  bool whole;
  if (out.width == NARROW) {
    whole = copy(utf8, length, 1, out);
  } else {
    Buffer units = {0};
    utf8_to_utf16(utf8, length, &units);
    whole = copy(buffer_text(&units), units.length, sizeof(SQLWCHAR), out) && !units.failed;
    buffer_free(&units);
  }
  if (whole) {
    return SQL_SUCCESS;
  }
  return diagnostics == NULL ? SQL_SUCCESS_WITH_INFO : warn_truncated(diagnostics);
}

bool text_matches(const char *left, const char *right) {
  while (*left != '\0' && tolower((unsigned char)*left) == tolower((unsigned char)*right)) {
    left++;
    right++;
  }
  return *left == *right;
}
