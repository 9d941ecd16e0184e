import pytest

from tests.support import case_table, example
from zdbforms.pica import pica3
from zdbforms.records.entries.composition import Composition
from zdbforms.records.entries.edits import apply_fix, can_apply
from zdbforms.records.entries.reading import entries_of
from zdbforms.records.entries.row import Row

OLD_NOTE = "4237 Online-Ausg. # Bonn : ULB, 2009. (Rheinische Zeitungen)"


def text(record):
    return pica3.write(record, lambda _message: None)


def fixed(entries, base, rule):
    composition = Composition(entries, base)
    apply_fix(next(one.fixes[0] for one, _place in composition.findings if one.rule == rule), composition)
    return Composition(entries, base)


@pytest.mark.parametrize("case", case_table("faults.tsv"), ids=lambda case: case["add"] or case["drop"])
def test_a_fix_does_in_the_form_what_it_does_to_the_record(case):
    base = example(case["record"], case["drop"], case["add"])
    count = sum(len(finding.fixes) for finding, _place in Composition(entries_of(base), base).findings)
    for number in range(count):
        composition = Composition(entries_of(base), base)
        fix = [fix for finding, _place in composition.findings for fix in finding.fixes][number]
        assert can_apply(fix, composition), fix.label
        apply_fix(fix, composition)
        after = Composition(composition.entries, base).record
        assert sorted(text(after).splitlines()) == sorted(text(fix.apply(composition.record)).splitlines()), fix.label


def test_a_fix_to_an_index_line_goes_to_the_input_and_the_note_follows():
    base = example("online-one")
    entries = entries_of(base)
    entries["reproduction"][0].update(Row.of(date="[1961 oder 1962]-", date_start="1962"))
    entries["reproduction"][0].put("date_end")
    after = fixed(entries, base, "date-found-mismatch")
    assert "1109 1961$n[1961 oder 1962]-\n" in text(after.record)
    assert "ZB MED, [1961 oder 1962]-. Online-Ressource" in text(after.record)
    assert not entries["kept"]


def test_an_accepted_proposal_becomes_a_reproduction_before_the_typed_one():
    base = example("online-one", "1109 | 4048 | 4068 | 4119 | 4237", OLD_NOTE)
    entries = entries_of(base)
    typed = Row.of(carrier="online", place="Kiel", publisher="UB", date="2020", volumes="1-3")
    entries["reproduction"].append(typed)
    after = fixed(entries, base, "repro-note-form")
    assert [one.publisher for one in after.reproductions] == ["ULB", "UB"]
    assert (entries["kept"], entries["reproduction"][1]) == ([], typed)
    assert typed.one("date") == "2020"
    assert not after.findings
