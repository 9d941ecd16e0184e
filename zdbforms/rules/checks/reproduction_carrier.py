"""Record type, 0502, 0503, 1101, 1105, 1130, 4068 and the notes name the same carrier.

They are compared by family, since each names carriers in more or less detail.
"""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from zdbforms.i18n import gettext as _
from zdbforms.pica import tags
from zdbforms.pica.codes import DISC, ONLINE, TERMS
from zdbforms.pica.pica3_syntax import write_content
from zdbforms.pica.reading import excerpt
from zdbforms.pica.record import Field, Record
from zdbforms.pica.table import display_tag
from zdbforms.rules.carriers import BY_LEAD_IN, CARRIERS, MEDIA_TYPE, Carrier, carrier_of, named_in, set_kind
from zdbforms.rules.catalogue import finding
from zdbforms.rules.finding import Edit, Finding, Fix
from zdbforms.rules.fixes import writing
from zdbforms.rules.notes import Note
from zdbforms.rules.older_notes import names_no_carrier
from zdbforms.rules.proposals import rewriting
from zdbforms.rules.scripts import is_original_script

Families = frozenset[str]

_CODED = (tags.MEDIA_TYPE, tags.CARRIER_TYPE, tags.ELECTRONIC_RESOURCE, tags.MICROFORM)
_OF_KIND = {kind: frozenset(one.family for one in CARRIERS.values() if one.kind == kind) for kind in MEDIA_TYPE}
_ANY = frozenset(carrier.family for carrier in CARRIERS.values())
_NONE: Families = frozenset()
_BY_TERM = {carrier.term: carrier for carrier in CARRIERS.values() if carrier.term}
_OTHER = "z"  # in 1101 and 1105
_TAPES_AND_CARTRIDGES = ("a", "c", "f", "h", "m")  # in 1101: physical carriers that `CARRIERS` does not list


class Claim(NamedTuple):
    """What a 4237 or 4238 says of one reproduction's carrier."""

    field: Field
    key: str
    extent: str

    @property
    def carrier(self) -> Carrier:
        return CARRIERS[self.key]


@lru_cache(maxsize=256)
def _families(field: Field) -> Families:
    """The families that a coded field allows. A code that is unknown or says nothing allows all."""
    if field.tag == tags.MEDIA_TYPE:
        return _of_media_type(field.get("b"))
    if field.tag == tags.CARRIER_TYPE:
        return _of_carrier_type(field.get("b"))
    if field.tag == tags.MICROFORM:
        return _with_code(field.get("a")[:1], kinds="E") or _OF_KIND["E"]
    code = field.get("a")[1:2]
    if code in _TAPES_AND_CARTRIDGES:
        return _OF_KIND["S"]
    return _with_code(code, kinds="OS") or _OF_KIND["O"] | _OF_KIND["S"]


def _of_media_type(code: str) -> Families:
    if code in ("x", "z") or code not in TERMS["0502"]:
        return _ANY
    return _NONE.union(*(_OF_KIND[kind] for kind, media in MEDIA_TYPE.items() if media == code))


def _of_carrier_type(code: str) -> Families:
    if code == "zu" or code not in TERMS["0503"]:
        return _ANY
    named = {carrier.family for carrier in CARRIERS.values() if carrier.carrier_type == code}
    if code == "cd":
        named.add("diskette")  # some count a diskette as a disc, others as a cartridge
    of_its_medium = {"c": _OF_KIND["S"], "h": _OF_KIND["E"]}.get(code[0], _NONE)
    return frozenset(named) or of_its_medium


def _with_code(code: str, *, kinds: str) -> Families:
    if code == _OTHER:
        return _NONE
    return frozenset(one.family for one in CARRIERS.values() if one.kind in kinds and one.code == code)


