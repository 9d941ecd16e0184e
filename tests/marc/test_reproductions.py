import pytest

from tests.marc.lines import reports, shown
from tests.support import example


def test_each_institution_gets_its_own_533():
    assert shown(example("online-three"), "533") == [
        "533 ## $aOnline-Ausgabe$bWeimar$cHerzogin Anna Amalia Bibliothek$d2011$eOnline-Ressource"
        "$fZeitschriften der HAAB Weimar. Projekt Sicherungsverfilmung der HAAB Weimar$fFaustsammlung der HAAB Weimar",
        "533 ## $aOnline-Ausgabe$bMünchen$cMünchener Digitalisierungszentrum$d2008-2013$eOnline-Ressource",
        "533 ## $aOnline-Ausgabe$bHeidelberg$cUniversitätsbibliothek Heidelberg$d2017-2018$eOnline-Ressource"
        "$fHeidelberger historische Bestände",
    ]


def test_530_joins_the_two_parts_of_the_note():
    assert shown(example("microfilm-numbered"), "530") == [
        "530 ## $aMikrofilm-Ausgabe: Hildesheim : Olms, 1994. Mikrofilmrollen. 1-10"
    ]


@pytest.mark.parametrize(
    ("pica", "wanted"),
    [
        pytest.param(
            "1109 2008 | 1109 2008$b2008$n2008 | 4048 Kiel : UB | 4119 Die @Reihe"
            " | 4237 Online-Ausgabe # Kiel : UB, 2008. (Die Reihe)"
            " | 4237 Online-Ausgabe # Kiel : UB, 2008-. (Die Reihe)",
            ["$aOnline-Ausgabe$bKiel$cUB$d2008$f<<Die>> Reihe", "$aOnline-Ausgabe$bKiel$cUB$d2008-$f<<Die>> Reihe"],
            id="shared index fields",
        ),
        pytest.param(
            "4048 Kiel : UB | 4048 Kiel : UB, Archiv | 4048 Herne ; Kiel : UB"
            " | 4237 Online-Ausgabe # Herne ; Kiel : UB, 2001 | 4237 Online-Ausgabe # Kiel : UB, Archiv, 2001"
            " | 4237 Online-Ausgabe # Kiel : UB, 2001",
            [
                f"$aOnline-Ausgabe{imprint}$d2001"
                for imprint in ("$bHerne$bKiel$cUB", "$bKiel$cUB, Archiv", "$bKiel$cUB")
            ],
            id="one imprint inside another",
        ),
        pytest.param(
            "4048 Kiel : UB | 4068 Mikrofilmrollen"
            " | 4237 Mikrofilm-Ausgabe # Kiel : UB, 2001. 1 Mikrofilmrolle "
            "| 4237 Mikrofilm-Ausgabe # Kiel : UB, 2002. 10 Mikrofilmrollen. 1-10",
            [
                "$aMikrofilm-Ausgabe$bKiel$cUB$d2001$e1 Mikrofilmrolle",
                "$aMikrofilm-Ausgabe$bKiel$cUB$d2002$e10 Mikrofilmrollen",
            ],
            id="different counts",
        ),
        pytest.param(
            "1109 2016$b2016$n[2016?] | 4048 Köln : ZB MED | 4119 Reihe | 4237 Online-Ausgabe # Köln : ZD MED, [2016?]",
            ["$aOnline-Ausgabe$bKöln$cZB MED$d[2016?]$fReihe"],
            id="a slip in the note",
        ),
        pytest.param(
            "1109 1998 | 4048 Kiel : UB"
            " | 4237 Mikrofilm-Ausg.: # Kiel : Universitätsbibliothek, 1998. - Mikrofiche-Ausg.: # Herne : Kamp, 2001",
            ["$aMikrofilm-Ausg.$bKiel$cUB$d1998", "$aMikrofiche-Ausgabe$bHerne$cKamp$d2001"],
            id="an older note that chains two",
        ),
        pytest.param(
            "1109 2001 | 1109 2002 | 4048 Kiel : UB | 4048 Herne : StB",
            ["$bKiel$cUB$d2001-", "$bHerne$cStB$d2002-"],
            id="no notes",
        ),
        pytest.param(
            "0500 Obxz"
            " | 4238 Online-Ausgabe$bKiel$cUB$d2016$eOnline-Ressource$fDie @Reihe$g1870$h1912$m1-44$nLückenhaft"
            " | 4238 Online-Ausgabe$bHerne$cStB$g1913$m45-",
            [
                "$aOnline-Ausgabe$m1-44$bKiel$cUB$d2016$eOnline-Ressource$f<<Die>> Reihe$nLückenhaft$7d18701912|||||o",
                "$aOnline-Ausgabe$m45-$bHerne$cStB$7c19139999|||||o",
            ],
            id="edition 2024",
        ),
    ],
)
def test_533(pica, wanted):
    assert shown(pica, "533") == [f"533 ## {subfields}" for subfields in wanted]
    assert reports(pica) == []


def test_a_script_pair_is_one_reproduction():
    pica = "4237 $T01$ULatn%%Online-Ausgabe # Moskva : RGB, 2001 | 4237 $T01$UCyrl%%Online-Ausgabe # Москва : РГБ, 2001"
    assert shown(pica, "53", "880") == [
        "530 ## $6880-01$aOnline-Ausgabe: Moskva : RGB, 2001",
        "533 ## $aOnline-Ausgabe$bMoskva$cRGB$d2001",
        "880 ## $6530-01/Cyrl$aOnline-Ausgabe: Москва : РГБ, 2001",
    ]
    assert shown("4238 $T01$ULatn%%Online-Ausgabe$bMoskva | 4238 $T01$UCyrl%%Online-Ausgabe$bМосква", "53", "880") == [
        "533 ## $6880-01$aOnline-Ausgabe$bMoskva",
        "880 ## $6533-01/Cyrl$aOnline-Ausgabe$bМосква",
    ]
