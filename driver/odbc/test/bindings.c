/* Binds columns and parameters: singly, in arrays, and at execution. */
#include <stdio.h>

#include "support.h"

static void bind(SQLUSMALLINT number, SQLSMALLINT c_type, SQLSMALLINT sql_type, const void *data,
                 SQLLEN capacity, SQLLEN *length) {
  OK(SQLBindParameter(statement, number, SQL_PARAM_INPUT, c_type, sql_type, 0, 0, (void *)data,
                      capacity, length));
}

static void row_arrays_span_frames(void) {
  enum { ROWS = 100003, BLOCK = 777 };
  SQLBIGINT *ids = exactly(BLOCK * sizeof *ids);
  SQLUSMALLINT *statuses = exactly(BLOCK * sizeof *statuses);
  SQLULEN fetched = 0;
  OK(set_number(SQL_ATTR_ROW_ARRAY_SIZE, BLOCK));
  OK(set_pointer(SQL_ATTR_ROW_STATUS_PTR, statuses));
  OK(set_pointer(SQL_ATTR_ROWS_FETCHED_PTR, &fetched));
  OK(SQLBindCol(statement, 1, SQL_C_SBIGINT, ids, 0, NULL));
  OK(execute("SELECT id FROM range(100003) ORDER BY id"));
  for (SQLBIGINT next = 0; next < ROWS;) {
    OK(SQLFetch(statement));
    CHECK(fetched == (SQLULEN)(ROWS - next < BLOCK ? ROWS - next : BLOCK));
    for (SQLULEN row = 0; row < BLOCK; row++) {
      CHECK(statuses[row] == (row < fetched ? SQL_ROW_SUCCESS : SQL_ROW_NOROW));
      CHECK(row >= fetched || ids[row] == next++);
    }
  }
  CHECK(SQLFetch(statement) == SQL_NO_DATA && fetched == 0);
  free(ids);
  free(statuses);
}

static void each_row_of_an_array_has_its_status(void) {
  struct {
    SQLSCHAR number;
    char text[3];
    SQLLEN length;
  } rows[5] = {0};
  SQLUSMALLINT statuses[4];
  SQLLEN offset = sizeof rows[0];
  OK(set_number(SQL_ATTR_ROW_ARRAY_SIZE, 4));
  OK(set_number(SQL_ATTR_ROW_BIND_TYPE, sizeof rows[0]));
  OK(set_pointer(SQL_ATTR_ROW_BIND_OFFSET_PTR, &offset));
  OK(set_pointer(SQL_ATTR_ROW_STATUS_PTR, statuses));
  OK(SQLBindCol(statement, 1, SQL_C_STINYINT, &rows[0].number, 0, NULL));
  OK(SQLBindCol(statement, 2, SQL_C_CHAR, rows[0].text, sizeof rows[0].text, &rows[0].length));
  OK(execute("VALUES (1, 'ab'), (2, 'abc'), (3, NULL), (400, '') ORDER BY 1"));
  WARNS(SQLFetch(statement), "22003");
  CHECK(rows[0].number == 0);
  CHECK(statuses[0] == SQL_ROW_SUCCESS && rows[1].number == 1 && rows[1].length == 2);
  CHECK(statuses[1] == SQL_ROW_SUCCESS_WITH_INFO && rows[2].length == 3 &&
        strcmp(rows[2].text, "ab") == 0);
  CHECK(statuses[2] == SQL_ROW_SUCCESS && rows[3].length == SQL_NULL_DATA);
  CHECK(statuses[3] == SQL_ROW_ERROR);
}

static void a_descriptor_sets_the_scale_of_a_numeric(void) {
  SQLHDESC columns = NULL;
  SQL_NUMERIC_STRUCT numeric;
  OK(SQLGetStmtAttr(statement, SQL_ATTR_APP_ROW_DESC, &columns, 0, NULL));
  OK(SQLSetDescField(columns, 1, SQL_DESC_TYPE, (SQLPOINTER)SQL_C_NUMERIC, 0));
  OK(SQLSetDescField(columns, 1, SQL_DESC_PRECISION, (SQLPOINTER)5, 0));
  OK(SQLSetDescField(columns, 1, SQL_DESC_SCALE, (SQLPOINTER)1, 0));
  select_row("SELECT 25.89");
  WARNS(SQLGetData(statement, 1, SQL_ARD_TYPE, &numeric, 0, NULL), "01S07");
  CHECK(memcmp(&numeric, &(SQL_NUMERIC_STRUCT){5, 1, 1, {2, 1}}, sizeof numeric) == 0);
}

