"""The inputs of the date widget, which 1100 and each reproduction have.

The years follow the date as found until someone types over them. `derived` remembers what last followed,
which is how a year set by hand is told from one that is merely out of date.
"""

from dataclasses import replace
from functools import lru_cache

from zdbforms.i18n import gettext as _
from zdbforms.pica.record import Field
from zdbforms.records.entries.part import Part, Values
from zdbforms.records.entries.row import Row, carrying
from zdbforms.rules.date import UNKNOWN_YEAR, Date
from zdbforms.rules.dates import DateReading, read_date

TYPED = ("date", "date_start", "date_end", "date_unknown")
HIDDEN = ("date_derived", "date_confirmed", "date_source")
_NOTHING = DateReading(None, True, "", ())


def reading_of(row: Row) -> DateReading:
    return read_date(row.one("date")) if row.one("date") else _NOTHING


def _derived(row: Row) -> Date:
    date = reading_of(row).date or Date()
    return Date(date.start, date.end)


def _years(row: Row) -> Date:
    """Each sort year as typed if someone has typed over it, and otherwise as derived."""
    typed, derived = Date(row.one("date_start"), row.one("date_end")), _derived(row)
    if typed == Date():
        return derived
    if "date_derived" not in row:
        return typed
    start, _hyphen, end = row.one("date_derived").partition("-")
    return Date(
        derived.start if typed.start in ("", start) else typed.start, derived.end if typed.end == end else typed.end
    )


def _note_derived(row: Row) -> None:
    derived = _derived(row)
    row.put("date_derived", f"{derived.start}-{derived.end}")


def is_by_hand(row: Row) -> bool:
    return _years(row) != _derived(row)


def _is_agreed(row: Row) -> bool:
    """Typing a sort year confirms a guess, also if it is the guessed one."""
    is_typed = row.one("date_start") not in ("", row.one("date_derived").partition("-")[0])
    return is_typed or is_by_hand(row) or row.one("date_confirmed") == row.one("date")


def date_inputs(date: Date) -> Row:
    if date == Date(UNKNOWN_YEAR):
        return Row.of(date_unknown="on")
    row = Row.of(date=date.found, date_start=date.start, date_end=date.end, date_source=carrying(date.to_field("011@")))
    if not date.found:
        row.put("date", date.start if date.start == date.end else date.sort_form)
        if _derived(row) != date:
            row.put("date")
    _note_derived(row)
    row.put("date_confirmed", row.one("date"))
    return row


def put_date(row: Row, date: Date) -> None:
    inputs = date_inputs(date)
    for name in (*TYPED, *HIDDEN):
        row.put(name, inputs.raw(name))


@lru_cache(maxsize=1024)
def _typed_for(date: Date) -> dict[str, list[str]]:
    return date_inputs(date).only(TYPED)


def _as_read(row: Row) -> Date | None:
    """The date that the inputs were filled from, while they are unchanged."""
    date = next(map(Date.from_field, row.fields("date_source")), None)
    return date if date and _typed_for(date) == row.only(TYPED) else None


def settle(row: Row) -> None:
    """Let the years follow the date as found."""
    if not _as_read(row):
        years = _years(row)
        row.put("date_confirmed", row.one("date") if _is_agreed(row) else "")
        row.put("date_start", years.start)
        row.put("date_end", years.end)
        _note_derived(row)


def date_of(row: Row) -> Date:
    if date := _as_read(row):
        return date
    read, found = reading_of(row).date, row.one("date")
    if is_by_hand(row):
        date = replace(_years(row), found=(read.found if read else "") or found)
    else:
        date = read or Date(found=found)
    if "date_unknown" in row and date.start != UNKNOWN_YEAR:
        return replace(date, start=UNKNOWN_YEAR, found=date.found or found)
    return date


def doubt(row: Row) -> str:
    """Why the years are a guess that nobody has agreed to yet, or the empty string."""
    reading = reading_of(row)
    if reading.date is None or reading.sure or "" < reading.date.end < reading.date.start:  # date-order says that
        return ""
    if _is_agreed(row) or "date_unknown" in row:
        return ""
    return reading.reason + (" " + _("Confirm a proposal, or type the sort years.") if reading.proposals else "")


class DatePart(Part):
    def __init__(self, name: str) -> None:
        super().__init__(name, "1100", **dict.fromkeys(TYPED, ""))

    def input_for(self, code: str) -> str:
        return "date"

    def read(self, field: Field) -> Row | None:
        date = Date.from_field(field)
        shown = [pair for pair in field.subfields if pair[0] in "abn"]
        return date_inputs(date) if sorted(shown) == date.to_field(field.tag).subfields else None

    def values(self, row: Row, source: Field | None) -> Values:
        date = date_of(row)
        return {"a": [date.start], "b": [date.end], "n": [date.found]}
