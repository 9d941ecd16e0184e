import uuid

import django.db.models.deletion
import django.utils.timezone
from django.conf import settings
from django.db import migrations, models

import zdbforms.records.columns


class Migration(migrations.Migration):
    initial = True

    dependencies = [
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.CreateModel(
            name="Serial",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("edition", models.CharField(default="2020", max_length=4)),
                ("pica", models.TextField(blank=True)),
                ("entries", models.JSONField(blank=True, null=True)),
                ("key", models.UUIDField(default=uuid.uuid4, editable=False, unique=True)),
                (
                    "state",
                    models.CharField(
                        choices=[
                            ("draft", "Draft"),
                            ("review", "In review"),
                            ("returned", "Returned"),
                            ("approved", "Approved"),
                            ("delivered", "Delivered"),
                        ],
                        default="draft",
                        max_length=10,
                        verbose_name="State",
                    ),
                ),
                ("version", models.PositiveIntegerField(default=1)),
                ("created", models.DateTimeField(default=django.utils.timezone.now)),
                ("modified", models.DateTimeField(default=django.utils.timezone.now, verbose_name="Changed")),
                ("submitted", models.DateTimeField(blank=True, null=True)),
                ("deleted", models.DateTimeField(blank=True, null=True)),
                ("title", models.TextField(blank=True, verbose_name="Title")),
                ("kind", models.CharField(blank=True, max_length=1, verbose_name="Record type")),
                ("date", models.TextField(blank=True)),
                ("imprint", models.TextField(blank=True)),
                ("idn", zdbforms.records.columns.KeyField(blank=True, max_length=40)),
                ("zdb_id", zdbforms.records.columns.KeyField(blank=True, max_length=40)),
                ("errors", models.PositiveIntegerField(default=0)),
                ("warnings", models.PositiveIntegerField(default=0)),
                ("sort_key", zdbforms.records.columns.KeyField(blank=True, max_length=60)),
                ("content_digest", models.UUIDField(blank=True, db_index=True, null=True)),
                ("search_text", models.TextField(blank=True)),
                (
                    "owner",
                    models.ForeignKey(
                        blank=True,
                        db_index=False,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="serials",
                        to=settings.AUTH_USER_MODEL,
                        verbose_name="Author",
                    ),
                ),
            ],
            options={
                "verbose_name": "Record",
                "verbose_name_plural": "Records",
            },
        ),
        migrations.CreateModel(
            name="Revision",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("edition", models.CharField(default="2020", max_length=4)),
                ("pica", models.TextField(blank=True)),
                ("entries", models.JSONField(blank=True, null=True)),
                ("version", models.PositiveIntegerField()),
                ("created", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "author",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="+",
                        to=settings.AUTH_USER_MODEL,
                    ),
                ),
                (
                    "serial",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.PROTECT,
                        related_name="revisions",
                        to="records.serial",
                    ),
                ),
            ],
            options={
                "ordering": ["version"],
            },
        ),
        migrations.CreateModel(
            name="Reproduction",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("position", models.PositiveIntegerField()),
                ("carrier", models.TextField()),
                ("places", models.JSONField(blank=True, default=list)),
                ("publisher", models.TextField(blank=True)),
                ("start", models.TextField(blank=True)),
                ("end", models.TextField(blank=True)),
                ("date_as_found", models.TextField(blank=True)),
                ("extent", models.TextField(blank=True)),
                ("series", models.JSONField(blank=True, default=list)),
                ("numbering", models.TextField(blank=True)),
                (
                    "serial",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="reproductions",
                        to="records.serial",
                    ),
                ),
            ],
            options={
                "ordering": ["position"],
            },
        ),
        migrations.CreateModel(
            name="Span",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("of_reproduction", models.BooleanField()),
                ("first", models.SmallIntegerField()),
                ("last", models.SmallIntegerField()),
                (
                    "serial",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="spans", to="records.serial"
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Term",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("word", zdbforms.records.columns.KeyField(max_length=40)),
                ("sort_key", zdbforms.records.columns.KeyField(blank=True, max_length=60)),
                ("indexes", zdbforms.records.columns.KeyField(max_length=16)),
                (
                    "serial",
                    models.ForeignKey(
                        db_constraint=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="terms",
                        to="records.serial",
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="Upload",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("name", models.TextField(blank=True)),
                ("created", models.DateTimeField(default=django.utils.timezone.now)),
                (
                    "stage",
                    models.CharField(
                        choices=[
                            ("reading", "Reading"),
                            ("checking", "Checking"),
                            ("preview", "Preview"),
                            ("storing", "Storing"),
                            ("finished", "Finished"),
                        ],
                        default="reading",
                        max_length=10,
                    ),
                ),
                ("total", models.PositiveIntegerField(default=0)),
                ("done", models.PositiveIntegerField(default=0)),
                ("remarks", models.JSONField(blank=True, default=list)),
                ("failure", models.TextField(blank=True)),
                ("keep_both", models.BooleanField(default=False)),
                (
                    "owner",
                    models.ForeignKey(
                        on_delete=django.db.models.deletion.CASCADE, related_name="uploads", to=settings.AUTH_USER_MODEL
                    ),
                ),
            ],
        ),
        migrations.CreateModel(
            name="UploadedRecord",
            fields=[
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("edition", models.CharField(default="2020", max_length=4)),
                ("pica", models.TextField(blank=True)),
                ("entries", models.JSONField(blank=True, null=True)),
                ("number", models.PositiveIntegerField()),
                ("line", models.PositiveIntegerField()),
                ("title", models.TextField(blank=True)),
                ("refusal", models.TextField(blank=True)),
                ("remarks", models.JSONField(blank=True, default=list)),
                ("errors", models.PositiveIntegerField(default=0)),
                (
                    "outcome",
                    models.CharField(
                        blank=True,
                        choices=[
                            ("new", "New"),
                            ("present", "Already there"),
                            ("differs", "Known, but different"),
                            ("refused", "Unusable"),
                        ],
                        max_length=10,
                    ),
                ),
                ("matched_by", models.CharField(blank=True, max_length=1)),
                (
                    "match",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to="records.serial",
                    ),
                ),
                (
                    "serial",
                    models.ForeignKey(
                        blank=True,
                        null=True,
                        on_delete=django.db.models.deletion.SET_NULL,
                        related_name="+",
                        to="records.serial",
                    ),
                ),
                (
                    "upload",
                    models.ForeignKey(
                        db_index=False,
                        on_delete=django.db.models.deletion.CASCADE,
                        related_name="records",
                        to="records.upload",
                    ),
                ),
            ],
            options={
                "ordering": ["number"],
            },
        ),
        migrations.AddIndex(
            model_name="serial",
            index=models.Index(
                condition=models.Q(("deleted__isnull", True)), fields=["sort_key", "id"], name="serial_by_title"
            ),
        ),
        migrations.AddIndex(
            model_name="serial",
            index=models.Index(
                condition=models.Q(("deleted__isnull", True)),
                fields=["state", "sort_key", "id"],
                name="serial_by_state",
            ),
        ),
        migrations.AddIndex(
            model_name="serial",
            index=models.Index(
                condition=models.Q(("deleted__isnull", False)), fields=["sort_key", "id"], name="serial_deleted"
            ),
        ),
        migrations.AddIndex(
            model_name="serial",
            index=models.Index(
                condition=models.Q(("deleted__isnull", True)),
                fields=["state", "submitted", "id", "kind", "warnings", "owner"],
                name="serial_queue",
            ),
        ),
        migrations.AddIndex(
            model_name="serial",
            index=models.Index(fields=["owner", "state", "modified"], name="serial_by_owner"),
        ),
        migrations.AddConstraint(
            model_name="serial",
            constraint=models.CheckConstraint(
                condition=models.Q(("state__in", ["draft", "review", "returned", "approved", "delivered"])),
                name="serial_state_is_known",
            ),
        ),
        migrations.AddConstraint(
            model_name="revision",
            constraint=models.UniqueConstraint(fields=("serial", "version"), name="revision_is_made_once"),
        ),
        migrations.AddConstraint(
            model_name="reproduction",
            constraint=models.UniqueConstraint(fields=("serial", "position"), name="reproduction_has_one_place"),
        ),
        migrations.AddIndex(
            model_name="span",
            index=models.Index(fields=["of_reproduction", "first", "last", "serial"], name="span_by_year"),
        ),
        migrations.AddIndex(
            model_name="term",
            index=models.Index(fields=["word", "sort_key", "serial", "indexes"], name="term_by_word"),
        ),
        migrations.AddConstraint(
            model_name="uploadedrecord",
            constraint=models.UniqueConstraint(fields=("upload", "number"), name="uploaded_record_has_one_place"),
        ),
    ]
