import os
import subprocess
from operator import call
from urllib.parse import urlsplit

import pytest
from django.db import connection

from tests.records.stored import FAULTY, small, stored
from tests.settings import POSTGRESQL_URL
from zdbforms.records import exporting, store
from zdbforms.records.exporting import Export
from zdbforms.records.models import Serial, State
from zdbforms.records.second_process import HEAD_START, map_on_two_cores


@pytest.fixture(autouse=True)
def product_settings(monkeypatch):
    monkeypatch.setenv("DJANGO_SETTINGS_MODULE", "zdbforms.settings")


@pytest.fixture
def shared_database(transactional_db, monkeypatch, tmp_path):
    """The second process finds the test's database as it finds that of an installation."""
    name = connection.settings_dict["NAME"]
    if POSTGRESQL_URL:
        monkeypatch.setenv("DATABASE_URL", urlsplit(POSTGRESQL_URL)._replace(path=f"/{name}").geturl())
    else:
        (tmp_path / "zdbforms.sqlite3").symlink_to(name)
    monkeypatch.setenv("ZDBFORMS_DATA_DIR", str(tmp_path))


@pytest.mark.parametrize(("more", "shared"), [(0, []), (1, [0]), (4, [0, 2]), (5, [0, 2, 4])])
def test_every_other_item_after_the_head_start_is_done_elsewhere(more, shared):
    ids = list(map_on_two_cores(call, [os.getpid] * (HEAD_START + more)))
    assert len(ids) == HEAD_START + more
    assert [position - HEAD_START for position, pid in enumerate(ids) if pid != os.getpid()] == shared


def test_an_error_in_the_second_process_is_raised_in_its_turn():
    numbers = [str(number) for number in range(HEAD_START + 2)]
    results = map_on_two_cores(int, [*numbers, "no number", "1"])
    assert [next(results) for _number in numbers] == list(range(HEAD_START + 2))
    with pytest.raises(ValueError, match="no number"):
        next(results)


@pytest.mark.parametrize("program", ["pass", "import sys, pickle; sys.stdout.buffer.write(pickle.dumps(10**50)[:-9])"])
def test_nothing_is_missing_if_the_second_process_ends_at_once_or_in_the_middle_of_a_result(monkeypatch, program):
    start = subprocess.Popen
    monkeypatch.setattr(subprocess, "Popen", lambda command, **options: start([command[0], "-c", program], **options))
    texts = ["x" * length for length in range(100_000, 100_010)]  # more than a pipe holds
    assert list(map_on_two_cores(len, texts)) == list(range(100_000, 100_010))


def test_the_second_process_ends_with_the_reading():
    results = map_on_two_cores(call, [os.getpid] * 20_000)
    second = next(pid for pid in results if pid != os.getpid())
    results.close()
    with pytest.raises(ProcessLookupError):
        os.kill(second, 0)


@pytest.mark.parametrize("unchecked", [False, True])
def test_an_export_on_two_cores_gives_the_same_file_notes_and_counts(shared_database, monkeypatch, unchecked):
    monkeypatch.setattr(store, "_SERIALS_PER_QUERY", 2)
    for number in range(20):
        held = small(f"Blatt {number}") if number % 3 else small(f"Blatt {number}", FAULTY)
        stored(held, state=State.APPROVED if number % 5 else State.DRAFT)
    read_here = []
    read = exporting.read_contents
    monkeypatch.setattr(exporting, "read_contents", lambda *given: read_here.append(given) or read(*given))

    def exported(on_two_cores):
        notes = []
        export = Export(
            Serial.objects.present(), "xml", None, notes.append, unchecked=unchecked, on_two_cores=on_two_cores
        )
        return b"".join(export), notes, (export.written, export.left_out, export.with_errors, export.unapproved)

    shared = exported(on_two_cores=True)
    assert len(read_here) == 7  # of ten batches
    assert shared == exported(on_two_cores=False)
    assert shared[2] == ((20, 0, 7, 4) if unchecked else (13, 7, 0, 2))
