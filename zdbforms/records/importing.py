"""Decides, a batch at a time, which records of a file are new, and stores those."""

import logging
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import TypeVar

from django.contrib.auth.models import User
from django.db import connection, transaction
from django.db.models import Q
from django.utils.translation import gettext as _

from zdbforms.pica.record import Record
from zdbforms.records import duplicates
from zdbforms.records.content import Content
from zdbforms.records.duplicates import Mark
from zdbforms.records.indexing import Index
from zdbforms.records.models import Outcome, Serial
from zdbforms.records.store import Prepared, store_new

BATCH_RECORDS = 500
BATCH_FIELDS = 50_000
_IMPORT_LOCK = int.from_bytes(b"zdbimprt")

logger = logging.getLogger(__name__)
Item = TypeVar("Item")


class Unusable(Exception):
    """The message says why the record cannot be stored."""


@dataclass(frozen=True)
class Verdict:
    """`match` is the serial that the record is or resembles. It is unsaved if that is only earlier in the batch."""

    outcome: Outcome
    match: Serial | None = None
    matched_by: str = ""


def batches(items: Iterable[Item], fields_of: Callable[[Item], int]) -> Iterator[list[Item]]:
    """Small enough that others hardly wait for the database, and that memory stays flat."""
    batch: list[Item] = []
    fields = 0
    for item in items:
        batch.append(item)
        fields += fields_of(item)
        if len(batch) >= BATCH_RECORDS or fields >= BATCH_FIELDS:
            yield batch
            batch, fields = [], 0
    if batch:
        yield batch


def prepare(record: Record, owner: User | None) -> Prepared:
    try:
        prepared = Prepared(Serial(owner=owner), Content(record))
    except Exception as error:  # not even a fault of ours in one record may stop the rest
        logger.exception("A record could not be checked")
        raise Unusable(_("The record could not be checked. This is a fault of zdbforms; please report it.")) from error
    # The key stays when the record is edited, so the file is still known when it comes again.
    prepared.serial.key = prepared.serial.content_digest or prepared.serial.key
    return prepared


def _identifies(mark: Mark, marks: list[Mark]) -> bool:
    """PICA3 has no IDN. There the ZDB-ID stands in for it."""
    return mark == marks[0] and mark[0] in (Index.IDN, Index.ZDB_ID)


def judge(batch: Sequence[Prepared], *, keep_both: bool = False) -> list[Verdict]:
    """With `keep_both`, a record with a known IDN and other content counts as new."""
    keys = [one.serial.key for one in batch]
    same = Serial.objects.for_lists().filter(Q(key__in=keys) | Q(content_digest__in=keys)).order_by("-pk")
    known = {serial.key: serial for serial in same}
    known |= {serial.content_digest: serial for serial in same if serial.content_digest and not serial.deleted}
    marks = [[] if one.serial.key in known else duplicates.marks(one.content.record) for one in batch]
    held = duplicates.first_holders(mark for some in marks for mark in some)
    serials = Serial.objects.only("title").in_bulk(set(held.values()))
    holders = {mark: serials[pk] for mark, pk in held.items()}
    wanted_words = {word for some in marks for _index, word in some}

    verdicts = []
    for one, own in zip(batch, marks, strict=True):
        taken = next((mark for mark in own if mark in holders), None)
        if one.serial.key in known:
            verdicts.append(Verdict(Outcome.PRESENT, known[one.serial.key]))
        elif taken and _identifies(taken, own) and not keep_both:
            verdicts.append(Verdict(Outcome.DIFFERS, holders[taken], taken[0]))
        else:
            verdicts.append(Verdict(Outcome.NEW, holders[taken], taken[0]) if taken else Verdict(Outcome.NEW))
            known[one.serial.key] = one.serial
            for word in wanted_words & one.terms.keys():
                for index in one.terms[word]:
                    holders.setdefault((index, word), one.serial)
    return verdicts


@transaction.atomic
def import_batch(batch: Sequence[Prepared], *, keep_both: bool = False) -> list[Verdict]:
    """All of the batch or none of it. One import at a time looks and writes, so two cannot add the same record."""
    if connection.vendor == "postgresql":  # in SQLite the transaction itself begins with the write lock
        with connection.cursor() as cursor:
            cursor.execute("SELECT pg_advisory_xact_lock(%s)", [_IMPORT_LOCK])
    verdicts = judge(batch, keep_both=keep_both)
    store_new([one for one, verdict in zip(batch, verdicts, strict=True) if verdict.outcome == Outcome.NEW])
    return verdicts
