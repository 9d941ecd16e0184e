"""What a record of a reproduction needs as a whole. Its carrier, index fields and wording have modules of their own."""

from collections.abc import Iterator

from zdbforms.i18n import gettext as _
from zdbforms.i18n import gettext_noop
from zdbforms.pica import tags
from zdbforms.pica.codes import MICROFORM
from zdbforms.pica.reading import excerpt
from zdbforms.pica.record import Edition, Field, Record
from zdbforms.pica.table import display_tag, without_expansion
from zdbforms.rules.carriers import BY_LEAD_IN, CARRIERS, DESIGNATOR, STATEMENT, carrier_of
from zdbforms.rules.catalogue import finding
from zdbforms.rules.checks import reproduction_carrier, reproduction_index, reproduction_parts
from zdbforms.rules.checks.designators import with_designator
from zdbforms.rules.dates.faults import is_year
from zdbforms.rules.editions import whole_run
from zdbforms.rules.finding import Finding, Fix
from zdbforms.rules.fixes import closest, writing
from zdbforms.rules.notes import pairs, read_notes
from zdbforms.rules.reproduction import UNKNOWN_PLACE, UNKNOWN_PUBLISHER
from zdbforms.rules.scripts import is_original_script

_TAGS = (
    tags.REPRODUCTION_NOTE,
    tags.REPRODUCTION_DETAILS,
    tags.REPRODUCTION_DATE,
    tags.REPRODUCTION_IMPRINT,
    tags.REPRODUCTION_SERIES,
    tags.REPRODUCTION_EXTENT,
)
_MISREAD_LD = ("id", "1d", "ld")
# The subfields that 4238 needs, each with the message for its absence and the phrase for what is not known.
_NEEDED_IN_4238 = {
    "b": (gettext_noop("The place of the reproduction is missing. If it is unknown, write “%(text)s”."), UNKNOWN_PLACE),
    "c": (
        gettext_noop("The publisher or institution is missing. If it is unknown, write “%(text)s”."),
        UNKNOWN_PUBLISHER,
    ),
    "g": (gettext_noop("The first year that was reproduced is missing. Write it with four digits."), ""),
    "m": (gettext_noop("The volumes that were reproduced are missing. Write them as the original prints them."), ""),
}


def check(record: Record) -> Iterator[Finding]:
    is_reproduction_type = record.kind in DESIGNATOR
    if record.by_tag.keys().isdisjoint(_TAGS):
        if is_reproduction_type:
            yield from _undescribed(record)
            yield from reproduction_carrier.check(record, [])
        return
    first = next(record.by_tag[tag][0] for tag in _TAGS if tag in record.by_tag)
    notes = read_notes(record)
    # A print record could once describe its microform as well.
    is_secondary = not is_reproduction_type and "sm" in record.values(tags.CODES, "a")
    if is_reproduction_type:
        yield from _code_ld(record, first)
        if record.is_rda or not _print_editions(record):
            yield from _statement(record)
            yield from _link(record)
        yield from reproduction_carrier.check(record, notes)
        yield from reproduction_parts.check(record, notes)
        if first.tag == tags.REPRODUCTION_EXTENT:
            yield from _undescribed(record)
    elif record.kind:
        yield _record_type(record, first, is_secondary=is_secondary)
    yield from reproduction_index.check(record, notes, lenient=is_secondary)
    for pair in pairs(record.all(tags.REPRODUCTION_DETAILS)):
        yield from _details(record, pair)


def _undescribed(record: Record) -> Iterator[Finding]:
    """A record that says it is a reproduction, and does not say who made it."""
    says_so = (
        STATEMENT in record.values(tags.REPRODUCTION_STATEMENT, "a")
        or "ld" in record.values(tags.CODES, "a")
        or tags.REPRODUCTION_EXTENT in record.by_tag
        or any(without_expansion(link).get("a") in DESIGNATOR.values() for link in record.all(tags.ORIGINAL_LINK))
    )
    if says_so:
        message = _("The record is marked as a reproduction, but describes none. Add who made it, where and when.")
        yield finding("repro-undescribed", record, "4238" if record.edition == Edition.E2024 else "4237", message)


def _record_type(record: Record, field: Field, *, is_secondary: bool) -> Finding:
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
    if record.kind == MICROFORM or "ld" in record.values(tags.CODES, "a"):
        return
    old = record.first(tags.CODES)
    others = [
        (code, value) for code, value in (old.subfields if old else []) if value.strip().lower() not in _MISREAD_LD
    ]
    fix = Fix(_("Add the code ld"), ((old, Field.of(tags.CODES, [("a", "ld"), *others])),))
    message = _("With %(tag)s, an online or disc record needs the code “ld” (digitised true to layout). Add it.")
    yield finding("repro-code-ld", record, "0600", message % {"tag": display_tag(first)}, old, "a", [fix])


def _statement(record: Record) -> Iterator[Finding]:
    if STATEMENT in record.values(tags.REPRODUCTION_STATEMENT, "a"):
        return
    old = record.first(tags.REPRODUCTION_STATEMENT)
    new = Field.of(tags.REPRODUCTION_STATEMENT, [("a", STATEMENT)])
    fix = writing(STATEMENT, (old, new), certain=old is None)
    message = _("The record does not say that it describes a reproduction. Write “%(text)s” in this field.")
    yield finding("repro-link", record, "4216", message % {"text": STATEMENT}, old, "a", [fix])


