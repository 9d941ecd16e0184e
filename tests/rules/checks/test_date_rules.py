import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.rules.dates.texts import date_like
from tests.support import case_table, example, is_as_labelled, record
from zdbforms.pica.limits import FIELD_CHARACTERS
from zdbforms.pica.pica3_syntax import write_content
from zdbforms.pica.record import Field, Record
from zdbforms.rules.check import check as check_all
from zdbforms.rules.checks.dates import check
from zdbforms.rules.dates.calendars import next_year
from zdbforms.rules.dates.faults import is_year

NOTE = "4201 Tatsächliches Erscheinungsdatum: "


def findings(lines):
    return list(check(record("0500 Obxz\n1505 $erda\n" + lines.replace(" | ", "\n"))))


def with_date(tag, start, end, found):
    fields = [field for field in example("online-one") if field.tag != tag]
    return Record.of([*fields, Field.filled(tag, [("a", start), ("b", end), ("n", found)])])


@pytest.mark.parametrize("row", case_table("dates.tsv"), ids=lambda row: row["1100"])
def test_the_examples_of_the_format_draw_no_error(row):
    lines = f"1100 {row['1100']}" + (f" | 4201 {row['4201']}" if row["4201"] else "")
    assert [finding.rule for finding in findings(lines) if finding.is_error] == []


@pytest.mark.parametrize(
    "lines",
    [
        "1100 0000",
        "1100 1990$b0000",
        "1100 0000$b1990",
        "1100 2013$n[2013-]",
        "1100 1870$nMDCCCLXX [1870]-",
        "1100 1990$n1.X.1990-",
        "1100 1908$n31.10.08-",
        "1100 1956$nSaṃvat 2013 [1956]-",
        "1100 1995$n1995 [©1994]-",
        "1100 1500",
        "1100 1990$b1990$n1990",
        "1100 1938$b1943$n1938 [?]-1943 [?]",
        "1100 2010$b2012$n[Mai] 2010-[Juni] 2012",
        f"1100 2014$n2041- | {NOTE}2014",
        f"1100 2007$n1.1.2006- | {NOTE}1.1.07",
        f"1100 1990$b1995$n1990-1959 | 4201 Vorlage fehlerhaft | {NOTE}1995",
        "1100 1980 | 1109 1980$b1980$n1980",
        "1100 0000 | 1109 2016",
    ],
)
def test_valid(lines):
    assert findings(lines) == []


