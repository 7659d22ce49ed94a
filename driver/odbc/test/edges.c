/* Reads values and strings into buffers of every size, and as every C type. */
#include <stdio.h>

#include "support.h"

#define TEXT "aé€😀z"
#define WIDE_TEXT u"aé€😀z"

/* Reads the first column in pieces of one size, and checks each report of what is left. */
static void read_in_pieces(SQLSMALLINT c_type, size_t capacity, const char *expected, size_t size) {
  size_t unit = c_type == SQL_C_WCHAR ? sizeof(SQLWCHAR) : 1;
  size_t terminator = c_type == SQL_C_BINARY ? 0 : unit;
  size_t room = capacity / unit * unit - terminator;
  char *piece = exactly(capacity);
  SQLLEN left = 0;
  for (; size > room; size -= room, expected += room) {
    WARNS(SQLGetData(statement, 1, c_type, piece, (SQLLEN)capacity, &left), "01004");
    CHECK(left == (SQLLEN)size && memcmp(piece, expected, room) == 0);
    CHECK(memcmp(piece + room, "\0", terminator) == 0);
  }
  OK(SQLGetData(statement, 1, c_type, piece, (SQLLEN)capacity, &left));
  CHECK(left == (SQLLEN)size && memcmp(piece, expected, size + terminator) == 0);
  CHECK(SQLGetData(statement, 1, c_type, piece, (SQLLEN)capacity, &left) == SQL_NO_DATA);
  free(piece);
}

static void read_at_every_size(const char *value, SQLSMALLINT c_type, const void *expected,
                               size_t size) {
  char sql[128];
  snprintf(sql, sizeof sql, "SELECT %s FROM range(32)", value);
  OK(execute(sql));
  size_t smallest = c_type == SQL_C_WCHAR ? 4 : 1 + (c_type == SQL_C_CHAR);
  for (size_t capacity = smallest; capacity < size + 6; capacity++) {
    OK(SQLFetch(statement));
    read_in_pieces(c_type, capacity, expected, size);
  }
}

static void values_come_in_pieces(void) {
  read_at_every_size("'" TEXT "'", SQL_C_CHAR, TEXT, sizeof TEXT - 1);
  read_at_every_size("'" TEXT "'", SQL_C_WCHAR, WIDE_TEXT, sizeof WIDE_TEXT - 2);
  read_at_every_size("'" TEXT "'", SQL_C_BINARY, TEXT, sizeof TEXT - 1);
  read_at_every_size("X'00FF0010'", SQL_C_BINARY, "\0\xFF\0\x10", 4);
  read_at_every_size("X'00FF0010'", SQL_C_CHAR, "00FF0010", 8);
  read_at_every_size("X'00FF'", SQL_C_WCHAR, u"00FF", 8);
  read_at_every_size("''", SQL_C_CHAR, "", 0);
  read_at_every_size("X''", SQL_C_BINARY, "", 0);
}

static void a_buffer_without_room_gives_the_length(void) {
  select_row("SELECT 'abc'");
  char *one = exactly(1);
  SQLLEN left = 0;
  WARNS(SQLGetData(statement, 1, SQL_C_WCHAR, one, 1, &left), "01004");
  CHECK(left == 6 && *one == '#');
  WARNS(SQLGetData(statement, 1, SQL_C_CHAR, one, 0, &left), "01004");
  CHECK(left == 3 && *one == '#');
  WARNS(SQLGetData(statement, 1, SQL_C_CHAR, one, 1, &left), "01004");
  CHECK(left == 3 && *one == '\0');
  CHECK(column_is(1, "abc"));
  free(one);
}

