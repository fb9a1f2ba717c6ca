"""The record of every write."""

from typing import Self

from django.db import models
from django.utils.translation import gettext_lazy as _

from ..skos.difference import Difference
from ..skos.messages import from_json
from ..skos.packing import unpack
from .fields import BytewiseText
from .reader_labels import with_readers_labels
from .scheme import Scheme
from .summaries import CONFIRMATIONS, SUMMARIES, summary_of

LARGE_CHANGE = 100_000
"""The number of statements past which a request does not read a change."""


class ChangeQuerySet(models.QuerySet["Change"]):
    def without_confirmations(self) -> Self:
        """Those that can overtake somebody's work, or be published."""
        return self.exclude(code__in=CONFIRMATIONS)

    def unpublished(self) -> Self:
        return self.filter(pk__gt=models.F("scheme__published_revision")).without_confirmations()


class Change(models.Model):
    """One action by one author. It outlives its scheme and its author's account."""

    scheme = models.ForeignKey(
        Scheme, models.SET_NULL, null=True, related_name="changes", verbose_name=_("scheme")
    )
    author = models.CharField(_("author"), max_length=200)
    made = models.DateTimeField(_("made"), auto_now_add=True)
    summary = models.TextField(_("summary"))
    """In English, for searching and for programs. Pages show `message`."""
    code = models.CharField(max_length=40, default="")
    """What kind of change it is: a key of `SUMMARIES`, or empty if only `summary` says so."""
    data = models.JSONField(null=True)
    """What the wording of that code needs."""
    size = models.PositiveIntegerField()
    """The number of statements removed and added."""
    settings = models.JSONField(default=dict)
    """For each setting of the scheme that changed, its old and its new value."""
    undoes = models.ForeignKey("self", models.SET_NULL, null=True, related_name="+")
    # Last, since SQLite reads through a long value to reach the columns after it.
    removed = models.BinaryField()
    added = models.BinaryField()

    objects = ChangeQuerySet.as_manager()

    class Meta:
        verbose_name = _("change")
        verbose_name_plural = _("changes")
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.message

    @property
    def message(self) -> str:
        """The summary in the reader's language."""
        if self.code not in SUMMARIES or self.data is None:
            return self.summary
        return summary_of(self.code, **{name: from_json(x) for name, x in self.data.items()})

    @property
    def shown_message(self) -> str:
        """`message` for a page, with the labels in it in the reader's language too."""
        return with_readers_labels(self.scheme, [self.message])[0] if self.scheme else self.message

    @property
    def is_large(self) -> bool:
        return self.size > LARGE_CHANGE

    @property
    def is_confirmation(self) -> bool:
        return self.code in CONFIRMATIONS

    @property
    def can_be_undone(self) -> bool:
        return bool(self.size or self.settings or self.is_confirmation)

    @property
    def is_unpublished(self) -> bool:
        """Whether it is among its scheme's `unpublished_changes`."""
        is_newer = self.scheme is not None and self.pk > self.scheme.published_revision
        return is_newer and not self.is_confirmation

    def difference(self) -> Difference:
        return Difference(frozenset(unpack(self.removed)), frozenset(unpack(self.added)))


class Touch(models.Model):
    """A link from a change to a concept, collection or scheme that it concerned."""

    change = models.ForeignKey(Change, models.CASCADE, related_name="touches")
    uri = BytewiseText()

    class Meta:
        indexes = [models.Index(fields=["uri"], name="touch_uri")]

    def __str__(self) -> str:
        return self.uri


class JointChange(models.Model):
    """One of the changes that a single action made in several schemes. They are undone together.

    It is a table of its own, since a column after a change's statements would be slow to read.
    """

    change = models.OneToOneField(Change, models.CASCADE, related_name="joint")
    first = models.ForeignKey(Change, models.CASCADE, related_name="+")
    """The change that stands for the whole action. All of its changes name the same one."""

    def __str__(self) -> str:
        return f"Change {self.change_id}, with change {self.first_id}"
