"""How little of the form has to change after an edit in the pane. Most keystrokes only change values."""

from typing import NamedTuple

from zdbforms.editor.groups import SECTIONS, Section
from zdbforms.editor.groups.base import Folded, RowForm
from zdbforms.editor.groups.subfields import TwinnedForm
from zdbforms.editor.sheet import Sheet

# These decide which inputs a row shows, or which options its lists have.
_DRAWN_BY = ("kind", "carrier", "twin", "date_unknown")


class Refill(NamedTuple):
    values: dict[str, list[str]]  # the inputs of each changed row, by name
    sections: list[Section]  # those that have to be drawn again, since their inputs cannot hold the change
    same_rows: set[str]  # the ids of the rows in those sections that the browser has already


def refill_for(before: Sheet, after: Sheet) -> Refill | None:
    """None if the whole form has to be drawn again."""
    refill = Refill({}, [], set())
    if after is before:
        return refill
    if before.chosen_kind[0] != after.chosen_kind[0]:
        return None
    for section in SECTIONS:
        old, new = _forms_in(section, before), _forms_in(section, after)
        if bool(old) != bool(new):
            return None
        changed = [(one, other) for one, other in zip(old, new, strict=False) if one.typed != other.typed]
        has_same_rows = [form.prefix for form in old] == [form.prefix for form in new]
        if has_same_rows and all(_outline(one) == _outline(other) for one, other in changed):
            for _one, form in changed:
                refill.values.update({form.add_prefix(name): form.typed.get(name, []) for name in form.controls()})
        else:
            refill.sections.append(section)
            for group in section.group_names:
                refill.same_rows.update(_same_rows(before.forms(group), after.forms(group)))
    if before.chosen_kind != after.chosen_kind:
        refill.values["applied"] = [" ".join(after.chosen_kind)]
    return refill


def _forms_in(section: Section, sheet: Sheet) -> list[RowForm]:
    return [form for group in section.groups for form in sheet.forms(group.group)]


def _same_rows(old: list[RowForm], new: list[RowForm]) -> list[str]:
    """In a group that has changed, a row's buttons also depend on its twin, and on whether it is the last."""
    if [form.typed for form in old] == [form.typed for form in new]:
        return [form.ref.row_id for form in new]
    pairs = zip(old[:-1], new[:-1], strict=False)
    return [one.ref.row_id for one, other in pairs if one.typed == other.typed and not isinstance(one, TwinnedForm)]


def _outline(form: RowForm) -> tuple[object, ...]:
    """All that the HTML of a row depends on, apart from its values."""
    repeated = {name: len(values) for name, values in form.typed.items() if len(values) > 1}
    folds = [part for part in form.arranged().fields if isinstance(part, Folded)]
    filled_folds = [any(name in form.typed for name in fold.fields if isinstance(name, str)) for fold in folds]
    beside_the_inputs = [getattr(form, name, None) for name in ("extras", "offers_twin", "is_twin")]
    return repeated, form.typed.only(_DRAWN_BY), filled_folds, beside_the_inputs
