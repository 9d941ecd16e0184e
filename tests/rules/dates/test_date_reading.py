import time

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.rules.dates.texts import content, date_like
from tests.support import case_table
from zdbforms.pica.limits import FIELD_CHARACTERS
from zdbforms.rules.dates import from_numbering, numbering_field, read_date
from zdbforms.rules.dates.faults import faults
from zdbforms.rules.dates.points import BETWEEN
from zdbforms.rules.dates.spans import LONGEST
from zdbforms.rules.dates.tokens import roman_value
from zdbforms.rules.dates.vocabulary import folded, phrases, words


@pytest.mark.parametrize(
    "row", [row for row in case_table("dates.tsv") if row["how"] != "hand"], ids=lambda row: row["found"]
)
def test_the_examples_of_the_format(row):
    reading = read_date(row["found"])
    assert (content(reading.date), reading.sure) == (row["1100"], row["how"] == "sure")


@pytest.mark.parametrize("row", case_table("hard-dates.tsv"), ids=lambda row: row["found"])
def test_no_answer_is_wrong_and_sure(row):
    reading = read_date(row["found"])
    is_right = bool(reading.date) and content(reading.date).partition("$n")[0] == row["sort"]
    passes = {"sure": is_right and reading.sure, "answer": is_right, "or-ask": is_right or not reading.sure}
    assert passes[row["need"]], reading


HARMLESS = words("months", "seasons", "fillers", "particles", "approximately", "corrections") | {
    *BETWEEN,
    "jahrgang",
    "jahrg",
    "jg",
    "ausgabe",
}
unknown_words = st.text("abcdefghijklmnopqrstuvwxyzäéłš", min_size=1, max_size=9).filter(
    lambda word: folded(word) not in HARMLESS and not roman_value(word) >= 1400
)
lone_years = st.builds(str.format, st.sampled_from(["{}", "[{}]", "[{}?]", "Mai {}"]), st.integers(1600, 2020))
PLACES = ["{word} {year}", "{year} {word}", "{year}, {word}", "[{word}] {year}", "{year} ({word})", "{year} = {word}"]


@settings(max_examples=500)
@given(lone_years, unknown_words | st.sampled_from("→<>+*…%&#!"), st.sampled_from(PLACES))
def test_an_unknown_word_beside_a_lone_year_never_leaves_it_sure(year, word, place):
    assert read_date(year).sure
    assert not read_date(place.format(word=word, year=year)).sure


@pytest.mark.parametrize("name", ["since", "until"])
def test_every_wording_for_since_and_until_is_read_as_such(name):
    years = {"since": "1925-", "until": "0000-1925"}[name]
    readings = {phrase: read_date(f"{' '.join(phrase)} 1925") for phrase in phrases(name)}
    assert [phrase for phrase, reading in readings.items() if reading.sure or reading.date.sort_form != years] == []


