"""Programs that others wrote read what we write."""

import json
import os
import re
import shutil
import subprocess
from pathlib import Path

import pytest

from tests.support import EXAMPLES, example
from zdbforms import output

SCRIPT_PAIR = "4201 $T01$UHebr%%העולם | 4201 $T01$ULatn%%ha-ʿOlam | 4201 5 $$ & <mehr>"
DETAILS = "4238 CD-ROM-Ausgabe$bHerne$cStiftung$d2015$g1910$h1937$m1910-1937"
RECORDS = [
    *(example(name) for name in EXAMPLES),
    example("cd-rom", "1109 | 4048 | 4068 | 4237", f"{DETAILS} | {SCRIPT_PAIR}"),
]
PARSE_PICA = """
import { readFileSync } from "node:fs"
import { parsePica } from "pica-data"
const [file, format] = process.argv.slice(1)
console.log(JSON.stringify(parsePica(readFileSync(file, "utf8"), { format, error: true })))
"""
# Leader/18 says that the records omit ISBD punctuation, which marclint demands in 245 all the same.
PUNCTUATION = re.compile(r"245: (Must end with \.|Subfield _\w (must|should) be preceded by)")


def run(tool, package, *arguments, cwd=None):
    if not shutil.which(tool):
        pytest.skip(f"{tool} is not installed (Debian: apt-get install {package})")
    done = subprocess.run([tool, *arguments], capture_output=True, cwd=cwd, check=True, timeout=60)
    return done.stdout, done.stderr


@pytest.fixture
def exported(tmp_path):
    def export(to):
        path = tmp_path / to
        path.write_bytes(b"".join(output.write(RECORDS, to, lambda _record, message: pytest.fail(message))))
        return path

    return export


@pytest.mark.parametrize("to", ["plain", "normalized"])
def test_pica_data_reads_the_same_fields(exported, to):
    modules = Path(os.environ.get("ZDBFORMS_TEST_NODE_MODULES", "node_modules")).absolute()
    if not (modules / "pica-data").is_dir():
        pytest.skip("run `npm install pica-data@0.7.0` and set ZDBFORMS_TEST_NODE_MODULES to its node_modules")
    parsed, _ = run("node", "nodejs", "--input-type=module", "-e", PARSE_PICA, exported(to), to, cwd=modules.parent)
    theirs = [
        [(tag, list(zip(rest[::2], rest[1::2], strict=True))) for tag, _occurrence, *rest in record]
        for record in json.loads(parsed)
        if record  # pica-data sees one more record after the last line end
    ]
    assert theirs == [[(field.tag, field.subfields) for field in record] for record in RECORDS]


def test_yaz_finds_no_fault_in_iso_2709(exported):
    assert run("yaz-marcdump", "yaz", "-n", exported("marc")) == (b"", b"")


def test_yaz_turns_our_marcxml_into_our_iso_2709(exported):
    converted = run("yaz-marcdump", "yaz", "-i", "marcxml", "-o", "marc", exported("marcxml"))
    assert converted == (exported("marc").read_bytes(), b"")


def test_marclint_finds_no_structural_error(exported):
    lines = run("marclint", "libmarc-lint-perl", exported("marc"))[0].decode(errors="replace").splitlines()
    assert int(lines[-1].split()[0]) == len(RECORDS)
    assert [line for line in lines if re.match(r"\w{3}: |Invalid", line) and not PUNCTUATION.match(line)] == []
