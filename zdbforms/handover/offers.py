"""Offers the originals' side of new reproductions as corrections, and starts these."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from hashlib import sha256

from django.contrib.auth.models import User
from django.db import transaction
from django.utils.translation import gettext as _

from zdbforms.handover.original_side import OriginalSide
from zdbforms.handover.traits import original_idns
from zdbforms.pica import pica3
from zdbforms.pica.codes import PRINT
from zdbforms.pica.record import Field, Record
from zdbforms.records.duplicates import serials_by_idn
from zdbforms.records.models import Serial, SerialQuerySet, State
from zdbforms.review import guards
from zdbforms.review.workflow import Refused, Workflow
from zdbforms.rules.carriers import DESIGNATOR


@dataclass
class Offer:
    """The correction of the print record with this IDN. `original` is None if that is not stored here."""

    idn: str
    original: Serial | None
    reproductions: list[Serial]
    library: str
    user: User

    @cached_property
    def _before(self) -> Record:
        return self.original.record if self.original else Record(())

    @cached_property
    def side(self) -> OriginalSide:
        side = OriginalSide(list(self._before))
        for reproduction in self.reproductions:
            side.add(reproduction.content, self.library)
        return side

    @cached_property
    def removed(self) -> str:
        return self._lines([field for field in self._before if field not in self.side.fields])

    @cached_property
    def added(self) -> str:
        return self._lines([field for field in self.side.fields if field not in self._before.fields])

    @property
    def notes(self) -> list[str]:
        return list(dict.fromkeys(self.side.notes))

    @property
    def token(self) -> str:
        """Stands for the lines that were shown, so that no others are stored."""
        return f"{self.idn}/{sha256((self.removed + self.added).encode()).hexdigest()[:12]}"

    @cached_property
    def obstacle(self) -> str:
        """Why no correction can be started here and now."""
        if self.original is None:
            return _("The original is not stored here. Import it or look it up, or add these lines in WinIBW yourself.")
        if self.original.kind != PRINT:
            return _("The link leads to a record that is not a print record.")
        if self.original.state in (State.REVIEW, State.APPROVED):
            return _("Another change to the original is on its way. Come back when that is delivered.")
        return guards.against_editing(self.original, self.user)

    @transaction.atomic
    def start(self, *, submit: bool) -> str:
        """Returns why the correction stays a draft although it was to be submitted. Raises `Refused`."""
        if self.obstacle or self.original is None:
            raise Refused(self.obstacle)
        was_in_work = self.original.state in guards.IN_WORK
        content = self.original.content.with_record(Record.of(self.side.fields, self._before.edition))
        workflow = Workflow(self.original, self.user)
        serial = workflow.save(content, self.original.version)
        if not submit:
            return ""
        if was_in_work:
            return _("The lines were added to a draft that was in work already. Submit it when it is ready.")
        try:
            workflow.submit(serial.version)
        except Refused as refusal:
            return _("The correction stays a draft. %(cause)s") % {"cause": refusal}
        return ""

    def _lines(self, fields: list[Field]) -> str:
        return "".join(sorted(f"{pica3.write_line(field, self._before.edition)}\n" for field in fields))


def offers(serials: SerialQuerySet, library: str, user: User) -> list[Offer]:
    """One for each original of those serials that are reproductions, and have an IDN and no error."""
    by_original = defaultdict(list)
    numbered = serials.present().filter(kind__in=list(DESIGNATOR), errors=0).exclude(idn="")
    for serial in numbered.with_content().defer("search_text").order_by("pk"):
        for idn in dict.fromkeys(original_idns(serial.fields)):
            by_original[idn].append(serial)
    originals = serials_by_idn(by_original)
    return [Offer(idn, originals.get(idn), found, library, user) for idn, found in by_original.items()]
