"""The choice of a record type or carrier, which has no button of its own."""

from django.contrib.auth.models import User

from zdbforms.editor import starts
from zdbforms.editor.form.sections import prune
from zdbforms.editor.models import Defaults
from zdbforms.editor.sheet import Sheet
from zdbforms.records.entries import kinds
from zdbforms.records.entries.parts import KEPT, REPRODUCTIONS
from zdbforms.rules.carriers import DEFAULT_CARRIER


def follow_kind(sheet: Sheet, applied: str, user: User) -> None:
    """`applied` is the choice that the form was drawn with. If it has changed, set what depends on it."""
    entries = sheet.entries
    (kind, carrier), (former_kind, _blank, former_carrier) = kinds.chosen_kind(entries), applied.partition(" ")
    if kind != former_kind:
        if kind in DEFAULT_CARRIER and not entries.get(REPRODUCTIONS) and not entries.get(KEPT):
            entries[REPRODUCTIONS] = [starts.new_reproduction(entries, Defaults.of(user))]
        kinds.apply_kind(entries, sheet.base, former_kind)
        prune(entries)
    elif carrier not in ("", former_carrier) and kind in DEFAULT_CARRIER:
        kinds.apply_kind(entries, sheet.base, kind)
