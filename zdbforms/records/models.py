"""A serial, its reproductions and revisions, and its rows in the search index."""

import uuid
from typing import TYPE_CHECKING, Any, Self

from django.conf import settings
from django.db import models
from django.db.models import Q
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext, gettext_lazy

from zdbforms.pica.record import Edition, Record
from zdbforms.records import folding
from zdbforms.records.columns import KeyField

if TYPE_CHECKING:
    from zdbforms.records.content import Content

_PRESENT = Q(deleted__isnull=True)


class State(models.TextChoices):
    DRAFT = "draft", gettext_lazy("Draft")
    REVIEW = "review", gettext_lazy("In review")
    RETURNED = "returned", gettext_lazy("Returned")
    APPROVED = "approved", gettext_lazy("Approved")
    DELIVERED = "delivered", gettext_lazy("Delivered")


APPROVED_STATES = (State.APPROVED, State.DELIVERED)


class StoredContent(models.Model):
    """`pica` is the record in normalized PICA+."""

    edition = models.CharField(max_length=4, default=Edition.E2020.value)
    pica = models.TextField(blank=True)
    entries = models.JSONField(null=True, blank=True)

    class Meta:
        abstract = True

    @property
    def record(self) -> Record:
        return Record.loads(self.pica, self.edition)

    @property
    def content(self) -> "Content":
        from zdbforms.records.content import Content

        return Content(self.record, self.entries)


class SerialQuerySet(models.QuerySet["Serial"]):
    def present(self) -> Self:
        return self.filter(_PRESENT)

    def approved(self) -> Self:
        return self.present().filter(state__in=APPROVED_STATES)

    def for_lists(self) -> Self:
        """Without the large columns."""
        return self.defer("pica", "entries", "search_text")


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
    creator_idn = KeyField(max_length=folding.WORD_LENGTH, blank=True)
    errors = models.PositiveIntegerField(default=0)
    warnings = models.PositiveIntegerField(default=0)
    sort_key = KeyField(max_length=folding.SORT_KEY_LENGTH, blank=True)
    title_digest = models.UUIDField(null=True, blank=True, db_index=True)
    content_digest = models.UUIDField(null=True, blank=True, db_index=True)
    search_text = models.TextField(blank=True)

    objects = SerialQuerySet.as_manager()

    class Meta:
        verbose_name = gettext_lazy("Record")
        verbose_name_plural = gettext_lazy("Records")
        constraints = [models.CheckConstraint(condition=Q(state__in=State.values), name="serial_state_is_known")]
        indexes = [
            models.Index(fields=["sort_key", "id"], condition=_PRESENT, name="serial_by_title"),
            models.Index(fields=["state", "sort_key", "id"], condition=_PRESENT, name="serial_by_state"),
            models.Index(fields=["sort_key", "id"], condition=Q(deleted__isnull=False), name="serial_deleted"),
            models.Index(fields=["state", "submitted", "id"], condition=_PRESENT, name="serial_queue"),
            models.Index(fields=["owner", "state", "modified"], name="serial_by_owner"),
        ]

    def __str__(self) -> str:
        return self.display_title

    def get_absolute_url(self) -> str:
        return reverse("record", args=[self.pk])

    @property
    def display_title(self) -> str:
        return folding.shown(self.title).strip() or gettext("Untitled")

    @property
    def is_approved(self) -> bool:
        return self.state in APPROVED_STATES and not self.deleted


class Reproduction(models.Model):
    serial = models.ForeignKey(Serial, models.CASCADE, related_name="reproductions", db_index=False)
    position = models.PositiveIntegerField()
    carrier = models.TextField()
    places = models.JSONField(default=list, blank=True)
    publisher = models.TextField(blank=True)
    start = models.TextField(blank=True)
    end = models.TextField(blank=True)
    date_as_found = models.TextField(blank=True)
    extent = models.TextField(blank=True)
    series = models.JSONField(default=list, blank=True)
    numbering = models.TextField(blank=True)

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

    class Meta:
        ordering = ["version"]
        constraints = [models.UniqueConstraint(fields=["serial", "version"], name="revision_is_made_once")]

    def __str__(self) -> str:
        return f"{self.serial} ({self.version})"

    def save(self, **options: Any) -> None:  # type: ignore[override]
        if not self._state.adding:
            raise TypeError("A revision cannot be changed.")
        super().save(**options)


class Term(models.Model):
    """A word of a serial. With the serial's sort key beside it, the index holds each word's hits in title order."""

    serial = models.ForeignKey(Serial, models.CASCADE, related_name="terms")
    word = KeyField(max_length=folding.WORD_LENGTH)
    sort_key = KeyField(max_length=folding.SORT_KEY_LENGTH, blank=True)
    indexes = KeyField(max_length=16)  # the letters of indexing.Index under which the word is found

    class Meta:
        indexes = [models.Index(fields=["word", "sort_key", "serial", "indexes"], name="term_by_word")]

    def __str__(self) -> str:
        return self.word


class Span(models.Model):
    """The years of the original, or of one reproduction."""

    serial = models.ForeignKey(Serial, models.CASCADE, related_name="spans")
    of_reproduction = models.BooleanField()
    first = models.SmallIntegerField()
    last = models.SmallIntegerField()

    class Meta:
        indexes = [models.Index(fields=["of_reproduction", "first", "last", "serial"], name="span_by_year")]

    def __str__(self) -> str:
        return f"{self.first}-{self.last}"