def _link(record: Record) -> Iterator[Finding]:
    designator, links = DESIGNATOR[record.kind], record.all(tags.ORIGINAL_LINK)
    if not links:
        message = _("The link to the original is missing. Write “%(text)s” and the IDN of the original's record.")
        fixes = _links_from_other_editions(record, designator)
        yield finding("repro-link", record, "4256", message % {"text": designator}, None, "9", fixes)
    elif all(without_expansion(link).get("a") != designator for link in links):
        link = next((link for link in links if link.get("a") in DESIGNATOR.values()), links[0])
        # Any other designator may rightly lead to a reproduction of this one.
        certain = without_expansion(link).get("a") in ("", *DESIGNATOR.values())
        fix = writing(designator, (link, with_designator(link, designator)), certain=certain)
        message = _("In a record of type %(kind)s, the link to the original begins with “%(text)s”.")
        message %= {"kind": record.kind, "text": designator}
        yield finding("repro-link", record, "4256", message, link, "a", [fix])


def _print_editions(record: Record) -> list[str]:
    """The IDNs that 4243 links as the print edition. Before RDA, that took the place of 4216 and 4256."""
    others = map(without_expansion, record.all(tags.OTHER_EDITION))
    return [other.get("9") for other in others if other.get("9") and "Druck" in other.get("a") + other.get("n")]


def _links_from_other_editions(record: Record, designator: str) -> Iterator[Fix]:
    for idn in _print_editions(record):
        link = Field.of(tags.ORIGINAL_LINK, [("a", designator), ("9", idn)])
        yield Fix(_("Link the print edition %(idn)s from 4243") % {"idn": idn}, ((None, link),), certain=False)


def _details(record: Record, pair: list[Field]) -> Iterator[Finding]:
    """A 4238, or the two that give one reproduction in two scripts."""

    def coverage_fault(message: str, field: Field, code: str, fixes: list[Fix]) -> Finding:
        hint = _("In PICA3 it follows $%(code)s.") % {"code": code}
        return finding("repro-coverage", record, "4238", message, field, code, fixes, pica3_hint=hint)

    for code, (message, phrase) in _NEEDED_IN_4238.items():
        if lacking := [field for field in pair if not field.get(code).strip()]:
            fixes = list(_whole_run(record, pair)) if code in "gm" else []
            yield coverage_fault(_(message) % {"text": phrase}, lacking[0], code, fixes)
    latin = min(pair, key=is_original_script)
    if latin.get("a").strip() and latin.get("a") not in BY_LEAD_IN:
        yield _unknown_kind(record, pair, latin.get("a"))
    first, last = latin.get("g"), latin.get("h")
    if first.strip() and not is_year(first):
        yield coverage_fault(_("The first year that was reproduced has four digits and nothing else."), latin, "g", [])
    if last.strip() and not is_year(last):
        yield coverage_fault(_("The last year that was reproduced has four digits and nothing else."), latin, "h", [])
    if is_year(first) and is_year(last) and last < first:
        message = _("The last year %(end)s lies before the first year %(start)s. Correct one of them.")
        yield finding("repro-coverage", record, "4238", message % {"start": first, "end": last}, latin, "h")
    if not latin.get("d").strip():
        yield finding("date-estimate", record, "4238", reproduction_index.asking_for_date(), latin, "d")


def _unknown_kind(record: Record, pair: list[Field], typed: str) -> Finding:
    fitting = [carrier.lead_in for carrier in CARRIERS.values() if carrier.kind == record.kind]
    own = CARRIERS.get(carrier_of(record))
    meant = closest(typed, fitting) or (own.lead_in if own else "")
    fixes = [writing(meant, *((field, field.with_value("a", meant)) for field in pair), certain=False)] if meant else []
    message = _("“%(text)s” is no kind of reproduction. Write the carrier and “-Ausgabe”, as in “%(example)s”.")
    message %= {"text": excerpt(typed), "example": meant or CARRIERS["online"].lead_in}
    return finding("repro-kind", record, "4238", message, min(pair, key=is_original_script), "a", fixes)


def _whole_run(record: Record, pair: list[Field]) -> Iterator[Fix]:
    run = whole_run(record)
    ends_before_it_starts = run.last_year and run.last_year < run.first_year
    if not is_year(run.first_year) or not run.volumes or ends_before_it_starts:
        return
    if any(field.get(code).strip() for field in pair for code in "ghm"):
        return  # a part was given, so it need not be the whole run
    coverage = [("g", run.first_year), ("h", run.last_year), ("m", run.volumes[0])]
    edits = []
    for field in pair:
        head = [(code, value) for code, value in field.subfields if code not in "ghmn"]
        remarks = [("n", remark) for remark in field.all("n")]
        edits.append((field, Field.filled(field.tag, [*head, *coverage, *remarks])))
    yield Fix(_("The whole run was reproduced: %(text)s") % {"text": run.volumes[0]}, tuple(edits), certain=False)
