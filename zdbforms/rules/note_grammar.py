"""The text of a 4237 to its parts.

    note    = imprint [", " date] [". " extent] [". (" series {" ; " series | ") (" series} ")"] [". " numbering]
    imprint = place {" ; " place} " : " publisher

Every separator may also stand inside a part. So the record's index fields are asked first, since they hold the
same parts one by one, and the punctuation decides only what they leave open.
"""

import re
from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache
from itertools import islice

from zdbforms.pica.record import Field
from zdbforms.rules.assemble import date_text, without_sort_mark
from zdbforms.rules.carriers import named_in
from zdbforms.rules.date import Date
from zdbforms.rules.reproduction import UNKNOWN_PLACE, UNKNOWN_PUBLISHER, Reproduction

INDEXED = ("011B", "033N", "036L")  # 1109, 4048, 4119

_DATE_WORD = (
    r"(?i:(?:j[aä]n|feb|m[aä]r|apr|ma[iy]|ju[nl]|aug|sep|o[ck]t|nov|de[cz]|früh|sommer|herbst|winter)[a-z]{0,7}|ca|um)"
)
_BRACKET = r"\[(?=[^\[\]]{0,80}(?:\d|nicht ermittelbar|o\. ?J\.|s\. ?a\.))[^\[\]]{1,80}\]"
_YEAR = r"[©c]?\d{4}(?:/\d{2,4})?(?: ?\[\?\]|\?)?"
_POINT = rf"(?:(?:\d\d?[./] ?|{_DATE_WORD}\.? ){{0,3}}{_YEAR}|{_BRACKET})(?: {_BRACKET})?"
_DATE = rf"({_POINT}(?: ?[-–=] ?{_POINT}){{0,3}}(?: ?[-–](?:\d\d)?)?)(?=\.? ?\(|\. |\.?$)"
_DATE_IN_PLACE = re.compile(rf", {_DATE}")
_DATE_ASTRAY = re.compile(rf"[,.]? {_DATE}|\. (\d{{4}})(?=, )")

_PART_ENDS = re.compile(r"\.?$|\. | \(|(?<=\.) ")
_SEPARATOR = re.compile(r"[.,]? ?")
_SERIES_OPENS = re.compile(r"(?:^|\. )\(")
_SERIES_GOES_ON = re.compile(r" ; |\) \(|(?P<last>\)(?=\.?$|\. | \())")
_BRACKETS_AND_SEMICOLONS = re.compile(r"[()]| ; ")
_AFTER_PUBLISHER = re.compile(r"\. (?=(\(|(?:\d+ )?[^\s.]+))")
_FIRST_PART = re.compile(r"(?:\([^()]{0,200}\)|(?!\. ).)*", re.DOTALL)
_ELISION = re.compile(r"^([DdLl]['’]) ")
_CANDIDATES = 20  # places at which a series may open; bounds the work on a text full of brackets


@lru_cache(maxsize=4096)
def line_text(line: Field) -> str:
    """An index line as a note would spell it."""
    if line.tag == "011B":
        return date_text(Date.from_field(line))
    if line.tag == "033N":
        places, publisher = imprint_of(line)
        return " ; ".join(places) + (f" : {publisher}" if line.has("n") else "")
    return _ELISION.sub(r"\1", without_sort_mark(series_title(line)))


def imprint_of(line: Field) -> tuple[list[str], str]:
    """The places and the publisher of 4048. What follows the first publisher stays with it, in its order."""
    places: list[str] = []
    rest = ""
    for code, value in line.subfields:
        if code == "p" and not rest:
            places.append(value)
        elif code in "pn":
            rest += (" ; " if code == "p" else " : ") + value
    return places, rest.removeprefix(" : ")


def series_title(line: Field) -> str:
    """4119, with a body from before RDA as today's statement of responsibility."""
    return " / ".join([line.get("a"), *line.all("b")])


class Index:
    """The index lines of a record by their text, longest first."""

    def __init__(self, fields: Iterable[Field] = ()) -> None:
        self.lines: dict[str, dict[str, Field]] = {tag: {} for tag in INDEXED}
        self.extent = ""
        found = []
        for field in fields:
            if field.tag == "033Q":
                self.extent = self.extent or field.get("a")
            elif field.tag.removesuffix("/09") in self.lines:
                found.append((line_text(field), field))
        for text, line in sorted(found, key=lambda pair: -len(pair[0])):
            self.lines[line.tag[:4]].setdefault(text, line)
        self.dates, self.imprints, self.series = self.lines.values()

    def find(self, wanted: Field) -> Field | None:
        """The line that says the same, whatever its sort years or sort mark."""
        return self.lines[wanted.tag[:4]].get(line_text(wanted))

    def find_all(self, wanted: Field) -> list[Field]:
        """That line, or for an imprint with several publishers a line for each of them."""
        if line := self.find(wanted):
            return [line]
        if wanted.tag != "033N":
            return []
        lines, rest, places = [], line_text(wanted) + " ; ", ""
        while rest:
            # A publisher without a place of its own shares the one before.
            starts = ((text, whole) for whole in (rest, f"{places} : {rest}") for text in self.imprints)
            text, whole = next(((text, whole) for text, whole in starts if whole.startswith(f"{text} ; ")), ("", ""))
            if " : " not in text:
                return []
            lines.append(self.imprints[text])
            rest, places = whole.removeprefix(f"{text} ; "), text.partition(" : ")[0]
        return lines


