"""The buttons that change the form without saving it.

A button sends `verb:part-row-detail`. It works the same with and without JavaScript.
"""

import json
import re
from collections.abc import Callable
from functools import cached_property

from django.conf import settings
from django.contrib.auth.models import User
from django.template.loader import render_to_string
from django.utils.html import format_html
from django.utils.translation import gettext as _

from zdbforms import sru
from zdbforms.editor import feedback, starts
from zdbforms.editor.form.date import HELP_INPUTS, RUNNING, SINGLE
from zdbforms.editor.form.inputs import Input
from zdbforms.editor.form.rows import FORMS
from zdbforms.editor.form.sections import blank_row, prune
from zdbforms.editor.hits import hits_for, start_of
from zdbforms.editor.models import Defaults
from zdbforms.editor.sheet import Sheet
from zdbforms.pica.record import Field, as_value
from zdbforms.records.entries import dates, edits
from zdbforms.records.entries.composition import Composition
from zdbforms.records.entries.lines import line_row
from zdbforms.records.entries.parts import KEPT, LINES, PARTS, REPRODUCTIONS
from zdbforms.records.entries.row import Row, carrying
from zdbforms.rules.carriers import DEFAULT_CARRIER, carrier_of
from zdbforms.rules.dates import Known, Side, true_date, word_date
from zdbforms.rules.editions import whole_run

_PLACE = re.compile(r"([a-z_]+)-([0-9]{1,4})(?:-(.*))?", re.DOTALL)


def follow_kind(sheet: Sheet, applied: str, user: User) -> None:
    """If the record type or the carrier has changed since the form was drawn, set what depends on it."""
    entries = sheet.entries
    (kind, carrier), (former_kind, _blank, former_carrier) = edits.chosen_kind(entries), applied.partition(" ")
    if kind != former_kind:
        if kind in DEFAULT_CARRIER and not entries.get(REPRODUCTIONS) and not entries.get(KEPT):
            entries[REPRODUCTIONS] = [starts.new_reproduction(entries, Defaults.of(user))]
        edits.apply_kind(entries, sheet.base, former_kind)
        prune(entries)
    elif carrier not in ("", former_carrier) and kind in DEFAULT_CARRIER:
        edits.apply_kind(entries, sheet.base, kind)


def act(sheet: Sheet, action: str, user: User) -> str:
    """Returns the id of the input or row that should have the focus. A button that no longer fits does nothing."""
    verb, _colon, argument = action.partition(":")
    actor = _Actor(sheet, user, argument)
    step: Callable[[], str] | None = getattr(actor, f"do_{verb}", None)
    applied = sheet.applied
    try:
        focus = step() if step else ""
    except _Outdated:
        return ""
    follow_kind(sheet, applied, user)  # another reproduction may have become the first
    return focus


class _Outdated(Exception):
    pass