static void a_cancelled_result_ends_in_an_error(void) {
  select_row("SELECT id FROM range(1000000)");
  OK(SQLCancel(statement));
  while (SQLFetch(statement) == SQL_SUCCESS) {
  }
  CHECK(has_state("HY008"));
}

static void a_limit_on_rows_holds(void) {
  OK(set_number(SQL_ATTR_MAX_ROWS, 1));
  select_row("SELECT id FROM range(1000000000000)");
  CHECK(SQLFetch(statement) == SQL_NO_DATA);
  bind(1, SQL_C_CHAR, SQL_INTEGER, "0", 0, NULL);
  select_row("SELECT id FROM range(1000000000000) WHERE id >= ?");
  CHECK(SQLFetch(statement) == SQL_NO_DATA);
}

typedef struct {
  SQLSMALLINT c_type;
  SQLSMALLINT sql_type;
  const void *value;
  /* The type and the value that the server sees, or else a SQLSTATE. */
  const char *type;
  const char *outcome;
} Argument;

static const Argument ARGUMENTS[] = {
    {SQL_C_BIT, SQL_BIT, &(uint8_t){1}, "boolean", "true"},
    {SQL_C_STINYINT, SQL_TINYINT, &(int8_t){INT8_MIN}, "tinyint", "-128"},
    {SQL_C_UTINYINT, SQL_SMALLINT, &(uint8_t){UINT8_MAX}, "smallint", "255"},
    {SQL_C_UTINYINT, SQL_TINYINT, &(uint8_t){UINT8_MAX}, NULL, "22003"},
    {SQL_C_UBIGINT, SQL_DECIMAL, &(uint64_t){UINT64_MAX}, "decimal(20,0)", "18446744073709551615"},
    {SQL_C_SLONG, SQL_VARCHAR, &(int32_t){-7}, "string", "-7"},
    {SQL_C_DEFAULT, SQL_REAL, &(float){0.1F}, "float", "0.1"},
    {SQL_C_DOUBLE, SQL_REAL, &(double){1e300}, NULL, "22003"},
    {SQL_C_DOUBLE, SQL_INTEGER, &(double){1.5}, NULL, "22001"},
    {SQL_C_NUMERIC, SQL_NUMERIC, &(SQL_NUMERIC_STRUCT){3, 2, 0, {2, 1}}, "decimal(3,2)", "-2.58"},
    {SQL_C_CHAR, SQL_INTEGER, "1x", NULL, "22018"},
    {SQL_C_CHAR, SQL_VARCHAR, "\xC3", NULL, "22018"},
    {SQL_C_CHAR, SQL_VARBINARY, "4a4B", "binary", "JK"},
    {SQL_C_WCHAR, SQL_TYPE_DATE, u"1500-03-01", "date", "1500-03-01"},
    {SQL_C_TYPE_DATE, SQL_TYPE_DATE, &(SQL_DATE_STRUCT){2023, 2, 29}, NULL, "22007"},
    {SQL_C_TYPE_DATE, SQL_TYPE_TIMESTAMP, &(SQL_DATE_STRUCT){2024, 2, 29}, "timestamp_ntz",
     "2024-02-29 00:00:00"},
    {SQL_C_TYPE_TIME, SQL_TYPE_TIME, &(SQL_TIME_STRUCT){1, 2, 3}, "string", "01:02:03"},
    {SQL_C_TYPE_TIMESTAMP, SQL_TYPE_TIMESTAMP, &(SQL_TIMESTAMP_STRUCT){2020, 1, 2, 3, 4, 5, 6},
     NULL, "22008"},
};

static void parameters_convert_or_are_refused(void) {
  OK(SQLPrepare(statement, (SQLCHAR *)"SELECT typeof(:value), string(:value)", SQL_NTS));
  FAILS(SQLExecute(statement), "07002");
  for (size_t index = 0; index < COUNT_OF(ARGUMENTS); index++) {
    Argument argument = ARGUMENTS[index];
    fprintf(stderr, "%d as %d\n", argument.c_type, argument.sql_type);
    bind(1, argument.c_type, argument.sql_type, argument.value, 0, NULL);
    if (argument.type == NULL) {
      FAILS(SQLExecute(statement), argument.outcome);
    } else {
      OK(SQLExecute(statement));
      OK(SQLFetch(statement));
      CHECK(column_is(1, argument.type) && column_is(2, argument.outcome));
      OK(SQLCloseCursor(statement));
    }
  }
}

