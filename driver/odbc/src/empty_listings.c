/* Sluice has no keys, indexes or procedures, so these listings have their columns and no rows. */
#include "listing.h"

/* With no rows to choose from, the arguments do not matter. */
#ifdef __GNUC__
#pragma GCC diagnostic ignored "-Wunused-parameter"
#endif

#define TABLE "TABLE_CAT TABLE_SCHEM TABLE_NAME "
#define PROCEDURE "PROCEDURE_CAT PROCEDURE_SCHEM PROCEDURE_NAME "
#define TYPE \
  "DATA_TYPE:SMALLINT TYPE_NAME COLUMN_SIZE:INT BUFFER_LENGTH:INT DECIMAL_DIGITS:SMALLINT "

static const char PRIMARY_KEYS[] = TABLE "COLUMN_NAME KEY_SEQ:SMALLINT PK_NAME";
static const char FOREIGN_KEYS[] =
    "PKTABLE_CAT PKTABLE_SCHEM PKTABLE_NAME PKCOLUMN_NAME FKTABLE_CAT FKTABLE_SCHEM FKTABLE_NAME "
    "FKCOLUMN_NAME "
    "KEY_SEQ:SMALLINT UPDATE_RULE:SMALLINT DELETE_RULE:SMALLINT FK_NAME PK_NAME "
    "DEFERRABILITY:SMALLINT";
static const char STATISTICS[] = TABLE
    "NON_UNIQUE:SMALLINT INDEX_QUALIFIER INDEX_NAME TYPE:SMALLINT ORDINAL_POSITION:SMALLINT "
    "COLUMN_NAME ASC_OR_DESC "
    "CARDINALITY:INT PAGES:INT FILTER_CONDITION";
static const char SPECIAL_COLUMNS[] = "SCOPE:SMALLINT COLUMN_NAME " TYPE "PSEUDO_COLUMN:SMALLINT";
static const char PROCEDURES[] = PROCEDURE
    "NUM_INPUT_PARAMS:INT NUM_OUTPUT_PARAMS:INT NUM_RESULT_SETS:INT REMARKS "
    "PROCEDURE_TYPE:SMALLINT";
static const char PROCEDURE_COLUMNS[] =
    PROCEDURE "COLUMN_NAME COLUMN_TYPE:SMALLINT " TYPE
              "NUM_PREC_RADIX:SMALLINT NULLABLE:SMALLINT REMARKS COLUMN_DEF SQL_DATA_TYPE:SMALLINT "
              "SQL_DATETIME_SUB:SMALLINT "
              "CHAR_OCTET_LENGTH:INT ORDINAL_POSITION:INT IS_NULLABLE";

/* The catalog, schema and name of one object, in strings of either width. */
#define NARROW_NAME(of)                                                         \
  SQLCHAR *of##_catalog, SQLSMALLINT of##_catalog_length, SQLCHAR *of##_schema, \
      SQLSMALLINT of##_schema_length, SQLCHAR *of##_name, SQLSMALLINT of##_name_length
#define WIDE_NAME(of)                                                             \
  SQLWCHAR *of##_catalog, SQLSMALLINT of##_catalog_length, SQLWCHAR *of##_schema, \
      SQLSMALLINT of##_schema_length, SQLWCHAR *of##_name, SQLSMALLINT of##_name_length

SQLRETURN SQL_API SQLPrimaryKeys(SQLHSTMT handle, NARROW_NAME(table)) {
  return listing_open_empty(handle, PRIMARY_KEYS);
}

SQLRETURN SQL_API SQLPrimaryKeysW(SQLHSTMT handle, WIDE_NAME(table)) {
  return listing_open_empty(handle, PRIMARY_KEYS);
}

SQLRETURN SQL_API SQLForeignKeys(SQLHSTMT handle, NARROW_NAME(primary), NARROW_NAME(foreign)) {
  return listing_open_empty(handle, FOREIGN_KEYS);
}

SQLRETURN SQL_API SQLForeignKeysW(SQLHSTMT handle, WIDE_NAME(primary), WIDE_NAME(foreign)) {
  return listing_open_empty(handle, FOREIGN_KEYS);
}

SQLRETURN SQL_API SQLStatistics(SQLHSTMT handle, NARROW_NAME(table), SQLUSMALLINT unique,
                                SQLUSMALLINT accuracy) {
  return listing_open_empty(handle, STATISTICS);
}

SQLRETURN SQL_API SQLStatisticsW(SQLHSTMT handle, WIDE_NAME(table), SQLUSMALLINT unique,
                                 SQLUSMALLINT accuracy) {
  return listing_open_empty(handle, STATISTICS);
}

SQLRETURN SQL_API SQLSpecialColumns(SQLHSTMT handle, SQLUSMALLINT kind, NARROW_NAME(table),
                                    SQLUSMALLINT scope, SQLUSMALLINT nullable) {
  return listing_open_empty(handle, SPECIAL_COLUMNS);
}

SQLRETURN SQL_API SQLSpecialColumnsW(SQLHSTMT handle, SQLUSMALLINT kind, WIDE_NAME(table),
                                     SQLUSMALLINT scope, SQLUSMALLINT nullable) {
  return listing_open_empty(handle, SPECIAL_COLUMNS);
}

SQLRETURN SQL_API SQLProcedures(SQLHSTMT handle, NARROW_NAME(procedure)) {
  return listing_open_empty(handle, PROCEDURES);
}

SQLRETURN SQL_API SQLProceduresW(SQLHSTMT handle, WIDE_NAME(procedure)) {
  return listing_open_empty(handle, PROCEDURES);
}

SQLRETURN SQL_API SQLProcedureColumns(SQLHSTMT handle, NARROW_NAME(procedure), SQLCHAR *column,
                                      SQLSMALLINT column_length) {
  return listing_open_empty(handle, PROCEDURE_COLUMNS);
}

SQLRETURN SQL_API SQLProcedureColumnsW(SQLHSTMT handle, WIDE_NAME(procedure), SQLWCHAR *column,
                                       SQLSMALLINT column_length) {
  return listing_open_empty(handle, PROCEDURE_COLUMNS);
}
