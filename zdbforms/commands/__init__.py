"""The commands that need neither Django nor a database. Each module has `add_arguments` and `run`."""

import gc
import sys
from enum import IntEnum


class Exit(IntEnum):
    OK = 0
    ERRORS = 1  # a record breaks a rule
    FAILED = 2  # a file, a record, an option or the installation cannot be used
    INTERRUPTED = 130
    PIPE_CLOSED = 141


def collect_garbage_rarely() -> None:
    """A file of records makes many objects and few cycles, so Python's frequent search for those is wasted."""
    gc.set_threshold(100_000)


def complain(place: str, message: str) -> None:
    print(f"{place}: {message}", file=sys.stderr)
