"""The C tests, each in a process of its own that is checked for leaks, and unixODBC's shells."""

import pytest

from harness import BUILD, DRIVER, ROOT, SANITIZED_DRIVER, connection_string, run

CASES = [
    (program, case)
    for program in ("edges", "bindings", "replay")
    for case in run(BUILD / program).split()
]


@pytest.mark.parametrize("program, case", CASES)
def test_c(keys, program, case):
    run(BUILD / program, case, connection_string(Driver=SANITIZED_DRIVER, **keys))


@pytest.fixture
def shell(keys, tmp_path):
    """Runs lines in isql or iusql, through a data source that names a registered driver."""
    (tmp_path / "odbcinst.ini").write_text(f"[Sluice]\nDriver = {DRIVER}\n")
    source = "".join(f"{key} = {value}\n" for key, value in keys.items())
    (tmp_path / "odbc.ini").write_text(f"[lake]\nDriver = Sluice\n{source}")

    def run_lines(program, *lines):
        output = run(
            *(program, "lake", "-b", "-v", "-x0x09"),
            stdin="".join(f"{line}\n" for line in lines),
            ODBCSYSINI=str(tmp_path),
            ODBCINI=str(tmp_path / "odbc.ini"),
        )
        return output.splitlines()

    return run_lines


def test_isql_runs_the_tour(shell):
    lines = (ROOT / "examples/tour.sql").read_text().splitlines()
    sql = " ".join(line for line in lines if not line.startswith("--"))
    statements = [statement.strip() for statement in sql.split(";")[:-1]]
    # ODBC's text for a boolean is a digit.
    expected = [
        line.removeprefix("--| ").replace("\tfalse", "\t0").replace("\ttrue", "\t1")
        for line in lines
        if line.startswith("--|")
    ]
    assert expected and shell("isql", *statements) == expected


@pytest.mark.parametrize("program", ["isql", "iusql"])
def test_a_shell_writes_reads_and_lists(shell, keys, program):
    output = shell(
        program,
        "CREATE TABLE shelf USING parquet AS SELECT 'jam' AS item, 1.50 AS price",
        "SELECT * FROM shelf",
        "help",
    )
    assert output[0] == "jam\t1.50"
    assert f"spark_catalog\t{keys['Database']}\tshelf\tTABLE\t" in output


def test_isql_connects_by_a_string(keys):
    text = connection_string(Driver=DRIVER, **keys)
    output = run("isql", "-k", text, "-b", "-v", "-x0x09", stdin="SELECT current_database()\n")
    assert output.split() == [keys["Database"]]


def test_isql_passes_utf8_and_shows_errors(shell):
    text, error = shell("isql", "SELECT upper('é😀'), length('é😀')", "SELECT 1 / 0")[:2]
    assert text == "É😀\t2"
    assert error.startswith("[22012][Sluice][DIVIDE_BY_ZERO]")
