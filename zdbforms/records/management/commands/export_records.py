"""`zdbforms export_records`"""

import sys
from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand
from django.utils.translation import gettext as _

from zdbforms import output
from zdbforms.commands import Exit, complain
from zdbforms.database import ensure_migrated
from zdbforms.pica.reading import excerpt
from zdbforms.pica.record import Edition
from zdbforms.records.exporting import Export, ExportNote
from zdbforms.records.models import Serial
from zdbforms.records.refreshing import refresh


def _report(note: ExportNote) -> None:
    place = _("no. %(number)d, “%(title)s”") % {"number": note.pk, "title": excerpt(note.title)}
    complain(place, _("Left out. %(reason)s") % {"reason": note.message} if note.left_out else note.message)


class Command(BaseCommand):
    help = _("Write records from the database")
    requires_system_checks = ()

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "--status",
            choices=["approved", "all"],
            default="approved",
            help=_("approved (the default) includes delivered records; all includes drafts and records with errors"),
        )
        parser.add_argument("--to", choices=output.FORMATS, default="pica3", help=_("the format to write"))
        parser.add_argument(
            "--edition",
            choices=[edition.value for edition in Edition],
            help=_("2020 writes 4237 and its index fields, 2024 writes 4238; by default each record keeps its own"),
        )

    def handle(self, **options: Any) -> None:
        ensure_migrated()
        refresh()
        everything = options["status"] == "all"
        serials = Serial.objects.present() if everything else Serial.objects.approved()
        edition = Edition(options["edition"]) if options["edition"] else None
        export = Export(serials, options["to"], edition, _report, unchecked=everything, on_two_cores=True)
        sys.stdout.buffer.writelines(export)
        sys.stdout.flush()
        summary = _("Written: %(written)d (with errors: %(faulty)d, not approved: %(drafts)d), left out: %(left_out)d")
        counts = {"faulty": export.with_errors, "drafts": export.unapproved, "left_out": export.left_out}
        print(summary % {"written": export.written, **counts}, file=sys.stderr)
        if not (export.written or export.left_out or everything) and Serial.objects.present().exists():
            print(_("No record is approved yet. --status all writes the others."), file=sys.stderr)
        if export.left_out or export.unconverted:
            sys.exit(Exit.ERRORS)