static void only_a_fraction_is_cut_from_a_number(void) {
  select_row("SELECT -123.456, 1.5E20, TIMESTAMP '2020-01-02 03:04:05.678'");
  char text[32];
  SQLLEN left = 0;
  FAILS(SQLGetData(statement, 1, SQL_C_CHAR, text, 4, &left), "22003");
  WARNS(SQLGetData(statement, 1, SQL_C_CHAR, text, 7, &left), "01004");
  CHECK(left == 8 && strcmp(text, "-123.4") == 0);
  FAILS(SQLGetData(statement, 2, SQL_C_CHAR, text, 6, &left), "22003");
  FAILS(SQLGetData(statement, 3, SQL_C_CHAR, text, 19, &left), "22003");
  WARNS(SQLGetData(statement, 3, SQL_C_CHAR, text, 20, &left), "01004");
  CHECK(strcmp(text, "2020-01-02 03:04:05") == 0);
}

typedef struct {
  const char *sql;
  SQLSMALLINT c_type;
  /* Empty for a plain success. */
  const char *state;
  /* NULL for an error. */
  const void *value;
  size_t size;
} Conversion;

#define GIVES(type, ...) "", &(type){__VA_ARGS__}, sizeof(type)
#define CUTS_TO(type, ...) "01S07", &(type){__VA_ARGS__}, sizeof(type)
#define REFUSED(state) state, NULL, sizeof(SQL_NUMERIC_STRUCT)

static const Conversion CONVERSIONS[] = {
    {"true", SQL_C_BIT, GIVES(uint8_t, 1)},
    {"true", SQL_C_DOUBLE, GIVES(double, 1)},
    {"1.5", SQL_C_BIT, CUTS_TO(uint8_t, 1)},
    {"2", SQL_C_BIT, REFUSED("22003")},
    {"-128", SQL_C_STINYINT, GIVES(int8_t, INT8_MIN)},
    {"128", SQL_C_STINYINT, REFUSED("22003")},
    {"255", SQL_C_UTINYINT, GIVES(uint8_t, UINT8_MAX)},
    {"-1", SQL_C_UTINYINT, REFUSED("22003")},
    {"-32769", SQL_C_SSHORT, REFUSED("22003")},
    {"65535", SQL_C_USHORT, GIVES(uint16_t, UINT16_MAX)},
    {"-2147483648.9", SQL_C_SLONG, CUTS_TO(int32_t, INT32_MIN)},
    {"2147483648", SQL_C_SLONG, REFUSED("22003")},
    {"-9223372036854775808", SQL_C_SBIGINT, GIVES(int64_t, INT64_MIN)},
    {"9223372036854775808", SQL_C_SBIGINT, REFUSED("22003")},
    {"18446744073709551615", SQL_C_UBIGINT, GIVES(uint64_t, UINT64_MAX)},
    {"18446744073709551616", SQL_C_UBIGINT, REFUSED("22003")},
    {"1E10", SQL_C_SBIGINT, GIVES(int64_t, 10000000000)},
    {"double('NaN')", SQL_C_SLONG, REFUSED("22003")},
    {"' 42 '", SQL_C_SLONG, GIVES(int32_t, 42)},
    {"'4x'", SQL_C_SLONG, REFUSED("22018")},
    {"''", SQL_C_DOUBLE, REFUSED("22018")},
    {"'1e999'", SQL_C_DOUBLE, REFUSED("22003")},
    {"1E39", SQL_C_FLOAT, REFUSED("22003")},
    {"float('3.4028235E38')", SQL_C_FLOAT, GIVES(float, 3.4028235E38F)},
    /* Rounded first to a double, this would be the next float. */
    {"'7.038531e-26'", SQL_C_FLOAT, GIVES(float, 7.038531e-26F)},
    {"4.9E-324", SQL_C_DOUBLE, GIVES(double, 4.9E-324)},
    {"double('-0.0')", SQL_C_DOUBLE, GIVES(double, -0.0)},
    {"-2.58", SQL_C_NUMERIC, GIVES(SQL_NUMERIC_STRUCT, 38, 2, 0, {2, 1})},
    {"1E38", SQL_C_NUMERIC, REFUSED("22003")},
    {"DATE '0001-01-01'", SQL_C_TYPE_DATE, GIVES(SQL_DATE_STRUCT, 1, 1, 1)},
    {"DATE '2024-02-29'", SQL_C_TIMESTAMP, GIVES(SQL_TIMESTAMP_STRUCT, 2024, 2, 29, 0, 0, 0, 0)},
    {"DATE '+10000-01-01'", SQL_C_TYPE_DATE, REFUSED("22008")},
    {"'2023-02-29'", SQL_C_TYPE_DATE, REFUSED("22018")},
    {"TIMESTAMP '2020-01-02 03:04:05'", SQL_C_TYPE_DATE, CUTS_TO(SQL_DATE_STRUCT, 2020, 1, 2)},
    {"TIMESTAMP '2020-01-02 03:04:05.6'", SQL_C_TYPE_TIME, CUTS_TO(SQL_TIME_STRUCT, 3, 4, 5)},
    {"TIMESTAMP '2020-01-02 03:04:05.000006'", SQL_C_DEFAULT,
     GIVES(SQL_TIMESTAMP_STRUCT, 2020, 1, 2, 3, 4, 5, 6000)},
    {"DATE '2020-01-02'", SQL_C_SLONG, REFUSED("07006")},
    {"1", SQL_C_TYPE_DATE, REFUSED("07006")},
    {"X'31'", SQL_C_SLONG, REFUSED("07006")},
    {"'a'", SQL_C_GUID, REFUSED("HYC00")},
};

