from django.urls import path
from django.views.generic import TemplateView

page = TemplateView.as_view(template_name="base.html")
urlpatterns = [
    path("help/", page, name="help"),
    path("help/<slug:tag>/", page, name="field-help"),
]
