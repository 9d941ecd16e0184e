"""Links to other serials: a designator that fits the field, and no link to the record itself."""

from collections.abc import Iterator

from zdbforms.i18n import gettext as _
from zdbforms.pica import tags
from zdbforms.pica.codes import DESIGNATORS, PREDECESSORS, PRINT, SUCCESSORS
from zdbforms.pica.reading import excerpt
from zdbforms.pica.record import Field, Record
from zdbforms.pica.table import display_tag, field_type, label, without_expansion
from zdbforms.rules.carriers import CARRIERS, DESIGNATOR
from zdbforms.rules.catalogue import finding
from zdbforms.rules.finding import Finding, Fix
from zdbforms.rules.fixes import closest, removing, replacing, writing

_DESIGNATORS: dict[str, tuple[str, ...]] = {
    tags.SUPPLEMENT_TO: ("Supplement zu",),
    tags.SUPPLEMENT: ("Supplement",),
    tags.OTHER_EDITION: DESIGNATORS["4243"],
    tags.PREDECESSOR_OR_SUCCESSOR: (*PREDECESSORS, *SUCCESSORS),
    tags.LANGUAGE_EDITION: ("Parallele Sprachausgabe",),
    tags.RELATED_WORK: (
        *("In Beziehung stehendes Werk", "In Beziehung stehende Manifestation", "Abstract als", "Abstract von"),
        *("Anhang", "Anhang zu", "Ergänzung", "Ergänzung zu", "Erweitert als", "Erweiterte Ausgabe von"),
        *("Gekürzt als", "Kurzfassung von", "Index", "Index zu", "Lokalausgabe", "Lokalausgabe zu"),
        *("Regionalausgabe", "Regionalausgabe zu", "Vervollständigt durch"),
        *("Zusammengefasst als", "Zusammenfassung von"),
    ),
    tags.REPRINT_LINK: DESIGNATORS["4255"],
    tags.ORIGINAL_LINK: DESIGNATORS["4256"],
}
_RELATIONS = frozenset({*_DESIGNATORS, tags.TITLE_CONCORDANCE, tags.SERIES_LINK})
_FIELD_OF_DESIGNATOR = {designator: tag for tag, designators in _DESIGNATORS.items() for designator in designators}
_BY_DIRECTION = {"f": PREDECESSORS, "s": SUCCESSORS}
_DIRECTION = {designator: direction for direction, some in _BY_DIRECTION.items() for designator in some}
_ALSO_PUBLISHED_AS = "Erscheint auch als"
_EDITIONS = (
    *(f"{kind}-Ausgabe" for kind in ("Druck", "Mikroform", "CD", "DVD-Audio", "DVD-Video", "E-Paper", "Schallplatten")),
    *(carrier.lead_in for carrier in CARRIERS.values()),
)
# The designators from before RDA that have one counterpart today.
_OLDER_WORDING = {
    "vorg.": "Fortsetzung von",
    "vorgänger": "Fortsetzung von",
    "darin aufgeg.": "Darin aufgegangen",
    "forts.": "Fortgesetzt durch",
    "aufgeg. in": "Aufgegangen in",
    "teilw. aufgeg. in": "Teilweise aufgegangen in",
    "teilw. darin aufgeg.": "Teilweise darin aufgegangen",
    "beil. zu": "Supplement zu",
    "beilage zu": "Supplement zu",
    "beil.": "Supplement",
    "beilage": "Supplement",
}


def check(record: Record) -> Iterator[Finding]:
    for tag in sorted(_RELATIONS.intersection(record.by_tag)):
        for field in record.all(tag):
            if field.has("9") and field.get("9").upper() == record.value(tags.IDN, "0").upper() != "":
                message = _("The link leads to this record itself. Give the IDN of the other record.")
                fixes = [removing(field, certain=False)]
                yield finding("link-self", record, display_tag(field), message, field, "9", fixes)
            elif tag in _DESIGNATORS and (found := _designator(record, field)):
                yield found


def _designator(record: Record, field: Field) -> Finding | None:
    own = without_expansion(field)
    designator = own.get("a").strip()
    if "!" in designator:
        return None  # `syntax` reports half a link
    if field.tag == tags.PREDECESSOR_OR_SUCCESSOR and (found := _direction(record, field, designator)):
        return found
    if not record.is_rda or own.has("r"):
        return None  # older records word the relation freely
    if field.tag == tags.ORIGINAL_LINK and record.kind in DESIGNATOR:
        return _reverse_link(record, field, designator)
    if designator not in _DESIGNATORS[field.tag]:
        return _unlisted(record, field, designator)
    if designator == _ALSO_PUBLISHED_AS and not own.get("n").strip().startswith(_EDITIONS):
        return _unknown_edition(record, field, own.get("n"))
    if designator in DESIGNATOR.values() and record.kind == PRINT:
        message = _("“%(text)s” leads from a reproduction to its original, and this is a print record.")
        reverse = "Reproduziert als" if designator == DESIGNATOR["E"] else "Elektronische Reproduktion"
        return _finding(record, field, message % {"text": designator}, [_designating(field, reverse, certain=False)])
    return None


def _finding(record: Record, field: Field, message: str, fixes: list[Fix], code: str = "a") -> Finding:
    return finding("designator", record, display_tag(field), message, field, code, fixes)


