"""The example records and case tables."""

import csv
from pathlib import Path

import zdbforms
from zdbforms.pica.reader import read_records

CASES = Path(__file__).parent / "cases"
EXAMPLE_FILES = Path(zdbforms.__file__).parent / "server" / "examples"
EXAMPLES = sorted(path.stem for path in EXAMPLE_FILES.glob("*.pica3"))
PASSWORD = "only-for-tests-7"


def example_text(name, drop="", add=""):
    """An example's PICA3, less the lines with these prefixes, plus those lines. ` | ` separates several."""
    prefixes = tuple(filter(None, drop.split(" | ")))
    lines = (EXAMPLE_FILES / f"{name}.pica3").read_text("utf-8").splitlines()
    lines = [line for line in lines if not line.startswith(prefixes)] + list(filter(None, add.split(" | ")))
    return "\n".join(sorted(lines, key=lambda line: line[:4])) + "\n"


def record(text):
    (only,) = read_records(text)
    return only


def example(name, drop="", add=""):
    return record(example_text(name, drop, add))


def case_table(name):
    with (CASES / name).open(encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


def is_as_labelled(slip, findings):
    """Whether the findings are those that a row of a table of slips expects."""
    levels = {finding.level for finding in findings if finding.tag in slip["tags"].split()}
    passes = {"none": not findings, "any": levels, "error": "error" in levels, "warning": levels == {"warning"}}
    return bool(passes[slip["level"]])
