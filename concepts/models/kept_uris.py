"""The URIs that are deprecated only because they could not be deleted."""

from django.db import models

from .fields import BytewiseText
from .scheme import Scheme


class KeptUri(models.Model):
    """A published resource that was deprecated only because a change would have deleted it.

    Nobody decided that it should no longer be used, so a file that has it brings it back into use.
    """

    scheme = models.ForeignKey(Scheme, models.CASCADE, related_name="kept_uris", db_index=False)
    uri = BytewiseText()

    class Meta:
        indexes = [models.Index(fields=["scheme", "uri"], name="kept_uri")]

    def __str__(self) -> str:
        return self.uri