@pytest.mark.parametrize(
    ("found", "years"),
    [
        ("[2013-]", "2013-"),
        ("2011, ©2011", "2011-2011"),
        ("1990/91 [1991]", "1991-1991"),
        ("[2. Hälfte des 19. Jahrhunderts]", "1851-1900"),
        ("[1. Drittel 20. Jh.]-", "1901-"),
        ("1998, Nr. 1-", "1998-"),
        ("Ende 1995-", "1995-"),
        ("1.X.1990", "1990-1990"),
        ("2015nen 3 gatsu", "2015-2015"),
        ("1951/71", "1951-1971"),
        ("1972-03", "1972-1972"),
        ("07/2015-", "2015-"),
        ("03-2015-", "2015-"),
        ("12/2001-03/2004", "2001-2004"),
        ("1896/97", "1896-1897"),
        ("1896/97 Sommer", "1896-1897"),
        ("1899/00-1939/40", "1899-1940"),
        ("Dezember 2010/Januar 2011-", "2010-"),
        ("31 Dec 2010/15 Jan 2011", "2010-2011"),
        ("2015-03", "2015-2015"),
        ("2015-03-01-", "2015-"),
        ("2015-03-01-2016-04-02", "2015-2016"),
        ("20150301", "2015-2015"),
        ("31-10-2008", "2008-2008"),
        ("1990-12. Juni 1994", "1990-1994"),
        ("Mai 1989-12.06.1994", "1989-1994"),
        ("3.-20. April 2013", "2013-2013"),
        ("May 10-20, 2013", "2013-2013"),
        ("Januar-März 2010-", "2010-"),
        ("2010 Januar-März", "2010-2010"),
        ("2010 Mai-Juni 2011", "2010-2011"),
        ("[zwischen 1953 und kānūn aṯ-ṯānī 1955]-", "1953-"),
        ("2010. május-", "2010-"),
        ("1966-nen-2003-nen 12-gatsu", "1966-2003"),
        ("1990 bis 1995", "1990-1995"),
        ("Nr. 1850, Mai 2010-", "2010-"),
        ("1938 [?]-1943 [?]", "1938-1943"),
        ("[ca. 1900]-", "1900-"),
        ("[19]89-", "1989-"),
        ("[between 1900 and 1910?]", "1900-1910"),
        ("[not before 1900]-", "1900-"),
        ("1958 [i.e. 1985]", "1985-1985"),
        ("[19. Jahrhundert]-1920", "1801-1920"),
        ("1890-[20. Jh.?]", "1890-2000"),
        ("19.-20. Jahrhundert", "1801-2000"),
        ("XIXe siècle", "1801-1900"),
        ("siglo XIX", "1801-1900"),
        ("20th century", "1901-2000"),
        ("MDCCCLXX [1870]-", "1870-"),
        ("1401 H. [1981]-", "1981-"),
        ("1401 H./1981 M.-", "1981-"),
        ("5717 [1956 oder 1957]-5720 [1959 oder 1960]", "1956-1960"),
        ("An V-An VIII [1796-1800]", "1796-1800"),
        ("1921-1922 = 1339-1340", "1921-1922"),
        ("1339 = 1921-1340 = 1922", "1921-1922"),
        ("2372- = 2015-", "2015-"),
    ],
)
def test_a_sure_date_is_kept_as_found(found, years):
    reading = read_date(found)
    assert (reading.date.sort_form, reading.date.found, reading.sure, reading.reason) == (years, found, True, "")


@pytest.mark.parametrize(
    ("typed", "field"),
    [
        (" 1849 – 1900 ", "1849$b1900"),
        ("1849--1900", "1849$b1900"),
        ("2012 -\u200e", "2012"),
        ("MDCCCLXX - -", "1870"),
        ("2012.", "2012$b2012$n2012"),
        ("2000-2000", "2000$b2000$n2000"),
        ("Mai\u00a02010 —", "2010$nMai 2010-"),
        ("fe\u0301vrier 2015-", "2015$nfévrier 2015-"),
        ("1339 -=1921 -", "1921$n1339- = 1921-"),
        ("[ 2009 ] - [2013]", "2009$b2013$n[2009-2013]"),
        ("٢٠١٥-", "2015"),
        ("［２０１５］－", "2015$n[2015]-"),
        ("M.DCC.XC-MDCCCC", "1790$b1900"),
        ("Mai MDCCCLXX", "1870$b1870$nMai 1870"),
        ("0000", "0000"),
        ("©2011-", "2011$n[2011]-"),
        ("c2011", "2011$b2011$n[2011]"),
        ("cop. 2009-© 2013", "2009$b2013$n[2009-2013]"),
        ("[©2009-2013]", "2009$b2013$n[2009-2013]"),
        ("1870?-1912", "1870$b1912$n[1870?]-1912"),
        ("[1870]?-1912 ?", "1870$b1912$n[1870?-1912?]"),
        ("1961 oder 1962-", "1961$n[1961 oder 1962]-"),
        ("1982-nicht nach 3. Oktober 1990", "1982$b1990$n1982-[nicht nach 3. Oktober 1990]"),
        ("M. DC. lxxxii-", "1682"),
    ],
)
def test_typing_habits_are_evened_out(typed, field):
    reading = read_date(typed)
    assert (content(reading.date), reading.sure) == (field, True)


