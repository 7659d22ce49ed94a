"""What the driver says of tables, types and itself."""

import re

import pyodbc

from harness import USER, rows


def test_tables_are_listed_by_pattern_and_type(cursor, keys):
    database = keys["Database"]
    cursor.execute("CREATE TABLE a_b (id INT) USING parquet COMMENT 'é😀'")
    cursor.execute("CREATE VIEW axb AS SELECT 1 AS id")
    table = ("spark_catalog", database, "a_b", "TABLE", "é😀")
    view = ("spark_catalog", database, "axb", "VIEW", None)
    assert rows(cursor.tables(schema=database, table="a_b")) == [table, view]
    assert rows(cursor.tables(schema=database, table="a\\_b")) == [table]
    assert rows(cursor.tables(schema=database, tableType="'VIEW','SYSTEM TABLE'")) == [view]
    assert rows(cursor.tables(catalog="other")) == []
    assert (None, database, None, None, None) in rows(cursor.tables("", "", "%"))


def test_columns_are_listed_as_a_query_describes_them(cursor, keys):
    cursor.execute(
        "CREATE TABLE t (`é😀` STRING, v VARCHAR(5), d DECIMAL(9,2), n INT, f DOUBLE,"
        " ts TIMESTAMP_NTZ, b BINARY, a ARRAY<INT>) USING parquet"
    )
    listed = [
        (row.column_name, row.data_type, row.type_name, row.column_size, row.decimal_digits)
        for row in cursor.columns(schema=keys["Database"], table="t")
    ]
    assert listed == [
        ("é😀", pyodbc.SQL_WVARCHAR, "STRING", 32767, None),
        ("v", pyodbc.SQL_WVARCHAR, "VARCHAR", 5, None),
        ("d", pyodbc.SQL_DECIMAL, "DECIMAL", 9, 2),
        ("n", pyodbc.SQL_INTEGER, "INT", 10, 0),
        ("f", pyodbc.SQL_DOUBLE, "DOUBLE", 15, None),
        ("ts", pyodbc.SQL_TYPE_TIMESTAMP, "TIMESTAMP_NTZ", 26, 6),
        ("b", pyodbc.SQL_VARBINARY, "BINARY", 32767, None),
        ("a", pyodbc.SQL_WVARCHAR, "ARRAY<INT>", 32767, None),
    ]
    described = cursor.execute("SELECT * FROM t").description
    assert [column[0] for column in described] == [column[0] for column in listed]
    assert [column[4:6] for column in described[2:6]] == [(9, 2), (10, 0), (15, 0), (26, 6)]


def test_every_listed_type_can_be_created(cursor):
    types = cursor.getTypeInfo().fetchall()
    assert [row.data_type for row in types] == sorted(row.data_type for row in types)
    parameters = {None: "", "length": "(3)", "precision,scale": "(5,2)"}
    names = [row.type_name + parameters[row.create_params] for row in types]
    columns = ", ".join(f"c{index} {name}" for index, name in enumerate(names))
    cursor.execute(f"CREATE TABLE t ({columns}) USING parquet")
    assert [row[1].upper() for row in cursor.execute("DESCRIBE t")] == names


def test_keys_statistics_and_procedures_are_empty(cursor):
    for listing, width in [
        (cursor.primaryKeys, 6),
        (cursor.foreignKeys, 14),
        (cursor.statistics, 13),
        (cursor.rowIdColumns, 8),
        (cursor.procedures, 8),
        (cursor.procedureColumns, 19),
    ]:
        assert rows(listing("t")) == []
        assert len(cursor.description) == width


def test_every_kind_of_information_is_given(connection):
    names = [name for name in dir(pyodbc) if name.startswith("SQL_")]
    unanswered = []
    for name in names:
        try:
            connection.getinfo(getattr(pyodbc, name))
        except pyodbc.Error as error:
            # pyodbc has constants of other kinds too, which it refuses by itself.
            if "SQLGetInfo" in str(error):
                unanswered.append(name)
    assert unanswered == []
    assert connection.getinfo(pyodbc.SQL_DBMS_NAME) == "Sluice"
    assert connection.getinfo(pyodbc.SQL_USER_NAME) == USER
    assert re.match(r"\d\d\.\d\d\.\d{4} \d", connection.getinfo(pyodbc.SQL_DBMS_VER))
    assert "TBLPROPERTIES" in connection.getinfo(pyodbc.SQL_KEYWORDS)


# A call for each bit of a mask, from the lowest. A dash stands for a bit that is not claimed.
FUNCTIONS = {
    pyodbc.SQL_NUMERIC_FUNCTIONS: """
        ABS(1) ACOS(1) ASIN(1) ATAN(1) ATAN2(1,1) CEILING(1) COS(1) COT(1) EXP(1) FLOOR(1) LOG(1)
        MOD(1,1) SIGN(1) SIN(1) SQRT(1) TAN(1) PI() RAND() DEGREES(1) LOG10(1) POWER(1,1)
        RADIANS(1) ROUND(1,1) TRUNCATE(1,1)""",
    pyodbc.SQL_STRING_FUNCTIONS: """
        CONCAT(s,s) INSERT(s,1,1,s) LEFT(s,1) LTRIM(s) LENGTH(s) LOCATE(s,s,1) LCASE(s) REPEAT(s,1)
        REPLACE(s,s,s) RIGHT(s,1) RTRIM(s) SUBSTRING(s,1,1) UCASE(s) ASCII(s) CHAR(65) -
        LOCATE(s,s) SOUNDEX(s) SPACE(1) - CHAR_LENGTH(s) CHARACTER_LENGTH(s) OCTET_LENGTH(s)
        POSITION((s)IN(s))""",
    pyodbc.SQL_TIMEDATE_FUNCTIONS: """
        NOW() CURDATE() DAYOFMONTH(t) DAYOFWEEK(t) DAYOFYEAR(t) MONTH(t) QUARTER(t) WEEK(t) YEAR(t)
        - HOUR(t) MINUTE(t) SECOND(t) TIMESTAMPADD(SQL_TSI_DAY,1,t) TIMESTAMPDIFF(SQL_TSI_WEEK,t,t)
        DAYNAME(t) MONTHNAME(t) CURRENT_DATE() - CURRENT_TIMESTAMP() EXTRACT(YEAR/**/FROM(t))""",
    pyodbc.SQL_SYSTEM_FUNCTIONS: "USER() DATABASE() IFNULL(s,s)",
}


def test_every_function_that_is_claimed_runs(connection):
    for kind, text in FUNCTIONS.items():
        calls = {1 << bit: call for bit, call in enumerate(text.split()) if call != "-"}
        assert connection.getinfo(kind) == sum(calls)
        escapes = ", ".join(f"{{fn {call}}}" for call in calls.values())
        sql = f"SELECT {escapes} FROM (SELECT 'a' AS s, {{ts '2020-01-02 03:04:05'}} AS t)"
        assert None not in connection.execute(sql).fetchone()