def _reverse_link(record: Record, field: Field, designator: str) -> Finding | None:
    """In a reproduction, `repro-link` judges the link to the original. This is for any further 4256."""
    has_original = DESIGNATOR[record.kind] in record.values(field.tag, "a")
    return _unlisted(record, field, designator) if has_original and designator not in _DESIGNATORS[field.tag] else None


def with_designator(link: Field, designator: str) -> Field:
    """The link with this designator, which stands after any script marks and the direction of 4244."""
    subfields = without_expansion(link).subfields
    before = [(code, value) for code, value in subfields if code in "TUb"]
    after = [(code, value) for code, value in subfields if code not in "TUba"]
    return Field.of(link.tag, [*before, ("a", designator), *after])


def _designating(field: Field, designator: str, *, certain: bool) -> Fix:
    return writing(designator, (field, with_designator(field, designator)), certain=certain)


def _direction(record: Record, field: Field, designator: str) -> Finding | None:
    """4244 begins with f for a predecessor, s for a successor, or in older records z for both."""
    own = without_expansion(field)
    direction, wanted = own.get("b"), _DIRECTION.get(designator)
    if direction == wanted or (direction and not wanted) or (direction == "z" and not record.is_rda):
        return None
    fixes = []
    if wanted:
        marks = [(code, value) for code, value in own.subfields if code in "TU"]
        rest = [(code, value) for code, value in own.subfields if code not in "TUb"]
        directed = Field.of(field.tag, [*marks, ("b", wanted), *rest])
        name = _("Mark it as the predecessor") if wanted == "f" else _("Mark it as the successor")
        fixes.append(Fix(name, ((field, directed),), certain=not direction))
    if not direction:
        message = _("The field does not say whether it names the predecessor or the successor.")
    else:
        message = _("“%(text)s” and the mark for predecessor or successor contradict each other.")
        message %= {"text": designator}
    hint = _("Begin it with f# for a predecessor, or s# for a successor.")
    return finding("designator", record, "4244", message, field, "a", fixes, pica3_hint=hint)


def _unlisted(record: Record, field: Field, designator: str) -> Finding:
    own = without_expansion(field)
    listed = _BY_DIRECTION.get(own.get("b"), _DESIGNATORS[field.tag])
    if other_tag := _FIELD_OF_DESIGNATOR.get(designator):
        name = label(field_type(other_tag).pica3)
        message = _("“%(text)s” is a designator of the field “%(label)s”.") % {"text": designator, "label": name}
        moved = Field.of(other_tag, [(code, value) for code, value in own.subfields if code != "b"])
        fix = Fix(_("Move it to “%(label)s”") % {"label": name}, ((field, moved),), certain=False)
        return _finding(record, field, message, [fix])
    if designator:
        message = _("“%(text)s” is not a designator of this field. Write one such as “%(example)s”.")
    else:
        message = _("The designator is missing. Write one such as “%(example)s”.")
    message %= {"text": excerpt(designator), "example": listed[0]}
    if field.tag == tags.OTHER_EDITION and not own.has("n") and (edition := _edition_meant(designator)):
        mended = with_designator(field, _ALSO_PUBLISHED_AS)
        mended = mended.spliced(mended.codes.index("a"), ("a", _ALSO_PUBLISHED_AS), ("n", edition))
        fix = writing(f"{_ALSO_PUBLISHED_AS} {edition}", (field, mended), certain=False)
        return _finding(record, field, message, [fix])
    if own.get("b") == "z":
        return _finding(record, field, message, [])  # both predecessor and successor, which takes two fields today
    return _finding(record, field, message, [_listed_wording(field, designator, listed)])


def _listed_wording(field: Field, typed: str, listed: tuple[str, ...]) -> Fix:
    """Today's word for an older one, the nearest, or else the plainest, with the wording kept as a remark."""
    todays = _OLDER_WORDING.get(typed.lower().removesuffix(":"), "")
    if todays in listed:
        return _designating(field, todays, certain="." in typed)  # a whole word may be a deliberate choice
    if not typed:
        return _designating(field, listed[0], certain=len(listed) == 1)
    if not any(character.isdigit() for character in typed) and (nearest := closest(typed, listed)):
        return _designating(field, nearest, certain=False)
    mended = with_designator(field, listed[0])
    remark = ", ".join([typed, *mended.all("n")])
    rest = Field.of(field.tag, [(code, value) for code, value in mended.subfields if code != "n"])
    mended = rest.spliced(rest.codes.index("a"), ("a", listed[0]), ("n", remark))
    return writing(f"{listed[0]} ({remark})", (field, mended), certain=False)


def _edition_meant(typed: str) -> str:
    """`Online-Ausgabe` for `Online-Ausg.` or `Onlineausgabe`."""
    return closest(typed.replace("usg.", "usgabe"), _EDITIONS, likeness=0.85)


def _unknown_edition(record: Record, field: Field, typed: str) -> Finding:
    message = _("“%(text)s” needs the kind of edition, such as Druck-Ausgabe or Online-Ausgabe.")
    meant = _edition_meant(typed)
    fixes = [replacing(field, "n", typed, meant, certain=False)] if meant else []
    message %= {"text": _ALSO_PUBLISHED_AS}
    hint = _("In PICA3 it follows $%(code)s.") % {"code": "n"}
    return finding("designator", record, "4243", message, field, "n", fixes, pica3_hint=hint)
