"""The rows of the search index."""

from django.db import models

from zdbforms.records import folding
from zdbforms.records.columns import KeyField
from zdbforms.records.models.serials import Serial


class Term(models.Model):
    """A word of a serial. With the serial's sort key beside it, the index holds each word's hits in title order."""

    # Only store.py writes terms. A constraint would cost PostgreSQL a query for each word of an import.
    serial = models.ForeignKey(Serial, models.CASCADE, related_name="terms", db_constraint=False)
    word = KeyField(max_length=folding.WORD_LENGTH)
    sort_key = KeyField(max_length=folding.SORT_KEY_LENGTH, blank=True)
    indexes = KeyField(max_length=16)  # the letters of indexing.Index under which the word is found

    class Meta:
        indexes = [models.Index(fields=["word", "sort_key", "serial", "indexes"], name="term_by_word")]

    def __str__(self) -> str:
        return self.word


class Span(models.Model):
    """The years of the original, or of one reproduction. Like a term, it stands in title order in its index."""

    serial = models.ForeignKey(Serial, models.CASCADE, related_name="spans")
    of_reproduction = models.BooleanField()
    first = models.SmallIntegerField()
    last = models.SmallIntegerField()
    sort_key = KeyField(max_length=folding.SORT_KEY_LENGTH, blank=True)

    class Meta:
        indexes = [
            models.Index(fields=["of_reproduction", "first", "last", "serial"], name="span_by_year"),
            models.Index(fields=["of_reproduction", "sort_key", "serial", "first", "last"], name="span_by_title"),
        ]

    def __str__(self) -> str:
        return f"{self.first}-{self.last}"
