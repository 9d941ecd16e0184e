"""New records from old ones: a reproduction from its print original, as the ZDB's own script does it, and a copy."""

import re
from collections.abc import Iterable
from datetime import date
from itertools import takewhile
from typing import NamedTuple

from zdbforms.i18n import gettext as _
from zdbforms.pica.codes import ROLE_TERMS
from zdbforms.pica.links import linked_name
from zdbforms.pica.pica3_syntax import read_content
from zdbforms.pica.record import RDA, Field, Record
from zdbforms.pica.table import display_tag, without_expansion
from zdbforms.rules.assemble import date_text
from zdbforms.rules.carriers import DESIGNATOR, set_kind
from zdbforms.rules.check import fix_all
from zdbforms.rules.date import Date
from zdbforms.rules.scripts import is_original_script

_DROPPED = re.compile(
    # What the ZDB's script drops,
    "0595|0599|0601|0604|0701|1101|1105|1108|1109|2005|2006|2013|2015|2016|2050|2105|2110|2111|2115|2198|2240|2242"
    "|2248|3220|4034|4045|4048|406[0-3]|4068|4083|4085|4119|4202|4226|4233|4237|4245|4251|4260|4700|4701|4715"
    r"|5050|5056|5057|51\d[89]|531\d|54[1-9]\d|55[0-4]\d"
    # and what it leaves in by oversight or overwrites.
    "|4216|4238|4255|4256"
)
_NOT_COPIED = re.compile(r"059\d|2\d{3}|4700|4701|4715")  # identifiers, and the editors' remarks
_CODES_OF_THE_ORIGINAL = ("es", "ks", "sf", "sm", "mg", "mm", "nw", "ra", "rb", "rc", "rg", "ru", "ee", "vt")
_UNLINKED = ("4241", "4242", "4243", "4244", "4248")
_RETAGGED = {"4035": "033A", "4215": "037A", "4225": "037A"}
_REVERSE_DESIGNATOR = {"O": "Elektronische Reproduktion", "S": "Elektronische Reproduktion", "E": "Reproduziert als"}


class Derivation(NamedTuple):
    """`dropped` holds title fields only: system fields and holdings never pass to a new record."""

    record: Record
    dropped: list[Field]
    reverse_link: Field


def derive(original: Record, kind: str, carrier: str) -> Derivation:
    """The record for a reproduction of type O, S or E. It lacks only the reproduction itself."""
    if original.kind != "A":
        message = _("A reproduction is derived from a print record (type A), and this record is of type %(kind)s.")
        raise ValueError(message % {"kind": original.kind or "?"})
    if kind not in DESIGNATOR:
        raise ValueError(_("A reproduction is an online resource (O), a disc (S) or a microform (E)."))
    fields, dropped = [], []
    # Rewritten fields follow those that had their new tag all along.
    for field in sorted(_title_fields(original), key=lambda field: display_tag(field) in _RETAGGED):
        new = None if _DROPPED.fullmatch(display_tag(field)) else _rewritten(field)
        if new:
            fields.append(new)
        else:
            dropped.append(field)
    fields = [field for field in fields if field.tag != "017A"] + [_codes(original, kind)]
    fields.append(_link(DESIGNATOR[kind], original, original.all("033A"), original.first("011@")))
    if kind == "O":
        fields.append(Field.of("037A", [("a", f"Gesehen am {date.today():%d.%m.%Y}")]))
    record = _as_new(set_kind(Record.of([field for field in fields if field.content], original.edition), kind, carrier))
    return Derivation(record, sorted(dropped, key=display_tag), reverse_link(record))


def copy_of(record: Record) -> Record:
    """A new record with the same description, and none of the identifiers."""
    fields = [field for field in _title_fields(record) if not _NOT_COPIED.fullmatch(display_tag(field))]
    return _as_new(Record.of(fields, record.edition))


def reverse_link(record: Record) -> Field:
    """The 4256 that leads from the original to this reproduction."""
    imprints, made = record.all("033N"), record.first("011B")
    if details := next((field for field in record.all("037J") if not is_original_script(field)), None):
        imprints = [Field.of("033N", [*(("p", place) for place in details.all("b")), ("n", details.get("c"))])]
        made = Date(found=details.get("d")).to_field("011B")
    return _link(_REVERSE_DESIGNATOR.get(record.kind, _REVERSE_DESIGNATOR["E"]), record, imprints, made)


