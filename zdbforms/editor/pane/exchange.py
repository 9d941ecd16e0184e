"""The pane's part in a request to the editor. static/zdbforms/js/editor/pane/text.js is its counterpart.

The form posts the pane's text, and beside it the text as the server last gave it. Their difference is the edit. It is
applied to what the form's inputs say before anything else happens, so checking, buttons and saving know only the form.
"""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any, Self

from django.core import signing
from django.http import QueryDict
from django.utils.html import format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from zdbforms.editor.pane import lines
from zdbforms.editor.pane.edit import Edit, TooLong, apply, form_lines, with_own_fields
from zdbforms.editor.pane.marks import marks_of
from zdbforms.editor.pane.memory import Memory
from zdbforms.editor.sheet import Sheet
from zdbforms.pica.pica3 import write_line
from zdbforms.pica.record import RDA, Edition, Record
from zdbforms.review.links import link_names

_SALT = "zdbforms.editor.pane"


def _text(data: QueryDict, name: str) -> str:
    return data.get(name, "").replace("\r\n", "\n")


def is_edited(data: QueryDict) -> bool:
    """Whether the pane's text has been changed since the server last gave it."""
    return "pica3" in data and _text(data, "pica3") != _text(data, "pica3_before")


@dataclass(frozen=True)
class Pane:
    """`text` is as typed, and stays so until the form says something else than `memory.form_lines`."""

    text: str = ""
    memory: Memory = field(default_factory=Memory)
    remarks: tuple[str, ...] = ()
    refusal: str = ""  # why the edit was not applied
    before: str = ""  # the text that a refused edit started from

    @classmethod
    def opened(cls, sheet: Sheet) -> Self:
        return cls(memory=_loads(sheet.pane_memory))

    @classmethod
    def posted(cls, data: QueryDict, sheet: Sheet) -> tuple[Self, Sheet]:
        """The pane, and the form after the pane's edit. Without an edit, that is `sheet` itself."""
        edit = Edit(
            before=_text(data, "pica3_before"),
            after=_text(data, "pica3"),
            pasted=_text(data, "pica3_pasted"),
            undone=_text(data, "pica3_undone"),
        )
        pane = cls(edit.after, _loads(_text(data, "pica3_memory")))
        if is_edited(data):
            try:
                edited = apply(edit, sheet.content, sheet.unreadable_lines, pane.memory)
            except TooLong as refusal:
                return replace(pane, refusal=str(refusal), before=edit.before), sheet
            sheet = sheet.showing(edited.content, unreadable=edited.unread)
            said = tuple(line.text for line in form_lines(sheet.content, sheet.unreadable_lines))
            pane = cls(lines.text_of(edited.lines), replace(edited.memory, form_lines=said), tuple(edited.remarks))
        return pane, sheet

    @property
    def to_store(self) -> str:
        """Of all that the pane remembers, only a coverage that is set aside must outlast the page."""
        return _dumps(Memory(set_aside=self.memory.set_aside)) if self.memory.set_aside else ""

    def shown(self, sheet: Sheet) -> dict[str, Any]:
        """What the page and its script need. `sheet` is the form after any button has done its work."""
        if self.refusal:
            return {"text": self.text, "before": self.before, "memory": _dumps(self.memory), "marks": [], "remarks": []}
        record = sheet.content.record
        memory = replace(self.memory, names=_names(record, dict(self.memory.names)))
        shown = form_lines(sheet.content, sheet.unreadable_lines)
        if memory.form_lines == tuple(line.text for line in shown):
            shown = with_own_fields([lines.read(text, record.edition) for text in lines.split(self.text)], record)
        else:
            memory = replace(memory, form_lines=None, following=None)
        listed = [(finding, at) for finding, at in sheet.findings if finding.rule != "field-unknown"]
        findings = [(finding, at.row_id if at else "") for finding, at in listed]
        rows = {field_id: at.row_id for field_id, at in sheet.origins.items()}
        text = lines.text_of(shown)
        return {
            "text": text,
            "before": text,
            "memory": _dumps(memory),
            "marks": marks_of(shown, record, findings, rows, dict(memory.names)),
            "remarks": self.remarks,
        }

    def notice(self) -> SafeString:
        message = _("The volumes reproduced of “%(name)s” are set aside. They return when its note can be read again.")
        texts = [self.refusal, *(message % {"name": one.name} for one in self.memory.set_aside)]
        if self._lacks_rda_line:
            texts.append(_("A new record follows RDA, so it is saved with “%(line)s”.") % {"line": write_line(RDA)})
        return format_html_join("", '<p class="remark">{}</p>', ([text] for text in texts if text))

    @property
    def _lacks_rda_line(self) -> bool:
        """Whether the form has put back the 1505 that the text as typed does not have."""
        return _says_rda(self.memory.form_lines or ()) and not _says_rda(lines.split(self.text))


def _says_rda(texts: Iterable[str]) -> bool:
    fields = [lines.read(text, Edition.E2020).field for text in texts]  # 1505 is the same in both editions
    return Record(tuple(filter(None, fields))).is_rda


def _names(record: Record, known: dict[str, str]) -> tuple[tuple[str, str], ...]:
    idns = sorted({field.get("9") for field in record if field.has("9") and not field.is_holding})
    if any(idn not in known for idn in idns):
        known = {idn: linked.name for idn, linked in link_names(record).items()}
    return tuple((idn, known.get(idn, "")) for idn in idns)


def _dumps(memory: Memory) -> str:
    """Signed, so that what comes back needs no checking."""
    return signing.Signer(salt=_SALT).sign_object(memory.to_json())


def _loads(signed: str) -> Memory:
    try:
        return Memory.from_json(signing.Signer(salt=_SALT).unsign_object(signed))
    except signing.BadSignature:
        return Memory()
