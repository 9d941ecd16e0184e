"""One field to its PICA3 content and back, by the control characters of the field table."""

import re
from dataclasses import replace
from functools import lru_cache

from zdbforms.pica.fieldtype import FieldType, Repeat, SubfieldType
from zdbforms.pica.record import SUBFIELD, Edition, Field
from zdbforms.pica.table import BY_PICA3, dollars, field_type, without_expansion

NUMBERING_TAG = "031N"
# What $0 (next block) and $6 (still running) of 4024 hold.
NUMBERING_SIGNS = {Edition.E2020: {"0": " ", "6": ""}, Edition.E2024: {"0": ";", "6": "-"}}
_DOLLAR_NUMBERING = replace(BY_PICA3["4024"], subfields=dollars("debcjnolmkfgq06", Repeat.YES))

_SCRIPT = re.compile(r"(?=\$[TU])(?:\$T(?P<T>[^$%]*))?(?:\$U(?P<U>[^$%]*))?%%")
_ROLES = re.compile(r"(?:\$B[^$]*\$4[^$]*){1,20}$")
_AUTHORITY_TYPE = re.compile(r"\[T\w\w\]")
_ORDINARY_SUBFIELD = re.compile(f"{SUBFIELD}(.)(?=[^{SUBFIELD} ])")
_STRAY_TEXT = SubfieldType("a", "")  # plain text in a field that takes none is written as it was typed

Pairs = list[tuple[str, str]]


class Syntax:
    """The compiled control characters of one field type."""

    def __init__(self, kind: FieldType) -> None:
        self.kind = kind
        self.leading = [
            (sub.code, re.compile(f"{re.escape(sub.mark)}({sub.leading}){re.escape(sub.close)}"))
            for sub in kind.subfields
            if sub.leading
        ]
        marks = ((sub.again or sub.mark, sub) for sub in kind.subfields if not sub.leading)
        self.inner = {mark: sub for mark, sub in marks if mark and mark[0] != "$"}
        patterns = [self._pattern(number, *item) for number, item in enumerate(self.inner.items())]
        self.by_group = {f"m{number}": sub for number, sub in enumerate(self.inner.values())}
        self.tokens = re.compile("|".join([r"\$(?P<code>[$0-9A-Za-z])", *patterns]))
        signs = "".join(self.inner) + "".join(sub.close for sub in kind.subfields)
        signs = "".join(char for char in signs if not char.isalnum() and char != " ")
        self._has_signs = bool(signs)
        self._sign = re.compile(f"[{re.escape(signs + '$')}]")

    def is_at_risk(self, content: str) -> bool:
        """Whether the text has anything that could be taken for a control character."""
        return bool(self._sign.search(content)) or "%%" in content or (self._has_signs and content.endswith("-"))

    @staticmethod
    def _pattern(number: int, mark: str, sub: SubfieldType) -> str:
        if sub.close:
            inside = r"[^!$\s]*" if sub.code == "9" else r"[^\[\]$]*"
            return f"{re.escape(mark)}(?P<m{number}>{inside}){re.escape(sub.close)}"
        # Typists put a blank after the `;` of a code list and before the `=x` of an address.
        before = " ?" if mark[0] in ";=" else ""
        sign = re.escape(mark).replace("\\ ", "[ \xa0]")  # web pages turn blanks into no-break spaces
        return f"(?P<m{number}>{before}{sign}{' ?' if mark == ';' else ''})"

    def read(self, text: str) -> Pairs:
        pairs: Pairs = []
        if script := _SCRIPT.match(text):
            pairs += [(code, value) for code, value in script.groupdict().items() if value is not None]
            text = text[script.end() :]
        for code, pattern in self.leading:
            if match := pattern.match(text):
                pairs.append((code, match[1]))
                text = text[match.end() :]
        return self._read_marked(text, pairs)

    def _read_marked(self, text: str, pairs: Pairs) -> Pairs:
        code, value, position = "", "", 0
        seen: set[str] = set()
        while match := self.tokens.search(text, position):
            value += text[position : match.start()]
            position = match.end()
            sub = self.by_group.get(match.lastgroup or "")
            if match["code"] == "$" or (sub and not self._is_active(sub, seen)):
                value += match["code"] or match[0]
                continue
            if code or value:
                pairs.append((code or self.kind.unmarked, value.rstrip() if sub and sub.code == "9" else value))
            code, value = sub.code if sub else match["code"], ""
            seen.add(code)
            if sub and sub.close:
                pairs.append((code, match[match.lastgroup or 0]))
                if code == "9" and (expansion := self._expansion(text[position:])):
                    pairs.append(("8", expansion.strip()))
                    position += len(expansion)
                code = ""
        value += text[position:]
        if code or value:
            pairs.append((code or self.kind.unmarked, value))
        return pairs

    @staticmethod
    def _is_active(sub: SubfieldType, seen: set[str]) -> bool:
        """A subfield that cannot repeat has used up its sign, and the text form of a link has no `!`."""
        return not (sub.repeat is Repeat.NO and sub.code in seen) and not (sub.code == "9" and seen & {"l", "t"})

    def _expansion(self, rest: str) -> str:
        """The start of `rest` that displays the linked record. It may hold `$b`, `$x`, even `$B`."""
        own = [self.kind.by_code[code].mark for code in self.kind.after_link]
        if not rest or rest.startswith(("$", *own)):
            return ""
        if "$B" in own and (roles := _ROLES.search(rest)):
            return rest[: roles.start()]
        start = max((match.end() for match in _AUTHORITY_TYPE.finditer(rest)), default=0)
        find = rest.rfind if " ; " in own else rest.find
        return rest[: min((at for mark in own if (at := find(mark, start)) >= 0), default=len(rest))]

    def write(self, subfields: Pairs) -> Pairs:
        """Pairs of control characters and text. A subfield out of its place falls back to `$x`."""
        pieces: Pairs = []
        if subfields and subfields[0][0] in "TU" and "T" not in self.kind.by_code:
            count = 2 if [code for code, _ in subfields[:2]] == ["T", "U"] else 1
            pieces += [(f"${code}", value.replace("$", "$$")) for code, value in subfields[:count]]
            pieces.append(("%%", ""))
            subfields = subfields[count:]
        at_start, seen = True, set[str]()
        for code, value in subfields:
            sub = self.kind.by_code.get(code, _STRAY_TEXT if code == self.kind.unmarked else None)
            mark, close = self._signs(sub, value, at_start, seen) if sub else (f"${code}", "")
            pieces.append((mark, value.replace("$", "$$")))
            if close:
                pieces.append((close, ""))
            at_start = at_start and bool(sub and sub.leading and close)
            seen.add(code)
        return pieces

    def _signs(self, sub: SubfieldType, value: str, at_start: bool, seen: set[str]) -> tuple[str, str]:
        fallback = f"${sub.code}", ""
        if not value or (sub.code in seen and sub.repeat is Repeat.NO):
            return fallback
        if sub.leading:
            return (sub.mark, sub.close) if at_start and re.fullmatch(sub.leading, value) else fallback
        if not sub.mark and at_start:
            is_misread = any(lead.match(value) for code, lead in self.leading if code not in seen)
            return fallback if value[0] == " " or is_misread else ("", "")
        mark = sub.mark or sub.again
        return fallback if not mark or (at_start and mark[0] == " ") else (mark, sub.close)


