"""A reproduction. Its inputs are made from the columns of its model."""

from functools import cache, cached_property
from typing import Any

from crispy_forms.layout import HTML, Layout
from django.conf import settings
from django.db.models import JSONField
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from zdbforms.editor import date_field
from zdbforms.editor.date_field import DateField
from zdbforms.editor.groups.base import Folded, RowForm
from zdbforms.editor.groups.imprint import ImprintForm
from zdbforms.editor.inputs import Hidden, Input, Label, Text, UnfinishedError
from zdbforms.editor.rows import Row, encode_fields
from zdbforms.editor.widgets import Selects, Tick, by_name
from zdbforms.pica import limits, tags
from zdbforms.pica.codes import ONLINE
from zdbforms.pica.record import Edition
from zdbforms.records import models
from zdbforms.rules.carriers import CARRIERS
from zdbforms.rules.reproduction import UNKNOWN_PLACE, UNKNOWN_PUBLISHER, Coverage, OriginalScript, Reproduction

NOTE = "note"  # where a finding on the note as a whole shows
_ORIGINAL = ("original_place", "original_publisher", "original_series")
_COVERAGE = ("first_year", "last_year", "volumes", "remark")
_TYPED = ("place", "publisher", *date_field.TYPED, "extent", "no_extent", "series", "numbering", *_ORIGINAL, *_COVERAGE)

_USUAL_BY_KIND = {"O": (), "S": ("extent",), "E": ("extent", "numbering", "no_extent")}

_INPUTS_BY_TAG = {"1109": "date", "4048": "place", "4068": "extent", "4119": "series"}
_INPUTS_BY_SUBFIELD = {
    ("4048", "n"): "publisher",
    ("4238", "b"): "place",
    ("4238", "c"): "publisher",
    ("4238", "d"): "date",
    ("4238", "e"): "extent",
    ("4238", "f"): "series",
    ("4238", "g"): "first_year",
    ("4238", "h"): "last_year",
    ("4238", "m"): "volumes",
    ("4238", "n"): "remark",
}


def _label(column: str) -> Label:
    label: Label = models.Reproduction._meta.get_field(column).verbose_name  # type: ignore[union-attr]
    return label


def _column(name: str, **options: Any) -> Input:
    """The input for a column: with its label, and repeatable if the column holds a list."""
    return Text(_label(name), many=isinstance(models.Reproduction._meta.get_field(name), JSONField), **options)


@cache
def _carrier_input(kinds: frozenset[str]) -> Input:
    """The carriers of these record types. An online resource has only one, so there is nothing to choose."""
    labels = {key: carrier.label for key, carrier in CARRIERS.items() if carrier.kind in kinds}
    if len(labels) == 1:
        return Hidden()
    select = Selects(by_name(labels), optional=False, attrs={"data-applies": ""})
    return Input(_label("carrier"), tag="4237", width=3, widget=select)


_ONLINE_EXTENT = _column(
    "extent",
    tag="4068",
    width=6,
    help_text=_("Usually stays empty, which writes “Online-Ressource”. Pages are not counted here."),
)


def carrier_key(row: Row) -> str:
    return row.one("carrier") if row.one("carrier") in CARRIERS else "online"


def _extent(row: Row) -> str:
    """A bare number is a count, and nothing at all is the carrier's usual wording."""
    typed, carrier = row.one("extent"), CARRIERS[carrier_key(row)]
    if typed.isascii() and typed.isdigit() and len(typed) < 10:
        return carrier.extent(int(typed))
    return typed or ("" if "no_extent" in row else carrier.extent())


def _shortest_extent(reproduction: Reproduction) -> str:
    """The shortest input that gives the extent, so that its wording follows when the carrier is changed."""
    for typed in ("", reproduction.extent.partition(" ")[0]):
        if _extent(Row.of(carrier=reproduction.carrier, extent=typed)) == reproduction.extent:
            return typed
    return reproduction.extent


