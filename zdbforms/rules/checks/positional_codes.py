"""The fields that are coded by position: 0500, 1101 and 1105."""

import re
from collections.abc import Iterator, Sequence

from zdbforms.i18n import gettext as _
from zdbforms.pica import tags
from zdbforms.pica.codes import LEVELS, RECORD_TYPES, STATUSES
from zdbforms.pica.positions import BIT_DEPTH_CODES, POSITIONS_1101, POSITIONS_1105, Position
from zdbforms.pica.reading import excerpt
from zdbforms.pica.record import Field, Record
from zdbforms.rules.catalogue import finding
from zdbforms.rules.finding import Finding, Fix

_INFORMATION_RECORDS = "aso"
_MICROFORM_LENGTH = 11
_ELECTRONIC_LENGTHS = range(2, 15)


def concerns(tag: str) -> bool:
    return tag in (tags.RECORD_TYPE, tags.ELECTRONIC_RESOURCE, tags.MICROFORM)


def check_field(record: Record, field: Field) -> Iterator[Finding]:
    if field.tag == tags.RECORD_TYPE and (fault := _record_type_fault(field.get("0"))):
        yield finding("code-invalid", record, "0500", fault, field, "0")
    elif field.tag == tags.ELECTRONIC_RESOURCE and (fault := _electronic_fault(field.get("a"))):
        yield finding("code-unknown", record, "1101", fault, field, "a")
    elif field.tag == tags.MICROFORM and (fault := _microform_fault(field.get("a"))):
        yield finding("code-invalid", record, "1105", fault, field, "a", _microform_fixes(field))


def _record_type_fault(code: str) -> str:
    if len(code) > 1 and code[1].islower() and code[1] not in LEVELS:
        message = _("“%(text)s” is not a serial. Position 2 is b for a journal or newspaper, or d for a series.")
    elif len(code) != 4:
        message = _("“%(text)s” does not have four characters. Write it like Obxz.")
    elif code[3] != "z":
        message = _("“%(text)s” is not a ZDB record. Position 4 is always z.")
    else:
        allowed = ([*RECORD_TYPES, *_INFORMATION_RECORDS], LEVELS, STATUSES)
        for position, codes in enumerate(allowed):
            if code[position] not in codes:
                message = _("“%(text)s” is not a code for position %(position)d. Write one of these: %(codes)s.")
                return message % {"text": code[position], "position": position + 1, "codes": ", ".join(codes)}
        return ""
    return message % {"text": excerpt(code)}


def _position_fault(code: str, positions: Sequence[Position], in_place_of_number: Sequence[str] = ()) -> str:
    for position in positions:
        part = position.of(code)
        if not part or part in position.codes:
            continue
        facts = {"text": part, "position": position.start + 1, "label": _(position.label)}
        if position.codes:
            message = _(
                "“%(text)s” is not a code for position %(position)d (%(label)s). Write one of these: %(codes)s."
            )
            return message % (facts | {"codes": ", ".join(position.codes).replace(" ,", "␣,")})
        if not re.fullmatch("[0-9]{3}", part) and part not in in_place_of_number:
            return _("“%(text)s” at position %(position)d (%(label)s) is not a number. Write three digits.") % facts
    return ""


def _electronic_fault(code: str) -> str:
    if len(code) not in _ELECTRONIC_LENGTHS:
        return _("“%(text)s” does not have 2 to 14 characters. Write it like cr.") % {"text": excerpt(code)}
    return _position_fault(code, POSITIONS_1101, BIT_DEPTH_CODES)


def _microform_fault(code: str) -> str:
    if len(code) != _MICROFORM_LENGTH:
        message = _("“%(text)s” has %(count)d characters and needs 11. Write it like dbfb000aaaa.")
        return message % {"text": excerpt(code), "count": len(code)}
    return _position_fault(code, POSITIONS_1105)


def _microform_fixes(field: Field) -> list[Fix]:
    """A letter O for a zero, capitals, blanks, or one character too many."""
    code = field.get("a").replace(" ", "")
    code = (code[:4] + code[4:7].upper().replace("O", "0") + code[7:]).lower()
    shorter = [code[:at] + code[at + 1 :] for at in range(len(code)) if len(code) == _MICROFORM_LENGTH + 1]
    meant = [other for other in dict.fromkeys([code, *shorter]) if not _microform_fault(other)]
    return [
        Fix(_("Write “%(text)s”") % {"text": other}, ((field, field.with_value("a", other)),), len(meant) == 1)
        for other in meant
    ]
