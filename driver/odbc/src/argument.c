#include "argument.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "datetime.h"
#include "encoding.h"

enum { NANOS_PER_MICRO = 1000 };

static json_t *typed(const char *type, json_t *value) {
  return json_pack("{ssso}", "type", type, "value", value);
}

json_t *argument_null(void) {
  return typed("OBJECT", json_null());
}

static void format_integer(const char *bytes, SQLSMALLINT c_type, Buffer *text) {
  union {
    int8_t tiny;
    int16_t small;
    int32_t medium;
    int64_t big;
  } value = {0};
  size_t size = c_type_size(c_type);
  memcpy(&value, bytes, size);
  const int64_t by_size[] = {
      [1] = value.tiny, [2] = value.small, [4] = value.medium, [8] = value.big};
  char digits[24];
  if (c_type_is_signed(c_type)) {
    snprintf(digits, sizeof digits, "%" PRId64, by_size[size]);
  } else {
    snprintf(digits, sizeof digits, "%" PRIu64,
             (uint64_t)by_size[size] & UINT64_MAX >> (64 - 8 * size));
  }
  buffer_append_text(text, digits);
}

static void format_datetime(const char *bytes, SQLSMALLINT c_type, Buffer *text) {
  Datetime datetime = {.has_date = c_type != SQL_C_TYPE_TIME,
                       .has_time = c_type != SQL_C_TYPE_DATE};
  /* A timestamp's struct is a date's followed by a time's. */
  size_t offset = c_type == SQL_C_TYPE_TIME ? offsetof(SQL_TIMESTAMP_STRUCT, hour) : 0;
  memcpy((char *)&datetime.fields + offset, bytes, c_type_size(c_type));
  datetime_format(&datetime, text);
}

/* Writes the value as text, or as it is if it is binary, and returns the SQL type that it has by
 * itself. */
static SQLSMALLINT read_value(const char *bytes, size_t length, Binding binding, Buffer *text) {
  switch (binding.type) {
    case SQL_C_CHAR:
    case SQL_C_BINARY:
      buffer_append(text, bytes, length);
      return binding.type == SQL_C_CHAR ? SQL_VARCHAR : SQL_VARBINARY;
    case SQL_C_WCHAR:
      utf16_to_utf8(bytes, length / sizeof(SQLWCHAR), text);
      return SQL_VARCHAR;
    case SQL_C_FLOAT: {
      float single;
      memcpy(&single, bytes, sizeof single);
      double_format(single, true, text);
      return SQL_REAL;
    }
    case SQL_C_DOUBLE: {
      double real;
      memcpy(&real, bytes, sizeof real);
      double_format(real, false, text);
      return SQL_DOUBLE;
    }
    case SQL_C_NUMERIC: {
      SQL_NUMERIC_STRUCT numeric;
      Decimal number;
      memcpy(&numeric, bytes, sizeof numeric);
      decimal_from_struct(&numeric, binding.has_scale ? binding.scale : numeric.scale, &number);
      decimal_format(&number, text);
      return SQL_DECIMAL;
    }
    case SQL_C_TYPE_DATE:
    case SQL_C_TYPE_TIME:
    case SQL_C_TYPE_TIMESTAMP:
      format_datetime(bytes, binding.type, text);
      return binding.type;
    default:
      format_integer(bytes, binding.type, text);
      return binding.type == SQL_C_BIT ? SQL_BIT : SQL_BIGINT;
  }
}

static Fit to_integer(const Buffer *text, const char *type, int64_t highest, json_t **json) {
  Decimal number;
  int64_t value = 0;
  Fit fit = decimal_parse(buffer_text(text), text->length, &number)
                ? decimal_to_signed(&number, highest, &value)
                : INVALID;
  if (highest == 1) {
    *json = typed(type, json_boolean(value));
    return value < 0 ? OUT_OF_RANGE : fit;
  }
  *json = typed(type, json_integer(value));
  return fit;
}

/* Takes over the text. */
static json_t *typed_text(const char *type, Buffer *text) {
  json_t *json = text->failed ? NULL : typed(type, json_stringn(buffer_text(text), text->length));
  buffer_free(text);
  return json;
}

static Fit to_decimal(const Buffer *text, json_t **json) {
  Decimal number;
  if (!decimal_parse(buffer_text(text), text->length, &number)) {
    return INVALID;
  }
  Buffer plain = {0};
  decimal_format(&number, &plain);
  *json = typed_text("NUMBER", &plain);
  return EXACT;
}

static Fit to_double(const Buffer *text, bool single, json_t **json) {
  double value = 0;
  Fit fit = double_parse(buffer_text(text), text->length, single, &value);
  Buffer plain = {0};
  double_format(value, single, &plain);
  *json = typed_text(single ? "FLOAT" : "DOUBLE", &plain);
  return fit;
}

