#include "types.h"

#include <limits.h>
#include <string.h>

const Type TYPES[] = {
    {"STRING", SQL_WVARCHAR, SQL_C_WCHAR, TEXT_VALUE, 0, 0, 0, "'", NULL},
    {"CHAR", SQL_WCHAR, SQL_C_WCHAR, TEXT_VALUE, 0, 0, 0, "'", "length"},
    {"BOOLEAN", SQL_BIT, SQL_C_BIT, NUMBER_VALUE, 1, 1, 0, NULL, NULL},
    {"TINYINT", SQL_TINYINT, SQL_C_STINYINT, NUMBER_VALUE, 3, 4, 0, NULL, NULL},
    {"BIGINT", SQL_BIGINT, SQL_C_SBIGINT, NUMBER_VALUE, 19, 20, 0, NULL, NULL},
    {"BINARY", SQL_VARBINARY, SQL_C_BINARY, BINARY_VALUE, 0, 0, 0, "X'", NULL},
    {"DECIMAL", SQL_DECIMAL, SQL_C_CHAR, NUMBER_VALUE, 0, 0, 38, NULL, "precision,scale"},
    {"INT", SQL_INTEGER, SQL_C_SLONG, NUMBER_VALUE, 10, 11, 0, NULL, NULL},
    {"SMALLINT", SQL_SMALLINT, SQL_C_SSHORT, NUMBER_VALUE, 5, 6, 0, NULL, NULL},
    {"FLOAT", SQL_REAL, SQL_C_FLOAT, NUMBER_VALUE, 7, 15, 0, NULL, NULL},
    {"DOUBLE", SQL_DOUBLE, SQL_C_DOUBLE, NUMBER_VALUE, 15, 24, 0, NULL, NULL},
    {"VARCHAR", SQL_VARCHAR, SQL_C_CHAR, TEXT_VALUE, 0, 0, 0, "'", "length"},
    {"DATE", SQL_TYPE_DATE, SQL_C_TYPE_DATE, DATETIME_VALUE, 10, 10, 0, "DATE '", NULL},
    {"TIMESTAMP", SQL_TYPE_TIMESTAMP, SQL_C_TYPE_TIMESTAMP, DATETIME_VALUE, 26, 26, 6,
     "TIMESTAMP '", NULL},
    {"TIMESTAMP_NTZ", SQL_TYPE_TIMESTAMP, SQL_C_TYPE_TIMESTAMP, DATETIME_VALUE, 26, 26, 6,
     "TIMESTAMP_NTZ '", NULL},
};
const size_t TYPE_COUNT = COUNT_OF(TYPES);

static const Type *const STRING = &TYPES[0];

Shape shape_of(const char *type_name, int64_t precision, int64_t scale, int unbounded_size) {
  const Type *type = NULL;
  for (size_t index = 0; index < TYPE_COUNT; index++) {
    if (strcmp(TYPES[index].name, type_name) == 0) {
      type = &TYPES[index];
    }
  }
  if (type == NULL) {
    return (Shape){STRING, unbounded_size, 0};
  }
  if (type->size != 0) {
    return (Shape){type, type->size, type->max_scale};
  }
  /* A column of any text is wide, so that no client reads it through a narrow code page. */
  return (Shape){type->sql_type == SQL_VARCHAR ? STRING : type,
                 precision > 0 && precision < INT_MAX ? (int)precision : unbounded_size,
                 scale > 0 && scale <= type->max_scale ? (int)scale : 0};
}

SQLLEN shape_display_size(Shape shape) {
  switch (shape.type->sql_type) {
    case SQL_DECIMAL:
      /* A sign, a point, and a zero before it. */
      return (SQLLEN)shape.size + 3;
    case SQL_VARBINARY:
      return (SQLLEN)shape.size * 2;
    default:
      return shape.type->size == 0 ? shape.size : shape.type->display_size;
  }
}

