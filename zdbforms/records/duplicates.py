"""Stored serials that are probably the same as a given record."""

import uuid
from collections.abc import Iterable, Iterator
from typing import NamedTuple, Self

from django.db.models import Q
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from zdbforms.pica.record import Record
from zdbforms.records import folding, indexing
from zdbforms.records.indexing import Index
from zdbforms.records.models import Serial, Term

MOST = 5
SAME_TITLE = gettext_noop("same title and record type")
SAME_NUMBER = {
    Index.IDN: gettext_noop("same IDN"),
    Index.ZDB_ID: gettext_noop("same ZDB-ID"),
    Index.ISSN: gettext_noop("same ISSN"),
}
_TAGS = {Index.IDN: "003@", Index.ZDB_ID: "006Z", Index.ISSN: "005A"}

Number = tuple[Index, str]


class Marks(NamedTuple):
    """What gives a duplicate away. The numbers come surest first."""

    numbers: list[Number]
    title: uuid.UUID | None
    creator: str

    @classmethod
    def of(cls, record: Record) -> Self:
        numbers = [(index, folding.number(value)) for index, tag in _TAGS.items() for value in record.values(tag, "0")]
        return cls(
            [number for number in numbers if number[1]], indexing.title_digest(record), indexing.creator_idn(record)
        )


def holders(numbers: Iterable[Number]) -> Iterator[tuple[Number, int]]:
    """Each of these numbers that a serial has, with that serial's primary key. Deleted serials do not count."""
    wanted = set(numbers)
    terms = Term.objects.filter(word__in={word for _index, word in wanted}, serial__deleted__isnull=True)
    for word, letters, pk in terms.values_list("word", "indexes", "serial_id"):
        yield from (((index, word), pk) for index in _TAGS if index in letters and (index, word) in wanted)


def likely_duplicates(record: Record, exclude_key: uuid.UUID | str | None = None) -> list[tuple[Serial, str]]:
    """A few serials, each with the reason. Titles such as “Jahresbericht” count only unless the creators differ."""
    marks = Marks.of(record)
    held = sorted(holders(marks.numbers), key=lambda found: (marks.numbers.index(found[0]), found[1]))
    reasons: dict[int, str] = {}
    for (index, _word), pk in held[: len(_TAGS) * (MOST + 1)]:
        reasons.setdefault(pk, SAME_NUMBER[index])
    others = Serial.objects.for_lists().exclude(key=exclude_key) if exclude_key else Serial.objects.for_lists()
    by_number = others.in_bulk(list(reasons))
    found = [(by_number[pk], _(reason)) for pk, reason in reasons.items() if pk in by_number]
    if marks.title:
        same_creator = Q(creator_idn__in=("", marks.creator)) if marks.creator else Q()
        namesakes = others.present().filter(same_creator, title_digest=marks.title).exclude(pk__in=list(reasons))
        found += [(serial, _(SAME_TITLE)) for serial in namesakes[:MOST]]
    return found[:MOST]
