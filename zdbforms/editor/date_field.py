"""The date of 1100 and 1109: its inputs, its form field and its widget."""

import copy
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

from django import forms
from django.template.loader import render_to_string
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from zdbforms.editor.inputs import FindingError, Input, Label, UnfinishedError
from zdbforms.editor.rows import Row, decode_fields, encode_fields
from zdbforms.editor.widgets import ListWidget
from zdbforms.pica import pica3, tags
from zdbforms.pica.record import RDA, Record
from zdbforms.pica.table import BY_PICA3
from zdbforms.rules.checks import dates as date_checks
from zdbforms.rules.date import UNKNOWN_YEAR, Date
from zdbforms.rules.dates import KNOWN_LABELS, DateReading, read_date
from zdbforms.rules.dates.calendars import cached_for_the_year

TYPED = ("date", "date_start", "date_end", "date_unknown")
HIDDEN = ("date_derived", "date_confirmed", "date_source")
HELP = (
    *("date_from_known", "date_from_first", "date_from_second"),
    *("date_to_known", "date_to_first", "date_to_second"),
    "date_true",
)
CONTROLS = (*TYPED, *HIDDEN, *HELP)
_ATTRIBUTES = {control: control.partition("_")[2] or "text" for control in (*TYPED, *HIDDEN)}  # of DateInputs
RUNNING, SINGLE = "running", "single"  # ways to have no end, in the help with the brackets


@dataclass(frozen=True)
class DateInputs:
    """The sort years follow the date as found until someone types over them.

    `derived` remembers the years that last followed, which tells a year set by hand from one that is out of date.
    `confirmed` is the text for which a guess was agreed to. `source` is the date that the inputs were filled from.
    """

    text: str = ""
    start: str = ""
    end: str = ""
    unknown: str = ""
    derived: str = ""
    confirmed: str = ""
    source: str = ""

    @classmethod
    def from_row(cls, row: Row) -> Self:
        return cls(**{attribute: row.raw(control) for control, attribute in _ATTRIBUTES.items()})

    def to_row(self) -> dict[str, str]:
        return {control: getattr(self, attribute) for control, attribute in _ATTRIBUTES.items()}

    @property
    def visible(self) -> tuple[str, ...]:
        return self.text, self.start, self.end, self.unknown

    @cached_property
    def reading(self) -> DateReading:
        return read_date(self.text.strip()) if self.text.strip() else DateReading(None, True, "", ())

    @cached_property
    def years_read(self) -> Date:
        date = self.reading.date or Date()
        return Date(date.start, date.end)

    @cached_property
    def years(self) -> Date:
        """Each sort year as typed if someone has typed over it, and otherwise as read from the text."""
        start, end = self.start.strip(), self.end.strip()
        if not start and not end:
            return self.years_read
        if not self.derived:
            return Date(start, end)
        former_start, _hyphen, former_end = self.derived.partition("-")
        return Date(
            start=self.years_read.start if start in ("", former_start) else start,
            end=self.years_read.end if end == former_end else end,
        )

    @property
    def is_by_hand(self) -> bool:
        return self.years != self.years_read

    @property
    def is_agreed(self) -> bool:
        """Typing a sort year confirms a guess, also if it is the guessed one."""
        start_was_typed = self.start.strip() not in ("", self.derived.partition("-")[0])
        return start_was_typed or self.is_by_hand or self.confirmed.strip() == self.text.strip()

    @cached_property
    def unchanged_source(self) -> Date | None:
        for date in map(Date.from_field, decode_fields(self.source)):
            if inputs_for(date).visible == self.visible:
                return date
        return None

    @cached_property
    def date(self) -> Date:
        if self.unchanged_source:
            return self.unchanged_source
        text = self.text.strip()
        date = self.reading.date or Date(found=text)
        if self.is_by_hand:
            date = replace(self.years, found=date.found or text)
        if self.unknown and date.start != UNKNOWN_YEAR:
            date = replace(date, start=UNKNOWN_YEAR, found=date.found or text)
        return date

    @property
    def as_running(self) -> Date | None:
        """What someone may mean who types only a year, as PICA3 has it for a serial that still appears."""
        year = self.text.strip()
        return Date(start=year) if self.date == Date(start=year, end=year, found=year) and year else None

    @property
    def doubt(self) -> str:
        """Why the years are a guess that nobody has agreed to yet, or the empty string."""
        reading = self.reading
        if reading.date is None or reading.sure or self.is_agreed or self.unknown:
            return ""
        if reading.date.end and reading.date.end < reading.date.start:
            return ""  # the rule date-order says it better
        return reading.reason + (" " + _("Confirm a proposal, or type the sort years.") if reading.proposals else "")

    def settled(self) -> Self:
        """The inputs after the sort years have followed the text."""
        if self.unchanged_source:
            return self
        return replace(
            self,
            start=self.years.start,
            end=self.years.end,
            derived=f"{self.years_read.start}-{self.years_read.end}",
            confirmed=self.text.strip() if self.is_agreed else "",
        )


