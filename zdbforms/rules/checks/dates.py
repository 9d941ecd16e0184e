"""The dates of a record: 1100, 1109 and the date in 4238, each by itself and against the others and the numbering."""

import re
from collections.abc import Iterator
from dataclasses import replace

from zdbforms.i18n import gettext as _
from zdbforms.pica import tags
from zdbforms.pica.pica3_syntax import write_content
from zdbforms.pica.record import Field, Record
from zdbforms.rules.catalogue import finding
from zdbforms.rules.checks import numbering, reproduced_years, run
from zdbforms.rules.date import UNKNOWN_YEAR, Date
from zdbforms.rules.dates import read_date
from zdbforms.rules.dates.fault import Fault, shortened
from zdbforms.rules.dates.faults import ADVICE, faults, is_known_year, is_year
from zdbforms.rules.finding import Finding, Fix
from zdbforms.rules.scripts import is_original_script

_TRUE_DATE = re.compile(r"tatsächliche[sr]? Erscheinungs\w+:?(.*)", re.IGNORECASE)
# By record type, a year before which nobody reproduced serials in this way.
_EARLIEST_REPRODUCTION = {"O": "1980", "S": "1980", "E": "1900"}


def check(record: Record) -> Iterator[Finding]:
    for field in record.all(tags.PUBLICATION_DATE):
        yield from _publication_date(record, field)
    for field in record.all(tags.REPRODUCTION_DATE):
        yield from _reproduction_date(record, field)
    for field in record.all(tags.REPRODUCTION_DETAILS):
        if not is_original_script(field):
            yield from _details(record, field)
    if structured := record.first(tags.STRUCTURED_NUMBERING):
        yield from list(numbering.check(record)) or run.check_structured(record, structured)


def _date_in(field: Field) -> Date:
    date = Date.from_field(field)
    return replace(date, end=" ") if not date.end and field.has("b") else date  # an empty $b is not the same as none


def _publication_date(record: Record, field: Field) -> Iterator[Finding]:
    date, true_notes = _date_in(field), _true_notes(record)
    found = list(faults(date, true_notes))
    if found and not record.is_rda and record.first(tags.ZDB_ID):  # before RDA, the year was not repeated
        found = [fault for fault in found if fault.rule != "date-same-year"]
    if all(fault.rule == "date-wording" for fault in found):
        found += run.date_faults(record, date)
    for fault in found:
        yield _finding(record, "1100", field, fault, _fixes(field, date, fault, found, true_notes))
    if field.has("r"):
        message = _("The ZDB records no year of an original in this field. Remove it.")
        kept = Field.of(field.tag, [(code, value) for code, value in field.subfields if code != "r"])
        fixes = [Fix(_("Write “%(text)s”") % {"text": write_content(kept)}, ((field, kept),), certain=False)]
        hint = _("It is $r.")
        yield finding("subfield-unknown", record, "1100", message, field, "r", fixes, lenient=True, pica3_hint=hint)


def _true_date_in(note: Field) -> str | None:
    match = _TRUE_DATE.search(note.get("a"))
    return match[1].strip() if match else None


def is_true_date_note(field: Field) -> bool:
    return field.tag == tags.NOTE and _true_date_in(field) is not None


def _true_notes(record: Record) -> str:
    return " ; ".join(date for date in map(_true_date_in, record.all(tags.NOTE)) if date is not None)


def _reproduction_date(record: Record, field: Field) -> Iterator[Finding]:
    date = _date_in(field)
    found = list(faults(date))
    for fault in found:
        yield _finding(record, "1109", field, fault, _fixes(field, date, fault, found, None))
    if not any(fault.rule == "date-early" for fault in found):
        yield from (_finding(record, "1109", field, fault, ()) for fault in _as_reproduction(record, date))