static void an_array_of_parameters_is_all_or_nothing(void) {
  SQLINTEGER ids[] = {1, 2, 3, 400};
  char names[][2] = {{'a', 'b'}, "c", "", "d"};
  SQLLEN lengths[] = {2, SQL_NTS, SQL_NULL_DATA, 1};
  SQLUSMALLINT operations[] = {SQL_PARAM_PROCEED, SQL_PARAM_PROCEED, SQL_PARAM_PROCEED,
                               SQL_PARAM_PROCEED};
  SQLUSMALLINT statuses[4];
  SQLLEN count = 0;
  OK(execute("CREATE TABLE sets (id TINYINT, name STRING) USING parquet"));
  OK(set_number(SQL_ATTR_PARAMSET_SIZE, 4));
  OK(set_pointer(SQL_ATTR_PARAM_OPERATION_PTR, operations));
  OK(set_pointer(SQL_ATTR_PARAM_STATUS_PTR, statuses));
  bind(1, SQL_C_SLONG, SQL_INTEGER, ids, 0, NULL);
  bind(2, SQL_C_CHAR, SQL_VARCHAR, names, sizeof names[0], lengths);
  FAILS(execute("INSERT INTO sets VALUES (?, ?)"), "22003");
  CHECK(statuses[0] == SQL_PARAM_ERROR && statuses[3] == SQL_PARAM_ERROR);

  operations[3] = SQL_PARAM_IGNORE;
  OK(execute("INSERT INTO sets VALUES (?, ?)"));
  OK(SQLRowCount(statement, &count));
  CHECK(count == 3 && statuses[0] == SQL_PARAM_SUCCESS && statuses[3] == SQL_PARAM_UNUSED);
  OK(SQLFreeStmt(statement, SQL_RESET_PARAMS));
  select_row("SELECT sort_array(collect_list(id || ifnull(name, '-'))) FROM sets");
  CHECK(column_is(1, "[\"1ab\",\"2c\",\"3-\"]"));
}

static void expect_request_for(const void *token) {
  SQLPOINTER asked = NULL;
  CHECK(SQLParamData(statement, &asked) == SQL_NEED_DATA && asked == token);
}

static void data_comes_at_execution(void) {
  SQLLEN later = SQL_LEN_DATA_AT_EXEC(0);
  char tokens[3] = {0};
  bind(1, SQL_C_WCHAR, SQL_WLONGVARCHAR, &tokens[0], 0, &later);
  bind(2, SQL_C_SLONG, SQL_INTEGER, &tokens[1], 0, &later);
  bind(3, SQL_C_BINARY, SQL_LONGVARBINARY, &tokens[2], 0, &later);
  OK(SQLPrepare(statement, (SQLCHAR *)"SELECT ?, ?, ?", SQL_NTS));

  CHECK(SQLExecute(statement) == SQL_NEED_DATA);
  expect_request_for(&tokens[0]);
  OK(SQLPutData(statement, u"dropped", SQL_NTS));
  OK(SQLCancel(statement));
  FAILS(SQLParamData(statement, NULL), "HY010");

  CHECK(SQLExecute(statement) == SQL_NEED_DATA);
  expect_request_for(&tokens[0]);
  /* Byte by byte, which splits both a unit and a surrogate pair. */
  for (size_t index = 0; index < 6; index++) {
    OK(SQLPutData(statement, (char *)u"a😀" + index, 1));
  }
  expect_request_for(&tokens[1]);
  OK(SQLPutData(statement, &(SQLINTEGER){42}, 0));
  expect_request_for(&tokens[2]);
  OK(SQLPutData(statement, NULL, SQL_NULL_DATA));
  OK(SQLParamData(statement, NULL));
  OK(SQLFetch(statement));
  CHECK(column_is(1, "a😀") && column_is(2, "42") && column_is(3, NULL));
}

static void half_a_wide_character_is_refused(void) {
  bind(1, SQL_C_WCHAR, SQL_WVARCHAR, u"ab", 0, &(SQLLEN){3});
  FAILS(execute("SELECT ?"), "HY090");
}

int main(int argc, char **argv) {
  static const Case CASES[] = {
      CASE(row_arrays_span_frames),
      CASE(each_row_of_an_array_has_its_status),
      CASE(a_descriptor_sets_the_scale_of_a_numeric),
      CASE(a_cancelled_result_ends_in_an_error),
      CASE(a_limit_on_rows_holds),
      CASE(parameters_convert_or_are_refused),
      CASE(an_array_of_parameters_is_all_or_nothing),
      CASE(data_comes_at_execution),
      CASE(half_a_wide_character_is_refused),
  };
  return run_case(CASES, COUNT_OF(CASES), argc, argv);
}
