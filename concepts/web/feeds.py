"""An Atom feed of a scheme's releases."""

from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.utils.feedgenerator import Atom1Feed
from django.utils.html import format_html_join

from ..catalogue import changelog
from ..catalogue.schemes import scheme_named
from ..models import Installation
from ..skos.text import without_controls
from .addresses import absolute, browse_address, release_address
from .responses import made_document, public


@public
def atom(request: HttpRequest, slug: str) -> HttpResponse:
    scheme, base = scheme_named(slug), Installation.base()
    feed = Atom1Feed(
        without_controls(scheme.release.title),
        absolute(browse_address(slug, "releases"), base),
        "",
        feed_url=absolute(reverse("atom", args=[slug]), base),
        author_name=without_controls(scheme.release.title),
    )
    for release in scheme.scheme.releases.public()[:20]:
        address = release_address(release)
        changes = [f"{each.status}: {each.label}" for each in changelog.passages(release)[:50]]
        lines = [
            release.note,
            ", ".join(f"{n:,} {status}" for status, n in release.news.items()),
            *changes,
        ]
        feed.add_item(
            without_controls(str(release)),
            absolute(address.page, base),
            format_html_join("", "<p>{}</p>", ((without_controls(x),) for x in lines if x)),
            unique_id=absolute(address.path, base),
            updateddate=release.made,
        )
    content = feed.writeString("utf-8").encode()
    return made_document(request, None, "atom", content, modified=scheme.modified)
