import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.rules.dates.texts import content, date_like
from zdbforms.rules.dates import KNOWN_LABELS, Known, Side, read_date, true_date, word_date
from zdbforms.rules.dates.faults import ADVICE, faults

RUNNING = "running"


def worded(start, end):
    def side(known, *dates):
        return Side(Known(known), *dates)

    return word_date(side(*start), side(*end) if isinstance(end, tuple) else None, end == RUNNING)


@pytest.mark.parametrize(
    ("start", "end", "field"),
    [
        (("item", "1988"), RUNNING, "1988"),
        (("item", "1849"), ("item", "1900"), "1849$b1900"),
        (("item", "2000"), None, "2000$b2000$n2000"),
        (("item", "Mai 1978"), ("ascertained", "2009"), "1978$b2009$nMai 1978-[2009]"),
        (("item", "5717"), RUNNING, "1956$n5717 [1956 oder 1957]-"),
        (("ascertained", "2009"), ("ascertained", "[2013]"), "2009$b2013$n[2009-2013]"),
        (("probable", "2003?"), ("ascertained", "2007"), "2003$b2007$n[2003?-2007]"),
        (("probable", "1998"), ("probable", "1998"), "1998$b1998$n[1998?]"),
        (("either", "2008", "2007"), ("either", "2012"), "2007$b2013$n[2007 oder 2008-2012 oder 2013]"),
        (("between", "1990", "1992"), RUNNING, "1990$n[zwischen 1990 und 1992]-"),
        (("ascertained", "1999"), ("between", "2001", "2004?"), "1999$b2004$n[1999-zwischen 2001 und 2004?]"),
        (("not_before", "1900"), RUNNING, "1900$n[nicht vor 1900]-"),
        (("item", "1982"), ("not_after", "3. Oktober 1990"), "1982$b1990$n1982-[nicht nach 3. Oktober 1990]"),
        (("century", "20"), None, "1901$b2000$n[20. Jahrhundert?]"),
        (("century", "19. Jh."), ("item", "1920"), "1801$b1920$n[19. Jahrhundert?]-1920"),
    ],
)
def test_wording(start, end, field):
    assert content(worded(start, end)) == field


@pytest.mark.parametrize(
    ("start", "end", "cause"),
    [
        (("item", ""), RUNNING, "No year"),
        (("item", "1990-1995"), None, "not one date"),
        (("item", "январь 2010"), RUNNING, "Transliterate"),
        (("probable", ""), RUNNING, "Type a year"),
        (("ascertained", "89"), RUNNING, "four digits"),
        (("either", "1990", "1995"), RUNNING, "follow each other"),
        (("between", "1990"), RUNNING, "two dates"),
        (("between", "1995", "1990"), RUNNING, "later than"),
        (("century", "1900"), RUNNING, "as its number"),
        (("ascertained", "2000"), ("item", "1990"), "lies before"),
    ],
)
def test_refusals_name_the_cause(start, end, cause):
    with pytest.raises(ValueError, match=cause):
        worded(start, end)


def test_every_way_of_knowing_has_a_label():
    assert list(KNOWN_LABELS) == list(Known)


@pytest.mark.parametrize(
    ("printed", "true", "field", "noted"),
    [
        ("2041-", "2014", "2014$n2041-", "2014"),
        ("2041", "2014", "2014$b2014$n2041", "2014"),
        ("Febraur 2001-", "Februar 2001-", "2001$nFebraur 2001-", "Februar 2001"),
        ("32.10.07-", "31.10.07", "2007$n32.10.07-", "31.10.07"),
        ("1998-", "3.1.99", "1999$n1998-", "3.1.99"),
        ("1990-1959", "1990 – 1995", "1990$b1995$n1990-1959", "1990-1995"),
        ("Anno dazumal-", "1790", "1790$nAnno dazumal-", "1790"),
    ],
)
def test_true_date(printed, true, field, noted):
    date, note = true_date(printed, true)
    assert (content(date), note) == (field, f"Tatsächliches Erscheinungsdatum: {noted}")


@pytest.mark.parametrize(
    ("printed", "true", "cause"),
    [
        ("", "2014", "as it is printed"),
        ("2041-", "bald", "No year"),
        ("2041-", "0000", "with its year"),
        ("2014-", "2014", "the same"),
        ("2041-2016", "2014", "a start and an end"),
    ],
)
def test_true_date_refusals(printed, true, cause):
    with pytest.raises(ValueError, match=cause):
        true_date(printed, true)


@st.composite
def sides(draw, century):
    known, year = draw(st.sampled_from(Known)), century * 100 - draw(st.integers(1, 99))
    if known == Known.CENTURY:
        return Side(known, str(century))
    day = draw(st.sampled_from(["", "Mai ", "3. Oktober ", "12.08.", "kānūn aṯ-ṯānī "]))
    return Side(known, f"{day}{year}", f"{day}{year + 1}")


@settings(max_examples=200)
@given(sides(19), st.none() | sides(20), st.booleans())
def test_what_the_help_writes_is_faultless_and_reads_back(start, end, running):
    date = word_date(start, end, running)
    reading = read_date(date.display)
    assert (list(faults(date)), reading.date, reading.sure) == ([], date, True)


@settings(max_examples=300)
@given(st.sampled_from(Known), date_like, date_like)
def test_any_input_is_refused_or_gives_a_valid_date(known, first, second):
    for write in (lambda: (word_date(Side(known, first, second), None, True), None), lambda: true_date(first, second)):
        try:
            date, note = write()
        except ValueError:
            continue
        assert {fault.rule for fault in faults(date, note)} <= ADVICE
