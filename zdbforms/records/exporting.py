"""Stored serials as a file, a few hundred at a time."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from django.db.models import QuerySet
from django.utils.text import slugify
from django.utils.translation import gettext as _

from zdbforms import output
from zdbforms.pica.record import Edition, Record
from zdbforms.records import folding
from zdbforms.records.content import Content
from zdbforms.records.models import APPROVED_STATES, Serial
from zdbforms.rules.editions import LacksCoverage

_CHUNK = 500


class Note(NamedTuple):
    """Something that the file does not say of a serial, or the reason why the serial is not in it."""

    pk: int
    title: str
    message: str
    left_out: bool = False


class Export:
    """Iterating gives the file. Without an `edition` each record keeps its own.

    With `everything`, a record that has errors or does not fit the edition is written as it is, and noted.
    """

    def __init__(
        self,
        serials: QuerySet[Serial],
        to: str,
        edition: Edition | None,
        report: Callable[[Note], None],
        *,
        everything: bool = False,
    ) -> None:
        self.serials, self.to, self.edition, self.report, self.everything = serials, to, edition, report, everything
        self.written = self.left_out = self.with_errors = self.unconverted = self.unapproved = 0
        self._current = (0, "")

    def __iter__(self) -> Iterator[bytes]:
        return output.write(self._records(), self.to, lambda _record, message: self._note(message))

    def _note(self, message: str, left_out: bool = False) -> None:
        pk, title = self._current
        self.left_out += left_out
        self.report(Note(pk, folding.shown(title), message, left_out))

    def _records(self) -> Iterator[Record]:
        columns = self.serials.order_by("pk").values_list(
            "pk", "title", "state", "deleted", "errors", "pica", "edition", "entries"
        )
        last = 0
        while rows := list(columns.filter(pk__gt=last)[:_CHUNK]):
            for last, title, state, deleted, errors, pica, edition, entries in rows:
                self._current = (last, title)
                is_approved = state in APPROVED_STATES
                content = Content(Record.loads(pica, edition), entries)
                if deleted:
                    self._note(_("The record was deleted."), left_out=True)
                elif (record := self._fit(content, was_checked=is_approved and not errors)) is not None:
                    self.written += 1
                    self.with_errors += bool(errors)
                    self.unapproved += not is_approved
                    yield record

    def _fit(self, content: Content, *, was_checked: bool) -> Record | None:
        if not (self.everything or was_checked) and content.errors:
            self._note(_("The record has errors. Correct them first."), left_out=True)
            return None
        try:
            return content.in_edition(self.edition, self._note) if self.edition else content.record
        except LacksCoverage as lack:
            if not self.everything:
                self._note(str(lack), left_out=True)
                return None
            self._note(_("%(cause)s The record was written unchanged.") % {"cause": lack})
            self.unconverted += 1
            return content.record


def file_name(stem: str, to: str, *, approved: bool) -> str:
    """Lower-case ASCII letters, digits and hyphens, whatever the stem holds."""
    name = slugify(stem if approved else stem + " " + _("not approved"))
    return f"{name}.{output.FORMATS[to].extension}"


def stem_of(serial: Serial) -> str:
    return f"{slugify(serial.sort_key) or 'record'} {serial.pk}"
