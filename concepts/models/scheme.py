"""The scheme: the unit of ownership, checking and publication."""

from datetime import timedelta
from typing import TYPE_CHECKING, Any, NamedTuple, Self

from django.contrib.auth.base_user import AbstractBaseUser
from django.contrib.auth.models import AnonymousUser
from django.db import models
from django.db.models.functions import Coalesce
from django.utils import timezone
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from ..skos.difference import Difference
from ..skos.errors import VocabError
from ..skos.fields.listing import Fields
from ..skos.languages import best_language, with_first
from .fields import BytewiseText
from .installation import Installation
from .lock_timeouts import limit_waiting_for_rows

if TYPE_CHECKING:
    from .history import Change
    from .withdrawals import Withdrawal

AnyUser = AbstractBaseUser | AnonymousUser
_MANY_CONCEPTS = 2000


class Binding(NamedTuple):
    """A property that takes concepts of a scheme, on one class or, without one, on any."""

    property: str
    on_class: str = ""


def address_of(slug: str) -> str:
    """The URI that this installation gives to a scheme of its own."""
    return f"{Installation.base()}/scheme/{slug}"


def count_of(rows: models.QuerySet[models.Model]) -> Coalesce:
    """The number of these rows for each scheme, as an annotation."""
    mine = rows.filter(scheme=models.OuterRef("pk")).order_by().values("scheme")
    return Coalesce(models.Subquery(mine.annotate(n=models.Count("*")).values("n")), 0)


class SchemeQuerySet(models.QuerySet["Scheme"]):
    def named(self, slug: str) -> "Scheme":
        if scheme := self.filter(slug=slug).first():
            return scheme
        known = ", ".join(self.values_list("slug", flat=True)) or "none yet"
        raise VocabError(f'There is no scheme "{slug}". The schemes here are: {known}.')

    def editable_by(self, user: AnyUser) -> Self:
        if getattr(user, "is_superuser", False):
            return self.all()
        return self.filter(roles__user=user.pk) if user.is_authenticated else self.none()

    def publishable_by(self, user: AnyUser) -> Self:
        if getattr(user, "is_superuser", False):
            return self.all()
        mine = self.filter(roles__user=user.pk, roles__kind="publisher")
        return mine if user.is_authenticated else self.none()


