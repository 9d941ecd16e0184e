"""The form of each part of the entries."""

from typing import Any

from crispy_forms.layout import Layout
from django.utils.functional import lazy
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _
from django.utils.translation import gettext_noop

from zdbforms.editor.form.date import DateField
from zdbforms.editor.form.inputs import Input, Label, choice, text
from zdbforms.editor.form.reproduction import ReproductionForm
from zdbforms.editor.form.row_form import Folded, RowForm
from zdbforms.editor.form.widgets import Choices, Radios, Tick, translated, usual_first, verbatim
from zdbforms.pica import codes, iso_codes, table
from zdbforms.pica.positions import POSITIONS_1101, POSITIONS_1105, Position
from zdbforms.records.entries.coded import AgentPart
from zdbforms.records.entries.numbering import UNITS
from zdbforms.records.entries.parts import DORMANT, KEPT, LINES, PARTS, REPRODUCTIONS, position_input
from zdbforms.rules.carriers import STATEMENT
from zdbforms.rules.reproduction import UNKNOWN_PLACE, UNKNOWN_PUBLISHER

_field_label = lazy(table.label, str)
_PERIODS = {"e": gettext_noop("Earliest"), "f": gettext_noop("Earlier"), "s": gettext_noop("Current")}
_LANGUAGES = ("ger", "eng", "fre", "ita", "lat", "dut", "pol", "rus", "spa")
_COUNTRIES = ("XA-DE", "XA-DXDE", "XA-DDDE", "XA-AT", "XA-AAAT", "XA-CH", "XA-FR", "XA-GB", "XD-US")
_UNIT_LABELS = dict(zip(UNITS, (_("Vol."), _("Issue"), _("Day"), _("Month"), _("Year")), strict=True))


class KindForm(RowForm):
    kind = Input(_("Kind"), 5, widget=Radios(codes.RECORD_TYPES, "AOSE", {"data-applies": ""}))
    level = choice(_("Type of serial"), translated(codes.LEVELS), 4, optional=False)
    status = choice(_("Status"), translated(codes.STATUSES), 3, optional=False)
    hidden = ("source", "catalogue")


class TitleForm(RowForm):
    has_twin = True
    title = text(_("Title"), 12, "Die @Gartenlaube", help_text=_("Put @ where sorting starts, after an article."))
    addition = text(_("Other title information"), 6, "illustrirtes Familienblatt", many=True)
    responsibility = text(_("Statement of responsibility"), 6, "Verein für Heimatkunde")
    parallel = text(_("Parallel title"), many=True)
    layout = Layout("title", "addition", "responsibility", Folded(_("Parallel title"), "parallel"))


class ImprintForm(RowForm):
    has_twin = True
    place = text(_("Place of publication"), 6, "Leipzig", many=True, unknown=UNKNOWN_PLACE)
    publisher = text(_("Publisher"), 6, "Keil", unknown=UNKNOWN_PUBLISHER)
    dating = text(_("Valid for the years"), 6, "1853-1883")
    period = choice(_("Period"), translated(_PERIODS), 6)
    layout = Layout("place", "publisher", Folded(_("Earlier or later publisher"), "dating", "period"))


class DateForm(RowForm):
    date = DateField(_("Date of publication"), "1100")


class AgentForm(RowForm):
    looks_up = True
    tag = choice(
        _("Body or person"),
        lambda _language: {tag: f"{tag} {table.label(tag)}" for tag in AgentPart.PICA3},
        6,
        optional=False,
        tag="30xx 31xx",
    )
    idn = text(_("IDN in the GND"), 3, "900000015", tag="")
    role = choice(_("Role"), translated(codes.ROLES), 3, many=True, tag="")


class AddressForm(RowForm):
    url = text(_("Web address"), 12, "https://digital.example.org/gartenlaube", {"dir": "ltr", "inputmode": "url"})
    origin = choice(_("Origin"), translated(codes.ADDRESS_ORIGINS), 3)
    remark = text(_("Volumes or remark"), 4, "1853 - 1899")
    access = choice(_("Access"), translated(codes.ADDRESS_ACCESS), 5)


class SubseriesForm(RowForm):
    numbering = text(_("Number of the subseries"), 4, "Reihe A")
    title = text(_("Title of the subseries"), 8)
    addition = text(_("Other title information"), many=True)


class DormantForm(RowForm):
    hidden = ("source", "kind", "carriers")


class LineForm(RowForm):
    line = text(_("PICA3 line"), 12, "4233 $aca$5DE-38M", {"dir": "ltr", "spellcheck": "false", "data-line": ""})


def _form(inputs: dict[str, Input], **more: Any) -> type[RowForm]:
    return type("PartForm", (RowForm,), {"__module__": __name__, **inputs, **more})


def _text(part: str, example: str = "", **options: Any) -> tuple[str, type[RowForm]]:
    return part, _form({"text": text(_field_label(PARTS[part].pica3), 12, example, **options)})


