import pytest

from zdbforms.rules.scripts import script_of


@pytest.mark.parametrize(
    ("text", "script"),
    [
        ("", "Latn"),
        ("Köln, Łódź, Tverʹ, Ḥaifā", "Latn"),
        ("α-Verlag µ", "Latn"),
        ("Москва : RGB", "Cyrl"),
        ("Αθήνα", "Grek"),
        ("ירושלים", "Hebr"),
        ("القاهرة", "Arab"),
        ("北京", "Hani"),
        ("東京 : 国立国会図書館デジタル", "Jpan"),
        ("國立 서울", "Kore"),
        ("თბილისი", "Geor"),
        ("दिल्ली", "Deva"),
    ],
)
def test_script_of(text, script):
    assert script_of(text) == script
