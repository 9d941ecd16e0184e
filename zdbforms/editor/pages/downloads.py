from django.urls import path
from django.views.generic import TemplateView

page = TemplateView.as_view(template_name="base.html")
urlpatterns = [
    path("records/<int:pk>/download/", page, name="download"),
    path("export/", page, name="export"),
]
