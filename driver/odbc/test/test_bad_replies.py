"""A relay on loopback damages the real server's replies."""

import json
import random
from http.client import HTTPConnection
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

import pyodbc
import pytest

from harness import connect, fails, rows


class Relay(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def do_POST(self):
        request = self.rfile.read(int(self.headers["Content-Length"]))
        real = HTTPConnection("127.0.0.1", self.server.real_port)
        real.request("POST", self.path, request, dict(self.headers))
        reply = real.getresponse()
        body = reply.read()
        real.close()
        damage = self.server.damage.get(json.loads(request).get("request", self.path))
        body = damage(body) if damage else body
        if body is None:
            self.close_connection = True
            return
        self.send_response(reply.status)
        self.send_header("Content-Length", len(body))
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *_):
        pass


@pytest.fixture
def relay(keys):
    """Its `damage` maps the name of a request to a function of the reply. None drops the reply."""
    with ThreadingHTTPServer(("127.0.0.1", 0), Relay) as started:
        started.real_port = keys["Port"]
        started.keys = keys | {"Port": started.server_port}
        started.damage = {}
        Thread(target=started.serve_forever, args=[0.01]).start()
        yield started
        started.shutdown()


def replacing(path, value):
    def damage(body):
        reply = holder = json.loads(body)
        for step in path[:-1]:
            holder = holder[step]
        holder[path[-1]] = value
        return json.dumps(reply).encode()

    return damage


def paths_in(node, path=()):
    if isinstance(node, (dict, list)):
        for step, child in node.items() if isinstance(node, dict) else enumerate(node):
            yield (*path, step)
            yield from paths_in(child, (*path, step))


NOT_AVATICA = [None, b"", b"<html>", b"[]", b"{}", b'{"response":', b'{"a":"\xff"}', b"[" * 100_000]
FRAME = ("results", 0, "firstFrame")


def test_what_is_not_avatica_is_refused(relay):
    with connect(**relay.keys) as connection:
        for body in NOT_AVATICA:
            for request in (
                "createStatement",
                "prepareAndExecute",
                "prepare",
                "execute",
                "getTables",
                "commit",
            ):
                relay.damage = {request: lambda _: body}
                with fails("08S01"):
                    connection.execute("SELECT 1")
                    connection.execute("SELECT ?", 1)
                    connection.cursor().tables(table="none")
                    connection.autocommit = not connection.autocommit
            relay.damage = {"openConnection": lambda _: body}
            with fails("08001"):
                connect(**relay.keys)


@pytest.mark.parametrize(
    "request_name, path, value",
    [
        ("prepareAndExecute", (*FRAME, "rows"), []),
        ("prepareAndExecute", (*FRAME, "rows", 1), ["1"]),
        ("prepareAndExecute", (*FRAME, "rows", 1, 0), {}),
        ("prepareAndExecute", (*FRAME, "rows", 1, 1), "not Base64"),
        ("prepareAndExecute", (*FRAME, "done"), None),
        ("fetch", ("frame", "offset"), 0),
        ("fetch", ("frame",), None),
    ],
)
def test_a_damaged_frame_is_an_error_and_not_fewer_rows(relay, request_name, path, value):
    relay.damage = {request_name: replacing(path, value)}
    with connect(**relay.keys) as connection, fails("08S01"):
        connection.execute("SELECT id, unhex(repeat('00', 100)) FROM range(5000)").fetchall()


def test_no_damage_to_a_reply_crashes_the_driver(relay):
    chance = random.Random(9)
    values = [None, True, -1, 2**31, 2**63 - 1, 1.5, "", "\0", "9" * 500, [], [[]], {}]

    def damage(body):
        path = chance.choice(list(paths_in(json.loads(body))))
        return replacing(path, chance.choice(values))(body)

    outcomes = set()
    with connect(**relay.keys) as connection:
        connection.execute("CREATE VIEW v AS SELECT 1.5 AS d, X'00' AS b, DATE '2020-01-01' AS day")
        cursor = connection.cursor()
        relay.damage = dict.fromkeys(["prepare", "execute", "getColumns", "/progress"], damage)
        for attempt in range(100):
            try:
                rows(cursor.execute(f"SELECT *, {attempt} + ? FROM v", 1))
                rows(cursor.columns(schema=relay.keys["Database"]))
                outcomes.add("read")
            except pyodbc.Error:
                outcomes.add("refused")
    assert outcomes == {"read", "refused"}


def test_a_write_whose_reply_is_lost_is_not_doubled(relay):
    with connect(**relay.keys) as connection:
        connection.execute("CREATE TABLE t (id INT) USING parquet")
        relay.damage = {"prepareAndExecute": lambda _: relay.damage.clear()}
        assert connection.execute("INSERT INTO t VALUES (1)").rowcount == 1
        assert relay.damage == {}
        assert rows(connection.execute("SELECT * FROM t")) == [(1,)]
