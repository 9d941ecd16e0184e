"""The form of one reproduction."""

from functools import cache

from crispy_forms.layout import HTML, Layout
from django.utils.translation import gettext_lazy as _

from zdbforms.editor.form.date import DateField
from zdbforms.editor.form.inputs import Input, text
from zdbforms.editor.form.row_form import Folded, RowForm
from zdbforms.editor.form.widgets import Choices, Selects, Tick, translated
from zdbforms.pica.record import Edition
from zdbforms.records.entries import reproductions
from zdbforms.rules.carriers import CARRIERS

NOTE = "note"  # where a finding on the note as a whole shows


@cache
def carriers_of(kind: str) -> Choices:
    return translated({key: carrier.label for key, carrier in CARRIERS.items() if carrier.kind == kind})


class ReproductionForm(RowForm):
    place = text(_("Place"), 3, "Köln", tag="4048", many=True, help_text=_("Leave empty if unknown."))
    publisher = text(_("Institution or publisher"), 6, "ZB MED", tag="4048", help_text=_("Who made the reproduction."))
    date = DateField(_("Date of the reproduction"), "1109")
    carrier = Input(_("Carrier"), 3, tag="4237")
    extent = text(_("Extent"), 3, "10", tag="4068", help_text=_("A count is enough."))
    series = text(
        _("Series"),
        9,
        "Die @Faustsammlung",
        tag="4119",
        many=True,
        help_text=_("The collection that it belongs to. Put @ after an article."),
    )
    numbering = text(_("Numbering of the microform"), 6, "1-10", tag="4237")
    no_extent = Input(_("Leave out the extent"), 6, tag="4068", widget=Tick)
    original_place = text(_("Place in the original script"), 4, "Москва", tag="4237", many=True)
    original_publisher = text(_("Institution in the original script"), 8, "РГБ", tag="4237")
    original_series = text(
        _("Series in the original script"),
        tag="4237",
        many=True,
        help_text=_("These make a second note. What you leave empty is taken from the Latin one."),
    )
    first_year = text(_("First year"), 2, "1870", tag="4238")
    last_year = text(_("Last year"), 2, "1912", tag="4238")
    volumes = text(_("Volumes reproduced"), 5, "1 (1870)-44 (1912)", tag="4238", many=True)
    remark = text(_("Remark on the reproduction"), 12, tag="4238", many=True)
    hidden = ("source", "series_tag", "script")

    @classmethod
    def anchor(cls, name: str) -> str:
        return name if name in cls.base_fields else NOTE

    def arrange(self, edition: Edition, needs_coverage: bool) -> None:
        """Only the carriers of its type are offered, and only a microform shows its numbering at once."""
        kind = CARRIERS[reproductions.carrier_key(self.row)].kind
        self.fields["carrier"].widget = Selects(carriers_of(kind), optional=False, attrs={"data-applies": ""})
        whole_run = HTML('{% include "editor/whole_run.html" with place="' + str(self.prefix) + '" %}')
        coverage = ("first_year", "last_year", "volumes", whole_run, "remark")
        for field in self.fields.values():
            if edition is Edition.E2024 and isinstance(field, Input):
                field.tag = "4238"
        self.helper.layout = Layout(
            *("place", "publisher", "carrier", "date", "extent", "series"),
            *(["numbering", "no_extent"] if kind == "E" else []),
            *(coverage if needs_coverage else []),
            Folded(_("Original script"), *reproductions.ORIGINAL),
            *([] if needs_coverage else [Folded(_("Volumes reproduced, for edition 2024"), *coverage)]),
            *([] if kind == "E" else [Folded(_("More"), "numbering", "no_extent")]),
        )

    @property
    def assembled(self) -> str:
        return self.slots.get(f"{self.prefix}-{NOTE}", "")

    @property
    def note_message(self) -> str:
        return self.slots.get(f"{self.prefix}-{NOTE}-message", "")
