from django.contrib.auth import views
from django.contrib.auth.decorators import login_not_required
from django.urls import path
from django.views.i18n import set_language

urlpatterns = [
    path("sign-in/", views.LoginView.as_view(), name="sign-in"),
    path("sign-out/", views.LogoutView.as_view(), name="sign-out"),
    path("password/", views.PasswordChangeView.as_view(), name="password"),
    path("language/", login_not_required(set_language), name="language"),
]
