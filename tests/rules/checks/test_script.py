import pytest

from tests.rules.reproduction_support import errors, findings
from tests.support import example

LATIN = "Online-Ausgabe # Köln : ZB MED, 2016"
RUSSIAN = "Online-Ausgabe # Кёльн : ЦБ МЕД, 2016"
PAIR = f"4237 $T01$ULatn%%{LATIN} | 4237 $T01$UCyrl%%{RUSSIAN}"


def with_lines(add):
    return example("online-one", "4119 | 4237", add)


@pytest.mark.parametrize(
    "add",
    [PAIR, f"4237 {LATIN} | 4201 Auch unter dem Titel Вестник", f"4237 {LATIN} | 4085 *HTTP*=u http://example.org=x D"],
)
def test_good(add):
    assert not findings(with_lines(add))


@pytest.mark.parametrize(
    ("add", "code"),
    [
        (PAIR.replace("$T01$UCyrl", "$T01"), "U"),
        (PAIR.replace("$T01$UCyrl", "$UCyrl"), "T"),
        (PAIR.replace("$T01$ULatn", "$T01"), "U"),
        (PAIR.replace("Cyrl", "cyrl"), "U"),
        (PAIR.replace("Cyrl", "Russ"), "U"),
        (f"4237 {LATIN} | 4237 {RUSSIAN}", "b"),
        (f"4237 $T01$ULatn%%{LATIN} | 4237 {RUSSIAN}", "b"),
        (PAIR.replace("$T01$ULatn%%", ""), "b"),
        (PAIR.replace("Cyrl", "Latn"), "U"),
    ],
)
def test_the_fix_makes_the_pair(add, code):
    record = with_lines(add)
    (found,) = findings(record, "script-")
    assert (found.is_error, found.code) == (True, code)
    assert found.fixes[0].apply(record) == with_lines(PAIR)


def test_any_field_needs_both_marks():
    assert errors(with_lines(f"{PAIR} | 4201 $T01%%Вестник")) == {"script-pair": 1}


def test_a_note_without_transliteration_draws_a_warning():
    record = with_lines(f"4237 $T01$UCyrl%%{RUSSIAN}")
    assert [(found.rule, found.is_error) for found in findings(record)] == [("script-pair", False)]


def test_a_lone_note_marked_with_the_wrong_script_is_an_error():
    assert errors(with_lines(f"4237 $T01$ULatn%%{RUSSIAN}")) == {"script-pair": 1}


@pytest.mark.parametrize(
    ("other", "certain"),
    [
        (RUSSIAN, True),
        (f"{RUSSIAN}. Online-Ressource", False),
        (f"{RUSSIAN}. (Коллекции)", False),
        (RUSSIAN.replace("Кёльн", "Кёльн ; Бонн"), False),
    ],
)
@pytest.mark.parametrize("marks", ["", "$T01$UCyrl%%"])
def test_only_notes_of_one_shape_are_surely_twins(other, certain, marks):
    (found,) = findings(with_lines(f"4237 {LATIN} | 4237 {marks}{other}"), "script-")
    assert [fix.certain for fix in found.fixes] == [certain]
