"""The inputs for default values, which a named set and a batch both have."""

from typing import TYPE_CHECKING, Any

from crispy_forms.helper import FormHelper
from crispy_forms.layout import Div, Layout
from django import forms
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _

from zdbforms.defaults.models import NAME_LENGTH, VALUE_NAMES, DefaultSet
from zdbforms.pica import limits, tags
from zdbforms.pica.codes import ADDRESS_ACCESS, MICROFORM, PRESERVATION_ACTIONS
from zdbforms.pica.record import RDA, Field, Record
from zdbforms.pica.tidying import tidy
from zdbforms.rules.carriers import CARRIERS, set_kind
from zdbforms.rules.check import check
from zdbforms.rules.licences import LICENCES
from zdbforms.rules.particulars import with_fields

if TYPE_CHECKING:
    from django_stubs_ext import StrPromise

_NONE = ("", "–")
# The other actions of 4233, such as "digitised", are noted in the original's record.
_ACTIONS = [(code, _(PRESERVATION_ACTIONS[code])) for code in ("aa", "ab")]
_INPUT_OF_SUBFIELD = {"a": "preservation_action", "f": "preservation_project", "5": "preservation_library"}


class TidyText(forms.CharField):
    """Optional text without the invisible characters that come along in pasting."""

    def __init__(self, **options: Any) -> None:
        super().__init__(required=False, max_length=limits.FIELD_CHARACTERS, **options)
        self.widget.attrs["dir"] = "auto"

    def to_python(self, value: Any) -> str:
        lines = (super().to_python(value) or "").splitlines()
        return "\n".join(tidy(line)[0] for line in lines)


def with_tag(label: "StrPromise", tag: str) -> "StrPromise":
    return format_lazy("{} ({})", label, tag)


class DefaultValuesForm(forms.ModelForm):
    carrier = forms.ChoiceField(
        label=with_tag(_("Carrier"), "4237"), choices=[(key, _(one.label)) for key, one in CARRIERS.items()]
    )
    places = TidyText(
        label=with_tag(_("Place"), "4048"), help_text=_("One a line."), widget=forms.Textarea({"rows": 2})
    )
    publisher = TidyText(label=with_tag(_("Institution or publisher"), "4048"))
    series = TidyText(
        label=with_tag(_("Series"), "4119"), help_text=_("One a line."), widget=forms.Textarea({"rows": 2})
    )
    access = forms.ChoiceField(
        label=with_tag(_("Access to web addresses"), "4085"),
        choices=[_NONE, *((code, _(label)) for code, label in ADDRESS_ACCESS.items())],
        required=False,
    )
    licence = forms.ChoiceField(
        label=with_tag(_("Licence"), "4713"),
        choices=[_NONE, *((key, f"{key} · {licence.name}") for key, licence in LICENCES.items())],
        required=False,
    )
    resource_code = TidyText(label=with_tag(_("Coded details"), "1101"), help_text=_("Such as crxbxx600xxaba."))
    preservation_action = forms.ChoiceField(
        label=with_tag(_("Archiving"), "4233"), choices=[_NONE, *_ACTIONS], required=False
    )
    preservation_library = TidyText(label=with_tag(_("ISIL of the archiving library"), "4233"))
    preservation_project = TidyText(label=with_tag(_("Project or legal basis"), "4233"))

    VALUES_LAYOUT = Layout(
        Div("publisher", "carrier", "places", "series", "licence", "access", css_class="pairs"),
        Div("preservation_action", "preservation_library", "preservation_project", "resource_code", css_class="pairs"),
    )

    def clean(self) -> None:
        """A fault in 1101 or 4233 would turn up in every record that these values fill."""
        super().clean()
        if self.errors:
            return
        values = DefaultSet(**{name: self.cleaned_data[name] for name in VALUE_NAMES})
        carrier = CARRIERS[values.carrier]
        is_fitting = carrier.kind != MICROFORM and values.resource_code.startswith(f"c{carrier.code}")
        if values.resource_code and not is_fitting:
            self.add_error("resource_code", _("This code does not fit the carrier."))
            return
        record = set_kind(Record.of([RDA]), carrier.kind, values.carrier)
        for finding in check(with_fields(record, values.further_fields)):
            if finding.field and finding.field in values.further_fields:
                self.add_error(_input_for(finding.field, finding.code), finding.message)


def _input_for(field: Field, code: str) -> str:
    if field.tag == tags.ELECTRONIC_RESOURCE:
        return "resource_code"
    return _INPUT_OF_SUBFIELD.get(code, "preservation_action")


class DefaultSetForm(DefaultValuesForm):
    """It validates only. `saving` stores the set, and judges its name."""

    name = forms.CharField(
        label=_("Name of the set"),
        help_text=_("Such as the project's. Without a name, the set gets yours."),
        max_length=NAME_LENGTH,
        required=False,
    )
    seen_version = forms.IntegerField(widget=forms.HiddenInput, required=False)

    helper = FormHelper()
    helper.form_tag = False
    helper.layout = Layout("seen_version", "name", DefaultValuesForm.VALUES_LAYOUT)

    class Meta:
        model = DefaultSet
        fields = VALUE_NAMES
