"""The index lines 1109, 4048, 4068 and 4119 follow the notes 4237 as these are typed.

A line *follows* once it has agreed with a note. It is then replaced when the note changes. Any other index line is
the cataloguer's own: it stays as typed, holds the place of the line that the note calls for, and gets its finding.
"""

from collections.abc import Collection, Mapping, Sequence
from difflib import SequenceMatcher
from typing import NamedTuple

from zdbforms.editor.pane.lines import Line, place_for, written
from zdbforms.pica import tags
from zdbforms.pica.record import Edition, Field
from zdbforms.pica.table import display_tag, field_type
from zdbforms.rules.assemble import common_extent
from zdbforms.rules.dates.calendars import cached_for_the_year
from zdbforms.rules.note_grammar import line_text
from zdbforms.rules.notes import read_notes
from zdbforms.rules.proposals import sound_date

_INDEX_FIELDS = (tags.REPRODUCTION_DATE, tags.REPRODUCTION_IMPRINT, tags.REPRODUCTION_EXTENT, tags.REPRODUCTION_SERIES)
_INDEX_TAGS = tuple(field_type(tag).pica3 for tag in _INDEX_FIELDS)
_EXTENT_TAG = field_type(tags.REPRODUCTION_EXTENT).pica3
_NOTE_TAG = field_type(tags.REPRODUCTION_NOTE).pica3
_COMPARED_CHARACTERS = 200
_MOST_COMPARISONS = 100


class Statement(NamedTuple):
    """What an index line says, in the words of a note. A sort mark or the sort years make no difference to it."""

    tag: str
    text: str

    @classmethod
    def of(cls, field: Field) -> "Statement":
        return cls(display_tag(field), field.get("a") if field.tag == tags.REPRODUCTION_EXTENT else line_text(field))


class Indexing:
    """What the notes among some lines call for, and which of the index lines answer to that.

    Index lines help to read a note whose punctuation is ambiguous. Those in `unheeded` are not asked: a line that
    was written for the half-typed "ZB MED, 201" would have the finished note read as if that were a name.
    """

    def __init__(self, lines: Sequence[Line], unheeded: Collection[str] = ()) -> None:
        fields = [line.field for line in lines if line.field and line.text not in unheeded]
        notes = read_notes(fields)
        in_schema = [note for note in notes if note.reproduction and note.is_latin]
        self.notes = [line.text for line in lines if line.tag == _NOTE_TAG]
        self.irregular_notes = [note.fields for note in notes if not note.reproduction]
        self.lines = [(line, Statement.of(line.field)) for line in lines if line.field and line.tag in _INDEX_TAGS]

        wanted = [
            field for note in in_schema for line in note.wanted_lines for field in note.index.find_all(line) or [line]
        ]
        if extent := common_extent(note.reproduction for note in in_schema if note.reproduction):
            wanted.append(Field.of(tags.REPRODUCTION_EXTENT, [("a", extent)]))
        self.wanted = {Statement.of(field): field for field in wanted}

        # An older note keeps its index lines, though none are written for it.
        self.claimed = {*self.wanted, *(Statement.of(field) for note in notes for field in note.lines)}
        if any(one.extent for note in notes if not note.reproduction for one in note.described):
            self.claimed.update(statement for _line, statement in self.lines if statement.tag == _EXTENT_TAG)

    def agreeing(self) -> set[str]:
        return {line.text for line, statement in self.lines if statement in self.wanted}

    def missing(self, tag: str) -> list[Statement]:
        present = {statement for _line, statement in self.lines}
        return [statement for statement in self.wanted if statement.tag == tag and statement not in present]

    def unclaimed(self, tag: str) -> list[tuple[Line, Statement]]:
        return [(line, said) for line, said in self.lines if said.tag == tag and said not in self.claimed]

    def count(self, tag: str) -> int:
        return sum(statement.tag == tag for _line, statement in self.lines)


def _indexing(lines: Sequence[Line], unheeded: Collection[str] = ()) -> Indexing:
    """Most keystrokes are in other lines, and what was new at one keystroke is old at the next."""
    concerned = tuple(line for line in lines if line.tag == _NOTE_TAG or line.tag in _INDEX_TAGS)
    return _cached_indexing(concerned, frozenset(line.text for line in concerned if line.text in unheeded))


_cached_indexing = cached_for_the_year(maxsize=256)(Indexing)

# The texts of the lines that follow, each with whether its note gives it without the help of any index line.
Following = Mapping[str, bool]


