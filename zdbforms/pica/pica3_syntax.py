"""One field to its PICA3 content and back."""

import re
from collections import Counter
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from zdbforms.pica import limits, older_spelling, tags
from zdbforms.pica.control_characters import Pairs, Written, syntax
from zdbforms.pica.fieldtype import FieldType, Repeat, SubfieldType
from zdbforms.pica.record import SUBFIELD, Edition, Field, field_from_pair
from zdbforms.pica.table import BY_PICA3, field_type, without_expansion

_NEXT_BLOCK, _RUNNING = "0", "6"
# What those two subfields of 4024 hold.
NUMBERING_SIGNS = {
    Edition.E2020: {_NEXT_BLOCK: " ", _RUNNING: ""},
    Edition.E2024: {_NEXT_BLOCK: ";", _RUNNING: "-"},
}
_SLASH_NUMBERING = field_type(tags.STRUCTURED_NUMBERING)
_DOLLAR_NUMBERING = replace(
    _SLASH_NUMBERING,
    subfields=tuple(SubfieldType(code, f"${code}", repeat=Repeat.YES) for code in _SLASH_NUMBERING.by_code),
)
_ISSN_FIELDS = frozenset({"2005", "2010", "2011", "2012", "2013", "2014", "2017", "2018", "2019"})

_FAR_TOO_LONG = 4 * limits.FIELD_CHARACTERS  # no control character makes a field four times as long
_URL = re.compile(r"=u \S+")
_TEMPLATE_SUBFIELDS = 20  # a longer field is too rare to be worth a template
_RECENT_TEMPLATES = 6
_SAMPLE_VALUES = ("f", "123456789")  # one of them fits every pattern in the table


def has_dollar_numbering(pica3: str, text: str) -> bool:
    return pica3 == "4024" and text.startswith("$")


def lacks_issn_star(pica3: str, text: str) -> bool:
    return pica3 in _ISSN_FIELDS and text[:1] not in ("", "$") and "*" not in text


def read_content(pica3: str, text: str) -> Field:
    kind = BY_PICA3.get(pica3)
    if kind is None:
        return Field.of(pica3, [("a", text)] if text else [])
    if len(text) > _FAR_TOO_LONG:  # it will be refused, so taking it apart would only cost time
        return Field.of(kind.tag, [(kind.unmarked, text)])
    # A new object each time: findings tell equal fields apart by identity.
    return field_from_pair(_read_known(kind, text))


@lru_cache(maxsize=1024)  # coded fields are the same in most records
def _read_known(kind: FieldType, text: str) -> Field:
    if kind.tag == tags.STRUCTURED_NUMBERING:
        return _read_numbering(text)
    if older_spelling.is_used_in(kind, text):
        return Field.of(kind.tag, older_spelling.read(text))
    if lacks_issn_star(kind.pica3, text):
        number, dollar, rest = text.partition("$")
        text = f"{number}*{dollar}{rest}"
    if kind.tag == tags.WEB_ADDRESS and "$" in text:
        text = _URL.sub(_with_literal_dollars, text)
    return Field.of(kind.tag, syntax(kind).read(text))


def _with_literal_dollars(url: re.Match[str]) -> str:
    """In `=u http://example.org/$file`, `$f` is part of the address. `$x` and its like are subfields in PICA+ style."""
    return re.sub(r"\$\$|\$(?![uxzyq23])", "$$", url[0])


def _read_numbering(text: str) -> Field:
    if text.startswith("$") and not re.search("/[A-Za-z]", text):
        return Field.of(tags.STRUCTURED_NUMBERING, syntax(_DOLLAR_NUMBERING).read(text))
    pairs = syntax(_SLASH_NUMBERING).read(text.removesuffix("-").rstrip())
    if text.endswith("-"):
        pairs.append((_RUNNING, ""))
    return in_edition(Field.of(tags.STRUCTURED_NUMBERING, pairs), Edition.E2020)


