"""The entries that a page shows, with their forms and what the checks say of them."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any, NamedTuple

from django.conf import settings

from zdbforms.editor import feedback
from zdbforms.editor.form.reproduction import ReproductionForm
from zdbforms.editor.form.row_form import RowForm
from zdbforms.editor.form.rows import FORMS
from zdbforms.editor.form.sections import RARE, SECTIONS, Section, pad
from zdbforms.pica.record import Edition, Record
from zdbforms.pica.table import label
from zdbforms.records.entries import dates
from zdbforms.records.entries.composition import Composition
from zdbforms.records.entries.kinds import chosen_kind
from zdbforms.records.entries.parts import DORMANT, PARTS, REPRODUCTIONS
from zdbforms.records.entries.row import Entries
from zdbforms.rules.carriers import DEFAULT_CARRIER

VIEWS = {"pica3": "PICA3", "plain": "PICA+", "marc": "MARC"}


class Panel(NamedTuple):
    section: Section
    forms: dict[str, list[RowForm]]  # by part
    has_findings: bool


class Sheet:
    """Change `entries` first: what follows from them is worked out once."""

    def __init__(self, entries: Entries, base: Record, view: str = "") -> None:
        self.entries, self.base = entries, base
        self.view = view if view in VIEWS else "pica3"
        self.remarks: dict[str, str] = {}  # HTML by slot, from the action just taken

    @cached_property
    def composition(self) -> Composition:
        pad(self.entries)
        for _place, row in feedback.date_rows(self.entries):
            dates.settle(row)
        return Composition(self.entries, self.base)

    @cached_property
    def findings(self) -> list[feedback.Shown]:
        return feedback.shown_findings(self.composition)

    @cached_property
    def slots(self) -> dict[str, str]:
        slots = feedback.input_slots(self.composition, self.findings)
        return slots | feedback.preview_slots(self.composition, self.findings, self.view) | self.remarks

    def live_answer(self) -> dict[str, Any]:
        """`years` are the inputs that follow from a date as found. `slots` comes first, since it settles them."""
        slots, names = self.slots, ("date_start", "date_end", "date_derived", "date_confirmed")
        years = {f"{at}-{name}": row.raw(name) for at, row in feedback.date_rows(self.entries) for name in names}
        return {"slots": slots, "years": years}

    def forms(self, part: str) -> list[RowForm]:
        slots = self.slots
        forms = [FORMS[part](part, index, row, slots) for index, row in enumerate(self.entries.get(part, ()))]
        for form in forms:
            if isinstance(form, ReproductionForm):
                form.arrange(self.base.edition, Edition.E2024 in (self.base.edition, settings.ZDBFORMS_EDITION))
        return forms

    def panels(self) -> Iterable[Panel]:
        with_findings = {one.anchor.partition("-")[0] for one in self.findings}
        for section in SECTIONS:
            forms = {part: found for part in section.parts if (found := self.forms(part))}
            if forms or (section.name == REPRODUCTIONS and chosen_kind(self.entries)[0] in DEFAULT_CARRIER):
                yield Panel(section, forms, not with_findings.isdisjoint(section.parts))

    def dormant(self) -> list[RowForm]:
        return self.forms(DORMANT)

    def addable(self) -> list[tuple[str, str, str]]:
        """The name, label and tag of each part that is not on the page yet."""
        parts = [PARTS[name] for name in (*RARE, "address", "original") if not self.entries.get(name)]
        return [(part.name, label(part.pica3), part.pica3) for part in parts]

    @property
    def applied(self) -> str:
        return " ".join(chosen_kind(self.entries))
