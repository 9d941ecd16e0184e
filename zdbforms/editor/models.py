from django.conf import settings
from django.contrib.auth.models import User
from django.db import models


class Defaults(models.Model):
    """What a cataloguer's reproductions usually have. `places` and `series` hold one a line."""

    user = models.OneToOneField(settings.AUTH_USER_MODEL, models.CASCADE, primary_key=True, related_name="+")
    carrier = models.TextField(default="online")
    places = models.TextField(blank=True)
    publisher = models.TextField(blank=True)
    series = models.TextField(blank=True)
    access = models.TextField(blank=True)

    def __str__(self) -> str:
        return self.publisher

    @classmethod
    def of(cls, user: User) -> "Defaults":
        return cls.objects.filter(user=user).first() or cls(user=user)
