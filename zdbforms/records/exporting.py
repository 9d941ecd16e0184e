"""Stored serials as a file, a batch at a time."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import datetime
from itertools import islice
from typing import NamedTuple
from uuid import UUID

from django.db.models import QuerySet
from django.db.models.sql import Query
from django.utils.text import slugify
from django.utils.translation import gettext as _

from zdbforms import output
from zdbforms.pica.record import Edition
from zdbforms.records import folding
from zdbforms.records.content import Content
from zdbforms.records.models import APPROVED_STATES, Serial, State
from zdbforms.records.rules_version import seal_of
from zdbforms.records.second_process import map_on_two_cores
from zdbforms.records.store import key_batches, read_contents
from zdbforms.rules.editions import LacksCoverage
from zdbforms.way_out import HeldBack, way_out

_RECORDS_PER_WRITE = 100  # in a container, standard output often has no buffer
_NEEDS_NO_APPROVAL = (*APPROVED_STATES, State.REFERENCE)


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


@dataclass
class _Batch:
    """What has become of a batch of serials."""

    texts: list[str] = field(default_factory=list)
    notes: list[ExportNote] = field(default_factory=list)
    with_errors: int = 0
    unconverted: int = 0
    unapproved: int = 0

    def note(self, row: _Row, message: str, *, left_out: bool = False) -> None:
        self.notes.append(ExportNote(row.pk, folding.shown(row.title), message, left_out))


@dataclass(frozen=True)
class _BatchWriter:
    query: Query  # for the serials; pickling their query set would load them all
    to: str
    edition: Edition | None
    unchecked: bool

    def write(self, pks: Sequence[int]) -> _Batch:
        batch = _Batch()
        for columns, content in read_contents(QuerySet(Serial, self.query), pks, _Row._fields):
            row = _Row(*columns)
            if row.deleted:
                batch.note(row, _("The record was deleted."), left_out=True)
                continue
            try:
                text, losses = self._unchecked(row, content, batch) if self.unchecked else self._checked(row, content)
            except HeldBack as held_back:
                batch.note(row, str(held_back), left_out=True)
                continue
            for loss in losses:
                batch.note(row, loss)
            batch.texts.append(text)
            batch.unapproved += row.state not in _NEEDS_NO_APPROVAL
        return batch

    def _checked(self, row: _Row, content: Content) -> tuple[str, list[str]]:
        sealed = row.seal is not None and row.seal == seal_of(content.record)
        outgoing = way_out(content, self.to, self.edition, sealed=sealed)
        return outgoing.text, outgoing.losses

    def _unchecked(self, row: _Row, content: Content, batch: _Batch) -> tuple[str, list[str]]:
        losses: list[str] = []
        try:
            record = content.in_edition(self.edition, losses.append) if self.edition else content.record
        except LacksCoverage as lack:
            losses.append(_("%(cause)s The record was written unchanged.") % {"cause": lack})
            batch.unconverted += 1
            record = content.record
        batch.with_errors += bool(row.errors)
        return output.write_one(record, self.to, losses.append), losses


class Export:
    """Iterating gives the file. Without an `edition` each record keeps its own.

    Each record takes the way out. With `unchecked` none does: it is written as it is, errors or not.
    `on_two_cores` is for the command. A download leaves the other cores to the cataloguers.
    """

    def __init__(
        self,
        serials: QuerySet[Serial],
        to: str,
        edition: Edition | None,
        report: Callable[[ExportNote], None],
        *,
        unchecked: bool = False,
        on_two_cores: bool = False,
    ) -> None:
        self.serials = serials
        self.writer = _BatchWriter(serials.query, to, edition, unchecked)
        self.report = report
        self.on_two_cores = on_two_cores
        self.written = self.left_out = self.with_errors = self.unconverted = self.unapproved = 0

    def __iter__(self) -> Iterator[bytes]:
        pieces = output.join(self._texts(), self.writer.to)
        while some := list(islice(pieces, _RECORDS_PER_WRITE)):
            yield b"".join(some)

    def _texts(self) -> Iterator[str]:
        write, keys = self.writer.write, key_batches(self.serials)
        for batch in map_on_two_cores(write, keys) if self.on_two_cores else map(write, keys):
            for note in batch.notes:
                self.report(note)
                self.left_out += note.left_out
            self.written += len(batch.texts)
            self.with_errors += batch.with_errors
            self.unconverted += batch.unconverted
            self.unapproved += batch.unapproved
            yield from batch.texts


def file_name(stem: str, to: str, *, approved: bool) -> str:
    """Lower-case ASCII letters, digits and hyphens, whatever the stem holds."""
    name = slugify(stem if approved else stem + " " + _("not approved"))
    return f"{name}.{output.FORMATS[to].extension}"


def stem_of(serial: Serial) -> str:
    return f"{slugify(serial.sort_key) or 'record'} {serial.pk}"