class ReproductionForm(RowForm):
    group = "reproduction"
    most_rows = limits.REPRODUCTIONS
    splits = ("place", "date")

    carrier = Input()  # depends on the record type
    place = _column("places", tag="4048", width=4, example="Köln", unknown=UNKNOWN_PLACE)
    publisher = _column(
        "publisher",
        tag="4048",
        width=5,
        example="ZB MED",
        unknown=UNKNOWN_PUBLISHER,
        help_text=_("Who made the reproduction."),
    )
    date = DateField(_label("date_as_found"), tag="1109")
    series = _column(
        "series",
        tag="4119",
        width=9,
        example="Die @Faustsammlung",
        help_text=_("The collection that it belongs to. Put @ before the first word that is sorted by."),
    )
    extent = _column("extent", tag="4068", width=3, example="10", help_text=_("The number of reels, fiches or discs."))
    no_extent = Input(_("Leave out the extent"), tag="4068", width=6, widget=Tick)
    numbering = _column("numbering", tag="4237", width=6, example="1-10")

    original_place = _column("original_places", tag="4237", width=4, example="Москва")
    original_publisher = _column("original_publisher", tag="4237", width=8, example="РГБ")
    original_series = _column(
        "original_series",
        tag="4237",
        help_text=_("These make a second note. What you leave empty is taken from the Latin one."),
    )

    first_year = _column("first_year", tag="4238", width=2, example="1870")
    last_year = _column("last_year", tag="4238", width=2, example="1912")
    volumes = _column("volumes", tag="4238", width=5, example="1 (1870)-44 (1912)")
    remark = _column("remarks", tag="4238")

    script = Hidden()
    series_tag = Hidden()

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        self.kind = CARRIERS.get(self.data.get(self.add_prefix("carrier"), ""), CARRIERS["online"]).kind
        # If the carrier does not fit the record type, those that do are offered beside it.
        self.fields["carrier"] = _carrier_input(frozenset({self.kind, self.surroundings.kind}))
        if self.kind == ONLINE:
            self.fields["extent"] = _ONLINE_EXTENT

    @classmethod
    def typed_in(cls, row: Row) -> dict[str, tuple[str, ...]]:
        """The filled inputs, apart from the carrier, which always has a value."""
        return {name: values for name in _TYPED if name in row and (values := row.all(name))}

    @classmethod
    def is_blank(cls, row: Row) -> bool:
        return not cls.typed_in(row)

    @classmethod
    def split(cls, name: str, text: str) -> Row | None:
        if name == "date":
            return date_field.split(text)
        imprint = ImprintForm.split(name, text)
        return imprint if imprint and imprint.keys() <= {"place", "publisher"} else None

    @classmethod
    def row_for(cls, reproduction: Reproduction) -> Row:
        original, coverage = reproduction.original or OriginalScript(), reproduction.coverage
        return Row.of(
            date_field.inputs_for(reproduction.date).to_row(),
            carrier=reproduction.carrier,
            place=reproduction.places or UNKNOWN_PLACE,
            publisher=reproduction.publisher or UNKNOWN_PUBLISHER,
            extent=_shortest_extent(reproduction),
            no_extent="" if reproduction.extent else "on",
            series=reproduction.series,
            numbering=reproduction.numbering,
            original_place=original.places,
            original_publisher=original.publisher,
            original_series=original.series,
            script=original.script,
            first_year=coverage.first_year,
            last_year=coverage.last_year,
            volumes=coverage.volumes,
            remark=coverage.notes,
            source=encode_fields(*reproduction.notes_as_read),
            series_tag="" if reproduction.series_tag == Reproduction.series_tag else reproduction.series_tag,
        )

    def clean(self) -> None:
        """The note would say “nicht ermittelbar” for an empty place or institution. That has to be a choice."""
        row = Row.of({name: values for name, values in self.cleaned_data.items() if name != "date"})
        has_date = "date" not in self.cleaned_data or self.cleaned_data["date"].display
        if self.is_blank(row) and not has_date:
            return
        if "place" in self.cleaned_data and not row.all("place"):
            message = gettext("Enter the place of the reproduction, or choose “unknown”.")
            self.add_error("place", UnfinishedError.of("field-required", self.tag_of_input("place"), message))
        if "publisher" in self.cleaned_data and not row.all("publisher"):
            message = gettext("Enter who made the reproduction, or choose “unknown”.")
            self.add_error("publisher", UnfinishedError.of("field-required", self.tag_of_input("publisher"), message))

    @cached_property
    def reproduction(self) -> Reproduction:
        row = self.values
        has_older_series_tag = row.one("series_tag") == tags.OLDER_REPRODUCTION_SERIES
        original = OriginalScript(
            places=row.all("original_place"),
            publisher=row.one("original_publisher"),
            series=row.all("original_series"),
            script=row.one("script"),
        )
        return Reproduction(
            carrier=carrier_key(row),
            places=() if row.all("place") == (UNKNOWN_PLACE,) else row.all("place"),
            publisher="" if row.one("publisher") == UNKNOWN_PUBLISHER else row.one("publisher"),
            date=self.date_for_draft,
            extent=_extent(row),
            series=row.all("series"),
            numbering=row.one("numbering"),
            original=original if any(row.all(name) for name in _ORIGINAL) else None,
            coverage=Coverage(row.one("first_year"), row.one("last_year"), row.all("volumes"), row.all("remark")),
            notes_as_read=row.sources,
            series_tag=tags.OLDER_REPRODUCTION_SERIES if has_older_series_tag else tags.REPRODUCTION_SERIES,
        )

    @classmethod
    def input_for(cls, code: str, pica3: str = "") -> str:
        return _INPUTS_BY_SUBFIELD.get((pica3, code)) or _INPUTS_BY_TAG.get(pica3, NOTE)

    def name_in_findings(self, name: str) -> str:
        heading = gettext("Reproduction %(number)s") % {"number": self.ref.row + 1}
        return heading if name == NOTE else f"{heading}, {self.label_of(name)}"

    def tag_of_input(self, name: str) -> str:
        return "4238" if self.surroundings.edition == Edition.E2024 else super().tag_of_input(name)

    def arranged(self) -> Layout:
        """What this carrier and edition need stands open, and the rest is folded."""
        needs_coverage = Edition.E2024 in (self.surroundings.edition, settings.ZDBFORMS_EDITION)
        usual = _USUAL_BY_KIND[self.kind]
        rare = [name for name in ("extent", "no_extent", "numbering") if name not in usual]
        whole_run = HTML(f'{{% include "editor/whole_run.html" with row_id="{self.prefix}" %}}')
        coverage = ("first_year", "last_year", "volumes", whole_run, "remark")
        layout = Layout("place", "publisher", "date", "series", *usual)
        if not isinstance(self.fields["carrier"], Hidden):
            layout.insert(0, "carrier")
        if needs_coverage:
            layout.extend(coverage)
        layout.append(Folded(_("Original script"), *_ORIGINAL))
        if not needs_coverage:
            layout.append(Folded(_("Volumes reproduced, for edition 2024"), *coverage))
        if rare:
            layout.append(Folded(_("More"), *rare))
        return layout

    @property
    def assembled(self) -> str:
        return self.slot(NOTE)

    @property
    def note_message(self) -> str:
        return self.slot(f"{NOTE}-message")


class DormantForm(RowForm):
    """What another choice of record type had set, in case it is chosen again. The lists go by reproduction."""

    group = "dormant"

    kind = Hidden()
    carriers = Hidden()  # parted by blanks
    extents = Hidden()
    numberings = Hidden()
