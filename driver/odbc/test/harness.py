"""Real servers, and the commands and connections that reach them."""

import os
import re
import subprocess
from contextlib import closing, contextmanager
from pathlib import Path

import pyodbc
import pytest

ODBC = Path(__file__).resolve().parents[1]
ROOT = ODBC.parents[1]
BUILD = ODBC / "build"
DRIVER = BUILD / "libsluiceodbc.so"
SANITIZED_DRIVER = BUILD / "libsluiceodbc-sanitized.so"
LAUNCHER = os.environ.get("SLUICE_LAUNCHER", ROOT / "sluice")

# A sanitizer ends this process without any tearing down.
ENDING_WITH_THIS_PROCESS = ("setpriv", "--pdeathsig=KILL")

USER = "ann"
PASSWORD = "p;{w}=é😀"
# Ends a test that would otherwise hang. Nothing is expected to come near it.
PATIENCE_SECONDS = 600


def child_environment(**more):
    """Only this process needs ASan preloaded, and only here are leaks not checked."""
    ours = ("LD_PRELOAD", "ASAN_OPTIONS")
    return {key: value for key, value in os.environ.items() if key not in ours} | more


def run(*command, stdin="", **environment):
    """The output of a command that must succeed."""
    ended = subprocess.run(
        command,
        input=stdin,
        env=child_environment(**environment),
        cwd=ODBC,
        capture_output=True,
        # iusql prints only the low byte of each wide character.
        errors="replace",
        timeout=PATIENCE_SECONDS,
    )
    assert ended.returncode == 0, ended.stdout + ended.stderr
    return ended.stdout


def connection_string(**keys):
    escaped = {key: str(value).replace("}", "}}") for key, value in keys.items()}
    return ";".join(f"{key}={{{value}}}" for key, value in escaped.items())


def connect(**keys):
    text = connection_string(**{"Driver": SANITIZED_DRIVER} | keys)
    return closing(pyodbc.connect(text, autocommit=True))


def rows(cursor):
    return [tuple(row) for row in cursor]


@contextmanager
def fails(state, text=""):
    with pytest.raises(pyodbc.Error) as caught:
        yield
    assert caught.value.args[0] == state, caught.value
    assert text in caught.value.args[1]


class Server:
    """`sluice serve` on a free loopback port, with one user."""

    def __init__(self, folder, *arguments, **environment):
        users = folder / "users.txt"
        run(LAUNCHER, "user", "add", USER, "--users", users, stdin=PASSWORD)
        self.log = folder / "statements.log"
        with self.log.open("w") as log:
            self.process = subprocess.Popen(
                [
                    *ENDING_WITH_THIS_PROCESS,
                    LAUNCHER,
                    "serve",
                    "--port=0",
                    f"--users={users}",
                    f"--warehouse={folder}/warehouse",
                    *arguments,
                ],
                env=child_environment(**environment),
                cwd=ROOT,
                stdout=subprocess.PIPE,
                stderr=log,
                text=True,
            )
        ready = re.search(r"jdbc:sluice://[^:]+:(\d+)", self.process.stdout.readline())
        assert ready, self.log.read_text()
        self.port = int(ready[1])
        self.keys = {"Port": self.port, "UID": USER, "PWD": PASSWORD, "TimeZone": "UTC"}

    def outcomes(self, marker):
        """How the statements ended that have the marker in their text, as the log tells."""
        return re.findall(rf"outcome=(\w+) .*{marker}", self.log.read_text())

    def close(self):
        self.process.kill()
        self.process.communicate()
