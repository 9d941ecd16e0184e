"""The carriers of reproductions, and the coded fields that name them."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

from zdbforms.i18n import gettext_noop as _
from zdbforms.pica import tags
from zdbforms.pica.codes import DISC, MICROFORM, ONLINE, PRINT, TERMS
from zdbforms.pica.positions import UNKNOWN_1105
from zdbforms.pica.record import Field, Record
from zdbforms.pica.table import BY_PICA3

STATEMENT = "Reproduktion"  # 4216
DESIGNATOR = {"O": "Elektronische Reproduktion von", "S": "Elektronische Reproduktion von", "E": "Reproduktion von"}
DEFAULT_CARRIER = {"O": "online", "S": "cd-rom", "E": "microfilm"}
MEDIA_TYPE = {"O": "c", "S": "c", "E": "h"}  # 0502


@dataclass(frozen=True)
class Carrier:
    """Carriers of one `family` may stand for each other: a Mikrofilm-Ausgabe can come on reels or in cassettes."""

    label: str
    kind: str
    family: str
    lead_in: str
    singular: str
    plural: str
    carrier_type: str  # 0503
    code: str  # position 2 of 1101, or position 1 of 1105
    term: str = ""  # 1130

    def extent(self, count: int | None = None) -> str:
        if count is None:
            return self.singular if self.kind == ONLINE else self.plural
        return f"{count} {self.singular if count == 1 else self.plural}"


# fmt: off
CARRIERS = {
    "online": Carrier(_("Online resource"), "O", "online", "Online-Ausgabe",
                      "Online-Ressource", "Online-Ressourcen", "cr", "r"),
    "cd-rom": Carrier(_("CD-ROM"), "S", "cd", "CD-ROM-Ausgabe", "CD-ROM", "CD-ROMs", "cd", "o", "041393074"),
    "dvd-rom": Carrier(_("DVD-ROM"), "S", "dvd", "DVD-ROM-Ausgabe", "DVD-ROM", "DVD-ROMs", "cd", "o", "958745404"),
    "blu-ray": Carrier(_("Blu-ray disc"), "S", "blu-ray", "Blu-Ray-Disc-Ausgabe",
                       "Blu-Ray-Disc", "Blu-Ray-Discs", "cd", "o", "987241141"),
    "diskette": Carrier(_("Diskette"), "S", "diskette", "Disketten-Ausgabe",
                        "Diskette", "Disketten", "ce", "j", "04122115X"),
    "usb-stick": Carrier(_("USB stick"), "S", "chip", "USB-Stick-Ausgabe",
                         "USB-Stick", "USB-Sticks", "cb", "b", "97051350X"),
    "memory-card": Carrier(_("Memory card"), "S", "chip", "Speicherkarten-Ausgabe",
                           "Speicherkarte", "Speicherkarten", "ck", "z"),
    "microfilm": Carrier(_("Microfilm roll"), "E", "film", "Mikrofilm-Ausgabe",
                         "Mikrofilmrolle", "Mikrofilmrollen", "hj", "d"),
    "microfiche": Carrier(_("Microfiche"), "E", "fiche", "Mikrofiche-Ausgabe", "Mikrofiche", "Mikrofiches", "he", "e"),
    "microfilm-reel": Carrier(_("Microfilm reel"), "E", "film", "Mikrofilmspulen-Ausgabe",
                              "Mikrofilmspule", "Mikrofilmspulen", "hd", "d"),
    "microfilm-cassette": Carrier(_("Microfilm cassette"), "E", "film", "Mikrofilmkassetten-Ausgabe",
                                  "Mikrofilmkassette", "Mikrofilmkassetten", "hc", "c"),
    "microfilm-cartridge": Carrier(_("Microfilm cartridge"), "E", "film", "Mikrofilm-Cartridge-Ausgabe",
                                   "Mikrofilm-Cartridge", "Mikrofilm-Cartridges", "hb", "b"),
    "microfilm-strip": Carrier(_("Microfilm strip"), "E", "film", "Mikrofilmstreifen-Ausgabe",
                               "Mikrofilmstreifen", "Mikrofilmstreifen", "hh", "h"),
    "microfiche-cassette": Carrier(_("Microfiche cassette"), "E", "fiche", "Mikrofichekassetten-Ausgabe",
                                   "Mikrofichekassette", "Mikrofichekassetten", "hf", "f"),
    "aperture-card": Carrier(_("Aperture card"), "E", "aperture", "Mikrofilmlochkarten-Ausgabe",
                             "Mikrofilmlochkarte", "Mikrofilmlochkarten", "ha", "a"),
    "micro-opaque": Carrier(_("Micro-opaque (microcard)"), "E", "fiche", "Mikrokarten-Ausgabe",
                            "Mikrokarte", "Mikrokarten", "hg", "g"),
}
# fmt: on
BY_LEAD_IN = {carrier.lead_in: key for key, carrier in CARRIERS.items()}

_UNITS = {unit.lower(): key for key, one in CARRIERS.items() for unit in (one.singular, one.plural)}
_UNITS |= {"mikrofilm": "microfilm", "mikrofilme": "microfilm"}
_UNITS |= dict.fromkeys(("lichtundurchlässiger mikrofiche", "lichtundurchlässige mikrofiches"), "micro-opaque")
_UNIT = re.compile(rf"\b(?:{'|'.join(sorted(_UNITS, key=len, reverse=True))})\b")
_CARRIER_TERMS = {carrier.term for carrier in CARRIERS.values() if carrier.term}


@lru_cache(maxsize=1024)
def named_in(extent: str) -> str:
    """The key of the first carrier that an extent names, or the empty string."""
    match = _UNIT.search(extent.lower())
    return _UNITS[match[0]] if match else ""


def carrier_of(record: Record) -> str:
    """The carrier that fits the record's coded fields best. Empty outside record types O, S and E."""
    types, terms = record.values(tags.CARRIER_TYPE, "b"), record.values(tags.CARRIER_TERM, "9")
    if record.kind == MICROFORM:
        code = record.value(tags.MICROFORM, "a")[:1]
    else:
        code = record.value(tags.ELECTRONIC_RESOURCE, "a")[1:2]

    def fit(key: str) -> tuple[bool, int, bool]:
        carrier = CARRIERS[key]
        rank = types.index(carrier.carrier_type) if carrier.carrier_type in types else len(types)
        return carrier.term in terms, -rank, carrier.code == code

    return max((key for key, carrier in CARRIERS.items() if carrier.kind == record.kind), key=fit, default="")


