"""Import, export, list, search and queue at 100,000 records, each beside the same at 10,000."""

from collections.abc import Iterator
from functools import cache, partial
from itertools import product
from typing import NamedTuple
from urllib.parse import quote

from benchmarks import generated
from benchmarks.installation import Bench, Installation
from benchmarks.measuring import Result, Run, p95_in_turns

SIZES = (100_000, 10_000)
MEGABYTES = 200
LINEAR = 1.25  # how much longer a record may take in the large run

PAGES = {
    "List": "/records/",
    "List, far down": "/records/?after=77",
    "List by state": "/records/?state=returned",
    "Search, commonest word": "/records/?q=Zeitschrift",
    "Search, two common words": "/records/?q=Bericht+Geschichte",
    "Search, three common words that rarely meet": "/records/?q=Kunst+Schule+Archiv",
    "Search, word, place and state": "/records/?title=Jahrbuch&place=Koeln&state=delivered",
    "Search, phrase": "/records/?title=" + quote('"Zeitschrift Bericht"'),
    "Search, truncated word": "/records/?title=Mitteil*",
    "Search, years": "/records/?year=1890-1899&reproduced=2010",
    "Search, ZDB-ID": f"/records/?q={generated.zdb_id(77)}",
    "Queue": "/admin/review/submission/",
    "Queue, a filter that no record passes": "/admin/review/submission/?kind=E&warnings=no",
}


class Library(NamedTuple):
    installation: Installation
    size: int
    imported: Run


@cache
def _libraries(bench: Bench, database: str) -> list[Library]:
    """The large one and the small one, which all rows share."""
    libraries = []
    for count in map(bench.scaled, SIZES):
        installation = bench.installation(database)
        imported = installation.run("import_records", bench.records_file(count))
        if installation.call("spread_over_states") != count:
            raise RuntimeError("Not every record was imported.")
        libraries.append(Library(installation, count, imported))
    return libraries


def _throughput(work: str, counts: list[int], runs: list[Run], least: int) -> Result:
    """`counts` and `runs` are those of the large library and of the small one."""
    large, small = counts
    rate, small_rate = large / runs[0].seconds, small / runs[1].seconds
    return Result(
        f"{work}, {large:,} records",
        f"{rate:,.0f} records/s, {runs[0].megabytes:.0f} MB",
        f"{small_rate:,.0f} records/s, {runs[1].megabytes:.0f} MB at {small:,}",
        f"≥ {least:,} records/s, < {MEGABYTES} MB, linear",
        rate >= least and runs[0].megabytes < MEGABYTES and rate * LINEAR >= small_rate,
    )


def import_records(bench: Bench) -> Iterator[Result]:
    for database in bench.databases:
        libraries = _libraries(bench, database)
        sizes = [library.size for library in libraries]
        yield _throughput(f"Import, {database}", sizes, [library.imported for library in libraries], 500)


def export_records(bench: Bench) -> Iterator[Result]:
    """All records unchecked, and the approved ones by the way out."""
    for database in bench.databases:
        libraries = _libraries(bench, database)
        counts = {
            "all": [library.size for library in libraries],
            "approved": [library.installation.call("count_approved") for library in libraries],
        }
        for status, to in product(counts, ("pica3", "normalized")):
            command = ("export_records", "--status", status, "--to", to)
            runs = [library.installation.run(*command, output=bench.directory / "output") for library in libraries]
            # The system reports the peak of the larger process, and a large export has two.
            runs = [run._replace(megabytes=2 * run.megabytes) for run in runs]
            yield _throughput(f"Export of {status} to {to}, {database}", counts[status], runs, 5000)


def pages(bench: Bench) -> Iterator[Result]:
    for database in bench.databases:
        large, small = _libraries(bench, database)
        counts = [library.installation.call("count_queries", list(PAGES.values())) for library in (large, small)]
        with large.installation.serving() as large_url, small.installation.serving() as small_url:
            visitors = [
                *large.installation.visitors(large_url, group="Reviewer"),
                *small.installation.visitors(small_url, group="Reviewer"),
            ]
            for (name, path), queries, small_queries in zip(PAGES.items(), *counts, strict=True):
                time, small_time = p95_in_turns([partial(visitor.request, path) for visitor in visitors])
                yield Result(
                    f"{name}, {database}, {large.size:,} records",
                    f"p95 {time:.0f} ms, {queries} queries",
                    f"p95 {small_time:.0f} ms, {small_queries} queries at {small.size:,}",
                    "≤ 100 ms, ≤ 2 times, as many queries",
                    time <= min(100, 2 * small_time) and queries == small_queries,
                )


def million(bench: Bench) -> Iterator[Result]:
    """On PostgreSQL alone. It grows the large library tenfold, so it runs after the rows that share that."""
    installation = _libraries(bench, "postgresql")[0].installation
    size = installation.call("multiply", 10)
    with installation.serving() as url:
        (visitor,) = installation.visitors(url, group="Reviewer")
        for name, path in PAGES.items():
            time, empty = p95_in_turns([partial(visitor.request, path), partial(visitor.request, "/empty/")])
            yield Result(
                f"{name}, postgresql, {size:,} records",
                f"p95 {time:.0f} ms",
                f"empty signed-in view: p95 {empty:.1f} ms",
                "≤ 100 ms",
                time <= 100,
            )
