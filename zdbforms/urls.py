from django.contrib import admin
from django.urls import include, path

urlpatterns = [
    path("", include("zdbforms.accounts.urls")),
    path("", include("zdbforms.editor.urls")),
    path("admin/", admin.site.urls),
]
