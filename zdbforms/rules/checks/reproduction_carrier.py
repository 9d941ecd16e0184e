"""repro-carrier: record type, 0502, 0503, 1101, 1105, 4068 and the lead-ins name the same carrier."""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from zdbforms.i18n import gettext as _
from zdbforms.pica.codes import TERMS
from zdbforms.pica.pica3_syntax import write_content
from zdbforms.pica.reading import excerpt
from zdbforms.pica.record import Field, Record
from zdbforms.pica.table import display_tag
from zdbforms.rules.carriers import BY_LEAD_IN, CARRIERS, MEDIA_TYPE, Carrier, carrier_of, named_in, set_kind
from zdbforms.rules.catalogue import finding
from zdbforms.rules.finding import Finding, Fix
from zdbforms.rules.notes import Note
from zdbforms.rules.older_notes import names_no_carrier
from zdbforms.rules.proposals import rewriting
from zdbforms.rules.scripts import is_original_script

_CODED = ("002D", "002E", "016A", "016E")
_Families = frozenset[str]
_OF_KIND = {kind: frozenset(one.family for one in CARRIERS.values() if one.kind == kind) for kind in MEDIA_TYPE}
_ANY = frozenset(carrier.family for carrier in CARRIERS.values())


class Claim(NamedTuple):
    """What a 4237 or 4238 says of one reproduction's carrier."""

    field: Field
    key: str
    extent: str

    @property
    def carrier(self) -> Carrier:
        return CARRIERS[self.key]


@lru_cache(maxsize=256)
def _families(field: Field) -> _Families:
    """The families of carriers that a coded field allows. A code that is unknown or says nothing allows all."""
    if field.tag == "002D":
        code = field.get("b")
        if code in ("x", "z") or code not in TERMS["0502"]:
            return _ANY
        return frozenset().union(*(_OF_KIND[kind] for kind, media in MEDIA_TYPE.items() if media == code))
    if field.tag == "002E":
        code = field.get("b")
        if code == "zu" or code not in TERMS["0503"]:
            return _ANY
        named = {carrier.family for carrier in CARRIERS.values() if carrier.carrier_type == code}
        if code == "cd":
            named.add("diskette")  # some count a diskette as a disc, others as a cartridge
        return frozenset(named) or {"c": _OF_KIND["S"], "h": _OF_KIND["E"]}.get(code[0], frozenset())
    kinds, code = ("E", field.get("a")[:1]) if field.tag == "016E" else ("OS", field.get("a")[1:2])
    named = {carrier.family for carrier in CARRIERS.values() if carrier.kind in kinds and carrier.code == code != "z"}
    if not named and kinds == "OS" and code and code in "acfhm":
        kinds = "S"
    return frozenset(named).union(*(() if named else (_OF_KIND[kind] for kind in kinds)))


def check(record: Record, notes: list[Note]) -> Iterator[Finding]:
    if record.kind not in MEDIA_TYPE:
        return
    claims = list(_claims(record, notes))
    possible = _OF_KIND[record.kind]
    allowed: dict[Field, _Families] = {}  # by the first field of each tag that fits the record type
    for tag in _CODED:
        fields = record.all(tag)
        unfit = [field for field in fields if not _families(field) & possible]
        # A disc or a microform may come with something on another carrier.
        if len(unfit) < len(fields):
            unfit = [field for field in unfit if record.kind == "O" and not _is_sound_or_film(field)]
        if unfit:
            yield _finding(record, unfit[0], _against_type(record, write_content(unfit[0])), _recoding(record, claims))
        elif fields and tag != "002D":
            allowed[fields[0]] = possible & frozenset().union(*map(_families, fields))
    if len(allowed) == 2 and not frozenset.intersection(*allowed.values()):
        carrier_type, details = allowed
        yield _finding(record, details, _against(write_content(details), carrier_type), _recoding(record, claims))
        return
    yield from _notes(record, claims, allowed)
    is_all_read = all(note.described for note in notes) and any(one.carrier.kind == record.kind for one in claims)
    yield from _extent(record, claims, frozenset() if is_all_read else possible.intersection(*allowed.values()))


def _is_sound_or_film(field: Field) -> bool:
    """Beside the right media type, audio and video tell what an online resource holds, not another carrier."""
    return field.tag == "002D" and field.get("b") in ("s", "v")


def _claims(record: Record, notes: list[Note]) -> Iterator[Claim]:
    for note in notes:
        for one in note.described:
            is_open = record.kind == "S" and one.carrier == "online" and names_no_carrier(note.field)
            yield Claim(note.field, carrier_of(record) if is_open else one.carrier, one.extent)
    for field in record.all("037J"):
        key = BY_LEAD_IN.get(field.get("a")) or named_in(field.get("e"))
        if key and not is_original_script(field):
            yield Claim(field, key, field.get("e"))


