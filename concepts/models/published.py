"""The rows that readers look up. Only a scheme's latest release has them."""

from typing import Self

from django.db import models

from ..skos.graph import Graph
from ..skos.packing import unpack
from .fields import BytewiseText
from .scheme import Scheme


class PublishedQuerySet(models.QuerySet["PublishedResource"]):
    def concepts(self) -> Self:
        return self.filter(kind="concept")


class PublishedResource(models.Model):
    """A URI of a scheme's latest release, with all that an answer about it needs."""

    class Kind(models.TextChoices):
        SCHEME = "scheme"
        CONCEPT = "concept"
        COLLECTION = "collection"
        OTHER = "other"

    scheme = models.ForeignKey(Scheme, models.CASCADE, related_name="+", db_index=False)
    uri = BytewiseText()
    name = BytewiseText()
    """The page name: what follows `/scheme/{slug}/` in its address. The scheme's own is empty."""
    kind = models.CharField(max_length=20, choices=Kind)
    borrowed = models.BooleanField()
    """Whether the URI is outside the scheme's own namespaces."""
    shadowed = models.BooleanField()
    """Whether `{name}.ttl`, or `{name}` with another suffix, is the name of another resource."""
    namesake = models.TextField(default="")
    """The name of another resource whose URI is `/scheme/{slug}/{name}`, if there is one."""
    label = models.TextField()
    """The one of `names` that comes first in the release's order of languages."""
    names = models.TextField()
    """The resource's display name in each language, as a JSON object."""
    notation = models.TextField()
    deprecated = models.BooleanField()
    shelf = BytewiseText()
    """Which of the scheme's lists shows the resource: `top` (the top concepts), `collections`,
    `deprecated`, or none. With this column, each list is one look-up in an index. The arrays
    without a label are on `orders`, which no page lists."""
    children = models.PositiveIntegerField()
    """The number of narrower concepts in use."""
    arrays = models.TextField(db_default="")
    """The `skos.arrays.Array`s under it as JSON, if any. The scheme's row has those of the top."""
    digest = BytewiseText()
    """A hash of the description and the order of languages. A publication skips equal ones."""
    description = models.BinaryField()
    """The packed statements that an answer about the resource holds."""

    objects = PublishedQuerySet.as_manager()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["uri", "scheme"], name="published_uri"),
            models.UniqueConstraint(fields=["scheme", "name"], name="published_name"),
        ]
        indexes = [models.Index(fields=["scheme", "shelf"], name="published_shelf")]

    def __str__(self) -> str:
        return self.uri

    def graph(self) -> Graph:
        return Graph(unpack(self.description))


class Detail(models.Model):
    """A label, note, word or link of a published resource.

    It is written and deleted with its resource, so the database need not check the foreign keys.
    """

    resource = models.ForeignKey(
        PublishedResource, models.DO_NOTHING, related_name="%(class)ss", db_constraint=False
    )
    scheme = models.ForeignKey(
        Scheme, models.DO_NOTHING, related_name="+", db_constraint=False, db_index=False
    )

    class Meta:
        abstract = True


class Findable(Detail):
    """A text by which a search finds a resource."""

    class Kind(models.IntegerChoices):
        PREFERRED = 0
        ALTERNATIVE = 1
        NOTATION = 2
        HIDDEN = 3

    kind = models.SmallIntegerField(choices=Kind)
    language = BytewiseText()
    text = models.TextField()
    key = models.BinaryField()
    """What a search compares with, as `search.keys` makes it."""

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.text


class PublishedLabel(Findable):
    """A label or notation, found by its beginning."""

    folded = BytewiseText()
    """The text without case or accents."""
    letter = BytewiseText()
    """Its heading in the A to Z index, if it is listed there."""
    position = models.BinaryField()
    """The collator's sort key, which orders the labels under a heading."""

    class Meta:
        indexes = [
            models.Index(fields=["key", "scheme"], name="label_key"),
            models.Index(fields=["scheme", "language", "letter", "position"], name="label_letter"),
        ]


class PublishedWord(Findable):
    """A label or notation, found by a later word."""

    class Meta:
        indexes = [models.Index(fields=["key", "scheme"], name="word_key")]


class PublishedNote(Detail):
    """A definition or note as a search result shows it. The columns are `search.notes.Note`'s."""

    kind = models.SmallIntegerField()
    language = BytewiseText()
    text = models.TextField()

    def __str__(self) -> str:
        return self.text


class PublishedNoteWord(Detail):
    """A word that is in one or more of a resource's notes."""

    resource = models.ForeignKey(
        PublishedResource, models.DO_NOTHING, related_name="+", db_constraint=False, db_index=False
    )
    key = models.BinaryField()
    rank = models.SmallIntegerField()
    """The best kind of note that has the word. It is far higher if the resource is deprecated."""

    class Meta:
        indexes = [
            models.Index(fields=["key", "rank", "scheme", "resource"], name="note_word_key"),
            models.Index(fields=["resource", "key"], name="note_word_resource"),
        ]

    def __str__(self) -> str:
        return bytes(self.key).decode(errors="ignore")


class PublishedLink(Detail):
    """A mapping, or a link to a broader concept or a successor."""

    predicate = models.TextField()
    target = BytewiseText()

    class Meta:
        indexes = [models.Index(fields=["target"], name="link_target")]

    def __str__(self) -> str:
        return self.target
