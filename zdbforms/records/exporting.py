"""Stored serials as a file, a batch at a time."""

from collections.abc import Callable, Iterator
from datetime import datetime
from itertools import islice
from typing import NamedTuple
from uuid import UUID

from django.db.models import QuerySet
from django.utils.text import slugify
from django.utils.translation import gettext as _

from zdbforms import output
from zdbforms.pica.record import Edition
from zdbforms.records import folding
from zdbforms.records.content import Content
from zdbforms.records.models import APPROVED_STATES, Serial, State
from zdbforms.records.rules_version import seal_of
from zdbforms.records.store import read_contents
from zdbforms.rules.editions import LacksCoverage
from zdbforms.way_out import HeldBack, way_out

_RECORDS_PER_WRITE = 100  # in a container, standard output often has no buffer


class ExportNote(NamedTuple):
    """Something that the file does not say of a serial, or the reason why the serial is not in it."""

    pk: int
    title: str
    message: str
    left_out: bool = False


class _Row(NamedTuple):
    """The columns of a serial that an export needs. Model instances would take too long to make."""

    pk: int
    title: str
    state: str
    deleted: datetime | None
    errors: int
    seal: UUID | None


class Export:
    """Iterating gives the file. Without an `edition` each record keeps its own.

    Each record takes the way out. With `unchecked` none does: it is written as it is, errors or not.
    """

    def __init__(
        self,
        serials: QuerySet[Serial],
        to: str,
        edition: Edition | None,
        report: Callable[[ExportNote], None],
        *,
        unchecked: bool = False,
    ) -> None:
        self.serials = serials
        self.to = to
        self.edition = edition
        self.report = report
        self.unchecked = unchecked
        self.written = self.left_out = self.with_errors = self.unconverted = self.unapproved = 0

    def __iter__(self) -> Iterator[bytes]:
        pieces = output.join(self._texts(), self.to)
        while some := list(islice(pieces, _RECORDS_PER_WRITE)):
            yield b"".join(some)

    def _texts(self) -> Iterator[str]:
        write = self._unchecked_text if self.unchecked else self._checked_text
        for row, content in self._stored():
            if row.deleted:
                self._leave_out(row, _("The record was deleted."))
                continue
            try:
                text, losses = write(row, content)
            except HeldBack as held_back:
                self._leave_out(row, str(held_back))
                continue
            for loss in losses:
                self.report(ExportNote(row.pk, folding.shown(row.title), loss))
            self.written += 1
            self.unapproved += row.state not in (*APPROVED_STATES, State.REFERENCE)
            yield text

    def _stored(self) -> Iterator[tuple[_Row, Content]]:
        for columns, content in read_contents(self.serials, _Row._fields):
            yield _Row(*columns), content

    def _leave_out(self, row: _Row, reason: str) -> None:
        self.left_out += 1
        self.report(ExportNote(row.pk, folding.shown(row.title), reason, left_out=True))

    def _checked_text(self, row: _Row, content: Content) -> tuple[str, list[str]]:
        sealed = row.seal is not None and row.seal == seal_of(content.record)
        outgoing = way_out(content, self.to, self.edition, sealed=sealed)
        return outgoing.text, outgoing.losses

    def _unchecked_text(self, row: _Row, content: Content) -> tuple[str, list[str]]:
        losses: list[str] = []
        try:
            record = content.in_edition(self.edition, losses.append) if self.edition else content.record
        except LacksCoverage as lack:
            losses.append(_("%(cause)s The record was written unchanged.") % {"cause": lack})
            self.unconverted += 1
            record = content.record
        self.with_errors += bool(row.errors)
        return output.write_one(record, self.to, losses.append), losses


def file_name(stem: str, to: str, *, approved: bool) -> str:
    """Lower-case ASCII letters, digits and hyphens, whatever the stem holds."""
    name = slugify(stem if approved else stem + " " + _("not approved"))
    return f"{name}.{output.FORMATS[to].extension}"


def stem_of(serial: Serial) -> str:
    return f"{slugify(serial.sort_key) or 'record'} {serial.pk}"
