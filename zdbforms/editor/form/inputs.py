"""The form fields of the editor. They refuse nothing, since a draft saves as typed: the rules judge the record."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from django import forms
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

    def shown(self) -> dict[str, object]:
        """As one dictionary, which a template reads several times faster than attributes."""
        field, name, label, help_text = self.field, self.html_name, str(self.label), str(self.help_text)
        if isinstance(field.widget, Repeating):
            field.widget.label = label
        attrs = {"id": name, "aria-describedby": f"{name}-message" + (f" {name}-help" if help_text else "")}
        return {
            "name": name,
            "classes": f"w{field.width} is-{self.widget_type}",
            "label": label,
            "tag": self.form.pica3 if field.tag is None else field.tag,
            "is_group": field.widget.use_fieldset,
            "control": field.widget.render(name, self.form.row.get(self.name, []), attrs),
            "buttons": list(self._buttons(label)),
            "help": help_text,
            "message": self.form.slots.get(f"{name}-message", ""),
        }

    def _buttons(self, label: str) -> Iterator[Button]:
        if self.field.unknown:
            yield Button(f"unknown:{self.html_name}", _("unknown"), _("%(name)s: unknown") % {"name": label})
        if self.field.many:
            yield Button(f"more:{self.html_name}", "+", _("Add another: %(name)s") % {"name": label})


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
