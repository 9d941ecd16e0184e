"""The review queue, and the page on which a reviewer decides."""

import re
from typing import Any, cast

from django.conf import settings
from django.contrib import messages
from django.contrib.admin.options import IncorrectLookupParameters
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.template.response import TemplateResponse
from django.urls import reverse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from zdbforms.accounts.roles import SignedInRequest
from zdbforms.records.duplicates import likely_duplicates
from zdbforms.records.models import Serial, State
from zdbforms.review import guards
from zdbforms.review.admin.base import DeskAdmin, listing
from zdbforms.review.admin.filters import FILTERS
from zdbforms.review.counting import CappedPaginator
from zdbforms.review.diff import compare
from zdbforms.review.forms import DecisionForm
from zdbforms.review.models import Action, Decision, Submission
from zdbforms.review.workflow import Refused, Workflow, review_url

_SELECTED = re.compile(r"([0-9]{1,18}):([0-9]{1,9})")  # id and version


class QueueAdmin(DeskAdmin):
    change_list_template = "admin/review/queue.html"
    list_filter = FILTERS
    paginator = CappedPaginator

    def get_queryset(self, request: HttpRequest) -> QuerySet:
        return Submission.objects.for_lists().prefetch_related("owner")

    def changelist_view(self, request: HttpRequest, extra_context: dict[str, Any] | None = None) -> HttpResponse:
        if request.method == "POST":
            _approve_selected(cast(SignedInRequest, request))
            return redirect(reverse("admin:review_submission_changelist") + _filters(request))
        return super().changelist_view(request, {"filters": _filters(request), "is_in_review": _is_in_review(request)})

    def page_view(self, request: SignedInRequest, pk: int) -> HttpResponse:
        serial = get_object_or_404(Serial, pk=pk)
        form = DecisionForm(serial.record, initial={"version": serial.version})
        if request.method == "POST":
            form = DecisionForm(serial.record, request.POST)
            if form.is_valid() and _decide(request, serial, form):
                return self._go_on(request, serial)
            # What was typed stays. The page now shows the current version, so that is the one to decide on.
            serial = Serial.objects.get(pk=pk)
            form.data = {**request.POST.dict(), "version": serial.version}
        content = serial.content
        since = _last_seen(serial)
        context = {
            "serial": serial,
            "content": content,
            "form": form,
            "closed": guards.against_deciding(serial, request.user),
            "obstacle": guards.against_approving(serial, request.user) or guards.against_content(content),
            "since": since,
            "diff": since and compare(since.revision.record, content.record),
            "duplicates": likely_duplicates(content.record, serial.key),
            "decisions": Decision.objects.filter(serial=serial).for_display(),
            "following": self._following(request, serial),
            "filters": _filters(request),
        }
        return TemplateResponse(request, "admin/review/decide.html", context)

    def _go_on(self, request: SignedInRequest, serial: Serial) -> HttpResponse:
        following = None if request.POST.get("step") == "approve" else self._following(request, serial)
        url = review_url(following) if following else reverse("admin:review_submission_changelist")
        return redirect(url + _filters(request))

    def _following(self, request: SignedInRequest, serial: Serial) -> Serial | None:
        """The next record under the same filters that this reviewer may approve; after the last, the oldest."""
        if not _is_in_review(request):
            return None
        try:
            queue: QuerySet[Serial] = self.get_changelist_instance(request).queryset
        except IncorrectLookupParameters:
            return None
        queue = queue.exclude(pk=serial.pk)
        if not settings.ZDBFORMS_SELF_APPROVAL:
            queue = queue.exclude(owner=request.user)
        later = queue.filter(submitted__gt=serial.submitted).first() if serial.submitted else None
        return later or queue.first()


def _filters(request: HttpRequest) -> str:
    """The query string that carries the chosen filters from page to page."""
    chosen = request.GET.copy()
    for name in request.GET:
        if not chosen[name] or name not in [one.parameter_name for one in FILTERS]:
            del chosen[name]
    return f"?{chosen.urlencode()}" if chosen else ""


def _is_in_review(request: HttpRequest) -> bool:
    return request.GET.get("state", "") in ("", State.REVIEW)


def _last_seen(serial: Serial) -> Decision | None:
    """The last verdict on the record; failing that its submission, if a reviewer has mended it since."""
    decisions = serial.decisions.select_related("revision", "user")
    if verdict := decisions.filter(action__in=[Action.APPROVE, Action.RETURN]).first():
        return verdict
    submission = decisions.filter(action=Action.SUBMIT).first()
    return submission if submission and submission.revision.version != serial.version else None


def _decide(request: SignedInRequest, serial: Serial, form: DecisionForm) -> bool:
    workflow = Workflow(serial, request.user)
    version, reason = form.cleaned_data["version"], form.cleaned_data["reason"]
    try:
        match request.POST.get("step"):
            case "approve" | "approve-next":
                workflow.approve(version, reason)
                done = _("“%(title)s” is approved.")
            case "return":
                workflow.send_back(version, reason, form.cleaned_data["tag"])
                done = _("“%(title)s” is returned.")
            case _:
                raise Refused(_("Choose whether to approve or to return the record."))
    except Refused as refusal:
        messages.error(request, str(refusal))
        return False
    messages.success(request, done % {"title": serial.display_title})
    return True


def _approve_selected(request: SignedInRequest) -> None:
    matches = filter(None, map(_SELECTED.fullmatch, request.POST.getlist("selected")))
    seen = {int(match[1]): int(match[2]) for match in matches}
    serials = Serial.objects.in_bulk(seen).values()
    skipped = []
    for serial in serials:
        try:
            Workflow(serial, request.user).approve(seen[serial.pk])
        except Refused as refusal:
            skipped.append((review_url(serial), serial.display_title, refusal))
    if not serials:
        messages.warning(request, _("Tick the records that you want to approve."))
    if count := len(serials) - len(skipped):
        done = ngettext("%(count)d record is approved.", "%(count)d records are approved.", count)
        messages.success(request, done % {"count": count})
    if skipped:
        heading = ngettext("%(count)d record was skipped:", "%(count)d records were skipped:", len(skipped))
        messages.warning(request, listing(heading % {"count": len(skipped)}, skipped))
