"""Translations that are older than their source text, and the languages that editors work in."""

from typing import Self

from django.conf import settings
from django.db import models

from ..skos.markup import plain_text
from ..skos.terms import parse_literal
from .fields import BytewiseText
from .history import Change
from .scheme import Scheme


class OutdatedTranslationQuerySet(models.QuerySet["OutdatedTranslation"]):
    def standing(self) -> Self:
        """Those that are outdated now."""
        return self.filter(ended=None)


class OutdatedTranslation(models.Model):
    """A label or note in one language whose source text has changed since it was written.

    A row is never rewritten: a change ends it, and may begin another. So its id stands for exactly
    the texts that an editor was shown. Each `_terms` column holds literals with tabs between them.
    """

    scheme = models.ForeignKey(
        Scheme, models.CASCADE, related_name="outdated_translations", db_index=False
    )
    uri = BytewiseText()
    predicate = models.TextField()
    language = models.TextField()
    terms = models.TextField()
    source_language = models.TextField()
    source_terms_then = models.TextField()
    source_terms_now = models.TextField()
    begun = models.ForeignKey(Change, models.CASCADE, related_name="translations_outdated")
    ended = models.ForeignKey(
        Change, models.SET_NULL, null=True, related_name="translations_settled"
    )

    objects = OutdatedTranslationQuerySet.as_manager()

    class Meta:
        ordering = ["pk"]
        indexes = [
            models.Index(fields=["scheme", "uri"], name="translation_uri"),
            models.Index(
                fields=["scheme", "language", "uri"],
                condition=models.Q(ended=None),
                name="translation_standing",
            ),
        ]

    def __str__(self) -> str:
        return f"{self.uri} {self.predicate} {self.language}"

    @property
    def text(self) -> str:
        return _as_text(self.terms)

    @property
    def source_then(self) -> str:
        """The source text for which the translation was written, or last confirmed."""
        return _as_text(self.source_terms_then)

    @property
    def source_now(self) -> str:
        return _as_text(self.source_terms_now)


def _as_text(terms: str) -> str:
    return "\n".join(plain_text(parse_literal(term)) for term in terms.split("\t"))


class EditorLanguages(models.Model):
    """The languages that an editor has chosen to work in."""

    user = models.OneToOneField(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    tags = models.JSONField(default=list)

    def __str__(self) -> str:
        return ", ".join(self.tags)
