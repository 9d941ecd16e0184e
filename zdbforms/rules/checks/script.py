"""script-pair: $T and $U of fields in their original script."""

import re
from collections.abc import Iterator
from functools import lru_cache

from zdbforms.i18n import gettext as _
from zdbforms.pica.reading import excerpt
from zdbforms.pica.record import SUBFIELD, Field, Record
from zdbforms.pica.table import TABLE, display_tag, without_expansion
from zdbforms.rules.catalogue import finding
from zdbforms.rules.finding import Finding, Fix
from zdbforms.rules.note_grammar import Index, read_note
from zdbforms.rules.notes import pairs
from zdbforms.rules.scripts import LATIN, free_number, is_latin, marked, script_codes, script_of

_TAGS = frozenset(kind.tag for kind in TABLE if kind.script)
_NOTES = ("037G", "037J")
_HAN = "Hani"  # the letters do not tell Chinese from Japanese, nor simplified from traditional
_MARK = re.compile(f"{SUBFIELD}[TU]")
_YEAR = re.compile(r"\d{4}")


def check(record: Record) -> Iterator[Finding]:
    for field in record.fields:
        if field.tag not in _TAGS:
            continue
        if _MARK.search(field.content) and _MARK.search(without_expansion(field).content):
            yield from _marked(record, field)
        elif field.tag in _NOTES and not is_latin(field.content):
            yield _unmarked(record, field)


def _fix(field: Field, number: str, script: str, *more: tuple[Field, Field], certain: bool) -> Fix:
    label = _("Write “%(text)s”") % {"text": f"$T{number}$U{script}%%"}
    return Fix(label, ((field, marked(field, number, script)), *more), certain)


def _without_twin(fields: list[Field]) -> list[Field]:
    return [
        pair[0] for pair in pairs(field for field in fields if field.has("T")) if len(pair) == 1 and pair[0].get("T")
    ]


def _marked(record: Record, field: Field) -> Iterator[Finding]:
    own, tag = without_expansion(field), display_tag(field)
    number, script, seen = own.get("T").strip(), own.get("U"), script_of(own.content)
    others = [other for other in record.all(field.tag) if other is not field]
    if not number:
        waiting = [other.get("T") for other in _without_twin(others) if other.get("U") != script]
        fix = _fix(field, waiting[0] if waiting else free_number(others), script or seen, certain=len(waiting) == 1)
        message = _("$U needs $T before it, the number that the two fields of a pair share: $T01$U%(script)s%%%%.")
        yield finding("script-pair", record, tag, message % {"script": excerpt(script or seen)}, field, "T", [fix])
    if script not in script_codes() and (number or script):
        if script:
            message = _("“%(code)s” is no script code of ISO 15924. Write one such as Cyrl, Grek, Hebr or Latn in $U.")
        else:
            message = _("$T needs $U after it, the script code of ISO 15924, such as Cyrl, Grek, Hebr or Latn.")
        meant = script.strip().title() if script.strip().title() in script_codes() else ""
        is_plain = seen != _HAN and not own.has("9")  # a link has no text that would show its script
        fixes = [_fix(field, number, meant or seen, certain=bool(meant) or is_plain)] if number else []
        yield finding("script-pair", record, tag, message % {"code": excerpt(script)}, field, "U", fixes)
    elif number and field.tag in _NOTES:
        yield from _twin(record, field, [other for other in others if other.get("T").strip() == number], seen)


def _twin(record: Record, field: Field, twins: list[Field], seen: str) -> Iterator[Finding]:
    number, tag = field.get("T"), display_tag(field)
    if field.get("U") == LATIN != seen:
        message = _("The note is marked as Latin, but holds another script. Transliterate it, or write $U%(script)s.")
        has_latin = any(twin.get("U") == LATIN and is_latin(twin.content) for twin in twins)
        fixes = [_fix(field, number, seen, certain=has_latin and seen != _HAN)] if has_latin or not twins else []
        yield finding("script-pair", record, tag, message % {"script": seen}, field, "U", fixes)
    elif field.get("U") != LATIN and all(twin.get("U") == field.get("U") for twin in twins):
        if plain := [note for note in _alike(record, field) if not _MARK.search(note.content)]:
            message = _(
                "This note has a twin in original script, so it needs $T and $U too. Begin it with "
                "$T%(number)s$ULatn%%%%."
            ) % {"number": excerpt(number)}
            fix = _fix(plain[0], number, LATIN, certain=_is_only_twin(field, plain))
            yield finding("script-pair", record, tag, message, plain[0], "b", [fix])
        else:  # the format does not forbid it, but it is hardly meant
            message = _("The note in original script has no Latin twin. Add one with the same $T, and $ULatn.")
            yield finding("script-pair", record, tag, message, field, "U", lenient=True)


def _unmarked(record: Record, field: Field) -> Finding:
    notes, script = record.all(field.tag), script_of(field.content)
    number = free_number(notes)
    alike = _alike(record, field)
    twins = [note for note in alike if not note.has("T") and not note.has("U")]
    if waiting := [note for note in _without_twin(notes) if note in alike]:
        fix = _fix(field, waiting[0].get("T"), script, certain=False)
    elif twins:
        twin = (twins[0], marked(twins[0], number, LATIN))
        fix = _fix(field, number, script, twin, certain=_is_only_twin(field, twins) and script != _HAN)
    else:
        fix = _fix(field, number, script, certain=False)
    message = _(
        "The note holds a script other than Latin. Write it in transliteration, and give the original script in a "
        "second note. Both begin with $T and $U, this one with $T%(number)s$U%(script)s%%%%."
    ) % {"number": number, "script": script}
    return finding("script-pair", record, display_tag(field), message, field, "b", [fix])


def _alike(record: Record, field: Field) -> list[Field]:
    """The Latin notes that may be the twin of this one, the likeliest first."""
    notes = (note for note in record.all(field.tag) if note is not field and is_latin(note.content))
    alike = [note for note in notes if _signature(note) == _signature(field)]
    return sorted(alike, key=lambda note: _shape(note) != _shape(field))


def _is_only_twin(field: Field, alike: list[Field]) -> bool:
    return len(alike) == 1 and _shape(alike[0]) == _shape(field)


@lru_cache(maxsize=256)
def _shape(note: Field) -> tuple[str, int, int]:
    """The extent, and how many places and series there are. Two reproductions may well share a year."""
    if note.tag == "037J":
        return note.get("e"), len(note.all("b")), len(note.all("f"))
    read = read_note("", note.get("b"), Index(), loose=True)
    return read.extent, len(read.places), len(read.series)


def _signature(note: Field) -> tuple[str, list[str]]:
    """What a note and its twin have in common."""
    return note.get("a"), _YEAR.findall(note.content)
