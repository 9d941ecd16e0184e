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


def _years(date: Date | None) -> str:
    return date.sort_form if date else ""


def _typed_years(row: Row) -> Date:
    return Date(row.one("date_start"), row.one("date_end"))


def is_by_hand(row: Row) -> bool:
    return _years(_typed_years(row)) not in ("", row.one("date_derived"), _years(reading_of(row).date))


def date_inputs(date: Date) -> Row:
    row = Row.of(date=date.found, date_start=date.start, date_end=date.end, date_source=carrying(date.to_field("011@")))
    if date.start == UNKNOWN_YEAR and not date.end and not date.found:
        return Row.of(date_unknown="on")
    if not date.found and date.start and read_date(date.sort_form).date == date:
        row.put("date", date.sort_form)
    if _years(reading_of(row).date) == _years(date):
        row.put("date_derived", _years(date))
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
    if not is_by_hand(row) and not _as_read(row):
        date = reading_of(row).date or Date()
        row.put("date_start", date.start)
        row.put("date_end", date.end)
        row.put("date_derived", _years(date))


def date_of(row: Row) -> Date:
    if date := _as_read(row):
        return date
    read, found = reading_of(row).date, row.one("date")
    if is_by_hand(row):
        date = replace(_typed_years(row), found=(read.found if read else "") or found)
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
    if row.one("date_confirmed") == row.one("date") or is_by_hand(row) or "date_unknown" in row:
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
