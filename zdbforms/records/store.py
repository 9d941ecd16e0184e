"""Writes a serial together with everything that follows from its content."""

import json
from array import array
from collections.abc import Iterator, Sequence
from itertools import groupby
from operator import itemgetter
from typing import Any

from django.contrib.auth.models import User
from django.db import connection, models, transaction
from django.db.models import FilteredRelation, OuterRef, Q, QuerySet, Subquery
from django.utils import timezone

from zdbforms.pica import tags
from zdbforms.records import folding, indexing
from zdbforms.records.content import Content
from zdbforms.records.indexing import Index
from zdbforms.records.models import Reproduction, Revision, Serial, Span, Term, load_content
from zdbforms.records.reproduction_columns import COLUMNS, to_columns
from zdbforms.records.rules_version import stamp
from zdbforms.rules.date import Date

_ROWS_PER_INSERT = 200
_SERIALS_PER_QUERY = 2000
_LIST_CHARACTERS = 1000  # of a title, date or imprint in the columns that every list shows


class Prepared:
    """A serial whose columns were set from a content, and which is yet to be written."""

    def __init__(self, serial: Serial, content: Content) -> None:
        record = content.record
        phrases = indexing.phrases(record)
        self.serial, self.content = serial, content
        self.terms = indexing.terms(phrases) | dict.fromkeys(indexing.title_words(record)[0], Index.WHOLE_TITLE.value)
        serial.content = content
        serial.pica, serial.edition = content.fields.dumps(), content.edition.value
        serial.unfinished, serial.is_whole = [list(mark) for mark in content.unfinished], False
        serial.modified = timezone.now()
        serial.title, serial.kind = record.title[:_LIST_CHARACTERS], record.kind
        date = record.first(tags.PUBLICATION_DATE)
        serial.date = Date.from_field(date).display[:_LIST_CHARACTERS] if date else ""
        imprint = " : ".join(folding.shown(part) for code in "pn" if (part := record.value(tags.IMPRINT, code)))
        serial.imprint = imprint[:_LIST_CHARACTERS]
        serial.idn = record.value(tags.IDN, "0")[: folding.WORD_LENGTH]
        serial.zdb_id = record.value(tags.ZDB_ID, "0")[: folding.WORD_LENGTH]
        serial.errors = len(content.errors)
        serial.warnings = len(content.findings) - serial.errors
        serial.sort_key = folding.sort_key(serial.title)
        serial.content_digest = indexing.content_digest(record)
        serial.search_text = indexing.search_text(phrases)
        stamp(serial, content)

    def reproduction_rows(self) -> Iterator[tuple[Any, ...]]:
        for position, reproduction in enumerate(self.content.reproductions):
            values = to_columns(reproduction).values()
            yield self.serial.pk, position, *(json.dumps(one) if isinstance(one, list) else one for one in values)


def _insert(model: type[models.Model], columns: Sequence[str], rows: Sequence[tuple[Any, ...]]) -> None:
    """bulk_create would spend most of an import on making model instances of these rows."""
    quote = connection.ops.quote_name
    table = f"{quote(model._meta.db_table)} ({', '.join(map(quote, columns))})"
    marks = f"({', '.join(['%s'] * len(columns))})"
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql" and len(rows) > _ROWS_PER_INSERT:
            with connection.wrap_database_errors, cursor.copy(f"COPY {table} FROM STDIN") as copy:
                for row in rows:
                    copy.write_row(row)
            return
        for start in range(0, len(rows), _ROWS_PER_INSERT):
            part = rows[start : start + _ROWS_PER_INSERT]
            values = [value for row in part for value in row]
            cursor.execute(f"INSERT INTO {table} VALUES {', '.join([marks] * len(part))}", values)


def _add_to_index(batch: Sequence[Prepared]) -> None:
    terms = [(one.serial.pk, one.serial.sort_key, *term) for one in batch for term in one.terms.items()]
    terms.sort(key=itemgetter(2, 1))  # in the order of their index, each of its pages is written once
    spans = [
        (one.serial.pk, one.serial.sort_key, *span) for one in batch for span in indexing.spans(one.content.record)
    ]
    _insert(Term, ("serial_id", "sort_key", "word", "indexes"), terms)
    _insert(Span, ("serial_id", "sort_key", "of_reproduction", "first", "last"), spans)


