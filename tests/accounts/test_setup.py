from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest
from django.contrib.auth import get_user
from django.contrib.auth.models import User
from django.db import connection
from django.test import Client

from tests.support import PASSWORD
from zdbforms.accounts import setup

pytestmark = pytest.mark.django_db


def create(client, path, name="first", password=PASSWORD):
    return client.post(path, {"username": name, "password1": password, "password2": password})


def test_the_link_makes_an_administrator_once(client, cataloguer):
    path = setup.new_path()
    assert "no administrator yet" in client.get("/sign-in/").text
    assert create(client, path).status_code == 302
    assert get_user(client).is_superuser
    assert create(Client(), path, "second").status_code == 403
    assert create(Client(), setup.new_path(), "second").status_code == 403
    assert "no administrator yet" not in client.get("/sign-in/").text


def test_a_spent_link_stays_spent_when_its_administrator_is_gone(client):
    path = setup.new_path()
    create(client, path)
    User.objects.update(is_active=False)
    assert (client.get(path).status_code, client.get(setup.new_path()).status_code) == (403, 200)


def test_a_weak_password_does_not_spend_the_link(client):
    path = setup.new_path()
    assert create(client, path, password="1234").context["form"].errors
    assert create(client, path).status_code == 302


@pytest.mark.parametrize("token", ["admin", "admin.1.x", "ä.ö.ü"])
def test_a_guessed_link_is_refused(client, token):
    assert create(client, f"/set-up/{token}/").status_code == 403
    assert not User.objects.exists()


def test_the_link_expires(client, monkeypatch):
    monkeypatch.setattr(setup, "LIFETIME", timedelta(seconds=-1))
    assert client.get(setup.new_path()).status_code == 403


@pytest.mark.django_db(transaction=True)
def test_simultaneous_requests_make_one_administrator():
    path = setup.new_path()

    def attempt(number):
        try:
            return create(Client(), path, f"admin{number}").status_code
        finally:
            connection.close()

    with ThreadPoolExecutor(6) as pool:
        assert sorted(pool.map(attempt, range(6))) == [302] + [403] * 5
    assert User.objects.count() == 1
