"""That the benchmarks measure what they say. Nothing here is timed."""

import sys

import pytest

from benchmarks import generated
from benchmarks.measuring import p95, run
from zdbforms.pica.reader import read_records
from zdbforms.rules.check import check


def test_generated_records_are_valid_distinct_and_of_real_size():
    text = "".join(generated.records(200))
    records = read_records(text)
    assert [finding for record in records for finding in check(record) if finding.is_error] == []
    assert len({record.value("003@", "0") for record in records}) == 200
    assert {record.kind for record in records} == {"A", "O"}
    assert 900 < len(text.encode()) / 200 < 1300
    assert text.startswith("".join(generated.records(20)))


@pytest.mark.parametrize(("values", "expected"), [([7], 7), (range(100, 0, -1), 95), (range(1, 11), 10)])
def test_p95(values, expected):
    assert p95(values) == expected


def test_a_failed_command_gives_no_figure():
    with pytest.raises(RuntimeError, match="broken"):
        run([sys.executable, "-c", "raise SystemExit('broken')"])