def follow(
    before: Sequence[Line], after: Sequence[Line], following: Following | None, restored: Sequence[Line] = ()
) -> tuple[list[Line], Following]:
    """The lines `after` an edit with their index lines brought up to date, and those that now follow.

    `following` is the second result of the edit before. Without one, all lines follow that agreed with their note.
    So do those of the earlier text `restored`, which an undo has brought back.
    """
    following = _agreeing(restored) | dict(_agreeing(before) if following is None else following)
    unheeded = {text for text, is_plain in following.items() if is_plain}
    old, new = _indexing(before, unheeded), _indexing(after, unheeded)
    have_notes_changed = old.notes != new.notes
    # Halfway through a word, a note often is not in schema form. Its lines wait for it.
    is_note_half_typed = any(note not in old.irregular_notes for note in new.irregular_notes)

    lines = _without_repetitions(after, old, new, following)
    for tag in _INDEX_TAGS:
        outdated = [line for line, _said in new.unclaimed(tag) if line.text in following]
        for statement in _to_add(tag, old, new, following, len(outdated)):
            if field := _line_for(new.wanted[statement]):
                line = written(field, Edition.E2020)
                lines.insert(_place_for(statement, lines, new, outdated), line)
                following[line.text] = True
        if not is_note_half_typed:
            lines = [line for line in lines if line not in outdated]
        if have_notes_changed:
            _put_in_order(tag, lines, new, following)

    # A note that is being typed may pass through the words of a line that is meant for another.
    typed_earlier = {line.text for line in before} if have_notes_changed else set()
    if joining := new.agreeing() - typed_earlier - following.keys():
        following |= {text: is_plain for text, is_plain in _agreeing(lines).items() if text in joining}
    return lines, {line.text: following[line.text] for line in lines if line.text in following}


def _agreeing(lines: Sequence[Line]) -> dict[str, bool]:
    helped = _indexing(lines)
    plain = _indexing(lines, unheeded={line.text for line, _statement in helped.lines}).agreeing()
    return {text: text in plain for text in helped.agreeing()}


def _without_repetitions(lines: Sequence[Line], old: Indexing, new: Indexing, following: Following) -> list[Line]:
    """A line that follows makes way for one that the cataloguer has just typed to say the same."""
    remaining = list(lines)
    said_before = [statement for _line, statement in old.lines]
    said_now = [statement for _line, statement in new.lines]
    for statement in set(said_now):
        if said_before.count(statement) == 1 and said_now.count(statement) > 1:
            repeated = [line for line, said in new.lines if said == statement and line.text in following]
            if repeated:
                remaining.remove(repeated[0])
    return remaining


def _to_add(tag: str, old: Indexing, new: Indexing, following: Following, outdated: int) -> list[Statement]:
    """The missing lines, but for those whose place the cataloguer's own lines hold."""
    own = [said for line, said in new.unclaimed(tag) if line.text not in following]
    own_before = [said for line, said in old.unclaimed(tag) if line.text not in following]
    missing = new.missing(tag)
    if len(own) >= len(own_before) and new.count(tag) >= old.count(tag):
        # What was missing before this edit is left to its finding: an edit elsewhere must not change it.
        fresh = [statement for statement in missing if statement not in old.missing(tag)]
        own = own[len(missing) - len(fresh) :]
        missing = fresh
    for statement in own[: max(len(missing) - outdated, 0)]:
        missing.remove(_most_alike(statement, missing))
    return missing


def _most_alike(statement: Statement, others: list[Statement]) -> Statement:
    def likeness(other: Statement) -> float:
        return SequenceMatcher(None, statement.text[:_COMPARED_CHARACTERS], other.text[:_COMPARED_CHARACTERS]).ratio()

    return max(others, key=likeness) if len(others) ** 2 <= _MOST_COMPARISONS else others[0]


def _line_for(wanted: Field) -> Field | None:
    """1109 is written only if its sort years are sure. Otherwise the finding proposes them."""
    if wanted.tag != tags.REPRODUCTION_DATE:
        return wanted
    date, is_sure = sound_date(line_text(wanted))
    field = date.to_field(tags.REPRODUCTION_DATE) if date and is_sure else None
    return field if field and line_text(field) == line_text(wanted) else None


def _place_for(statement: Statement, lines: list[Line], indexing: Indexing, outdated: list[Line]) -> int:
    """After the lines of the notes before its own, or else in the place of an outdated line."""
    order = list(indexing.wanted)
    earlier = set(order[: order.index(statement)])
    same_tag = {position: line.field for position, line in enumerate(lines) if line.field and line.tag == statement.tag}
    if positions := [position for position, field in same_tag.items() if Statement.of(field) in earlier]:
        return positions[-1] + 1
    if positions := [position for position in same_tag if lines[position] in outdated]:
        return positions[0]
    if not same_tag:
        return place_for(statement.tag, lines)
    return max(same_tag) + 1 if any(other.tag == statement.tag for other in earlier) else min(same_tag)


def _put_in_order(tag: str, lines: list[Line], indexing: Indexing, following: Following) -> None:
    """The lines that follow change places among themselves when the notes do."""
    rank = {statement: number for number, statement in enumerate(indexing.wanted)}
    ranked = {
        position: rank[Statement.of(line.field)]
        for position, line in enumerate(lines)
        if line.field and line.tag == tag and line.text in following and Statement.of(line.field) in rank
    }
    in_order = [lines[position] for position in sorted(ranked, key=lambda position: ranked[position])]
    for position, line in zip(ranked, in_order, strict=True):
        lines[position] = line
