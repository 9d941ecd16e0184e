"""A sheet with one row, for the help pages."""

from functools import cached_property

from zdbforms.editor import feedback, preview
from zdbforms.editor.sheet import Sheet
from zdbforms.pica.record import Edition, Record
from zdbforms.records.entries.parts import REPRODUCTIONS
from zdbforms.records.entries.reading import entries_of
from zdbforms.records.entries.reproductions import carrier_key
from zdbforms.records.entries.row import Entries, Row
from zdbforms.rules.carriers import CARRIERS, set_kind


class Trial(Sheet):
    """The rest of the record is made to fit the row, and only findings on the row are shown."""

    def __init__(self, tag: str, typed: Entries, base: Record) -> None:
        self.part = "date" if tag == "1100" else REPRODUCTIONS
        row = next(iter(typed.get(self.part, ())), Row())
        carrier = carrier_key(row)
        base = Record(base.fields, Edition.E2020)  # the help pages are about its five fields
        super().__init__(entries_of(set_kind(base, CARRIERS[carrier].kind, carrier)), base)
        self.entries[self.part] = [Row.of(row, carrier=carrier)]
        self.entries["note"] = typed.get("note", [])

    @cached_property
    def findings(self) -> list[feedback.Shown]:
        is_typed = bool(self._own_fields().fields)
        return [one for one in super().findings if is_typed and one.anchor.startswith(f"{self.part}-")]

    def _own_fields(self) -> Record:
        composition = self.composition
        places = ((field, composition.origins.get(id(field))) for field in composition.record)
        return Record(tuple(field for field, place in places if place and place.part in (self.part, "note")))

    @cached_property
    def slots(self) -> dict[str, str]:
        lines = preview.lines(self._own_fields(), "pica3")
        return feedback.input_slots(self.composition, self.findings) | {"lines": lines} | self.remarks
