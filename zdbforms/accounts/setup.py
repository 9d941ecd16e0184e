"""The one-time link that creates the first administrator."""

from datetime import timedelta

from django.contrib.auth.models import User
from django.core import signing
from django.db.models import Max
from django.urls import reverse

LIFETIME = timedelta(hours=24)


def is_needed() -> bool:
    return not User.objects.filter(is_superuser=True, is_active=True).exists()


def _signer() -> signing.TimestampSigner:
    # Signed, so that every process accepts it. The account that it creates changes the salt, and so spends it.
    newest = User.objects.filter(is_superuser=True).aggregate(pk=Max("pk"))["pk"]
    return signing.TimestampSigner(salt=f"zdbforms.setup.{newest}", sep=".")


def new_path() -> str:
    return reverse("set-up", args=[_signer().sign("admin")])


def is_valid(token: str) -> bool:
    try:
        _signer().unsign(token, max_age=LIFETIME)
    except signing.BadSignature:
        return False
    return is_needed()