def _finding(record: Record, field: Field, message: str, fixes: list[Fix], code: str = "") -> Finding:
    code = code or ("b" if field.tag.startswith("002") else "a")
    return finding("repro-carrier", record, display_tag(field), message, field, code, fixes)


def _against_type(record: Record, text: str) -> str:
    kind = {"O": _("O (online)"), "S": _("S (disc)"), "E": _("E (microform)")}[record.kind]
    message = _("“%(text)s” names a carrier that does not fit record type %(kind)s. Correct this field, or 0500.")
    return message % {"text": excerpt(text), "kind": kind}


def _against(text: str, other: Field, other_text: str = "") -> str:
    message = _("“%(text)s” names another carrier than “%(other)s” in %(tag)s. Make both name the same one.")
    return message % {
        "text": excerpt(text),
        "other": excerpt(other_text or write_content(other)),
        "tag": display_tag(other),
    }


def _notes(record: Record, claims: list[Claim], allowed: dict[Field, _Families]) -> Iterator[Finding]:
    families = {claim.carrier.family for claim in claims}
    # Where 0503 lists several carriers, 1101 or 1105 need describe only one of them.
    binding = {field: some for field, some in allowed.items() if field.tag == "002E" or not some & families}
    for claim in claims:
        carrier, named = claim.carrier, CARRIERS.get(named_in(claim.extent))
        if carrier.kind != record.kind:
            yield _finding(record, claim.field, _against_type(record, carrier.lead_in), _lead_in(record, claim))
        elif other := next((field for field, some in binding.items() if carrier.family not in some), None):
            fixes = _recoding(record, claims) + _lead_in(record, claim)
            yield _finding(record, claim.field, _against(carrier.lead_in, other), fixes)
        elif named and named.family != carrier.family:
            message = _("The extent “%(text)s” names another carrier than “%(lead)s”. Write it like “%(extent)s”.")
            message %= {"text": excerpt(claim.extent), "lead": carrier.lead_in, "extent": carrier.extent()}
            yield _finding(record, claim.field, message, [], "b" if claim.field.tag == "037G" else "e")


def _extent(record: Record, claims: list[Claim], also_fitting: _Families) -> Iterator[Finding]:
    stated = {CARRIERS[key].family for claim in claims for key in (claim.key, named_in(claim.extent)) if key}
    for field in record.all("033Q"):
        named = CARRIERS.get(named_in(field.get("a")))
        if not named or named.family in stated | also_fitting:
            continue
        claim = next((claim for claim in claims if claim.carrier.kind == record.kind), None)
        wanted = (claim.carrier if claim else CARRIERS[carrier_of(record)]).extent()
        message = _("“%(text)s” names another carrier than the rest of the record. Write it like “%(extent)s”.")
        wanted = claim.extent if claim and len(claims) == 1 and named_in(claim.extent) == claim.key else wanted
        fix = Fix(_("Write “%(text)s”") % {"text": wanted}, ((field, field.with_value("a", wanted)),), certain=False)
        yield _finding(record, field, message % {"text": excerpt(field.get("a")), "extent": wanted}, [fix])


def _recoding(record: Record, claims: list[Claim]) -> list[Fix]:
    """Sets the coded fields to the carriers of the notes."""
    keys = list(dict.fromkeys(claim.key for claim in claims if claim.carrier.kind == record.kind))
    extent = named_in(record.value("033Q", "a"))
    keys = keys or [extent if extent and CARRIERS[extent].kind == record.kind else carrier_of(record)]
    untyped = Record(tuple(field for field in record if field.tag in _CODED))  # so that only what fits is kept
    recoded = [set_kind(untyped, record.kind, key) for key in keys]
    edits = tuple(
        edit
        for tag in _CODED
        for edit in rewriting(record.all(tag), list(dict.fromkeys(field for one in recoded for field in one.all(tag))))
    )
    label = _("Code the carrier as: %(carriers)s") % {"carriers": ", ".join(_(CARRIERS[key].label) for key in keys)}
    return [Fix(label, edits, certain=False)]


def _lead_in(record: Record, claim: Claim) -> list[Fix]:
    """Sets the lead-in to the record's carrier, where it alone is out of step."""
    carrier = CARRIERS[carrier_of(record)]
    extents = [CARRIERS[key] for text in (claim.extent, record.value("033Q", "a")) if (key := named_in(text))]
    if claim.field.has("T") or claim.field.get("a") not in BY_LEAD_IN:
        return []
    if any(named.family != carrier.family for named in extents):
        return []
    edit = (claim.field, claim.field.with_value("a", carrier.lead_in))
    return [Fix(_("Write “%(text)s”") % {"text": carrier.lead_in}, (edit,), certain=False)]
