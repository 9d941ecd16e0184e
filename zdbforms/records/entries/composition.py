"""From the entries of the form to a record, remembering which row each field came from."""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from zdbforms.i18n import gettext as _
from zdbforms.pica import limits
from zdbforms.pica.reading import excerpt
from zdbforms.pica.record import RDA, Field, Record
from zdbforms.pica.table import display_tag
from zdbforms.records.entries import dates, reproductions
from zdbforms.records.entries.lines import is_editable, line_field
from zdbforms.records.entries.parts import KEPT, LINES, PARTS, REPRODUCTIONS, part_for
from zdbforms.records.entries.row import Entries
from zdbforms.rules.assemble import assemble
from zdbforms.rules.catalogue import finding
from zdbforms.rules.check import check
from zdbforms.rules.finding import Finding, Level
from zdbforms.rules.take_apart import REPRODUCTION_TAGS


class Place(NamedTuple):
    """A row of the form, or one of its inputs."""

    part: str
    row: int
    input: str = ""


class Composition:
    """`base` is the record that is being edited. It gives the edition, and the fields that the form does not show."""

    def __init__(self, entries: Entries, base: Record) -> None:
        self.entries, edition = entries, base.edition
        self.origins: dict[int, Place] = {}  # by the id of a field, since a record may hold equal ones
        fields = [field for field in base if not is_editable(field)]

        def add(field: Field, place: Place) -> None:
            fields.append(field)
            self.origins[id(field)] = place

        for name, part in PARTS.items():
            for field, index in part.fields(entries.get(name, ()), edition):
                add(field, Place(name, index))
        self._unreadable: list[Place] = []
        for name in (KEPT, LINES):
            for index, row in enumerate(entries.get(name, ())):
                if line := line_field(row, edition):
                    add(line, Place(name, index))
                elif row.one("line"):
                    self._unreadable.append(Place(name, index, "line"))
        self.kept = [field for field in fields if field.tag in REPRODUCTION_TAGS]
        rows = {at: row for at, row in enumerate(entries.get(REPRODUCTIONS, ())) if not reproductions.is_blank(row)}
        self.reproductions = [reproductions.reproduction_of(row) for row in rows.values()]
        self.reproduction_rows = list(rows)
        for field, index in assemble(self.reproductions, edition, self.kept):
            add(field._replace(), Place(REPRODUCTIONS, self.reproduction_rows[index]))
        # Without 1505 the errors that come from RDA would be mere warnings, so a new record cannot lose it.
        if base.is_rda and not base.first("003@") and not Record(tuple(fields)).is_rda:
            fields = [*(field for field in fields if field.tag != RDA.tag), RDA]
        self.record = Record.of(fields, edition)

    @cached_property
    def findings(self) -> list[tuple[Finding, Place | None]]:
        """Errors first. Each with the input that it belongs at."""
        found = [*self.doubts(), *((one, self._place_of(one)) for one in check(self.record))]
        return sorted(found, key=lambda pair: not pair[0].is_error)

    def doubts(self) -> Iterator[tuple[Finding, Place | None]]:
        """What is wrong with the entries although the record does not show it."""
        for name, tag in (("date", "1100"), (REPRODUCTIONS, "1109")):
            for index, row in enumerate(self.entries.get(name, ())):
                if message := dates.doubt(row):
                    yield finding("date-unconfirmed", self.record, tag, message), Place(name, index, "date")
        for index in set(range(len(self.entries.get(REPRODUCTIONS, ())))) - set(self.reproduction_rows):
            message = _("The reproduction is empty, so no note is written. Fill it in, or remove it.")
            yield (
                finding("repro-note-missing", self.record, "4237", message, lenient=True),
                Place(REPRODUCTIONS, index, "publisher"),
            )
        for place in self._unreadable:
            message = _("“%(text)s” is not a title field. Start the line with its tag, as in “4201 A note”.")
            text = excerpt(self.entries[place.part][place.row].one("line"))
            yield Finding("syntax", Level.ERROR, "", message % {"text": text}), place
        for field in self.record:
            if len(field.content) > limits.FIELD_CHARACTERS:
                message = _("The field is longer than %(limit)d characters. Shorten it.")
                long = finding("syntax", self.record, display_tag(field), message % {"limit": limits.FIELD_CHARACTERS})
                yield long, self.origins.get(id(field))

    def _place_of(self, found: Finding) -> Place | None:
        place = self.origins.get(id(found.field))
        if place is None:
            part = part_for(found.tag)
            if part == REPRODUCTIONS:
                return Place(part, 0)
            place = Place(part, 0) if part in PARTS else None
        if place is None or place.part in (KEPT, LINES):
            return place
        if place.part in PARTS:
            return place._replace(input=PARTS[place.part].input_for(found.code) if found.code else "")
        return place._replace(input=reproductions.input_for(found.tag, found.code))
