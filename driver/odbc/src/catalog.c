/* Lists tables, columns and types, turning the server's JDBC listings into ODBC's. */
#include <string.h>

#include "descriptor.h"
#include "info.h"
#include "listing.h"
#include "protocol.h"
#include "text.h"

#define TABLE "TABLE_CAT TABLE_SCHEM TABLE_NAME "

static const char TABLES[] = TABLE "TABLE_TYPE REMARKS";
static const char COLUMNS[] = TABLE
    "COLUMN_NAME DATA_TYPE:SMALLINT TYPE_NAME COLUMN_SIZE:INT BUFFER_LENGTH:INT "
    "DECIMAL_DIGITS:SMALLINT "
    "NUM_PREC_RADIX:SMALLINT NULLABLE:SMALLINT REMARKS COLUMN_DEF SQL_DATA_TYPE:SMALLINT "
    "SQL_DATETIME_SUB:SMALLINT "
    "CHAR_OCTET_LENGTH:INT ORDINAL_POSITION:INT IS_NULLABLE";
static const char TYPE_INFO[] =
    "TYPE_NAME DATA_TYPE:SMALLINT COLUMN_SIZE:INT LITERAL_PREFIX LITERAL_SUFFIX CREATE_PARAMS "
    "NULLABLE:SMALLINT "
    "CASE_SENSITIVE:SMALLINT SEARCHABLE:SMALLINT UNSIGNED_ATTRIBUTE:SMALLINT "
    "FIXED_PREC_SCALE:SMALLINT "
    "AUTO_UNIQUE_VALUE:SMALLINT LOCAL_TYPE_NAME MINIMUM_SCALE:SMALLINT MAXIMUM_SCALE:SMALLINT "
    "SQL_DATA_TYPE:SMALLINT "
    "SQL_DATETIME_SUB:SMALLINT NUM_PREC_RADIX:INT INTERVAL_PRECISION:SMALLINT";

/* Positions in a row of either listing of columns. */
enum {
  DATA_TYPE = 4,
  TYPE_NAME,
  COLUMN_SIZE,
  BUFFER_LENGTH,
  DECIMAL_DIGITS,
  SQL_DATA_TYPE_AT = 13,
  DATETIME_SUB,
  OCTET_LENGTH,
  COLUMNS_WIDTH = 18
};
enum { TABLES_WIDTH = 5, ARGUMENTS = 4 };

typedef json_t *(*RowMaker)(const Statement *statement, json_t *listed);

static json_t *number_if(bool applies, json_int_t number) {
  return applies ? json_integer(number) : json_null();
}

static bool is_number(const Type *type) {
  return type->category == NUMBER_VALUE && type->sql_type != SQL_BIT;
}

static json_t *first_cells(json_t *listed, size_t count) {
  json_t *row = json_array();
  for (size_t index = 0; index < count; index++) {
    json_array_append(row, json_array_get(listed, index));
  }
  return row;
}

static json_t *table_row(const Statement *statement, json_t *listed) {
  (void)statement;
  return first_cells(listed, TABLES_WIDTH);
}

static json_t *schema_row(const Statement *statement, json_t *listed) {
  (void)statement;
  return json_pack("[nO?nnn]", json_array_get(listed, 0));
}

static json_t *column_row(const Statement *statement, json_t *listed) {
  const char *type_name = json_string_value(json_array_get(listed, TYPE_NAME));
  Shape shape = shape_of(type_name == NULL ? "" : type_name,
                         json_integer_value(json_array_get(listed, COLUMN_SIZE)),
                         json_integer_value(json_array_get(listed, DECIMAL_DIGITS)),
                         statement->connection->settings.string_length);
  const Type *type = shape.type;
  bool varies = type->category == TEXT_VALUE || type->category == BINARY_VALUE;
  bool has_scale = json_is_integer(json_array_get(listed, DECIMAL_DIGITS));
  json_t *row = first_cells(listed, COLUMNS_WIDTH);
  json_array_set_new(row, DATA_TYPE, json_integer(concise_type(statement, type)));
  json_array_set_new(row, COLUMN_SIZE, json_integer(shape.size));
  json_array_set_new(row, BUFFER_LENGTH, json_integer(shape_octet_length(shape)));
  json_array_set_new(row, DECIMAL_DIGITS, number_if(has_scale, shape.scale));
  json_array_set_new(row, SQL_DATA_TYPE_AT, json_integer(verbose_type(type->sql_type)));
  json_array_set_new(row, DATETIME_SUB,
                     number_if(type->category == DATETIME_VALUE, datetime_code(type->sql_type)));
  json_array_set_new(row, OCTET_LENGTH, number_if(varies, shape_octet_length(shape)));
  return row;
}

