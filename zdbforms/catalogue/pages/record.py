"""A record's own page, and the steps that are taken from it."""

from django.contrib import messages
from django.core.exceptions import BadRequest, PermissionDenied
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import path
from django.utils.translation import gettext as _

from zdbforms.accounts.roles import SignedInRequest, is_cataloguer, is_reviewer
from zdbforms.editor.starts import reproduction_kinds
from zdbforms.pica import pica3, tags
from zdbforms.pica.codes import PRINT
from zdbforms.pica.record import Record
from zdbforms.records.models import Serial, State
from zdbforms.review import guards
from zdbforms.review.display import Display
from zdbforms.review.forms import NumbersForm, StepForm
from zdbforms.review.models import Action
from zdbforms.review.workflow import Refused, Workflow, last_return, review_url
from zdbforms.rules.carriers import DEFAULT_CARRIER
from zdbforms.rules.derive import reverse_link


def record_page(request: SignedInRequest, pk: int) -> HttpResponse:
    workflow = Workflow(get_object_or_404(Serial, pk=pk), request.user)
    if request.method != "POST":
        return _show(request, workflow)
    require_access(workflow)
    if request.POST.get("step") == "numbers":
        return _note_numbers(request, workflow)
    try:
        messages.success(request, _take_step(request, workflow))
    except Refused as refusal:
        messages.error(request, str(refusal))
    return redirect(workflow.serial)


def require_access(workflow: Workflow) -> None:
    if reason := guards.against_touching(workflow.serial, workflow.user):
        raise PermissionDenied(reason)


def _take_step(request: SignedInRequest, workflow: Workflow) -> str:
    form = StepForm(request.POST)
    if not form.is_valid():
        raise Refused(" ".join(str(error) for errors in form.errors.values() for error in errors))
    match request.POST.get("step"):
        case "submit":
            workflow.submit(form.cleaned_data["version"])
            return _("The record is submitted for review.")
        case "withdraw":
            workflow.withdraw()
            return _("The submission is withdrawn. The record is a draft again.")
        case "delete":
            workflow.delete(form.cleaned_data["version"], form.cleaned_data["reason"])
            return _("The record is deleted.")
        case "discard":
            workflow.discard_correction(form.cleaned_data["version"])
            return _("The correction is discarded. The record is the reference copy again.")
        case "undelete":
            workflow.undelete()
            return _("The record is back.")
    raise BadRequest


def _note_numbers(request: SignedInRequest, workflow: Workflow) -> HttpResponse:
    form = NumbersForm(request.POST)
    if form.is_valid():
        try:
            workflow.note_numbers(**form.cleaned_data)
        except Refused as refusal:
            form.add_error(None, str(refusal))
        else:
            if workflow.serial.is_approved:
                messages.success(request, _("The numbers are noted. The approval stands."))
            elif workflow.decision and workflow.decision.action == Action.REOPEN:
                messages.warning(request, _("A number was replaced. The record needs a new approval."))
            else:
                messages.success(request, _("The numbers are noted."))
            return redirect(workflow.serial)
    form.data = {**request.POST.dict(), "version": workflow.serial.version}
    return _show(request, workflow, form)


def _show(request: SignedInRequest, workflow: Workflow, numbers: NumbersForm | None = None) -> HttpResponse:
    serial = workflow.serial
    display = Display(serial)
    content = display.content
    record = content.record
    may_start_from = is_cataloguer(request.user) and not serial.deleted
    context = {
        "serial": serial,
        "content": content,
        "display": display,
        "workflow": workflow,
        "returned": last_return(serial),
        "may_start_from": may_start_from,
        "numbers": numbers
        or NumbersForm(initial={"version": serial.version, "idn": serial.idn, "zdb_id": serial.zdb_id}),
    }
    if serial.state == State.REVIEW and is_reviewer(request.user) and not serial.deleted:
        context["review_url"] = review_url(serial)
    if record.kind == PRINT and may_start_from:
        context["kinds"] = reproduction_kinds()
    has_original = content.reproductions or record.all(tags.ORIGINAL_LINK)
    if record.kind in DEFAULT_CARRIER and has_original and not content.errors:
        link = reverse_link(record)
        context["reverse"] = Record((link,), record.edition)
        context["reverse_line"] = pica3.write_line(link, record.edition)
    return render(request, "record/record.html", context)


urlpatterns = [path("records/<int:pk>/", record_page, name="record")]
