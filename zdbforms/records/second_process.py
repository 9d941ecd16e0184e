"""Shares work that only reads the database with a second process, since one process uses only one core."""

import gc
import pickle
import subprocess
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import IO, TypeVar, cast

import django

Item = TypeVar("Item")
Result = TypeVar("Result")

HEAD_START = 5  # the first items, which this process does while the second one starts


def map_on_two_cores(work: Callable[[Item], Result], items: Sequence[Item]) -> Iterator[Result]:
    """Like `map`, with every other item done by a second process. `work`, its items and its results are pickled.

    The second process takes its database and language from the environment. If it fails, this one does its items too.
    So any error is raised here, as it would be without it.
    """
    if len(items) <= HEAD_START:
        yield from map(work, items)
        return
    shared = range(HEAD_START, len(items), 2)
    program = [sys.executable, "-P", "-m", __name__]
    with subprocess.Popen(program, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as second:
        tasks, results = cast(IO[bytes], second.stdin), cast(IO[bytes], second.stdout)
        try:
            with suppress(OSError), tasks:
                pickle.dump((work, [items[position] for position in shared]), tasks)
            for position, item in enumerate(items):
                yield _received(results, work, item) if position in shared else work(item)
        finally:
            second.kill()


def _received(results: IO[bytes], work: Callable[[Item], Result], item: Item) -> Result:
    with suppress(EOFError, pickle.UnpicklingError):
        return cast(Result, pickle.load(results))
    return work(item)


def _do_share() -> None:
    """Writing waits while the pipe is full, so this process never runs far ahead. It fails once the reader is gone."""
    gc.set_threshold(100_000)  # as in cli.py
    task = sys.stdin.buffer.read()  # first, since the other process waits until it is read
    django.setup()
    work, share = pickle.loads(task)
    for item in share:
        pickle.dump(work(item), sys.stdout.buffer)
        sys.stdout.buffer.flush()


if __name__ == "__main__":
    _do_share()
