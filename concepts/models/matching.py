"""Outside services, and the queue of possible mappings."""

from datetime import datetime
from typing import Self

from django.db import models
from django.db.models import Exists, OuterRef
from django.utils.translation import gettext_lazy as _

from ..skos import namespaces as ns
from .fields import BytewiseText
from .scheme import Scheme
from .working_copy import Concept, StoredStatement


class Service(models.Model):
    class Kind(models.TextChoices):
        WIKIDATA = "wikidata", "Wikidata"
        SKOSMOS = "skosmos", "Skosmos"

    name = models.CharField(_("name"), max_length=100, unique=True)
    kind = models.CharField(_("kind"), max_length=20, choices=Kind, default=Kind.SKOSMOS)
    address = models.CharField(_("address"), max_length=500)
    vocabulary = models.CharField(_("vocabulary id"), max_length=100, blank=True)
    namespace = models.CharField(_("namespace"), max_length=500, blank=True)
    contact = models.CharField(_("contact"), max_length=200, blank=True)
    enabled = models.BooleanField(_("enabled"), default=True)
    paused_until = models.DateTimeField(null=True, editable=False)
    """As it asked with `Retry-After`. It is stored so that every worker knows."""

    class Meta:
        verbose_name = _("service")
        verbose_name_plural = _("services")
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name

    def pause(self, until: datetime) -> None:
        self.paused_until = until
        Service.objects.filter(pk=self.pk).update(paused_until=until)


class Queue(models.Model):
    """A scheme's search for candidates in one source, and how far it has come."""

    scheme = models.ForeignKey(Scheme, models.CASCADE, related_name="queues", db_index=False)
    source = models.CharField(max_length=40)
    last_uri = models.TextField(blank=True)
    """Concepts are taken in the order of their URIs."""
    done = models.PositiveIntegerField(default=0)
    total = models.PositiveIntegerField(default=0)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["scheme", "source"], name="queue_source")]

    def __str__(self) -> str:
        return f"{self.scheme} in {self.source}"

    @property
    def is_finished(self) -> bool:
        return self.done >= self.total

    def waiting(self) -> "CandidateQuerySet":
        return Candidate.objects.waiting_in(self)


class CandidateQuerySet(models.QuerySet["Candidate"]):
    def waiting_in(self, queue: Queue) -> Self:
        """The candidates that are neither mapped nor rejected, so an undo puts one back."""
        uri, scheme, rows = OuterRef("concept"), queue.scheme_id, self.filter(queue=queue)
        # Without `is_link`, the look-up is by subject, which has few statements.
        said = StoredStatement.objects.filter(scheme=scheme, subject=uri, object=OuterRef("target"))
        rejected = Rejection.objects.filter(scheme=scheme, concept=uri, target=OuterRef("target"))
        settled = rows.filter(Exists(said.filter(predicate=ns.EXACT_MATCH)))
        return rows.filter(
            Exists(Concept.objects.filter(scheme=scheme, uri=uri, deprecated=False)),
            ~Exists(said.filter(predicate__in=ns.MAPPINGS)),
            ~Exists(rejected),
        ).exclude(concept__in=settled.values("concept"))


class Candidate(models.Model):
    """A concept of the source that one of ours might be mapped to."""

    queue = models.ForeignKey(Queue, models.CASCADE, related_name="candidates", db_index=False)
    concept = BytewiseText()
    target = BytewiseText()
    label = models.TextField()
    description = models.TextField()
    score = models.FloatField()
    same = models.TextField()
    """The languages in which the preferred labels are the same, with spaces between."""
    alternative = models.TextField()
    """Those in which a label is the same, but is an alternative one on either side."""
    similar = models.TextField()

    objects = CandidateQuerySet.as_manager()

    class Meta:
        ordering = ["-score", "pk"]
        indexes = [models.Index(fields=["queue", "concept"], name="candidate_concept")]

    def __str__(self) -> str:
        return self.label


class Rejection(models.Model):
    """An editor's refusal of a candidate, which holds for every source and every later search."""

    scheme = models.ForeignKey(Scheme, models.CASCADE, related_name="rejections", db_index=False)
    concept = BytewiseText()
    target = BytewiseText()
    label = models.TextField()
    author = models.CharField(max_length=200)
    made = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-pk"]
        constraints = [
            models.UniqueConstraint(fields=["scheme", "concept", "target"], name="one_rejection")
        ]

    def __str__(self) -> str:
        return self.label


class MatchLabel(models.Model):
    """What another vocabulary called the target of a mapping when an editor chose it.

    It names the mapping in the editor without asking a service, and is never published.
    """

    scheme = models.ForeignKey(Scheme, models.CASCADE, related_name="+", db_index=False)
    target = BytewiseText()
    label = models.TextField()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["scheme", "target"], name="one_match_label")]

    def __str__(self) -> str:
        return self.label
