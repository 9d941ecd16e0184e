"""The check digits of IDNs, ZDB-IDs and ISSNs."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from zdbforms.i18n import gettext as _
from zdbforms.pica import identifiers
from zdbforms.pica.reading import excerpt
from zdbforms.pica.record import Field, Record
from zdbforms.pica.table import display_tag, field_type, without_expansion
from zdbforms.rules.catalogue import finding
from zdbforms.rules.finding import Finding, Fix


class Identifier(NamedTuple):
    name: str
    example: str
    shape: re.Pattern[str]
    is_valid: Callable[[str], bool]
    hyphen: int | None  # its place, from the end


_IDN = Identifier("IDN", "040674886", identifiers.IDN, identifiers.is_idn, None)
_ZDB_ID = Identifier("ZDB-ID", "715543-8", identifiers.ZDB_ID, identifiers.is_zdb_id, -1)
_ISSN = Identifier("ISSN", "0038-7452", identifiers.ISSN, identifiers.is_issn, -4)
_NUMBERS = {"003@": _IDN, "006Z": _ZDB_ID, "005A": _ISSN, "005J": _ISSN, "005P": _ISSN}


def concerns(tag: str) -> bool:
    return tag in _NUMBERS or field_type(tag).links


def check_field(record: Record, field: Field) -> Iterator[Finding]:
    identifier, code = (_NUMBERS[field.tag], "0") if field.tag in _NUMBERS else (_IDN, "9")
    if field.tag == "005P" and field.get("S") == "f":  # |f| records a faulty ISSN
        return
    if all(map(identifier.is_valid, field.all(code))):
        return
    own = without_expansion(field)
    for position, (other, value) in enumerate(own.subfields):
        if other != code or identifier.is_valid(value):
            continue
        if identifier.shape.fullmatch(value):
            message = _("The check digit of the %(name)s “%(text)s” does not fit. Compare the number with its source.")
        else:
            message = _("“%(text)s” is not a valid %(name)s. Write it like %(example)s.")
        message %= {"name": identifier.name, "text": excerpt(value), "example": identifier.example}
        numbers = list(_meant(identifier, value))
        if numbers:
            message += " " + _("Probably %(number)s is meant.") % {"number": numbers[0][0]}
        fixes = [
            Fix(_("Write “%(text)s”") % {"text": meant}, ((field, own.spliced(position, (code, meant))),), certain)
            for meant, certain in numbers
        ]
        yield finding("check-digit", record, display_tag(field), message, field, code, fixes)


def _meant(identifier: Identifier, value: str) -> Iterator[tuple[str, bool]]:
    """The same digits in the right shape, or an IDN that lost its 0 or gained a 1 from a misread `!`."""
    digits = re.sub(rf"^{identifier.name}:?|[\s‐-―-]", "", value.upper())
    shaped = f"{digits[: identifier.hyphen]}-{digits[identifier.hyphen :]}" if identifier.hyphen else digits
    if identifier.is_valid(shaped):
        yield shaped, True
    elif identifier is _IDN:
        yield from ((idn, False) for idn in ("0" + digits, digits.removeprefix("1")) if identifier.is_valid(idn))
