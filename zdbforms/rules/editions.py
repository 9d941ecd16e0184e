"""A record in the other edition of the format."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace

from zdbforms.i18n import gettext as _
from zdbforms.pica.pica3 import write_line
from zdbforms.pica.pica3_syntax import NUMBERING_TAG, in_edition
from zdbforms.pica.reading import Report, excerpt
from zdbforms.pica.record import Edition, Field, Record
from zdbforms.rules.assemble import assemble, date_text, imprint_text, index_lines, line_key
from zdbforms.rules.carriers import CARRIERS, DEFAULT_CARRIER, carrier_of
from zdbforms.rules.date import UNKNOWN_YEAR
from zdbforms.rules.dates import from_numbering
from zdbforms.rules.notes import pairs, read_notes
from zdbforms.rules.reproduction import Coverage, Reproduction
from zdbforms.rules.take_apart import REPRODUCTION_TAGS, date_of, from_note, take_apart

_YEARS = re.compile(r"([0-9]{4})(?:/([0-9]{4}|[0-9]{2}))?")
_CLOSING_REMARK = re.compile(r" ?; damit Ersch(?:einen|\.) eingest(?:ellt|\.)$")


class LacksCoverage(Exception):
    """4238 needs the volumes and years reproduced, and nobody has given them."""


def whole_run(record: Record) -> Coverage:
    """The coverage if everything in 4024 and 4025 was reproduced. What they do not tell stays empty."""
    statement = _CLOSING_REMARK.sub("", record.value("031@", "a"))
    numbering = record.first(NUMBERING_TAG) or Field(NUMBERING_TAG, "")
    first, last = _years(numbering.get("j"))[0], ""
    if first and not numbering.has("6"):
        years = [value for code, value in numbering.subfields if code in "jk"]
        ends_without_year = numbering.subfields[-1][0] in "nolm"
        last = "" if ends_without_year else _years(years[-1])[1]
    elif not first and statement and (date := from_numbering(statement).date):
        first, last = date.start, date.end
    return Coverage(first, last, (statement,) if statement else ())


def _years(text: str) -> tuple[str, str]:
    """The first and the last year of 1899, 1899/00 or 1899/1900."""
    match = _YEARS.match(text)
    if not match:
        return "", ""
    first, last = match[1], match[2] or match[1]
    return first, last if len(last) == 4 else str(int(first) + (int(last) - int(first)) % 100)


def to_edition(
    record: Record,
    edition: Edition,
    report: Report,
    reproductions: Sequence[Reproduction] | None = None,
    kept: Iterable[Field] = (),
    whole: bool = False,
) -> Record:
    """`reproductions` and `kept` stand in for the record's reproduction fields, since edition 2020 holds no coverage.

    With `whole`, a reproduction without any coverage gets that of the whole run.
    """
    edition = Edition(edition)
    fields = [in_edition(field, edition) if field.tag == NUMBERING_TAG else field for field in record]
    own = [field for field in (fields if reproductions is None else kept) if field.tag in REPRODUCTION_TAGS]
    if not own and not reproductions:
        return Record(tuple(fields), edition)
    if edition is Edition.E2020:
        own, found = _from_details(record, own, list(reproductions or ()), report)
    elif record.kind in DEFAULT_CARRIER:
        own, found = _from_notes(record, own, list(reproductions or ()), report, whole)
    else:
        report(_("4238 is allowed only in record types O, S and E, so the reproduction stays in its present fields."))
        return Record(tuple(fields), edition)
    others = [field for field in fields if field.tag not in REPRODUCTION_TAGS]
    return Record.of([*others, *own, *(field for field, _index in assemble(found, edition, own))], edition)


def _shown(field: Field) -> dict[str, str]:
    return {"line": excerpt(write_line(field))}


def _from_details(
    record: Record, own: list[Field], stored: list[Reproduction], report: Report
) -> tuple[list[Field], list[Reproduction]]:
    kept, found = [field for field in own if field.tag != "037J"], []
    carrier = CARRIERS.get(carrier_of(record))
    for pair in pairs(field for field in own if field.tag == "037J"):
        # The kind of edition is optional in 4238. The record tells it.
        named = [one.with_value("a", carrier.lead_in) if carrier and not one.has("a") else one for one in pair]
        read = take_apart(named, Edition.E2024)[1]
        found += read
        if not read:
            kept += pair
            report(_("“%(line)s” cannot be written as 4237 and stays as it is.") % _shown(pair[0]))
    if record.edition == Edition.E2020:
        return kept, [_for_2020(one, report) for one in found] + stored
    return kept, [_for_2020(one, report) for one in found + stored]


def _name(reproduction: Reproduction) -> str:
    return ", ".join(filter(None, (excerpt(imprint_text(reproduction)), excerpt(date_text(reproduction.date)))))


def _for_2020(reproduction: Reproduction, report: Report) -> Reproduction:
    coverage = reproduction.coverage
    parts = (
        (_("first year ($g) %(text)s"), [coverage.first_year]),
        (_("last year ($h) %(text)s"), [coverage.last_year]),
        (_("volumes ($m) “%(text)s”"), coverage.volumes),
        (_("note ($n) “%(text)s”"), coverage.notes),
    )
    if lost := "; ".join(label % {"text": text} for label, texts in parts for text in texts if text):
        message = _("Left out of the reproduction “%(name)s”, because edition 2020 has no place for it: %(text)s")
        report(message % {"name": _name(reproduction), "text": lost})
    if reproduction.date.start:
        return reproduction
    report(_("4238 gives no year of the reproduction, so 1109 is 0000. Enter an estimate such as [2016?]."))
    return replace(reproduction, date=replace(reproduction.date, start=UNKNOWN_YEAR))


def _from_notes(
    record: Record, own: list[Field], stored: list[Reproduction], report: Report, whole: bool
) -> tuple[list[Field], list[Reproduction]]:
    found = [(note, from_note(note)) for note in read_notes(own)]
    notes = [note for note, one in found if one is None]
    kept = [field for field in own if field.tag != "037G"] + [field for note in notes for field in note.fields]
    reproductions = [_covered(one, record, whole) for one in [one for _note, one in found if one] + stored]
    if lacking := [f"“{_name(one)}”" for one in reproductions if not _is_complete(one.coverage)]:
        message = _("4238 needs the first year ($g) and the volumes ($m) reproduced. They are missing for: %(name)s")
        raise LacksCoverage(message % {"name": ", ".join(lacking)})
    for note in notes:
        message = _(
            "“%(line)s” stays as it is: only a note in schema form that agrees with its index fields becomes 4238."
        )
        report(message % _shown(note.field))
    carried = {line_key(line) for one in reproductions for line in index_lines(one)}
    needed = {line for note in notes for line in note.lines}
    kept = [field for field in kept if field in needed or line_key(field) not in carried]
    if reproductions and not notes:
        extents = {text for one in reproductions if one.extent for text in (one.extent, CARRIERS[one.carrier].extent())}
        for line in kept:
            if line.tag != "037J" and not (line.tag == "033Q" and line.get("a") in extents):
                report(_("Left out, because no note on a reproduction names it: %(line)s") % _shown(line))
        kept = [field for field in kept if field.tag == "037J"]
    for one in reproductions:
        derived = date_of(date_text(one.date))
        if date_text(one.date) and (derived.start, derived.end) != (one.date.start, one.date.end):
            message = _("Left out, because 4238 holds only the wording of the date: the sort years %(years)s")
            report(message % {"years": one.date.sort_form})
    return kept, reproductions


def _is_complete(coverage: Coverage) -> bool:
    return bool(coverage.first_year and coverage.volumes)


def _covered(reproduction: Reproduction, record: Record, whole: bool) -> Reproduction:
    coverage = reproduction.coverage
    if whole and coverage == Coverage(notes=coverage.notes):
        coverage = replace(whole_run(record), notes=coverage.notes)
        if not _is_complete(coverage):
            raise LacksCoverage(_("4238 needs the years and volumes reproduced, and 4024 and 4025 do not tell them."))
    return replace(reproduction, coverage=coverage)
