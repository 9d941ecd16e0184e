import pytest

from zdbforms.pica.tidying import tidy


@pytest.mark.parametrize(
    ("typed", "tidied", "named"),
    [
        ("Herne\xa0: Stiftung", "Herne : Stiftung", "no-break"),
        ("Ulm\u2009;\u202fBonn", "Ulm ; Bonn", "no-break"),
        ("Der\xa0@Bote", "Der @Bote", "no-break"),
        ("=u\xa0https://example.org\xa0=x\xa0D", "=u https://example.org =x D", "no-break"),
        ("Online-Ausgabe\xa0#\u200b\xa0Ulm", "Online-Ausgabe # Ulm", "zero-width space"),
        ("Adreß\xadbuch", "Adreßbuch", "soft hyphen"),
        ("Ä\xadgypten pré\xadsent", "Ägypten présent", "soft hyphen"),
        ("\u202b1910\u202c\u200f", "1910", "direction mark"),
        ("Auf\u200clage", "Auflage", "zero-width space"),
    ],
)
def test_what_is_tidied_is_named(typed, tidied, named):
    text, notice = tidy(typed)
    assert text == tidied
    assert named in notice
    assert tidy(text) == (text, "")


@pytest.mark.parametrize(
    "text", ["St.\xa0Gallen", "12\u202fcm", "Vive\xa0!", "نامه\u200cها", "क्\u200dष", "朝日\u3000新聞"]
)
def test_what_the_spelling_needs_stays(text):
    assert tidy(text) == (text, "")


@pytest.mark.parametrize("meant", ["Biografía", "Adreß\xadbuch", "Эхо", "Νέα"])
def test_half_of_a_wrongly_decoded_letter_stays_for_the_checks(meant):
    garbled = meant.encode().decode("latin-1")
    assert tidy(garbled) == (garbled, "")
