/* Tells the application about the columns of a result. */
#include "descriptor.h"
#include "result.h"

static FieldValue text(const char *value) {
  return (FieldValue){.known = true, .text = value == NULL ? "" : value};
}

static FieldValue number(SQLLEN value) {
  return (FieldValue){.known = true, .number = value};
}

SQLSMALLINT concise_type(const Statement *statement, const Type *type) {
  bool is_old = statement->connection->environment->odbc_version == SQL_OV_ODBC2 &&
                datetime_code(type->sql_type) != 0;
  return (SQLSMALLINT)(is_old ? type->sql_type - SQL_TYPE_DATE + SQL_DATE : type->sql_type);
}

FieldValue column_field(const Statement *statement, const Column *column, SQLSMALLINT field) {
  Shape shape = column->shape;
  const Type *type = shape.type;
  bool is_number = type->category == NUMBER_VALUE && type->sql_type != SQL_BIT;
  switch (field) {
    case SQL_DESC_NAME:
    case SQL_DESC_LABEL:
    case SQL_DESC_BASE_COLUMN_NAME:
    case SQL_COLUMN_NAME:
      return text(column->name);
    case SQL_DESC_TYPE_NAME:
    case SQL_DESC_LOCAL_TYPE_NAME:
      return text(column->type_name);
    case SQL_DESC_TABLE_NAME:
    case SQL_DESC_BASE_TABLE_NAME:
    case SQL_DESC_SCHEMA_NAME:
    case SQL_DESC_CATALOG_NAME:
      return text("");
    case SQL_DESC_LITERAL_PREFIX:
      return text(type->literal_prefix);
    case SQL_DESC_LITERAL_SUFFIX:
      return text(type->literal_prefix == NULL ? "" : "'");
    case SQL_DESC_CONCISE_TYPE:
      return number(concise_type(statement, type));
    case SQL_DESC_TYPE:
      return number(verbose_type(type->sql_type));
    case SQL_DESC_DATETIME_INTERVAL_CODE:
      return number(datetime_code(type->sql_type));
    case SQL_DESC_LENGTH:
    case SQL_COLUMN_PRECISION:
      return number(shape.size);
    case SQL_DESC_PRECISION:
      return number(type->category == DATETIME_VALUE ? shape.scale : shape.size);
    case SQL_DESC_SCALE:
    case SQL_COLUMN_SCALE:
      return number(shape.scale);
    case SQL_DESC_OCTET_LENGTH:
    case SQL_COLUMN_LENGTH:
      return number(shape_octet_length(shape));
    case SQL_DESC_DISPLAY_SIZE:
      return number(shape_display_size(shape));
    case SQL_DESC_NULLABLE:
    case SQL_COLUMN_NULLABLE:
      return number(SQL_NULLABLE);
    case SQL_DESC_UNSIGNED:
      return number(!is_number);
    case SQL_DESC_NUM_PREC_RADIX:
      return number(is_number ? 10 : 0);
    case SQL_DESC_CASE_SENSITIVE:
      return number(type->category == TEXT_VALUE);
    case SQL_DESC_SEARCHABLE:
      return number(type->category == TEXT_VALUE ? SQL_PRED_SEARCHABLE : SQL_PRED_BASIC);
    case SQL_DESC_AUTO_UNIQUE_VALUE:
    case SQL_DESC_FIXED_PREC_SCALE:
    case SQL_DESC_UNNAMED:
    case SQL_DESC_UPDATABLE:
      return number(0);
    default:
      return (FieldValue){0};
  }
}

static SQLRETURN describe(SQLHSTMT handle, SQLUSMALLINT index, TextOut name, SQLSMALLINT *type,
                          SQLULEN *size, SQLSMALLINT *scale, SQLSMALLINT *nullable) {
  if (!enter(handle)) {
    return SQL_INVALID_HANDLE;
  }
  const Column *column = result_column(handle, index, handle);
  if (column == NULL) {
    return SQL_ERROR;
  }
  if (type != NULL) {
    *type = concise_type(handle, column->shape.type);
  }
  if (size != NULL) {
    *size = (SQLULEN)column->shape.size;
  }
  if (scale != NULL) {
    *scale = (SQLSMALLINT)column->shape.scale;
  }
  if (nullable != NULL) {
    *nullable = SQL_NULLABLE;
  }
  return text_write(column->name, name, handle);
}

static SQLRETURN attribute(SQLHSTMT handle, SQLUSMALLINT index, SQLUSMALLINT field, TextOut out,
                           SQLLEN *numeric) {
  if (!enter(handle)) {
    return SQL_INVALID_HANDLE;
  }
  Statement *statement = handle;
  FieldValue value = number(statement->result.column_count);
  if (field != SQL_DESC_COUNT && field != SQL_COLUMN_COUNT) {
    const Column *column = result_column(statement, index, handle);
    if (column == NULL) {
      return SQL_ERROR;
    }
    value = column_field(statement, column, (SQLSMALLINT)field);
  }
  if (!value.known) {
    return fail(handle, "HY091", "A column has no attribute %d.", field);
  }
  if (value.text == NULL && numeric != NULL) {
    *numeric = value.number;
  }
  return value.text == NULL ? SQL_SUCCESS : text_write(value.text, out, handle);
}

SQLRETURN SQL_API SQLNumResultCols(SQLHSTMT handle, SQLSMALLINT *count) {
  if (!enter(handle)) {
    return SQL_INVALID_HANDLE;
  }
  *count = ((Statement *)handle)->result.column_count;
  return SQL_SUCCESS;
}

SQLRETURN SQL_API SQLDescribeCol(SQLHSTMT handle, SQLUSMALLINT index, SQLCHAR *name,
                                 SQLSMALLINT capacity, SQLSMALLINT *length, SQLSMALLINT *type,
                                 SQLULEN *size, SQLSMALLINT *scale, SQLSMALLINT *nullable) {
  return describe(handle, index, (TextOut){name, capacity, NARROW, length, NULL}, type, size, scale,
                  nullable);
}

SQLRETURN SQL_API SQLDescribeColW(SQLHSTMT handle, SQLUSMALLINT index, SQLWCHAR *name,
                                  SQLSMALLINT capacity, SQLSMALLINT *length, SQLSMALLINT *type,
                                  SQLULEN *size, SQLSMALLINT *scale, SQLSMALLINT *nullable) {
  return describe(handle, index, (TextOut){name, capacity, WIDE_IN_CHARACTERS, length, NULL}, type,
                  size, scale, nullable);
}

SQLRETURN SQL_API SQLColAttribute(SQLHSTMT handle, SQLUSMALLINT index, SQLUSMALLINT field,
                                  SQLPOINTER string, SQLSMALLINT capacity, SQLSMALLINT *length,
                                  SQLLEN *numeric) {
  return attribute(handle, index, field, (TextOut){string, capacity, NARROW, length, NULL},
                   numeric);
}

SQLRETURN SQL_API SQLColAttributeW(SQLHSTMT handle, SQLUSMALLINT index, SQLUSMALLINT field,
                                   SQLPOINTER string, SQLSMALLINT capacity, SQLSMALLINT *length,
                                   SQLLEN *numeric) {
  return attribute(handle, index, field, (TextOut){string, capacity, WIDE_IN_BYTES, length, NULL},
                   numeric);
}