@lru_cache(maxsize=4096)
def syntax(kind: FieldType) -> Syntax:
    return Syntax(kind)


def has_dollar_numbering(pica3: str, text: str) -> bool:
    return pica3 == "4024" and text.startswith("$")


def read_content(pica3: str, text: str) -> Field:
    kind = BY_PICA3.get(pica3) or field_type(pica3)
    if kind.tag != NUMBERING_TAG:
        return Field.of(kind.tag, syntax(kind).read(text))
    if has_dollar_numbering(pica3, text) and not re.search("/[A-Za-z]", text):
        return Field.of(kind.tag, syntax(_DOLLAR_NUMBERING).read(text))
    pairs = syntax(kind).read(text.removesuffix("-").rstrip()) + [("6", "")] * text.endswith("-")
    return in_edition(Field.of(kind.tag, pairs), Edition.E2020)


def in_edition(numbering: Field, edition: Edition) -> Field:
    """4024 with the signs that the edition stores in $0 and $6."""
    if not (numbering.has("0") or numbering.has("6")):
        return numbering
    signs = NUMBERING_SIGNS[edition]
    pairs = ((code, value, code in signs and value.strip() in ("", ";", "-")) for code, value in numbering.subfields)
    return Field.of(numbering.tag, [(code, signs[code] if is_sign else value) for code, value, is_sign in pairs])


def pieces(field: Field, edition: Edition) -> Pairs:
    """The PICA3 content as pairs of control characters and text."""
    kind = field_type(field.tag)
    if kind.tag != NUMBERING_TAG:
        return syntax(kind).write(without_expansion(field).subfields)
    subfields = in_edition(field, edition).subfields
    if edition is Edition.E2024:
        return syntax(_DOLLAR_NUMBERING).write(subfields)
    running = subfields[-1:] == [("6", "")]
    written = syntax(kind).write(subfields[:-1] if running else subfields)
    return [("; ", "") if piece == ("; ", " ") else piece for piece in written] + [("-", "")] * running


def write_content(field: Field, edition: Edition = Edition.E2020) -> str:
    return "".join([mark + text for mark, text in pieces(field, edition)]).rstrip()


@lru_cache(maxsize=4096)
def _template(kind: FieldType, codes: tuple[str, ...], edition: Edition) -> str:
    """The control characters around values that stand as %s. Empty where they depend on the values."""
    by_value = "06" if kind.tag == NUMBERING_TAG else [code for code, _pattern in syntax(kind).leading]
    if any(code in by_value for code in codes):
        return ""
    written = pieces(Field.of(kind.tag, [(code, "%s") for code in codes]), edition)
    return "".join([mark.replace("%", "%%") + text for mark, text in written])


def plain_content(kind: FieldType, own: str, edition: Edition) -> str:
    """The quick way to write a field's own subfields, where their codes decide everything. Else it gives nothing.

    A field that can be written this way survives.
    """
    parts = _ORDINARY_SUBFIELD.split(own)
    template = _template(kind, tuple(parts[1::2]), edition)
    if not template or len(parts) // 2 != own.count(SUBFIELD) or syntax(kind).is_at_risk(own):
        return ""
    return (template % tuple(parts[2::2])).rstrip()


def survives(field: Field, edition: Edition = Edition.E2020) -> bool:
    """Whether PICA3 gives the field back. Blanks at the ends of a value do not count."""
    kind, own = field_type(field.tag), without_expansion(field)
    if not syntax(kind).is_at_risk(own.content):
        return True
    back = read_content(kind.pica3, write_content(own, edition))
    if kind.tag == NUMBERING_TAG:
        own, back = in_edition(own, edition), in_edition(back, edition)
    return [(code, value.strip()) for code, value in back.subfields] == [
        (code, value.strip()) for code, value in own.subfields
    ]
