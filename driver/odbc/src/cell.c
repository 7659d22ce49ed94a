#include "cell.h"

#include <stdio.h>
#include <string.h>

#include "datetime.h"
#include "encoding.h"
#include "protocol.h"

enum { MAX_PRECISION = 38 };

/* A value as the server's text. Binary is in Base64. */
typedef struct {
  const char *text;
  size_t length;
  Shape shape;
} Source;

/* Room for any C type of a fixed size. */
typedef union {
  uint8_t tiny;
  uint16_t small;
  uint32_t medium;
  uint64_t big;
  float single;
  double real;
  SQL_NUMERIC_STRUCT numeric;
  SQL_DATE_STRUCT date;
  SQL_TIME_STRUCT time;
  SQL_TIMESTAMP_STRUCT timestamp;
} Fixed;

void pieces_restart(Pieces *pieces, SQLUSMALLINT column, SQLSMALLINT c_type) {
  buffer_clear(&pieces->bytes);
  *pieces = (Pieces){.column = column, .c_type = c_type, .bytes = pieces->bytes};
}

/* The application's pointers need not be aligned. */
static void put_length(SQLLEN *place, SQLLEN length) {
  if (place != NULL) {
    memcpy(place, &length, sizeof length);
  }
}

static void report_length(Binding target, size_t length) {
  put_length(target.indicator, 0);
  put_length(target.octet_length, (SQLLEN)length);
}

static Fit to_integer(const Decimal *number, SQLSMALLINT c_type, Fixed *value) {
  size_t size = c_type_size(c_type);
  uint64_t highest = c_type == SQL_C_BIT ? 1 : UINT64_MAX >> (64 - 8 * size);
  uint64_t bits = 0;
  Fit fit;
  if (c_type_is_signed(c_type)) {
    int64_t whole = 0;
    fit = decimal_to_signed(number, (int64_t)(highest >> 1), &whole);
    bits = (uint64_t)whole;
  } else {
    fit = decimal_magnitude(number, &bits);
    fit = bits > highest || (number->negative && number->count > 0) ? OUT_OF_RANGE : fit;
  }
  if (size == sizeof value->tiny) {
    value->tiny = (uint8_t)bits;
  } else if (size == sizeof value->small) {
    value->small = (uint16_t)bits;
  } else if (size == sizeof value->medium) {
    value->medium = (uint32_t)bits;
  } else {
    value->big = bits;
  }
  return fit;
}

static Fit to_number(Source source, Binding target, Fixed *value) {
  if (target.type == SQL_C_DOUBLE || target.type == SQL_C_FLOAT) {
    double real = 0;
    Fit fit = double_parse(source.text, source.length, target.type == SQL_C_FLOAT, &real);
    if (target.type == SQL_C_DOUBLE) {
      value->real = real;
    } else {
      value->single = (float)real;
    }
    return fit;
  }
  Decimal number;
  if (!decimal_parse(source.text, source.length, &number)) {
    /* From a column of numbers, this is NaN or an infinity. */
    return source.shape.type->category == NUMBER_VALUE ? OUT_OF_RANGE : INVALID;
  }
  if (target.type != SQL_C_NUMERIC) {
    return to_integer(&number, target.type, value);
  }
  return decimal_to_struct(&number, target.precision > 0 ? target.precision : MAX_PRECISION,
                           target.has_scale ? target.scale : source.shape.scale, &value->numeric);
}

static Fit to_datetime(Source source, SQLSMALLINT c_type, Fixed *value) {
  Datetime datetime;
  Fit fit = datetime_parse(source.text, source.length, &datetime);
  SQL_TIMESTAMP_STRUCT fields = datetime.fields;
  if (fit != EXACT) {
    return fit;
  }
  if (c_type == SQL_C_TYPE_TIME) {
    value->time = (SQL_TIME_STRUCT){fields.hour, fields.minute, fields.second};
    fit = fields.fraction == 0 ? EXACT : FRACTION_LOST;
    return datetime.has_time ? fit : INVALID;
  }
  if (c_type == SQL_C_TYPE_DATE) {
    value->date = (SQL_DATE_STRUCT){fields.year, fields.month, fields.day};
    fit = datetime_is_midnight(&datetime) ? EXACT : FRACTION_LOST;
  } else {
    value->timestamp = fields;
  }
  return datetime.has_date ? fit : INVALID;
}

