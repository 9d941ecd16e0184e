"""Keeps what was typed when a form comes back after its sign-in or its CSRF token has expired."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponseBase, JsonResponse
from django.middleware.csrf import CsrfViewMiddleware, get_token
from django.shortcuts import render
from django.views.decorators.csrf import csrf_exempt

RESUME = "resume"  # the action that only draws the form again
View = Callable[..., HttpResponseBase]


def wants_json(request: HttpRequest) -> bool:
    return request.headers.get("Accept") == "application/json"


def keeps_input(view: View) -> View:
    """Does the middleware's two checks itself. Whoever fails one gets their own input back, and nothing is stored."""

    @wraps(view)
    def guarded(request: HttpRequest, **arguments: Any) -> HttpResponseBase:
        is_signed_in = request.user.is_authenticated
        if request.method != "POST":
            return view(request, **arguments) if is_signed_in else redirect_to_login(request.get_full_path())
        if is_signed_in and CsrfViewMiddleware(view).process_view(request, view, (), {}) is None:
            return view(request, **arguments)
        if wants_json(request):
            return JsonResponse({"token": get_token(request)} if is_signed_in else {"signedOut": True}, status=403)
        typed = request.POST.copy()
        typed.pop("csrfmiddlewaretoken", None)
        typed["action"] = RESUME
        if is_signed_in:
            request.POST = typed  # type: ignore[assignment]
            return view(request, **arguments)
        return render(request, "editor/resume.html", {"typed": list(typed.lists())}, status=403)

    return login_not_required(csrf_exempt(guarded))
