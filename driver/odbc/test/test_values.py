"""Every type, there and back through pyodbc."""

import math
import random
from datetime import date, datetime
from decimal import Decimal

import pyodbc
import pytest

from harness import connect, rows

VALUES = {
    "BOOLEAN": [True, False],
    "TINYINT": [-128, 127],
    "SMALLINT": [-32768, 32767],
    "INT": [-(2**31), 2**31 - 1],
    "BIGINT": [-(2**63), 2**63 - 1],
    "FLOAT": [-1.5, math.inf],
    "DOUBLE": [5e-324, 1.7976931348623157e308],
    "DECIMAL(38,0)": [Decimal("9" * 38), Decimal("-" + "9" * 38)],
    "DECIMAL(38,38)": [Decimal("1E-38"), Decimal("-0." + "9" * 38)],
    "STRING": ["", "a\0'\"\\?{é€😀\U0010FFFF"],
    "VARCHAR(2)": ["😀😀", "a"],
    "CHAR(2)": ["ab", "😀é"],
    "BINARY": [b"", bytes(range(256))],
    "DATE": [date.min, date.max],
    "TIMESTAMP": [datetime(1969, 12, 31, 23, 59, 59, 999999), datetime.max],
    "TIMESTAMP_NTZ": [datetime.min, datetime(1582, 10, 10, 0, 0, 0, 1)],
}


def create(cursor, types):
    """Makes the table `t`, with an id before the given columns, and gives its INSERT."""
    columns = ", ".join(f"c{index} {name}" for index, name in enumerate(types))
    cursor.execute(f"CREATE TABLE t (id INT, {columns}) USING parquet")
    return f"INSERT INTO t VALUES (?{', ?' * len(types)})"


def with_ids_and_nulls(values):
    given = [*zip(*values.values()), (None,) * len(values)]
    return [(index, *row) for index, row in enumerate(given)]


def test_every_type_comes_back(cursor):
    insert = create(cursor, VALUES)
    given = with_ids_and_nulls(VALUES)
    for row in given:
        assert cursor.execute(insert, row).rowcount == 1
    assert rows(cursor.execute("SELECT * FROM t ORDER BY id")) == given
    described = [column[1] for column in cursor.description[1:]]
    assert described == [
        bytearray if name == "BINARY" else type(VALUES[name][0]) for name in VALUES
    ]


def test_every_type_comes_back_from_an_array_of_parameters(cursor):
    # For an array, pyodbc scales each decimal to the six digits that a parameter is said to have.
    values = {name: pair for name, pair in VALUES.items() if "DECIMAL" not in name}
    values["DECIMAL(20,6)"] = [Decimal("-12345678901234.000001"), Decimal("0.5")]
    given = with_ids_and_nulls(values)
    cursor.fast_executemany = True
    cursor.executemany(create(cursor, values), given)
    assert rows(cursor.execute("SELECT * FROM t ORDER BY id")) == given


def test_an_array_of_finer_decimals_needs_their_scale(cursor):
    given = [(1, Decimal("0.0000000001")), (2, Decimal("-5"))]
    insert = create(cursor, ["DECIMAL(20,10)"])
    cursor.fast_executemany = True
    with pytest.raises(pyodbc.ProgrammingError, match="loses precision"):
        cursor.executemany(insert, given)
    cursor.setinputsizes([None, (pyodbc.SQL_DECIMAL, 20, 10)])
    cursor.executemany(insert, given)
    assert rows(cursor.execute("SELECT * FROM t ORDER BY id")) == given


def test_random_values_come_back(cursor):
    chance = random.Random(9)
    given = [
        (
            index,
            math.ldexp(chance.uniform(-1, 1), chance.randint(-1074, 1023)),
            date.fromordinal(chance.randint(1, date.max.toordinal())),
            "".join(
                chr(chance.choice([0, 0x700, 0xE000, 0x1F000]) + code)
                for code in chance.randbytes(index % 7)
            ),
            chance.randbytes(index % 7),
        )
        for index in range(1000)
    ]
    cursor.fast_executemany = True
    cursor.executemany(create(cursor, ["DOUBLE", "DATE", "STRING", "BINARY"]), given)
    assert rows(cursor.execute("SELECT * FROM t ORDER BY id")) == given


def test_special_doubles_keep_their_identity(cursor):
    row = cursor.execute("SELECT ?, ?, ?", math.nan, -math.inf, -0.0).fetchone()
    assert list(map(repr, row)) == ["nan", "-inf", "-0.0"]


def test_long_values_go_and_come_in_pieces(cursor):
    text = "a😀é" * 100_000
    binary = bytes(range(251)) * 2_000
    assert rows(cursor.execute("SELECT ?, ?", text, binary)) == [(text, binary)]


def test_a_label_too_long_for_odbc_to_count_is_shortened(cursor):
    cursor.execute(f"SELECT 1 AS `a{'😀' * 20_000}`")
    assert cursor.description[0][0] == "a" + "😀" * 3999


def test_what_odbc_has_no_type_for_is_text(cursor):
    cursor.execute(
        "SELECT array(1, NULL), map('😀', 0.10), struct('a\"' AS s), INTERVAL '1-2' YEAR TO MONTH,"
        " INTERVAL '1 02:03:04.5' DAY TO SECOND, NULL"
    )
    assert rows(cursor) == [
        ("[1,null]", '{"😀":0.10}', '{"s":"a\\""}', "1-2", "1 02:03:04.500000000", None)
    ]


def test_a_timestamp_is_a_wall_clock_of_the_sessions_zone(keys):
    with connect(**keys | {"TimeZone": "Asia/Tokyo"}) as connection:
        nine = datetime(1970, 1, 1, 9)
        cursor = connection.execute("SELECT timestamp_seconds(0), unix_seconds(timestamp(?))", nine)
        assert rows(cursor) == [(nine, 0)]
