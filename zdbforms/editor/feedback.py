"""What the live check says, as HTML by the id of the element that shows it."""

from collections.abc import Iterator
from hashlib import sha256
from typing import NamedTuple

from django.conf import settings
from django.template.loader import render_to_string
from django.utils.html import escape, format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from zdbforms.editor import preview
from zdbforms.editor.form.inputs import Button
from zdbforms.editor.form.reproduction import NOTE
from zdbforms.editor.form.rows import FORMS
from zdbforms.pica import pica3
from zdbforms.pica.links import linked_name
from zdbforms.pica.pica3_syntax import in_edition, write_content
from zdbforms.pica.record import Edition, Field, Record
from zdbforms.records.entries import dates
from zdbforms.records.entries.composition import Composition, Place
from zdbforms.records.entries.edits import can_apply
from zdbforms.records.entries.parts import REPRODUCTIONS
from zdbforms.records.entries.row import Entries, Row
from zdbforms.records.folding import shown
from zdbforms.rules.assemble import NOTE_TAG
from zdbforms.rules.date import Date
from zdbforms.rules.dates import from_numbering, numbering_field
from zdbforms.rules.finding import Finding, Fix


class Shown(NamedTuple):
    finding: Finding
    anchor: str  # the id of its input; empty if the form has none for it
    buttons: list[Button]


def fix_token(fix: Fix) -> str:
    """Names a fix by what it does, so that a click on an outdated button cannot apply another."""
    return sha256(repr(fix.edits).encode()).hexdigest()[:16]


def date_rows(entries: Entries) -> Iterator[tuple[str, Row]]:
    for part in ("date", REPRODUCTIONS):
        yield from ((f"{part}-{index}", row) for index, row in enumerate(entries.get(part, ())))


def proposed_date(record: Record) -> Date | None:
    """1100 from 4025, while the record has no sort year."""
    statement = record.value("031@", "a")
    return from_numbering(statement).date if statement and not record.value("011@", "a") else None


def proposed_blocks(record: Record) -> Field | None:
    """4024 from 4025, while the record has none."""
    statement = record.value("031@", "a")
    field = numbering_field(statement) if statement and not record.first("031N") else None
    return in_edition(field, record.edition) if field else None


def _anchor(place: Place | None, entries: Entries) -> str:
    if place is None or place.row >= len(entries.get(place.part, ())):
        return ""
    return f"{place.part}-{place.row}-{FORMS[place.part].anchor(place.input)}"


def _buttons(finding: Finding, place: Place | None, composition: Composition) -> list[Button]:
    if finding.rule == "date-unconfirmed" and place:
        confirm = _("Confirm “%(date)s”, sorted as %(years)s")
        proposals = dates.reading_of(composition.entries[place.part][place.row]).proposals
        texts = [confirm % {"date": date.display, "years": date.sort_form} for date in proposals]
        return [Button(f"confirm:{place.part}-{place.row}-{number}", text) for number, text in enumerate(texts)]
    return [Button(f"fix:{fix_token(fix)}", fix.label) for fix in finding.fixes if can_apply(fix, composition)]


def shown_findings(composition: Composition) -> list[Shown]:
    return [
        Shown(finding, _anchor(place, composition.entries), _buttons(finding, place, composition))
        for finding, place in composition.findings
    ]


def _offer(action: str, text: str, value: str) -> SafeString:
    button = '<button class="offer" name="action" value="{}">{} <code translate="no">{}</code></button>'
    return format_html(button, action, text, value)


def _date_status(place: str, row: Row) -> str:
    if "date_unknown" in row and dates.reading_of(row).date:
        return escape(_("The year is marked as unknown. Untick that, or clear the date."))
    if dates.is_by_hand(row):
        button = '{} <button class="link" name="action" value="follow:{}">{}</button>'
        return format_html(button, _("Years set by hand."), place, _("Derive them again")) if row.one("date") else ""
    reading = dates.reading_of(row)
    return escape(reading.reason) if reading.date is None and "date_unknown" not in row else ""


def _coverage_remarks(composition: Composition) -> Iterator[tuple[str, str]]:
    """A record that came in edition 2020 breaks no rule without its coverage, but this site could not deliver it."""
    if composition.record.edition != settings.ZDBFORMS_EDITION == Edition.E2024:
        text = _("Downloads in edition 2024 need the first year and the volumes reproduced.")
        for row, one in zip(composition.reproduction_rows, composition.reproductions, strict=True):
            if not (one.coverage.first_year and one.coverage.volumes):
                yield f"{REPRODUCTIONS}-{row}-volumes-message", format_html('<p class="remark">{}</p>', text)


def input_slots(composition: Composition, findings: list[Shown]) -> dict[str, str]:
    """What shows inside the form. A slot that is not named here is empty."""
    record = composition.record
    slots = dict(_coverage_remarks(composition))
    for anchor in {one.anchor for one in findings if one.anchor}:
        context = {"findings": [one for one in findings if one.anchor == anchor]}
        slots[f"{anchor}-message"] = render_to_string("editor/messages.html", context)
    for place, row in date_rows(composition.entries):
        slots[f"{place}-date-status"] = _date_status(place, row)
    for field in record.all(NOTE_TAG[record.edition]):
        if (origin := composition.origins.get(id(field))) and origin.part == REPRODUCTIONS:
            slot = f"{REPRODUCTIONS}-{origin.row}-{NOTE}"
            slots[slot] = slots.get(slot, SafeString()) + preview.pica3_line(field, record.edition)
    for field in record:
        if field.has("9") and (origin := composition.origins.get(id(field))):
            slots[f"{origin.part}-{origin.row}-linked"] = escape(linked_name(field))
    if date := proposed_date(record):
        slots["date-0-date-offer"] = _offer("propose_date:", _("Take from the numbering:"), date.display)
    if blocks := proposed_blocks(record):
        slots["blocks_offer"] = _offer(
            "propose_blocks:", _("Take from the numbering:"), write_content(blocks, record.edition)
        )
    return slots


def _summary(findings: list[Finding]) -> SafeString:
    errors = sum(finding.is_error for finding in findings)
    warnings = len(findings) - errors
    texts = [ngettext("%(count)d error", "%(count)d errors", errors) % {"count": errors}] if errors else []
    if warnings:
        texts.append(ngettext("%(count)d warning", "%(count)d warnings", warnings) % {"count": warnings})
    level = "error" if errors else "warning" if warnings else "clear"
    return format_html('<span class="summary-{}">{}</span>', level, ", ".join(texts) or _("No findings"))


def preview_slots(composition: Composition, shown_at: list[Shown], view: str) -> dict[str, str]:
    """What shows beside the form."""
    record, findings = composition.record, [one.finding for one in shown_at]
    rows = {key: f"{place.part}-{place.row}" for key, place in composition.origins.items()}
    copy = '<button type="button" class="btn btn-sm btn-light" data-copy="{}" data-copied="{}"{}>{}</button>'
    listed = preview.listed(shown_at, lambda one: one.finding)
    has_errors = any(finding.is_error for finding in findings)
    text = "" if has_errors else pica3.write(record, lambda _message: None)  # the findings say the same
    return {
        "heading": escape(shown(record.title).strip() or _("New record")),
        "lines": preview.lines(record, view, findings, rows),
        "summary": _summary(findings),
        "findings": render_to_string("editor/findings.html", listed) if findings else "",
        "copy": format_html(copy, text, _("Copied"), " disabled" if has_errors else "", _("Copy PICA3")),
    }
