"""Stored serials that are probably the same as a given record."""

import uuid
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from django.db import connection, transaction
from django.db.models import Q
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from zdbforms.pica import tags
from zdbforms.pica.codes import PRINT
from zdbforms.pica.record import Record
from zdbforms.records import folding, indexing
from zdbforms.records.indexing import Index
from zdbforms.records.models import Serial, Term

MOST = 5
REASONS: dict[str, str] = {
    Index.IDN: gettext_noop("same IDN"),
    Index.ZDB_ID: gettext_noop("same ZDB-ID"),
    Index.ISSN: gettext_noop("same ISSN"),
    Index.WHOLE_TITLE: gettext_noop("same title and record type"),
}
_MOST_NUMBERS = 10
_MARKS_PER_QUERY = 400
_NUMBERS_LOCK = int.from_bytes(b"zdbimprt")

# One look-up for each mark that stops at its first hit, however many serials share a title. The ORM cannot say this.
_FIRST_HOLDERS = """
    SELECT marks.column1, marks.column2, (
        SELECT term.serial_id FROM records_term AS term
        WHERE term.word = marks.column2 AND term.indexes LIKE '%%' || marks.column1 || '%%'
        AND (SELECT serial.deleted FROM records_serial AS serial WHERE serial.id = term.serial_id) IS NULL
        ORDER BY term.sort_key, term.serial_id LIMIT 1
    ) FROM (VALUES {rows}) AS marks
"""

Mark = tuple[str, str]  # the letter of an index, and a word in it


@contextmanager
def holding_numbers() -> Iterator[None]:
    """A transaction in which nobody else imports a record or notes a number, so that a free number stays free.

    A unique constraint cannot do this, since an import may keep both records. Take it before any row lock.
    """
    with transaction.atomic():
        if connection.vendor == "postgresql":  # in SQLite the transaction itself begins with the write lock
            with connection.cursor() as cursor:
                cursor.execute("SELECT pg_advisory_xact_lock(%s)", [_NUMBERS_LOCK])
        yield


def marks(record: Record) -> list[Mark]:
    """The indexes and words that give a duplicate away, surest first."""
    numbers = [(index.value, word) for index, word in indexing.numbers(record) if index in REASONS][:_MOST_NUMBERS]
    return numbers + [(Index.WHOLE_TITLE.value, word) for word in indexing.title_words(record)[1]]


def first_holders(wanted: Iterable[Mark]) -> dict[Mark, int]:
    """For each of these marks that is taken, the primary key of one serial that has it and is not deleted."""
    distinct = list(set(wanted))
    found: dict[Mark, int] = {}
    with connection.cursor() as cursor:
        for start in range(0, len(distinct), _MARKS_PER_QUERY):
            part = distinct[start : start + _MARKS_PER_QUERY]
            query = _FIRST_HOLDERS.format(rows=", ".join(["(%s, %s)"] * len(part)))
            cursor.execute(query, [value for mark in part for value in mark])
            found |= {(index, word): pk for index, word, pk in cursor.fetchall() if pk}
    return found


def serials_by_idn(idns: Iterable[str]) -> dict[str, Serial]:
    """For each of these IDNs that is taken, one serial that has it and is not deleted."""
    wanted = {idn: (Index.IDN.value, folding.number(idn)) for idn in idns}
    holders = first_holders(wanted.values())
    serials = Serial.objects.in_bulk(holders.values())
    return {idn: serials[holders[mark]] for idn, mark in wanted.items() if mark in holders}


def _rightly_share(index: str, record: Record, other: Serial) -> bool:
    """A reproduction keeps the ISSN of its print original."""
    is_one_in_print = (record.kind == PRINT) != (other.kind == PRINT)
    if index != Index.ISSN or not is_one_in_print:
        return False
    not_in_print = other.fields if record.kind == PRINT else record
    return not_in_print.first(tags.REPRODUCTION_STATEMENT) is not None


def likely_duplicates(record: Record, exclude_key: uuid.UUID | str | None = None) -> list[tuple[Serial, str]]:
    """A few serials, each with the reason."""
    wanted = marks(record)
    others = Term.objects.filter(serial__deleted__isnull=True)
    if exclude_key:
        others = others.exclude(serial__key=exclude_key)
    a_few_of_each = Q(pk__in=[])
    for index, word in wanted:
        a_few_of_each |= Q(pk__in=others.filter(word=word, indexes__contains=index).values("pk")[:MOST])
    terms = list(Term.objects.filter(a_few_of_each).select_related("serial").order_by("serial_id"))
    reasons: dict[Serial, str] = {}
    for index, word in wanted:
        for term in terms:
            if term.word == word and index in term.indexes and not _rightly_share(index, record, term.serial):
                reasons.setdefault(term.serial, _(REASONS[index]))
    return list(reasons.items())[:MOST]