def _title_fields(record: Record) -> list[Field]:
    return [field for field in record if not field.is_system and not field.is_holding]


def _as_new(record: Record) -> Record:
    """The record under RDA and open to all cataloguers, with the corrections that need no person."""
    fields = [field for field in record if field.tag != RDA.tag] + [RDA]
    for position, field in enumerate(fields):
        if field.tag == "002@" and (code := field.get("0"))[2:3] == "v":
            fields[position] = field.with_value("0", f"{code[:2]}x{code[3:]}")
    return fix_all(Record.of(fields, record.edition))


def _codes(original: Record, kind: str) -> Field:
    own = [code for code in original.values("017A", "a") if code not in _CODES_OF_THE_ORIGINAL]
    codes = dict.fromkeys({"O": ["ld", "dm"], "S": ["ld"], "E": []}[kind] + own)
    return Field.of("017A", [("a", code) for code in codes])


def _link(designator: str, target: Record, imprints: Iterable[Field], published: Field | None) -> Field:
    """By IDN, or as text while the target has none."""
    if idn := target.value("003@", "0"):
        return Field.of("039I", [("a", designator), ("9", idn)])
    creator = target.first("028A") or target.first("029A")
    imprint = next((field for field in imprints if not is_original_script(field)), Field("033A", ""))
    return Field.filled(
        "039I",
        [
            ("a", designator),
            ("l", linked_name(creator) if creator else ""),
            ("t", target.title),
            *(("d", place) for place in imprint.all("p")),
            ("e", imprint.get("n")),
            ("f", date_text(Date.from_field(published)) if published else ""),
        ],
    )


def _rewritten(field: Field) -> Field | None:
    """The field as the new record has it. None where nothing is left of it."""
    tag = display_tag(field)
    if tag in _RETAGGED:
        return field._replace(tag=_RETAGGED[tag])
    if tag in _UNLINKED and field.has("9"):
        return _unlinked(field)
    if re.fullmatch(r"312\d", tag):
        return _with_role(read_content("3110", "".join(f"${c}{v}" for c, v in field.subfields).removeprefix("$a")))
    if tag.startswith("311"):
        return _with_role(field)
    if tag == "4000":
        return _title(field)
    if tag == "4212" and not field.has("b"):
        at = sum(code in "TU" for code, _value in field.subfields)
        return Field.of(field.tag, [*field.subfields[:at], ("b", "Abweichender Titel"), *field.subfields[at:]])
    if tag == "5080":
        groups = ";".join(field.all("e")).partition("%")[0].split(";")
        return Field.filled(field.tag, [("e", group.strip()) for group in groups])
    return field


def _with_role(body: Field) -> Field:
    if without_expansion(body).has("4"):
        return body
    role = [] if without_expansion(body).has("B") else [("B", ROLE_TERMS["isb"])]
    return Field.of(body.tag, [*body.subfields, *role, ("4", "isb")])


def _title(title: Field) -> Field:
    """Without the marks from before RDA: `[[…]]` goes, and ` // ` becomes the statement of responsibility."""
    subfields = [(code, value) for code, value in title.subfields if code not in "ne"]
    if title.has("e") and not title.has("h"):
        subfields.append(("h", " ; ".join(dict.fromkeys(title.all("e")))))
    return Field.of(title.tag, subfields)


def _unlinked(link: Field) -> Field | None:
    """The link leads to a print record, so it becomes text. Without an expansion, there is no text to write."""
    subfields = link.subfields
    at = [code for code, _value in subfields].index("9")
    expansion = Field.of(link.tag, subfields[at + 1 :])
    if shown := expansion.get("8"):
        creator, title = _from_display(shown)
    else:
        name = takewhile(lambda pair: pair[0] not in "FDY", expansion.subfields)
        creator = ", ".join(value for code, value in name if code in "Padb")
        title = expansion.get("Y") or expansion.get("t")
    return Field.filled(link.tag, [*subfields[:at], ("l", creator), ("t", title)]) if title else None


def _from_display(shown: str) -> tuple[str, str]:
    """Creator and title in `--Abvz--Creator [Tb1]: Title. - Place, Years`."""
    match = re.match(r"--\w{2,4}--(.*?): ", shown)
    creator, title = (match[1], shown[match.end() :]) if match else ("", shown)
    return re.sub(r"\$\w", ", ", re.sub(r" ?\[T\w{2}\]", "", creator)), re.split(r"\. [-–—] ", title)[0]
