from dataclasses import replace

import pytest

from tests.rules.reproduction_support import assembled, fields, lines, online, year
from zdbforms.pica.record import Edition
from zdbforms.rules.assemble import assemble, note_text
from zdbforms.rules.date import Date
from zdbforms.rules.reproduction import Coverage, OriginalScript, Reproduction

RUSSIAN = OriginalScript(("Кёльн",), "ЦБ МЕД")


@pytest.mark.parametrize(
    ("parts", "text"),
    [
        ({}, "Köln : ZB MED, 2016. Online-Ressource"),
        ({"extent": ""}, "Köln : ZB MED, 2016"),
        ({"places": ("Köln", " ", "Bonn "), "extent": ""}, "Köln ; Bonn : ZB MED, 2016"),
        (
            {"places": (), "publisher": "", "extent": ""},
            "[Erscheinungsort nicht ermittelbar] : [Verlag nicht ermittelbar], 2016",
        ),
        ({"date": Date("2016", "2016", "[2016?]")}, "Köln : ZB MED, [2016?]. Online-Ressource"),
        ({"date": Date("2008", "2013")}, "Köln : ZB MED, 2008-2013. Online-Ressource"),
        ({"date": Date("2016")}, "Köln : ZB MED, 2016-. Online-Ressource"),
        ({"date": Date()}, "Köln : ZB MED. Online-Ressource"),
        ({"date": Date("0000"), "publisher": "Univ.-Bibl."}, "Köln : Univ.-Bibl. Online-Ressource"),
        ({"series": ("Die @Reihe", "a@b")}, "Köln : ZB MED, 2016. Online-Ressource. (Die Reihe ; a@b)"),
        ({"extent": "3 Bde.", "series": ("A",), "numbering": "1-3"}, "Köln : ZB MED, 2016. 3 Bde. (A). 1-3"),
        ({"numbering": "(Teil 1-3)"}, "Köln : ZB MED, 2016. Online-Ressource (Teil 1-3)"),
        ({"series": ("A",), "numbering": "(Teil 1)"}, "Köln : ZB MED, 2016. Online-Ressource. (A). (Teil 1)"),
    ],
)
def test_note(parts, text):
    assert note_text(online(**parts)) == text


def test_shared_lines_stand_once_and_belong_to_the_first():
    written = assemble([online(series=("A",)), online(date=year("2018"), series=("A", "B"))], Edition.E2020)
    assert sorted((field.tag, index) for field, index in written) == [
        *[("011B", 0), ("011B", 1), ("033N", 0), ("033Q", 0)],
        *[("036L", 0), ("036L", 1), ("037G", 0), ("037G", 1)],
    ]


@pytest.mark.parametrize(
    ("extents", "expected"),
    [
        (["1 Mikrofilmrolle", "1 Mikrofilmrolle"], ["4068 1 Mikrofilmrolle"]),
        (["1 Mikrofilmrolle", "10 Mikrofilmrollen"], ["4068 Mikrofilmrollen"]),
        (["", "10 Mikrofilmrollen"], ["4068 10 Mikrofilmrollen"]),
        (["", ""], []),
    ],
)
def test_4068_stands_once(extents, expected):
    written = lines(assembled([Reproduction("microfilm", extent=extent) for extent in extents]))
    assert [line for line in written if line.startswith("4068")] == expected


def test_kept_lines_are_not_doubled():
    kept = fields("4048 Köln : ZB MED | 4068 1 Online-Ressource | 4119 A")
    kept[2] = kept[2]._replace(tag="036L/09")
    assert [field.tag for field, _index in assemble([online(series=("A",))], Edition.E2020, kept)] == ["011B", "037G"]


def test_twin_follows_the_latin_note_and_adds_no_index_line():
    assert lines(assembled([online(series=("A",), original=RUSSIAN)]))[1:] == [
        "4048 Köln : ZB MED",
        "4068 Online-Ressource",
        "4119 A",
        "4237 $T01$ULatn%%Online-Ausgabe # Köln : ZB MED, 2016. Online-Ressource. (A)",
        "4237 $T01$UCyrl%%Online-Ausgabe # Кёльн : ЦБ МЕД, 2016. Online-Ressource. (A)",
    ]


def test_each_pair_gets_a_number_of_its_own():
    kept = fields("4237 $T01$UCyrl%%Текст")
    written = assembled(
        [online(original=RUSSIAN), online(), online(original=replace(RUSSIAN, script="Cyrs"))], kept=kept
    )
    marks = [field.get("T") + field.get("U") for field in written if field.tag == "037G"]
    assert marks == ["01Cyrl", "02Latn", "02Cyrl", "", "03Latn", "03Cyrs"]


def test_an_empty_twin_is_none():
    assert assembled([online(original=OriginalScript(places=("",)))]) == assembled([online()])


def test_4238_stands_alone():
    one = online(
        places=("Köln", "Bonn"), series=("Die @Reihe",), coverage=Coverage("1870", "1912", ("1-44",), ("Lücken",))
    )
    assert lines(assembled([one], Edition.E2024)) == [
        "4238 Online-Ausgabe$bKöln$bBonn$cZB MED$d2016$eOnline-Ressource$fDie @Reihe$g1870$h1912$m1-44$nLücken"
    ]
