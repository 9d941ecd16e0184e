"""Turns subfields into PICA3 text and back, by the control characters in one row of the field table."""

import re
from functools import lru_cache
from typing import NamedTuple

from zdbforms.pica.fieldtype import EXPANSION, LINK, FieldType, Repeat, SubfieldType

Pairs = list[tuple[str, str]]

_START = "^"  # as in the table's option `after`
_SCRIPT = re.compile(r"(?=\$[TU])(?:\$T(?P<T>[^$%]*))?(?:\$U(?P<U>[^$%]*))?%%")
_SCRIPT_VALUE = re.compile(r"[^$%]*")
_ROLES = re.compile(r"(?:\$B[^$]*\$4[^$]*){1,20}$")
_AUTHORITY_TYPE = re.compile(r"\[T\w\w\]")
_LINK_VALUE = r"[^!$\s]*"  # not only IDNs, so that a mistyped one is reported as such
_ENCLOSED_VALUE = r"(?:[^$]|\$\$){0,1000}?"  # bounded, so that a line of opening brackets is still read quickly


class Written(NamedTuple):
    """One subfield in PICA3. `is_pica3` is False where the format has no form for it and `$x` stands in."""

    mark: str
    text: str
    close: str = ""
    is_pica3: bool = True


def _escaped(value: str) -> str:
    return value.replace("$", "$$")


def _unescaped(text: str) -> str:
    return text.replace("$$", "$")


def _value_pattern(sub: SubfieldType) -> str:
    """What the text between a subfield's signs may be. Empty if anything goes."""
    if sub.pattern:
        return sub.pattern
    if sub.leading:
        return rf"(?:[^${re.escape(sub.close.strip()[0])}]|\$\$)+"
    if sub.code == LINK:
        return _LINK_VALUE
    return _ENCLOSED_VALUE if sub.close else ""


def _token_pattern(mark: str, sub: SubfieldType, group: str) -> str:
    """Matches a subfield's mark, or its whole text if it is enclosed."""
    if sub.close:
        return f"{re.escape(mark)}(?P<{group}>{_value_pattern(sub)}){re.escape(sub.close)}"
    sign = re.escape(mark).replace("\\ ", "[ \xa0]")  # web pages turn blanks into no-break spaces
    if mark == ";":  # typists put blanks around the `;` of a code list
        sign = " ?; ?"
    elif mark[0] in ";=":  # and before the `=x` of an address
        sign = " ?" + sign
    elif sub.opens:  # the blanks after the tag are gone by now
        sign += f"|^{re.escape(mark.lstrip())}"
    return f"(?P<{group}>{sign})" + (f"(?={sub.pattern})" if sub.pattern else "")


def _meant(candidates: list[SubfieldType], *, previous: str, seen: set[str]) -> SubfieldType | None:
    """Which of the subfields that share a mark it opens here. None where the mark is ordinary text."""
    for sub in reversed(candidates):  # the table lists the special case last
        is_out_of_place = sub.after and previous not in sub.after
        is_used_up = sub.repeat is Repeat.NO and sub.code in seen
        is_in_a_title = sub.code == LINK and ("l" in seen or "t" in seen)
        if not (is_out_of_place or is_used_up or is_in_a_title):
            return sub
    return None


