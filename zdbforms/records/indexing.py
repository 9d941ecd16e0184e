"""What a record is found by."""

import re
import uuid
from collections.abc import Iterable, Iterator
from enum import StrEnum
from hashlib import blake2b

from zdbforms.pica.links import linked_name
from zdbforms.pica.record import Record
from zdbforms.records import folding
from zdbforms.rules.note_grammar import read_note
from zdbforms.rules.notes import read_notes

STILL_RUNNING = 9999


class Index(StrEnum):
    TITLE = "t"
    AGENT = "a"
    PLACE = "p"
    PUBLISHER = "v"
    SERIES = "s"
    NOTE = "n"
    SCRIPT = "u"
    IDN = "i"
    ZDB_ID = "z"
    ISSN = "x"
    RELATED_ISSN = "y"
    WHOLE_TITLE = "w"


_IMPRINT = {"p": Index.PLACE, "n": Index.PUBLISHER}
_TEXTS: dict[str, dict[str, Index]] = {
    "021A": dict.fromkeys("adf", Index.TITLE) | dict.fromkeys("eh", Index.AGENT),
    "021C": dict.fromkeys("ladfr", Index.TITLE),
    **{tag: {"a": Index.TITLE} for tag in ("022A", "025@", "027A", "046C", "046D")},
    **dict.fromkeys(("033A", "033B", "033N"), _IMPRINT),
    **{tag: dict.fromkeys("ab", Index.SERIES) for tag in ("036E", "036G", "036L")},
    "037G": {"b": Index.NOTE},
    "037J": {"b": Index.PLACE, "c": Index.PUBLISHER, "f": Index.SERIES},
}
_LINKS = dict.fromkeys(("028A", "028C", "029A", "029F"), Index.AGENT) | {"036F": Index.SERIES}
_NUMBERS = {"003@": Index.IDN, "006Z": Index.ZDB_ID, "005A": Index.ISSN}
_NUMBERS |= dict.fromkeys(("005I", "005J", "005P"), Index.RELATED_ISSN)
_YEAR = re.compile(r"(?<![0-9])(?!0000)[0-9]{4}(?![0-9])")

Phrase = tuple[Index, tuple[str, ...]]


def _texts(record: Record) -> Iterator[tuple[Index, str]]:
    for tag, fields in record.by_tag.items():
        if codes := _TEXTS.get(tag):
            yield from [(codes[code], value) for field in fields for code, value in field.subfields if code in codes]
        elif tag in _LINKS:
            yield from [(_LINKS[tag], linked_name(field)) for field in fields]
    yield from [(Index.SCRIPT, field.get("U")) for field in record if field.has("U") and not field.is_holding]


def _texts_of_notes(record: Record) -> Iterator[tuple[Index, str]]:
    """4048 and 4119 hold no original script, and older records often have the note alone."""
    notes = record.all("037G")
    if not notes or (record.all("033N") and not any(note.has("U") for note in notes)):
        return
    for note in read_notes(record):
        described = list(note.described)
        if described and note.twin:
            described.append(read_note(described[0].carrier, note.twin.get("b"), note.index, loose=True))
        for reproduction in described:
            yield from [(Index.PLACE, place) for place in reproduction.places]
            yield from [(Index.SERIES, series) for series in reproduction.series]
            yield Index.PUBLISHER, reproduction.publisher


def numbers(record: Record) -> list[tuple[Index, str]]:
    """The IDN first."""
    found = [(index, folding.number(field.get("0"))) for tag, index in _NUMBERS.items() for field in record.all(tag)]
    return [(index, word) for index, word in found if word]


def phrases(record: Record) -> list[Phrase]:
    found = [(index, tuple(folding.words(text))) for index, text in (*_texts(record), *_texts_of_notes(record))]
    found += [(index, (word,)) for index, word in numbers(record)]
    return [phrase for phrase in dict.fromkeys(found) if phrase[1]]


def phrase_text(index: str, words: Iterable[str]) -> str:
    """A phrase as it stands in `Serial.search_text`, where each word names its index: “ t:neue t:zeit”."""
    return f" {index}:" + f" {index}:".join(words)


def search_text(found: list[Phrase]) -> str:
    return "".join([phrase_text(index, words) + " |" for index, words in found])


def terms(found: list[Phrase]) -> dict[str, str]:
    """Each word with the letters of its indexes."""
    letters: dict[str, str] = {}
    for index, words in found:
        for word in words:
            if index not in (known := letters.get(word, "")):
                letters[word] = known + index
    return letters


def spans(record: Record) -> set[tuple[bool, int, int]]:
    """Whether it is a reproduction's, the first year and the last."""
    dates = [(field.tag == "011B", field.get("a"), field.get("b")) for field in record.all("011@") + record.all("011B")]
    for field in record.all("037J"):
        if years := _YEAR.findall(field.get("d")):
            dates.append((True, min(years), "" if field.get("d").rstrip("] ").endswith("-") else max(years)))
    return {
        (of_reproduction, int(first), max(int(first), int(last) if _YEAR.fullmatch(last) else STILL_RUNNING))
        for of_reproduction, first, last in dates
        if _YEAR.fullmatch(first)
    }


def _digest(text: str) -> str:
    return blake2b(text.encode(), digest_size=16).hexdigest()


def title_words(record: Record) -> tuple[list[str], list[str]]:
    """The words under which a title is entered, and those under which its namesakes are.

    Namesakes have the same record type, since an original and its reproduction share their title.
    Two serials called “Jahresbericht” are none if each names a creator and the creators differ.
    """
    title = folding.words(folding.sorted_part(record.title))
    if not title:
        return [], []
    subseries = [value for field in record.all("021C") for code, value in field.subfields if code in "lar"]
    name = " ".join([record.kind, *title, *folding.words(" ".join(subseries))])
    creator = record.value("029A", "9") or record.value("028A", "9")
    by_anyone, by_creator, by_nobody = (_digest(name + by) for by in ("", f"/{creator}", "/"))
    return [by_anyone, by_creator], [by_creator, by_nobody] if creator else [by_anyone]


def content_digest(record: Record) -> uuid.UUID:
    """The time stamps in 001x are left out: they change while the record does not."""
    fields = [field for field in record.fields if not field.is_system or field.tag == "003@"]
    return uuid.UUID(_digest(Record.of(fields).dumps()))