def _coded(part: str, choices: Choices, label: Label = "", **options: Any) -> tuple[str, type[RowForm]]:
    (name,) = PARTS[part].inputs
    return part, _form(
        {name: choice(label or _field_label(PARTS[part].pica3), choices, **options)},
        is_single=options.get("many", False),
    )


def _labelled(part: str, example: str) -> tuple[str, type[RowForm]]:
    inputs = {"label": text(_("Introductory words"), 4, example), "title": text(_field_label(PARTS[part].pica3), 8)}
    return part, _form(inputs)


def _relation(part: str, designators: tuple[str, ...], idn: Label, **more: Input) -> tuple[str, type[RowForm]]:
    text_form = {
        "title": text(_("Linked title"), 8),
        "creator": text(_("Linked creator"), 4),
        "place": text(_("Linked place"), 4, many=True),
        "publisher": text(_("Linked publisher"), 4),
        "date": text(_("Linked date"), 4),
    }
    inputs = {
        "designator": choice(_field_label(PARTS[part].pica3), verbatim(designators), 6 - 2 * len(more)),
        **more,
        "idn": text(idn, 6 - 2 * len(more), "900000023"),
    }
    layout = Layout(*inputs, Folded(_("Without an IDN: describe it in words"), *text_form))
    return part, _form(inputs | text_form, layout=layout, looks_up=True)


def _position(position: Position) -> Input:
    if position.codes:
        return choice(_(position.label), translated(position.codes), 4)
    return text(_(position.label), 4, "024", {"maxlength": position.length, "inputmode": "numeric"})


def _electronic() -> type[RowForm]:
    inputs = {position_input(position): _position(position) for position in POSITIONS_1101}
    folded = Folded(_("Technical details of the files (1101)"), *inputs, open_if_filled=False)
    return _form(inputs, layout=Layout(folded), is_single=True)


def _blocks() -> type[RowForm]:
    inputs = {}
    for side, name in (("first", _("First issue")), ("last", _("Last issue"))):
        for unit, label in _UNIT_LABELS.items():
            inputs[f"{side}_{unit}"] = text(
                label, 1, attrs={"aria-label": format_lazy("{}, 4024: {}", name, label)}, tag=""
            )
    return _form(inputs | {"running": Input(_("Running"), 2, tag="", widget=Tick)})


FORMS: dict[str, type[RowForm]] = dict(
    [
        ("kind", KindForm),
        ("title", TitleForm),
        ("imprint", ImprintForm),
        ("date", DateForm),
        ("blocks", _blocks()),
        ("agent", AgentForm),
        ("address", AddressForm),
        ("subseries", SubseriesForm),
        _labelled("variant_title", "Titel auf dem Umschlag"),
        _labelled("earlier_title", "Haupttitel bis 1899"),
        ("electronic", _electronic()),
        (
            "microform",
            _form({position_input(position): _position(position) for position in POSITIONS_1105}, is_single=True),
        ),
        (REPRODUCTIONS, ReproductionForm),
        (DORMANT, DormantForm),
        (KEPT, LineForm),
        (LINES, LineForm),
        _text("numbering", "Jahrgang 1 (1853)-Jahrgang 85 (1937)"),
        _text("note", "Mehr nicht digitalisiert"),
        _text("issn", "0038-7452"),
        _text("urn", "urn:nbn:de:hbz:061:1-196376"),
        _text("doi", "10.1000/182"),
        _text("zdb_id", "715543-8"),
        _text("work_title"),
        _text("title_access"),
        _text("edition", "Ausgabe Nord"),
        _text("extent", "Bände"),
        _text("dimensions", "12 cm"),
        _text("series"),
        _text("subject_group", "050", many=True),
        _coded("content_type", translated(codes.CONTENT_TYPES)),
        _coded("media_type", translated(codes.MEDIA_TYPES)),
        _coded("carrier_type", translated(codes.CARRIER_TYPES)),
        _coded("codes", translated(codes.CODES_0600), many=True),
        _coded("carrier_term", translated(codes.CARRIER_TERMS)),
        _coded("content_term", translated(codes.CONTENT_TERMS)),
        _coded("publication_type", translated(codes.CODES_1140), many=True),
        _coded("language", usual_first(iso_codes.languages, _LANGUAGES), many=True),
        _coded("country", usual_first(iso_codes.countries, _COUNTRIES), _("Country"), many=True),
        _coded("frequency", translated(codes.FREQUENCIES), many=True),
        _coded("rules", lambda _language: {"rda": "RDA"}, help_text=_("A new record always follows RDA.")),
        _coded("statement", verbatim([STATEMENT])),
        _relation("original", codes.DESIGNATORS["4256"], _("IDN of the original")),
        _relation("reprint", codes.DESIGNATORS["4255"], _("IDN of the linked record")),
        _relation("succession", (*codes.PREDECESSORS, *codes.SUCCESSORS), _("IDN of the linked record")),
        _relation(
            "other_edition",
            codes.DESIGNATORS["4243"],
            _("IDN of the linked record"),
            edition=text(_("Kind of edition"), 4, "Druck-Ausgabe"),
        ),
    ]
)
