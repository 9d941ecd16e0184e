"""Hands what is newly approved to the ZDB as one numbered file."""

from collections.abc import Iterator
from functools import partial
from uuid import UUID

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Max
from django.utils import timezone
from django.utils.translation import gettext as _

from zdbforms import output
from zdbforms.accounts.roles import is_reviewer
from zdbforms.pica.record import Edition, Record
from zdbforms.records.models import Serial, State
from zdbforms.review import guards
from zdbforms.review.models import Action, Decision, Delivery
from zdbforms.review.workflow import Refused, current_revision
from zdbforms.rules.editions import LacksCoverage

# Every record is checked again while others wait for the lock, so one delivery has to stay short.
MOST_RECORDS = 1000

Note = dict[str, int | str]


class NothingToDeliver(Refused):
    def __init__(self, held_back: list[Note]) -> None:
        super().__init__(
            _("No delivery was made: every approved record was held back.")
            if held_back
            else _("No delivery was made: nothing is newly approved.")
        )
        self.held_back = held_back


@transaction.atomic
def deliver(user: User, key: UUID, to: str, edition: Edition) -> Delivery:
    """`key` comes with the form, so that sending it twice makes one delivery. What is held back stays approved."""
    if not is_reviewer(user):
        raise Refused(_("Only a reviewer can make a delivery."))
    approved = Serial.objects.present().filter(state=State.APPROVED).order_by("pk")
    locked = list(approved.select_for_update().values_list("pk", flat=True))
    if made := Delivery.objects.filter(key=key).first():
        return made

    batch = _Batch(edition)
    file = b"".join(output.write(batch.records(locked), to, batch.remark_on_last))
    if not batch.serials:
        raise NothingToDeliver(batch.held_back)
    delivery = Delivery.objects.create(
        number=Delivery.objects.aggregate(last=Max("number", default=0))["last"] + 1,
        key=key,
        user=user,
        format=to,
        edition=edition,
        size=len(batch.serials),
        held_back=batch.held_back,
        remarks=batch.remarks,
        file=file,
    )
    Decision.objects.bulk_create(
        Decision(serial=serial, revision=current_revision(serial), action=Action.DELIVER, user=user, delivery=delivery)
        for serial in batch.serials
    )
    delivered = Serial.objects.filter(pk__in=[serial.pk for serial in batch.serials])
    delivered.update(state=State.DELIVERED, modified=timezone.now())
    return delivery


class _Batch:
    """Sorts serials into delivered and held back while the writer asks for them."""

    def __init__(self, edition: Edition) -> None:
        self.edition = edition
        self.serials: list[Serial] = []
        self.held_back: list[Note] = []
        self.remarks: list[Note] = []

    def records(self, ids: list[int]) -> Iterator[Record]:
        for start in range(0, len(ids), MOST_RECORDS):
            for serial in Serial.objects.filter(pk__in=ids[start : start + MOST_RECORDS]).order_by("pk"):
                if (record := self._fit(serial)) is not None:
                    self.serials.append(serial)
                    yield record
                if len(self.serials) == MOST_RECORDS:
                    return

    def remark_on_last(self, _record: Record, message: str) -> None:
        _note(self.remarks, self.serials[-1], message)

    def _fit(self, serial: Serial) -> Record | None:
        content = serial.content
        if not (reason := guards.against_content(content)):
            try:
                return content.in_edition(self.edition, partial(_note, self.remarks, serial))
            except LacksCoverage as lack:
                reason = str(lack)
        _note(self.held_back, serial, reason)
        return None


def _note(notes: list[Note], serial: Serial, message: str) -> None:
    notes.append({"serial": serial.pk, "title": serial.display_title, "message": message})
