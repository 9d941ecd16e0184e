"""Finding the IDN of a body, a person or a serial."""

from django.conf import settings
from django.template.loader import render_to_string

from zdbforms import sru
from zdbforms.editor.actions.press import Outdated, Press
from zdbforms.editor.hits import hits_for
from zdbforms.editor.numbers import whole_number
from zdbforms.editor.rows import encode_fields
from zdbforms.pica.record import Field, as_value
from zdbforms.pica.table import without_expansion


def find(press: Press) -> str:
    context: dict[str, object] = {"row_id": press.row_id}
    try:
        context["page"] = hits_for(
            settings.ZDBFORMS_SRU_URL, press.group_name, press.row, whole_number(press.detail) or 1
        )
    except sru.LookupFailed as failure:
        context["failure"] = str(failure)
    press.remark("found", render_to_string("editor/hits.html", context))
    return f"{press.row_id}-found"


def pick(press: Press) -> str:
    """The name is kept as the link's expansion, as WinIBW shows it."""
    row = press.row
    if not press.group.looks_up:
        raise Outdated
    idn, _blank, name = as_value(press.detail).partition(" ")
    row.put("idn", idn)
    row.put("query")
    linked = press.group.bound_to(row).written
    if linked and linked.has("9") and name:
        pairs = without_expansion(linked).subfields
        pairs.insert(pairs.index(("9", linked.get("9"))) + 1, ("8", name))
        row.put("source", encode_fields(Field.of(linked.tag, pairs)))
    return f"{press.row_id}-idn"
