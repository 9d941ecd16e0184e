"""The date widget and its form field, for 1100 and 1109."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.template.loader import render_to_string
from django.utils.safestring import SafeString
from django.utils.translation import gettext

from zdbforms.editor.form.inputs import BoundInput, Input, Label
from zdbforms.pica.record import as_value
from zdbforms.records.entries import dates
from zdbforms.records.entries.row import Row
from zdbforms.rules.check import check_date
from zdbforms.rules.date import Date
from zdbforms.rules.dates import KNOWN_LABELS

HELP_INPUTS = (
    *(f"date_{side}_{name}" for side in ("from", "to") for name in ("known", "first", "second")),
    "date_true",
)
RUNNING, SINGLE = "running", "single"  # ways to have no end, in the date help
_SUFFIXES = tuple(name.removeprefix("date") for name in (*dates.TYPED, *dates.HIDDEN, *HELP_INPUTS))


def _side(name: str, side: str, label: str, ways: list[tuple[str, str]], row: Row) -> dict[str, object]:
    typed = {part: row.raw(f"date_{side}_{part}") for part in ("known", "first", "second")}
    return {"name": f"{name}_{side}", "label": label, "ways": ways, **typed}


class DateWidget(forms.Widget):
    """The date as found, the sort years that follow from it, and help with the brackets. Its value is a row."""

    template_name = "editor/date.html"

    def __init__(self, tag: str) -> None:
        super().__init__()
        self.tag = tag

    def value_from_datadict(self, data: Mapping[str, Any], files: Any, name: str) -> Row:
        return Row.of({"date" + suffix: as_value(data.get(name + suffix, "")) for suffix in _SUFFIXES})

    def render(self, name: str, value: Any, attrs: dict[str, Any] | None = None, renderer: Any = None) -> SafeString:
        row, ways = value or Row(), [(known.value, gettext(label)) for known, label in KNOWN_LABELS.items()]
        context = {
            "name": name,
            "tag": self.tag,
            "row": {"date" + suffix: row.raw("date" + suffix) for suffix in _SUFFIXES},
            "hidden": [(key.removeprefix("date"), row.raw(key)) for key in dates.HIDDEN],
            "sides": [
                _side(name, "from", gettext("Start"), ways, row),
                _side(
                    name,
                    "to",
                    gettext("End"),
                    [(RUNNING, gettext("still running")), (SINGLE, gettext("same as the start")), *ways],
                    row,
                ),
            ],
        }
        return render_to_string(self.template_name, context | (attrs or {}))


class BoundDate(BoundInput):
    def shown(self) -> dict[str, object]:
        slots = {
            name: self.form.slots.get(f"{self.html_name}-{name}", "")
            for name in ("message", "status", "offer", "refusal")
        }
        attrs = {**slots, "label": self.label, "tag": self.field.tag, "place": self.form.prefix}
        return {"control": self.field.widget.render(self.html_name, self.form.row, attrs), "name": ""}


class DateField(Input):
    """Cleans to a `Date` that breaks no rule of its field. The editor shows the same findings, yet saves."""

    bound_field_class = BoundDate
    suffixes = _SUFFIXES

    def __init__(self, label: Label = "", tag: str = "1100", *, true_note: str = "") -> None:
        super().__init__(label, tag=tag, widget=DateWidget(tag))
        self.true_note = true_note

    def clean(self, value: Row) -> Date:
        if doubt := dates.doubt(value):
            raise forms.ValidationError(doubt, code="date-unconfirmed")
        date = dates.date_of(value)
        findings = check_date(date, str(self.tag), true_note=self.true_note)
        if errors := [forms.ValidationError(one.message, code=one.rule) for one in findings if one.is_error]:
            raise forms.ValidationError(errors)
        return date
