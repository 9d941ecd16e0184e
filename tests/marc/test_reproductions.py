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
            " | 4237 A # Kiel : UB, 2008. (Die Reihe) | 4237 B # Kiel : UB, 2008-. (Die Reihe)",
            ["$aA$bKiel$cUB$d2008$f<<Die>> Reihe", "$aB$bKiel$cUB$d2008-$f<<Die>> Reihe"],
            id="shared index fields",
        ),
        pytest.param(
            "4048 Kiel : UB | 4048 Kiel : UB, Archiv | 4048 Herne ; Kiel : UB"
            " | 4237 A # Herne ; Kiel : UB, 2001 | 4237 B # Kiel : UB, Archiv, 2001 | 4237 C # Kiel : UB, 2001",
            ["$aA$bHerne$bKiel$cUB", "$aB$bKiel$cUB, Archiv", "$aC$bKiel$cUB"],
            id="one imprint inside another",
        ),
        pytest.param(
            "4048 Kiel : UB | 4068 Mikrofilmrollen"
            " | 4237 A # Kiel : UB, 2001. 1 Mikrofilmrolle | 4237 B # Kiel : UB, 2002. 10 Mikrofilmrollen. 1-10",
            ["$aA$bKiel$cUB$e1 Mikrofilmrolle", "$aB$bKiel$cUB$e10 Mikrofilmrollen"],
            id="different counts",
        ),
        pytest.param(
            "1109 2016$b2016$n[2016?] | 4048 Köln : ZB MED | 4119 Reihe | 4237 A # Köln : ZD MED, [2016?]",
            ["$aA$bKöln$cZB MED$d[2016?]$fReihe"],
            id="a slip in the note",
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
    pica = "4048 Moskva : RGB | 4237 $T01$ULatn%%A # Moskva : RGB, 2001 | 4237 $T01$UCyrl%%A # Москва : РГБ, 2001"
    assert shown(pica, "53", "880") == [
        "530 ## $6880-01$aA: Moskva : RGB, 2001",
        "533 ## $aA$bMoskva$cRGB",
        "880 ## $6530-01/Cyrl$aA: Москва : РГБ, 2001",
    ]
    assert shown("4238 $T01$ULatn%%A$bMoskva | 4238 $T01$UCyrl%%A$bМосква", "53", "880") == [
        "533 ## $6880-01$aA$bMoskva",
        "880 ## $6533-01/Cyrl$aA$bМосква",
    ]
