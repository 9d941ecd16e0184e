"""What has to run inside an installation. See `Installation.call`."""

import secrets
from pathlib import Path

from django.conf import settings
from django.contrib.auth.models import Group, User
from django.db import connection, transaction
from django.db.models import F, Model
from django.db.models.functions import Mod
from django.test import Client
from django.test.utils import CaptureQueriesContext

from zdbforms.accounts.roles import CATALOGUER, REVIEWER
from zdbforms.batches.models import Batch
from zdbforms.records.models import Serial, Span, State, Term
from zdbforms.records.rules_version import seal_of
from zdbforms.records.store import key_batches, read_contents

# Of every twenty records, those from this remainder on have this state.
_STATES = {0: State.DELIVERED, 11: State.APPROVED, 13: State.REVIEW, 15: State.RETURNED, 16: State.DRAFT}


def _client(group: str, number: int = 0) -> Client:
    user = User.objects.get_or_create(username=f"{group.lower()}-{number}")[0]
    user.groups.add(Group.objects.get(name=group))
    client = Client(headers={"host": "127.0.0.1"})
    client.force_login(user)
    return client


def sign_in(group: str, count: int) -> list[dict[str, str]]:
    name = settings.SESSION_COOKIE_NAME
    return [{name: _client(group, n).cookies[name].value, "csrftoken": secrets.token_hex(16)} for n in range(count)]


def spread_over_states() -> int:
    """As after years of work, with a tenth of all records in review. Returns the number of records."""
    _client(CATALOGUER)
    serials = Serial.objects.annotate(remainder=Mod("pk", 20))
    with transaction.atomic():
        for (first, state), end in zip(_STATES.items(), [*list(_STATES)[1:], 20], strict=True):
            submitted = None if state == State.DRAFT else F("created")
            chosen = serials.filter(remainder__gte=first, remainder__lt=end)
            chosen.update(state=state, submitted=submitted, owner=User.objects.first())
        _seal_approved()
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute("VACUUM ANALYZE")  # what autovacuum does within a minute
    return serials.count()


def _seal_approved() -> None:
    """Give the seal that approving gives, without its reading back, which would take most of the run."""
    sound = Serial.objects.approved().filter(errors=0)
    seals = [
        Serial(pk=pk, seal=seal_of(content.record))
        for pks in key_batches(sound)
        for (pk,), content in read_contents(sound, pks, ["pk"])
    ]
    Serial.objects.bulk_update(seals, ["seal"], batch_size=200)


def count_approved() -> int:
    return Serial.objects.approved().count()


def count_queries(paths: list[str]) -> list[int]:
    client, counts = _client(REVIEWER), []
    for path in paths:
        with CaptureQueriesContext(connection) as queries:
            client.get(path)
        counts.append(len(queries))
    return counts


def run_title_list(workbook: str, count: int) -> None:
    """By the requests of a browser: upload, confirm the columns, see the preview, store, see the batch."""
    client = _client(CATALOGUER)
    with Path(workbook).open("rb") as file:
        client.post("/batches/", {"file": file}, follow=True)
    batch = Batch.objects.get()

    def press(action: str, **form: object) -> None:
        client.post(batch.get_absolute_url(), {"action": action, **form})
        batch.refresh_from_db()
        while batch.is_under_way:
            client.post(batch.get_absolute_url(), {"action": "step"})
            batch.refresh_from_db()
        client.get(batch.get_absolute_url())

    columns = {f"column_{index}": meaning for index, meaning in enumerate(batch.meanings)}
    press("check", name=batch.name, carrier="online", **columns)
    press("store", version=batch.version)
    if batch.drafts().filter(errors=0).count() != count:
        raise RuntimeError("Not every row became a draft without errors.")


def _copy_rows(model: type[Model], times: int, **changed: str) -> None:
    """Add `times` copies of each row. `changed` has SQL for the columns that differ, in which n counts the copies."""
    columns = [field.column for field in model._meta.concrete_fields if field.column != "id" or "id" in changed]
    names = ", ".join(f'"{column}"' for column in columns)
    values = ", ".join(changed.get(str(column), f'"{column}"') for column in columns)
    table = model._meta.db_table
    with connection.cursor() as cursor:
        # Building an index anew is several times as fast as keeping it up to date.
        cursor.execute(
            "SELECT indexname, indexdef FROM pg_indexes "
            "WHERE tablename = %s AND indexname NOT IN (SELECT conname FROM pg_constraint)",
            [table],
        )
        indexes = cursor.fetchall()
        for name, _definition in indexes:
            cursor.execute(f'DROP INDEX "{name}"')
        cursor.execute("SET maintenance_work_mem = '1GB'")
        cursor.execute(f"INSERT INTO {table} ({names}) SELECT {values} FROM generate_series(1, {times}) n, {table}")
        for _name, definition in indexes:
            cursor.execute(definition)


def multiply(factor: int) -> int:
    """Grow a PostgreSQL library by copying what lists and searches read. Importing a million takes half an hour.

    Each copy has numbers of its own. Returns the number of records.
    """
    serial_id = f"+ n * {Serial.objects.latest('pk').pk}"
    own_number = "CASE WHEN indexes ~ '[izxw]' THEN n || word ELSE word END"
    _copy_rows(Serial, factor - 1, id=f"id {serial_id}", key="gen_random_uuid()", idn="n || idn", zdb_id="n || zdb_id")
    _copy_rows(Term, factor - 1, serial_id=f"serial_id {serial_id}", word=own_number)
    _copy_rows(Span, factor - 1, serial_id=f"serial_id {serial_id}")
    with connection.cursor() as cursor:
        cursor.execute("VACUUM ANALYZE")
    return Serial.objects.count()
