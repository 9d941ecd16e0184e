"""Every change to a stored serial. Each locks the row, checks it as it is now, and records who did what.

`version` is always the version that the user saw. A step that its user has just taken is not taken twice:
a double click gets the same answer as a single one.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from uuid import UUID

from django.contrib.auth.models import User
from django.db import IntegrityError, transaction
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from zdbforms.records.content import Content
from zdbforms.records.duplicates import holding_numbers
from zdbforms.records.models import Revision, Serial, State
from zdbforms.records.rules_version import seal_for
from zdbforms.records.store import snapshot, store
from zdbforms.review import corrections, guards
from zdbforms.review.models import Action, Autosave, Decision


class Refused(Exception):
    """Nothing was changed. The message says why."""


class Conflict(Refused):
    """The serial has changed since the user saw it. `serial` is the current one."""

    def __init__(self, serial: Serial) -> None:
        super().__init__(_("This record has been changed since you opened it. Look at the current version first."))
        self.serial = serial


def create(user: User, key: UUID | str, content: Content, *, autosave: bool = False) -> Serial:
    """`key` comes with the empty form, so that sending it twice makes one serial."""
    _refuse(guards.against_cataloguing(user))
    serial = Serial(key=key, owner=user, state=State.DRAFT, version=1)
    try:
        with transaction.atomic():
            store(serial, content)
            _attribute_version(serial, user, autosave=autosave)
    except IntegrityError:
        existing = Serial.objects.filter(key=key).first()
        if existing is None:
            raise
        # The form was sent twice. No serial has version 0, so the same content passes and any other conflicts.
        return Workflow(existing, user).save(content, 0, autosave=autosave)
    return serial


def last_return(serial: Serial) -> Decision | None:
    if serial.state != State.RETURNED:
        return None
    return serial.decisions.filter(action=Action.RETURN).select_related("user").first()


def review_url(serial: Serial) -> str:
    return reverse("admin:review_submission_change", args=[serial.pk])


def current_revision(serial: Serial) -> Revision:
    """The revision of the serial's version. One that was only autosaved or imported has none yet, and gets it now."""
    autosave = Autosave.objects.filter(serial=serial, version=serial.version).select_related("user").first()
    return snapshot(serial, autosave.user if autosave else serial.owner)


def _attribute_version(serial: Serial, user: User, *, autosave: bool) -> None:
    """Store who wrote the current version: a save as a revision, an autosave only by name."""
    if autosave:
        Autosave(serial=serial, user=user, version=serial.version).save()
    else:
        snapshot(serial, user)


def _replaces(stored: str, given: str) -> bool:
    return bool(stored and given) and stored.upper() != given.upper()


def _refuse(reason: str) -> None:
    if reason:
        raise Refused(reason)


