"""New records from old ones: a reproduction from its print original, as the ZDB's own script does it, and a copy."""

import re
from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

from zdbforms.i18n import gettext as _
from zdbforms.pica import tags
from zdbforms.pica.codes import ONLINE, PRINT, ROLE_TERMS
from zdbforms.pica.expansions import linked_agent
from zdbforms.pica.fieldtype import LINK
from zdbforms.pica.pica3_syntax import read_content, write_content
from zdbforms.pica.reading import excerpt
from zdbforms.pica.record import RDA, Field, Record
from zdbforms.pica.table import display_tag, without_expansion
from zdbforms.rules import relations
from zdbforms.rules.assemble import date_text
from zdbforms.rules.carriers import DESIGNATOR, set_kind
from zdbforms.rules.date import Date
from zdbforms.rules.mending import fix_all
from zdbforms.rules.scripts import is_original_script

# The lists below name fields by their PICA3 tags, as the ZDB's script does.
_DROPPED = re.compile(
    r"""
      0595 | 0599 | 0601 | 0604 | 0701                           # status and codes
    | 1101 | 1105 | 1108 | 1109                                  # carrier details and dates
    | 2005 | 2006 | 2013 | 2015 | 2016 | 2050 | 2105 | 2110 | 2111 | 2115 | 2198 | 2240 | 2242 | 2248  # numbers
    | 3220 | 4034 | 4045 | 406[0-3] | 4083 | 4085 | 4202 | 4226 | 4245 | 4251  # what describes the print alone
    | 4048 | 4068 | 4119 | 4237                                  # its other reproductions
    | 4233 | 4260                                                # its preservation
    | 4700 | 4701 | 4715                                         # remarks among cataloguers
    | 5050 | 5056 | 5057 | 51\d[89] | 531\d | 54[1-9]\d | 55[0-4]\d  # the DNB's subject cataloguing
    | 4216 | 4238 | 4255 | 4256                                  # the script overwrites these, or overlooks them
    """,
    re.VERBOSE,
)
_NOT_COPIED = re.compile(r"059\d|2\d{3}|4700|4701|4715")  # status, numbers, and remarks among cataloguers
_RETAGGED = {"4035": tags.IMPRINT, "4215": tags.NOTE, "4225": tags.NOTE}

_CODES_OF_THE_ORIGINAL = ("es", "ks", "sf", "sm", "mg", "mm", "nw", "ra", "rb", "rc", "rg", "ru", "ee", "vt")
_CODES_OF_A_REPRODUCTION = {"O": ["ld", "dm"], "S": ["ld"], "E": []}
_REVERSE_DESIGNATOR = {"O": "Elektronische Reproduktion", "S": "Elektronische Reproduktion", "E": "Reproduziert als"}
_ISSUING_BODY = "isb"


class Derivation(NamedTuple):
    """`dropped` holds title fields only: system fields and holdings never pass to a new record."""

    record: Record
    dropped: list[Field]
    reverse_link: Field

    def notices(self) -> list[str]:
        """Most fields are dropped by rule. A link is dropped only for want of a title, so a person should know."""
        message = _("“%(line)s” was left out: a reproduction has this link as text, and the original gives no title.")
        links = [field for field in self.dropped if field.tag in relations.RELATION_TAGS]
        return [message % {"line": excerpt(f"{display_tag(link)} {write_content(link)}")} for link in links]


def derive(original: Record, kind: str, carrier: str) -> Derivation:
    """The record for a reproduction of type O, S or E. It lacks only the reproduction itself."""
    if original.kind != PRINT:
        message = _("A reproduction is derived from a print record (type A), and this record is of type %(kind)s.")
        raise ValueError(message % {"kind": original.kind or "?"})
    if kind not in DESIGNATOR:
        raise ValueError(_("A reproduction is an online resource (O), a disc (S) or a microform (E)."))
    kept, dropped = [], []
    # A field that gets another tag follows those that had this tag all along.
    for field in sorted(_title_fields(original), key=lambda field: display_tag(field) in _RETAGGED):
        rewritten = _rewritten(field)
        if rewritten is None:
            dropped.append(field)
        elif rewritten.tag != tags.CODES:
            kept.append(rewritten)
    added = [
        _codes(original, kind),
        _link(DESIGNATOR[kind], original, original.all(tags.IMPRINT), original.first(tags.PUBLICATION_DATE)),
    ]
    if kind == ONLINE:
        added.append(Field.of(tags.NOTE, [("a", f"Gesehen am {date.today():%d.%m.%Y}")]))
    record = Record.of([field for field in kept + added if field.content], original.edition)
    record = _as_new(set_kind(record, kind, carrier))
    return Derivation(record, sorted(dropped, key=display_tag), reverse_link(record))


def copy_of(record: Record) -> Record:
    """A new record with the same description, and none of the identifiers."""
    fields = [field for field in _title_fields(record) if not _NOT_COPIED.fullmatch(display_tag(field))]
    return _as_new(Record.of(fields, record.edition))