class Syntax:
    """The compiled control characters of one field type."""

    def __init__(self, kind: FieldType) -> None:
        self.kind = kind
        subfields = [sub for sub in kind.subfields if sub.in_pica3]
        self.value_patterns = {sub.code: re.compile(_value_pattern(sub)) for sub in subfields if _value_pattern(sub)}
        if "T" not in kind.by_code:
            self.value_patterns |= dict.fromkeys("TU", _SCRIPT_VALUE)
        self.leading = {
            sub.code: re.compile(f"{re.escape(sub.mark)}({_value_pattern(sub)}){re.escape(sub.close)}")
            for sub in subfields
            if sub.leading
        }
        # The marks that count anywhere in the text, other than `$x`. Two subfields may share one.
        self.inner: dict[str, list[SubfieldType]] = {}
        for sub in subfields:
            mark = sub.again or sub.mark
            if mark and mark != f"${sub.code}" and not sub.leading:
                self.inner.setdefault(mark, []).append(sub)
        longest_first = sorted(self.inner, key=len, reverse=True)  # `****` is not four times `*`
        groups = {mark: f"m{number}" for number, mark in enumerate(longest_first)}
        self._by_group = {group: self.inner[mark] for mark, group in groups.items()}
        tokens = [_token_pattern(mark, self.inner[mark][0], group) for mark, group in groups.items()]
        self._tokens = re.compile("|".join([r"(?P<dollar>\$\$)", *tokens, r"\$(?P<code>[0-9A-Za-z])"]))

        signs = "".join(self.inner) + "".join(sub.close for sub in subfields)
        self.risky_characters = "".join(char for char in signs if not char.isalnum() and char != " ") + "$"
        self._sign = re.compile(f"[{re.escape(self.risky_characters)}]")

    def is_at_risk(self, content: str) -> bool:
        """Whether the text has anything that could be taken for a control character."""
        return "$" in self.inner or self._sign.search(content) is not None

    def read(self, text: str) -> Pairs:
        pairs: Pairs = []
        if script := _SCRIPT.match(text):
            pairs += [(code, value) for code, value in script.groupdict().items() if value is not None]
            text = text[script.end() :]
        for code, pattern in self.leading.items():
            if match := pattern.match(text):
                pairs.append((code, _unescaped(match[1])))
                text = text[match.end() :]
        return pairs + self._read_marked(text)

    def _read_marked(self, text: str) -> Pairs:
        pairs: Pairs = []
        seen: set[str] = set()  # the codes that a sign has opened
        code, value = "", ""  # the subfield being read; no code while the text is plain
        position = 0
        while match := self._tokens.search(text, position):
            value += text[position : match.start()]
            position = match.end()
            group = match.lastgroup or ""
            if group == "dollar":
                value += "$"
                continue
            current = code or (self.kind.unmarked if value else "")
            sub = None
            if group != "code":
                candidates = self._by_group[group]
                sub = _meant(candidates, previous=current or (pairs[-1][0] if pairs else _START), seen=seen)
                if sub is None:  # ordinary text; between brackets, a `$x` may still follow
                    position = match.start() + 1 if candidates[0].close else match.end()
                    value += text[match.start() : position]
                    continue
            code = sub.code if sub else match[group]
            seen.add(code)
            if current:
                pairs.append((current, value.rstrip() if sub and code == LINK else value))
            value = ""
            if sub and sub.close:
                pairs.append((code, _unescaped(match[group])))
                if code == LINK and (expansion := self._expansion(text[position:])):
                    pairs.append((EXPANSION, expansion.strip()))
                    position += len(expansion)
                code = ""
        value += text[position:]
        if code or value:
            pairs.append((code or self.kind.unmarked, value))
        return pairs

    def _expansion(self, rest: str) -> str:
        """The start of `rest` that displays the linked record. It may hold `$b`, `$x`, even `$B`."""
        own_marks = [self.kind.by_code[code].mark for code in self.kind.after_link]
        if not rest or rest.startswith(("$", *own_marks)):
            return ""
        if "$B" in own_marks and (roles := _ROLES.search(rest)):
            return rest[: roles.start()]
        start = max((match.end() for match in _AUTHORITY_TYPE.finditer(rest)), default=0)
        find = rest.rfind if " ; " in own_marks else rest.find  # a series title may hold ` ; ` itself
        ends = [find(mark, start) for mark in own_marks]
        return rest[: min((end for end in ends if end >= 0), default=len(rest))]

    def write(self, subfields: Pairs) -> list[Written]:
        """One item for each subfield, in the same order."""
        written = self._script_prefix(subfields)
        may_lead = list(self.leading)  # the leading subfields that can still come
        at_start = True  # nothing but the prefix and leading subfields so far
        for code, value in subfields[len(written) :]:
            text = _escaped(value)
            sub = self.kind.by_code.get(code)
            if sub and not (sub.in_pica3 and self.fits(code, text)):
                sub = None
            if sub and at_start and code in may_lead:
                written.append(Written(sub.mark, text, sub.close))
                may_lead = may_lead[may_lead.index(code) + 1 :]
                continue
            # Plain text in a field that takes none is written as it was typed, too.
            if at_start and code == self.kind.unmarked and text.strip() and (not sub or sub.is_plain):
                written.append(Written("", text))
            elif sub and not sub.leading and (mark := sub.again or sub.mark) and (text.strip() or mark == f"${code}"):
                written.append(Written(mark, text, sub.close))
            else:
                written.append(Written(f"${code}", text, is_pica3=False))
            at_start = False
        return written

    def fits(self, code: str, text: str) -> bool:
        pattern = self.value_patterns.get(code)
        return not pattern or pattern.fullmatch(text) is not None

    def _script_prefix(self, subfields: Pairs) -> list[Written]:
        """`$T01$UCyrl%%`, or half of it."""
        prefix: list[Written] = []
        for wanted in "TU" if "T" not in self.kind.by_code else "":
            for code, value in subfields[len(prefix) : len(prefix) + 1]:
                if code == wanted and _SCRIPT_VALUE.fullmatch(value):
                    prefix.append(Written(f"${code}", value))
        if prefix:
            prefix[-1] = prefix[-1]._replace(close="%%")
        return prefix

    def in_writing_order(self, subfields: Pairs) -> Pairs:
        """The subfields with those in front that PICA3 has a form for only there."""
        has_script = self.kind.script and {"T", "U"} <= {code for code, _value in subfields}
        front_codes = [*("TU" if has_script or self._script_prefix(subfields) else ""), *self.leading]
        front_codes += [sub.code for sub in self.kind.subfields if sub.is_plain]
        front, rest = [], list(subfields)
        for wanted in front_codes:
            if found := next((pair for pair in rest if pair[0] == wanted and self._has_value(*pair)), None):
                front.append(found)
                rest.remove(found)
        return front + rest

    def _has_value(self, code: str, value: str) -> bool:
        return bool(value.strip()) and self.fits(code, _escaped(value))


@lru_cache(maxsize=4096)
def syntax(kind: FieldType) -> Syntax:
    return Syntax(kind)