class Workflow:
    """What one user does to one serial. Each step returns the serial as it is afterwards."""

    def __init__(self, serial: Serial, user: User) -> None:
        self.serial = serial
        self.user = user
        self.decision: Decision | None = None  # what the last step has recorded; a repeated step records nothing

    @property
    def may_edit(self) -> bool:
        return not guards.against_editing(self.serial, self.user)

    @property
    def may_submit(self) -> bool:
        """Whether state and owner allow it. The content is checked on submitting."""
        return not guards.against_submitting(self.serial, self.user)

    @property
    def may_withdraw(self) -> bool:
        return not guards.against_withdrawing(self.serial, self.user)

    @property
    def may_note_numbers(self) -> bool:
        return not guards.against_noting_numbers(self.serial, self.user)

    @property
    def may_discard_correction(self) -> bool:
        return self.may_edit and corrections.corrected_copy(self.serial) is not None

    @property
    def may_undelete(self) -> bool:
        return bool(self.serial.deleted) and not guards.against_touching(self.serial, self.user)

    def save(
        self,
        content: Content,
        version: int,
        *,
        autosave: bool = False,
        as_edited: Callable[[Content], Content] = lambda stored: stored,
    ) -> Serial:
        """Unchanged content passes at any version. An autosave makes no revision, unless it has to be kept.

        `as_edited` tells what a form gives back when nothing is typed, such as the fields in another order. That
        counts as unchanged, too.
        """
        with self._locked() as serial:
            _refuse(guards.against_touching(serial, self.user))
            if content in (serial.content, as_edited(serial.content)) and not serial.deleted:
                if not autosave and self._has_autosaved():
                    snapshot(serial, self.user)
                return serial
            _refuse(guards.against_editing(serial, self.user))
            if version == serial.version:
                if autosave and serial.state not in guards.IN_WORK:
                    raise Refused(_("Only drafts and returned records are saved automatically. Use Save."))
                if not self._has_autosaved():
                    current_revision(serial)
                self._edit(content, autosave=autosave)
                return serial
            # Keep the other tab's autosave as a revision, since the user may now choose to overwrite it.
            current_revision(serial)
        raise Conflict(serial)

    def submit(self, version: int) -> Serial:
        with self._locked() as serial:
            if not self._is_repeat(Action.SUBMIT, version, State.REVIEW):
                self._check(guards.against_submitting(serial, self.user), version)
                _refuse(guards.against_content(serial.content))
                current_revision(serial)
                serial.owner_id = serial.owner_id or self.user.pk
                serial.submitted = timezone.now()
                self._add_decision(Action.SUBMIT, State.REVIEW)
        return serial

    def withdraw(self) -> Serial:
        with self._locked() as serial:
            if not self._is_repeat(Action.WITHDRAW, serial.version, State.DRAFT):
                _refuse(guards.against_withdrawing(serial, self.user))
                self._add_decision(Action.WITHDRAW, State.DRAFT)
        return serial

    def approve(self, version: int, reason: str = "") -> Serial:
        with self._locked() as serial:
            if not self._is_repeat(Action.APPROVE, version, State.APPROVED, reason):
                self._check(guards.against_approving(serial, self.user), version)
                content = serial.content
                _refuse(guards.against_content(content))
                self._add_decision(Action.APPROVE, State.APPROVED, reason)
                serial.seal = seal_for(serial, content)
                serial.save(update_fields=["seal"])
        return serial

    def send_back(self, version: int, reason: str, tag: str = "") -> Serial:
        if not reason.strip():
            raise Refused(_("Say why you return the record."))
        with self._locked() as serial:
            if not self._is_repeat(Action.RETURN, version, State.RETURNED, reason):
                self._check(guards.against_deciding(serial, self.user), version)
                self._add_decision(Action.RETURN, State.RETURNED, reason, tag)
        return serial

    def note_numbers(self, version: int, idn: str, zdb_id: str) -> Serial:
        """Filling an empty IDN or ZDB-ID keeps the state. Replacing one is an edit, and so ends an approval."""
        with holding_numbers(), self._locked() as serial:
            content = serial.content.with_numbers(idn, zdb_id)
            if content == serial.content and (self.may_edit or self.may_note_numbers):
                return serial
            self._check(guards.against_noting_numbers(serial, self.user), version)
            _refuse(guards.against_numbers(serial, content))
            current_revision(serial)
            if _replaces(serial.idn, idn) or _replaces(serial.zdb_id, zdb_id):
                _refuse(guards.against_editing(serial, self.user))
                self._edit(content)
            else:
                self._write(content)
                self._add_decision(Action.NUMBER, serial.state)
        return serial

    def restore(self, revision: Revision, version: int) -> Serial:
        """The old content becomes a new revision. Numbers that the ZDB has assigned since are kept."""
        with self._locked() as serial:
            _refuse(guards.against_editing(serial, self.user))
            content = corrections.with_numbers_of(serial, revision.content)
            if content != serial.content:
                self._check_version(version)
                current_revision(serial)
                self._edit(content)
                self._add_decision(Action.RESTORE, serial.state)
        return serial

    def replace_copy(self, content: Content, version: int) -> Serial:
        """Put a newer copy from the ZDB in the place of a reference copy, or of its delivered correction.

        The old content stays in the history.
        """
        with self._locked() as serial:
            _refuse(guards.against_replacing(serial, self.user))
            content = corrections.with_numbers_of(serial, content)
            if content != serial.content:
                self._check_version(version)
                current_revision(serial)
                serial.state, serial.owner, serial.submitted = State.REFERENCE, None, None
                self._write(content)
                self._add_decision(Action.REPLACE, State.REFERENCE)
        return serial

    def discard_correction(self, version: int) -> Serial:
        """The serial is the reference copy again. The correction stays in the history."""
        with self._locked() as serial:
            if self._is_repeat(Action.DISCARD, version + 1, State.REFERENCE):
                return serial
            self._check(guards.against_editing(serial, self.user), version)
            copy = corrections.corrected_copy(serial)
            if copy is None:
                raise Refused(_("This record is no correction of a reference copy."))
            current_revision(serial)
            serial.state, serial.owner, serial.submitted = State.REFERENCE, None, None
            self._write(copy.content)
            self._add_decision(Action.DISCARD, State.REFERENCE)
        return serial

    def delete(self, version: int, reason: str = "") -> Serial:
        with self._locked() as serial:
            if not (serial.deleted and self.may_undelete):
                self._check(guards.against_editing(serial, self.user), version)
                serial.deleted = timezone.now()
                self._add_decision(Action.DELETE, serial.state, reason)
        return serial

    def undelete(self) -> Serial:
        with self._locked() as serial:
            _refuse(guards.against_touching(serial, self.user))
            if serial.deleted:
                serial.deleted = None
                self._add_decision(Action.UNDELETE, serial.state)
        return serial

    @contextmanager
    def _locked(self) -> Iterator[Serial]:
        # SQLite has no row locks. There the transaction itself begins with the write lock (see settings).
        with transaction.atomic():
            self.serial = Serial.objects.select_for_update().get(pk=self.serial.pk)
            yield self.serial

    def _check(self, reason_against: str, version: int) -> None:
        """Raise `Refused` if a guard gave a reason, and `Conflict` if the user saw another version."""
        _refuse(reason_against)
        self._check_version(version)

    def _check_version(self, version: int) -> None:
        if version != self.serial.version:
            raise Conflict(self.serial)

    def _is_repeat(self, action: Action, version: int, state: State, reason: str = "") -> bool:
        """Whether the last step was this very one, by this user, and has left the serial in this version and state."""
        if (self.serial.state, self.serial.version) != (state, version):
            return False
        return self.serial.decisions.values_list("action", "user", "reason").first() == (action, self.user.pk, reason)

    def _has_autosaved(self) -> bool:
        return Autosave.objects.filter(serial=self.serial, version=self.serial.version, user=self.user).exists()

    def _edit(self, content: Content, *, autosave: bool = False) -> None:
        """Write a change that ends an approval, and that turns a reference copy into a correction."""
        serial = self.serial
        if serial.is_reference:
            self._add_decision(Action.CORRECT, State.DRAFT)  # before the change, so that it points to the copy
        was_approved = serial.is_approved
        if was_approved:
            serial.state = State.DRAFT
        if serial.state != State.REVIEW:
            serial.owner_id = serial.owner_id or self.user.pk
        self._write(content, autosave=autosave)
        if was_approved:
            self._add_decision(Action.REOPEN, State.DRAFT)

    def _write(self, content: Content, *, autosave: bool = False) -> None:
        self.serial.version += 1
        store(self.serial, content)
        _attribute_version(self.serial, self.user, autosave=autosave)

    def _add_decision(self, action: Action, state: str, reason: str = "", tag: str = "") -> None:
        """Put the serial into `state`, and store the step with the revision that it was taken on."""
        serial = self.serial
        serial.state = state
        serial.modified = timezone.now()
        serial.save(update_fields=["state", "owner", "submitted", "deleted", "modified"])
        revision = current_revision(serial)
        self.decision = Decision.objects.create(
            serial=serial, revision=revision, action=action, user=self.user, reason=reason, tag=tag
        )
