"""Uploads on their way in."""

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext, gettext_lazy

from zdbforms.pica.reading import Remark
from zdbforms.pica.record import Edition, Record
from zdbforms.records import folding
from zdbforms.records.models.serials import Serial


class Outcome(models.TextChoices):
    """What an import does with a record."""

    NEW = "new", gettext_lazy("New")
    PRESENT = "present", gettext_lazy("Already there")
    DIFFERS = "differs", gettext_lazy("Known, but different")
    REFUSED = "refused", gettext_lazy("Unusable")


class Upload(models.Model):
    """A file or pasted text. It lies in the database, so that any process can take its next step."""

    class Stage(models.TextChoices):
        READING = "reading"
        CHECKING = "checking"
        PREVIEW = "preview"
        STORING = "storing"
        FINISHED = "finished"

    owner = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="uploads")
    name = models.TextField(blank=True)
    created = models.DateTimeField(default=timezone.now)
    stage = models.CharField(max_length=10, choices=Stage, default=Stage.READING)
    total = models.PositiveIntegerField(default=0)
    done = models.PositiveIntegerField(default=0)  # in the present stage
    remarks = models.JSONField(default=list, blank=True)
    failure = models.TextField(blank=True)  # why the rest of the file could not be read
    keep_both = models.BooleanField(default=False)
    as_reference = models.BooleanField(default=False)  # records with an IDN become reference copies

    def __str__(self) -> str:
        return self.name or gettext("Pasted text")

    def get_absolute_url(self) -> str:
        return reverse("upload", args=[self.pk])

    @property
    def is_under_way(self) -> bool:
        return self.stage in (self.Stage.CHECKING, self.Stage.STORING)


class UploadedRecord(models.Model):
    """`pica` is the record in normalized PICA+."""

    edition = models.CharField(max_length=4, default=Edition.E2020.value)
    pica = models.TextField(blank=True)
    upload = models.ForeignKey(Upload, models.CASCADE, related_name="records", db_index=False)
    number = models.PositiveIntegerField()
    line = models.PositiveIntegerField()
    title = models.TextField(blank=True)
    refusal = models.TextField(blank=True)
    remarks = models.JSONField(default=list, blank=True)
    errors = models.PositiveIntegerField(default=0)
    outcome = models.CharField(max_length=10, choices=Outcome, blank=True)
    serial = models.ForeignKey(Serial, models.SET_NULL, null=True, blank=True, related_name="+")  # what it became
    match = models.ForeignKey(Serial, models.SET_NULL, null=True, blank=True, related_name="+")
    matched_by = models.CharField(max_length=1, blank=True)  # a letter of indexing.Index

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["upload", "number"], name="uploaded_record_has_one_place")]

    def __str__(self) -> str:
        return folding.shown(self.title).strip() or gettext("Untitled")

    @property
    def record(self) -> Record:
        return Record.loads(self.pica, self.edition)

    @property
    def reader_remarks(self) -> list[Remark]:
        return [Remark(*remark) for remark in self.remarks]
