"""What all rows of the form have in common."""

from collections.abc import Mapping
from functools import cache, cached_property
from typing import Any

from crispy_forms.helper import FormHelper
from crispy_forms.layout import Layout, LayoutObject
from django import forms
from django.template import Context
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString

from zdbforms.editor.form.inputs import Input, Label
from zdbforms.pica.table import label
from zdbforms.records.entries.parts import PARTS
from zdbforms.records.entries.row import Row


class Folded(LayoutObject):
    """Rare inputs. They are open if one has a finding, or, with `open_if_filled`, a value."""

    def __init__(self, summary: Label, *fields: Any, open_if_filled: bool = True) -> None:
        self.summary, self.fields, self.open_if_filled = summary, list(fields), open_if_filled

    def render(self, form: "RowForm", context: Context, **options: Any) -> SafeString:
        is_open = any(
            f"{form.prefix}-{name}-message" in form.slots or (self.open_if_filled and name in form.row)
            for name in self.fields
            if isinstance(name, str)
        )
        return format_html(
            '<details class="fold" id="{}-{}-fold"{}><summary>{}</summary><div class="inputs">{}</div></details>',
            *(form.prefix, self.fields[0], " open" if is_open else "", self.summary),
            self.get_rendered_fields(form, context, **options),
        )


class RowForm(forms.Form):
    """`slots` holds what the live check says, by the id of the element that shows it."""

    layout: Layout | None = None
    hidden: tuple[str, ...] = ("source", "twin")
    has_twin = False  # offers a second row in the original script
    is_single = False  # a second row is too rare to offer, though the format allows it
    looks_up = False  # offers a search that fills in the IDN

    def __init__(self, part: str, index: int, row: Row, slots: Mapping[str, str]) -> None:
        super().__init__(prefix=f"{part}-{index}", auto_id="%s")
        self.part, self.index, self.row, self.slots = PARTS.get(part), index, row, slots
        self.pica3 = self.part.pica3 if self.part else ""
        self.helper = FormHelper()
        self.helper.field_template = "editor/field.html"
        self.helper.layout = self.layout or Layout(*self.fields)

    @classmethod
    @cache
    def names(cls) -> frozenset[str]:
        """Of all inputs that the row sends."""
        fields = [(name, field) for name, field in cls.base_fields.items() if isinstance(field, Input)]
        shown = [name + suffix for name, field in fields for suffix in field.suffixes]
        return frozenset([*shown, *cls.hidden, *(["query"] if cls.looks_up else [])])

    @classmethod
    def anchor(cls, name: str) -> str:
        """The input at which a finding shows: the one named, if the row has it."""
        return name if name in cls.base_fields else "idn" if "idn" in cls.base_fields else next(iter(cls.base_fields))

    @cached_property
    def heading(self) -> str:
        return label(self.pica3) or str(next(iter(self.fields.values())).label)

    @property
    def can_add(self) -> bool:
        return "twin" not in self.row and (self.part is None or (self.part.repeats and not self.is_single))

    @property
    def can_remove(self) -> bool:
        return self.can_add or self.index > 0

    @property
    def offers_twin(self) -> bool:
        return self.has_twin and "twin" not in self.row and "T" not in dict(self.extras)

    @cached_property
    def extras(self) -> list[tuple[str, str]]:
        return self.part.extras(self.row) if self.part else []

    @property
    def linked_name(self) -> str:
        return self.slots.get(f"{self.prefix}-linked", "")

    @property
    def found(self) -> str:
        return self.slots.get(f"{self.prefix}-found", "")

    def inputs(self) -> SafeString:
        # `source` is always sent, so that a row without any value keeps its place.
        hidden = [name for name in self.hidden if name == "source" or name in self.row]
        pairs = [(self.prefix, name, self.row.raw(name)) for name in hidden]
        visible: SafeString = self.helper.render_layout(self, Context(), template_pack="bootstrap5")
        return visible + format_html_join("", '<input type="hidden" name="{}-{}" value="{}">', pairs)
