"""A serial with its reproductions and revisions."""

import uuid
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from typing import Any, Self

from django.conf import settings
from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext, gettext_lazy

from zdbforms.pica import tags
from zdbforms.pica.codes import RECORD_TYPES
from zdbforms.pica.older_fields import as_meant
from zdbforms.pica.record import Edition, Record
from zdbforms.records import folding
from zdbforms.records.columns import KeyField
from zdbforms.records.content import Content, Unfinished
from zdbforms.records.reproduction_columns import COLUMNS, from_columns
from zdbforms.rules.carriers import CARRIERS

_PRESENT = Q(deleted__isnull=True)


class State(models.TextChoices):
    DRAFT = "draft", gettext_lazy("Draft")
    REVIEW = "review", gettext_lazy("In review")
    RETURNED = "returned", gettext_lazy("Returned")
    APPROVED = "approved", gettext_lazy("Approved")
    DELIVERED = "delivered", gettext_lazy("Delivered")
    REFERENCE = "reference", gettext_lazy("Reference copy")  # the ZDB's record, kept to search and derive from


APPROVED_STATES = (State.APPROVED, State.DELIVERED)


def load_content(
    pica: str, edition: str, unfinished: list[list[str]], is_whole: bool, reproductions: Iterable[Mapping[str, Any]]
) -> Content:
    """Content from the columns of `StoredContent` and those of its reproductions."""
    fields = Record.loads(pica, edition)
    stored = tuple(map(from_columns, reproductions))
    marks = tuple(Unfinished(rule, tag) for rule, tag in unfinished)
    if is_whole:
        return replace(Content.from_record(as_meant(fields), stored), unfinished=marks)
    return Content(fields, stored, marks)


class StoredContent(models.Model):
    """`pica` holds the serial's own fields in normalized PICA+, without those that its reproductions write."""

    edition = models.CharField(max_length=4, default=Edition.E2020.value)
    pica = models.TextField(blank=True)
    unfinished = models.JSONField(default=list, blank=True)
    # Release 0.1.0 stored the whole record in `pica`. It is taken apart on reading, so no upgrade changes a byte of it.
    is_whole = models.BooleanField(default=False)

    class Meta:
        abstract = True

    def reproduction_columns(self) -> Iterable[Mapping[str, Any]]:
        raise NotImplementedError

    @cached_property
    def content(self) -> Content:
        return load_content(self.pica, self.edition, self.unfinished, self.is_whole, self.reproduction_columns())

    @property
    def record(self) -> Record:
        return self.content.record

    @property
    def fields(self) -> Record:
        """Enough to read a title or a number from, and without a query for the reproductions."""
        return Record.loads(self.pica, self.edition)

    def refresh_from_db(self, *arguments: Any, **options: Any) -> None:
        super().refresh_from_db(*arguments, **options)
        with suppress(AttributeError):
            del self.content


class SerialQuerySet(models.QuerySet["Serial"]):
    def present(self) -> Self:
        return self.filter(_PRESENT)

    def approved(self) -> Self:
        return self.present().filter(state__in=APPROVED_STATES)

    def for_lists(self) -> Self:
        """Without the large columns."""
        return self.defer("pica", "search_text")

    def with_content(self) -> Self:
        """So that `content` costs no query for each serial."""
        return self.prefetch_related("reproductions")


