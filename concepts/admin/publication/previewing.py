"""The preview: a draft's public pages, made by the public site's own code and templates."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cached_property

from django.http import Http404, HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from ...catalogue import drafts
from ...catalogue.hierarchy import Ancestry, Row
from ...catalogue.lookup import Named
from ...catalogue.nodes import Node
from ...curation.uris.former_uris import present_uri
from ...models import Scheme
from ...web.language import Reader
from ...web.pages.links import Namer
from ...web.pages.resource import resource_context
from ...web.pages.scheme import VIEWS
from ...web.pages.scheme_summary import About
from ...web.rendering import html, image_sources, policy_with
from ..pages import concept_url, editor_url

_DRAFT = "admin/concepts/draft/page"


@dataclass(frozen=True)
class DraftNamer(Namer):
    """Finds resources in the working copy, and links to their previews."""

    scheme: drafts.Draft

    @property
    def version(self) -> str:
        return f"draft {self.scheme.slug} {self.scheme.languages} {self.languages}"

    @cached_property
    def home(self) -> str:
        return self._preview_url()

    def url(self, node: Node) -> str:
        return self._preview_url(concept=node.uri)

    def tree_url(self, view: str, **query: object) -> str:
        return self._preview_url(view=view, **query)

    def rows(self, parent: str) -> Sequence[Row]:
        return drafts.rows(self.scheme, parent, self.languages)

    def ancestry(self, node: Node) -> Ancestry:
        return drafts.ancestry(self.scheme, node, self.languages)

    def named(self, uris: Collection[str]) -> Named:
        return drafts.named(self.scheme, uris)

    def _preview_url(self, **query: object) -> str:
        return self.reader.link(self._path, **query)

    @cached_property
    def _path(self) -> str:
        return editor_url(self.scheme.scheme, "preview")


@require_safe
def preview_page(request: HttpRequest, scheme: Scheme) -> HttpResponse:
    """The page of `?concept=`, or without one that of the scheme."""
    namer = DraftNamer(drafts.Draft.of(scheme), Reader.of(request))
    uri = present_uri(scheme, request.GET.get("concept", "").replace("\0", ""))
    if uri not in ("", scheme.uri):
        content = _resource(request, namer, uri)
    elif request.GET.get("view") == "branch":
        content = VIEWS["tree"](request, namer)["tree"].encode()
    else:
        context = {
            "about": About(namer),
            "back": editor_url(scheme),
            **VIEWS["tree"](request, namer),
        }
        content = html(
            request, _DRAFT, public_template="web/scheme_tree.html", namer=namer, **context
        )
    policy = policy_with(image_sources(content))
    # The admin's site adds the headers that keep it out of caches.
    headers = {"Content-Security-Policy": policy, "X-Robots-Tag": "noindex, nofollow"}
    return HttpResponse(content, headers=headers)


def _resource(request: HttpRequest, namer: DraftNamer, uri: str) -> bytes:
    scheme = namer.scheme.scheme
    if not (node := namer.named([uri]).own.get(uri)):
        raise Http404(_("%(uri)s is not a concept or collection of this scheme.") % {"uri": uri})
    context = resource_context(namer, node, drafts.description(scheme, uri))
    back = concept_url(scheme, uri)
    return html(request, _DRAFT, public_template="web/resource.html", back=back, **context)