class _Actor:
    def __init__(self, sheet: Sheet, user: User, argument: str) -> None:
        self.sheet, self.entries, self.user, self.argument = sheet, sheet.entries, user, argument
        match = _PLACE.fullmatch(argument)
        self.part, self.index, self.detail = (match[1], int(match[2]), match[3] or "") if match else ("", 0, "")
        self.place = f"{self.part}-{self.index}"

    @cached_property
    def composition(self) -> Composition:
        return Composition(self.entries, self.sheet.base)

    @property
    def rows(self) -> list[Row]:
        if self.part not in FORMS:
            raise _Outdated
        return self.entries.setdefault(self.part, [])

    @property
    def row(self) -> Row:
        if self.index >= len(self.rows):
            raise _Outdated
        return self.rows[self.index]

    @property
    def input(self) -> Input:
        field = FORMS[self.part].base_fields.get(self.detail) if self.row is not None else None
        if not isinstance(field, Input):
            raise _Outdated
        return field

    def _insert(self, row: Row) -> str:
        index = min(self.index, len(self.rows))
        self.rows.insert(index, row)
        return f"{self.part}-{index}"

    def do_add(self) -> str:
        if self.part == REPRODUCTIONS:
            carrier = carrier_of(self.composition.record)
            return self._insert(starts.new_reproduction(self.entries, Defaults.of(self.user), carrier))
        return self._insert(blank_row(self.part, self.entries))

    def do_twin(self) -> str:
        return self._insert(Row.of(twin="on"))

    def do_remove(self) -> str:
        row = self.row
        del self.rows[self.index]
        if self.part == REPRODUCTIONS:
            edits.drop_reproduction_codes(self.entries, self.sheet.base)
        button = '{} <button class="link" name="action" value="undo:{}-{}">{}</button>'
        self.sheet.remarks["undo"] = format_html(button, _("Removed."), self.place, json.dumps(row), _("Undo"))
        return f"{self.part}-{min(self.index, len(self.rows) - 1)}" if self.rows else f"add-{self.part}"

    def do_undo(self) -> str:
        try:
            inputs = {
                name: [as_value(value).encode().decode() for value in values]
                for name, values in json.loads(self.detail).items()
            }
        except (ValueError, TypeError, AttributeError, RecursionError):
            raise _Outdated from None
        if self.part in PARTS and all(map(PARTS[self.part].is_blank, self.rows)):
            self.rows.clear()
        return self._insert(Row.of(inputs))

    def do_down(self) -> str:
        """Swap the row with the next. Moving up is the same for the row above, which then keeps the focus."""
        row = self.row
        del self.rows[self.index]
        self.rows.insert(self.index + 1, row)
        return self.place if self.detail == "up" else f"{self.part}-{self.index + 1}"

    def do_more(self) -> str:
        values = self.row.get(self.detail, [""]) + [""] * self.input.many
        self.row.put(self.detail, *values)
        return f"{self.place}-{self.detail}-{len(values)}"

    def do_unknown(self) -> str:
        self.row.put(self.detail, self.input.unknown)
        return f"{self.place}-{self.detail}"

    def do_line(self) -> str:
        """Turn the row into a PICA3 line, where all its subfields can be changed."""
        field = PARTS[self.part].write(self.row) if self.part in PARTS else None
        if field is None:
            raise _Outdated
        del self.rows[self.index]
        self.entries.setdefault(LINES, []).insert(0, line_row(field, self.sheet.base.edition))
        return f"{LINES}-0"

    def do_fix(self) -> str:
        for shown in feedback.shown_findings(self.composition):
            for fix in shown.finding.fixes:
                if feedback.fix_token(fix) == self.argument and edits.can_apply(fix, self.composition):
                    edits.apply_fix(fix, self.composition)
                    return shown.anchor or "summary"
        raise _Outdated

    def do_propose_date(self) -> str:
        if date := feedback.proposed_date(self.composition.record):
            edits.replace_tag(self.entries, "011@", [date.to_field("011@")], self.sheet.base.edition)
        return "date-0-date"

    def do_propose_blocks(self) -> str:
        if field := feedback.proposed_blocks(self.composition.record):
            edits.replace_tag(self.entries, field.tag, [field], self.sheet.base.edition)
        return "blocks-0"

    def do_confirm(self) -> str:
        for number, date in enumerate(dates.reading_of(self.row).proposals):
            if str(number) == self.detail:
                dates.put_date(self.row, date)
        return f"{self.place}-date"

    def do_follow(self) -> str:
        for name in ("date_start", "date_end", "date_source", "date_confirmed"):
            self.row.put(name)
        return f"{self.place}-date"

    def _side(self, name: str) -> Side:
        known = self.row.one(f"date_{name}_known")
        values = (self.row.one(f"date_{name}_{which}") for which in ("first", "second"))
        return Side(Known(known) if known in tuple(Known) else Known.ITEM, *values)

    def _date_help(self, refusal: ValueError | None, focus: str) -> str:
        if refusal:
            self.sheet.remarks[f"{self.place}-date-refusal"] = format_html("{}", refusal)
            return f"{self.place}-{focus}"
        for name in HELP_INPUTS:
            self.row.put(name)
        return f"{self.place}-date"

    def do_word(self) -> str:
        end = self.row.one("date_to_known") or RUNNING
        try:
            last = None if end in (RUNNING, SINGLE) else self._side("to")
            dates.put_date(self.row, word_date(self._side("from"), last, running=end == RUNNING))
        except ValueError as refusal:
            return self._date_help(refusal, "date_from_first")
        return self._date_help(None, "")

    def do_true(self) -> str:
        try:
            date, note = true_date(self.row.one("date"), self.row.one("date_true"))
        except ValueError as refusal:
            return self._date_help(refusal, "date_true")
        dates.put_date(self.row, date)
        label = note.partition(":")[0]
        others = [
            row for row in self.entries.get("note", ()) if row.one("text") and not row.one("text").startswith(label)
        ]
        self.entries["note"] = [*others, Row.of(text=note)]
        return self._date_help(None, "")

    def do_whole(self) -> str:
        coverage = whole_run(self.composition.record)
        if coverage.volumes or coverage.first_year:
            self.row.update(Row.of(first_year=coverage.first_year, volumes=coverage.volumes))
            self.row.put("last_year", coverage.last_year)
        else:
            message = _("The record has no numbering yet. Type it first, or fill in the years and volumes here.")
            self.sheet.remarks[f"{self.place}-volumes-message"] = format_html('<p class="remark">{}</p>', message)
        return f"{self.place}-first_year"

    def do_find(self) -> str:
        context: dict[str, object] = {"place": self.place}
        try:
            context["page"] = hits_for(settings.ZDBFORMS_SRU_URL, self.part, self.row, start_of(self.detail))
        except sru.LookupFailed as failure:
            context["failure"] = str(failure)
        self.sheet.remarks[f"{self.place}-found"] = render_to_string("editor/hits.html", context)
        return f"{self.place}-found"

    def do_pick(self) -> str:
        """The name is kept as the link's expansion, as WinIBW shows it."""
        if self.part not in PARTS or "idn" not in PARTS[self.part].inputs:
            raise _Outdated
        idn, _blank, name = as_value(self.detail).partition(" ")
        self.row.put("idn", idn)
        self.row.put("query")
        self.row.put("source", carrying(Field.filled(PARTS[self.part].tag_of(self.row), [("9", idn), ("8", name)])))
        return f"{self.place}-idn"
