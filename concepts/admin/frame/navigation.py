"""The links of the bar and of the lists of settings, and which of them a page stands under.

A page says where it stands with `tab` in its context, and with `scheme` if it belongs to one.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from django.http import HttpRequest
from django.urls import reverse
from django.utils.translation import gettext as _

from ...models import Review, Scheme
from ...models.cancellations import waiting_count
from ...skos.text import fold
from ..pages import editor_url, list_url, scheme_url
from ..rights import may_publish, my_schemes


class Link(NamedTuple):
    tab: str
    label: str
    url: str
    description: str = ""


@dataclass(frozen=True)
class Navigation:
    """What the bar shows. None of it reads a scheme's concepts, so its size does not matter."""

    request: HttpRequest
    scheme: Scheme | None
    tab: str = ""

    @property
    def tabs(self) -> list[Link]:
        if self.scheme:
            return scheme_tabs(self.scheme)
        return [
            Link("start", _("My schemes"), reverse("admin:index")),
            Link("concept", _("All concepts"), reverse("admin:concepts_concept_changelist")),
            Link("settings", _("Site settings"), reverse("admin:site_settings")),
        ]

    @cached_property
    def settings(self) -> list[Link]:
        is_administrator = self.request.user.is_superuser
        if self.scheme:
            return _scheme_settings(self.scheme, is_administrator)
        return _site_settings(is_administrator)

    @property
    def is_in_settings(self) -> bool:
        return any(link.tab == self.tab for link in self.settings)

    @property
    def current_tab(self) -> str:
        return "settings" if self.is_in_settings else self.tab

    @property
    def schemes(self) -> list[Scheme]:
        """The schemes to switch to."""
        schemes = my_schemes(self.request).only("slug", "title", "names", "languages")
        return sorted(schemes, key=lambda scheme: fold(scheme.shown_title))

    @property
    def finding_count(self) -> int:
        """The errors and warnings, as they were last counted."""
        found = self.scheme.findings if self.scheme else {}
        return int(found.get("error", 0) + found.get("warning", 0))

    @property
    def is_count_outdated(self) -> bool:
        return bool(self.scheme and self.scheme.findings and self.scheme.finding_counts is None)

    @property
    def waiting_count(self) -> int:
        return waiting_count(self.scheme) if self.scheme else 0

    @cached_property
    def may_publish(self) -> bool:
        return self.request.user.is_superuser or may_publish(self.request, self.scheme)

    @property
    def awaits_review(self) -> bool:
        return Review.objects.filter(scheme=self.scheme, status=Review.Status.WAITING).exists()


def scheme_tabs(scheme: Scheme) -> list[Link]:
    return [
        Link("outline", _("Outline"), editor_url(scheme)),
        Link("table", _("Table"), editor_url(scheme, "table")),
        Link("matches", _("Matches"), scheme_url(scheme, "matches")),
        Link("quality", _("Quality"), scheme_url(scheme, "quality")),
        Link("change", _("History"), list_url("change", scheme)),
        Link("settings", _("Settings"), editor_url(scheme, "settings")),
    ]


def _scheme_settings(scheme: Scheme, is_administrator: bool) -> list[Link]:
    importing = f"{reverse('admin:concepts_scheme_import')}?scheme={scheme.slug}"
    links = [
        Link("scheme", _("About"), editor_url(scheme, "settings")),
        Link("fields", _("Fields"), scheme_url(scheme, "fields")),
        Link("collection", _("Collections"), list_url("collection", scheme)),
        Link("bindings", _("Bindings"), scheme_url(scheme, "bindings")),
        Link("import", _("Import"), importing),
        Link("release", _("Releases"), list_url("release", scheme)),
    ]
    if is_administrator:
        links.append(Link("people", _("People"), editor_url(scheme, "people")))
    return links


def _site_settings(is_administrator: bool) -> list[Link]:
    links = [
        Link(
            "scheme",
            _("Schemes"),
            reverse("admin:concepts_scheme_changelist"),
            _("Search the schemes by title."),
        ),
        Link(
            "import",
            _("Import a file"),
            reverse("admin:concepts_scheme_import"),
            _("Read RDF or a spreadsheet into a scheme."),
        ),
        Link(
            "ontology",
            _("Ontology"),
            reverse("admin:concepts_scheme_ontology"),
            _("Which properties take the concepts of which scheme."),
        ),
        Link(
            "change",
            _("All changes"),
            reverse("admin:concepts_change_changelist"),
            _("Who changed what, in all your schemes."),
        ),
        Link(
            "release",
            _("All releases"),
            reverse("admin:concepts_release_changelist"),
            _("What was published, and when."),
        ),
    ]
    return [*links, *_for_administrators()] if is_administrator else links


def _for_administrators() -> list[Link]:
    return [
        Link(
            "user",
            _("Accounts"),
            reverse("admin:auth_user_changelist"),
            _("Who can sign in."),
        ),
        Link(
            "role",
            _("Roles"),
            reverse("admin:concepts_role_changelist"),
            _("Who edits and who publishes each scheme."),
        ),
        Link(
            "service",
            _("Services"),
            reverse("admin:concepts_service_changelist"),
            _("The outside vocabularies in which matches are looked for."),
        ),
    ]
