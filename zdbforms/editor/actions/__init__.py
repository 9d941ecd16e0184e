"""The buttons that change the form without saving it. They work the same with and without JavaScript."""

from collections.abc import Callable

from django.contrib.auth.models import User

from zdbforms.editor.actions import dates, links, proposals, rows
from zdbforms.editor.actions.kind import follow_kind
from zdbforms.editor.actions.press import Outdated, Press
from zdbforms.editor.sheet import Sheet

# Each returns the id of the input or row that should have the focus.
_STEPS: dict[str, Callable[[Press], str]] = {
    "add": rows.add,
    "twin": rows.add_twin,
    "remove": rows.remove,
    "undo": rows.bring_back,
    "up": rows.move_up,
    "down": rows.move_down,
    "more": rows.add_value,
    "unknown": rows.fill_unknown,
    "line": rows.turn_into_line,
    "fix": proposals.fix,
    "propose_date": proposals.take_date,
    "propose_blocks": proposals.take_blocks,
    "whole": proposals.take_whole_run,
    "confirm": dates.confirm,
    "follow": dates.derive_again,
    "word": dates.word,
    "true": dates.correct,
    "find": links.find,
    "pick": links.pick,
}


def act(sheet: Sheet, action: str, user: User) -> str:
    """An action is `verb:part-row-detail`. One that no longer fits the form does nothing."""
    verb, _colon, argument = action.partition(":")
    applied = sheet.applied
    try:
        focus = _STEPS[verb](Press(sheet, user, argument)) if verb in _STEPS else ""
    except Outdated:
        return ""
    if verb != "fix":  # a fix does what its button says, and no more
        follow_kind(sheet, applied, user)  # another reproduction may have become the first
    return focus
