from zdbforms.records.models.index import Span, Term
from zdbforms.records.models.serials import (
    APPROVED_STATES,
    Reproduction,
    Revision,
    Serial,
    SerialQuerySet,
    State,
    load_content,
)
from zdbforms.records.models.uploads import Outcome, Upload, UploadedRecord

__all__ = [
    "APPROVED_STATES",
    "Outcome",
    "Reproduction",
    "Revision",
    "Serial",
    "SerialQuerySet",
    "Span",
    "State",
    "Term",
    "Upload",
    "UploadedRecord",
    "load_content",
]
