"""The admin site. It shares the product's sign-in and roles, and ignores `is_staff`."""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast

from django.conf import settings
from django.contrib import admin
from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponseBase
from django.urls import URLPattern, URLResolver, include, path
from django.views.generic import RedirectView

View = TypeVar("View", bound=Callable[..., HttpResponseBase])


class DeskSite(admin.AdminSite):
    enable_nav_sidebar = False

    def has_permission(self, request: HttpRequest) -> bool:
        from zdbforms.accounts.roles import is_reviewer  # the site is made before the models are loaded

        return is_reviewer(request.user)

    def admin_view(self, view: View, cacheable: bool = False) -> View:
        """Refuses a cataloguer, whom Django would ask to sign in again."""
        inner = super().admin_view(view, cacheable)

        @wraps(inner)
        def guarded(request: HttpRequest, *args: Any, **kwargs: Any) -> Any:
            if not self.has_permission(request):
                raise PermissionDenied
            return inner(request, *args, **kwargs)

        return cast(View, guarded)

    def get_urls(self) -> list[URLResolver | URLPattern]:
        sign_in = RedirectView.as_view(pattern_name=settings.LOGIN_URL, query_string=True)
        queue = RedirectView.as_view(pattern_name="admin:review_submission_changelist")
        return [
            path("", self.admin_view(queue), name="index"),
            path("login/", login_not_required(sign_in), name="login"),
            path("jsi18n/", self.admin_view(self.i18n_javascript, cacheable=True), name="jsi18n"),
            path("<slug:app_label>/", self.admin_view(lambda request, app_label: queue(request)), name="app_list"),
            *(
                path(f"{model._meta.app_label}/{model._meta.model_name}/", include(model_admin.urls))
                for model, model_admin in self._registry.items()
            ),
        ]
