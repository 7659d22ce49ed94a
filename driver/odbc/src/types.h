/* The server's types as ODBC describes them, and the C types of applications. */
#pragma once

#include "odbc.h"

/* Which conversions a value allows. */
typedef enum { TEXT_VALUE, NUMBER_VALUE, BINARY_VALUE, DATETIME_VALUE } Category;

typedef struct {
  const char *name;
  SQLSMALLINT sql_type;
  SQLSMALLINT c_type;
  Category category;
  /* Zero where each column has its own. */
  int size;
  int display_size;
  int max_scale;
  /* NULL if a literal has no quotes. */
  const char *literal_prefix;
  const char *create_parameters;
} Type;

/* In the order of SQLGetTypeInfo. */
extern const Type TYPES[];
extern const size_t TYPE_COUNT;

/* A type with its parameters. */
typedef struct {
  const Type *type;
  int size;
  int scale;
} Shape;

/* What ODBC has no type for, such as an array or an interval, is text of the given size. */
Shape shape_of(const char *type_name, int64_t precision, int64_t scale, int unbounded_size);
SQLLEN shape_display_size(Shape shape);
SQLLEN shape_octet_length(Shape shape);

/* ODBC 3 splits the type of a date or timestamp into SQL_DATETIME and a code, which is else zero.
 */
SQLSMALLINT verbose_type(SQLSMALLINT concise_type);
SQLSMALLINT datetime_code(SQLSMALLINT concise_type);

/* The one name of a C or SQL type that has several, as dates have in ODBC 2 and 3. */
SQLSMALLINT modern_type(SQLSMALLINT type);

/* What SQL_C_DEFAULT means for an SQL type. */
SQLSMALLINT default_c_type(SQLSMALLINT sql_type);

/* The size of a C type, or zero if it varies. */
size_t c_type_size(SQLSMALLINT c_type);
bool c_type_is_known(SQLSMALLINT c_type);
bool c_type_is_signed(SQLSMALLINT c_type);
