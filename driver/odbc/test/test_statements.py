"""Running, streaming, cancelling and failing."""

import base64
import re
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from urllib.request import ProxyHandler, Request, build_opener

import pyodbc
import pytest

from harness import DRIVER, PASSWORD, PATIENCE_SECONDS, USER, connection_string, fails, rows, run

ENDLESS = "SELECT max(hash(id)) AS {} FROM range(1000000000000000)"

# The peak is read from /proc, since getrusage's is inherited from the process that started this.
FETCH_AND_MEASURE = """
import pyodbc, re, sys
cursor = pyodbc.connect(sys.argv[1]).cursor()
for count in 100_000, 1_000_000:
    cursor.execute(f"SELECT id, 'the row numbered ' || id FROM range({count})")
    total = sum(row[0] for row in cursor)
    print(total, re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1])
"""


def open_statements(server):
    login = base64.b64encode(f"{USER}:{PASSWORD}".encode()).decode()
    request = Request(
        f"http://127.0.0.1:{server.port}/metrics", headers={"Authorization": f"Basic {login}"}
    )
    with build_opener(ProxyHandler({})).open(request) as reply:
        return int(re.search(rb"(?m)^sluice_statements_open (\d+)", reply.read())[1])


def wait_until(condition):
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def test_a_million_rows_come_in_flat_memory(keys):
    output = run(sys.executable, "-c", FETCH_AND_MEASURE, connection_string(Driver=DRIVER, **keys))
    print(output)
    _, peak_before_kb, total, peak_kb = map(int, output.split())
    assert total == sum(range(1_000_000))
    # The text of the rows alone is 30 MB.
    assert peak_kb - peak_before_kb < 8_000


def test_cancel_stops_the_work_on_the_server(server, cursor):
    with ThreadPoolExecutor() as pool:
        running = pool.submit(cursor.execute, ENDLESS.format("cancelled"))
        wait_until(lambda: running.done() or open_statements(server) == 1)
        cursor.cancel()
        with fails("HY008"):
            running.result()
    assert server.outcomes("AS cancelled") == ["OPERATION_CANCELED"]
    assert cursor.execute("SELECT 1").fetchval() == 1


def test_cancel_between_frames_frees_the_result(server, cursor):
    cursor.execute("SELECT id AS interrupted FROM range(1000000)").cancel()
    assert server.outcomes("AS interrupted") == ["OPERATION_CANCELED"]


def test_cancel_at_rest_spares_the_next_statement(cursor):
    for value in 1, 2:
        cursor.cancel()
        assert cursor.execute("SELECT ?", value).fetchval() == value


def test_a_time_out_stops_the_work_on_the_server(server, connection):
    connection.timeout = 1
    with fails("HYT00", "[QUERY_TIMEOUT]"):
        connection.execute(ENDLESS.format("timed"))
    assert server.outcomes("AS timed") == ["QUERY_TIMEOUT"]


def test_a_result_that_is_left_unread_is_freed(server, cursor):
    cursor.execute("SELECT id FROM range(1000000000000)")
    assert open_statements(server) == 1
    cursor.nextset()
    assert open_statements(server) == 0


def test_a_cursor_can_be_used_past_the_servers_limit_on_statements(cursor):
    for number in range(201):
        cursor.execute(f"SET sluice_test={number}")
    assert rows(cursor.execute("SET sluice_test")) == [("sluice_test", "200")]


def test_two_results_are_read_in_turns(connection):
    first, second = (connection.execute("SELECT id FROM range(30000) ORDER BY id") for _ in "12")
    assert [(a[0], b[0]) for a, b in zip(first, second)] == [(id, id) for id in range(30000)]


@pytest.mark.parametrize(
    "sql, state, condition",
    [
        ("SELEC 1", "42601", "[PARSE_SYNTAX_ERROR]"),
        ("SELECT * FROM `é😀`", "42P01", "é😀"),
        ("SELECT 1 / 0", "22012", "[DIVIDE_BY_ZERO]"),
        ("SELECT ?", "42P02", "[UNBOUND_SQL_PARAMETER]"),
        ("SELECT raise_error(repeat('%s', 4000))", "P0001", "%s%s"),
    ],
)
def test_an_error_has_the_servers_state_and_message(cursor, sql, state, condition):
    with fails(state, condition):
        cursor.execute(sql)
    assert cursor.execute("SELECT 1").fetchval() == 1


def test_an_error_in_a_late_frame_is_not_the_end_of_the_rows(cursor):
    cursor.execute("SELECT repeat('x', 100), 1 / (id - 150000) FROM range(200000)")
    with fails("22012"):
        for _ in cursor:
            pass


def test_an_array_of_parameters_is_one_write(server, cursor):
    cursor.execute("CREATE TABLE batched (id TINYINT) USING parquet")
    cursor.fast_executemany = True
    with fails("22003"):
        cursor.executemany("INSERT INTO batched VALUES (?)", [(id,) for id in range(200)])
    cursor.executemany("INSERT INTO batched VALUES (?)", [(id,) for id in range(100)])
    assert cursor.execute("SELECT count(*) FROM batched").fetchval() == 100
    assert server.outcomes("INTO batched").count("OK") == 1


def test_auto_commit_can_be_off_but_a_write_is_never_rolled_back(connection):
    connection.execute("CREATE TABLE t (id INT) USING parquet")
    connection.autocommit = False
    connection.rollback()
    assert connection.execute("INSERT INTO t VALUES (1), (2)").rowcount == 2
    connection.commit()
    connection.rollback()
    connection.execute("INSERT INTO t VALUES (3)")
    with pytest.raises(pyodbc.Error, match="CANNOT_ROLL_BACK"):
        connection.rollback()
    assert connection.execute("SELECT count(*) FROM t").fetchval() == 3


def test_warnings_arrive(cursor):
    cursor.execute(
        "CREATE TEMPORARY VIEW v (id DATE) USING csv OPTIONS (path 'examples/trips.csv')"
    )
    cursor.execute("SELECT * FROM v")
    assert any("01000" in state and "malformed" in text.lower() for state, text in cursor.messages)
