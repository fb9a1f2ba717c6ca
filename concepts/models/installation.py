"""What is remembered about this installation as a whole."""

from django.conf import settings
from django.db import models

DEFAULT_BASE_URI = "http://127.0.0.1:8000"


class Installation(models.Model):
    """The installation's own state, in a table with one row."""

    base_uri = models.TextField(blank=True)
    has_started = models.BooleanField(default=False)
    """Whether `serve` has done the set-up of its first start."""

    def __str__(self) -> str:
        return self.base_uri

    @classmethod
    def current(cls) -> "Installation":
        return cls.objects.filter(pk=1).first() or cls(pk=1)

    @classmethod
    def base(cls) -> str:
        """The base URI that minted URIs begin with: the setting, or else the stored one."""
        return settings.BASE_URI or cls.current().base_uri or DEFAULT_BASE_URI

    @classmethod
    def settle_base(cls, base: str) -> None:
        """Remember the base, unless one is remembered already."""
        if not cls.current().base_uri:
            cls.objects.update_or_create(pk=1, defaults={"base_uri": base})
