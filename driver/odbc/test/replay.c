/* The kinds of call that tools make which cannot be run here, through the driver manager. */
#include "support.h"

#define WIDE(text) (SQLWCHAR *)u##text, SQL_NTS
#define ANY NULL, 0

static void expect_no_rows(SQLSMALLINT columns) {
  SQLSMALLINT count = 0;
  OK(SQLNumResultCols(statement, &count));
  CHECK(count == columns && SQLFetch(statement) == SQL_NO_DATA);
  OK(SQLCloseCursor(statement));
}

static void expect_first(SQLUSMALLINT column, const char *value) {
  OK(SQLFetch(statement));
  CHECK(column_is(column, value));
  OK(SQLCloseCursor(statement));
}

static SQLLEN attribute_of(SQLUSMALLINT column, SQLUSMALLINT field) {
  SQLLEN number = -1;
  OK(SQLColAttributeW(statement, column, field, NULL, 0, NULL, &number));
  return number;
}

/* Power Query, which is in Excel and Power BI, lists the catalog and then reads blocks of rows. */
static void power_query_browses_and_reads(void) {
  OK(execute("CREATE TABLE sales USING parquet AS SELECT 'é😀' AS item, 1.50 AS price"));
  OK(SQLTablesW(statement, WIDE("%"), WIDE(""), WIDE(""), WIDE("")));
  expect_first(1, "spark_catalog");
  OK(SQLTablesW(statement, WIDE(""), WIDE("%"), WIDE(""), WIDE("")));
  expect_first(3, NULL);
  OK(SQLTablesW(statement, WIDE(""), WIDE(""), WIDE(""), WIDE("%")));
  expect_first(4, "TABLE");
  OK(SQLTablesW(statement, WIDE("spark\\_catalog"), ANY, WIDE("sales"), WIDE("TABLE , 'VIEW'")));
  expect_first(3, "sales");
  OK(SQLColumnsW(statement, WIDE("spark_catalog"), ANY, WIDE("sales"), ANY));
  expect_first(4, "item");
  OK(SQLGetTypeInfoW(statement, SQL_ALL_TYPES));
  expect_first(1, "STRING");
  OK(SQLPrimaryKeysW(statement, ANY, ANY, WIDE("sales")));
  expect_no_rows(6);
  OK(SQLForeignKeysW(statement, ANY, ANY, ANY, ANY, ANY, WIDE("sales")));
  expect_no_rows(14);

  OK(SQLExecDirectW(statement,
                    WIDE("select `item`, `price` from `sales` where {fn length(`item`)} = 2")));
  CHECK(attribute_of(1, SQL_DESC_CONCISE_TYPE) == SQL_WVARCHAR);
  CHECK(attribute_of(2, SQL_DESC_PRECISION) == 3 && attribute_of(2, SQL_DESC_SCALE) == 2);
  CHECK(attribute_of(2, SQL_DESC_UNSIGNED) == SQL_FALSE);
  SQLHDESC description = NULL;
  SQLSMALLINT type = 0;
  OK(SQLGetStmtAttrW(statement, SQL_ATTR_IMP_ROW_DESC, &description, 0, NULL));
  OK(SQLGetDescFieldW(description, 2, SQL_DESC_TYPE, &type, 0, NULL));
  CHECK(type == SQL_DECIMAL);

  SQLWCHAR items[10][4];
  SQLLEN lengths[10];
  SQLULEN fetched = 0;
  OK(set_number(SQL_ATTR_ROW_ARRAY_SIZE, 10));
  OK(set_pointer(SQL_ATTR_ROWS_FETCHED_PTR, &fetched));
  OK(SQLBindCol(statement, 1, SQL_C_WCHAR, items, sizeof items[0], lengths));
  OK(SQLFetchScroll(statement, SQL_FETCH_NEXT, 0));
  CHECK(fetched == 1 && lengths[0] == 6 && memcmp(items[0], u"é😀", sizeof items[0]) == 0);
  CHECK(SQLMoreResults(statement) == SQL_NO_DATA);
}

static void odbc_2_gets_its_own_types_of_date(void) {
  reconnect(SQL_OV_ODBC2);
  OK(execute("CREATE TABLE days USING parquet AS SELECT DATE '2020-01-02' AS day"));
  OK(SQLColumns(statement, ANY, ANY, (SQLCHAR *)"days", SQL_NTS, ANY));
  expect_first(5, "9");
  OK(SQLGetTypeInfo(statement, SQL_TIMESTAMP));
  expect_first(2, "11");
  select_row("SELECT day FROM days");
  SQLSMALLINT type = 0;
  SQL_DATE_STRUCT day;
  OK(SQLDescribeCol(statement, 1, NULL, 0, NULL, &type, NULL, NULL, NULL));
  OK(SQLGetData(statement, 1, SQL_C_DATE, &day, 0, NULL));
  CHECK(type == SQL_DATE && day.year == 2020 && day.month == 1 && day.day == 2);
}

int main(int argc, char **argv) {
  static const Case CASES[] = {CASE(power_query_browses_and_reads),
                               CASE(odbc_2_gets_its_own_types_of_date)};
  return run_case(CASES, COUNT_OF(CASES), argc, argv);
}