def reverse_link(record: Record) -> Field:
    """The 4256 that leads from the original to this reproduction."""
    imprints = record.all(tags.REPRODUCTION_IMPRINT)
    made = record.first(tags.REPRODUCTION_DATE)
    if details := _first_in_latin_script(record.all(tags.REPRODUCTION_DETAILS)):
        places = [("p", place) for place in details.all("b")]
        imprints = [Field.of(tags.REPRODUCTION_IMPRINT, [*places, ("n", details.get("c"))])]
        made = Date(found=details.get("d")).to_field(tags.REPRODUCTION_DATE)
    return _link(_REVERSE_DESIGNATOR.get(record.kind, _REVERSE_DESIGNATOR["E"]), record, imprints, made)


def original_keys(reproduction: Record) -> list[str]:
    """Equal for reproductions of one type and one original: by the IDN in 4256, or else by that field's text."""
    links = [link for link in reproduction.all(tags.ORIGINAL_LINK) if link.get("a") in DESIGNATOR.values()]
    return [f"{reproduction.kind} {link.get(LINK) or link.content}" for link in links]


def _title_fields(record: Record) -> list[Field]:
    return [field for field in record if not field.is_system and not field.is_holding]


def _first_in_latin_script(fields: Iterable[Field]) -> Field | None:
    return next((field for field in fields if not is_original_script(field)), None)


def _as_new(record: Record) -> Record:
    """The record under RDA and open to all cataloguers, with the corrections that need no person."""
    fields = [_unlocked(field) if field.tag == tags.RECORD_TYPE else field for field in record if field.tag != RDA.tag]
    return fix_all(Record.of([*fields, RDA], record.edition))


def _unlocked(record_type: Field) -> Field:
    """The status in position 3 of 0500 goes from "v" (checked and locked) to "x": Abvz becomes Abxz."""
    code = record_type.get("0")
    return record_type.with_value("0", f"{code[:2]}x{code[3:]}") if code[2:3] == "v" else record_type


def _codes(original: Record, kind: str) -> Field:
    inherited = [code for code in original.values(tags.CODES, "a") if code not in _CODES_OF_THE_ORIGINAL]
    codes = dict.fromkeys(_CODES_OF_A_REPRODUCTION[kind] + inherited)
    return Field.of(tags.CODES, [("a", code) for code in codes])


def _link(designator: str, target: Record, imprints: Iterable[Field], published: Field | None) -> Field:
    """A 4256 to the target: by its IDN, or as text while it has none."""
    if idn := target.value(tags.IDN, "0"):
        return Field.of(tags.ORIGINAL_LINK, [("a", designator), (LINK, idn)])
    creator = target.first(tags.CREATOR_PERSON) or target.first(tags.CREATOR_BODY)
    imprint = _first_in_latin_script(imprints) or Field(tags.IMPRINT, "")
    return Field.filled(
        tags.ORIGINAL_LINK,
        [
            ("a", designator),
            ("l", linked_agent(creator) if creator else ""),
            ("t", target.title),
            *(("d", place) for place in imprint.all("p")),
            ("e", imprint.get("n")),
            ("f", date_text(Date.from_field(published)) if published else ""),
        ],
    )


def _rewritten(field: Field) -> Field | None:
    """The field as the new record has it, or None if it has no place there."""
    pica3 = display_tag(field)
    if _DROPPED.fullmatch(pica3):
        return None
    if pica3 in _RETAGGED:
        return field._replace(tag=_RETAGGED[pica3])
    if field.tag in relations.RELATION_TAGS:
        return relations.as_text(field)
    if re.fullmatch(r"312\d", pica3):
        return _with_role(read_content("3110", write_content(field)))  # RDA has no 3120 to 3129
    if re.fullmatch(r"311\d", pica3):
        return _with_role(field)
    if field.tag in (tags.TITLE, tags.SUBSERIES):
        return _title(field)
    if field.tag == tags.VARIANT_TITLE:
        return _with_label(field)
    if field.tag == tags.SUBJECT_GROUP:
        return _subject_groups(field)
    return field


def _with_role(body: Field) -> Field:
    """A body without a role code counts as the issuing body."""
    own = without_expansion(body)
    if own.has("4"):
        return body
    role_term = [] if own.has("B") else [("B", ROLE_TERMS[_ISSUING_BODY])]
    return Field.of(body.tag, [*body.subfields, *role_term, ("4", _ISSUING_BODY)])


def _title(title: Field) -> Field:
    """Without the marks from before RDA: `[[…]]` goes, and ` // ` becomes the statement of responsibility."""
    subfields = [(code, value) for code, value in title.subfields if code not in "ne"]
    if title.has("e") and not title.has("h"):
        subfields.append(("h", " ; ".join(dict.fromkeys(title.all("e")))))
    return Field.of(title.tag, subfields)


def _with_label(variant_title: Field) -> Field:
    """RDA wants a label in front of a variant title."""
    if variant_title.has("b"):
        return variant_title
    script = [(code, value) for code, value in variant_title.subfields if code in "TU"]
    others = [(code, value) for code, value in variant_title.subfields if code not in "TU"]
    return Field.of(variant_title.tag, [*script, ("b", "Abweichender Titel"), *others])


def _subject_groups(field: Field) -> Field:
    """Today's groups alone: the older ones follow a "%"."""
    groups = ";".join(field.all("e")).partition("%")[0].split(";")
    return Field.filled(field.tag, [("e", group.strip()) for group in groups])
