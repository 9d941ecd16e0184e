"""`zdbforms date`"""

import json
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from functools import partial

from zdbforms.commands import Exit, complain
from zdbforms.commands.files import STANDARD_INPUT
from zdbforms.i18n import gettext as _
from zdbforms.pica import tags
from zdbforms.pica.decoding import decode, split
from zdbforms.pica.pica3_syntax import write_content
from zdbforms.pica.reading import Unreadable, excerpt
from zdbforms.pica.record import Edition
from zdbforms.rules.date import Date
from zdbforms.rules.dates import DateReading, from_numbering, read_date


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "texts", nargs="*", metavar="TEXT", help=_("a date as found; without any, one for each line of standard input")
    )
    parser.add_argument("--numbering", action="store_true", help=_("the texts are numbering statements (4025)"))
    parser.add_argument("--json", action="store_true", help=_("write one JSON object for each text"))


def _texts(arguments: list[str]) -> Iterator[str]:
    for argument in arguments or [STANDARD_INPUT]:
        if argument == STANDARD_INPUT:
            yield from (text for _line, text in split(decode(sys.stdin.buffer, partial(complain, STANDARD_INPUT))))
        else:
            yield argument


def _content(date: Date) -> str:
    return write_content(date.to_field(tags.PUBLICATION_DATE), Edition.E2020)


def _show_json(text: str, reading: DateReading) -> None:
    pica3 = _content(reading.date) if reading.date else None
    print(json.dumps({"found": text, "pica3": pica3, "sure": reading.sure}))


def _show_text(text: str, reading: DateReading) -> None:
    print(f"1100 {_content(reading.date)}" if reading.date else "", flush=True)
    if text.strip() and not reading.sure:
        complain(excerpt(text), reading.reason)
        for proposal in reading.proposals:
            if proposal != reading.date:
                complain(excerpt(text), _("Proposal: 1100 %(content)s") % {"content": _content(proposal)})


def run(options: Namespace) -> Exit:
    read = from_numbering if options.numbering else read_date
    show = _show_json if options.json else _show_text
    try:
        for text in _texts(options.texts):
            show(text, read(text))
    except Unreadable as error:
        complain(STANDARD_INPUT, str(error))
        return Exit.FAILED
    return Exit.OK
