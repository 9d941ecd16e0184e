from django.urls import path
from django.views.generic import TemplateView

page = TemplateView.as_view(template_name="base.html")
urlpatterns = [
    path("records/new/", page, name="new"),
    path("records/<int:pk>/edit/", page, name="edit"),
    path("records/<int:pk>/derive/", page, name="derive"),
    path("records/<int:pk>/copy/", page, name="copy"),
    path("defaults/", page, name="defaults"),
    path("look-up/", page, name="look-up"),
]
