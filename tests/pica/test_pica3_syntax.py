import pytest

from tests.pica.reading import DISTINCT_ROWS, shown
from zdbforms.pica.links import linked_name
from zdbforms.pica.pica3 import read_line, write_line
from zdbforms.pica.pica3_syntax import Carried, QuickWriter, carried, survives, write_content
from zdbforms.pica.plain import read_field
from zdbforms.pica.record import Edition, Field
from zdbforms.pica.table import BY_PICA3


@pytest.mark.parametrize(
    ("line", "plus"),
    [
        ("0501 Text$btxt", "002C $aText$btxt"),
        ("0502 $bc", "002D $bc"),
        ("0600 ld;dm", "017A $ald$adm"),
        ("1100 2000$b2000$n2000", "011@ $a2000$b2000$n2000"),
        ("1131 !040674886!$y1900", "013D $9040674886$y1900"),
        ("1140 sc;st", "013H $0sc$0st"),
        ("1500 /1ger/1eng/3fre", "010@ $ager$aeng$cfre"),
        ("2010 0038-7452*(kostenfrei)", "005A $00038-7452$ckostenfrei"),
        ("2013 |p|0038-7452*", "005P $Sp$00038-7452"),
        ("3100 !900000015!$BVerfasser$4aut", "029A $9900000015$BVerfasser$4aut"),
        ("4000 Der @Bote : Blatt : für alle = Herald / Verein", "021A $aDer @Bote$dBlatt$dfür alle$fHerald$hVerein"),
        ("4000 Bote / Amt / Stelle", "021A $aBote$hAmt / Stelle"),
        ("4000 Bote [[Mikroform]] // Verein", "021A $aBote$nMikroform$eVerein"),
        ("4000 $T01$UCyrl%%Вестник", "021A $T01$UCyrl$aВестник"),
        ("4005 *Reihe A*Physik", "021C $lReihe A$aPhysik"),
        ("4024 /v1/b1870/V4/E1873; /v6/b1875-", "031N $d1$j1870$n4$k1873$0 $d6$j1875$6"),
        ("4030 Ulm ; Bonn : Ebner$h1900-1910$ze", "033A $pUlm$pBonn$nEbner$h1900-1910$ze"),
        ("4085 =u http://example.org/?x=u&a=x=x D; 1900=z LF", "009Q $uhttp://example.org/?x=u&a=x$xD; 1900$zLF"),
        ("4119 Sammlung. Reihe / Archiv", "036L $aSammlung. Reihe / Archiv"),
        ("4180 #12#!900000015! ; 12", "036F $x12$9900000015$l12"),
        ("4201 Preis 5 $$b", "037A $aPreis 5 $b"),
        ("4212 Abweichender Titel: A: B", "046C $bAbweichender Titel$aA: B"),
        ("4213 Titel anfangs: Bote$ze", "046D $bTitel anfangs$aBote$ze"),
        ("4237 Online-Ausgabe # Ulm : Archiv # 2, 2016", "037G $aOnline-Ausgabe$bUlm : Archiv # 2, 2016"),
        ("4244 f#Fortsetzung von!900000015!", "039E $bf$aFortsetzung von$9900000015"),
        ("4256 Reproduktion von$tHurra!Hurra!$dUlm", "039I $aReproduktion von$tHurra!Hurra!$dUlm"),
        ("4700 Bitte prüfen*x", "047A $aBitte prüfen$cx"),
        ("0599 20-01-02 : u!900000015!", "009@ $a20-01-02$bu$9900000015"),
        ("1108 2016$n© 2016", "011F $a2016$n© 2016"),
        ("2005 0038-7452*Der @Bote$bUlm", "005I $00038-7452$aDer @Bote$bUlm"),
        ("2010 0038-7452*(gedruckt (alt)): 5 DM (jährl.)", "005A $00038-7452$cgedruckt (alt)$f: 5 DM (jährl.)"),
        ("2240 ZDB:715543-8", "007G $aZDB$0715543-8"),
        ("2242 |o|123", "007I $So$0123"),
        ("3010 Weber, Max /von <Jurist>", "028C $aWeber$dMax$cvon$lJurist"),
        ("3111 Ulm <Donau> / Amt <Süd>", "029F/01 $aUlm$cDonau$bAmt$xSüd"),
        ("3210 Hurra!Hurra!$gUlm", "022A $aHurra!Hurra!$gUlm"),
        ("4030  : Ebner", "033A $nEbner"),
        ("4030 Ulm : Verlag 100 % Papier", "033A $pUlm$nVerlag 100 % Papier"),
        ("4050 !900000015!", "033H $9900000015"),
        ("4085 =u ftp://example.org=a example.org=x H", "009Q $uftp://example.org$aexample.org$xH"),
        ("4242 Supplement!900000015!", "039C $aSupplement$9900000015"),
        ("4244 f#{Der {alte Bote!}", "039E $bf$rDer {alte Bote!"),
        ("4260 |b|DE-1$12/14$", "048G $Sb$aDE-1$f12/14"),
        ("4700 |ZS-F|ab*Nr. #5 * neu****Ulm", "047A $SZS-F$aab$cNr. #5 * neu$fUlm"),
        ("4700 ab*", "047A $aab*"),
        ("5050 %12&78+200+220", "045E $a12$d78$m200$m220"),
        ("5056 [FID]ALT$qDE-12", "045T $2FID$aALT$qDE-12"),
        ("5101 :z Geschichte: 1900", "041A/01 $az Geschichte: 1900"),
        ("5118 $12$21", "041A/18 $f12$f21"),
        ("5119 (DE-1){DE-2}|3.5/XA-CH", "041A/19 $eDE-1$rDE-2$g3.5$hXA-CH"),
        ("5403 -T1--05-T3A--1", "045F/03 $f05$h1"),
        ("5450 [rvk]A 1 $ B 2", "045Z $brvk$aA 1$aB 2"),
        ("5530 #Post / Geschichte", "044F $gPost$hGeschichte"),
        ("5550 [GND]!900000015!$Ek", "044K $bGND$9900000015$Ek"),
        ("9999 Fremd", "9999 $aFremd"),
    ],
)
def test_both_ways(line, plus):
    field = read_line(line)
    assert shown(field) == plus
    assert write_line(field) == line
    assert survives(field)


