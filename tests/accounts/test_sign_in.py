from datetime import timedelta

import pytest
from axes.models import AccessAttempt
from django.contrib.auth import get_user
from django.db.models import F

from tests.support import PASSWORD

pytestmark = pytest.mark.django_db


def sign_in(client, name, password=PASSWORD, next="", **request):
    return client.post("/sign-in/", {"username": name, "password": password, "next": next}, **request)


@pytest.mark.parametrize(("asked", "reached"), [("", "/"), ("/records/", "/records/"), ("https://x.example/", "/")])
def test_signing_in_stays_on_this_site(client, cataloguer, asked, reached):
    assert sign_in(client, "cataloguer", next=asked).url == reached


@pytest.mark.parametrize(
    ("name", "password"), [("cataloguer", "wrong"), ("nobody", PASSWORD), ("x" * 300, "x"), ("a\0b", "x"), ("", "")]
)
def test_bad_credentials_get_the_form_again(client, cataloguer, name, password):
    response = sign_in(client, name, password)
    assert response.context["form"].errors
    assert get_user(client).is_anonymous


def test_a_switched_off_account_loses_its_session_and_cannot_sign_in(client, cataloguer):
    client.force_login(cataloguer)
    cataloguer.is_active = False
    cataloguer.save()
    assert client.get("/").url.startswith("/sign-in/")
    assert sign_in(client, "cataloguer").context["form"].errors


class TestThrottling:
    @pytest.fixture(autouse=True)
    def _five_failures(self, client, cataloguer):
        assert [sign_in(client, "cataloguer", "wrong").status_code for _ in range(5)] == [200] * 4 + [429]

    def test_even_the_right_password_has_to_wait(self, client):
        assert "15 minutes" in sign_in(client, "cataloguer").text
        AccessAttempt.objects.update(attempt_time=F("attempt_time") - timedelta(minutes=16))
        assert sign_in(client, "cataloguer").status_code == 302

    def test_a_forged_header_does_not_help(self, client):
        assert sign_in(client, "cataloguer", headers={"x-forwarded-for": "192.0.2.9"}).status_code == 429

    def test_a_colleague_behind_the_same_proxy_is_not_blocked(self, client, reviewer):
        assert sign_in(client, "reviewer").status_code == 302

    def test_the_attempted_passwords_are_not_stored(self):
        assert "wrong" not in str(list(AccessAttempt.objects.values()))


def test_changing_the_password_keeps_this_session_only(client, cataloguer):
    other = type(client)()
    for session in (client, other):
        session.force_login(cataloguer)

    def change(new):
        return client.post("/password/", {"old_password": PASSWORD, "new_password1": new, "new_password2": new})

    assert "new_password2" in change("password").context["form"].errors
    assert change("ink-and-paper-42").url == "/"
    assert (get_user(client).is_anonymous, get_user(other).is_anonymous) == (False, True)
    assert sign_in(other, "cataloguer", "ink-and-paper-42").status_code == 302


def test_signing_out(client, cataloguer):
    client.force_login(cataloguer)
    assert client.post("/sign-out/").url == "/sign-in/"
    assert get_user(client).is_anonymous
