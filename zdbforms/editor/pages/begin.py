"""Ways to begin a record from another: derive it from its original, copy one, or look the original up."""

from typing import Any

from django.conf import settings
from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import path
from django.utils.html import format_html
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from zdbforms import sru
from zdbforms.accounts.roles import SignedInRequest
from zdbforms.defaults.models import DefaultSet
from zdbforms.editor import filling, starts
from zdbforms.editor.editing import Editing
from zdbforms.editor.hits import as_hit
from zdbforms.editor.numbers import whole_number
from zdbforms.editor.rows import Rows
from zdbforms.editor.sheet import Sheet
from zdbforms.pica.codes import ONLINE, PRINT
from zdbforms.pica.record import Record
from zdbforms.records.content import Content
from zdbforms.records.folding import shown
from zdbforms.records.models import Serial
from zdbforms.review import guards
from zdbforms.rules.derive import copy_of, derive
from zdbforms.rules.editions import to_edition


def new_record_page(request: SignedInRequest, rows: Rows, focus: str, notice: str = "", **more: Any) -> HttpResponse:
    """Nothing is stored until something is typed or saved."""
    if reason := guards.against_cataloguing(request.user):
        messages.error(request, reason)
        return redirect("records")
    return Editing(request, Sheet.of(rows, starts.empty_record()), notice=notice).page(focus, **more)


def _derived_page(request: SignedInRequest, original: Record, back: str) -> HttpResponse:
    kind, defaults = request.GET.get("kind", ONLINE), DefaultSet.of(request.user)
    try:
        derivation = derive(original, kind, starts.usual_carrier(defaults, kind))
    except ValueError as refusal:
        messages.error(request, str(refusal))
        return redirect(back)
    for notice in derivation.notices():
        messages.warning(request, notice)
    record = to_edition(derivation.record, starts.empty_record().edition, lambda text: messages.warning(request, text))
    rows = starts.with_reproduction(record, defaults)
    origin = {"title": shown(original.title), "dropped": Record(tuple(derivation.dropped))}
    origin |= {"reverse_link": Record((derivation.reverse_link,))}
    return new_record_page(request, rows, starts.first_empty_input(rows), origin=origin)


@require_safe
@never_cache
def derive_from_stored(request: SignedInRequest, pk: int) -> HttpResponse:
    serial = get_object_or_404(Serial, pk=pk)
    return _derived_page(request, serial.record, serial.get_absolute_url())


@require_safe
@never_cache
def derive_from_zdb(request: SignedInRequest) -> HttpResponse:
    try:
        idn = request.GET.get("idn", "")
        original = sru.fetch_serial(settings.ZDBFORMS_SRU_URL, idn, lambda loss: messages.info(request, loss))
    except sru.LookupFailed as failure:
        messages.error(request, str(failure))
        return redirect("look-up")
    return _derived_page(request, original, "look-up")


@require_safe
@never_cache
def copy(request: SignedInRequest, pk: int) -> HttpResponse:
    content = get_object_or_404(Serial, pk=pk).content
    text = _("This is a copy without the record's own numbers. It is stored once you change or save it.")
    notice = format_html('<p class="notice">{}</p>', text)  # unlike a message, it goes with the first save
    copied = Content.from_record(copy_of(content.record), content.reproductions)
    return new_record_page(request, filling.rows_of(copied), "title-0-title", notice)


@require_safe
def look_up(request: SignedInRequest) -> HttpResponse:
    query = request.GET.get("q", "").strip()
    context: dict[str, Any] = {
        "query": query,
        "kinds": starts.reproduction_kinds(),
        "can_look_up": bool(settings.ZDBFORMS_SRU_URL),
    }
    if query and settings.ZDBFORMS_SRU_URL:
        try:
            page = sru.find_serials(settings.ZDBFORMS_SRU_URL, query, whole_number(request.GET.get("start", "")) or 1)
            context |= {"page": page, "hits": [(as_hit(record), record.kind == PRINT) for record in page.hits]}
        except sru.LookupFailed as failure:
            context["failure"] = str(failure)
    return render(request, "editor/look_up.html", context)


urlpatterns = [
    path("records/<int:pk>/derive/", derive_from_stored, name="derive"),
    path("records/<int:pk>/copy/", copy, name="copy"),
    path("look-up/", look_up, name="look-up"),
    path("look-up/derive/", derive_from_zdb, name="look-up-derive"),
]