static SQLRETURN write_fixed(Source source, Binding target, Diagnostics *diagnostics) {
  Category wanted = datetime_code(target.type) != 0 ? DATETIME_VALUE : NUMBER_VALUE;
  Category actual = source.shape.type->category;
  if (c_type_size(target.type) == 0 || (actual != wanted && actual != TEXT_VALUE)) {
    return fail(diagnostics, "07006", "A %s cannot be read as the C type %d.",
                source.shape.type->name, target.type);
  }
  Fixed value;
  Fit fit = wanted == DATETIME_VALUE ? to_datetime(source, target.type, &value)
                                     : to_number(source, target, &value);
  if (fit == INVALID) {
    return fail(diagnostics, "22018", "'%.60s' is not a value of the C type %d.", source.text,
                target.type);
  }
  if (fit == OUT_OF_RANGE) {
    return fail(diagnostics, wanted == DATETIME_VALUE ? "22008" : "22003",
                "%.60s does not fit the C type %d.", source.text, target.type);
  }
  if (target.data != NULL) {
    memcpy(target.data, &value, c_type_size(target.type));
  }
  report_length(target, c_type_size(target.type));
  return fit == EXACT ? SQL_SUCCESS : warn(diagnostics, "01S07", "A fraction was cut off.");
}

static SQLRETURN prepare_bytes(Source source, SQLSMALLINT c_type, Buffer *bytes,
                               Diagnostics *diagnostics) {
  Buffer binary = {0};
  Buffer digits = {0};
  bool valid = true;
  if (source.shape.type->category == BINARY_VALUE) {
    valid = base64_decode(source.text, source.length, &binary);
    if (c_type != SQL_C_BINARY) {
      hex_encode(buffer_text(&binary), binary.length, &digits);
    }
    const Buffer *form = c_type == SQL_C_BINARY ? &binary : &digits;
    source.text = buffer_text(form);
    source.length = form->length;
  }
  if (c_type == SQL_C_WCHAR) {
    utf8_to_utf16(source.text, source.length, bytes);
  } else {
    buffer_append(bytes, source.text, source.length);
  }
  bool failed = bytes->failed || binary.failed || digits.failed;
  buffer_free(&binary);
  buffer_free(&digits);
  if (!valid) {
    return fail_malformed(diagnostics);
  }
  return failed ? fail_memory(diagnostics) : SQL_SUCCESS;
}

/* Only a fraction may be cut from a number or a time: fewer of its other characters would be
 * another value. */
static size_t characters_needed(Source source) {
  Category category = source.shape.type->category;
  if (category == TEXT_VALUE || category == BINARY_VALUE) {
    return 0;
  }
  return strchr(source.text, 'E') != NULL ? source.length : strcspn(source.text, ".");
}

static SQLRETURN write_piece(Source source, Binding target, Pieces *pieces,
                             Diagnostics *diagnostics) {
  size_t unit = target.type == SQL_C_WCHAR ? sizeof(SQLWCHAR) : 1;
  size_t terminator = target.type == SQL_C_BINARY ? 0 : unit;
  size_t capacity =
      target.data == NULL || target.capacity < 0 ? 0 : (size_t)target.capacity / unit * unit;
  size_t room = capacity > terminator ? capacity - terminator : 0;
  if (capacity > 0 && pieces->offset == 0 && room / unit < characters_needed(source)) {
    return fail(diagnostics, "22003", "%.60s does not fit a buffer of %zu bytes.", source.text,
                capacity);
  }
  if (!pieces->started &&
      prepare_bytes(source, target.type, &pieces->bytes, diagnostics) == SQL_ERROR) {
    return SQL_ERROR;
  }
  pieces->started = true;
  size_t rest = pieces->bytes.length - pieces->offset;
  size_t count = rest < room ? rest : room;
  report_length(target, rest);
  if (capacity > 0) {
    memcpy(target.data, buffer_text(&pieces->bytes) + pieces->offset, count);
    memset((char *)target.data + count, 0, terminator);
  }
  pieces->offset += count;
  pieces->finished = count == rest && capacity >= terminator;
  return pieces->finished || (target.data == NULL && rest == 0) ? SQL_SUCCESS
                                                                : warn_truncated(diagnostics);
}

SQLRETURN cell_write(const json_t *cell, Shape shape, Binding target, Pieces *pieces,
                     Diagnostics *diagnostics) {
  if (pieces->finished) {
    return SQL_NO_DATA;
  }
  if (json_is_null(cell)) {
    pieces->finished = target.indicator != NULL;
    put_length(target.indicator, SQL_NULL_DATA);
    return pieces->finished ? SQL_SUCCESS
                            : fail(diagnostics, "22002",
                                   "The value is NULL, and there is no indicator to say so.");
  }
  char whole[24];
  Source source = {json_string_value(cell), json_string_length(cell), shape};
  if (json_is_integer(cell) || json_is_boolean(cell)) {
    json_int_t number = json_is_boolean(cell) ? json_is_true(cell) : json_integer_value(cell);
    source.length = (size_t)snprintf(whole, sizeof whole, "%" JSON_INTEGER_FORMAT, number);
    source.text = whole;
  }
  if (source.text == NULL) {
    return fail_malformed(diagnostics);
  }
  if (target.type == SQL_C_CHAR || target.type == SQL_C_WCHAR || target.type == SQL_C_BINARY) {
    return write_piece(source, target, pieces, diagnostics);
  }
  SQLRETURN outcome = write_fixed(source, target, diagnostics);
  pieces->finished = outcome != SQL_ERROR;
  return outcome;
}
