import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.rules.reproduction_support import ALL_FIVE, DATES, PUNCTUATED, assembled, errors, findings, record_with
from tests.support import EXAMPLES, example, example_text
from zdbforms.pica.limits import FIELD_CHARACTERS
from zdbforms.pica.record import Record
from zdbforms.rules.reproduction import Reproduction
from zdbforms.rules.take_apart import take_apart

TAGS = ("0500", "0502", "0503", "0600", "1101", "1105", "1109", "1505", "4048", "4068", "4119", "4216", "4237", "4256")
LINES = [
    *sorted({line for name in EXAMPLES for line in example_text(name).splitlines() if line.startswith(TAGS)}),
    "0500 Abxz",
    "1109 2013",
    "4048 Ulm",
    "4237 Digital. Ausg. # Ulm : Kern, 2013. (Reihe)",
    "4237 Mikrofilm-Ausg. # Ulm : Kern. 2 Mikrofilme. - Mikrofiche-Ausg.: Bern : Fuchs, 1990",
    "4237 Online-Ausgabe # Ulm : Kern",
    "4237 Online-Ausgabe # Ulm : Kern, 2008 - 2013",
    "4237 Online-Ausgabe # Кёльн : ЦБ МЕД, 2016. Online-Ressource",
    "4238 Online-Ausgabe$bUlm$cKern",
]
SEVERAL = st.lists(PUNCTUATED, max_size=2).map(tuple)
TYPED = st.builds(Reproduction, st.just("online"), SEVERAL, PUNCTUATED, DATES, PUNCTUATED, SEVERAL, PUNCTUATED)


@given(st.lists(TYPED, min_size=1, max_size=2))
def test_no_typed_text_causes_an_error_or_is_lost(typed):
    record = record_with(typed)
    assert not [found.message for found in findings(record) if found.is_error]
    kept, found = take_apart(record, record.edition)
    assert Record.of(assembled(found, kept=kept)) == record


@given(
    st.sampled_from(EXAMPLES),
    st.lists(st.sampled_from(TAGS), max_size=3, unique=True),
    st.lists(st.sampled_from(LINES), max_size=2, unique_by=lambda line: line[:4]),
)
def test_a_fix_removes_its_finding_and_adds_no_error(name, drop, add):
    drop += [line[:4] for line in add if line.startswith(("0500", "0600", "4068", "4216"))]
    record = example(name, " | ".join(drop), " | ".join(add))
    before = findings(record)
    for found in before:
        for fix in found.fixes:
            mended = fix.apply(record)
            same = [[other.message for other in some].count(found.message) for some in (findings(mended), before)]
            assert same[0] < same[1]
            assert not errors(mended) - errors(record)


@pytest.mark.parametrize("lead_in", ["Online-Ausgabe", "Digital. Ausg."])
@pytest.mark.parametrize(
    "unit",
    [
        "(",
        ". (",
        ". (a",
        ") (",
        " ; ",
        " : ",
        ", 2016",
        ", 1.",
        ", [1",
        "2016-",
        "a",
        "я",
        ". - ",
        ". - Online-Ausg.: A : B",
    ],
)
def test_the_longest_note_is_judged_and_given_back(lead_in, unit):
    text = "A : B" + unit * ((FIELD_CHARACTERS - 30) // len(unit))
    record = example("online-one", ALL_FIVE, f"4237 {lead_in} # {text}")
    assert findings(record)
    assert take_apart(record, record.edition) == (list(record), [])