@pytest.mark.parametrize(
    ("lines", "rule", "certain", "proposed"),
    [
        ("1100 187$b1912", "date-sort-form", None, []),
        ("1100 [1870]$b1912", "date-sort-form", "1870$b1912$n[1870]-1912", []),
        ("1100 [1870]$b[1912]", "date-sort-form", "1870$b1912$n[1870-1912]", []),
        ("1100 1870-1912", "date-sort-form", "1870$b1912", []),
        ("1100 1870-", "date-sort-form", "1870", []),
        ("1100 1870$b", "date-sort-form", "1870", []),
        ("1100 ١٨٧٠", "date-sort-form", "1870", []),
        ("1100 $n[1870]-", "date-sort-form", "1870$n[1870]-", []),
        ("1100 [1871]$n[1870]-", "date-sort-form", None, ["1870$n[1870]-"]),
        ("1100 1870$b12", "date-sort-form", None, []),
        ("1109 [2016?]", "date-sort-form", None, ["2016$n[2016?]-", "2016$b2016$n[2016?]"]),
        ("1100 1912$b1870", "date-order", None, []),
        ("1100 1870$b1870", "date-same-year", "1870$b1870$n1870", []),
        ("1100 1870$r1860", "subfield-unknown", None, ["1870"]),
        ("1109 2015$b2015$b2016", "date-same-year", None, []),
        ("1100 1962$n[1961 oder 1962]-", "date-found-mismatch", None, ["1961$n[1961 oder 1962]-"]),
        ("1100 1948$b1951$n1948-[1951 oder 1952]", "date-found-mismatch", None, ["1948$b1952$n1948-[1951 oder 1952]"]),
        ("1100 1900$n[20. Jahrhundert?]-", "date-found-mismatch", None, ["1901$n[20. Jahrhundert?]-"]),
        ("1100 1920$n1339- = 1921-", "date-found-mismatch", None, ["1921$n1339- = 1921-"]),
        ("1100 1990$b1994$n1991-94", "date-found-mismatch", None, ["1991$b1994$n1991-94"]),
        ("1100 2014$n2341-", "date-found-mismatch", None, ["2341"]),
        (f"1100 2004 | {NOTE}2013", "date-true-year", None, ["2013$n2004-"]),
        (f"1109 2014$n2004- | {NOTE}2014", "date-found-mismatch", None, ["2004"]),
        ("1109 2008$b2013$n2010", "date-found-mismatch", None, ["2010$b2010$n2010"]),
        ("1109 2008$b2013$n2013", "date-found-incomplete", None, ["2008$b2013", "2013$b2013$n2013"]),
        ("1100 1870$b1912$n[1870]-", "date-found-incomplete", None, ["1870$b1912$n[1870]-1912", "1870$n[1870]-"]),
        ("1100 2009$n[2009?]", "date-found-incomplete", None, ["2009$n[2009?]-", "2009$b2009$n[2009?]"]),
        ("1100 1988$n1988-", "date-found-redundant", "1988", []),
        ("1100 1849$b1900$n1849 – 1900", "date-found-redundant", "1849$b1900", []),
        ("1100 2009$b2013$n[2009]-[2013?]", "date-brackets", "2009$b2013$n[2009-2013?]", []),
        ("1100 2009$n[2009-", "date-brackets", "2009$n[2009]-", []),
        ("1100 2009$b2013$n2009-2013]", "date-brackets", None, ["2009$b2013$n[2009-2013]", "2009$b2013$n2009-[2013]"]),
        ("1100 1870$nMDCCCLXX-", "date-script", "1870", []),
        ("1100 1870$b1870$nMai MDCCCLXX", "date-script", "1870$b1870$nMai 1870", []),
        ("1100 2015$n[٢٠١٥]-", "date-script", "2015$n[2015]-", []),
        ("1100 1957$n昭和32年-", "date-script", None, []),
        ("1100 1796$nAn V-", "date-script", None, ["1796$nAn V [1796 oder 1797]-"]),
        ("1100 5717", "date-future", None, ["1956$n5717 [1956 oder 1957]-"]),
        ("1100 1499", "date-early", None, []),
        ("1100 1305", "date-early", None, ["1887$n1305 [1887 oder 1888]-", "1926$n1305 [1926 oder 1927]-"]),
        ("1100 1870 | 1109 1979", "date-early", None, []),
        ("1100 1921$n1339-", "date-calendar", None, ["1920$n1339 [1920 oder 1921]-", "1921$n1339 [1921]-"]),
        ("1100 1965$n5717 [1965]-", "date-calendar", None, []),
        ("1100 1682$nM. DC. lxxxii-", "date-script", None, ["1682"]),
        ("1100 1870$b1912$n1870?-[1912]", "date-brackets", None, ["1870$b1912$n[1870?-1912]"]),
        ("1100 1870$n[ca. 1870]-", "date-wording", None, ["1870$n[1870?]-"]),
        ("1100 1870$num 1870-", "date-wording", None, ["1870$n[1870?]-"]),
        ("1100 1870$n©1870-", "date-wording", None, ["1870$n[1870]-"]),
        ("1100 1870$n[1870 oder 1872]-", "date-wording", None, ["1870$n[zwischen 1870 und 1872]-"]),
        ("1100 1870$n[187-]-", "date-wording", None, ["1870$n[zwischen 1870 und 1879?]-"]),
        ("1100 1870$n[not before 1870]-", "date-wording", None, ["1870$n[nicht vor 1870]-"]),
        ("1100 1921$n1339-=1921-", "date-wording", "1921$n1339- = 1921-", []),
        ("1100 0000$n[o.J.]", "date-wording", None, ["0000"]),
        ("1100 1990$nseit 1990", "date-wording", None, ["1990"]),
        ("1100 1985$n1958 [i.e. 1985]-", "date-wording", None, []),
        ("1100 1870 | 1109 1869", "date-before-original", None, []),
        ("1100 1870 | 1109 0000", "date-estimate", None, []),
    ],
)
def test_faults_and_their_fixes(lines, rule, certain, proposed):
    (finding,) = findings(lines)
    fixes = [(write_content(fix.edits[0][1]), fix.certain) for fix in finding.fixes]
    assert finding.rule == rule
    assert fixes == ([(certain, True)] if certain else [(text, False) for text in proposed])


@pytest.mark.parametrize("note", [NOTE, NOTE.upper(), NOTE.lower()])
def test_the_note_on_the_true_date_counts_in_any_case(note):
    assert findings(f"1100 2014$n2004- | {note}2014-") == []


def test_a_mismatch_in_1100_names_both_years_and_the_note():
    (finding,) = findings("1100 2014$n2004-")
    assert finding.message.startswith("1100: The date as found starts in 2004, the sort form in 2014.")
    assert "Tatsächliches Erscheinungsdatum: 2014" in finding.message


