"""Counts that stop early, so that a page costs the same however many records there are."""

from functools import cached_property

from django.core.paginator import Paginator
from django.db.models import QuerySet


def capped_count(queryset: QuerySet, cap: int) -> str:
    """“3”, or “99+” beyond the cap. Empty for none."""
    count = queryset.order_by().values("pk")[: cap + 1].count()
    return f"{cap}+" if count > cap else str(count or "")


class CappedPaginator(Paginator):
    """Pages through the first `CAP` rows. A count of `CAP` means that many or more."""

    CAP = 1000

    @cached_property
    def count(self) -> int:
        assert isinstance(self.object_list, QuerySet)
        return self.object_list.order_by().values("pk")[: self.CAP].count()
