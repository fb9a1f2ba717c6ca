"""The public routes."""

from django.urls import path, re_path
from django.views.decorators.csrf import csrf_exempt
from django.views.i18n import set_language

from ..formats.registry import FORMATS
from . import dcat, documents, feeds, health, sitemaps
from .negotiation import MEDIA_TYPES
from .pages import ontology, scheme, search

_SLUG = r"(?P<slug>[\w-]+)"
_SUFFIX = rf"(?:\.(?P<suffix>{'|'.join(MEDIA_TYPES)}))?"

urlpatterns = [
    path("healthz", health.alive),
    re_path(rf"^scheme/{_SLUG}/(?P<name>[\s\S]+)\Z", documents.resource),
    re_path(rf"^scheme/{_SLUG}{_SUFFIX}/?\Z", documents.scheme),
    re_path(rf"^release/{_SLUG}/(?P<number>[0-9]{{1,9}}){_SUFFIX}\Z", documents.release),
    re_path(rf"^release/{_SLUG}\.atom\Z", feeds.atom, name="atom"),
    re_path(rf"^browse/{_SLUG}/branch\Z", scheme.branch),
    re_path(rf"^browse/{_SLUG}/(?P<view>{'|'.join(scheme.VIEWS)})\Z", scheme.browse),
    path("resolve", documents.resolve, name="resolve"),
    path("search", search.results, name="search"),
    path("suggest", search.suggestions, name="suggest"),
    path("ontology/", ontology.table, name="ontology"),
    path("shapes.ttl", ontology.shapes_file, name="shapes"),
    path("validate/", ontology.validation, name="validate"),
    path("sitemap.xml", sitemaps.sitemap, name="sitemap"),
    re_path(rf"^sitemap-{_SLUG}-(?P<part>[0-9]{{1,4}})\.xml\Z", sitemaps.sitemap, name="sitemap"),
    re_path(rf"^catalog(?:\.(?P<suffix>{'|'.join(FORMATS)}))?\Z", dcat.catalog, name="catalog"),
    path("robots.txt", sitemaps.robots),
    path("readyz", health.ready),
    # Public pages set no cookie for a token, and a forged choice of language would do no harm.
    path("language", csrf_exempt(set_language), name="language"),
    path("", search.home, name="home"),
]