def rda_type(pica3: str, code: str) -> Field:
    """0501, 0502 or 0503 with its term."""
    return Field.of(BY_PICA3[pica3].tag, [("a", TERMS[pica3][code]), ("b", code)])


def coded_fields(carrier: Carrier) -> list[Field]:
    """0502, 0503, and 1101 or 1105, with all details unknown."""
    if carrier.kind == MICROFORM:
        tag, value = tags.MICROFORM, carrier.code + UNKNOWN_1105[1:]
    else:
        tag, value = tags.ELECTRONIC_RESOURCE, f"c{carrier.code}"
    return [
        rda_type("0502", MEDIA_TYPE[carrier.kind]),
        rda_type("0503", carrier.carrier_type),
        Field.of(tag, [("a", value)]),
    ]


def set_kind(record: Record, kind: str, carrier: str = "") -> Record:
    """The record as one of this type and carrier. A carrier of another type gives way to the type's usual one."""
    fields = {tag: list(same) for tag, same in record.by_tag.items()}
    later_positions = record.value(tags.RECORD_TYPE, "0")[1:] or "bxz"
    fields[tags.RECORD_TYPE] = [Field.of(tags.RECORD_TYPE, [("0", kind + later_positions)])]
    fields.setdefault(tags.CONTENT_TYPE, [rda_type("0501", "txt")])
    fields[tags.CODES] = _codes(record, wants_ld=kind in (ONLINE, DISC))
    if kind in DEFAULT_CARRIER:
        is_fitting = carrier in CARRIERS and CARRIERS[carrier].kind == kind
        fields |= _reproduction_fields(record, CARRIERS[carrier if is_fitting else DEFAULT_CARRIER[kind]])
    elif kind != record.kind:
        for tag in (tags.MEDIA_TYPE, tags.CARRIER_TYPE, tags.ELECTRONIC_RESOURCE, tags.MICROFORM):
            fields[tag] = []
        fields[tags.CARRIER_TERM] = _terms(record, "")
        fields[tags.REPRODUCTION_STATEMENT] = [
            field for field in record.all(tags.REPRODUCTION_STATEMENT) if field.get("a") != STATEMENT
        ]
    if kind == PRINT:
        fields[tags.MEDIA_TYPE] = fields.get(tags.MEDIA_TYPE) or [rda_type("0502", "n")]
        fields[tags.CARRIER_TYPE] = fields.get(tags.CARRIER_TYPE) or [rda_type("0503", "nc")]
    return Record.of([field for same in fields.values() for field in same], record.edition)