def check(record: Record, notes: list[Note]) -> Iterator[Finding]:
    """For a record of type O, S or E."""
    claims = list(_claims(record, notes))
    possible = _OF_KIND[record.kind]
    allowed: dict[Field, Families] = {}  # what 0503 allows, and what 1101 or 1105 does, each by its first field
    for tag in _CODED:
        fields = record.all(tag)
        if not fields:
            continue
        if unfit := _unfit(record, fields):
            message = _against_type(record, _shown(unfit[0]))
            yield _finding(record, unfit[0], message, _recoding(record, claims))
        elif tag != tags.MEDIA_TYPE:
            allowed[fields[0]] = possible & _NONE.union(*map(_families, fields))
    agreed = possible.intersection(*allowed.values())
    if len(allowed) == 2 and not agreed:
        carrier_type, details = allowed
        yield _finding(record, details, _against(_shown(details), carrier_type), _recoding(record, claims))
        return
    yield from _notes(record, claims, allowed)
    is_all_read = all(note.described for note in notes) and any(one.carrier.kind == record.kind for one in claims)
    yield from _extent(record, claims, also_fitting=_NONE if is_all_read else agreed)
    if record.kind == DISC and is_all_read:
        yield from _term(record, claims)


def _unfit(record: Record, fields: list[Field]) -> list[Field]:
    """Those of one tag's fields that contradict the record type."""
    possible = _OF_KIND[record.kind]
    unfit = [field for field in fields if _families(field).isdisjoint(possible)]
    if len(unfit) == len(fields):
        return unfit
    if record.kind != ONLINE:
        return []  # a disc or a microform may come with something on another carrier
    # Beside the right media type, audio and video tell what an online resource holds, not another carrier.
    return [field for field in unfit if not (field.tag == tags.MEDIA_TYPE and field.get("b") in ("s", "v"))]


def _claims(record: Record, notes: list[Note]) -> Iterator[Claim]:
    for note in notes:
        for one in note.described:
            # "Digital. Ausg." is read as online, but in a disc record it means the disc.
            means_the_disc = record.kind == DISC and one.carrier == "online" and names_no_carrier(note.field)
            yield Claim(note.field, carrier_of(record) if means_the_disc else one.carrier, one.extent)
    for field in record.all(tags.REPRODUCTION_DETAILS):
        key = BY_LEAD_IN.get(field.get("a")) or named_in(field.get("e"))
        if key and not is_original_script(field):
            yield Claim(field, key, field.get("e"))


def _finding(record: Record, field: Field, message: str, fixes: list[Fix], code: str = "") -> Finding:
    code = code or ("b" if field.tag in (tags.MEDIA_TYPE, tags.CARRIER_TYPE) else "a")
    return finding("repro-carrier", record, display_tag(field), message, field, code, fixes)


def _shown(coded: Field) -> str:
    """The term of 0502 or 0503, or the code of 1101 or 1105."""
    return coded.get("a") or coded.get("b") or write_content(coded)


def _against_type(record: Record, text: str) -> str:
    kind = {"O": _("O (online)"), "S": _("S (disc)"), "E": _("E (microform)")}[record.kind]
    message = _("“%(text)s” names a carrier that does not fit record type %(kind)s. Correct this field, or 0500.")
    return message % {"text": excerpt(text), "kind": kind}


def _against(text: str, coded: Field) -> str:
    message = _("“%(text)s” names another carrier than “%(other)s” in %(tag)s. Make both name the same one.")
    return message % {"text": excerpt(text), "other": excerpt(_shown(coded)), "tag": display_tag(coded)}


def _notes(record: Record, claims: list[Claim], allowed: dict[Field, Families]) -> Iterator[Finding]:
    claimed = {claim.carrier.family for claim in claims}
    # Where 0503 lists several carriers, 1101 or 1105 need describe only one of them.
    binding = {
        field: families
        for field, families in allowed.items()
        if field.tag == tags.CARRIER_TYPE or families.isdisjoint(claimed)
    }
    for claim in claims:
        carrier, named = claim.carrier, CARRIERS.get(named_in(claim.extent))
        if carrier.kind != record.kind:
            yield _finding(record, claim.field, _against_type(record, carrier.lead_in), _lead_in(record, claim))
        elif others := [field for field, families in binding.items() if carrier.family not in families]:
            fixes = _recoding(record, claims) + _lead_in(record, claim)
            yield _finding(record, claim.field, _against(carrier.lead_in, others[0]), fixes)
        elif named and named.family != carrier.family:
            message = _("The extent “%(text)s” names another carrier than “%(lead)s”. Write it like “%(extent)s”.")
            message %= {"text": excerpt(claim.extent), "lead": carrier.lead_in, "extent": carrier.extent()}
            code = "b" if claim.field.tag == tags.REPRODUCTION_NOTE else "e"
            yield _finding(record, claim.field, message, [], code)


