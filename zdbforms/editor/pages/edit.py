"""The editor. Every button and the live check post the whole form here; scripts ask for JSON."""

from uuid import UUID, uuid4

from django.contrib import messages
from django.http import HttpResponseBase, JsonResponse
from django.shortcuts import get_object_or_404, redirect
from django.template.loader import render_to_string
from django.urls import path, reverse
from django.utils.html import format_html, format_html_join
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from zdbforms.accounts.roles import SignedInRequest
from zdbforms.defaults.models import DefaultSet
from zdbforms.editor import starts, unfinished
from zdbforms.editor.actions import act
from zdbforms.editor.editing import Editing
from zdbforms.editor.kinds import follow_kind
from zdbforms.editor.numbers import whole_number
from zdbforms.editor.pages.begin import new_record_page
from zdbforms.editor.pane.exchange import Pane, is_edited
from zdbforms.editor.rescue import RESUME, keeps_input, wants_json
from zdbforms.editor.sheet import Sheet
from zdbforms.records.models import Serial
from zdbforms.review import guards
from zdbforms.review.workflow import Refused, Workflow, review_url
from zdbforms.way_out import HeldBack, way_out

_SAVING = ("autosave", "save", "overwrite", "submit", "download", "close")


@keeps_input
@never_cache
def edit(request: SignedInRequest, pk: int | None = None) -> HttpResponseBase:
    serial = get_object_or_404(Serial, pk=pk) if pk is not None else None
    if request.method == "POST":
        return _answer(_posted(request, serial))
    if serial is None:
        return new_record_page(request, starts.empty_form(DefaultSet.of(request.user)), "title-0-title")
    if reason := guards.against_editing(serial, request.user):
        messages.error(request, reason)
        return redirect(serial)
    sheet = unfinished.reopen(serial)
    return Editing(request, sheet, serial, serial.key, serial.version, shows_all=True, pane=Pane.opened(sheet)).page()


def _posted(request: SignedInRequest, serial: Serial | None) -> Editing:
    data = request.POST
    try:
        key = serial.key if serial else UUID(data.get("key", ""))
    except ValueError:
        key = uuid4()
    serial = serial or Serial.objects.filter(key=key).first()
    sheet = Sheet(data, serial.fields if serial else starts.empty_record())
    version = whole_number(data.get("version", ""))
    return Editing(
        request, sheet, serial, key, version, shows_all=bool(data.get("shows_all")), view=data.get("view", "")
    )


def _answer(editing: Editing) -> HttpResponseBase:
    request = editing.request
    action = request.POST.get("action", "")
    as_drawn = editing.sheet
    if "applied" in request.POST and (action != "check" or is_edited(request.POST)):
        editing.sheet = follow_kind(editing.sheet, request.POST["applied"], request.user)
    editing.pane, editing.sheet = Pane.posted(request.POST, editing.sheet)
    if action == "check":
        return JsonResponse(editing.live_answer(as_drawn))
    if action == "copy":
        return JsonResponse(_for_the_clipboard(editing))
    if action == "is-saved":
        return JsonResponse({"isSaved": editing.is_saved()})
    if action.partition(":")[0] in _SAVING:
        return _save(editing, action)
    editing.sheet, focus, editing.remarks = act(editing.sheet, action, request.user, request.POST.get("pasted", ""))
    if action == RESUME:
        text = _("Your input is back, but not saved yet. Save it now.")
        editing.notice = format_html('<p class="notice notice-warning">{}</p>', text)
    if wants_json(request):
        return JsonResponse(editing.drawn_again(focus))
    editing.shows_all |= action == "refresh"  # without a script, this is how one asks for the check
    return editing.page(focus)


def _for_the_clipboard(editing: Editing) -> dict[str, str]:
    if reason := editing.pane.refusal:
        return _not_copied(reason)
    try:
        outgoing = way_out(editing.sheet.content, "pica3")
    except HeldBack as held_back:
        return _not_copied(str(held_back))
    losses = format_html_join("", '<p class="notice notice-warning">{}</p>', ([loss] for loss in outgoing.losses))
    return {"text": outgoing.text, "notice": losses}


def _not_copied(reason: str) -> dict[str, str]:
    reason = _("Not copied to the clipboard.") + " " + reason
    return {"text": "", "notice": render_to_string("editor/refusal.html", {"reason": reason})}


def _save(editing: Editing, action: str) -> HttpResponseBase:
    verb, _colon, version = action.partition(":")
    if verb == "overwrite":
        editing.version = whole_number(version)
    editing.shows_all |= verb != "autosave"
    is_saved, next_url = False, ""
    try:
        serial = editing.save(autosave=verb == "autosave")
        is_saved = True
        next_url = _go_on(editing, serial, verb)
    except Refused as refusal:
        editing.refuse(refusal)
    if wants_json(editing.request):
        answer = {"saved": is_saved, "version": editing.version, "url": editing.url, "autosaves": editing.autosaves}
        return JsonResponse(
            answer | {"slots": editing.slots(only_changed=True), "next": next_url, "leaves": verb != "download"}
        )
    if editing.notice:
        return editing.page("notice", 200 if is_saved else 409)
    if not next_url:
        messages.success(editing.request, _("Saved."))
    return redirect(next_url or editing.url)


def _go_on(editing: Editing, serial: Serial, verb: str) -> str:
    """What follows the saving. Returns the address to go to, if any."""
    if verb in ("submit", "download") and (reason := guards.against_content(serial.content)):
        refused = _("Saved, but not submitted.") if verb == "submit" else _("Saved, but not downloaded.")
        raise Refused(f"{refused} {reason}")
    if verb == "submit":
        Workflow(serial, editing.request.user).submit(serial.version)
        messages.success(editing.request, _("Submitted for review."))
        return serial.get_absolute_url()
    if verb == "close":
        return review_url(serial) if editing.is_in_review else serial.get_absolute_url()
    return reverse("download", args=[serial.pk]) if verb == "download" else ""


urlpatterns = [
    path("records/new/", edit, name="new"),
    path("records/<int:pk>/edit/", edit, name="edit"),
]
