"""What can be wrong with one date, and what would mend it. `checks.dates` makes findings of that."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from zdbforms.i18n import gettext as _
from zdbforms.rules.date import UNKNOWN_YEAR, Date
from zdbforms.rules.dates.calendars import GREGORIAN, next_year
from zdbforms.rules.dates.points import Year
from zdbforms.rules.dates.reading import OTHER_SCRIPT, dated, read_date
from zdbforms.rules.dates.spans import LONGEST, Span, read_span
from zdbforms.rules.dates.spelling import (
    balanced_forms,
    is_balanced,
    other_script,
    tidy,
    with_arabic_years,
    with_ascii_digits,
    with_common_bracket,
    without_idle_brackets,
)

TRUE_DATE = "Tatsächliches Erscheinungsdatum: "
# These never stand in the way of a correction or of the date help.
ADVICE = frozenset({"date-found-incomplete", "date-found-redundant", "date-future"})

_SPLIT_YEAR = re.compile(r"([0-9]{4})/([0-9]{4}|[0-9]{2})(?![0-9])")
_BETWEEN = re.compile(r"zwischen ([0-9]{4}) und ([0-9]{4})")
_REPUBLICAN_YEAR = re.compile(r"\ban [ivx]+\b", re.IGNORECASE)
_FOUR_DIGITS = re.compile("[0-9]{4}")
# Most dates as found are bare years in one of these wordings, and need not be parsed.
USUAL_WORDINGS = frozenset(
    {"0000", "[0000]", "[0000?]", "0000 [?]"}
    | {"[0000]-", "[0000?]-", "0000 [?]-"}
    | {"[0000]-0000", "[0000?]-0000", "0000 [?]-0000", "0000-[0000]", "0000-[0000?]", "0000-0000 [?]"}
    | {"[0000-0000]", "[0000?-0000]", "[0000-0000?]", "[0000?-0000?]", "0000 [?]-0000 [?]"}
)


class Fault(NamedTuple):
    rule: str
    code: str
    message: str
    remedies: tuple[Date, ...] = ()
    certain: bool = True  # if there is just one remedy
    lenient: bool = False  # a warning, whatever the rule's level


def is_year(text: str) -> bool:
    return len(text) == 4 and text.isascii() and text.isdigit()


def is_known_year(text: str) -> bool:
    return is_year(text) and text != UNKNOWN_YEAR


def faults(date: Date, true_notes: str | None = None) -> Iterator[Fault]:
    """`true_notes` is the text of the notes on the true date; None where the field cannot have one."""
    has_sort_form = is_year(date.start) and (not date.end or is_year(date.end))
    yield from _years(date) if has_sort_form else [_sort_form(date)]
    if not date.found or _is_usual(date):
        return
    found = tidy(date.found)
    yield from _brackets(date, found)
    yield from _script(date, found)
    yield from _between(date, found)
    if has_sort_form:
        yield from _agreement(date, with_ascii_digits(found), true_notes)


def _is_usual(date: Date) -> bool:
    """Whether the date as found names the very years of the sort form, in a wording known to be right."""
    if _FOUR_DIGITS.sub("0000", date.found) not in USUAL_WORDINGS:
        return False
    years = _FOUR_DIGITS.findall(date.found)
    named = years[0], "" if date.found.endswith("-") else years[-1]
    return named == (date.start, date.end) and all(int(year) in GREGORIAN for year in years)


def _sort_form(date: Date) -> Fault:
    code, value = ("b", date.end) if is_year(date.start) else ("a", date.start)
    if value.strip():
        message = _(
            "“%(value)s” is no sort year. Write the first year, and after $b the last, with four digits and nothing "
            "else. Any other wording belongs in $n."
        ) % {"value": _shortened(value)}
    elif code == "b":
        message = _("$b is empty. Write the last year with four digits, or leave $b out if the serial is running.")
    else:
        message = _("The first year is missing. Write it with four digits, or 0000 if it cannot even be estimated.")
    return Fault("date-sort-form", code, message, *_sort_form_remedies(date))


def _sort_form_remedies(date: Date) -> tuple[tuple[Date, ...], bool]:
    """The dates that may be meant, and whether nothing was guessed or dropped on the way."""
    start, end = (with_ascii_digits(tidy(side)) for side in (date.start, date.end))
    if is_year(start) and (not end or is_year(end)):
        return (Date(start, end, date.found or start * (start == end)),), True
    if date.found:
        reading = read_date(date.found)
        if reading.date is None:
            return (), False
        remedy = replace(reading.date, end=end) if is_year(end) else reading.date
        dropped = set(re.findall(r"\w+", f"{start} {end}"))
        return (remedy,), reading.sure and dropped <= set(re.findall(r"\w+", f"{remedy.sort_form} {remedy.found}"))
    if end and not (read_date(start).sure and read_date(end).sure):
        return (), False
    # A wording without an end may be meant as running, like a sort form, or as closed, like a date as found.
    wordings = [f"{start}-{end}"] if end else [start] if "-" in start else [f"{start}-", start]
    readings = [read_date(wording) for wording in wordings]
    remedies = tuple(reading.date for reading in readings if reading.date and is_known_year(reading.date.start))
    return remedies, readings[0].sure


def _years(date: Date) -> Iterator[Fault]:
    values = {"start": date.start, "end": date.end}
    if is_known_year(date.end) and date.end < date.start:
        message = _("The last year %(end)s lies before the first year %(start)s. Correct one of them.")
        yield Fault("date-order", "b", message % values)
    if date.start == date.end != UNKNOWN_YEAR and not date.found:
        message = _("The first and the last year are the same. Repeat the year as the date as found: $n%(start)s.")
        yield Fault("date-same-year", "n", message % values, (replace(date, found=date.start),))
    latest = max(date.start, date.end)
    if int(latest) > next_year():
        message = _("The year %(year)s lies in the future. The sort form takes the true Gregorian year.")
        yield Fault("date-future", "a" if latest == date.start else "b", message % {"year": latest})


def _brackets(date: Date, found: str) -> Iterator[Fault]:
    if not is_balanced(found):
        forms = balanced_forms(found) if len(found) <= LONGEST else []
        message = _("A square bracket lacks its partner. Enclose what was ascertained, as in “[2009]-”.")
        yield Fault("date-brackets", "n", message, tuple(replace(date, found=form) for form in forms))
    elif (common := with_common_bracket(found)) != found:
        message = _("Start and end each have a bracket of their own. Write one around both: “%(found)s”.")
        yield Fault("date-brackets", "n", message % {"found": _shortened(common)}, (replace(date, found=common),))
    elif (plain := without_idle_brackets(found)) != found:
        message = _("A pair of square brackets is empty or doubled. Enclose what was ascertained, as in “[2009]-”.")
        yield Fault("date-brackets", "n", message, (dated(date.start, date.end, plain),), "[]" not in found, True)


def _between(date: Date, found: str) -> Iterator[Fault]:
    for match in _BETWEEN.finditer(found):
        if match[2] < match[1]:
            message = _("“%(text)s” names the later year first. Swap the years, or correct one of them.")
            remedy = replace(date, found=found.replace(match[0], f"zwischen {match[2]} und {match[1]}"))
            yield Fault("date-order", "n", message % {"text": match[0]}, (remedy,), certain=False, lenient=True)


def _script(date: Date, found: str) -> Iterator[Fault]:
    if letter := other_script(found):
        yield Fault("date-script", "n", _(OTHER_SCRIPT) % {"letter": letter})
    elif (arabic := with_arabic_years(found)) != found:
        message = _("Numbers in a date are written in Arabic digits. Write “%(found)s”.")
        remedy = dated(date.start, date.end, arabic)
        yield Fault("date-script", "n", message % {"found": _shortened(arabic)}, (remedy,))
    elif _REPUBLICAN_YEAR.search(found) and (span := read_span(found)) and not span.is_gregorian:
        message = _("The year stands only in Roman numerals. Add the Gregorian year, as in “An V [1796 oder 1797]”.")
        remedies = tuple(replace(date, found=proposal.found) for proposal in read_date(found).proposals)
        yield Fault("date-script", "n", message, remedies, certain=False)


def _agreement(date: Date, found: str, true_notes: str | None) -> Iterator[Fault]:
    if found == date.sort_form and date.start != date.end:
        message = _("The date as found only repeats the sort form. Leave $n out.")
        yield Fault("date-found-redundant", "n", message, (replace(date, found=""),))
        return
    span = read_span(found)
    if span is None or span.start is None or span.doubt:
        return
    start, end = _sure(span.start.low), _sure(span.end.high) if span.end else ""
    if span.is_lone and start == end and date.end and date.start != date.end and start in (date.start, date.end):
        yield _incomplete(date, found, span)
        return
    wrong = [
        (code, given, named)
        for code, given, named in (("a", date.start, start), ("b", date.end, end))
        if given and named and given != named and not names_year(true_notes or "", given)
    ]
    if wrong:
        yield _mismatch(date, span, wrong, true_notes)
    elif bool(span.end) != bool(date.end):
        yield _incomplete(date, found, span)


def _sure(year: Year) -> str:
    return "" if year.doubt or year.calendars else str(year.value)


def names_year(note: str, year: str) -> bool:
    """Whether a note names the year: in full, or as in 31.10.07 and 1896/97."""
    span = read_span(tidy(note))
    named = [str(other.value) for other in span.years] if span else []
    return year in re.findall(r"\d+", note) or any(
        other == year or (other[2:] == year[2:] and other not in note) for other in named
    )


def _mismatch(date: Date, span: Span, wrong: list[tuple[str, str, str]], true_notes: str | None) -> Fault:
    code, given, named = wrong[0]
    if code == "a":
        message = _("The date as found starts in %(named)s, the sort form in %(given)s. Make the two agree.")
    else:
        message = _("The date as found ends in %(named)s, the sort form in %(given)s. Make the two agree.")
    message %= {"named": named, "given": given}
    is_other_half = all(_are_halves(date.found, given, named) for _code, given, named in wrong)
    if is_other_half:
        message += " " + _("Of a split year, the start usually takes the first half and the end the second.")
    elif true_notes is not None and "[" not in date.found:
        hint = _("If the printed date is wrong, add the note 4201 “%(note)s”.")
        message += " " + hint % {"note": TRUE_DATE + given}
    years = {code: named for code, _given, named in wrong}
    remedy = dated(years.get("a", date.start), years.get("b", date.end), date.found)
    # A future year or a note on the true date points to a misprint, and then the sort form may be the right one.
    may_be_right = bool(true_notes) or int(max(years.values())) > next_year()
    loses_span = span.is_lone and remedy.start == remedy.end and date.start != date.end
    certain = not (may_be_right or loses_span or is_other_half)
    return Fault("date-found-mismatch", code, message, (remedy,), certain, is_other_half)


def _are_halves(found: str, *years: str) -> bool:
    """Whether the two years stand in the text as one split year: 1999/2000, 1990/91."""
    low, high = sorted(years)
    return int(high) - int(low) == 1 and any(
        first == low and high.endswith(second) for first, second in _SPLIT_YEAR.findall(found)
    )


def _incomplete(date: Date, found: str, span: Span) -> Fault:
    if not date.end:
        message = _(
            "The date as found is closed, but the sort form has no last year. Add the last year, or end the date "
            "with a hyphen if the serial is running."
        )
        whole = f"{found}-" if span.is_lone else ""
    else:
        message = _(
            "The sort form runs from %(start)s to %(end)s, but the date as found has only one end. Add the other."
        )
        message %= {"start": date.start, "end": date.end}
        is_end = span.is_lone and str(span.years[0].value) == date.end
        whole = f"{date.start}-{found}" if is_end else f"{found.removesuffix('-')}-{date.end}"
    reading = read_date(found)
    remedies = [dated(date.start, date.end, whole)] if whole else []
    remedies += [reading.date] if reading.date and reading.sure else []
    return Fault("date-found-incomplete", "n", message, tuple(remedies), certain=False)


def _shortened(text: str) -> str:
    return text if len(text) <= 60 else text[:60] + "…"
