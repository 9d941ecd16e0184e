"""What all field groups have in common: the form of one row."""

import copy
from collections.abc import Iterator, Mapping, Sequence
from functools import cache, cached_property
from typing import Any, ClassVar, NamedTuple, Self

from crispy_forms.helper import FormHelper
from crispy_forms.layout import Layout, LayoutObject
from django import forms
from django.template import Context
from django.utils.datastructures import MultiValueDict
from django.utils.html import format_html
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from zdbforms.editor.date_field import CONTROLS, DateField, DateInputs
from zdbforms.editor.inputs import FindingError, Hidden, Input, Label, LimitError
from zdbforms.editor.rows import InputRef, Row
from zdbforms.pica import limits, table
from zdbforms.pica.record import RDA, Edition, Field, Record, as_value
from zdbforms.rules.date import Date

ALWAYS = "*"  # as `shown_for`: in a record of any type

FormData = MultiValueDict[str, str]


class Button(NamedTuple):
    action: str
    text: str
    label: str = ""


class Folded(LayoutObject):
    """Rare inputs. They are open if one has a finding, or, with `open_if_filled`, a value."""

    def __init__(self, summary: Label, *fields: Any, open_if_filled: bool = True) -> None:
        self.summary = summary
        self.fields = list(fields)
        self.open_if_filled = open_if_filled

    def render(self, form: "RowForm", context: Context, **options: Any) -> SafeString:
        names = [name for name in self.fields if isinstance(name, str)]
        has_finding = any(form.slot(f"{name}-message") for name in names)
        is_filled = any(name in form.typed for name in names)
        return format_html(
            '<details class="fold" id="{id}-fold"{open}><summary>{summary}</summary>'
            '<div class="inputs">{inputs}</div></details>',
            id=form.add_prefix(names[0]),
            open=" open" if has_finding or (is_filled and self.open_if_filled) else "",
            summary=self.summary,
            inputs=self.get_rendered_fields(form, context, **options),
        )


class BoundInput(forms.BoundField):
    form: "RowForm"

    def shown(self) -> dict[str, object]:
        """What the field template shows, as a dictionary: a template reads that faster than attributes."""
        form, field, name = self.form, self.field, self.html_name
        label = form.label_of(self.name)
        if not isinstance(field, Input):
            slots = {slot: form.slot(f"date-{slot}") for slot in ("message", "status", "offer", "refusal")}
            attrs = {**slots, "label": label, "tag": form.tag_of_input("date"), "row_id": form.prefix}
            return {"control": field.widget.render(name, [form.typed.get(one) for one in CONTROLS], attrs)}
        described_by = f"{name}-message {name}-help" if self.help_text else f"{name}-message"
        attrs = {
            "id": name,
            "label": f"{label} {form.tag_of_input(self.name)}".strip(),
            "aria-describedby": described_by,
        }
        buttons = []
        if field.unknown:
            buttons.append(Button(f"unknown:{name}", _("unknown"), _("%(name)s: unknown") % {"name": label}))
        if field.many:
            buttons.append(Button(f"more:{name}", "+", _("Add another: %(name)s") % {"name": label}))
        return {
            "name": name,
            "classes": f"w{field.width} is-{self.widget_type}",
            "label": label,
            "tag": form.tag_of_input(self.name),
            "is_group": field.widget.use_fieldset,
            "control": field.widget.render(name, form.typed.get(self.name), attrs),
            "buttons": buttons,
            "help": str(self.help_text),
            "message": form.slot(f"{self.name}-message"),
        }