def in_edition(numbering: Field, edition: Edition) -> Field:
    """4024 with the signs that the edition stores in $0 and $6."""
    if not (numbering.has(_NEXT_BLOCK) or numbering.has(_RUNNING)):
        return numbering
    signs = NUMBERING_SIGNS[edition]
    pairs = []
    for code, value in numbering.subfields:
        is_sign = code in signs and value.strip() in ("", ";", "-")
        pairs.append((code, signs[code] if is_sign else value))
    return Field.of(numbering.tag, pairs)


def _write(kind: FieldType, subfields: Pairs, edition: Edition) -> list[Written]:
    """One item for each subfield."""
    if kind.tag == tags.STRUCTURED_NUMBERING:
        return _write_numbering(in_edition(Field.of(kind.tag, subfields), edition).subfields, edition)
    if kind.tag.isdigit():  # an unknown PICA3 tag: the line stays as it was typed
        return [
            Written("" if (at, code) == (0, "a") else f"${code}", value) for at, (code, value) in enumerate(subfields)
        ]
    return syntax(kind).write(subfields)


def _write_numbering(subfields: Pairs, edition: Edition) -> list[Written]:
    if edition is Edition.E2024:
        return syntax(_DOLLAR_NUMBERING).write(subfields)
    written = syntax(_SLASH_NUMBERING).write(subfields)
    for position, subfield in enumerate(subfields):
        if subfield == (_NEXT_BLOCK, " "):
            written[position] = Written("; ", "")
    if subfields[-1:] == [(_RUNNING, "")]:
        written[-1] = Written("-", "")
    return written


def _joined(written: list[Written]) -> str:
    return "".join([one.mark + one.text + one.close for one in written]).rstrip()


def pieces(field: Field, edition: Edition) -> Pairs:
    """`write_content` as pairs of control characters and text."""
    found = []
    for one in _write(field_type(field.tag), without_expansion(field).subfields, edition):
        found.append((one.mark, one.text))
        if one.close:
            found.append((one.close, ""))
    return found


def write_content(field: Field, edition: Edition = Edition.E2020) -> str:
    """The field for showing and editing. A subfield that has no form in PICA3 stands as `$x`, so nothing is hidden.

    Files are written with `carried`.
    """
    return _joined(_write(field_type(field.tag), without_expansion(field).subfields, edition))


class Carried(NamedTuple):
    """What PICA3 can carry of a field."""

    content: str
    left_out: str = ""  # the codes of the subfields that are not in it
    is_read_back: bool = True  # whether reading the content gives the other subfields as they were


def carried(field: Field, edition: Edition = Edition.E2020) -> Carried:
    """The field for a file: nothing but PICA3."""
    if content := quick_writer(field.tag, edition).content(field):
        return Carried(content)
    return _carried_subfields(field_type(field.tag), without_expansion(field).subfields, edition)


def _carried_subfields(kind: FieldType, subfields: Pairs, edition: Edition) -> Carried:
    arranged, written = _with_a_form(kind, subfields, edition)
    left_out = Counter(subfields) - Counter(arranged)
    kept = _without(subfields, left_out)
    content = _joined(written)
    back = read_content(kind.pica3, content.lstrip())
    return Carried(
        content,
        left_out="".join(dict.fromkeys(code for code, _value in left_out)),
        is_read_back=kind.tag.isdigit() or _comparable(back) == _comparable(Field.of(kind.tag, kept)),
    )


def carried_part(field: Field, edition: Edition = Edition.E2020) -> Field:
    """The field without its expansion and the subfields that `carried` leaves out, in the order of writing."""
    kind, own = field_type(field.tag), without_expansion(field)
    if quick_writer(field.tag, edition).content(field):
        return own
    return Field.of(own.tag, _with_a_form(kind, own.subfields, edition)[0])


def _with_a_form(kind: FieldType, subfields: Pairs, edition: Edition) -> tuple[Pairs, list[Written]]:
    """The subfields that PICA3 has a form for, in an order in which it has, and how they are written."""
    written = _write(kind, subfields, edition)
    if not all(one.is_pica3 for one in written):
        subfields = syntax(kind).in_writing_order(subfields)
        written = _write(kind, subfields, edition)
    while not all(one.is_pica3 for one in written):  # without one subfield, the next may lose its form
        subfields = [subfield for subfield, one in zip(subfields, written, strict=True) if one.is_pica3]
        written = _write(kind, subfields, edition)
    return subfields, written