@pytest.mark.parametrize(
    ("found", "years", "cause"),
    [
        ("März 89", "1989-1989", "two digits"),
        ("31-10-08-", "2008-", "two digits"),
        ("WS 89/90", "1989-1990", "two digits"),
        ("1914-18", "1914-1918", "two digits"),
        ("1898-13", "1898-1913", "two digits"),
        ("89-1894", "1889-1894", "two digits"),
        ("20-75", "1920-1975", "two digits"),
        ("[1961 oder 62]", "1961-1962", "two digits"),
        ("2008-09", "2008-2009", "month or a second year"),
        ("2015/6", "2015-2016", "month or a second year"),
        ("1951/72", "1951-1972", "two digits"),
        ("1999/09", "1999-2009", "month or a second year"),
        ("1999/10", "1999-1999", "month or a second year"),
        ("1973-03", "1973-1973", "month or a second year"),
        ("M.DCC.XC. V. Januarii", "1795-1795", "Roman numeral"),
        ("1995 [©1994]-", "1995-", "several years"),
        ("1995 [1996]", "1996-1996", "several years"),
        ("Zug 1995", "1995-1995", "“Zug”"),
        ("1995 xy-2000", "1995-2000", "“xy”"),
        ("1990-2000 xy", "1990-2000", "“xy”"),
        ("Ende 1995", "1995-1995", "“Ende”"),
        ("Febraur 2001", "2001-2001", "“Febraur”"),
        ("1995/", "1995-1995", "“/”"),
        ("[o.J.]", "0000-", "no date"),
        ("1990, 1995", "1990-1995", "several years"),
        ("1990-1995, 1998-2000", "1990-2000", "several years"),
        ("1936- = 2014-", "1936-", "several years"),
        ("2010-heute", "2010-", "no year for the end"),
        ("?-1990", "0000-1990", "no year for the start"),
        ("o.J.-1990", "0000-1990", "no year for the start"),
        ("187-1912", "0000-1912", "no year for the start"),
        ("seit 1990", "1990-", "running"),
        ("[196-]", "1960-1969", "no exact year"),
        ("[19--?]", "1900-1999", "no exact year"),
        ("19XX-", "1900-", "no exact year"),
        ("1960er Jahre", "1960-1969", "no exact year"),
        ("[nach 1900]-", "1900-", "nicht vor"),
        ("9999", "9999-9999", "unlikely"),
        ("1912-1870", "1912-1870", "before the start"),
        ("[2009-", "2009-", "bracket"),
        ("2000$b2000", "2000-2000", "$ codes"),
    ],
)
def test_a_guess_says_why_it_is_one(found, years, cause):
    reading = read_date(found)
    assert (reading.date.sort_form, reading.sure) == (years, False)
    assert cause in reading.reason


