"""The formatters and linters, and what the library exports."""

import os
import re
from concurrent.futures import ThreadPoolExecutor

from harness import DRIVER, ODBC, run


def test_c_is_formatted():
    run(
        "clang-format", "--dry-run", "--Werror", *ODBC.glob("src/*.[ch]"), *ODBC.glob("test/*.[ch]")
    )


def test_c_passes_clang_tidy():
    def check(source):
        run("clang-tidy", "--quiet", source, "--", "-std=c11")

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        list(pool.map(check, [*ODBC.glob("src/*.c"), *ODBC.glob("test/*.c")]))


def test_python_is_formatted():
    run("black", "--check", "--diff", "--line-length=100", "test")


def test_python_passes_flake8():
    run("flake8", "--max-line-length=100", "test")


def test_the_functions_that_are_claimed_are_those_that_are_exported():
    symbols = run("nm", "--dynamic", "--defined-only", "--just-symbols", DRIVER).split()
    claimed = re.findall(r"SQL_API_(SQL\w+)", (ODBC / "src/info.c").read_text())
    assert {symbol.removesuffix("W").upper() for symbol in symbols} == set(claimed)
