import uuid
from contextlib import closing
from xml.etree import ElementTree

import pyodbc
import pytest

from harness import Server, connect

# A connection that is closed must really close.
pyodbc.pooling = False


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    with closing(Server(tmp_path_factory.mktemp("server"), "--allow=examples")) as started:
        yield started


@pytest.fixture
def keys(server):
    """The keys of a connection to a new, empty database."""
    database = f"d{uuid.uuid4().hex}"
    with connect(**server.keys) as connection:
        connection.execute(f"CREATE DATABASE {database}")
    return server.keys | {"Database": database}


@pytest.fixture
def connection(keys):
    with connect(**keys) as opened:
        yield opened


@pytest.fixture
def cursor(connection):
    return connection.cursor()


def pytest_unconfigure(config):
    """tests/run counts the elements of a report by their lines."""
    if config.option.xmlpath:
        report = ElementTree.parse(config.option.xmlpath)
        ElementTree.indent(report)
        report.write(config.option.xmlpath)