@pytest.mark.parametrize(
    ("found", "proposals"),
    [
        ("5717-", ["1956$n5717 [1956 oder 1957]-"]),
        ("717", ["1956$b1957$n717 [1956 oder 1957]"]),
        ("5717-20", ["1956$b1960$n5717-20 [1956 oder 1957-1959 oder 1960]"]),
        ("Heisei26-", ["2014$nHeisei26 [2014]-"]),
        ("[Heisei26?]-", ["2014$n[Heisei26?]- = [2014?]-"]),
        ("Shōwa 60-Heisei gannen", ["1985$b1989$nShōwa 60-Heisei gannen [1985-1989]"]),
        ("Showa 32-33", ["1957$b1958$nShowa 32-33 [1957-1958]"]),
        ("An V-", ["1796$nAn V [1796 oder 1797]-"]),
        ("1339-", ["1920$n1339 [1920 oder 1921]-", "1960$n1339 [1960 oder 1961]-"]),
        ("1339 h.š.-", ["1960$n1339 h.š. [1960 oder 1961]-"]),
        ("1429-", ["2008$n1429 [2008]-"]),
        ("5717 An V-", ["1956$n5717 An V [1956 oder 1957]-"]),
        ("2558-", ["2015$n2558 [2015]-"]),
        ("Saṃvat 2013-", ["1956$nSaṃvat 2013 [1956 oder 1957]-"]),
        ("Śaka 1890", ["1968$b1969$nŚaka 1890 [1968 oder 1969]"]),
        ("an XIV", ["1805$b1805$nan XIV [1805]"]),
        ("1901-12", ["1901$b1912$n1901-12", "1901$b1901$n1901-12"]),
        ("1995 [©1994]-", ["1995$n1995 [©1994]-", "1994$n1995 [©1994]-"]),
        ("od 1925", ["1925$nod 1925", "1925"]),
        ("1988→", ["1988$b1988$n1988→", "1988"]),
        ("s.d.", ["0000"]),
        ("31.10.08-", ["2008$n31.10.08-", "1908$n31.10.08-"]),
        ("[2009-2013", ["2009$b2013$n[2009-2013]", "2009$b2013$n[2009]-2013"]),
    ],
)
def test_proposals(found, proposals):
    reading = read_date(found)
    assert ([content(date) for date in reading.proposals], reading.sure) == (proposals, False)


@pytest.mark.parametrize("found", ["5717-5720", "An V-XII", "1339-1340", "[Heisei26?]-", "5717-1970"])
def test_an_added_bracket_is_read_back_as_sure(found):
    for proposal in read_date(found).proposals:
        reading = read_date(proposal.found)
        assert (reading.date, reading.sure) == (proposal, True)


@pytest.mark.parametrize("found", ["", "-", "bald", "187", "1234567", "20. März", "Heft 12", "Nr. 1850", "[?]"])
def test_no_year(found):
    reading = read_date(found)
    assert (reading.date, reading.sure) == (None, False)
    assert "No year" in reading.reason


@settings(max_examples=400)
@given(date_like | st.text())
def test_any_text_gets_a_sure_date_or_a_reason(text):
    for reading in (read_date(text), from_numbering(text)):
        assert reading.sure != bool(reading.reason)
        if reading.date:
            rules = {fault.rule for fault in faults(reading.date)}
            assert not rules & {"date-sort-form", "date-same-year"}
            assert not reading.sure or not rules & {"date-order", "date-brackets", "date-found-mismatch"}


@pytest.mark.parametrize("piece", ["1", "1-", "19-", "[", "[1]-", "M ", "1990/", "1990 = ", "1 (5717);", "Jh. ", "("])
@pytest.mark.parametrize("length", [LONGEST, FIELD_CHARACTERS])
def test_the_longest_texts_are_answered(piece, length):
    text = piece * (length // len(piece))
    assert all(reading.date or reading.reason for reading in (read_date(text), from_numbering(text)))
    field = numbering_field(text)
    assert field is None or field.subfields


def test_a_roman_year_takes_its_last_full_stop_along():
    assert content(read_date("M.DCC.XC.-").date) == "1790"


@pytest.mark.parametrize("found", ["2001年-", "январь 2001-"])
def test_a_date_in_another_script_is_not_sure(found):
    reading = read_date(found)
    assert (reading.date.start, reading.sure) == ("2001", False)
    assert "Transliterate" in reading.reason


def test_what_was_read_in_the_old_year_is_read_anew_in_the_new(monkeypatch):
    def end_as_read_in(year):
        monkeypatch.setattr(time, "localtime", lambda *_seconds: time.struct_time((year, 1, 1, 0, 0, 0, 0, 1, 0)))
        return read_date("Mai '31").date.end

    assert [end_as_read_in(year) for year in (2029, 2030)] == ["1931", "2031"]