def _add_reproductions(batch: Sequence[Prepared]) -> None:
    rows = [row for one in batch for row in one.reproduction_rows()]
    _insert(Reproduction, ("serial_id", "position", *COLUMNS), rows)


def _add_dependents(batch: Sequence[Prepared]) -> None:
    _add_to_index(batch)
    _add_reproductions(batch)


def store_taken_apart(prepared: Prepared) -> None:
    """Write the content of a serial that release 0.1.0 stored whole. Its record and its time of change stay."""
    prepared.serial.save(update_fields=["pica", "is_whole"])
    prepared.serial.reproductions.all().delete()
    _add_reproductions([prepared])


def reindex(batch: Sequence[Prepared]) -> None:
    """Write the terms and spans of stored serials anew."""
    pks = [one.serial.pk for one in batch]
    Term.objects.filter(serial__in=pks).delete()
    Span.objects.filter(serial__in=pks).delete()
    _add_to_index(batch)


def store(serial: Serial, content: Content) -> None:
    """Save the serial with this content. States and versions are the caller's business."""
    prepared = Prepared(serial, content)
    with transaction.atomic():
        serial.save()
        for dependents in (serial.terms, serial.spans, serial.reproductions):
            dependents.all().delete()
        _add_dependents([prepared])


def store_new(batch: Sequence[Prepared]) -> None:
    with transaction.atomic():
        Serial.objects.bulk_create([one.serial for one in batch])
        _add_dependents(batch)


def snapshot(serial: Serial, author: User | None) -> Revision:
    """The revision of the serial's current version. It is made once."""
    content = serial.content
    stored = {
        "author": author,
        "pica": content.fields.dumps(),
        "edition": content.edition.value,
        "unfinished": [list(mark) for mark in content.unfinished],
        "reproductions": [to_columns(reproduction) for reproduction in content.reproductions],
    }
    return Revision.objects.get_or_create(serial=serial, version=serial.version, defaults=stored)[0]


def _with_reproductions(serials: QuerySet[Serial], pks: list[int]) -> QuerySet[Serial]:
    """Those of `serials` with these rising keys, each joined to its reproductions as `held`."""
    # A plain filter makes SQLite walk all serials of a state for each batch, and `Exists` makes PostgreSQL do so.
    is_among = Q(pk=Subquery(serials.filter(pk=OuterRef("pk")).values("pk")))
    # Without the range, PostgreSQL reads all reproductions.
    in_range = Q(reproductions__serial__gte=pks[0], reproductions__serial__lte=pks[-1])
    held = FilteredRelation("reproductions", condition=in_range)
    return Serial.objects.filter(is_among, pk__in=pks).alias(held=held).order_by("pk", "held__position")


def key_batches(serials: QuerySet[Serial]) -> list[Sequence[int]]:
    """The keys of these serials in rising order, as many at a time as `read_contents` should get."""
    pks = array("q", serials.order_by("pk").values_list("pk", flat=True).iterator())
    return [pks[start : start + _SERIALS_PER_QUERY] for start in range(0, len(pks), _SERIALS_PER_QUERY)]


def read_contents(
    serials: QuerySet[Serial], pks: Sequence[int], columns: Sequence[str]
) -> Iterator[tuple[tuple[Any, ...], Content]]:
    """These columns and the content of each serial in a batch of keys. Model instances would take too long.

    A serial and its reproductions are read in one query, so that they are of one version. That query leaves out a
    serial that has ceased to be among `serials` since its key was listed.
    """
    own = ("pk", "pica", "edition", "unfinished", "is_whole", *columns)
    joined = _with_reproductions(serials, list(pks)).values_list(*own, *(f"held__{name}" for name in COLUMNS))
    for _pk, group in groupby(joined, key=itemgetter(0)):
        rows = list(group)
        _pk, pica, edition, unfinished, is_whole, *wanted = rows[0][: len(own)]
        reproductions = [dict(zip(COLUMNS, row[len(own) :], strict=True)) for row in rows if row[-1] is not None]
        yield tuple(wanted), load_content(pica, edition, unfinished, is_whole, reproductions)