/* NULL after an error. A listing always comes in one frame. */
static json_t *ask(Statement *statement, const char *request, json_t *fields, RowMaker make_row) {
  json_t *reply = protocol_call(statement->connection, request, fields, &statement->diagnostics);
  json_t *listed = json_object_get(json_object_get(reply, "firstFrame"), "rows");
  json_t *rows = json_is_array(listed) ? json_array() : NULL;
  if (reply != NULL && !json_is_array(listed)) {
    fail_malformed(&statement->diagnostics);
  }
  for (size_t index = 0; rows != NULL && index < json_array_size(listed); index++) {
    if (json_array_append_new(rows, make_row(statement, json_array_get(listed, index))) != 0) {
      json_decref(rows);
      rows = NULL;
    }
  }
  json_decref(reply);
  return rows;
}

/* The arguments under these keys. NULL after an error. */
static json_t *read_arguments(Statement *statement, const TextIn arguments[ARGUMENTS],
                              const char *last_key) {
  const char *keys[ARGUMENTS] = {"catalog", "schemaPattern", "tableNamePattern", last_key};
  json_t *fields = json_object();
  for (size_t index = 0; index < ARGUMENTS; index++) {
    if (json_object_set_new(fields, keys[index],
                            text_to_json(arguments[index], &statement->diagnostics)) != 0) {
      json_decref(fields);
      return NULL;
    }
  }
  return fields;
}

/* Reads TABLE,VIEW or 'TABLE', 'VIEW'. JSON's null stands for all types. */
static json_t *split_types(const char *list) {
  if (*list == '\0' || strcmp(list, SQL_ALL_TABLE_TYPES) == 0) {
    return json_null();
  }
  json_t *types = json_array();
  for (const char *at = list; *(at += strspn(at, " ',")) != '\0'; at += strcspn(at, "',")) {
    size_t length = strcspn(at, "',");
    while (at[length - 1] == ' ') {
      length--;
    }
    json_array_append_new(types, json_stringn(at, length));
  }
  return types;
}

static bool is(const json_t *fields, const char *key, const char *value) {
  return strcmp(json_text(fields, key, "?"), value) == 0;
}

/* A lone % among empty arguments asks for the catalogs, the schemas or the types of table. */
static json_t *table_rows(Statement *statement, json_t *fields) {
  bool no_schema = is(fields, "schemaPattern", "");
  if (is(fields, "tableNamePattern", "")) {
    if (is(fields, "catalog", SQL_ALL_CATALOGS) && no_schema) {
      return json_pack("[[snnnn]]", CATALOG);
    }
    if (is(fields, "catalog", "") && is(fields, "schemaPattern", SQL_ALL_SCHEMAS)) {
      return ask(statement, "getSchemas", json_object(), schema_row);
    }
    if (is(fields, "catalog", "") && no_schema && is(fields, "typeList", SQL_ALL_TABLE_TYPES)) {
      return json_pack("[[nnnsn][nnnsn]]", "TABLE", "VIEW");
    }
  }
  if (is(fields, "catalog", SQL_ALL_CATALOGS) || is(fields, "catalog", "spark\\_catalog")) {
    json_object_del(fields, "catalog");
  }
  json_object_set_new(fields, "typeList", split_types(json_text(fields, "typeList", "")));
  return ask(statement, "getTables", json_incref(fields), table_row);
}

static SQLRETURN tables(SQLHSTMT handle, const TextIn arguments[ARGUMENTS]) {
  if (!enter(handle)) {
    return SQL_INVALID_HANDLE;
  }
  json_t *fields = read_arguments(handle, arguments, "typeList");
  json_t *rows = fields == NULL ? NULL : table_rows(handle, fields);
  json_decref(fields);
  return listing_open(handle, TABLES, rows);
}

static SQLRETURN columns(SQLHSTMT handle, const TextIn arguments[ARGUMENTS]) {
  if (!enter(handle)) {
    return SQL_INVALID_HANDLE;
  }
  json_t *fields = read_arguments(handle, arguments, "columnNamePattern");
  return listing_open(handle, COLUMNS,
                      fields == NULL ? NULL : ask(handle, "getColumns", fields, column_row));
}

