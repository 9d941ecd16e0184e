import pytest
from django.core.management import CommandError, call_command
from django.db import connection
from django.db.migrations.recorder import MigrationRecorder
from django.db.models.signals import post_migrate

from zdbforms.database import ensure_migrated

pytestmark = pytest.mark.django_db(transaction=True)


def test_a_current_database_is_only_read(django_assert_max_num_queries, capsys):
    with django_assert_max_num_queries(3):
        ensure_migrated()
    assert capsys.readouterr() == ("", "")


@pytest.mark.django_db
@pytest.mark.parametrize("app", ["records", "not_yet_invented"])
def test_a_database_of_a_newer_release_is_refused(app):
    MigrationRecorder(connection).record_applied(app, "9999_future")
    with pytest.raises(CommandError, match=rf"newer release.*{app}\.9999_future"):
        ensure_migrated()


def test_an_upgrade_happens_whole_or_not_at_all():
    def fail(**kwargs):
        raise KeyboardInterrupt

    call_command("migrate", "sessions", "zero", verbosity=0)
    post_migrate.connect(fail)
    try:
        with pytest.raises(KeyboardInterrupt):
            ensure_migrated()
        assert "django_session" not in connection.introspection.table_names()
    finally:
        post_migrate.disconnect(fail)
        ensure_migrated()
    assert "django_session" in connection.introspection.table_names()