static void values_convert_or_are_refused(void) {
  char sql[2048] = "SELECT 0";
  for (size_t index = 0; index < COUNT_OF(CONVERSIONS); index++) {
    snprintf(sql + strlen(sql), sizeof sql - strlen(sql), ", %s", CONVERSIONS[index].sql);
  }
  select_row(sql);
  for (size_t index = 0; index < COUNT_OF(CONVERSIONS); index++) {
    Conversion expected = CONVERSIONS[index];
    fprintf(stderr, "%s as %d\n", expected.sql, expected.c_type);
    /* One byte in, since a row-wise binding need not be aligned. */
    char *bytes = exactly(expected.size + 1);
    SQLLEN length = 0;
    SQLRETURN outcome =
        SQLGetData(statement, (SQLUSMALLINT)(index + 2), expected.c_type, bytes + 1, 0, &length);
    CHECK(has_state(expected.state) && (outcome == SQL_ERROR) == (expected.value == NULL));
    if (expected.value != NULL) {
      CHECK(length == (SQLLEN)expected.size &&
            memcmp(bytes + 1, expected.value, expected.size) == 0);
    }
    free(bytes);
  }
}

static void names_are_cut_to_every_size(void) {
  OK(execute("SELECT 1 AS `" TEXT "`"));
  for (SQLSMALLINT capacity = 1; capacity < 16; capacity++) {
    SQLCHAR *narrow = exactly((size_t)capacity);
    SQLWCHAR *wide = exactly((size_t)capacity * sizeof *wide);
    SQLSMALLINT length = 0;
    SQLRETURN outcome =
        SQLDescribeCol(statement, 1, narrow, capacity, &length, NULL, NULL, NULL, NULL);
    size_t kept = capacity > 11 ? 11 : (size_t)capacity - 1;
    CHECK(length == 11 && (kept == 11 ? outcome == SQL_SUCCESS : has_state("01004")));
    CHECK(memcmp(narrow, TEXT, kept) == 0 && narrow[kept] == 0);

    outcome = SQLDescribeColW(statement, 1, wide, capacity, &length, NULL, NULL, NULL, NULL);
    kept = capacity > 6 ? 6 : (size_t)capacity - 1;
    CHECK(length == 6 && (kept == 6 ? outcome == SQL_SUCCESS : has_state("01004")));
    CHECK(memcmp(wide, WIDE_TEXT, kept * sizeof *wide) == 0 && wide[kept] == 0);

    /* This one counts in bytes, of which there may be an odd number. */
    outcome = SQLColAttributeW(statement, 1, SQL_DESC_LABEL, narrow, capacity, &length, NULL);
    CHECK(length == 12 && (capacity >= 14 ? outcome == SQL_SUCCESS : has_state("01004")));
    free(narrow);
    free(wide);
  }
}

