import pytest
from django.contrib.auth import get_user
from django.contrib.auth.models import Group, User
from django.test import Client

from tests.support import PASSWORD
from zdbforms.accounts.roles import REVIEWER, is_cataloguer, is_reviewer

NEW = "ink-and-paper-42"


@pytest.fixture
def post(client, administrator):
    client.force_login(administrator)

    def post(user=None, password="", **fields):
        path = f"/admin/auth/user/{user.pk}/change/" if user else "/admin/auth/user/add/"
        name = user.username if user else "new"
        given = {"username": name, "is_active": "on", "new_password": password, "repeated": password}
        return client.post(path, given | fields)

    return post


def test_a_new_reviewer_can_sign_in_and_review(post):
    post(password=NEW, groups=[Group.objects.get(name=REVIEWER).pk])
    client = Client()
    client.post("/sign-in/", {"username": "new", "password": NEW})
    assert is_reviewer(get_user(client))
    assert not get_user(client).is_superuser


@pytest.mark.parametrize(
    ("fields", "faulty"),
    [
        ({"repeated": NEW}, "new_password"),
        ({"password": "short"}, "new_password"),
        ({"password": NEW, "repeated": "another"}, "repeated"),
        ({"password": NEW, "username": "ADMINISTRATOR"}, "username"),
        ({"password": NEW, "username": "<b>"}, "username"),
    ],
)
def test_a_bad_account_is_refused(post, fields, faulty):
    assert list(post(**fields).context["adminform"].form.errors) == [faulty]
    assert User.objects.count() == 1


def test_taking_the_roles_away_keeps_the_password(post, cataloguer):
    post(cataloguer)
    user = User.objects.get(pk=cataloguer.pk)
    assert (is_cataloguer(user), user.check_password(PASSWORD)) == (False, True)


def test_a_new_password_lifts_the_lockout(post, cataloguer):
    for _ in range(5):
        Client().post("/sign-in/", {"username": "cataloguer", "password": "wrong"})
    post(cataloguer, NEW)
    assert Client().post("/sign-in/", {"username": "cataloguer", "password": NEW}).status_code == 302


def test_administrators_cannot_shut_themselves_out(post, client, administrator):
    assert post(administrator, NEW, is_active="", is_superuser="").status_code == 302
    assert get_user(client).is_superuser


def test_no_account_can_be_deleted(post, client, cataloguer):
    assert client.post(f"/admin/auth/user/{cataloguer.pk}/delete/", {"post": "yes"}).status_code == 403
    client.post("/admin/auth/user/", {"action": "delete_selected", "_selected_action": cataloguer.pk, "post": "yes"})
    assert User.objects.filter(pk=cataloguer.pk).exists()


def test_a_reviewer_cannot_promote_themselves(post, client, reviewer):
    client.force_login(reviewer)
    assert post(reviewer, is_superuser="on").status_code == 403
    assert not get_user(client).is_superuser
