"""The fields that are coded by position: 1101 for electronic resources and 1105 for microforms."""

from typing import NamedTuple

from zdbforms.i18n import gettext_noop as _


class Position(NamedTuple):
    start: int  # from 0
    length: int
    label: str
    codes: dict[str, str]  # empty: a number of this length

    def of(self, value: str) -> str:
        return value[self.start : self.start + self.length]


_UNKNOWN, _OTHER, _MIXED = {"u": _("Unknown")}, {"z": _("Other")}, {"m": _("Mixed")}
_NOT_APPLICABLE, _FILLER = {"n": _("Not applicable")}, {"x": _("Not coded")}
# What the bit depth of 1101 may hold in place of a number.
BIT_DEPTH_CODES = ("mmm", "nnn", "---", "xxx")

POSITIONS_1101 = (
    Position(0, 1, _("Material"), {"c": _("Electronic resource")}),
    Position(
        1,
        1,
        _("Carrier"),
        {
            "r": _("Online"),
            "o": _("Optical disc"),
            "a": _("Tape cartridge"),
            "b": _("Plug-in module"),
            "c": _("Optical disc cartridge"),
            "f": _("Tape cassette"),
            "h": _("Tape reel"),
            "j": _("Diskette"),
            "m": _("Magneto-optical disc"),
            **_UNKNOWN,
            **_OTHER,
            **_FILLER,
        },
    ),
    Position(2, 1, _("Unused"), _FILLER),
    Position(
        3,
        1,
        _("Colour"),
        {
            "a": _("One colour"),
            "b": _("Black and white"),
            "c": _("Multicoloured"),
            "g": _("Greyscale"),
            **_MIXED,
            **_NOT_APPLICABLE,
            **_UNKNOWN,
            **_OTHER,
            **_FILLER,
        },
    ),
    Position(
        4,
        1,
        _("Size"),
        {
            "a": _("3½ inches"),
            "e": _("12 inches"),
            "g": _("12 cm"),
            "i": _("Cartridge, 1⅛ × 2⅜ inches"),
            "j": _("Cartridge, 3⅞ × 2½ inches"),
            "o": _("5¼ inches"),
            "v": _("8 inches"),
            **_NOT_APPLICABLE,
            **_UNKNOWN,
            **_OTHER,
            **_FILLER,
        },
    ),
    Position(5, 1, _("Sound"), {" ": _("No sound"), "a": _("With sound"), **_UNKNOWN, **_FILLER}),
    Position(6, 3, _("Bit depth"), {}),
    Position(9, 1, _("File formats"), {"a": _("One format"), "m": _("Several formats"), **_UNKNOWN, **_FILLER}),
    Position(
        10, 1, _("Quality targets"), {"a": _("Absent"), "p": _("Present"), **_NOT_APPLICABLE, **_UNKNOWN, **_FILLER}
    ),
    Position(
        11,
        1,
        _("Digitised from"),
        {
            "a": _("The original"),
            "b": _("A microform"),
            "c": _("A computer file"),
            "d": _("Another intermediate copy"),
            **_MIXED,
            **_NOT_APPLICABLE,
            **_UNKNOWN,
            **_FILLER,
        },
    ),
    Position(
        12,
        1,
        _("Compression"),
        {"a": _("Uncompressed"), "b": _("Lossless"), "d": _("Lossy"), **_MIXED, **_UNKNOWN, **_FILLER},
    ),
    Position(
        13,
        1,
        _("Purpose"),
        {
            "a": _("Access copy"),
            "p": _("Preservation copy"),
            "r": _("Replacement copy"),
            **_NOT_APPLICABLE,
            **_UNKNOWN,
            **_FILLER,
        },
    ),
)

UNKNOWN_1105 = "uuuu000uuuu"
POSITIONS_1105 = (
    Position(
        0,
        1,
        _("Material"),
        {
            "a": _("Aperture card"),
            "b": _("Microfilm cartridge"),
            "c": _("Microfilm cassette"),
            "d": _("Microfilm reel"),
            "e": _("Microfiche"),
            "f": _("Microfiche cassette"),
            "g": _("Micro-opaque"),
            "h": _("Microfilm strip"),
            "j": _("Microfilm jacket"),
            **_UNKNOWN,
            **_OTHER,
        },
    ),
    Position(1, 1, _("Polarity"), {"a": _("Positive"), "b": _("Negative"), "c": _("Mixed"), **_UNKNOWN}),
    Position(
        2,
        1,
        _("Size"),
        {
            "a": _("8 mm"),
            "d": _("16 mm"),
            "f": _("35 mm"),
            "g": _("70 mm"),
            "h": _("105 mm"),
            "l": _("3 × 5 inches"),
            "m": _("4 × 6 inches"),
            "o": _("6 × 9 inches"),
            "p": _("Aperture card"),
            **_UNKNOWN,
            **_OTHER,
        },
    ),
    Position(
        3,
        1,
        _("Reduction"),
        {
            "a": _("Low (below 16×)"),
            "b": _("Normal (16× to 30×)"),
            "c": _("High (31× to 60×)"),
            "d": _("Very high (61× to 90×)"),
            "e": _("Ultra high (above 90×)"),
            "v": _("Varies"),
            **_UNKNOWN,
        },
    ),
    Position(4, 3, _("Exact reduction ratio"), {}),
    Position(7, 1, _("Colour"), {"a": _("Monochrome"), "b": _("Multicoloured"), "v": _("Varies"), **_UNKNOWN}),
    Position(
        8,
        1,
        _("Emulsion"),
        {
            "a": _("Silver halide"),
            "b": _("Diazo"),
            "c": _("Vesicular"),
            "v": _("Mixed"),
            "x": _("Not applicable"),
            **_UNKNOWN,
            **_OTHER,
        },
    ),
    Position(
        9,
        1,
        _("Generation"),
        {"a": _("Master"), "b": _("Printing master"), "c": _("Service copy"), "v": _("Mixed"), **_UNKNOWN},
    ),
    Position(
        10,
        1,
        _("Film base"),
        {
            "a": _("Polyester"),
            "b": _("Acetate"),
            "c": _("Nitrate"),
            "v": _("Mixed"),
            "x": _("Not applicable"),
            **_UNKNOWN,
        },
    ),
)
