"""One request to the editor: which record it is about, how it is saved, and how the form is drawn."""

from dataclasses import dataclass, field
from typing import Any
from uuid import UUID, uuid4

from django.conf import settings
from django.http import HttpResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.html import escape
from django.utils.translation import gettext as _

from zdbforms.accounts.roles import SignedInRequest
from zdbforms.editor.sheet import VIEWS, Sheet
from zdbforms.records.content import Content
from zdbforms.records.duplicates import likely_duplicates, marks
from zdbforms.records.entries.parts import part_for
from zdbforms.records.models import Serial, State
from zdbforms.review import workflow
from zdbforms.review.diff import compare
from zdbforms.review.guards import IN_WORK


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

    @property
    def url(self) -> str:
        return reverse("edit", args=[self.serial.pk]) if self.serial else reverse("new")

    @property
    def autosaves(self) -> bool:
        """A stray key must not undo an approval, or change what a reviewer is looking at."""
        return self.serial is None or self.serial.state in IN_WORK

    @property
    def is_in_review(self) -> bool:
        return self.serial is not None and self.serial.state == State.REVIEW

    def save(self, *, autosave: bool = False) -> Serial:
        entries, user = self.sheet.composition.entries, self.request.user
        if self.serial:
            content = self.serial.content.edited(entries)
            self.serial = workflow.Workflow(self.serial, user).save(content, self.version, autosave=autosave)
        else:
            self.serial = workflow.create(user, self.key, Content(self.sheet.base).edited(entries), autosave=autosave)
        self.version = self.serial.version
        return self.serial

    def refuse(self, refusal: workflow.Refused) -> None:
        context: dict[str, Any] = {"reason": str(refusal)}
        if isinstance(refusal, workflow.Conflict):
            context |= {"theirs": refusal.serial, "diff": compare(refusal.serial.record, self.sheet.composition.record)}
        self.notice = render_to_string("editor/refusal.html", context)

    def _duplicates(self) -> str:
        duplicates = likely_duplicates(self.sheet.composition.record, self.key)
        return render_to_string("editor/duplicates.html", {"duplicates": duplicates}) if duplicates else ""

    def slots(self, *, only_changed: bool = False) -> dict[str, str]:
        """What only changes when the record is saved. Most saves leave title and numbers, and so duplicates, alone."""
        approval = _("This record is approved. If you save a change, it becomes a draft and needs a new approval.")
        slots = {
            "notice": self.notice,
            "approval": escape(approval) if self.serial and self.serial.is_approved else "",
            "state": render_to_string("editor/state.html", {"serial": self.serial}),
        }
        if only_changed and marks(self.sheet.base) == marks(self.sheet.composition.record):
            return slots
        return slots | {"duplicates": self._duplicates()}

    def context(self, focus: str = "") -> dict[str, Any]:
        returned = workflow.last_return(self.serial) if self.serial else None
        return {
            "editing": self,
            "sheet": self.sheet,
            "slots": self.sheet.slots | self.slots(),
            "views": VIEWS,
            "focus": focus,
            "returned": returned,
            "returned_part": part_for(returned.tag) if returned and returned.tag else "",
            "can_look_up": bool(settings.ZDBFORMS_SRU_URL),
        }

    def page(self, focus: str = "", status: int = 200, **more: Any) -> HttpResponse:
        return render(self.request, "editor/edit.html", self.context(focus) | more, status=status)
