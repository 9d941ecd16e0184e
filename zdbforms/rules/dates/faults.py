"""What can be wrong with one date, and what would mend it. `checks.dates` makes findings of that."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from zdbforms.i18n import gettext as _
from zdbforms.rules.date import TRUE_DATE, UNKNOWN_YEAR, Date
from zdbforms.rules.dates.calendars import GREGORIAN, next_year
from zdbforms.rules.dates.fault import Fault, shortened
from zdbforms.rules.dates.points import Point
from zdbforms.rules.dates.reading import dated, read_date
from zdbforms.rules.dates.spans import Span, read_span
from zdbforms.rules.dates.spelling import tidy, with_ascii_digits
from zdbforms.rules.dates.wording_faults import wording_faults

# These never stand in the way of a correction or of the date help.
ADVICE = frozenset({"date-found-incomplete", "date-found-redundant", "date-future", "date-wording"})

_SPLIT_YEAR = re.compile(r"([0-9]{4})/([0-9]{4}|[0-9]{2})(?![0-9])")
_FOUR_DIGITS = re.compile("[0-9]{4}")
_GERMAN_MONTH = re.compile("Januar|Februar|März|April|Mai|Juni|Juli|August|September|Oktober|November|Dezember")
# Most dates as found have one of these wordings, with any year and any German month, and need not be parsed.
USUAL_WORDINGS = frozenset(
    {"0000", "[0000]", "[0000?]", "0000 [?]"}
    | {"[0000]-", "[0000?]-", "0000 [?]-"}
    | {"[0000]-0000", "[0000?]-0000", "0000 [?]-0000", "0000-[0000]", "0000-[0000?]", "0000-0000 [?]"}
    | {"[0000-0000]", "[0000?-0000]", "[0000-0000?]", "[0000?-0000?]", "0000 [?]-0000 [?]"}
    | {"Mai 0000", "Mai 0000-", "Mai 0000-Mai 0000"}
)


class _Disagreement(NamedTuple):
    code: str
    given: str  # the sort year
    named: str  # the year of the date as found


def is_year(text: str) -> bool:
    return len(text) == 4 and text.isascii() and text.isdigit()


def is_known_year(text: str) -> bool:
    return is_year(text) and text != UNKNOWN_YEAR


def faults(date: Date, true_notes: str | None = None) -> Iterator[Fault]:
    """`true_notes` is the text of the notes on the true date; None where the field cannot have one."""
    has_sort_form = is_year(date.start) and (not date.end or is_year(date.end))
    if not has_sort_form:
        yield _sort_form(date)
    else:
        yield from _years(date)
        if true_notes:
            yield from _true_years(date, true_notes)
    if not date.found or _is_usual(date):
        return
    yield from wording_faults(date, is_misprint=bool(true_notes))
    if has_sort_form:
        yield from _agreement(date, with_ascii_digits(tidy(date.found)), true_notes)


def _is_usual(date: Date) -> bool:
    """Whether the date as found names the very years of the sort form, in a wording known to be right."""
    if _GERMAN_MONTH.sub("Mai", _FOUR_DIGITS.sub("0000", date.found)) not in USUAL_WORDINGS:
        return False
    years = _FOUR_DIGITS.findall(date.found)
    named = years[0], "" if date.found.endswith("-") else years[-1]
    return named == (date.start, date.end) and all(int(year) in GREGORIAN for year in years)


def _sort_form(date: Date) -> Fault:
    code, value = ("b", date.end) if is_year(date.start) else ("a", date.start)
    hint = ""
    if value.strip():
        message = _("“%(value)s” is no sort year. It has four digits; any other wording belongs in the date as found.")
        message %= {"value": shortened(value)}
        hint = _("The last year follows $b, and the date as found $n.")
    elif code == "b":
        message = _("The last year is empty. Write it with four digits, or leave it out if the serial is running.")
        hint = _("Leave out $b too.")
    else:
        message = _("The first year is missing. Write it with four digits, or 0000 if it cannot even be estimated.")
    remedies, certain = _sort_form_remedies(date)
    return Fault("date-sort-form", message, code=code, remedies=remedies, certain=certain, pica3_hint=hint)


def _sort_form_remedies(date: Date) -> tuple[tuple[Date, ...], bool]:
    """The dates that may be meant, and whether nothing was guessed or dropped on the way."""
    start, end = (with_ascii_digits(tidy(side)) for side in (date.start, date.end))
    if is_year(start) and (not end or is_year(end)):
        repeated = start if start == end else ""
        return (Date(start, end, date.found or repeated),), True
    if date.found:
        reading = read_date(date.found)
        if reading.date is None:
            return (), False
        remedy = replace(reading.date, end=end) if is_year(end) else reading.date
        dropped = set(re.findall(r"\w+", f"{start} {end}"))
        return (remedy,), reading.sure and dropped <= set(re.findall(r"\w+", f"{remedy.sort_form} {remedy.found}"))
    if end and not (read_date(start).sure and read_date(end).sure):
        return (), False
    if end:
        wordings = [f"{start}-{end}"]
    elif "-" in start:
        wordings = [start]
    else:  # it may be meant as running, like a sort form, or as closed, like a date as found
        wordings = [f"{start}-", start]
    readings = [read_date(wording) for wording in wordings]
    remedies = tuple(dict.fromkeys(reading.date for reading in readings if reading.date))
    return remedies, readings[0].sure and len(wordings) == 1


def _years(date: Date) -> Iterator[Fault]:
    if is_known_year(date.end) and date.end < date.start:
        message = _("The last year %(end)s lies before the first year %(start)s. Correct one of them.")
        yield Fault("date-order", message % {"start": date.start, "end": date.end}, code="b")
    if date.start == date.end != UNKNOWN_YEAR and not date.found:
        message = _("The first and the last year are the same. Repeat the year as the date as found.")
        hint = _("Add $n%(start)s.") % {"start": date.start}
        yield Fault(
            "date-same-year", message, remedies=(replace(date, found=date.start),), certain=True, pica3_hint=hint
        )
    latest = max(date.start, date.end)
    if int(latest) > next_year():
        message = _("The year %(year)s lies in the future. The sort form takes the true Gregorian year.")
        code = "a" if latest == date.start else "b"
        yield Fault("date-future", message % {"year": latest}, code=code, remedies=_converted(date))
    elif 0 < int(date.start) < GREGORIAN.start:
        message = _("No serial has the year %(year)s. Correct it, or give the year of the Gregorian calendar.")
        yield Fault("date-early", message % {"year": date.start}, code="a", remedies=_converted(date))


def _converted(date: Date) -> tuple[Date, ...]:
    """The dates that are meant if the sort years are those of another calendar."""
    span = read_span(tidy(date.display))
    return read_date(date.display).proposals if span and not span.is_gregorian else ()


def _true_years(date: Date, true_notes: str) -> Iterator[Fault]:
    """The sort form takes the years of the note on the true date, not the printed ones."""
    true = read_date(true_notes)
    if not true.date or not true.sure or any(year and names_year(true_notes, year) for year in (date.start, date.end)):
        return
    remedies: tuple[Date, ...]
    if true.date.end not in ("", true.date.start) or date.start == date.end:
        remedies = (Date(true.date.start, true.date.end, date.display),)
    else:  # one true year: of a closed run it may be either
        remedies = () if date.end else (Date(true.date.start, "", date.display),)
    message = _("A note gives the true date as “%(true)s”. The sort form takes the true years, not the printed ones.")
    yield Fault("date-true-year", message % {"true": shortened(true_notes)}, code="a", remedies=remedies)


def _agreement(date: Date, found: str, true_notes: str | None) -> Iterator[Fault]:
    if found == date.sort_form and date.start != date.end:
        message = _("The date as found only repeats the sort form. Leave it out.")
        yield Fault("date-found-redundant", message, remedies=(replace(date, found=""),), certain=True)
        return
    span = read_span(found)
    if span is None:
        return
    is_one_year = span.is_lone and len({year.value for year in span.years}) == 1 and not span.first_doubt
    if is_one_year and date.end not in ("", date.start) and str(span.years[0].value) in (date.start, date.end):
        yield _incomplete(date, found, span)
        return
    wrong = []
    if span.start and _contradicts(span.start, span.start.low.value, date.start):
        wrong.append(_Disagreement("a", date.start, str(span.start.low.value)))
    if span.end and date.end and _contradicts(span.end, span.end.high.value, date.end):
        wrong.append(_Disagreement("b", date.end, str(span.end.high.value)))
    # Where the shape of the date is in doubt, any year in it may be the one to sort by.
    wrong = [one for one in wrong if not (span.doubt and one.given in found)]
    wrong = [one for one in wrong if not names_year(true_notes or "", one.given)]
    if wrong:
        yield _mismatch(date, span, wrong, true_notes)
    elif not span.doubt and bool(span.end) != bool(date.end):
        yield _incomplete(date, found, span)


def _contradicts(point: Point, sorts_by: int, sort_year: str) -> bool:
    """Whether one end of the date as found rules out its sort year. A doubtful one leaves room for more."""
    year = int(sort_year)
    if point.low.calendars or sorts_by not in GREGORIAN:
        return False
    if not (point.low.doubt or point.high.doubt):
        return year != sorts_by
    named = [one.value for one in (point.low, point.high, *point.named)] + [point.high.rival]
    is_near = point.low.value - 1 <= year <= point.high.value + 1
    return bool(year) and not is_near and all(year % 100 != other % 100 for other in named if other)


def names_year(note: str, year: str) -> bool:
    """Whether a note names the year: in full, or as in 31.10.07 and 1896/97."""
    span = read_span(tidy(note))
    named = [str(other.value) for other in span.years] if span else []
    return year in re.findall(r"\d+", note) or any(
        other == year or (other[2:] == year[2:] and other not in note) for other in named
    )


def _mismatch(date: Date, span: Span, wrong: list[_Disagreement], true_notes: str | None) -> Fault:
    first = wrong[0]
    if first.code == "a":
        message = _("The date as found starts in %(named)s, the sort form in %(given)s. Make the two agree.")
    else:
        message = _("The date as found ends in %(named)s, the sort form in %(given)s. Make the two agree.")
    message %= {"named": first.named, "given": first.given}
    is_other_half = all(_are_halves(date.found, one.given, one.named) for one in wrong)
    if is_other_half:
        message += " " + _("Of a split year, the start usually takes the first half and the end the second.")
    elif true_notes is not None and "[" not in date.found:
        hint = _("If the printed date is wrong, add the note 4201 “%(note)s”.")
        message += " " + hint % {"note": TRUE_DATE + first.given}
    years = {one.code: one.named for one in wrong}
    remedy = dated(years.get("a", date.start), years.get("b", date.end), date.found)
    year = span.years[0] if first.code == "a" else span.years[-1]
    is_guess = bool(span.doubt or span.unknown or year.doubt)
    return Fault("date-found-mismatch", message, code=first.code, remedies=(remedy,), lenient=is_other_half or is_guess)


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
    return Fault("date-found-incomplete", message, remedies=tuple(remedies))