def _without(subfields: Pairs, unwanted: Counter[tuple[str, str]]) -> Pairs:
    """Of equal subfields, the last ones go."""
    wanted = Counter(subfields) - unwanted
    kept = []
    for subfield in subfields:
        if wanted[subfield]:
            wanted[subfield] -= 1
            kept.append(subfield)
    return kept


def _comparable(field: Field) -> Pairs:
    """Blanks at the ends of a value do not count, nor do the signs of an edition."""
    if field.tag == tags.STRUCTURED_NUMBERING:
        field = in_edition(field, Edition.E2020)
    return [(code, value.strip()) for code, value in field.subfields]


def survives(field: Field, edition: Edition = Edition.E2020) -> bool:
    """Whether reading gives back what PICA3 carries of the field."""
    return carried(field, edition).is_read_back


class _Template(NamedTuple):
    """How to write a field that has certain subfields, and no control character in their values."""

    shape: re.Pattern[str]  # matches such a field, with a group for each value
    text: str  # the control characters, with %s for each value
    patterns: tuple[tuple[int, re.Pattern[str]], ...]  # what the value at a position must look like

    def filled(self, values: tuple[str, ...]) -> str:
        for position, pattern in self.patterns:
            if not pattern.fullmatch(values[position]):
                return ""
        return (self.text % values).rstrip()


@lru_cache(maxsize=4096)
def _template(kind: FieldType, codes: str, edition: Edition) -> _Template | None:
    """None unless a field with these codes and harmless values is carried whole and read back."""
    signs = syntax(kind)
    if not kind.pica3 or "$" in signs.inner or len(codes) > _TEMPLATE_SUBFIELDS:
        return None
    if kind.tag == tags.STRUCTURED_NUMBERING and {_NEXT_BLOCK, _RUNNING} & set(codes):
        return None
    samples = [(code, next((one for one in _SAMPLE_VALUES if signs.fits(code, one)), "")) for code in codes]
    written = _write(kind, samples, edition)
    if _carried_subfields(kind, samples, edition) != Carried(_joined(written)):
        return None
    harmless_value = rf"(?!\s)([^{SUBFIELD}{re.escape(signs.risky_characters)}]+)"
    patterns = signs.value_patterns
    return _Template(
        shape=re.compile("".join(SUBFIELD + re.escape(code) + harmless_value for code in codes)),
        text="".join(one.mark.replace("%", "%%") + "%s" + one.close.replace("%", "%%") for one in written),
        patterns=tuple((at, patterns[code]) for at, code in enumerate(codes) if code in patterns),
    )


class QuickWriter:
    """Writes those fields of one type whose values have no control character, by filling in a template."""

    def __init__(self, kind: FieldType, edition: Edition) -> None:
        self.kind = kind
        self.edition = edition
        # Trying the templates of the last few fields is quicker than finding out a field's codes.
        self._recent: tuple[_Template, ...] = ()

    def content(self, field: Field) -> str:
        """The field's own subfields in PICA3. Empty if the field needs a second look."""
        own = without_expansion(field).content if self.kind.links else field.content
        return self._numbering(own) if self.kind is _SLASH_NUMBERING else self._filled(own)

    def _numbering(self, own: str) -> str:
        closed, is_running, sign = own.partition(SUBFIELD + _RUNNING)
        if sign not in ("", "-") or closed.endswith("-") or closed[-1:].isspace():
            return ""
        content = self._filled(closed)
        if content and is_running:
            content += "-" if self.edition is Edition.E2020 else "$6-"
        return content

    def _filled(self, own: str) -> str:
        for template in self._recent:
            if match := template.shape.fullmatch(own):
                return template.filled(match.groups())
        other = _template(self.kind, Field(self.kind.tag, own).codes, self.edition)
        if other and (match := other.shape.fullmatch(own)):
            self._recent = (other, *self._recent)[:_RECENT_TEMPLATES]
            return other.filled(match.groups())
        return ""


@lru_cache(maxsize=4096)
def quick_writer(tag: str, edition: Edition) -> QuickWriter:
    return QuickWriter(field_type(tag), edition)
