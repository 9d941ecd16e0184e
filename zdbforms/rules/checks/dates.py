"""The date-* rules, for 1100 and 1109."""

import re
from collections.abc import Iterator
from dataclasses import replace

from zdbforms.i18n import gettext as _
from zdbforms.pica.pica3_syntax import write_content
from zdbforms.pica.record import Field, Record
from zdbforms.rules.catalogue import finding
from zdbforms.rules.date import UNKNOWN_YEAR, Date
from zdbforms.rules.dates.faults import ADVICE, Fault, faults, is_known_year, names_year
from zdbforms.rules.finding import Finding, Fix

_TRUE_DATE = re.compile(r"tatsächliche[sr]? Erscheinungs\w+:?(.*)", re.IGNORECASE)
_WITNESSES = {"1100": ("031N", "031@"), "1109": ("037G",)}  # 4024 and 4025; 4237


def check(record: Record) -> Iterator[Finding]:
    for field in record.all("011@"):
        yield from _own_findings(record, "1100", field, _true_notes(record) if field.has("n") else "")
    original = record.value("011@", "a")
    for field in record.all("011B"):
        yield from _own_findings(record, "1109", field, None)
        start = field.get("a")
        if start == UNKNOWN_YEAR:
            message = _("A reproduction does not stay undated. Estimate its year, as in “[2016?]”.")
            yield finding("date-estimate", record, "1109", message, field, "a")
        elif is_known_year(start) and is_known_year(original) and start < original:
            message = _(
                "The reproduction starts in %(start)s, before the original in %(original)s. 1109 takes the year in "
                "which the reproduction was made, 1100 the years of the original."
            ) % {"start": start, "original": original}
            yield finding("date-before-original", record, "1109", message, field, "a")


def _true_notes(record: Record) -> str:
    return " ; ".join(match[1].strip() for note in record.values("037A", "a") if (match := _TRUE_DATE.search(note)))


def _own_findings(record: Record, tag: str, field: Field, true_notes: str | None) -> Iterator[Finding]:
    date = Date.from_field(field)
    if not date.end and field.has("b"):
        date = replace(date, end=" ")  # an empty $b is not the same as none
    found = list(faults(date, true_notes))
    for fault in found:
        # A fix must remove its fault and bring no new one, mere advice apart.
        tolerated = (ADVICE | {other.rule for other in found}) - {fault.rule}
        remedies = [new for new in fault.remedies if {left.rule for left in faults(new, true_notes)} <= tolerated]
        if fault.rule == "date-found-mismatch" and _is_attested(record, tag, date, remedies):
            fault = fault._replace(certain=False)
        fixes = _fixes(field, fault, remedies)
        yield finding(fault.rule, record, tag, fault.message, field, fault.code, fixes, lenient=fault.lenient)


def _is_attested(record: Record, tag: str, date: Date, remedies: list[Date]) -> bool:
    """Whether another field names a sort year that a remedy would replace. Then the slip may well be in $n."""
    replaced = {old for new in remedies for old, year in ((date.start, new.start), (date.end, new.end)) if old != year}
    witnesses = (field for witness in _WITNESSES[tag] for field in record.all(witness))
    return any(names_year(value, year) for field in witnesses for _code, value in field.subfields for year in replaced)


def _fixes(field: Field, fault: Fault, remedies: list[Date]) -> tuple[Fix, ...]:
    if any(len(set(field.all(code))) > 1 for code in "abn"):
        return ()  # a fix would lose one of the values of a repeated subfield
    others = [(code, value) for code, value in field.subfields if code not in "abn"]
    certain = fault.certain and len(fault.remedies) == 1
    mended = [Field.of(field.tag, date.to_field(field.tag).subfields + others) for date in remedies]
    return tuple(Fix(_("Write “%(text)s”") % {"text": write_content(new)}, ((field, new),), certain) for new in mended)