class RowForm(forms.Form):
    """One row of a field group. The class stands for the group, and its attributes describe it."""

    group: ClassVar[str]  # begins the name of each input, as in title-0-addition
    pica3: ClassVar[str] = ""
    shown_for: ClassVar[str] = ""  # the record types in which an empty row is offered
    most_rows: ClassVar[int] = limits.TITLE_FIELDS
    repeats: ClassVar[bool] = True  # offers a further row
    looks_up: ClassVar[bool] = False  # offers a search that fills in the IDN
    splits: ClassVar[tuple[str, ...]] = ()  # the inputs into which an expert may type a whole field
    layout: ClassVar[Layout | None] = None

    bound_field_class = BoundInput
    source = Hidden()

    def __init__(self, *, index: int = 0, surroundings: Record | None = None, **options: Any) -> None:
        """`surroundings` gives the edition, and the fields that bear on a date or a carrier."""
        super().__init__(**options)
        self.ref = InputRef(self.group, index)
        self.surroundings = surroundings or Record((RDA,))
        self.slots: Mapping[str, str] = {}  # what the checks say, by the id of the element that shows it
        self.siblings: Sequence[RowForm] = ()  # all rows of the group, while they are drawn
        if isinstance(date := self.fields.get("date"), DateField):
            date.surroundings = self.surroundings

    # From rows to form data

    @classmethod
    @cache
    def controls(cls) -> dict[str, Sequence[str]]:
        """The name of each control in a row, with what a browser sends while it is empty."""
        fields = [(name, field) for name, field in cls.base_fields.items() if isinstance(field, Input | DateField)]
        return {control: empty for name, field in fields for control, empty in field.controls(name)}

    @classmethod
    def data_for(cls, rows: Sequence[Row]) -> dict[str, list[str]]:
        """What a browser would send for these rows."""
        return {
            f"{cls.group}-{index}-{control}": list(values)
            for index, row in enumerate(rows)
            for control, empty in cls.controls().items()
            if (values := row.get(control, empty))
        }

    @classmethod
    def bound_to(cls, row: Row) -> Self:
        return cls(data=MultiValueDict(cls.data_for([row])), prefix=f"{cls.group}-0")

    @classmethod
    def is_shown_for(cls, kind: str) -> bool:
        return cls.shown_for == ALWAYS or kind in tuple(cls.shown_for)

    @classmethod
    def blank_row(cls, kind: str = "") -> Row:
        """A new row in a record of this type."""
        return Row.of({name: field.preset for name, field in cls.base_fields.items() if isinstance(field, Input)})

    @classmethod
    def is_blank(cls, row: Row) -> bool:
        return not row

    @classmethod
    def split(cls, name: str, text: str) -> Row | None:
        """The inputs that the text in one of `splits` stands for, or None if it has no control characters."""
        return None

    # From form data to Content

    @cached_property
    def values(self) -> Row:
        """The cleaned data, without the date and without any input that was refused."""
        self.is_valid()
        cleaned = self.cleaned_data.items()
        return Row({name: one for name, one in cleaned if isinstance(one, list) and (any(one) or len(one) > 1)})

    @cached_property
    def typed(self) -> Row:
        """The row as it is drawn again: also with what was refused, and with sort years that have followed."""
        row = Row(self.values)
        for name in self.errors:
            if isinstance(self.fields[name], Input):
                row.put(name, *(self[name].data if name in self.refused else map(as_value, self[name].data)))
        if self.has_date:
            row.update(self._date_controls)
            if "date" not in self.refused:
                row = Row.of(row, **self.date_inputs.settled().to_row())
        return row

    @property
    def has_date(self) -> bool:
        return isinstance(self.fields.get("date"), DateField)

    @cached_property
    def _date_controls(self) -> Row:
        sent = dict(zip(CONTROLS, self["date"].data, strict=True))
        if "date" in self.refused:
            return Row.of(sent)
        return Row.of({control: map(as_value, values) for control, values in sent.items()})

    @cached_property
    def date_inputs(self) -> DateInputs:
        return DateInputs() if "date" in self.refused else DateInputs.from_row(self._date_controls)

    @property
    def date_for_draft(self) -> Date:
        """The cleaned date. One that breaks a rule is taken as typed, since a draft with errors still saves."""
        date: Date = self.date_inputs.date if self.has_error("date") else self.cleaned_data["date"]
        return date

    @cached_property
    def finding_errors(self) -> list[tuple[str, FindingError]]:
        """Each error with the name of its input."""
        errors = self.errors.as_data().items()
        return [(name, error) for name, found in errors for error in found if isinstance(error, FindingError)]

    @cached_property
    def refused(self) -> set[str]:
        return {name for name, error in self.finding_errors if isinstance(error, LimitError)}

    def _to_field(self) -> Field | None:
        return None

    @cached_property
    def written(self) -> Field | None:
        """The field that the row gives, if any."""
        return self._to_field()

    @classmethod
    def to_fields(cls, rows: Sequence[Self], edition: Edition) -> Iterator[tuple[Field, int]]:
        """The fields that the rows give, each with the index of its row."""
        for index, form in enumerate(rows):
            if form.written:
                yield form.written, index

    # Drawing

    def for_drawing(self, slots: Mapping[str, str], siblings: Sequence["RowForm"]) -> Self:
        """A copy that shows what the checks say about one record. The form itself is shared between requests."""
        form = copy.copy(self)
        form._bound_fields_cache = {}  # type: ignore[attr-defined]  # its entries point to the shared form
        form.slots, form.siblings = slots, siblings
        return form

    @classmethod
    def input_for(cls, code: str, pica3: str = "") -> str:
        """The input at which a finding on this subfield shows."""
        visible = [name for name, field in cls.base_fields.items() if not isinstance(field, Hidden)]
        coded = [name for name, field in cls.base_fields.items() if code and getattr(field, "code", "") == code]
        return coded[0] if coded else "idn" if "idn" in visible else visible[0]

    def label_of(self, name: str) -> str:
        return str(self[name].label or table.label(self.pica3))

    def name_in_findings(self, name: str) -> str:
        """What the list of findings calls an input."""
        return self.label_of(name)

    def tag_of_input(self, name: str) -> str:
        return getattr(self.fields[name], "tag", "") or self.shown_tag

    @property
    def shown_tag(self) -> str:
        """As the labels of this row name it."""
        return self.pica3

    def slot(self, name: str) -> str:
        return self.slots.get(f"{self.prefix}-{name}", "")

    @cached_property
    def heading(self) -> str:
        return table.label(self.pica3) or str(self.fields[self.input_for("")].label)

    @property
    def can_add(self) -> bool:
        return self.repeats and "twin" not in self.values

    @property
    def can_remove(self) -> bool:
        return self.repeats or self.ref.row > 0

    def arranged(self) -> Layout:
        shown = [name for name, field in self.fields.items() if not isinstance(field, Hidden) and name != "query"]
        return self.layout or Layout(*shown)

    def inputs(self) -> SafeString:
        helper = FormHelper()
        helper.field_template = "editor/field.html"
        helper.layout = self.arranged()
        html: SafeString = helper.render_layout(self, Context(), template_pack="bootstrap5")
        for name, field in self.fields.items():
            if isinstance(field, Hidden):
                html += field.widget.render(self.add_prefix(name), self.typed.get(name))
        return html