static void a_diagnostic_is_cut_and_kept(void) {
  FAILS(execute("SELECT raise_error(repeat('😀', 5000))"), "P0001");
  SQLWCHAR *state = exactly((SQL_SQLSTATE_SIZE + 1) * sizeof *state);
  SQLWCHAR *message = exactly(9 * sizeof *message);
  SQLSMALLINT length = 0;
  CHECK(SQLGetDiagRecW(SQL_HANDLE_STMT, statement, 1, state, NULL, message, 9, &length) ==
        SQL_SUCCESS_WITH_INFO);
  CHECK(length > 1000 && memcmp(message, u"[Sluice]", 18) == 0 && memcmp(state, u"P0001", 12) == 0);
  CHECK(SQLGetDiagRecW(SQL_HANDLE_STMT, statement, 2, state, NULL, message, 9, &length) ==
        SQL_NO_DATA);
  CHECK(has_state("P0001"));
  free(state);
  free(message);
}

static void text_needs_no_terminator(void) {
  size_t size = sizeof u"SELECT '😀'" - sizeof(SQLWCHAR);
  SQLWCHAR *sql = memcpy(exactly(size), u"SELECT '😀'", size);
  OK(SQLExecDirectW(statement, sql, 11));
  OK(SQLFetch(statement));
  CHECK(column_is(1, "😀"));
  FAILS(SQLExecDirectW(statement, sql, 9), "22021");
  FAILS(SQLExecDirectW(statement, sql, -7), "HY090");
  FAILS(execute("SELECT '\xFF'"), "22021");
  free(sql);
}

static void misuse_is_a_diagnostic(void) {
  char text[8];
  CHECK(SQLFetch(NULL) == SQL_INVALID_HANDLE);
  FAILS(SQLFetch(statement), "24000");
  FAILS(SQLExecute(statement), "HY010");
  FAILS(SQLPutData(statement, text, 1), "HY010");
  FAILS(execute(NULL), "HY009");
  FAILS(set_number(SQL_ATTR_ROW_ARRAY_SIZE, 0), "HY024");
  WARNS(set_number(SQL_ATTR_CURSOR_TYPE, SQL_CURSOR_STATIC), "01S02");
  OK(execute("SELECT NULL"));
  FAILS(SQLGetData(statement, 1, SQL_C_CHAR, text, sizeof text, NULL), "24000");
  FAILS(SQLFetchScroll(statement, SQL_FETCH_LAST, 0), "HY106");
  OK(SQLFetch(statement));
  FAILS(SQLGetData(statement, 0, SQL_C_CHAR, text, sizeof text, NULL), "07009");
  FAILS(SQLGetData(statement, 2, SQL_C_CHAR, text, sizeof text, NULL), "07009");
  FAILS(SQLGetData(statement, 1, SQL_C_CHAR, text, -1, NULL), "HY090");
  FAILS(SQLGetData(statement, 1, SQL_C_CHAR, text, sizeof text, NULL), "22002");
  CHECK(SQLFetch(statement) == SQL_NO_DATA);
  FAILS(SQLGetData(statement, 1, SQL_C_CHAR, text, sizeof text, NULL), "24000");
}

int main(int argc, char **argv) {
  static const Case CASES[] = {
      CASE(values_come_in_pieces),
      CASE(a_buffer_without_room_gives_the_length),
      CASE(only_a_fraction_is_cut_from_a_number),
      CASE(values_convert_or_are_refused),
      CASE(names_are_cut_to_every_size),
      CASE(a_diagnostic_is_cut_and_kept),
      CASE(text_needs_no_terminator),
      CASE(misuse_is_a_diagnostic),
  };
  return run_case(CASES, COUNT_OF(CASES), argc, argv);
}
