"""Stored serials that are probably the same as a given record."""

import uuid
from collections.abc import Iterable

from django.db import connection
from django.db.models import Q
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from zdbforms.pica.record import Record
from zdbforms.records import indexing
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

# One look-up for each mark that stops at its first hit, however many serials share a title. The ORM cannot say this.
_FIRST_HOLDERS = """
    SELECT marks.column1, marks.column2, (
        SELECT term.serial_id FROM records_term AS term
        WHERE term.word = marks.column2 AND term.indexes LIKE '%%' || marks.column1 || '%%'
        AND (SELECT serial.deleted FROM records_serial AS serial WHERE serial.id = term.serial_id) IS NULL
        ORDER BY term.sort_key, term.serial_id LIMIT 1
    ) FROM (VALUES {rows}) AS marks
"""

Mark = tuple[str, str]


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


def _rightly_share(index: str, record: Record, other: Serial) -> bool:
    """A reproduction keeps the ISSN of its print original."""
    if index != Index.ISSN or [record.kind, other.kind].count("A") != 1:
        return False
    return bool((other.record if record.kind == "A" else record).first("046G"))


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
