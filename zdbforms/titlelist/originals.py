"""Which record a row means, and whether the digitisation that it lists has a record already."""

from collections.abc import Iterable, Sequence

from zdbforms.i18n import gettext as _
from zdbforms.pica import tags
from zdbforms.pica.codes import PRINT
from zdbforms.pica.identifiers import is_idn, is_issn, is_zdb_id
from zdbforms.pica.record import Record
from zdbforms.rules.derive import reverse_link
from zdbforms.rules.particulars import Reproduced
from zdbforms.titlelist.cells import RowFault
from zdbforms.titlelist.columns import Meaning
from zdbforms.titlelist.rows import Number

_NUMBER_TAGS = {
    Meaning.IDN: (tags.IDN,),
    Meaning.ZDB_ID: (tags.ZDB_ID,),
    Meaning.ISSN: (tags.ISSN, tags.AUTHORISED_ISSN),
}
_IS_VALID = {Meaning.IDN: is_idn, Meaning.ZDB_ID: is_zdb_id, Meaning.ISSN: is_issn}


class OriginalMissing(RowFault):
    """No record at hand has the row's numbers. The look-up may find one."""


def numbers_of(record: Record) -> list[Number]:
    """The IDN first."""
    return [
        Number(kind, value.upper())
        for kind, number_tags in _NUMBER_TAGS.items()
        for tag in number_tags
        for value in record.values(tag, "0")
    ]


def identity(original: Record) -> str:
    """Equal for two copies of one record. PICA3 has no IDN, so there the ZDB-ID stands in."""
    return original.value(tags.IDN, "0") or original.value(tags.ZDB_ID, "0") or original.dumps()


def choose_original(wanted: Sequence[Number], candidates: Iterable[Record]) -> Record:
    """The one print record that has these numbers. Raises `RowFault`."""
    named = {"numbers": ", ".join(map(str, wanted))}
    fitting = [record for record in candidates if set(wanted) & set(numbers_of(record))]
    originals = _one_copy_of_each(record for record in fitting if record.kind == PRINT)
    if len(originals) > 1:
        message = _("The original is ambiguous. Several print records fit %(numbers)s: %(titles)s.")
        raise RowFault(message % (named | {"titles": "; ".join(map(_described, originals[:5]))}))
    if originals:
        _refuse_contradiction(wanted, originals[0])
        return originals[0]
    if fitting and wanted[0].kind != Meaning.ISSN:
        message = _("%(numbers)s is a record of type %(kind)s. The list has to name the print original (type A).")
        raise RowFault(message % (named | {"kind": fitting[0].kind or "?"}))
    if not any(_IS_VALID[number.kind](number.value) for number in wanted):
        raise RowFault(_("The original was not found, and %(numbers)s has a wrong check digit.") % named)
    raise OriginalMissing(_("The original was not found: %(numbers)s.") % named)


def _one_copy_of_each(records: Iterable[Record]) -> list[Record]:
    """The last copy of each record. One without an IDN, as from PICA3, gives way to one that has the IDN to link to."""
    last_copies = {identity(record): record for record in records}
    for record in list(last_copies.values()):
        if record.first(tags.IDN) and identity(record) != record.value(tags.ZDB_ID, "0"):
            last_copies.pop(record.value(tags.ZDB_ID, "0"), None)
    return list(last_copies.values())


def _refuse_contradiction(wanted: Sequence[Number], original: Record) -> None:
    """Raise `RowFault` if the row's IDN and ZDB-ID are those of two records."""
    own = numbers_of(original)
    for number in wanted:
        if number not in own and any(other.kind == number.kind for other in own):
            message = _("The original is ambiguous. One number leads to %(title)s, which does not have %(number)s.")
            raise RowFault(message % {"title": _described(original), "number": number})


def _described(record: Record) -> str:
    title = record.title.replace("@", "", 1)
    numbers = numbers_of(record)
    return f"“{title}” ({numbers[0]})" if numbers else f"“{title}”"


def is_same_digitisation(new: Record, known: Record) -> bool:
    """For two reproductions of one original: whether they share an address, a URN or the institution."""
    return bool(_marks(new) & _marks(known))


def already_there(known: Record) -> RowFault:
    return RowFault(_("The original already has this digitisation: %(title)s.") % {"title": _described(known)})


def cautions(original: Record, new: Reproduced, *, has_other_reproduction: bool) -> list[str]:
    """What a person should look into, although no rule is broken."""
    found = []
    reverse_designator = reverse_link(new.serial).get("a")
    if has_other_reproduction or reverse_designator in original.values(tags.ORIGINAL_LINK, "a"):
        found.append(
            _("The original has another reproduction. If it is of this type, the two belong in one record: check that.")
        )
    if not all(one.places and one.publisher for one in new.reproductions):
        found.append(_("No place or no institution was given, so the record says that it cannot be identified."))
    return found


def _marks(reproduction: Record) -> set[str]:
    """What tells a digitisation from others of its original: its addresses without scheme, URNs and institutions."""
    addresses = [url.partition("://")[2].rstrip("/") for url in reproduction.values(tags.WEB_ADDRESS, "u")]
    institutions = reproduction.values(tags.REPRODUCTION_IMPRINT, "n")
    institutions += reproduction.values(tags.REPRODUCTION_DETAILS, "c")
    # No DOI: a reproduction inherits that of its original.
    marks = [*addresses, *reproduction.values(tags.URN, "0"), *institutions]
    return {mark.casefold() for mark in marks if mark}
