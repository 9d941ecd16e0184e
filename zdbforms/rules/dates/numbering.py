"""1100 and 4024, proposed from the numbering in 4025."""

from zdbforms.i18n import gettext as _
from zdbforms.pica.record import Field
from zdbforms.rules.date import Date
from zdbforms.rules.dates.issues import Issue, Run, read_runs
from zdbforms.rules.dates.points import Point
from zdbforms.rules.dates.reading import DateReading, in_gregorian


def from_numbering(text: str) -> DateReading:
    """The years of the first and the last issue, as ascertained years."""
    runs = read_runs(text)
    issues = [issue for run in runs for issue in (run.first, run.last) if issue]
    dated = [(issue, point) for issue in issues if (point := in_gregorian(issue.published))]
    if not dated:
        return DateReading(None, reason=_("The numbering names no year. A volume or issue number does not count."))
    (first, start), (last, end) = dated[0], dated[-1]
    running = runs[-1].running
    starts_undated, ends_undated = first is not issues[0], not running and last is not issues[-1]
    low = _marked(start.low.value, first.probable or starts_undated)
    high = _marked(end.high.value, last.probable or ends_undated)
    if running:
        date = Date(low[:4], "", f"[{low}]-")
    else:
        date = Date(low[:4], high[:4], f"[{low}]" if low == high else f"[{low}-{high}]")

    if starts_undated or ends_undated:
        return DateReading(date, False, _("The first or the last issue has no year, so that year is a guess."), (date,))
    if running and "eingest" in text:
        return DateReading(date, False, _("The numbering is open, but says that the serial has ceased."), (date,))
    if len(issues) == 1 and first.probable and not running:
        reason = _("Only one issue is known. Choose by whether it is any issue, the first or the last.")
        as_first, as_last = f"{date.start}-[{high}]", f"[{low}]-{date.end}"
        return DateReading(date, False, reason, (date, *(Date(date.start, date.end, n) for n in (as_first, as_last))))
    if any(issue.published and issue.published.low.calendars for issue in (first, last)):
        return DateReading(date, False, _("The years were converted from another calendar. Check them."), (date,))
    if doubt := start.low.doubt or ("" if running else end.high.doubt):
        return DateReading(date, False, _(doubt), (date,))
    if date.end and date.end < date.start:
        return DateReading(date, reason=_("The end lies before the start."))
    return DateReading(date, sure=True)


def _marked(year: int, probable: bool) -> str:
    return f"{year:04}" + "?" * probable


def numbering_field(text: str) -> Field | None:
    """4024 with volume, issue and year, a block for each sequence. $0 and $6 are as edition 2020 stores them."""
    runs = read_runs(text)
    subfields: list[tuple[str, str]] = []
    for run in runs:
        subfields += [("0", " ")] * bool(subfields) + _block(run)
    return Field.of("031N", subfields + [("6", "")] * runs[-1].running) if subfields else None


def _block(run: Run) -> list[tuple[str, str]]:
    first, last = run.first, run.last or Issue()
    # A run that begins with issue 1 begins with the whole volume, as in the format's own example.
    number = (
        "" if first.number == "1" and (run.last or run.running) and (first.volume or first.covers) else first.number
    )
    values = (first.volume, number, _year(first.covers, end=False), last.volume, last.number, _year(last.covers))
    return [(code, value) for code, value in zip("dejnok", values, strict=True) if value]


def _year(point: Point | None, *, end: bool = True) -> str:
    point = in_gregorian(point)
    return str((point.high if end else point.low).value) if point else ""