class Scheme(models.Model):
    """A scheme's settings and state. What is said of it in RDF is among its statements."""

    SETTINGS = (
        *("slug", "uri", "namespace", "languages", "bindings", "warnings_off"),
        *("stamps_releases", "order", "identifiers"),
    )

    slug = models.SlugField(_("short name"), max_length=80, unique=True)
    uri = models.TextField("URI")
    namespace = models.TextField(blank=True)
    """Where new concepts are minted. Empty means under this installation's base."""
    languages = models.JSONField(default=list)
    """Language tags in the order of fallback."""
    bindings = models.JSONField(default=list)
    warnings_off = models.JSONField(default=list)
    """The names of the rules that it has switched off."""
    stamps_releases = models.BooleanField(default=False)
    """Whether a release's files state its address, number and date."""
    order = models.CharField(max_length=20, default="auto")
    """How siblings are ordered."""
    identifiers = models.CharField(max_length=20, default="label")
    """What the URI of a new concept is made from."""

    title = BytewiseText(_("title"), blank=True)
    names = models.JSONField(default=dict, editable=False)
    """Its title in each language."""
    search_text = models.TextField(blank=True)
    counts = models.JSONField(default=dict)
    """How many `concepts`, how many `in use`, and how many of those have each `@language`."""
    draft_fields = models.JSONField(null=True, editable=False)
    """The fields that the working copy defines or uses. `None` until it has been understood."""
    public_fields = models.JSONField(default=list, editable=False)
    """The same for the latest release."""
    findings = models.JSONField(default=dict)
    """How many of `error` and of `warning` there were at `revision`, and of each of the `rules`."""
    revision = models.BigIntegerField(default=0)
    """The id of the latest change."""
    published_revision = models.BigIntegerField(default=0)
    """The id of the latest change after which the working copy equalled the latest release."""
    latest_release = models.ForeignKey(
        "Release", models.PROTECT, null=True, blank=True, related_name="+"
    )
    """The latest release that is not withdrawn."""
    public_view_made = models.DateTimeField(null=True, editable=False)
    """When a publication, withdrawal or restore last changed what the public sees."""
    rows_version = models.TextField(default="", editable=False)
    """What made the search and sort keys of its derived rows. See `search.rows_version`."""
    has_translation_records = models.BooleanField(default=True, editable=False)
    """False until the outdated translations of an earlier vocabserver's history are worked out."""

    objects = SchemeQuerySet.as_manager()

    class Meta:
        verbose_name = _("scheme")
        verbose_name_plural = _("schemes")
        ordering = ["slug"]

    def __str__(self) -> str:
        return self.title or self.slug

    def title_in(self, language: str) -> str:
        """Its title in this language, or else in the first of its own that it has one in."""
        wanted = [language, *self.languages]
        return self.names[best_language(self.names, wanted)] if self.names else str(self)

    @property
    def shown_title(self) -> str:
        """Its title for a reader of the interface's language."""
        return self.title_in(get_language() or "en")

    @property
    def reader_languages(self) -> list[str]:
        """Its languages, beginning with that of the interface if it has that."""
        return with_first(get_language() or "en", self.languages)

    @property
    def fields(self) -> Fields:
        """The working copy's fields. Each use builds the list, so keep it for a loop."""
        return Fields.from_json(self.draft_fields)

    @property
    def published_fields(self) -> Fields:
        """The latest release's fields."""
        return Fields.from_json(self.public_fields)

    @property
    def concept_count(self) -> int:
        return int(self.counts.get("concepts", 0))

    @property
    def is_large(self) -> bool:
        """Whether work on the whole of it is too long to wait for in a request."""
        return self.concept_count > _MANY_CONCEPTS

    @property
    def finding_counts(self) -> dict[str, Any] | None:
        return self.findings if self.findings.get("revision") == self.revision else None

    @property
    def bound(self) -> list[Binding]:
        return [Binding(*each) for each in self.bindings]

    @property
    def has_unpublished_changes(self) -> bool:
        return self.revision > self.published_revision

    @property
    def is_stamped_as_set(self) -> bool:
        """Whether there is a latest release, and it is stamped or not as the setting now says."""
        latest = self.latest_release
        return latest is not None and latest.is_stamped == self.stamps_releases

    @property
    def is_released_as_set(self) -> bool:
        """Whether there is a latest release, and it has the settings that a release keeps."""
        latest = self.latest_release
        return latest is not None and self.is_stamped_as_set and latest.order == self.order

    def unpublished_changes(self) -> models.QuerySet["Change"]:
        newer = self.changes.filter(pk__gt=self.published_revision)
        return newer.without_confirmations().defer("removed", "added")

    def unpublished_difference(self) -> Difference:
        """The net effect of the changes since the latest release."""
        since = self.changes.filter(pk__gt=self.published_revision).order_by("pk")
        return Difference.net(change.difference() for change in since)

    def last_withdrawal(self) -> "Withdrawal | None":
        """The withdrawal of the newest release. `None` if that release is public."""
        newest = self.releases.select_related("withdrawal").first()
        return newest.withdrawal if newest and newest.is_withdrawn else None

    def date_the_public_view(self) -> None:
        """Move `public_view_made` on by at least a second, the unit of `Last-Modified`."""
        now, before = timezone.now(), self.public_view_made
        self.public_view_made = max(now, before + timedelta(seconds=1)) if before else now

    def minting_namespace(self) -> str:
        return self.namespace or address_of(self.slug) + "/"

    def lock(self) -> None:
        """Wait for other writers of this scheme, and see their work. Needs a transaction."""
        limit_waiting_for_rows()
        self.refresh_from_db(from_queryset=Scheme.objects.select_for_update(no_key=True))
