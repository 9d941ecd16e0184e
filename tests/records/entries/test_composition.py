import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.records.entries.odd_records import ODD
from tests.support import EXAMPLES, example, record
from zdbforms.pica import pica3, plain
from zdbforms.pica.record import Edition, Field, Record
from zdbforms.pica.table import TABLE
from zdbforms.records.entries.composition import Composition, Place
from zdbforms.records.entries.reading import entries_of
from zdbforms.records.entries.row import Row
from zdbforms.rules.editions import to_edition


def edited(base, part, index=0, /, **inputs):
    entries = entries_of(base)
    rows = entries.setdefault(part, [])
    rows += [Row()] * (index + 1 - len(rows))
    rows[index] = Row.of(rows[index], **inputs)
    return Composition(entries, base)


def changes(base, composition):
    return [plain.write_field(field) for field in composition.record if field not in base.fields]


@pytest.mark.parametrize("edition", Edition)
@pytest.mark.parametrize("name", EXAMPLES)
def test_an_example_needs_no_line_and_comes_back(name, edition):
    base = to_edition(example(name), edition, lambda _message: None, whole=True)
    entries = entries_of(base)
    assert not entries["kept"] + entries.get("line", [])
    assert Composition(entries, base).record == base


def test_an_odd_record_comes_back():
    assert Composition(entries_of(ODD), ODD).record == Record.of(ODD)


VALUES = st.sampled_from(["", " ", "1870", "cr", "x y ", "D; a", "$", "900000015", "Köln : ULB", "A ; B"])
FIELDS = st.builds(
    Field.of,
    st.sampled_from([kind.tag for kind in TABLE]),
    st.lists(st.tuples(st.sampled_from("a0bdnp9x48TU"), VALUES), min_size=1, max_size=4),
)


@given(st.lists(FIELDS, max_size=12), st.sampled_from(Edition))
def test_any_record_comes_back(fields, edition):
    base = Record.of(fields, edition)
    assert Composition(entries_of(base), base).record == base


@pytest.mark.parametrize(
    ("part", "index", "inputs", "expected"),
    [
        ("title", 0, {"title": "Bote"}, "021A $T01$ULatn$aBote$dnaučnyj žurnal$fHerald$dscientific journal$hRAN"),
        ("imprint", 0, {"place": ["", "Bonn"]}, "033A $nLipsius$pBonn$nCohen$zs"),
        ("date", 0, {"date": "1871-"}, "011@ $a1871$rFrühjahr"),
        ("issn", 0, {"text": "0508-590X"}, "005A $00508-590X$cDruck"),
        ("content_term", 0, {"idn": "040675106"}, "013D $9040675106$yHamburg"),
        ("content_type", 0, {"code": "sti"}, "002C $aunbewegtes Bild$bsti$2rdacontent"),
        ("agent", 0, {"role": ["isb", ""]}, "029A $9900000015$7Tb1$aHamburg$bSenat$BHerausgebendes Organ$4isb"),
        ("agent", 1, {"tag": "3010", "idn": "04077211x", "role": "edt"}, "028C $904077211X$BHerausgeber$4edt"),
        ("succession", 1, {"designator": "Fortgesetzt durch", "title": "Bote"}, "039E $bs$aFortgesetzt durch$tBote"),
        ("microform", 0, {"position_1": "e", "position_5": "24"}, "016E $aeuuu024uuuu"),
        ("electronic", 0, {"position_2": "r", "position_6": " ", "position_7": "8"}, "016A $acrxxx 008"),
        ("address", 0, {"origin": "L", "remark": "1870 -", "url": "http://a"}, "009Q $uhttp://a$xL; 1870 -"),
    ],
)
def test_an_edit_changes_its_subfield_and_keeps_the_others(part, index, inputs, expected):
    assert changes(ODD, edited(ODD, part, index, **inputs)) == [expected]


@pytest.mark.parametrize(
    ("edition", "line"), [("2020", "4024 /v1/b1870; /b1880-"), ("2024", "4024 $d1$j1870$0;$j1880$6-")]
)
def test_the_rows_of_4024_are_its_blocks(edition, line):
    rows = [Row.of(first_volume="1", first_year="1870"), Row(), Row.of(first_year="1880", running="on")]
    (field,) = Composition({"blocks": rows}, Record((), Edition(edition))).record
    assert pica3.write_line(field, Edition(edition)) == line


def test_a_twin_row_makes_a_pair():
    composition = edited(record("4000 Vestnik\n"), "title", 1, title="Вестник", twin="on")
    assert list(map(pica3.write_line, composition.record)) == ["4000 $T01$ULatn%%Vestnik", "4000 $T01$UCyrl%%Вестник"]


@pytest.mark.parametrize(
    ("inputs", "note"),
    [
        ({"extent": "1"}, "Aachen : RWTH, 2005. 1 Mikrofilmrolle. (Compact memory)"),
        ({"extent": ""}, "Aachen : RWTH, 2005. Mikrofilmrollen. (Compact memory)"),
        ({"extent": "", "no_extent": "on", "series": ""}, "Aachen : RWTH, 2005"),
        (
            {"place": "", "publisher": "", "date": "[2016?]", "series": ["Die @Reihe", "", "B"]},
            "[Erscheinungsort nicht ermittelbar] : [Verlag nicht ermittelbar], [2016?]. "
            "2 Mikrofilmrollen. (Die Reihe ; B)",
        ),
    ],
)
def test_the_note_follows_the_inputs(inputs, note):
    composition = edited(example("microfilm-series"), "reproduction", **inputs)
    assert composition.record.values("037G", "b") == [note]
    assert not [finding for finding, _place in composition.findings if finding.is_error]


@pytest.mark.parametrize(
    ("part", "inputs", "rule", "place"),
    [
        ("reproduction", {"date": "", "date_start": "", "date_end": ""}, "repro-index-missing", "date"),
        ("reproduction", {"date": "3.10.08"}, "date-unconfirmed", "date"),
        ("reproduction", {"place": "Köln : Bonn"}, "literal-control", "place"),
        ("reproduction", {"series": "Die Reihe"}, "sort-mark", "series"),
        ("original", {"idn": "900000024"}, "check-digit", "idn"),
        ("line", {"line": "no tag"}, "syntax", "line"),
        ("line", {"line": "0100 1026654807"}, "syntax", "line"),
        ("note", {"text": "x" * 10_001}, "syntax", ""),
    ],
)
def test_a_finding_names_its_input(part, inputs, rule, place):
    findings = edited(example("online-one", "1500", "1500 /1ger"), part, **inputs).findings
    assert (rule, Place(part, 0, place)) in [(finding.rule, at) for finding, at in findings]


def test_a_new_record_cannot_stop_following_rda():
    assert edited(example("online-one"), "rules", code="").record.is_rda


@pytest.mark.parametrize("source", ["[", "7", '[["037A",7]]', '[["x y",[["a","b"]]]]', '[["037A",[["a","\\ud800"]]]]'])
def test_a_damaged_hidden_input_loses_nothing_typed(source):
    assert edited(record("4000 A\n"), "note", text="Typed", source=source).record.value("037A", "a") == "Typed"
