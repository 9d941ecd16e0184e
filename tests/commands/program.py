import os
import subprocess
import sys
from typing import NamedTuple

PROGRAM = [sys.executable, "-m", "zdbforms"]


class Result(NamedTuple):
    status: int
    out: str
    err: str


def environment(**changes):
    return os.environ | {"LANGUAGE": "en"} | changes


def run(*arguments, data="", **variables):
    """The program as a user starts it. No run may end in a traceback."""
    raw = data.encode() if isinstance(data, str) else data
    done = subprocess.run(
        [*PROGRAM, *arguments], input=raw, capture_output=True, env=environment(**variables), timeout=120
    )
    assert b"Traceback" not in done.stderr
    return Result(done.returncode, done.stdout.decode(), done.stderr.decode())