static json_t *type_row(const Statement *statement, const Type *type) {
  int unbounded_size = statement->connection->settings.string_length;
  bool is_text = type->category == TEXT_VALUE;
  bool has_scale = type->max_scale != 0;
  int size = type->sql_type == SQL_DECIMAL ? type->max_scale : unbounded_size;
  return json_pack("[siis?s?s?iiioionooioon]", type->name, concise_type(statement, type),
                   type->size != 0 ? type->size : size, type->literal_prefix,
                   type->literal_prefix == NULL ? NULL : "'", type->create_parameters, SQL_NULLABLE,
                   is_text, is_text ? SQL_SEARCHABLE : SQL_PRED_BASIC,
                   number_if(is_number(type), SQL_FALSE), SQL_FALSE,
                   number_if(is_number(type), SQL_FALSE),
                   number_if(has_scale, type->sql_type == SQL_DECIMAL ? 0 : type->max_scale),
                   number_if(has_scale, type->max_scale), verbose_type(type->sql_type),
                   number_if(type->category == DATETIME_VALUE, datetime_code(type->sql_type)),
                   number_if(is_number(type), 10));
}

static SQLRETURN type_info(SQLHSTMT handle, SQLSMALLINT sql_type) {
  if (!enter(handle)) {
    return SQL_INVALID_HANDLE;
  }
  Statement *statement = handle;
  json_t *rows = json_array();
  for (size_t index = 0; rows != NULL && index < TYPE_COUNT; index++) {
    bool wanted = sql_type == SQL_ALL_TYPES || modern_type(sql_type) == TYPES[index].sql_type;
    if (wanted && json_array_append_new(rows, type_row(statement, &TYPES[index])) != 0) {
      json_decref(rows);
      rows = NULL;
    }
  }
  return listing_open(statement, TYPE_INFO, rows);
}

SQLRETURN SQL_API SQLTables(SQLHSTMT handle, SQLCHAR *catalog, SQLSMALLINT catalog_length,
                            SQLCHAR *schema, SQLSMALLINT schema_length, SQLCHAR *table,
                            SQLSMALLINT table_length, SQLCHAR *types, SQLSMALLINT types_length) {
  return tables(handle,
                (TextIn[]){narrow_in(catalog, catalog_length), narrow_in(schema, schema_length),
                           narrow_in(table, table_length), narrow_in(types, types_length)});
}

SQLRETURN SQL_API SQLTablesW(SQLHSTMT handle, SQLWCHAR *catalog, SQLSMALLINT catalog_length,
                             SQLWCHAR *schema, SQLSMALLINT schema_length, SQLWCHAR *table,
                             SQLSMALLINT table_length, SQLWCHAR *types, SQLSMALLINT types_length) {
  return tables(handle, (TextIn[]){wide_in(catalog, catalog_length), wide_in(schema, schema_length),
                                   wide_in(table, table_length), wide_in(types, types_length)});
}

SQLRETURN SQL_API SQLColumns(SQLHSTMT handle, SQLCHAR *catalog, SQLSMALLINT catalog_length,
                             SQLCHAR *schema, SQLSMALLINT schema_length, SQLCHAR *table,
                             SQLSMALLINT table_length, SQLCHAR *column, SQLSMALLINT column_length) {
  return columns(handle,
                 (TextIn[]){narrow_in(catalog, catalog_length), narrow_in(schema, schema_length),
                            narrow_in(table, table_length), narrow_in(column, column_length)});
}

SQLRETURN SQL_API SQLColumnsW(SQLHSTMT handle, SQLWCHAR *catalog, SQLSMALLINT catalog_length,
                              SQLWCHAR *schema, SQLSMALLINT schema_length, SQLWCHAR *table,
                              SQLSMALLINT table_length, SQLWCHAR *column,
                              SQLSMALLINT column_length) {
  return columns(handle,
                 (TextIn[]){wide_in(catalog, catalog_length), wide_in(schema, schema_length),
                            wide_in(table, table_length), wide_in(column, column_length)});
}

SQLRETURN SQL_API SQLGetTypeInfo(SQLHSTMT handle, SQLSMALLINT sql_type) {
  return type_info(handle, sql_type);
}

SQLRETURN SQL_API SQLGetTypeInfoW(SQLHSTMT handle, SQLSMALLINT sql_type) {
  return type_info(handle, sql_type);
}
