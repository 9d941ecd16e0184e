"""What differs between two records, line by line and word by word."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from difflib import SequenceMatcher
from itertools import groupby, zip_longest
from typing import Literal, NamedTuple

from zdbforms.pica import pica3, plain
from zdbforms.pica.record import Record

_WORD = re.compile(r"\$.|\w+|.", re.DOTALL)


class Part(NamedTuple):
    text: str
    is_changed: bool = False


class Line(NamedTuple):
    change: Literal["same", "removed", "added"]
    tag: str
    parts: list[Part]


@dataclass(frozen=True)
class Diff:
    """True if the records differ."""

    lines: list[Line]

    @property
    def changes(self) -> list[Line]:
        return [line for line in self.lines if line.change != "same"]

    def __bool__(self) -> bool:
        return bool(self.changes)


def compare(old: Record, new: Record) -> Diff:
    before, after = _texts(old), _texts(new)
    tags = sorted(before.keys() | after.keys(), key=lambda tag: (not tag.isdigit(), tag))
    return Diff([line for tag in tags for line in _compare_tag(tag, before.get(tag, []), after.get(tag, []))])


def _texts(record: Record) -> dict[str, list[str]]:
    """The contents by tag: as PICA3 where that shows the field, as PICA Plain otherwise."""
    texts: dict[str, list[str]] = {}
    for field in record:
        if pica3.is_written(field) or field.tag == "003@":
            line = pica3.write_line(field, record.edition)
        else:
            line = plain.write_field(field)
        tag, _blank, text = line.partition(" ")
        texts.setdefault(tag, []).append(text)
    return texts


def _compare_tag(tag: str, before: list[str], after: list[str]) -> Iterator[Line]:
    for operation, old_from, old_to, new_from, new_to in SequenceMatcher(None, before, after).get_opcodes():
        for old, new in zip_longest(before[old_from:old_to], after[new_from:new_to]):
            if operation == "equal":
                yield Line("same", tag, [Part(new)])
            elif new is None:
                yield Line("removed", tag, [Part(old)])
            elif old is None:
                yield Line("added", tag, [Part(new)])
            else:
                yield from _compare_words(tag, _WORD.findall(old), _WORD.findall(new))


def _compare_words(tag: str, old: list[str], new: list[str]) -> Iterator[Line]:
    blocks = SequenceMatcher(None, old, new).get_matching_blocks()
    yield Line("removed", tag, _parts(old, {at for start, _, size in blocks for at in range(start, start + size)}))
    yield Line("added", tag, _parts(new, {at for _, start, size in blocks for at in range(start, start + size)}))


def _parts(words: list[str], shared: set[int]) -> list[Part]:
    runs = groupby(enumerate(words), key=lambda pair: pair[0] not in shared)
    return [Part("".join(word for _, word in run), is_changed) for is_changed, run in runs]
