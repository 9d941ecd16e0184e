"""For the editor's templates, and the examples on the help pages."""

from urllib.parse import urlencode

from django import forms, template
from django.utils.html import escape
from django.utils.safestring import SafeString

from zdbforms.editor import preview
from zdbforms.editor.form.date import DateField
from zdbforms.pica.record import Edition, Record
from zdbforms.pica.table import BY_PICA3
from zdbforms.records.entries.parts import REPRODUCTIONS
from zdbforms.records.entries.reproductions import reproduction_of
from zdbforms.records.entries.row import Row
from zdbforms.rules.assemble import assemble

register = template.Library()


@register.filter
def with_focus(html: str, element_id: str) -> SafeString:
    """Lets the browser give the focus to this element, which also works without JavaScript."""
    attribute = f' id="{escape(element_id)}"'
    return SafeString(html.replace(attribute, f"{attribute} autofocus", 1) if element_id else html)


def _link(part: str, row: Row) -> str:
    return "?" + urlencode({f"{part}-0-{name}": values for name, values in row.items()}, doseq=True) + "#editor"


@register.inclusion_tag("guide/example.html", takes_context=True)
def try_date(context: template.Context, found: str) -> dict[str, object]:
    tag, row = "1100" if context["tag"] == "1100" else "1109", Row.of(date=found)
    example: dict[str, object] = {"typed": found, "link": _link("date" if tag == "1100" else REPRODUCTIONS, row)}
    try:
        date = DateField(tag=tag).clean(row)
    except forms.ValidationError as refusal:
        return example | {"refusal": refusal.messages[0]}
    return example | {"lines": preview.pica3_line(date.to_field(BY_PICA3[tag].tag), Edition.E2020)}


@register.inclusion_tag("guide/example.html")
def try_reproduction(places: str = "", series: str = "", **inputs: str) -> dict[str, object]:
    row = Row.of(inputs, place=places.split(" ; "), series=series.split(" ; "))
    record = Record.of(field for field, _index in assemble([reproduction_of(row)], Edition.E2020))
    return {"link": _link(REPRODUCTIONS, row), "lines": preview.lines(record, "pica3")}
