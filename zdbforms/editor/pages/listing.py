"""The record list and its search."""

import re

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import path
from django.views.decorators.http import require_safe

from zdbforms.editor.download_form import DownloadForm
from zdbforms.editor.search_form import DELETED, SCRIPTS, SearchForm


def primary_key(text: str) -> int | None:
    return int(text) if re.fullmatch(r"[0-9]{1,18}", text) else None


@require_safe
def records(request: HttpRequest) -> HttpResponse:
    form = SearchForm(request.GET)
    page = None
    if form.is_valid():
        page = form.search().page(**{edge: primary_key(request.GET.get(edge, "")) for edge in ("after", "before")})
    context = {
        "form": form,
        "page": page,
        "scripts": SCRIPTS,
        "download_form": DownloadForm(),
        "shows_deleted": request.GET.get("state") == DELETED,
    }
    return render(request, "listing/records.html", context)


urlpatterns = [path("records/", records, name="records")]
