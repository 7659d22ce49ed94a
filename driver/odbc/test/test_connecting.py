"""Settings, logins, TLS, and servers that are not there."""

import socket
from contextlib import closing

import pyodbc
import pytest

from harness import SANITIZED_DRIVER, Server, connect, fails, run


@pytest.mark.parametrize(
    "changed, state, text",
    [
        ({"PWD": "wrong"}, "28000", ""),
        ({"UID": "", "PWD": ""}, "28000", ""),
        ({"Database": "missing"}, "42704", "[SCHEMA_NOT_FOUND]"),
        ({"TimeZone": "Mars/Olympus"}, "22022", "Mars/Olympus"),
        ({"Port": "65536"}, "08001", "Port must be"),
        ({"Host": "127.0.0.1/path"}, "08001", "Host must be"),
        ({"SSL": "maybe"}, "08001", "SSL must be"),
        ({"SSL": "1"}, "08001", "No answer from https://"),
        ({"TrustedCerts": "server.pem"}, "08001", "needs SSL=1"),
        ({"StringLength": "0"}, "08001", "StringLength must be"),
    ],
)
def test_a_bad_setting_is_named(server, changed, state, text):
    with fails(state, text):
        connect(**server.keys | changed)


def test_string_length_is_the_size_of_unbounded_text_but_cuts_nothing(keys):
    with connect(**keys, StringLength=4) as connection:
        cursor = connection.execute("SELECT 'abcdefgh'")
        assert cursor.description[0][3] == 4
        assert cursor.fetchval() == "abcdefgh"


def test_nobody_listening_and_nobody_answering():
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        port = silent.getsockname()[1]
        with fails("08001", f"127.0.0.1:{port}"):
            connect(Port=port)
        silent.listen()
        with fails("HYT01"):
            pyodbc.connect(f"Driver={SANITIZED_DRIVER};Port={port}", timeout=1)


def make_certificate(folder, name):
    """A certificate that is valid for the address 127.0.0.1 alone, and a keystore with its key."""
    key, certificate, keystore = (folder / f"{name}.{kind}" for kind in ("key", "pem", "p12"))
    request = (
        "openssl req -x509 -nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256 -subj /CN=sluice"
    )
    names = "subjectAltName=IP:127.0.0.1"
    run(*request.split(), "-addext", names, "-keyout", key, "-out", certificate)
    export = "openssl pkcs12 -export -passout pass:secret"
    run(*export.split(), "-inkey", key, "-in", certificate, "-out", keystore)
    return certificate, keystore


def test_tls_is_verified_and_a_servers_death_is_reported(tmp_path):
    certificate, keystore = make_certificate(tmp_path, "server")
    stranger, _ = make_certificate(tmp_path, "stranger")
    server = Server(tmp_path, f"--keystore={keystore}", SLUICE_KEYSTORE_PASSWORD="secret")
    with closing(server):
        keys = server.keys | {"SSL": 1, "TrustedCerts": certificate}
        for untrusted in {"TrustedCerts": ""}, {"TrustedCerts": stranger}, {"Host": "localhost"}:
            with fails("08001", "certificate"):
                connect(**keys | untrusted)
        with fails("08001"):
            connect(**server.keys)

        with connect(**keys) as connection:
            cursor = connection.execute("SELECT id FROM range(1000000)")
            assert cursor.fetchval() == 0
            server.process.kill()
            server.process.wait()
            with fails("08S01"):
                cursor.fetchall()
            with fails("08S01"):
                connection.execute("SELECT 1")
