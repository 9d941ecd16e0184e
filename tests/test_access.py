"""Every route, tried by every kind of visitor. A new route fails here until it has a row."""

from io import BytesIO
from uuid import uuid4

import pytest
from django.contrib.auth.models import User
from django.test import Client
from django.urls import URLResolver, get_resolver, resolve

from tests.server.library import rows
from tests.support import example, example_text
from zdbforms.pica.record import Edition
from zdbforms.records import uploads
from zdbforms.records.content import Content
from zdbforms.review.deliveries import deliver
from zdbforms.review.workflow import Workflow, create

# The records and the upload belong to the cataloguer. The reader has no role. "in" leads to the sign-in page.
# path                                           method  stranger reader cataloguer other reviewer administrator
TABLE = """
/health/                                         GET     200  200  200  200  200  200
/sign-in/                                        GET     200  200  200  200  200  200
/sign-out/                                       POST    in   in   in   in   in   in
/set-up/guessed/                                 GET     403  403  403  403  403  403
/language/                                       POST    302  302  302  302  302  302
/password/                                       GET     in   200  200  200  200  200
/                                                GET     in   200  200  200  200  200
/help/                                           GET     in   200  200  200  200  200
/help/1100/                                      GET     in   200  200  200  200  200
/records/                                        GET     in   200  200  200  200  200
/records/{draft}/                                GET     in   200  200  200  200  200
/records/{draft}/?step=delete&version=1          POST    in   403  302  403  302  302
/records/{draft}/history/                        GET     in   200  200  200  200  200
/records/{draft}/history/?restore=1&version=1    POST    in   403  302  403  302  302
/records/{draft}/download/                       GET     in   200  200  200  200  200
/export/                                         GET     in   200  200  200  200  200
/records/new/                                    GET     in   403  200  200  200  200
/records/{draft}/edit/                           GET     in   403  200  403  200  200
/records/{original}/derive/?kind=O               GET     in   403  200  200  200  200
/records/{draft}/copy/                           GET     in   403  200  200  200  200
/defaults/                                       GET     in   403  200  200  200  200
/look-up/                                        GET     in   403  200  200  200  200
/import/                                         GET     in   403  200  200  200  200
/import/{upload}/                                GET     in   403  200  404  404  404
/admin/                                          GET     in   403  403  403  200  200
/admin/login/                                    GET     in   in   in   in   in   in
/admin/jsi18n/                                   GET     in   403  403  403  200  200
/admin/review/                                   GET     in   403  403  403  200  200
/admin/review/submission/                        GET     in   403  403  403  200  200
/admin/review/submission/{submitted}/            GET     in   403  403  403  200  200
/admin/review/delivery/                          GET     in   403  403  403  200  200
/admin/review/delivery/{delivery}/               GET     in   403  403  403  200  200
/admin/review/delivery/{delivery}/download/      GET     in   403  403  403  200  200
/admin/auth/user/                                GET     in   403  403  403  403  200
/admin/auth/user/add/                            GET     in   403  403  403  403  200
/admin/auth/user/{account}/                      GET     in   403  403  403  302  302
/admin/auth/user/{account}/change/               GET     in   403  403  403  403  200
/admin/auth/user/{account}/history/              GET     in   403  403  403  403  200
/admin/auth/user/{account}/delete/               GET     in   403  403  403  403  403
"""
ROWS = [line.split() for line in TABLE.strip().splitlines()]
REFUSALS = ("in", "403", "404", "405")


@pytest.fixture
def visitors(cataloguer, other_cataloguer, reviewer, administrator):
    clients = [Client()]
    for user in (User.objects.create(username="reader"), cataloguer, other_cataloguer, reviewer, administrator):
        clients.append(Client())
        clients[-1].force_login(user)
    return clients


@pytest.fixture
def ids(cataloguer, reviewer):
    def serial(*changes):
        return create(cataloguer, uuid4(), Content(example("cd-rom", *changes)))

    delivered, submitted = (Workflow(serial(), cataloguer).submit(1) for _ in range(2))
    Workflow(delivered, reviewer).approve(1)
    return {
        "draft": serial().pk,
        "original": serial("0500", "0500 Abxz").pk,
        "submitted": submitted.pk,
        "delivery": deliver(reviewer, uuid4(), "pica3", Edition.E2020).pk,
        "upload": uploads.receive(BytesIO(example_text("cd-rom").encode()), "a.pica3", cataloguer).pk,
        "account": cataloguer.pk,
    }


def answer(client, method, address):
    path, _, fields = address.partition("?")
    if method == "GET":
        response = client.get(address)
    else:
        response = client.post(path, fields, "application/x-www-form-urlencoded")
    return "in" if response.get("Location", "").startswith("/sign-in/") else str(response.status_code)


def routes(patterns, prefix=""):
    for entry in patterns:
        route = prefix + str(entry.pattern)
        yield from routes(entry.url_patterns, route) if isinstance(entry, URLResolver) else [route]


def test_every_route_has_a_row(ids):
    listed = {resolve(row[0].format(**ids).partition("?")[0]).route for row in ROWS}
    assert listed == set(routes(get_resolver().url_patterns))


@pytest.mark.parametrize("row", ROWS, ids=lambda row: f"{row[1]} {row[0]}")
def test_each_gets_their_answer_and_the_refused_change_nothing(visitors, ids, row):
    address, method, *expected = row[0].format(**ids), *row[1:]
    for client, due in zip(visitors, expected, strict=True):
        if due in REFUSALS and address != "/sign-out/":
            before = rows()
            assert answer(client, "POST", address) in REFUSALS
            assert rows() == before
    assert [answer(client, method, address) for client in visitors] == expected
