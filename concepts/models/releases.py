"""Releases, and the files that are stored with them."""

from typing import Self

from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from ..skos.graph import Graph
from ..skos.packing import unpack
from .scheme import Scheme


class ReleaseQuerySet(models.QuerySet["Release"]):
    def public(self) -> Self:
        return self.filter(withdrawal=None)


class Release(models.Model):
    """A checked state of a scheme. It never changes."""

    scheme = models.ForeignKey(
        Scheme, models.PROTECT, related_name="releases", db_index=False, verbose_name=_("scheme")
    )
    number = models.PositiveIntegerField(_("number"))
    author = models.CharField(_("author"), max_length=200)
    made = models.DateTimeField(_("made"), default=timezone.now, editable=False)
    note = models.TextField(_("note"), blank=True)
    title = models.TextField()
    languages = models.JSONField(default=list)
    """The scheme's order of fallback at the time."""
    order = models.CharField(max_length=20, default="auto")
    """The scheme's order of siblings at the time."""
    concept_count = models.PositiveIntegerField(_("concepts"))
    in_use = models.PositiveIntegerField()
    """The number of concepts that are not deprecated."""
    coverage = models.JSONField()
    """How many of those have a preferred label in each language."""
    news = models.JSONField()
    """How many resources are new, changed or deprecated."""
    sha256 = models.CharField("SHA-256", max_length=64)
    """The checksum of the Turtle file."""
    content_digest = models.CharField(max_length=64)
    """A checksum of the statements alone, without Turtle's layout or the stamp."""
    is_stamped = models.BooleanField(default=False)
    suffixes = models.JSONField()
    """The formats that can express it."""

    objects = ReleaseQuerySet.as_manager()

    class Meta:
        verbose_name = _("release")
        verbose_name_plural = _("releases")
        ordering = ["-pk"]
        constraints = [models.UniqueConstraint(fields=["scheme", "number"], name="release_number")]

    def __str__(self) -> str:
        return f"Release {self.number} of {self.title}"

    @property
    def news_count(self) -> int:
        return sum(self.news.values())

    @property
    def is_withdrawn(self) -> bool:
        return hasattr(self, "withdrawal")

    def previous(self) -> "Release | None":
        """The public release before this one, which its news are measured from."""
        return (
            Release.objects.public().filter(scheme=self.scheme_id, number__lt=self.number).first()
        )

    def file(self, suffix: str) -> bytes:
        return bytes(self.files.values_list("content", flat=True).get(suffix=suffix))

    def working_copy(self) -> Graph:
        """The working copy as it was when this was published."""
        return Graph(unpack(self.file(ReleaseFile.WORKING_COPY)))


class ReleaseFile(models.Model):
    """A release in one format, gzipped, or something else that is kept with it."""

    WORKING_COPY = "statements"
    NEWS = "news"
    LEXICON = "lexicon"

    release = models.ForeignKey(Release, models.CASCADE, related_name="files", db_index=False)
    suffix = models.CharField(max_length=20)
    content = models.BinaryField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["release", "suffix"], name="release_format")]

    def __str__(self) -> str:
        return f"{self.release} ({self.suffix})"