years = st.sampled_from(["", "1870", "1912", "1913", "2016", "0000"])


@settings(max_examples=200)
@given(st.sampled_from(["011@", "011B"]), years | date_like, years | date_like, date_like)
def test_a_fix_removes_its_finding_and_adds_no_error(tag, start, end, found):
    before = with_date(tag, start, end, found)
    errors = {finding.rule for finding in check_all(before) if finding.is_error}
    for finding in check(before):
        for fix in finding.fixes:
            after = check_all(fix.apply(before))
            assert finding.rule not in {other.rule for other in after}
            assert {other.rule for other in after if other.is_error} <= errors


@settings(max_examples=300)
@given(years | date_like, years, date_like)
def test_no_certain_fix_changes_a_well_formed_sort_year(start, end, found):
    for finding in check(with_date("011@", start, end, found)):
        for old, new in (edit for fix in finding.fixes if fix.certain for edit in fix.edits):
            assert all(new.get(code) == old.get(code) for code in "ab" if is_year(old.get(code)))


@pytest.mark.parametrize(("ahead", "rules"), [(0, []), (1, ["date-future"])])
def test_next_year_is_not_yet_the_future(ahead, rules):
    assert [finding.rule for finding in findings(f"1100 {next_year() + ahead}")] == rules


@pytest.mark.parametrize(
    ("lines", "count"), [("2110 2717847-X", 0), ("1505 $erda | 2110 2717847-X", 1), ("4000 Bote", 1)]
)
def test_an_older_record_of_the_zdb_need_not_repeat_its_year(lines, count):
    assert len(list(check(record(f"0500 Abxz | 1100 1929$b1929 | {lines}".replace(" | ", "\n"))))) == count


@pytest.mark.parametrize("row", case_table("date-slips.tsv"), ids=lambda row: row["add"])
def test_a_slip_is_worded_for_the_form_and_each_fix_removes_it(row):
    faulty = example(row["record"], row["drop"], row["add"])
    found = list(check(faulty))
    assert is_as_labelled(row, found), found
    for finding in found:
        assert "$" not in finding.form_message
        for fix in finding.fixes:
            assert (finding.rule, finding.tag) not in {(left.rule, left.tag) for left in check(fix.apply(faulty))}


@pytest.mark.parametrize("piece", ["1", "[", "]-[", "[1]-", "MDC ", " = [", "٢"])
def test_the_longest_values_get_short_messages(piece):
    text = piece * (FIELD_CHARACTERS // len(piece))
    found = list(check(with_date("011@", text, "", text)))
    assert found[0].rule == "date-sort-form"
    assert max(len(finding.message) for finding in found) < 300


@pytest.mark.parametrize(
    ("line", "rule", "is_error", "mended", "certain"),
    [
        ("1100 1870$n1780-", "date-found-mismatch", True, "1780", False),
        ("1100 1870$b1912$n1870-1921", "date-found-mismatch", True, "1870$b1921", False),
        ("1109 2016$b2016$n2006", "date-found-mismatch", True, "2006$b2006$n2006", False),
        ("1100 1807$n[1870]-", "date-found-mismatch", True, "1870$n[1870]-", False),
        ("1100 2000$nWinter 1999/2000-", "date-found-mismatch", False, "1999$nWinter 1999/2000-", False),
        ("1100 1999$b2004$n1999/00-2004/05", "date-found-mismatch", False, "1999$b2005$n1999/00-2004/05", False),
        ("1100 2001$nWinter 1999/2000-", "date-found-mismatch", True, "1999$nWinter 1999/2000-", False),
        ("1100 1956$nEra 2013-", "date-found-mismatch", False, "2013$nEra 2013-", False),
        ("1100 1801$n[XIX. Jahrhundert]-", "date-script", True, "1801$n[19. Jahrhundert]-", True),
        ("1100 1990$n[[1990]]-", "date-brackets", False, "1990$n[1990]-", True),
        ("1100 1990$n[]1990-", "date-brackets", False, "1990", False),
        ("1100 1990$n[zwischen 1992 und 1990]-", "date-order", False, "1990$n[zwischen 1990 und 1992]-", False),
    ],
)
def test_level_and_certainty_in_a_whole_record(line, rule, is_error, mended, certain):
    (found,) = check(example("online-one", f"{line[:4]} | 4024 | 4025", line))
    (fix,) = found.fixes
    assert (found.rule, found.is_error) == (rule, is_error)
    assert (write_content(fix.edits[0][1]), fix.certain) == (mended, certain)


def test_a_year_added_to_a_split_year_counts():
    assert not list(check(example("online-one", "1100 | 4024 | 4025", "1100 1991$n1990/91 [erschienen 1991]-")))
