"""The working copy: every statement in one table, and an index of concepts and collections."""

from collections.abc import Sequence
from typing import Self, TypeVar

from django.db import models
from django.utils.translation import gettext_lazy as _

from ..search.notes import query_words
from ..skos.languages import best_language
from ..skos.terms import Statement
from ..skos.text import fold
from .fields import BytewiseText
from .scheme import Scheme


class StatementQuerySet(models.QuerySet["StoredStatement"]):
    def links(self) -> Self:
        """Statements whose object is a resource, which can be looked up by it."""
        return self.filter(is_link=True)

    def as_set(self) -> set[Statement]:
        return set(self.values_list("subject", "predicate", "object"))


class StoredStatement(models.Model):
    """A statement of a working copy.

    Terms are written as `concepts.skos.terms` says. Only `curation.changes` writes here.
    """

    scheme = models.ForeignKey(Scheme, models.CASCADE, related_name="+", db_index=False)
    subject = BytewiseText()
    predicate = models.TextField()
    object = BytewiseText()
    is_link = models.BooleanField()

    objects = StatementQuerySet.as_manager()

    class Meta:
        indexes = [
            models.Index(fields=["scheme", "subject"], name="statement_subject"),
            models.Index(
                fields=["scheme", "object"],
                condition=models.Q(is_link=True),
                name="statement_object",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.subject} {self.predicate} {self.object}"


def has_words(query: str) -> models.Q:
    """A filter on `search_text` that ignores case and accents."""
    return models.Q(*[("search_text__contains", word) for word in fold(query[:1000]).split()[:20]])


def has_note_words(query: str) -> models.Q:
    """A filter for the rows in whose notes each word of the query begins one."""
    if not (words := query_words(query)):
        return models.Q(pk__in=[])
    return models.Q(*[("note_text__contains", f" {word}") for word in words])


R = TypeVar("R", bound="Resource")


class ResourceQuerySet(models.QuerySet[R]):
    def matching(self, query: str, within: Scheme | None = None) -> Self:
        """The rows with this URI, or with every word in their labels and notations.

        `catalogue.draft_search.filter_drafts` does the same faster in a large scheme.
        """
        rows = self.filter(scheme=within) if within else self
        text = query.strip()
        return rows.filter(has_words(text) | models.Q(uri=text)) if text else rows

    def matching_or_noting(self, query: str) -> Self:
        """The rows of `matching`, and after them those that have the words in their notes."""
        text = query.strip()
        by_label = has_words(text) | models.Q(uri=text)
        labels_first = models.Case(models.When(by_label, then=0), default=1)
        order = self.query.order_by or self.model._meta.ordering or ()
        return self.filter(by_label | has_note_words(text)).order_by(labels_first, *order)

    def likeliest_first(self, query: str) -> Self:
        """An order in which the first rows hold the best matches, for `search.ranking` to rank."""
        if not (folded := fold(query)):
            return self.order_by("sort_key", "pk")
        likelihood = models.Case(
            models.When(search_text__contains=f"\n{folded}\n", then=0),
            models.When(sort_key__startswith=folded, then=1),
            models.When(search_text__contains=f"\n{folded}", then=2),
            models.When(search_text__contains=f" {folded}", then=3),
            default=4,
        )
        return self.order_by(likelihood, "sort_key", "pk")

    def best_first(self, query: str, within: Scheme | None = None) -> Self:
        """Matches with the whole label, then with its beginning, then the rest."""
        return self.matching(query, within).likeliest_first(query)

    def unpublished(self) -> Self:
        return self.filter(revision__gt=models.F("scheme__published_revision"))


class Resource(models.Model):
    """What lists need to know of a concept or collection. `curation.index` derives it."""

    scheme = models.ForeignKey(Scheme, models.CASCADE, db_index=False, verbose_name=_("scheme"))
    uri = BytewiseText("URI")
    label = BytewiseText()
    sort_key = BytewiseText()
    notation = models.TextField(db_default="")
    search_text = models.TextField()
    """Folded lines: the preferred labels, other labels and notations, and the URI's last part."""
    languages = models.TextField(_("languages"))
    """The tags of the preferred labels, each between spaces."""
    defined = models.TextField()
    """The tags of the definitions, each between spaces."""
    is_root = models.BooleanField(db_default=False)
    """Whether the tree begins with it."""
    deprecated = models.BooleanField()
    published = models.BooleanField()
    revision = models.BigIntegerField()
    """The id of the latest change that touched it."""
    note_text = models.TextField(db_default="")
    """The folded words of its definitions and notes, each after a space."""
    names = models.JSONField(db_default={})
    """Its label in each language. `label` is the one that the scheme's own order chooses."""

    objects = ResourceQuerySet.as_manager()

    class Meta:
        abstract = True
        ordering = ["sort_key", "pk"]
        constraints = [models.UniqueConstraint(fields=["scheme", "uri"], name="%(class)s_uri")]
        indexes = [
            models.Index(fields=["scheme", "sort_key"], name="%(class)s_order"),
            models.Index(fields=["scheme", "revision"], name="%(class)s_revision"),
            models.Index(
                fields=["scheme", "sort_key"],
                condition=models.Q(is_root=True),
                name="%(class)s_root",
            ),
            models.Index(
                fields=["scheme", "sort_key"],
                condition=models.Q(deprecated=True),
                name="%(class)s_deprecated",
            ),
        ]

    def __str__(self) -> str:
        return self.label

    def label_in(self, languages: Sequence[str]) -> str:
        """Its label in the first of these languages that it has one in."""
        return self.names[best_language(self.names, languages)] if self.names else self.label

    @property
    def has_unpublished_changes(self) -> bool:
        return self.revision > self.scheme.published_revision


class Concept(Resource):
    class Meta(Resource.Meta):
        verbose_name = _("concept")
        verbose_name_plural = _("concepts")


class Collection(Resource):
    class Meta(Resource.Meta):
        verbose_name = _("collection")
        verbose_name_plural = _("collections")