static Fit to_binary(const Buffer *text, bool is_hexadecimal, json_t **json) {
  Buffer bytes = {0};
  Buffer encoded = {0};
  bool valid = !is_hexadecimal || hex_decode(buffer_text(text), text->length, &bytes);
  const Buffer *binary = is_hexadecimal ? &bytes : text;
  base64_encode(buffer_text(binary), binary->length, &encoded);
  encoded.failed |= bytes.failed;
  buffer_free(&bytes);
  *json = typed_text("BYTE_STRING", &encoded);
  return valid ? EXACT : INVALID;
}

static Fit to_datetime(const Buffer *text, SQLSMALLINT sql_type, json_t **json) {
  Datetime datetime;
  Fit fit = datetime_parse(buffer_text(text), text->length, &datetime);
  if (fit != EXACT || !datetime.has_date) {
    return fit == EXACT ? INVALID : fit;
  }
  if (sql_type == SQL_TYPE_DATE) {
    *json = typed("JAVA_SQL_DATE", json_integer(datetime_epoch_day(&datetime)));
    return datetime_is_midnight(&datetime) ? EXACT : FRACTION_LOST;
  }
  datetime.has_time = true;
  Buffer plain = {0};
  datetime_format(&datetime, &plain);
  *json =
      plain.failed ? NULL : typed("OBJECT", json_pack("{ss}", "timestamp", buffer_text(&plain)));
  buffer_free(&plain);
  return datetime.fields.fraction % NANOS_PER_MICRO == 0 ? EXACT : FRACTION_LOST;
}

static Fit convert(const Buffer *text, SQLSMALLINT own_type, SQLSMALLINT sql_type, json_t **json) {
  switch (sql_type) {
    case SQL_BIT:
      return to_integer(text, "BOOLEAN", 1, json);
    case SQL_TINYINT:
      return to_integer(text, "BYTE", INT8_MAX, json);
    case SQL_SMALLINT:
      return to_integer(text, "SHORT", INT16_MAX, json);
    case SQL_INTEGER:
      return to_integer(text, "INTEGER", INT32_MAX, json);
    case SQL_BIGINT:
      return to_integer(text, "LONG", INT64_MAX, json);
    case SQL_DECIMAL:
    case SQL_NUMERIC:
      return to_decimal(text, json);
    case SQL_REAL:
    case SQL_FLOAT:
    case SQL_DOUBLE:
      return to_double(text, sql_type == SQL_REAL, json);
    case SQL_BINARY:
    case SQL_VARBINARY:
    case SQL_LONGVARBINARY:
      return to_binary(text, own_type != SQL_VARBINARY, json);
    case SQL_TYPE_DATE:
    case SQL_TYPE_TIMESTAMP:
      return to_datetime(text, sql_type, json);
    default:
      /* Text, and what the server has no type for. Only bad UTF-8 keeps the string from being made.
       */
      *json = typed("STRING", json_stringn(buffer_text(text), text->length));
      return *json == NULL ? INVALID : EXACT;
  }
}

static void report(Fit fit, SQLSMALLINT sql_type, Diagnostics *diagnostics) {
  bool is_datetime = datetime_code(sql_type) != 0;
  if (fit == INVALID) {
    fail(diagnostics, is_datetime ? "22007" : "22018",
         "A parameter is not a value of its SQL type, %d.", sql_type);
  } else if (fit == OUT_OF_RANGE) {
    fail(diagnostics, is_datetime ? "22008" : "22003", "A parameter does not fit its SQL type, %d.",
         sql_type);
  } else {
    fail(diagnostics, is_datetime ? "22008" : "22001",
         "A parameter would lose a fraction in its SQL type, %d.", sql_type);
  }
}

json_t *argument_to_json(const char *bytes, size_t length, Binding binding, SQLSMALLINT sql_type,
                         Diagnostics *diagnostics) {
  if (!c_type_is_known(binding.type) || length < c_type_size(binding.type)) {
    fail(diagnostics, "HY003",
         "A parameter is not a whole value of a C type that the driver knows.");
    return NULL;
  }
  if (binding.type == SQL_C_WCHAR && length % sizeof(SQLWCHAR) != 0) {
    fail(diagnostics, "HY090", "The length of a wide parameter is in bytes, so it cannot be odd.");
    return NULL;
  }
  Buffer text = {0};
  SQLSMALLINT own_type = read_value(bytes, length, binding, &text);
  if (sql_type == SQL_UNKNOWN_TYPE) {
    sql_type = own_type;
  }
  json_t *json = NULL;
  Fit fit = text.failed ? EXACT : convert(&text, own_type, sql_type, &json);
  buffer_free(&text);
  if (fit != EXACT) {
    json_decref(json);
    report(fit, sql_type, diagnostics);
    return NULL;
  }
  if (json == NULL) {
    fail_memory(diagnostics);
  }
  return json;
}
