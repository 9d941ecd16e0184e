"""The form fields of the editor. They refuse nothing, since a draft saves as typed: the rules judge the record."""

from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from django import forms
from django.utils.safestring import SafeString
from django.utils.text import format_lazy
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from zdbforms.editor.form.widgets import Choices, Repeating, Selects, Texts

if TYPE_CHECKING:
    from django_stubs_ext import StrPromise

    from zdbforms.editor.form.row_form import RowForm

Label: TypeAlias = "str | StrPromise"


class Button(NamedTuple):
    action: str
    text: str
    label: str = ""


class BoundInput(forms.BoundField):
    """What the field template shows around a widget."""

    form: "RowForm"
    field: "Input"

    @property
    def tag(self) -> str:
        return self.form.pica3 if self.field.tag is None else self.field.tag

    @property
    def message(self) -> str:
        return self.form.slots.get(f"{self.html_name}-message", "")

    @cached_property
    def buttons(self) -> list[Button]:
        place, names = f"{self.form.prefix}-{self.name}", {"name": self.label}
        buttons = (
            [Button(f"unknown:{place}", _("unknown"), _("%(name)s: unknown") % names)] if self.field.unknown else []
        )
        return buttons + ([Button(f"more:{place}", "+", _("Add another: %(name)s") % names)] if self.field.many else [])

    def control(self) -> SafeString:
        widget, described = self.field.widget, f"{self.html_name}-message"
        if isinstance(widget, Repeating):
            widget.label = str(self.label)
        if self.help_text:
            described += f" {self.html_name}-help"
        attrs = {"id": self.html_name, "aria-describedby": described}
        return SafeString(widget.render(self.html_name, self.form.row.get(self.name, []), attrs))


class Input(forms.Field):
    """`width` is in twelfths of the row. `unknown` is what the button of that name fills in."""

    bound_field_class = BoundInput
    suffixes: tuple[str, ...] = ("",)  # of the names that the widget sends

    def __init__(
        self,
        label: Label,
        width: int = 12,
        *,
        tag: str | None = None,
        many: bool = False,
        unknown: str = "",
        **options: Any,
    ) -> None:
        super().__init__(label=label, required=False, **options)
        self.width, self.tag, self.many, self.unknown = width, tag, many, unknown


def text(
    label: Label, width: int = 12, example: str = "", attrs: dict[str, Any] | None = None, **options: Any
) -> Input:
    placeholder = {"placeholder": format_lazy(gettext_lazy("e.g. {example}"), example=example)} if example else {}
    return Input(label, width, widget=Texts(placeholder | (attrs or {})), **options)


def choice(label: Label, choices: Choices, width: int = 12, *, optional: bool = True, **options: Any) -> Input:
    return Input(label, width, widget=Selects(choices, optional=optional), **options)
