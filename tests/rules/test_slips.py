"""Slips as cataloguers make them, and correct lines that look like slips. Each changes one of the examples."""

import pytest

from tests.support import case_table, example, is_as_labelled
from zdbforms.rules.check import check


def kinds(findings):
    return {(finding.rule, finding.tag) for finding in findings}


@pytest.mark.parametrize("row", case_table("slips.tsv"), ids=lambda row: row["add"] or f"without {row['drop']}")
def test_a_slip_is_found_at_its_field(row):
    of_the_example = kinds(check(example(row["record"])))
    found = check(example(row["record"], row["drop"], row["add"]))
    found = [finding for finding in found if (finding.rule, finding.tag) not in of_the_example]
    assert is_as_labelled(row, found), found
