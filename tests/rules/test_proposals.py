"""Today's form for older notes, through the finding that offers it. The notes are invented."""

import pytest

from tests.rules.reproduction_support import ALL_FIVE, errors, fields, findings, lines, online, record_with
from tests.support import example
from zdbforms.rules.take_apart import REPRODUCTION_TAGS, take_apart

FILM, FICHE, NO_PUBLISHER = "Mikrofilm-Ausgabe # ", "Mikrofiche-Ausgabe # ", "[Verlag nicht ermittelbar]"


def accepted(record):
    (fix,) = findings(record, "repro-note-form")[0].fixes
    assert not fix.certain
    mended = fix.apply(record)
    assert not errors(mended) - errors(record)
    return mended


def older(add, name="microfilm-numbered"):
    return example(name, f"{ALL_FIVE} | 1505", add)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("Mikrofilm-Ausg.: # Ulm : Stadtarchiv, 2008.", [FILM + "Ulm : Stadtarchiv, 2008"]),
        ("Mikrofilm-Ausg.: Ulm : Kern, 1974 - 1975. 3 Mikrofilme", [FILM + "Ulm : Kern, 1974-1975. 3 Mikrofilmrollen"]),
        ("Mikrofilm-Ausg. # Ulm : Kern, 2012 -", [FILM + "Ulm : Kern, 2012-"]),
        ("Mikrofilm-Ausg. # Ulm : Kern, 1976. 16 mm", [FILM + "Ulm : Kern, 1976. Mikrofilmrollen ; 16 mm"]),
        ("Mikrofilm-Ausg. # Ulm : Kern, 1976. - 2 Mikrofilme", [FILM + "Ulm : Kern, 1976. 2 Mikrofilmrollen"]),
        ("Mikrofiche-Ausg. # Ulm", [f"{FICHE}Ulm : {NO_PUBLISHER}"]),
        ("Mikrofiche-Ausg. # Ulm : [s.n.], [ca. 1990]", [f"{FICHE}Ulm : {NO_PUBLISHER}, [ca. 1990]"]),
        (
            "Mikrofiche-Ausg. # Ulm : Uni, Bibliothek. 2003, 1 Mikrofiche",
            [FICHE + "Ulm : Uni, Bibliothek, 2003. 1 Mikrofiche"],
        ),
        ("Mikrofilm-Ausg. # Ulm : KMF.(Exil 1933 - 1945)", [FILM + "Ulm : KMF. (Exil 1933 - 1945)"]),
        (
            "Mikrofilm-Ausg. # Troy : Kern Publ. - Mikrofiche-Ausg.: Ulm : Presse. - Mikrofilm-Ausg.: York : Fox Ltd.",
            [FILM + "Troy : Kern Publ.", FICHE + "Ulm : Presse", FILM + "York : Fox Ltd."],
        ),
        (
            "Mikrokarten-Ausg. # Troy : Fox (Sources); Mikrofiche-Ausg.",
            [
                "Mikrokarten-Ausgabe # Troy : Fox (Sources)",
                f"{FICHE}[Erscheinungsort nicht ermittelbar] : {NO_PUBLISHER}",
            ],
        ),
        (
            "Mikrofiche-Ausg. # Ulm : Kern, 2002. 8 Mikrofiches (Blätter des 19. Jh.) - Bern : Fuchs, 2003",
            [FICHE + "Ulm : Kern, 2002. 8 Mikrofiches. (Blätter des 19. Jh.)", FICHE + "Bern : Fuchs, 2003"],
        ),
        (
            "Digitalisierte Ausg. # Ulm : Univ.-Bibl., 2011. (A) (B)",
            ["Online-Ausgabe # Ulm : Univ.-Bibl., 2011. (A ; B)"],
        ),
        (FILM + "Ulm : Kern 1994. Mikrofilmrollen", [FILM + "Ulm : Kern, 1994. Mikrofilmrollen"]),
    ],
)
def test_each_edition_becomes_a_reproduction(old, new):
    record = older(f"4237 {old}")
    assert take_apart(record, record.edition)[1] == []
    mended = accepted(record)
    kept, found = take_apart([field for field in mended if field.tag in REPRODUCTION_TAGS], mended.edition)
    assert [line[5:] for line in lines(mended) if line.startswith("4237")] == new
    assert (kept, len(found)) == ([], len(new))
    assert not findings(mended, ("repro-note", "repro-index"))


@pytest.mark.parametrize(
    ("add", "expected"),
    [
        (
            "1109 2013 | 4048 Ulm : Kern | 4119 Die @Reihe // Verein | 4237 Mikrofilm-Ausg. # Ulm : Kern, 2013",
            ["1109 2013$b2013$n2013", "4048 Ulm : Kern", "4119 Die @Reihe / Verein"],
        ),
        ("1109 1974 | 4048 Ulm : Kern | 4237 Mikrofilm-Ausg. # Ulm", ["1109 1974$b1974$n1974", "4048 Ulm : Kern"]),
        ("4237 Mikrofilm-Ausg. # Ulm : Kern", ["1109 0000", "4048 Ulm : Kern"]),
        (
            "1109 2013$b2015 | 4048 Ulm : UB | 4237 Mikrofilm-Ausg. # Ulm : Universität, 2013",
            ["1109 2013$b2015", "1109 2013$b2013$n2013", "4048 Ulm : UB", "4048 Ulm : Universität"],
        ),
    ],
)
def test_nothing_in_the_index_fields_is_lost(add, expected):
    assert lines(accepted(older(add)))[:-1] == expected


def test_an_undated_note_stays_valid_under_rda():
    assert not errors(accepted(example("microfilm-numbered", ALL_FIVE, "4237 Mikrofilm-Ausg. # Ulm : Kern")))


def test_a_digital_edition_takes_the_carrier_of_a_disc_record():
    assert lines(accepted(older("4237 Digital. Ausg. # Ulm : Kern, 2013", "cd-rom")))[-1].startswith(
        "4237 CD-ROM-Ausgabe"
    )


def test_a_pair_stays_a_pair():
    pair = (
        "4237 $T01$ULatn%%Mikrofilm-Ausg. # Tver : Kern, 2013 | 4237 $T01$UCyrl%%Mikrofilm-Ausg. # Тверь : Керн, 2013"
    )
    assert lines(accepted(older(pair)))[-1] == f"4237 $T01$UCyrl%%{FILM}Тверь : Керн, 2013"


@pytest.mark.parametrize("text", ["Auch als Mikrofilm vorhanden", "Mikrofilm-Ausg. nur teilweise erschienen"])
def test_free_wording_gets_no_proposal(text):
    (found,) = findings(older(f"4237 {text}"))
    assert (found.rule, found.fixes) == ("repro-note-form", ())


def test_an_older_note_and_a_typed_reproduction_stand_together():
    kept = fields("1109 2013 | 4048 Ulm : UB | 4068 Online-Ressource | 4237 Digital. Ausg. # Ulm : Universität, 2013")
    record = record_with([online()], kept=kept)
    assert not errors(record)
    assert [found.rule for found in findings(record)] == ["repro-note-form"]
    assert [one.publisher for one in take_apart(accepted(record), record.edition)[1]] == ["Universität", "ZB MED"]


def test_an_undated_note_leaves_another_its_mistyped_1109():
    record = example("microfilm-numbered", "1109", "1109 1995$b1995$n1995 | 4237 Mikrofilm-Ausg. # Ulm : Kern")
    assert accepted(record).values("011B", "a") == ["1995", "0000"]
