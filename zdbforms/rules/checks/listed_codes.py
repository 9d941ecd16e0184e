"""Codes that come from a list."""

import re
from collections.abc import Collection, Iterator, Mapping

from zdbforms.i18n import gettext as _
from zdbforms.pica import codes
from zdbforms.pica.iso_codes import BIBLIOGRAPHIC_FORM, COUNTRY_CODES, LANGUAGE_CODES, WITH_CONTINENT
from zdbforms.pica.reading import excerpt
from zdbforms.pica.record import Field, Record
from zdbforms.pica.table import BY_PICA3, display_tag
from zdbforms.rules.catalogue import finding
from zdbforms.rules.finding import Finding, Fix

_LISTS: dict[tuple[str, str], Collection[str]] = {
    ("0600", "a"): codes.CODES_0600,
    ("1140", "0"): codes.CODES_1140,
    ("1500", "a"): LANGUAGE_CODES,
    ("1500", "c"): LANGUAGE_CODES,
    ("1700", "a"): COUNTRY_CODES,
    ("1800", "a"): codes.FREQUENCIES,
    ("2013", "S"): ("a", "o", "p", "f"),
    ("4030", "z"): ("e", "f", "s"),
    ("4085", "x"): codes.ADDRESS_ORIGINS,
    ("4085", "z"): codes.ADDRESS_ACCESS,
}
_LISTED_TAGS = {BY_PICA3[tag].tag for tag, _code in _LISTS}
_TYPE_TAGS = {BY_PICA3[tag].tag for tag in codes.TERMS}
# Valid, though not offered. The system adds the continent to a bare country; the DNB adds a federal state.
_ALSO_VALID = {
    "0600": re.compile("|".join(codes.OTHER_CODES_0600)),
    "1500": re.compile("q[a-t][a-z]"),
    "1700": re.compile("|".join(["X[A-EIKLM]", "XA-(DE|AT|CH)-[A-Z0-9]{1,2}", *WITH_CONTINENT])),
}
_MUCH_USED = frozenset({"ld", "dm", "ger", "eng", "fre", "ita", "spa", "lat", "rus", "XA-DE", "txt"})
_LOOK_ALIKES = str.maketrans("I1|0", "lllo")


def concerns(tag: str) -> bool:
    return tag in _TYPE_TAGS or tag in _LISTED_TAGS


def check_field(record: Record, field: Field) -> Iterator[Finding]:
    yield from _term_and_code(record, field) if field.tag in _TYPE_TAGS else _listed(record, field)
    if field.tag == "019@":
        yield from _country_order(record, field)


def _listed(record: Record, field: Field) -> Iterator[Finding]:
    tag = display_tag(field)
    for position, (code, value) in enumerate(field.subfields):
        listed = _LISTS.get((tag, code))
        typed, semicolon, remark = value.partition(";") if tag == "4085" else (value, "", "")
        if not listed or typed in listed or (tag in _ALSO_VALID and _ALSO_VALID[tag].fullmatch(typed)):
            continue
        certain = _meant(tag, typed, listed)
        meant = certain or _nearest(typed, listed)
        new = [(code, other + semicolon + remark) for other in meant]
        mended = field.spliced(position, *[pair for pair in new if pair not in field.subfields])
        fixes = [Fix(_("Write “%(text)s”") % {"text": ";".join(meant)}, ((field, mended),), bool(certain))]
        yield finding("code-unknown", record, tag, _message(typed, meant, listed), field, code, fixes if meant else ())


def _meant(tag: str, typed: str, listed: Collection[str]) -> list[str]:
    """The codes that were surely meant: in another case or form, with a look-alike letter, or wrongly joined."""
    meant = []
    for word in re.findall(r"[\w|-]+", re.sub("/[1lI]", " ", typed)):
        forms = [word.lower(), word.upper(), word.translate(_LOOK_ALIKES), BIBLIOGRAPHIC_FORM.get(word.lower())]
        forms.append(WITH_CONTINENT.get(word.upper().rpartition("-")[2]) if tag == "1700" else None)
        found = next((form for form in forms if form and form in listed), None)
        if not found:
            return []
        meant.append(found)
    return meant


def _nearest(typed: str, listed: Collection[str]) -> list[str]:
    """The code that is one slip away. Of several, only a much used one: any other choice would mislead."""
    near = [code for code in listed if _is_one_slip(typed.lower(), code.lower())]
    near = [code for code in near if code in _MUCH_USED] or near
    return near if len(near) == 1 else []


def _is_one_slip(typed: str, code: str) -> bool:
    """A character too many, too few or wrong, or two swapped. A short code must keep its first one."""
    at = next((at for at, char in enumerate(code) if typed[at : at + 1] != char), len(code))
    one, other = typed[at:], code[at:]
    if one[:2] == other[1::-1] and one[2:] == other[2:]:
        return True
    return (at > 0 or len(code) > 2) and (one[1:] in (other, other[1:]) or one == other[1:])


def _message(typed: str, meant: list[str], listed: Collection[str]) -> str:
    if not meant:
        return _("“%(text)s” is not a code of this field. Pick one from its list.") % {"text": excerpt(typed)}
    names = [f"{code} ({_(listed[code])})" if isinstance(listed, Mapping) else code for code in meant]
    message = _("“%(text)s” is not a code of this field. The nearest is %(nearest)s.")
    return message % {"text": excerpt(typed), "nearest": ", ".join(names)}


def _term_and_code(record: Record, field: Field) -> Iterator[Finding]:
    """0501 to 0503. The term may be left out: the system supplies it."""
    tag, term, code = display_tag(field), field.get("a"), field.get("b")
    terms = codes.TERMS[tag]
    of_term = next((other for other, known in terms.items() if known.casefold() == term.casefold()), None)
    if code in terms and of_term in (None, code):
        return  # terms have been reworded over the years, so only one that names another code is a fault
    if tag == "0503" and code in codes.OTHER_CARRIER_TYPES and not of_term:
        return
    if not of_term:
        message = _message(code or term, _nearest(code, terms), tuple(terms))
        yield finding("code-unknown", record, tag, message, field, "b")
        return
    message = _("The code for “%(term)s” is %(code)s. Write %(term)s$b%(code)s.") % {"term": term, "code": of_term}
    fix = Fix(_("Write “%(text)s”") % {"text": f"{term}$b{of_term}"}, ((field, field.with_value("b", of_term)),))
    # With two valid halves, either may be the wrong one.
    yield finding("code-unknown", record, tag, message, field, "b", [] if code in terms else [fix])


def _country_order(record: Record, field: Field) -> Iterator[Finding]:
    def is_present_state(pair: tuple[str, str]) -> bool:
        return len(pair[1].rpartition("-")[2]) != 4

    subfields = field.subfields
    if is_present_state(subfields[0]) and not all(map(is_present_state, subfields)):
        ordered = Field.of(field.tag, sorted(subfields, key=is_present_state))
        fix = Fix(_("Put the former state first"), ((field, ordered),))
        message = _("The code of a former state stands after another code. Put it first.")
        yield finding("code-unknown", record, "1700", message, field, "a", [fix])
