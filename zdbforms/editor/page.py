"""A sheet as the templates draw it."""

from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from typing import Any, NamedTuple

from zdbforms.editor import feedback
from zdbforms.editor.groups import DORMANT, REPRODUCTIONS, SECTIONS, SUBFIELD_GROUPS, Section
from zdbforms.editor.groups.base import RowForm
from zdbforms.editor.sheet import Sheet
from zdbforms.pica.table import label
from zdbforms.rules.carriers import DEFAULT_CARRIER

VIEWS = {"pica3": "PICA3", "plain": "PICA+", "marc": "MARC"}
_FOLLOWING = ("date_start", "date_end", "date_derived", "date_confirmed")


class Panel(NamedTuple):
    section: Section
    forms: dict[str, list[RowForm]]  # by group
    has_findings: bool


class Page:
    """`remarks` are the answer to the action just taken, as HTML by the id of the element that shows it."""

    def __init__(self, sheet: Sheet, view: str = "", remarks: Mapping[str, str] | None = None) -> None:
        self.sheet = sheet
        self.view = view if view in VIEWS else "pica3"
        self.remarks = dict(remarks or {})

    @cached_property
    def findings(self) -> list[feedback.Shown]:
        return feedback.shown_findings(self.sheet)

    @cached_property
    def slots(self) -> dict[str, str]:
        slots = feedback.input_slots(self.sheet, self.findings)
        return slots | feedback.preview_slots(self.sheet, self.findings, self.view) | self.remarks

    def live_answer(self) -> dict[str, Any]:
        """`years` are the inputs that follow from a date as found."""
        forms = feedback.forms_with_a_date(self.sheet)
        years = {form.add_prefix(name): form.typed.raw(name) for form in forms for name in _FOLLOWING}
        return {"slots": self.slots, "years": years}

    def forms(self, group: str) -> list[RowForm]:
        forms = self.sheet.forms(group)
        return [form.for_drawing(self.slots, forms) for form in forms]

    def panels(self, sections: Iterable[Section] = SECTIONS) -> Iterator[Panel]:
        with_findings = {shown.anchor.partition("-")[0] for shown in self.findings}
        for section in sections:
            forms = {form.group: self.forms(form.group) for form in section.groups if self.sheet.forms(form.group)}
            if forms or (section.name == REPRODUCTIONS and self.sheet.record.kind in DEFAULT_CARRIER):
                yield Panel(section, forms, has_findings=not with_findings.isdisjoint(forms))

    def dormant(self) -> list[RowForm]:
        return self.forms(DORMANT)

    def addable(self) -> list[tuple[str, str, str]]:
        """The name, label and tag of each group that is not on the page yet."""
        absent = [form for name, form in SUBFIELD_GROUPS.items() if not self.sheet.forms(name)]
        return [(form.group, label(form.pica3), form.pica3) for form in absent]

    @property
    def applied(self) -> str:
        """The record type and carrier that the form is drawn with."""
        return " ".join(self.sheet.chosen_kind)