def _codes(record: Record, wants_ld: bool) -> list[Field]:
    codes = record.values(tags.CODES, "a")
    if ("ld" in codes) == wants_ld:
        return record.all(tags.CODES)
    codes = ["ld", *codes] if wants_ld else [code for code in codes if code != "ld"]
    return [Field.of(tags.CODES, [("a", code) for code in codes])] if codes else []


def _terms(record: Record, wanted: str) -> list[Field]:
    if wanted in record.values(tags.CARRIER_TERM, "9") and record.kind == DISC:
        return record.all(tags.CARRIER_TERM)
    others = [field for field in record.all(tags.CARRIER_TERM) if field.get("9") not in _CARRIER_TERMS]
    return [Field.of(tags.CARRIER_TERM, [("9", wanted)]), *others] if wanted else others


def _reproduction_fields(record: Record, carrier: Carrier) -> dict[str, list[Field]]:
    def unless_present(new: Field, read: Callable[[Field], str]) -> list[Field]:
        """A record may name several carriers of its type, such as film and fiche."""
        fitting = [field for field in record.all(new.tag) if read(field) == read(new)]
        return record.all(new.tag) if fitting and record.kind == carrier.kind else fitting

    media, carrier_type, details = coded_fields(carrier)
    width = 1 if carrier.kind == MICROFORM else 2
    designator = DESIGNATOR[carrier.kind]
    statement = Field.of(tags.REPRODUCTION_STATEMENT, [("a", STATEMENT)])
    return {tags.ELECTRONIC_RESOURCE: [], tags.MICROFORM: []} | {
        tags.MEDIA_TYPE: unless_present(media, lambda field: field.get("b")) or [media],
        tags.CARRIER_TYPE: unless_present(carrier_type, lambda field: field.get("b")) or [carrier_type],
        details.tag: unless_present(details, lambda field: field.get("a")[:width]) or [_carried_over(record, details)],
        tags.CARRIER_TERM: _terms(record, carrier.term),
        tags.REPRODUCTION_STATEMENT: record.all(statement.tag) or [statement],
        tags.ORIGINAL_LINK: [
            field.with_value("a", designator) if field.get("a") in DESIGNATOR.values() else field
            for field in record.all(tags.ORIGINAL_LINK)
        ],
    }


def _carried_over(record: Record, new: Field) -> Field:
    """1101 or 1105 with the details of the record's own, less the size, which belongs to the former carrier."""
    old, fresh = record.value(new.tag, "a"), new.get("a")
    if new.tag == tags.MICROFORM:
        return new.with_value("a", f"{fresh[0]}{old[1]}u{old[3:]}") if len(old) == len(fresh) else new
    return new.with_value("a", fresh + old[2:4] + ("x" + old[5:] if len(old) > 4 else ""))
