from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.rules.reproduction_support import assembled, fields, lines, online, reproductions, year
from tests.support import EXAMPLES, example, example_text
from zdbforms.pica import pica3
from zdbforms.pica.record import Edition, Record
from zdbforms.rules.date import Date
from zdbforms.rules.reproduction import Coverage, OriginalScript
from zdbforms.rules.take_apart import REPRODUCTION_TAGS, take_apart

INDEX = "1109 2016$b2016$n2016 | 4048 Köln : ZB MED | 4068 Online-Ressource"
NOTE = "Online-Ausgabe # Köln : ZB MED, 2016. Online-Ressource"
OLD = "Digital. Ausg. # Köln : ZB MED, 2009"


def taken_apart(given_fields, edition=Edition.E2020):
    """Also holds `take_apart` to its guarantee."""
    kept, found = take_apart(given_fields, edition)
    assert Record.of(assembled(found, edition, kept)) == Record.of(given_fields)
    return kept, found


@pytest.mark.parametrize("name", EXAMPLES)
def test_examples_come_apart_wholly_and_assemble_byte_for_byte(name):
    kept, found = taken_apart(example(name).fields)
    assert not [field for field in kept if field.tag in REPRODUCTION_TAGS]
    assert pica3.write(Record.of(assembled(found, kept=kept)), pytest.fail) == example_text(name)


def test_sort_years_come_from_1109_and_the_sort_mark_from_4119():
    text = "1109 2015$b2016$n[2015/16] | 4048 Köln : X | 4119 Die @Reihe"
    _kept, found = taken_apart(fields(f"{text} | 4237 Online-Ausgabe # Köln : X, [2015/16]. (Die Reihe)"))
    assert found == [online(publisher="X", date=Date("2015", "2016", "[2015/16]"), extent="", series=("Die @Reihe",))]


@pytest.mark.parametrize("spelling", ["(A) (Die B)", "(A ; Die @B)"])
def test_a_spelling_stays_until_the_reproduction_changes(spelling):
    kept, (one,) = taken_apart(fields(f"{INDEX} | 4119 A | 4119 Die @B | 4237 {NOTE}. {spelling}"))
    assert (kept, one.series) == ([], ("A", "Die @B"))
    assert lines(assembled([replace(one, date=year("2017"))]))[-1].endswith("2017. Online-Ressource. (A ; Die B)")


def test_a_pair_keeps_its_order_and_number():
    twin = "Online-Ausgabe # Кёльн : ZB MED, 2016. Online-Ressource"
    _kept, (one,) = taken_apart(fields(f"{INDEX} | 4237 $T04$UCyrl%%{twin} | 4237 $T04$ULatn%%{NOTE}"))
    assert one.original == OriginalScript(places=("Кёльн",))
    assert [field.get("T") for field in assembled([one, one]) if field.tag == "037G"] == ["04", "04", "01", "01"]


def test_4119_keeps_its_older_tag():
    given_fields = fields(f"{INDEX} | 4237 {NOTE}. (A) | 4119 A")
    kept, (one,) = taken_apart([*given_fields[:-1], given_fields[-1]._replace(tag="036L/09")])
    assert (kept, one.series_tag) == ([], "036L/09")


@pytest.mark.parametrize(
    "text",
    [
        f"{INDEX} | 4237 {NOTE.replace('ZB', 'ZD')}",
        f"{INDEX} | 4237 {NOTE}.",
        f"{INDEX} | 4237 {NOTE}. (A)",
        f"{INDEX} | 4237 $T01$UCyrl%%{NOTE}",
        f"{INDEX} | 4237 {NOTE} | 4237 {OLD}",
        f"{INDEX} | 4237 {NOTE}. - Mikrofilm-Ausgabe: Bonn : Mikropress",
        f"4048 Köln : ZB MED | 4068 Online-Ressource | 4237 {NOTE}",
        f"1109 2016$b2016$n2016 | 4048 Köln : ZB MED | 4237 {NOTE}",
        f"{INDEX} | 4238 Online-Ausgabe$bKöln$cZB MED",
        INDEX,
    ],
)
def test_what_cannot_be_given_back_is_kept(text):
    assert taken_apart(fields(text)) == (fields(text), [])


def test_an_older_note_keeps_the_lines_that_it_shares():
    kept, found = taken_apart(fields(f"1109 2009 | {INDEX} | 4237 {OLD} | 4237 {NOTE}"))
    assert (lines(kept), found) == (["1109 2009", "4048 Köln : ZB MED", f"4237 {OLD}"], [online()])


def test_4238_gives_sort_years_and_keeps_the_order_of_its_subfields():
    kept, (one,) = taken_apart(fields("4238 Online-Ausgabe$bKöln$cX$m1-44$g1870$d[2016?]"), Edition.E2024)
    assert (kept, one.date, one.coverage) == ([], Date("2016", "2016", "[2016?]"), Coverage("1870", "", ("1-44",)))


@given(st.lists(reproductions(), min_size=1, max_size=3), st.sampled_from(Edition))
def test_assembling_and_taking_apart_give_back_the_same_reproductions(typed, edition):
    assert taken_apart(assembled(typed, edition), edition) == ([], typed)


@given(st.lists(reproductions(), min_size=1, max_size=3), st.sampled_from(Edition), st.data())
def test_any_selection_and_order_of_fields_is_given_back(typed, edition, data):
    whole = assembled(typed, edition) + fields(f"1109 2009 | 4237 {OLD}")
    extra = data.draw(st.lists(st.sampled_from(whole), max_size=2))
    shuffled = data.draw(st.permutations(whole + extra))[data.draw(st.integers(0, 2)) :]
    kept, found = take_apart(shuffled, edition)
    assert Record.of(assembled(found, edition, kept)) == Record.of(shuffled)
