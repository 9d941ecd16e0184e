"""`convert` and `validate` beside the npm package pica-data."""

import os
import shutil
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from benchmarks.installation import ZDBFORMS, Bench
from benchmarks.measuring import Result, Unavailable, run

RECORDS = 20_000
ROUNDS = 3
_PICA_DATA = """
import { createReadStream } from "node:fs"
import { parseStream, serializePica } from "pica-data"
parseStream(createReadStream(process.argv[1]), { format: "normalized" })
  .on("data", record => process.stdout.write(serializePica(record) + "\\n"))
"""


def _beside_pica_data(bench: Bench, work: str, arguments: list[str], factor: float) -> Result:
    modules = Path(os.environ.get("ZDBFORMS_TEST_NODE_MODULES", "node_modules")).absolute()
    if not shutil.which("node") or not (modules / "pica-data").is_dir():
        raise Unavailable("run `npm install pica-data@0.7.0` and set ZDBFORMS_TEST_NODE_MODULES to its node_modules")
    count = bench.scaled(RECORDS)
    file, output = bench.records_file(count), bench.directory / "output"
    ours, theirs = [], []
    for _ in range(ROUNDS):
        ours.append(run([*ZDBFORMS, *arguments, file], output=output).seconds)
        node = ["node", "--input-type=module", "--eval", _PICA_DATA, str(file)]
        theirs.append(run(node, output=output, directory=modules.parent).seconds)
    ratio = median(ours) / median(theirs)
    return Result(
        f"{work}, {count:,} records",
        f"{median(ours):.2f} s, {ratio:.2f} times the baseline",
        f"pica-data converts in {median(theirs):.2f} s",
        f"≤ {factor} times",
        ratio <= factor,
    )


def convert(bench: Bench) -> Iterator[Result]:
    yield _beside_pica_data(bench, "`convert`, normalized to Plain", ["convert", "--to", "plain"], 1.5)


def validate(bench: Bench) -> Iterator[Result]:
    yield _beside_pica_data(bench, "`validate`", ["validate"], 5)
