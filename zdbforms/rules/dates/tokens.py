"""A date or a numbering statement, cut into numbers, words and marks."""

import re
import unicodedata
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

NUMBER, ROMAN, VAGUE, WORD = "number", "roman", "vague", "word"

_RANGE_WORDS = frozenset({"bis", "to", "until", "till", "through"})
_ROMAN_DIGITS = {"M": 1000, "D": 500, "C": 100, "L": 50, "X": 10, "V": 5, "I": 1}
# Printers also wrote four of a kind: MDCCCCIIII.
_ROMAN = re.compile(r"M{0,2}(CM|CD|D?C{0,4})(XC|XL|L?X{0,4})(IX|IV|V?I{0,4})")
_TOKEN = re.compile(
    r"""
      (?P<iso>    \d{4}-(?:0?[1-9]|1[0-2])-\d\d?(?![\d.])               # 2015-03-01
                | \d{4}-(?:0[1-9]|1[0-2])(?=[-\])?]|\ =|$)              # 2015-03
                | \d\d?-\d\d?-\d\d(?!\d) )                              # 31-10-08
    | (?P<vague>  (?<=\[)(?:1[5-9]|20)(?:\d-|--)(?=\??\])               # [196-], [19--?]
                | (?:1[5-9]|20)(?:\d[xX?]|[xX?]{2})(?!\w)               # 196X, 19??
                | \d{3}0(?=(?:er|'?s)\b) )                              # 1960er
    | (?P<number> \[\d\d\]\d\d(?!\d) | \d+ )                            # 1989, [19]89
    | (?P<roman>  (?:M(?:\.?\ ?[MDCLXVI]){1,20} | m[mdclxvi]{3,20})\b ) # MDCCXC, M.DCC.XC
    | (?P<suffix> (?<=\d)-(?=(?:nen|nendo|gatsu|nichi|nian|yue|ny[oŏ]n|w[oŏ]l|yil|[ij]?[ej]|go)\b) )  # 2015-nen
    | (?P<word>   [^\W\d_]+ )
    | (?P<mark>   -+ | [][()/=?.,;] )
    """,
    re.VERBOSE,
)


class Token(NamedTuple):
    """Brackets are no tokens: each token knows whether it stands in one."""

    kind: str  # NUMBER, ROMAN, VAGUE, WORD, or the mark itself
    text: str = ""  # a word in lower case and without accents
    start: int = 0
    end: int = 0
    bracket: int = 0  # which square bracket holds it, counted from 1
    in_parentheses: bool = False

    @property
    def value(self) -> int:
        """What a number or a Roman numeral stands for, else 0."""
        if self.kind == NUMBER:
            return int(self.text) if len(self.text) <= 8 else 0
        return roman_value(self.text) if self.kind in (ROMAN, WORD) else 0

    def has_digits(self, *counts: int) -> bool:
        return self.kind == NUMBER and len(self.text) in counts


Tokens = Sequence[Token]
NOTHING = Token("")


def at(tokens: Tokens, position: int) -> Token:
    return tokens[position] if 0 <= position < len(tokens) else NOTHING


def roman_value(text: str) -> int:
    letters = text.upper().replace(".", "").replace(" ", "")
    if not _ROMAN.fullmatch(letters):
        return 0
    values = [_ROMAN_DIGITS[letter] for letter in letters]
    return sum(-value if value < following else value for value, following in pairwise([*values, 0]))


def tokenize(text: str) -> list[Token]:
    """Whatever is not named here, such as © or a quotation mark, has no bearing on the years and is left out."""
    tokens: list[Token] = []
    brackets, in_bracket, in_parentheses = 0, False, False
    for match in _TOKEN.finditer(text):
        if match[0] in "[]":
            in_bracket = match[0] == "["
            brackets += in_bracket
        elif match[0] in "()":
            in_parentheses = match[0] == "("
        else:
            tokens += [
                Token(kind, value, match.start(), match.end(), brackets * in_bracket, in_parentheses)
                for kind, value in _parts(match.lastgroup or "", match[0])
            ]
    return tokens


def _parts(group: str, text: str) -> list[tuple[str, str]]:
    match group:
        case "iso":  # its hyphens join, as slashes do
            return [("/" if part == "-" else NUMBER, part) for part in re.split("(-)", text)]
        case "number":
            return [("?", text) if text == "0000" else (NUMBER, text.replace("[", "").replace("]", ""))]
        case "vague":
            return [(VAGUE, text[:3] if text.isdigit() else text.rstrip("-xX?"))]
        case "roman" if roman_value(text) >= 1400:
            return [(ROMAN, text)]
        case "roman" | "word":
            word = "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))
            return [("-" if word in _RANGE_WORDS else WORD, word)]
        case "mark":
            return [(text[0], text)]
    return []


def split(tokens: Tokens, mark: str, *, in_parentheses: bool = True) -> list[Tokens]:
    parts: list[list[Token]] = [[]]
    for token in tokens:
        if token.kind == mark and (in_parentheses or not token.in_parentheses):
            parts.append([])
        else:
            parts[-1].append(token)
    return list(parts)


def parallel_forms(tokens: Tokens) -> list[Tokens]:
    """The sides of ` = `, where each is a span of its own. In `1339 = 1921-` the sign joins two names of one year."""
    forms = split(tokens, "=")
    has_hyphen = {any(token.kind == "-" for token in form) for form in forms}
    return forms if len(has_hyphen) == 1 else [tokens]