@pytest.mark.parametrize(
    ("typed", "line"),
    [
        ("0600 ld; dm", "0600 ld;dm"),
        ("4085 =u http://example.org =x D =z LF", "4085 =u http://example.org=x D=z LF"),
        ("4256 Reproduktion von !900000015!", "4256 Reproduktion von!900000015!"),
        ("1131 !040674886!Zeitschrift [Ts1]", "1131 !040674886!"),
        ("3100 !900000015!Schule [Tg1]$gUlm$BVerfasser$4aut", "3100 !900000015!$BVerfasser$4aut"),
        ("4256 Reproduktion von!900000015!--Abvz--Ulm$bAmt: Bote", "4256 Reproduktion von!900000015!"),
        ("5100 !900000015!Ulm$zRegion [Tg1]", "5100 !900000015!"),
        ("5550 [GND]!900000015!Ulm [Tg1]$Ek", "5550 [GND]!900000015!$Ek"),
        ("4242 Supplement!900000015!--Abvz--Ulm$aAmt: Bote", "4242 Supplement!900000015!"),
        ("4085 =u http://example.org/$file=x H", "4085 =u http://example.org/$$file=x H"),
        ("4201 Preis 5 $", "4201 Preis 5 $$"),
    ],
)
def test_typing_habits(typed, line):
    assert write_line(read_line(typed)) == line


def test_4024_in_both_editions():
    slashes, dollars = "4024 /v1/b1870/V4/E1873; /b1875-", "4024 $d1$j1870$n4$k1873$0;$j1875$6-"
    assert write_line(read_line(slashes), Edition.E2024) == dollars
    assert write_line(read_line(dollars), Edition.E2020) == slashes


@pytest.mark.parametrize(
    ("tag", "subfields"),
    [
        ("033A", [("p", "Ulm : Donau")]),
        ("033A", [("p", "Ulm"), ("n", "Ebner ; Sohn")]),
        ("021A", [("a", "Soll / Haben")]),
        ("021A", [("a", "Soll\xa0: Haben")]),
        ("017A", [("a", "ld;dm")]),
    ],
)
def test_text_that_does_not_survive(tag, subfields):
    assert not survives(Field.of(tag, subfields))


@pytest.mark.parametrize("text", ["", "Bote", "400 Bote", "E001 x"])
def test_no_field(text):
    assert read_line(text) is None


@pytest.mark.parametrize(
    ("field", "name"),
    [
        (read_line("3100 !900000015!Ulm$bAmt [Tb1]$BVerfasser$4aut"), "Ulm, Amt"),
        (read_line("4256 Reproduktion von!900000015!--Abvz--: Bote"), "Bote"),
        (read_field("029A", "$9900000015$7Tb1$aUlm$bAmt$BVerfasser$4aut"), "Ulm, Amt"),
        (read_field("039I", "$aReproduktion von$9900000015$gAbvz$YDer @Bote"), "Der Bote"),
        (read_line("3100 !900000015!$BVerfasser$4aut"), ""),
    ],
)
def test_linked_name(field, name):
    assert linked_name(field) == name


@pytest.mark.parametrize("value", ["text", "f", "100 %s %", "5 $", " indented", "", "|a|b", "a: b", "f#", "1990-"])
@pytest.mark.parametrize("edition", Edition)
def test_the_quick_way_writes_the_same_or_nothing(value, edition):
    for kind in DISTINCT_ROWS:
        codes, writer = "".join(kind.by_code), QuickWriter(kind, edition)
        for some in (*codes, codes, codes[::-1], "TU" + codes[-1] * 2):
            writer.content(Field.of(kind.tag, [(code, "f") for code in some]))  # so that it has a template to try
            field = Field.of(kind.tag, [(code, value) for code in some])
            assert writer.content(field) in ("", write_content(field, edition))


def test_plain_titles_are_written_the_quick_way_whatever_came_before():
    writer = QuickWriter(BY_PICA3["4000"], Edition.E2020)
    titles = ["Bote" + " : 100 % neu" * count for count in range(9)]
    for title in (*titles, *reversed(titles)):
        assert writer.content(read_line(f"4000 {title}")) == title


@pytest.mark.parametrize("places", [20, 21])
def test_a_field_too_long_for_a_template_is_carried_all_the_same(places):
    field = Field.of("033A", [("p", "Ulm")] * places)
    assert carried(field) == Carried(" ; ".join(["Ulm"] * places))
