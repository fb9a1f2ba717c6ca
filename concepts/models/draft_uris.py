"""What has been decided about URIs before their first release."""

from django.db import models

from .fields import BytewiseText
from .history import Change
from .scheme import Scheme


class Renaming(models.Model):
    """A change gave an unpublished concept or collection another URI."""

    change = models.OneToOneField(Change, models.CASCADE, related_name="renaming")
    old = BytewiseText()
    new = BytewiseText()
    part_endings = models.JSONField(default=list)
    """For each of its labels and notes whose URI goes on from its own, what follows that."""
    follows_label = models.BooleanField(default=False)
    """Whether it came of a new label, so that nobody asked for it."""

    class Meta:
        ordering = ["change_id"]
        indexes = [models.Index(fields=["old"], name="renaming_old")]

    def __str__(self) -> str:
        return f"{self.old} became {self.new}"

    @property
    def uris(self) -> dict[str, str]:
        """What the resource's URI and those of its parts become."""
        return {self.old + ending: self.new + ending for ending in ("", *self.part_endings)}


class FixedUri(models.Model):
    """A URI that was not made from a label, and so follows none, however like one it looks."""

    scheme = models.ForeignKey(Scheme, models.CASCADE, related_name="fixed_uris", db_index=False)
    uri = BytewiseText()

    class Meta:
        indexes = [models.Index(fields=["scheme", "uri"], name="fixed_uri")]

    def __str__(self) -> str:
        return self.uri
