"""What was public and is no longer.

These rows name their scheme by its slug, because they outlive a restore that loses the scheme.
"""

from django.db import models
from django.utils import timezone

from .fields import BytewiseText
from .releases import Release


class Withdrawal(models.Model):
    """A release that answers 410. Its number is never used again."""

    slug = models.CharField(max_length=80)
    number = models.PositiveIntegerField()
    sha256 = models.CharField(max_length=64)
    """Of the release's Turtle, by which it is recognised in a backup."""
    release = models.OneToOneField(Release, models.PROTECT, null=True)
    """Its editors can still read it, unless a restore has lost it."""
    reason = models.TextField()
    author = models.CharField(max_length=200)
    made = models.DateTimeField(default=timezone.now)
    is_lost = models.BooleanField(default=False)
    """Nobody withdrew it, but an older backup was restored. One that holds it brings it back."""

    class Meta:
        ordering = ["slug", "-number"]
        constraints = [models.UniqueConstraint(fields=["slug", "number"], name="withdrawal_number")]

    def __str__(self) -> str:
        return f"Release {self.number} of {self.slug}"


class WithdrawnUri(models.Model):
    """A URI that only withdrawn releases held. It answers 410 while nothing public has it."""

    slug = models.CharField(max_length=80)
    uri = BytewiseText()
    name = BytewiseText()
    """As in `PublishedResource`. It is kept for this URI, should that be published again."""
    reason = models.TextField()

    class Meta:
        indexes = [
            models.Index(fields=["uri"], name="withdrawn_uri"),
            models.Index(fields=["slug", "name"], name="withdrawn_name"),
        ]

    def __str__(self) -> str:
        return self.uri
