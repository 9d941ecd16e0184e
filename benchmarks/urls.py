from django.http import HttpResponse
from django.urls import path

from zdbforms import urls

urlpatterns = [*urls.urlpatterns, path("empty/", lambda _request: HttpResponse())]
