/* Hands a handle's diagnostics to the application. These calls leave the diagnostics as they are.
 */
#include <string.h>

#include "handles.h"
#include "text.h"

static const char *message_of(const Diagnostic *record) {
  return record->message == NULL ? "" : record->message;
}

static SQLRETURN check_record(const Diagnostics *diagnostics, SQLSMALLINT number) {
  if (diagnostics == NULL) {
    return SQL_INVALID_HANDLE;
  }
  if (number < 1) {
    return SQL_ERROR;
  }
  return number > diagnostics->count ? SQL_NO_DATA : SQL_SUCCESS;
}

static SQLRETURN get_record(const Diagnostics *diagnostics, SQLSMALLINT number, void *state,
                            SQLINTEGER *native, TextOut message) {
  SQLRETURN outcome = check_record(diagnostics, number);
  if (outcome != SQL_SUCCESS) {
    return outcome;
  }
  const Diagnostic *record = &diagnostics->records[number - 1];
  text_write(record->state, (TextOut){state, SQL_SQLSTATE_SIZE + 1, message.width, NULL, NULL},
             NULL);
  if (native != NULL) {
    *native = 0;
  }
  return text_write(message_of(record), message, NULL);
}

static SQLRETURN give(SQLPOINTER place, const void *value, size_t size) {
  if (place != NULL) {
    memcpy(place, value, size);
  }
  return SQL_SUCCESS;
}

static SQLRETURN get_record_field(const Diagnostic *record, SQLSMALLINT field, TextOut out) {
  switch (field) {
    case SQL_DIAG_SQLSTATE:
      return text_write(record->state, out, NULL);
    case SQL_DIAG_MESSAGE_TEXT:
      return text_write(message_of(record), out, NULL);
    case SQL_DIAG_CLASS_ORIGIN:
    case SQL_DIAG_SUBCLASS_ORIGIN:
      return text_write("ISO 9075", out, NULL);
    case SQL_DIAG_CONNECTION_NAME:
    case SQL_DIAG_SERVER_NAME:
      return text_write("", out, NULL);
    case SQL_DIAG_NATIVE:
      return give(out.start, &(SQLINTEGER){0}, sizeof(SQLINTEGER));
    case SQL_DIAG_COLUMN_NUMBER:
      return give(out.start, &(SQLINTEGER){SQL_COLUMN_NUMBER_UNKNOWN}, sizeof(SQLINTEGER));
    case SQL_DIAG_ROW_NUMBER:
      return give(out.start, &(SQLLEN){SQL_ROW_NUMBER_UNKNOWN}, sizeof(SQLLEN));
    default:
      return SQL_ERROR;
  }
}

static SQLRETURN get_field(SQLSMALLINT type, SQLHANDLE handle, SQLSMALLINT number,
                           SQLSMALLINT field, TextOut out) {
  const Diagnostics *diagnostics = handle;
  if (diagnostics != NULL && field == SQL_DIAG_NUMBER) {
    return give(out.start, &(SQLINTEGER){diagnostics->count}, sizeof(SQLINTEGER));
  }
  if (diagnostics != NULL && field == SQL_DIAG_ROW_COUNT && type == SQL_HANDLE_STMT) {
    return give(out.start, &((Statement *)handle)->row_count, sizeof(SQLLEN));
  }
  SQLRETURN outcome = check_record(diagnostics, number);
  if (outcome != SQL_SUCCESS) {
    return outcome;
  }
  return get_record_field(&diagnostics->records[number - 1], field, out);
}

SQLRETURN SQL_API SQLGetDiagRec(SQLSMALLINT type, SQLHANDLE handle, SQLSMALLINT number,
                                SQLCHAR *state, SQLINTEGER *native, SQLCHAR *message,
                                SQLSMALLINT capacity, SQLSMALLINT *length) {
  (void)type;
  return get_record(handle, number, state, native,
                    (TextOut){message, capacity, NARROW, length, NULL});
}

SQLRETURN SQL_API SQLGetDiagRecW(SQLSMALLINT type, SQLHANDLE handle, SQLSMALLINT number,
                                 SQLWCHAR *state, SQLINTEGER *native, SQLWCHAR *message,
                                 SQLSMALLINT capacity, SQLSMALLINT *length) {
  (void)type;
  return get_record(handle, number, state, native,
                    (TextOut){message, capacity, WIDE_IN_CHARACTERS, length, NULL});
}

SQLRETURN SQL_API SQLGetDiagField(SQLSMALLINT type, SQLHANDLE handle, SQLSMALLINT number,
                                  SQLSMALLINT field, SQLPOINTER value, SQLSMALLINT capacity,
                                  SQLSMALLINT *length) {
  return get_field(type, handle, number, field, (TextOut){value, capacity, NARROW, length, NULL});
}

SQLRETURN SQL_API SQLGetDiagFieldW(SQLSMALLINT type, SQLHANDLE handle, SQLSMALLINT number,
                                   SQLSMALLINT field, SQLPOINTER value, SQLSMALLINT capacity,
                                   SQLSMALLINT *length) {
  return get_field(type, handle, number, field,
                   (TextOut){value, capacity, WIDE_IN_BYTES, length, NULL});
}
