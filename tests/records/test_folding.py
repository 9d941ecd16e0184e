import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from zdbforms.records import folding


@pytest.mark.parametrize(
    "spellings",
    [
        ["Köln", "Koeln", "Koln", "KÖLN", "Ko\u0308ln", "Kö\u00adln"],
        ["Straße", "STRASSE", "STRAẞE"],
        ["Łódź", "Lodz"],
        ["Ærø", "Aero", "Aeroe"],
        ["Böe", "Boee"],
        ["Žurnalʹ", "zurnal"],
        ["Ελλάς", "ΕΛΛΑΣ"],
        ["שָׁלוֹם", "שלום"],
        ["İstanbul", "ıstanbul", "Istanbul"],
        ["ﬁnden", "ｆｉｎｄｅｎ", "finden"],
    ],
)
def test_spellings_of_a_word_are_one_word(spellings):
    assert len({tuple(folding.words(spelling)) for spelling in spellings}) == 1
    assert len(folding.words(spellings[0])) == 1


@pytest.mark.parametrize(("one", "other"), [("Biene", "Bine"), ("कल", "काल"), ("か", "が")])
def test_other_differences_stay(one, other):
    assert folding.words(one) != folding.words(other)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("Der @Nord-Süd-Bote, 1. Teil", ["der", "nord", "sud", "bote", "1", "teil"]),
        ("東京 news", ["東", "京", "news"]),
        ("… %_ $", []),
    ],
)
def test_words(text, words):
    assert folding.words(text) == words


@pytest.mark.parametrize(
    ("title", "shown", "key"),
    [
        ("Die @Ähre", "Die Ähre", "ahre"),
        ("L'@Écho", "L'Écho", "echo"),
        ("[Das] @Goethe-Blatt", "[Das] Goethe-Blatt", "goethe blatt"),
        ("Bibliothek@home", "Bibliothek@home", "bibliothek home"),
    ],
)
def test_titles_sort_from_the_mark(title, shown, key):
    assert (folding.shown(title), folding.sort_key(title)) == (shown, key)


@given(st.text())
def test_any_text_gives_words_that_fit_the_index(text):
    words = folding.words(text)
    assert words == folding.words(unicodedata.normalize("NFD", text))
    assert all(0 < len(word) <= folding.WORD_LENGTH and not set(word) & set(" :|") for word in words)