@cached_for_the_year(maxsize=1024)
def inputs_for(date: Date) -> DateInputs:
    """The inputs that show a date, and give it back while they are unchanged."""
    if date == Date(UNKNOWN_YEAR):
        return DateInputs(unknown="on")
    text = date.found or (date.start if date.start == date.end else date.sort_form)
    if not date.found and DateInputs(text).years_read != date:
        text = ""
    read = DateInputs(text).years_read
    source = encode_fields(date.to_field(tags.PUBLICATION_DATE))
    return DateInputs(text, date.start, date.end, derived=f"{read.start}-{read.end}", confirmed=text, source=source)


def put_date(row: Row, date: Date) -> None:
    for name, value in inputs_for(date).to_row().items():
        row.put(name, value)


def split(text: str) -> Row | None:
    """The inputs for a date that was typed as in PICA3: 1849$b1900$n1849-1900 [?]."""
    field = pica3.read_line(f"1100 {text.strip()}") if "$" in text else None
    if field is None or field.codes not in ("ab", "an", "abn", "anb"):
        return None
    return Row.of(inputs_for(Date.from_field(field)).to_row())


class DateWidget(forms.MultiWidget):
    """The date as found, the sort years that follow from it, and help with the brackets."""

    template_name = "editor/date.html"

    def __init__(self, tag: str) -> None:
        super().__init__({name.removeprefix("date").removeprefix("_"): ListWidget for name in CONTROLS})
        self.tag = tag

    def render(self, name: str, value: Any, attrs: dict[str, Any] | None = None, renderer: Any = None) -> SafeString:
        typed = {control: values[0] if values else "" for control, values in zip(CONTROLS, value, strict=True)}
        ways = [(known.value, _(label)) for known, label in KNOWN_LABELS.items()]
        without_end = [(RUNNING, _("still running")), (SINGLE, _("same as the start"))]

        def side(which: str, label: str, choices: list[tuple[str, str]]) -> dict[str, object]:
            values = {part: typed[f"date_{which}_{part}"] for part in ("known", "first", "second")}
            return {"name": f"{name}_{which}", "label": label, "ways": choices, **values}

        context = {
            "name": name,
            "tag": self.tag,
            "row": typed,
            "hidden": [(control.removeprefix("date"), typed[control]) for control in HIDDEN],
            "sides": [side("from", _("Start"), ways), side("to", _("End"), without_end + ways)],
        }
        return render_to_string(self.template_name, context | (attrs or {}))


class DateField(forms.MultiValueField):
    """Cleans to a `Date` that breaks no rule of its field. A form has one, and names it `date`.

    `surroundings` are the other fields that the rules consider: 0500, 1505, and a note on the true date.
    """

    surroundings = Record((RDA,))

    def __init__(self, label: Label = "", *, tag: str) -> None:
        parts = [Input() for _control in CONTROLS]
        super().__init__(parts, label=label, widget=DateWidget(tag), required=False, require_all_fields=False)
        self.tag = tag

    def __deepcopy__(self, memo: dict[int, Any]) -> Self:
        """A form sets only `surroundings`, so the parts and the widget are shared."""
        return copy.copy(self)

    def controls(self, name: str) -> Iterator[tuple[str, Sequence[str]]]:
        for control in CONTROLS:
            yield control, ("",) if control in HIDDEN or control in TYPED[:-1] else ()

    def compress(self, data_list: Sequence[list[str]]) -> DateInputs:
        return DateInputs.from_row(Row.of(dict(zip(CONTROLS, data_list, strict=False))))

    def validate(self, value: DateInputs) -> None:
        errors: list[FindingError] = []
        if value.doubt:
            errors.append(UnfinishedError.of("date-unconfirmed", self.tag, value.doubt))
        field = value.date.to_field(BY_PICA3[self.tag].tag)
        if field.content:
            findings = date_checks.check(Record.of([*self.surroundings, field]))
            errors += [FindingError(finding) for finding in findings if finding.is_error and finding.field is field]
        if errors:
            raise forms.ValidationError(errors)

    def clean(self, value: Any) -> Date:
        inputs: DateInputs = super().clean(value)
        return inputs.date
