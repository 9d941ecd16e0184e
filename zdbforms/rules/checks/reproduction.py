"""The repro-* rules. Those on the notes' agreement with index fields and carriers have modules of their own."""

from collections.abc import Iterator

from zdbforms.i18n import gettext as _
from zdbforms.pica.record import Field, Record
from zdbforms.pica.table import display_tag, without_expansion
from zdbforms.rules.carriers import DESIGNATOR, STATEMENT
from zdbforms.rules.catalogue import finding
from zdbforms.rules.checks import reproduction_carrier, reproduction_index
from zdbforms.rules.dates.faults import is_year
from zdbforms.rules.editions import whole_run
from zdbforms.rules.finding import Finding, Fix
from zdbforms.rules.notes import pairs, read_notes
from zdbforms.rules.reproduction import UNKNOWN_PLACE, UNKNOWN_PUBLISHER
from zdbforms.rules.scripts import is_original_script

_TAGS = ("037G", "037J", "011B", "033N", "036L", "033Q")
_MISREAD_LD = ("id", "1d", "ld")


def check(record: Record) -> Iterator[Finding]:
    first = next((record.by_tag[tag][0] for tag in _TAGS if tag in record.by_tag), None)
    if first is None:
        yield from reproduction_carrier.check(record, [])
        return
    notes = read_notes(record)
    # A print record could once describe its microform as well.
    is_secondary = record.kind not in DESIGNATOR and "sm" in record.values("017A", "a")
    if record.kind in DESIGNATOR:
        yield from _code_ld(record, first)
        yield from _statement(record)
        yield from _link(record)
        yield from reproduction_carrier.check(record, notes)
    elif record.kind:
        yield _record_type(record, first, is_secondary)
    yield from reproduction_index.check(record, notes, is_secondary)
    for pair in pairs(record.all("037J")):
        yield from _details(record, pair)


def _record_type(record: Record, field: Field, is_secondary: bool) -> Finding:
    if is_secondary:
        message = _(
            "This print record also describes a microform, as was usual before RDA. Today a reproduction gets a "
            "record of its own, of type E."
        )
    else:
        message = _(
            "A reproduction is described only in record types O (online), S (disc) and E (microform), and this record "
            "is of type %(kind)s. Change the type in 0500, or describe the reproduction in a record of its own."
        ) % {"kind": record.kind}
    return finding("repro-record-type", record, display_tag(field), message, field, lenient=is_secondary)


def _code_ld(record: Record, first: Field) -> Iterator[Finding]:
    if record.kind == "E" or "ld" in record.values("017A", "a"):
        return
    old = record.first("017A")
    others = [pair for pair in (old.subfields if old else []) if pair[1].strip().lower() not in _MISREAD_LD]
    fix = Fix(_("Add the code ld"), ((old, Field.of("017A", [("a", "ld"), *others])),))
    message = _("With %(tag)s, an online or disc record needs the code “ld” (digitised true to layout). Add it.")
    yield finding("repro-code-ld", record, "0600", message % {"tag": display_tag(first)}, old, "a", [fix])


def _statement(record: Record) -> Iterator[Finding]:
    if STATEMENT in record.values("046G", "a"):
        return
    old = record.first("046G")
    fix = Fix(_("Write “%(text)s”") % {"text": STATEMENT}, ((old, Field.of("046G", [("a", STATEMENT)])),), not old)
    message = _("The record does not say that it describes a reproduction. Write “%(text)s” in this field.")
    yield finding("repro-link", record, "4216", message % {"text": STATEMENT}, old, "a", [fix])


def _link(record: Record) -> Iterator[Finding]:
    designator, links = DESIGNATOR[record.kind], record.all("039I")
    if not links:
        message = _("The link to the original is missing. Write “%(text)s” and the IDN of the original's record.")
        fixes = _links_from_other_editions(record, designator)
        yield finding("repro-link", record, "4256", message % {"text": designator}, None, "9", fixes)
    elif all(link.get("a") != designator for link in map(without_expansion, links)):
        link = next((link for link in links if link.get("a") in DESIGNATOR.values()), links[0])
        rest = link.subfields
        at = sum(code in "TU" for code, _value in rest[:2])
        rest[at : at + any(code == "a" for code, _value in rest[at : at + 1])] = [("a", designator)]
        # Any other designator may rightly lead to a reproduction of this one.
        certain = without_expansion(link).get("a") in ("", *DESIGNATOR.values())
        fix = Fix(_("Write “%(text)s”") % {"text": designator}, ((link, Field.of(link.tag, rest)),), certain)
        message = _("In a record of type %(kind)s, the link to the original begins with “%(text)s”.")
        yield finding(
            "repro-link", record, "4256", message % {"kind": record.kind, "text": designator}, link, "a", [fix]
        )


def _links_from_other_editions(record: Record, designator: str) -> Iterator[Fix]:
    """Before RDA, the original was linked in 4243 as the print edition."""
    for other in map(without_expansion, record.all("039D")):
        if other.get("9") and "Druck" in other.get("a") + other.get("n"):
            link = Field.of("039I", [("a", designator), ("9", other.get("9"))])
            label = _("Link the print edition %(idn)s from 4243") % {"idn": other.get("9")}
            yield Fix(label, ((None, link),), certain=False)


def _details(record: Record, pair: list[Field]) -> Iterator[Finding]:
    latin = min(pair, key=is_original_script)
    missing = {
        "b": _("The place of the reproduction is missing ($b). If it is unknown, write “%(text)s”.")
        % {"text": UNKNOWN_PLACE},
        "c": _("The publisher or institution is missing ($c). If it is unknown, write “%(text)s”.")
        % {"text": UNKNOWN_PUBLISHER},
        "g": _("The first year that was reproduced is missing ($g). Write it with four digits."),
        "m": _("The volumes that were reproduced are missing ($m). Write them as the original prints them."),
    }
    for code, message in missing.items():
        if lacking := [field for field in pair if not field.get(code).strip()]:
            fixes = _whole_run(record, pair) if code in "gm" else ()
            yield finding("repro-coverage", record, "4238", message, lacking[0], code, fixes)
    first, last = latin.get("g"), latin.get("h")
    for code, year in (("g", first), ("h", last)):
        if year.strip() and not is_year(year):
            message = _("$%(code)s takes a year that was reproduced. Write four digits and nothing else.")
            yield finding("repro-coverage", record, "4238", message % {"code": code}, latin, code)
    if is_year(first) and is_year(last) and last < first:
        message = _("The last year %(end)s lies before the first year %(start)s. Correct one of them.")
        yield finding("repro-coverage", record, "4238", message % {"start": first, "end": last}, latin, "h")
    if not latin.get("d").strip():
        yield finding("date-estimate", record, "4238", reproduction_index.asking_for_date(), latin, "d")


def _whole_run(record: Record, pair: list[Field]) -> Iterator[Fix]:
    run = whole_run(record)
    if not (is_year(run.first_year) and run.volumes) or "" < run.last_year < run.first_year:
        return
    if any(field.get(code).strip() for field in pair for code in "ghm"):
        return  # a part was given, so it need not be the whole run
    coverage = [("g", run.first_year), ("h", run.last_year), ("m", run.volumes[0])]
    edits = []
    for field in pair:
        head = [(code, value) for code, value in field.subfields if code not in "ghmn"]
        edits.append((field, Field.filled(field.tag, [*head, *coverage, *(("n", note) for note in field.all("n"))])))
    yield Fix(_("The whole run was reproduced: %(text)s") % {"text": run.volumes[0]}, tuple(edits), certain=False)
