"""Binds the rows of a group to the posted data.

A keystroke changes one row, and posts them all. So cleaned rows are remembered by all that they depend on, and requests
share them. Nothing may change such a form: it is drawn from a copy.
"""

from functools import cache, cached_property, lru_cache
from typing import Any

from django import forms
from django.utils.datastructures import MultiValueDict
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from zdbforms.editor.groups.base import FormData, RowForm
from zdbforms.pica.record import Record
from zdbforms.rules.dates.calendars import next_year

_MOST_REMEMBERED = 2048  # the rows of about fifty open editors
_LONGEST_REMEMBERED = 4000  # characters

Posted = tuple[tuple[str, tuple[str, ...]], ...]  # the name and the values of each control


def _cleaned(
    group: type[RowForm], index: int, posted: Posted, surroundings: Record, *_circumstances: object
) -> RowForm:
    """The circumstances are the language of the messages, and the year that tells which dates lie in the future."""
    data = MultiValueDict({name: list(values) for name, values in posted})
    form = group(data=data, prefix=f"{group.group}-{index}", auto_id="%s", index=index, surroundings=surroundings)
    form.full_clean()
    return form


_remembered = lru_cache(maxsize=_MOST_REMEMBERED)(_cleaned)


@lru_cache(maxsize=_MOST_REMEMBERED)
def _control_names(group: type[RowForm], index: int) -> tuple[str, ...]:
    return tuple(f"{group.group}-{index}-{control}" for control in group.controls())


class GroupFormSet(forms.BaseFormSet):
    """The rows of one group. They are counted in the data, so there is no management form to disagree with them."""

    form: type[RowForm]
    data: FormData

    def __init__(self, data: FormData, surroundings: Record) -> None:
        super().__init__(data, prefix=self.form.group)
        self.surroundings = surroundings

    def _posted(self, index: int) -> Posted:
        names = _control_names(self.form, index)
        return tuple([(name, tuple(self.data.getlist(name))) for name in names if name in self.data])

    def _is_short(self, posted: Posted) -> bool:
        texts = [text for _name, values in posted for text in values]
        texts += [field.content for field in self.surroundings]
        return len(texts) + sum(map(len, texts)) <= _LONGEST_REMEMBERED

    @cached_property
    def forms(self) -> list[RowForm]:
        rows: list[RowForm] = []
        while posted := self._posted(len(rows)):
            bind = _remembered if self._is_short(posted) else _cleaned
            rows.append(bind(self.form, len(rows), posted, self.surroundings, get_language(), next_year()))
        return rows

    def total_form_count(self) -> int:
        return len(self.forms)

    def full_clean(self) -> None:
        self._errors = [form.errors for form in self.forms]
        self._non_form_errors = self.error_class()
        if len(self.forms) > self.max_num:
            self._non_form_errors.append(too_many_rows(self.max_num))


def too_many_rows(limit: int) -> str:
    return _("There is room for at most %(limit)d rows of one kind.") % {"limit": limit}


@cache
def formset_class(form: type[RowForm]) -> Any:
    return forms.formset_factory(form, GroupFormSet, extra=0, max_num=form.most_rows)