class Serial(StoredContent):
    key = models.UUIDField(unique=True, default=uuid.uuid4, editable=False)
    owner = models.ForeignKey(
        settings.AUTH_USER_MODEL,
        models.PROTECT,
        null=True,
        blank=True,
        related_name="serials",
        db_index=False,
        verbose_name=gettext_lazy("Author"),
    )
    state = models.CharField(gettext_lazy("State"), max_length=10, choices=State, default=State.DRAFT)
    version = models.PositiveIntegerField(default=1)
    created = models.DateTimeField(default=timezone.now)
    modified = models.DateTimeField(gettext_lazy("Changed"), default=timezone.now)
    submitted = models.DateTimeField(null=True, blank=True)
    deleted = models.DateTimeField(null=True, blank=True)

    # store() derives the rest from the content.
    title = models.TextField(gettext_lazy("Title"), blank=True)
    kind = models.CharField(gettext_lazy("Record type"), max_length=1, blank=True)
    date = models.TextField(blank=True)
    imprint = models.TextField(blank=True)
    idn = KeyField(max_length=folding.WORD_LENGTH, blank=True)
    zdb_id = KeyField(max_length=folding.WORD_LENGTH, blank=True)
    errors = models.PositiveIntegerField(default=0)
    warnings = models.PositiveIntegerField(default=0)
    sort_key = KeyField(max_length=folding.SORT_KEY_LENGTH, blank=True)
    content_digest = models.UUIDField(null=True, blank=True, db_index=True)
    search_text = models.TextField(blank=True)
    # See rules_version.py: which rules derived the columns above, and the proof that they passed the record.
    rules_version = KeyField(max_length=16, blank=True, db_index=True)
    seal = models.UUIDField(null=True, blank=True)

    objects = SerialQuerySet.as_manager()

    class Meta:
        verbose_name = gettext_lazy("Record")
        verbose_name_plural = gettext_lazy("Records")
        constraints = [models.CheckConstraint(condition=Q(state__in=State.values), name="serial_state_is_known")]
        indexes = [
            models.Index(fields=["sort_key", "id"], condition=_PRESENT, name="serial_by_title"),
            models.Index(fields=["state", "sort_key", "id"], condition=_PRESENT, name="serial_by_state"),
            models.Index(fields=["sort_key", "id"], condition=Q(deleted__isnull=False), name="serial_deleted"),
            # With the columns of the queue's filters, so that a filter which few records pass need not read the table.
            models.Index(
                fields=["state", "submitted", "id", "kind", "warnings", "owner"],
                condition=_PRESENT,
                name="serial_queue",
            ),
            models.Index(fields=["owner", "state", "modified"], name="serial_by_owner"),
        ]

    def __str__(self) -> str:
        return self.display_title

    def get_absolute_url(self) -> str:
        return reverse("record", args=[self.pk])

    def reproduction_columns(self) -> Iterable[Mapping[str, Any]]:
        return [{name: getattr(row, name) for name in COLUMNS} for row in self.reproductions.all()]

    @property
    def display_title(self) -> str:
        return folding.shown(self.title).strip() or gettext("Untitled")

    @property
    def is_approved(self) -> bool:
        return self.state in APPROVED_STATES and not self.deleted

    @property
    def is_reference(self) -> bool:
        return self.state == State.REFERENCE

    @property
    def state_label(self) -> str:
        """For lists: `get_state_display` translates every state on each call."""
        return str(State(self.state).label)

    @property
    def kind_label(self) -> str:
        return gettext(RECORD_TYPES[self.kind]) if self.kind in RECORD_TYPES else self.kind


CARRIER_CHOICES = [(key, gettext_lazy(carrier.label)) for key, carrier in CARRIERS.items()]


class Reproduction(models.Model):
    """What 4237 with its index fields, and 4238, are written from. The JSON columns hold lists of text.

    Years are text: 0000 is a valid one, and a draft with a mistyped year has to save.
    """

    serial = models.ForeignKey(Serial, models.CASCADE, related_name="reproductions", db_index=False)
    position = models.PositiveIntegerField()
    carrier = models.CharField(gettext_lazy("Carrier"), max_length=32, choices=CARRIER_CHOICES)
    places = models.JSONField(gettext_lazy("Place"), default=list, blank=True)
    publisher = models.TextField(gettext_lazy("Institution or publisher"), blank=True)
    start = models.TextField(blank=True)
    end = models.TextField(blank=True)
    date_as_found = models.TextField(gettext_lazy("Date of the reproduction"), blank=True)
    extent = models.TextField(gettext_lazy("Extent"), blank=True)
    series = models.JSONField(gettext_lazy("Series"), default=list, blank=True)
    series_tag = models.CharField(max_length=7, default=tags.REPRODUCTION_SERIES)  # PICA+ has two tags for 4119
    numbering = models.TextField(gettext_lazy("Numbering of the microform"), blank=True)

    original_places = models.JSONField(gettext_lazy("Place in the original script"), default=list, blank=True)
    original_publisher = models.TextField(gettext_lazy("Institution in the original script"), blank=True)
    original_series = models.JSONField(gettext_lazy("Series in the original script"), default=list, blank=True)
    script = models.TextField(blank=True)  # empty if it follows from the text

    first_year = models.TextField(gettext_lazy("First year"), blank=True)
    last_year = models.TextField(gettext_lazy("Last year"), blank=True)
    volumes = models.JSONField(gettext_lazy("Volumes reproduced"), default=list, blank=True)
    remarks = models.JSONField(gettext_lazy("Remark on the reproduction"), default=list, blank=True)

    notes_as_read = models.TextField(blank=True)  # normalized PICA+, where a file spelled the note its own way

    class Meta:
        ordering = ["position"]
        constraints = [models.UniqueConstraint(fields=["serial", "position"], name="reproduction_has_one_place")]

    def __str__(self) -> str:
        return f"{self.serial} ({self.position + 1})"


class Revision(StoredContent):
    serial = models.ForeignKey(Serial, models.PROTECT, related_name="revisions", db_index=False)
    version = models.PositiveIntegerField()
    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, blank=True, related_name="+")
    created = models.DateTimeField(default=timezone.now)
    reproductions = models.JSONField(default=list, blank=True)

    class Meta:
        ordering = ["version"]
        constraints = [models.UniqueConstraint(fields=["serial", "version"], name="revision_is_made_once")]

    def __str__(self) -> str:
        return f"{self.serial} ({self.version})"

    def save(self, **options: Any) -> None:
        if not self._state.adding:
            raise TypeError("A revision cannot be changed.")
        super().save(**options)

    def reproduction_columns(self) -> Iterable[Mapping[str, Any]]:
        return list(self.reproductions)
