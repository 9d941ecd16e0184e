"""One request to the editor: which record it is about, how it is saved, and how the form is drawn."""

from dataclasses import dataclass, field
from typing import Any
from uuid import UUID, uuid4

from django.conf import settings
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.html import escape
from django.utils.translation import gettext as _

from zdbforms.accounts.roles import SignedInRequest
from zdbforms.editor import filling, unfinished
from zdbforms.editor.groups import group_for
from zdbforms.editor.page import VIEWS, Page
from zdbforms.editor.pane.exchange import Pane
from zdbforms.editor.pane.refilling import refill_for
from zdbforms.editor.sheet import Sheet
from zdbforms.records.duplicates import likely_duplicates, marks
from zdbforms.records.models import Serial, State
from zdbforms.review import guards, workflow
from zdbforms.review.diff import compare_contents


@dataclass
class Editing:
    """`key` names a new record before it is stored, and `version` is the one that the form was filled from."""

    request: SignedInRequest
    sheet: Sheet
    serial: Serial | None = None
    key: UUID = field(default_factory=uuid4)
    version: int = 0
    notice: str = ""  # HTML
    shows_all: bool = False  # also the findings at inputs that were not visited
    view: str = ""  # of the record beside the form
    remarks: dict[str, str] = field(default_factory=dict)  # HTML by slot, from the action just taken
    pane: Pane = field(default_factory=Pane)

    @property
    def url(self) -> str:
        return reverse("edit", args=[self.serial.pk]) if self.serial else reverse("new")

    @property
    def autosaves(self) -> bool:
        """A stray key must not undo an approval, or change what a reviewer is looking at."""
        return self.serial is None or self.serial.state in guards.IN_WORK

    @property
    def is_in_review(self) -> bool:
        return self.serial is not None and self.serial.state == State.REVIEW

    def save(self, *, autosave: bool = False) -> Serial:
        """Store the content and the unfinished input together. Raises `Refused`."""
        if self.pane.refusal:
            raise workflow.Refused(_("Not saved.") + " " + self.pane.refusal)
        if self.sheet.refusals:
            finding, _ref = self.sheet.refusals[0]
            raise workflow.Refused(_("Not saved.") + " " + finding.message)
        with transaction.atomic():
            try:
                serial = self.serial = self._store(autosave)
            except workflow.Refused as refusal:
                refused = refusal  # raised after the commit: a conflict keeps the other side's autosave as a revision
            else:
                if not guards.against_editing(serial, self.request.user):
                    self.sheet.pane_memory = self.pane.to_store
                    unfinished.keep(serial, self.sheet)
                self.version = serial.version
                return serial
        raise refused

    def _store(self, autosave: bool) -> Serial:
        content, user = self.sheet.content, self.request.user
        if self.serial is None:
            return workflow.create(user, self.key, content, autosave=autosave)
        steps = workflow.Workflow(self.serial, user)
        return steps.save(content, self.version, autosave=autosave, as_edited=filling.as_edited)

    def is_saved(self) -> bool:
        """Whether the server has this input already, in the present version or an earlier one."""
        if self.serial is None or self.pane.refusal:
            return False
        stored = unfinished.reopen(self.serial)
        if (stored.content, stored.unreadable_lines) == (self.sheet.content, self.sheet.unreadable_lines):
            return True
        later = self.serial.revisions.filter(version__gt=self.version)
        return not self.sheet.content.unfinished and any(one.content == self.sheet.content for one in later)

    def refuse(self, refusal: workflow.Refused) -> None:
        context: dict[str, Any] = {"reason": str(refusal)}
        if isinstance(refusal, workflow.Conflict):
            context |= {"theirs": refusal.serial, "diff": compare_contents(refusal.serial.content, self.sheet.content)}
        self.notice = render_to_string("editor/refusal.html", context)

    def _duplicates(self) -> str:
        duplicates = likely_duplicates(self.sheet.record, self.key)
        return render_to_string("editor/duplicates.html", {"duplicates": duplicates}) if duplicates else ""

    def slots(self, *, only_changed: bool = False) -> dict[str, str]:
        """What only changes when the record is saved. Most saves leave title and numbers, and so duplicates, alone."""
        approval = _("This record is approved. If you save a change, it becomes a draft and needs a new approval.")
        slots = {
            "notice": self.notice,
            "approval": escape(approval) if self.serial and self.serial.is_approved else "",
            "state": render_to_string("editor/state.html", {"serial": self.serial}),
        }
        if only_changed and marks(self.sheet.base) == marks(self.sheet.record):
            return slots
        return slots | {"duplicates": self._duplicates()}

    def _drawn_sheet(self) -> Page:
        return Page(self.sheet, self.view, self.remarks | {"pane_notice": self.pane.notice()})

    def _sections_context(self, page: Page) -> dict[str, Any]:
        """What the sections of the form are drawn from."""
        returned = workflow.last_return(self.serial) if self.serial else None
        return {
            "editing": self,
            "sheet": page,
            "slots": page.slots,
            "returned": returned,
            "returned_group": group_for(returned.tag) if returned and returned.tag else "",
            "can_look_up": bool(settings.ZDBFORMS_SRU_URL),
        }

    def context(self, focus: str = "") -> dict[str, Any]:
        context = self._sections_context(self._drawn_sheet())
        return context | {
            "slots": context["slots"] | self.slots(),
            "pane": self.pane.shown(self.sheet),
            "views": VIEWS,
            "focus": focus,
        }

    def drawn_again(self, focus: str = "") -> dict[str, Any]:
        """The script's answer when the rows of the form have changed."""
        context = self.context(focus)
        return {"form": render_to_string("editor/form.html", context, self.request), "pane": context["pane"]}

    def live_answer(self, as_drawn: Sheet) -> dict[str, Any]:
        """After an edit in the pane, it also updates the form: by `values` and `sections`, or as a whole."""
        refill = refill_for(as_drawn, self.sheet)
        if refill is None:
            return self.drawn_again()
        page, sections = self._drawn_sheet(), []
        if refill.sections:
            context = self._sections_context(page) | {"same_rows": refill.same_rows}
            panels = page.panels(refill.sections)
            sections = [render_to_string("editor/panel.html", context | {"panel": panel}) for panel in panels]
        return page.live_answer() | {"pane": self.pane.shown(self.sheet), "values": refill.values, "sections": sections}

    def page(self, focus: str = "", status: int = 200, **more: Any) -> HttpResponse:
        return render(self.request, "editor/edit.html", self.context(focus) | more, status=status)
