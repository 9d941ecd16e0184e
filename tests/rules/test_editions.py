import pytest

from tests.rules.reproduction_support import ALL_FIVE, errors, fields, lines, online, record_with
from tests.support import EXAMPLES, example, record
from zdbforms.pica import pica3
from zdbforms.pica.record import Edition
from zdbforms.rules.date import Date
from zdbforms.rules.editions import LacksCoverage, to_edition, whole_run
from zdbforms.rules.reproduction import Coverage, OriginalScript

OLD, NEW = Edition.E2020, Edition.E2024
COVERAGE = Coverage("1880", "1890", ("11-21",))


def turned(source, edition, *arguments, **options):
    reports = []
    return to_edition(source, edition, reports.append, *arguments, **options), reports


@pytest.mark.parametrize("name", EXAMPLES)
def test_examples_go_there_and_back(name):
    new, reports = turned(example(name), NEW, whole=True)
    assert not reports
    assert not errors(new)
    assert {line[:4] for line in lines(new)} == {"4238"}
    back, reports = turned(record(pica3.write(new, pytest.fail)), OLD)
    assert back == example(name)
    assert "has no place for it: first year ($g)" in reports[0]


def test_4024_takes_its_dollar_form():
    new, _reports = turned(example("online-one", f"{ALL_FIVE} | 4024", "4024 /v1/b1870/V4/E1873; /v5/b1880-"), NEW)
    assert "4024 $d1$j1870$n4$k1873$0;$d5$j1880$6-\n" in pica3.write(new, pytest.fail)
    assert new.value("031N", "6") == "-"


def test_coverage_is_never_invented():
    with pytest.raises(LacksCoverage, match="Köln : ZB MED"):
        turned(example("online-one"), NEW)
    with pytest.raises(LacksCoverage, match="4024 and 4025"):
        turned(example("online-one", "4025"), NEW, whole=True)
    with pytest.raises(LacksCoverage):
        turned(example("online-one"), NEW, [online(coverage=Coverage("1880"))], whole=True)


def test_stored_reproductions_bring_their_coverage():
    stored = [online(coverage=COVERAGE, original=OriginalScript(("Кёльн",)))]
    source = record_with(stored)
    assert turned(source, NEW, stored, whole=True)[0].values("037J", "m") == ["11-21", "11-21"]
    assert turned(source, OLD, stored) == (source, [])


def test_an_older_note_stays_with_its_lines_and_is_reported():
    kept = fields("1109 2013 | 4048 Köln : ZB MED | 4237 Digital. Ausg. # Köln : ZB MED, 2013")
    stored = [online(coverage=COVERAGE)]
    new, (report,) = turned(record_with(stored, kept=kept), NEW, stored, kept)
    assert lines(new)[:-1] == lines(kept)
    assert "Digital. Ausg." in report
    assert not errors(new)


@pytest.mark.parametrize(
    ("source", "edition", "reported"),
    [
        (example("online-one", "", "4119 Weitere Reihe"), NEW, "4119 Weitere Reihe"),
        (record_with([online(date=Date("2015", "2015", "2016"))]), NEW, "2015-2015"),
        (example("online-one", "0500", "0500 Abxz"), NEW, "record types"),
        (example("online-one", ALL_FIVE, "4238 Online-Ausgabe$bUlm$cX$d2016$nLücken"), OLD, "Lücken"),
        (example("online-one", ALL_FIVE, "4238 Online-Ausgabe$bUlm$cX"), OLD, "0000"),
        (example("online-one", ALL_FIVE, "4238 Faksimile$bUlm$cX"), OLD, "Faksimile"),
    ],
)
def test_what_is_not_carried_is_reported(source, edition, reported):
    new, (report,) = turned(source, edition, whole=True)
    assert reported in report
    assert not errors(new) - errors(source)


def test_4238_without_a_kind_takes_the_carrier_of_the_record():
    old, _reports = turned(example("cd-rom", ALL_FIVE, "4238 $bUlm$cX$d2015$g1910$m1910"), OLD)
    assert lines(old)[-1] == "4237 CD-ROM-Ausgabe # Ulm : X, 2015"


@pytest.mark.parametrize(
    ("add", "expected"),
    [
        ("4024 /v1/b1870/V44/E1912 | 4025 1-44 ; damit Erscheinen eingestellt", Coverage("1870", "1912", ("1-44",))),
        ("4024 /b1883/85/E1899/01", Coverage("1883", "1901")),
        ("4024 /b1880/82", Coverage("1880", "1882")),
        ("4024 /b1870/E1873; /b1880-", Coverage("1870")),
        ("4024 /v1/b1870/V44", Coverage("1870")),
        ("4025 1 (1870)-4 (1873)", Coverage("1870", "1873", ("1 (1870)-4 (1873)",))),
        ("", Coverage()),
    ],
)
def test_whole_run(add, expected):
    assert whole_run(example("online-one", "4024 | 4025", add)) == expected


def test_every_reproduction_that_lacks_coverage_is_named():
    with pytest.raises(LacksCoverage, match="“Köln : ZB MED, 2016”, “Köln : USB, 2016”"):
        turned(example("online-one"), NEW, [online(), online(publisher="USB")])


def test_what_edition_2020_leaves_out_is_labelled():
    coverage = Coverage("1870", "1880", ("1-11",), ("Lücken",))
    assert turned(record_with([online(coverage=coverage)], NEW), OLD)[1] == [
        "Left out of the reproduction “Köln : ZB MED, 2016”, because edition 2020 has no place for it: "
        "first year ($g) 1870; last year ($h) 1880; volumes ($m) “1-11”; note ($n) “Lücken”"
    ]