def read_note(carrier: str, text: str, index: Index, *, loose: bool = False) -> Reproduction:
    """Any text gives a reproduction. A date that no 1109 has comes as found, without sort years.

    `loose` is for notes that are known not to follow the schema: it guesses where a strict reading would not.
    """
    imprint, date, rest = _split_at_date(text, index, loose)
    extent, series, numbering = _split_tail(_after_separator(rest), index, loose)
    known = index.dates.get(date)
    reproduction = Reproduction(
        carrier,
        date=Date.from_field(known) if known else Date(found=date),
        extent=extent,
        series=tuple(series),
        numbering=numbering,
    )
    if line := index.imprints.get(imprint):
        return with_imprint(reproduction, *imprint_of(line))
    places, _colon, publisher = imprint.partition(" : ")
    return with_imprint(reproduction, places.split(" ; "), publisher)


def with_imprint(reproduction: Reproduction, places: list[str], publisher: str) -> Reproduction:
    return replace(
        reproduction,
        places=() if places in ([UNKNOWN_PLACE], [""]) else tuple(places),
        publisher="" if publisher == UNKNOWN_PUBLISHER else publisher,
    )


def _stands_at(part: str, text: str, position: int) -> bool:
    return bool(part and text.startswith(part, position) and _PART_ENDS.match(text, position + len(part)))


def _after_separator(text: str) -> str:
    return _SEPARATOR.sub("", text, count=1)


def _split_at_date(text: str, index: Index, loose: bool) -> tuple[str, str, str]:
    """The imprint, the date, and the rest with its leading punctuation."""

    def split(end: int, date: str = "") -> tuple[str, str, str]:
        return text[:end], date, text[text.index(date, end) + len(date) :]

    ends = [len(imprint) for imprint in index.imprints if imprint and text.startswith(imprint)]
    for end in ends:
        if date := next((date for date in index.dates if date and _stands_at(f", {date}", text, end)), ""):
            return split(end, date)
    start = max(text.find(" : "), 0)
    guess = _DATE_IN_PLACE.search(text, start)
    for date in filter(None, index.dates):
        end = text.find(f", {date}", start)
        if end >= 0 and (not guess or end <= guess.start()) and _stands_at(date, text, end + 2):
            return split(end, date)
    astray = _DATE_ASTRAY.search(text, start) if loose and not guess else None
    if astray and text.count("(", 0, astray.start()) == text.count(")", 0, astray.start()):
        return split(astray.start(), astray[1] or astray[2])
    if guess and (loose or not ends or guess.start() >= ends[0]):
        return split(guess.start(), guess[1])
    for end in ends:
        if _PART_ENDS.match(text, end) and not (loose and _goes_on_with_a_name(text, end)):
            return split(end)
    stops = (match for match in _AFTER_PUBLISHER.finditer(text, start) if match[1] == "(" or named_in(match[1]))
    return split(next((match.start() for match in stops), len(text)))


def _goes_on_with_a_name(text: str, position: int) -> bool:
    rest = _after_separator(text[position:])
    return rest[:1].isalpha() and not named_in(rest.partition(" ")[0])


def _split_tail(text: str, index: Index, loose: bool) -> tuple[str, list[str], str]:
    """Extent, series and numbering."""
    known = index.extent if _stands_at(index.extent, text, 0) else ""
    openings = islice(_SERIES_OPENS.finditer(text, max(len(known) - 1, 0)), _CANDIDATES)
    readings = [(text[: match.start()], *found) for match in openings if (found := _series(text, match.end(), index))]
    # Without a 4119 to vouch for it, a bracket is a series only in its place: after the date or a plain extent.
    vouched = [one for one in readings if any(without_sort_mark(title) in index.series for title in one[1])]
    in_place = [one for one in readings if loose or one[0] in ("", known) or _is_plain_extent(one[0])]
    for before, series, end in vouched + in_place:
        return known if known == f"{before}." else before, series, _after_separator(text[end:])
    first = next(_FIRST_PART.finditer(text))[0]
    if not known and not named_in(first) and any(char.isdigit() for char in text):
        return "", [], text
    extent = known or (first if first != text else text.removesuffix(".") if named_in(text[-30:]) else text)
    return extent, [], _after_separator(text[len(extent) :])


def _is_plain_extent(text: str) -> bool:
    return ". " not in text and bool(named_in(text))


def _series(text: str, position: int, index: Index) -> tuple[list[str], int] | None:
    """The titles in the bracket that opens before `position`, and where it ends. None if it is no such bracket."""
    titles = []
    while True:
        title, end = _indexed_title(text, position, index) or _bare_title(text, position)
        sign = _SERIES_GOES_ON.match(text, end)
        if not sign or not title.strip():
            return None
        titles.append(title)
        if sign["last"]:
            return titles, sign.end()
        position = sign.end()


def _indexed_title(text: str, position: int, index: Index) -> tuple[str, int] | None:
    for spelled, line in index.series.items():
        if spelled and text.startswith(spelled, position) and _SERIES_GOES_ON.match(text, position + len(spelled)):
            return series_title(line), position + len(spelled)
    return None


def _bare_title(text: str, position: int) -> tuple[str, int]:
    depth = 0
    for sign in _BRACKETS_AND_SEMICOLONS.finditer(text, position):
        if depth == 0 and sign[0] != "(":
            return text[position : sign.start()], sign.start()
        depth += {"(": 1, ")": -1}.get(sign[0], 0)
    return "", len(text)