def _extent(record: Record, claims: list[Claim], *, also_fitting: Families) -> Iterator[Finding]:
    stated = {CARRIERS[key].family for claim in claims for key in (claim.key, named_in(claim.extent)) if key}
    for field in record.all(tags.REPRODUCTION_EXTENT):
        named = CARRIERS.get(named_in(field.get("a")))
        if not named or named.family in stated or named.family in also_fitting:
            continue
        claim = next((claim for claim in claims if claim.carrier.kind == record.kind), None)
        if claim and len(claims) == 1 and named_in(claim.extent) == claim.key:
            wanted = claim.extent
        else:
            wanted = CARRIERS[claim.key if claim else carrier_of(record)].extent()
        message = _("“%(text)s” names another carrier than the rest of the record. Write it like “%(extent)s”.")
        fix = writing(wanted, (field, field.with_value("a", wanted)), certain=False)
        yield _finding(record, field, message % {"text": excerpt(field.get("a")), "extent": wanted}, [fix])


def _term(record: Record, claims: list[Claim]) -> Iterator[Finding]:
    """1130 may name further discs that come with the reproduction, so one of its terms must fit."""
    fields = [field for field in record.all(tags.CARRIER_TERM) if field.get("9") in _BY_TERM]
    claimed = [claim.carrier for claim in claims if claim.carrier.term]
    named = [_BY_TERM[field.get("9")] for field in fields]
    if named and claimed and not set(named) & set(claimed):
        message = _("The term “%(term)s” names another carrier than “%(lead)s”. Make both name the same one.")
        message %= {"term": named[0].singular, "lead": claimed[0].lead_in}
        mended = Field.of(tags.CARRIER_TERM, [("9", claimed[0].term)])
        fix = writing(claimed[0].singular, (fields[0], mended), certain=False)
        yield finding("term-misplaced", record, "1130", message, fields[0], "9", [fix])


def _recoding(record: Record, claims: list[Claim]) -> list[Fix]:
    """Sets the coded fields to the carriers of the notes."""
    keys = list(dict.fromkeys(claim.key for claim in claims if claim.carrier.kind == record.kind))
    if not keys:
        named = named_in(record.value(tags.REPRODUCTION_EXTENT, "a"))
        keys = [named if named and CARRIERS[named].kind == record.kind else carrier_of(record)]
    untyped = Record(tuple(field for field in record if field.tag in _CODED))  # so that only what fits is kept
    recoded = [set_kind(untyped, record.kind, key) for key in keys]
    edits: list[Edit] = []
    for tag in _CODED:
        wanted = dict.fromkeys(field for one in recoded for field in one.all(tag))
        edits += rewriting(record.all(tag), list(wanted))
    label = _("Code the carrier as: %(carriers)s") % {"carriers": ", ".join(_(CARRIERS[key].label) for key in keys)}
    return [Fix(label, tuple(edits), certain=False)]


def _lead_in(record: Record, claim: Claim) -> list[Fix]:
    """Sets the lead-in to the record's carrier, where it alone is out of step."""
    if claim.field.has("T") or claim.field.get("a") not in BY_LEAD_IN:
        return []
    carrier = CARRIERS[carrier_of(record)]
    named = [named_in(claim.extent), named_in(record.value(tags.REPRODUCTION_EXTENT, "a"))]
    if any(CARRIERS[key].family != carrier.family for key in named if key):
        return []
    return [writing(carrier.lead_in, (claim.field, claim.field.with_value("a", carrier.lead_in)), certain=False)]
