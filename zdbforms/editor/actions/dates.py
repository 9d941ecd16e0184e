"""The buttons of the date widget."""

from django.utils.html import escape

from zdbforms.editor.actions.press import Press
from zdbforms.editor.form.date import HELP_INPUTS, RUNNING, SINGLE
from zdbforms.records.entries import dates
from zdbforms.records.entries.row import Row
from zdbforms.rules.date import Date
from zdbforms.rules.dates import Known, Side, true_date, word_date


def confirm(press: Press) -> str:
    for number, date in enumerate(dates.reading_of(press.row).proposals):
        if str(number) == press.detail:
            dates.put_date(press.row, date)
    return f"{press.place}-date"


def derive_again(press: Press) -> str:
    for name in ("date_start", "date_end", "date_source", "date_confirmed"):
        press.row.put(name)
    return f"{press.place}-date"


def _side(row: Row, name: str) -> Side:
    known, first, second = (row.one(f"date_{name}_{which}") for which in ("known", "first", "second"))
    return Side(Known(known) if known in tuple(Known) else Known.ITEM, first, second)


def _written(press: Press, date: Date) -> str:
    dates.put_date(press.row, date)
    for name in HELP_INPUTS:
        press.row.put(name)
    return f"{press.place}-date"


def _refused(press: Press, refusal: ValueError, at: str) -> str:
    press.remark("date-refusal", escape(refusal))
    return f"{press.place}-{at}"


def word(press: Press) -> str:
    end = press.row.one("date_to_known") or RUNNING
    last = None if end in (RUNNING, SINGLE) else _side(press.row, "to")
    try:
        return _written(press, word_date(_side(press.row, "from"), last, running=end == RUNNING))
    except ValueError as refusal:
        return _refused(press, refusal, "date_from_first")


def correct(press: Press) -> str:
    """The note on the true date takes the place of an earlier one."""
    try:
        date, note = true_date(press.row.one("date"), press.row.one("date_true"))
    except ValueError as refusal:
        return _refused(press, refusal, "date_true")
    notes = [row for row in press.entries.get("note", ()) if row.one("text")]
    others = [row for row in notes if not row.one("text").startswith(note.partition(":")[0])]
    press.entries["note"] = [*others, Row.of(text=note)]
    return _written(press, date)