SQLLEN shape_octet_length(Shape shape) {
  switch (shape.type->c_type) {
    case SQL_C_WCHAR:
      /* A character beyond the BMP takes four bytes. Listings give this as an INT. */
      return shape.size < INT_MAX / 4 ? (SQLLEN)shape.size * 4 : INT_MAX - 1;
    case SQL_C_CHAR:
      return shape_display_size(shape);
    case SQL_C_BINARY:
      return shape.size;
    default:
      return (SQLLEN)c_type_size(shape.type->c_type);
  }
}

SQLSMALLINT datetime_code(SQLSMALLINT concise_type) {
  bool is_datetime = concise_type >= SQL_TYPE_DATE && concise_type <= SQL_TYPE_TIMESTAMP;
  return (SQLSMALLINT)(is_datetime ? concise_type - SQL_TYPE_DATE + SQL_CODE_DATE : 0);
}

SQLSMALLINT verbose_type(SQLSMALLINT concise_type) {
  return (SQLSMALLINT)(datetime_code(concise_type) != 0 ? SQL_DATETIME : concise_type);
}

SQLSMALLINT modern_type(SQLSMALLINT type) {
  bool is_old = type >= SQL_DATE && type <= SQL_TIMESTAMP;
  return (SQLSMALLINT)(is_old ? type - SQL_DATE + SQL_TYPE_DATE : type);
}

SQLSMALLINT default_c_type(SQLSMALLINT sql_type) {
  for (size_t index = 0; index < TYPE_COUNT; index++) {
    if (TYPES[index].sql_type == sql_type) {
      return TYPES[index].c_type;
    }
  }
  switch (sql_type) {
    case SQL_WLONGVARCHAR:
      return SQL_C_WCHAR;
    case SQL_BINARY:
    case SQL_LONGVARBINARY:
      return SQL_C_BINARY;
    case SQL_FLOAT:
      return SQL_C_DOUBLE;
    case SQL_TYPE_TIME:
      return SQL_C_TYPE_TIME;
    default:
      return SQL_C_CHAR;
  }
}

size_t c_type_size(SQLSMALLINT c_type) {
  switch (c_type) {
    case SQL_C_BIT:
    case SQL_C_TINYINT:
    case SQL_C_STINYINT:
    case SQL_C_UTINYINT:
      return sizeof(SQLCHAR);
    case SQL_C_SHORT:
    case SQL_C_SSHORT:
    case SQL_C_USHORT:
      return sizeof(SQLSMALLINT);
    case SQL_C_LONG:
    case SQL_C_SLONG:
    case SQL_C_ULONG:
      return sizeof(SQLINTEGER);
    case SQL_C_SBIGINT:
    case SQL_C_UBIGINT:
      return sizeof(SQLBIGINT);
    case SQL_C_FLOAT:
      return sizeof(SQLREAL);
    case SQL_C_DOUBLE:
      return sizeof(SQLDOUBLE);
    case SQL_C_NUMERIC:
      return sizeof(SQL_NUMERIC_STRUCT);
    case SQL_C_TYPE_DATE:
      return sizeof(SQL_DATE_STRUCT);
    case SQL_C_TYPE_TIME:
      return sizeof(SQL_TIME_STRUCT);
    case SQL_C_TYPE_TIMESTAMP:
      return sizeof(SQL_TIMESTAMP_STRUCT);
    default:
      return 0;
  }
}

bool c_type_is_known(SQLSMALLINT c_type) {
  return c_type == SQL_C_CHAR || c_type == SQL_C_WCHAR || c_type == SQL_C_BINARY ||
         c_type == SQL_C_DEFAULT || c_type_size(c_type) != 0;
}

bool c_type_is_signed(SQLSMALLINT c_type) {
  return c_type != SQL_C_BIT && c_type != SQL_C_UTINYINT && c_type != SQL_C_USHORT &&
         c_type != SQL_C_ULONG && c_type != SQL_C_UBIGINT;
}