def _as_reproduction(record: Record, date: Date) -> Iterator[Fault]:
    """What is unlikely for the date of a reproduction, though it is a date."""
    original = record.value(tags.PUBLICATION_DATE, "a")
    if date.start == UNKNOWN_YEAR:
        message = _("A reproduction does not stay undated. Estimate its year, as in “[2016?]”.")
        yield Fault("date-estimate", message, code="a")
    elif not is_year(date.start):
        return
    elif is_known_year(original) and date.start < original:
        message = _(
            "The reproduction starts in %(start)s, before the original in %(original)s. Its date is the year in "
            "which it was made."
        )
        yield Fault("date-before-original", message % {"start": date.start, "original": original}, code="a")
    elif date.start < _EARLIEST_REPRODUCTION.get(record.kind, ""):
        message = _(
            "No reproduction of this kind was made in %(start)s. Its date is the year in which it was made, not "
            "that of the original."
        )
        yield Fault("date-early", message % {"start": date.start}, code="a")


def _details(record: Record, field: Field) -> Iterator[Finding]:
    """4238 has only the wording of its date, so the sort years are those that can be read from it."""
    text = field.get("d").strip()
    made = replace(read_date(text).date or Date(), found=text)
    on_date = list(_details_date(record, field, made)) if text else []  # `reproduction` asks for a missing one
    yield from on_date
    yield from reproduced_years.check(record, field, Date() if on_date else made)


def _details_date(record: Record, field: Field, date: Date) -> Iterator[Finding]:
    if date.start in ("", UNKNOWN_YEAR):
        message = _("“%(text)s” names no year in which the reproduction began. Estimate one, as in “[2016?]”.")
        yield finding("date-estimate", record, "4238", message % {"text": shortened(date.found)}, field, "d")
        return
    found = [fault for fault in faults(date) if fault.rule != "date-found-redundant"]
    if not found and (reason := read_date(date.found).reason):  # there is no sort form to settle it
        found.append(Fault("date-wording", reason))
    for fault in [*found, *_as_reproduction(record, date)]:
        # A twin in original script has the same date, and would be left behind.
        remedies = [] if field.has("T") or len(field.all("d")) > 1 else _safe_remedies(fault, found, None)
        certain = _is_certain(date, fault)
        fixes = tuple(
            Fix(_("Write “%(text)s”") % {"text": new.display}, ((field, field.with_value("d", new.display)),), certain)
            for new in remedies
            if new.display != date.found
        )
        yield _finding(record, "4238", field, replace(fault, code="d", pica3_hint=""), fixes)


def _finding(record: Record, tag: str, field: Field, fault: Fault, fixes: tuple[Fix, ...]) -> Finding:
    return finding(
        fault.rule,
        record,
        tag,
        fault.message,
        field,
        fault.code,
        fixes,
        lenient=fault.lenient,
        pica3_hint=fault.pica3_hint,
    )


def _safe_remedies(fault: Fault, all_faults: list[Fault], true_notes: str | None) -> list[Date]:
    """Those that remove their fault and bring no new one, mere advice apart."""
    present = {(other.rule, other.lenient) for other in all_faults}

    def is_tolerated(left: Fault) -> bool:
        return left.rule != fault.rule and (left.rule in ADVICE or (left.rule, left.lenient) in present)

    return [new for new in fault.remedies if all(map(is_tolerated, faults(new, true_notes)))]


def _is_certain(date: Date, fault: Fault) -> bool:
    """Only a person may change a sort year that is well-formed: the slip may as well be in the date as found."""
    if not fault.certain or len(fault.remedies) != 1:
        return False
    (remedy,) = fault.remedies
    return all(old == new or not is_year(old) for old, new in ((date.start, remedy.start), (date.end, remedy.end)))


def _fixes(field: Field, date: Date, fault: Fault, all_faults: list[Fault], true_notes: str | None) -> tuple[Fix, ...]:
    if any(len(set(field.all(code))) > 1 for code in "abn"):
        return ()  # a fix would lose one of the values of a repeated subfield
    others = [(code, value) for code, value in field.subfields if code not in "abn"]
    fixes = []
    for remedy in _safe_remedies(fault, all_faults, true_notes):
        new = Field.of(field.tag, remedy.to_field(field.tag).subfields + others)
        if date.end and not remedy.end and not remedy.found and fault.rule == "date-numbering":
            label = _("Still running: “%(text)s”") % {"text": remedy.display}
        else:
            label = _("Write “%(text)s”") % {"text": write_content(new)}
        fixes.append(Fix(label, ((field, new),), certain=_is_certain(date, fault)))
    return tuple(fixes)
