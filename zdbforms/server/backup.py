"""Read the whole database as it is at one moment."""

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from typing import IO

from django.apps.registry import Apps
from django.conf import settings
from django.db import connection, models, transaction
from django.utils.translation import gettext as _

from zdbforms.database import connect, current_migrations
from zdbforms.server import archive
from zdbforms.server.archive import BackupError, Block

# Whoever holds a session is signed in, and failed sign-ins count for minutes only.
PASSING_APPS = ("sessions", "axes")
BLOCK_ROWS = 500


def kept_models(apps: Apps) -> list[type[models.Model]]:
    return [
        model
        for model in apps.get_models(include_auto_created=True)
        if model._meta.managed and not model._meta.proxy and model._meta.app_label not in PASSING_APPS
    ]


def columns(model: type[models.Model]) -> dict[str, models.Field]:
    return {field.attname: field for field in model._meta.local_fields if not field.generated}


@contextmanager
def _one_moment() -> Iterator[None]:
    """A transaction that sees nothing written after it began, and holds up nobody who writes."""
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            with transaction.atomic():
                cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
                yield
        else:
            cursor.execute("BEGIN DEFERRED")  # atomic() would take the write lock
            try:
                yield
            finally:
                connection.rollback()


def _blocks(apps: Apps) -> Iterator[Block]:
    for model in kept_models(apps):
        fields = columns(model)
        holds_files = any(isinstance(field, models.BinaryField) for field in fields.values())
        size = 1 if holds_files else BLOCK_ROWS
        rows = model._base_manager.order_by("pk").values_list(*fields).iterator(size)
        while block := list(islice(rows, size)):
            yield Block(model._meta.label_lower, list(fields), block)


def back_up(file: IO[bytes]) -> None:
    """Does not migrate, so that a new release can back up the old database before its first start."""
    connect()
    with _one_moment():
        loader = current_migrations().loader
        applied = list(loader.applied_migrations)
        if not applied:
            message = _("The database %(name)s is empty. Check ZDBFORMS_DATA_DIR and DATABASE_URL.")
            raise BackupError(message % {"name": settings.DATABASES["default"]["NAME"]})
        state = loader.project_state([key for key in applied if key in loader.graph.nodes])
        archive.write(file, applied, _blocks(state.apps))
