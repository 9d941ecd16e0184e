"""For the editor's templates, and the examples on the help pages."""

from urllib.parse import urlencode

from django import template
from django.utils.html import escape
from django.utils.safestring import SafeString

from zdbforms.editor import preview
from zdbforms.editor.groups import REPRODUCTIONS
from zdbforms.editor.groups.date import DateForm
from zdbforms.editor.groups.reproduction import ReproductionForm
from zdbforms.editor.rows import Row
from zdbforms.pica.record import Edition, Record
from zdbforms.pica.table import BY_PICA3
from zdbforms.records.content import Content

register = template.Library()


@register.filter
def with_focus(html: str, element_id: str) -> SafeString:
    """Lets the browser give the focus to this element, which also works without JavaScript."""
    attribute = f' id="{escape(element_id)}"'
    return SafeString(html.replace(attribute, f"{attribute} autofocus", 1) if element_id else html)


def _link(group: str, row: Row) -> str:
    return "?" + urlencode({f"{group}-0-{name}": values for name, values in row.items()}, doseq=True) + "#editor"


@register.inclusion_tag("guide/example.html", takes_context=True)
def try_date(context: template.Context, found: str) -> dict[str, object]:
    tag, group = ("1100", DateForm) if context["tag"] == "1100" else ("1109", ReproductionForm)
    row = Row.of(date=found)
    form = group.bound_to(row)
    example: dict[str, object] = {"typed": found, "link": _link(group.group, row)}
    if form.has_error("date"):
        return example | {"refusal": form.errors["date"][0]}
    return example | {"lines": preview.pica3_line(form.cleaned_data["date"].to_field(BY_PICA3[tag].tag), Edition.E2020)}


@register.inclusion_tag("guide/example.html")
def try_reproduction(places: str = "", series: str = "", **inputs: str) -> dict[str, object]:
    row = Row.of(inputs, place=places.split(" ; "), series=series.split(" ; "))
    content = Content(Record(()), (ReproductionForm.bound_to(row).reproduction,))
    return {"link": _link(REPRODUCTIONS, row), "lines": preview.lines(content.record, "pica3")}
