"""Where each part stands on the page."""

from typing import NamedTuple

from django.utils.translation import gettext_lazy as _

from zdbforms.editor.form.inputs import Label
from zdbforms.records.entries.kinds import chosen_kind
from zdbforms.records.entries.parts import KEPT, LINES, PARTS, REPRODUCTIONS
from zdbforms.records.entries.row import Entries, Row
from zdbforms.rules.carriers import DESIGNATOR


class Section(NamedTuple):
    name: str
    heading: Label
    parts: tuple[str, ...]
    in_thirds: bool = False  # small parts, three abreast
    is_folded: bool = False


RARE = (
    *("subseries", "variant_title", "earlier_title", "work_title", "title_access", "edition", "extent", "dimensions"),
    *("series", "succession", "other_edition", "reprint", "subject_group", "zdb_id", "urn", "doi"),
)
_CODES = ("language", "country", "frequency", "content_term", "publication_type", "codes", "issn")
_FROM_KIND = ("content_type", "media_type", "carrier_type", "carrier_term", "statement", "rules")
SECTIONS = (
    Section("serial", _("The serial"), ("kind", "title", "imprint", "numbering", "date")),
    Section(REPRODUCTIONS, _("Reproductions"), (KEPT, REPRODUCTIONS)),
    Section("access", _("Original and access"), ("original", "address", "electronic")),
    Section("microform", _("Details of the microform"), ("microform",)),
    Section("blocks", _("Structured numbering"), ("blocks",)),
    Section("agents", _("Bodies and persons"), ("agent",)),
    Section("codes", _("Language, country and codes"), _CODES, in_thirds=True),
    Section("more", _("Notes and further fields"), ("note", *RARE, LINES)),
    Section("from-kind", _("Set by the kind of record"), _FROM_KIND, in_thirds=True, is_folded=True),
)
_ONLY_FOR = {"original": "OSE", "address": "O", "electronic": "OS", "microform": "E"}
_ONLY_IF_FILLED = {*RARE, KEPT, LINES, REPRODUCTIONS}


def blank_row(part: str, entries: Entries) -> Row:
    row = PARTS[part].blank() if part in PARTS else Row()
    if part == "original" and (designator := DESIGNATOR.get(chosen_kind(entries)[0])):
        row.put("designator", designator)
    return row


def _shows(part: str, entries: Entries) -> bool:
    return part not in _ONLY_FOR or chosen_kind(entries)[0] in tuple(_ONLY_FOR[part])


def pad(entries: Entries) -> None:
    """Give an empty row to each part that this kind of record always shows."""
    for part in PARTS.keys() - _ONLY_IF_FILLED:
        if not entries.get(part) and _shows(part, entries):
            entries[part] = [blank_row(part, entries)]


def prune(entries: Entries) -> None:
    """Take away the empty rows that belong to another kind of record."""
    for part in _ONLY_FOR:
        if not _shows(part, entries):
            entries[part] = [row for row in entries.get(part, ()) if not PARTS[part].is_blank(row)]
