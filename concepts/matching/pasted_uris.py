"""The URI that a pasted address stands for, found without asking anybody."""

from urllib.parse import unquote

from ..catalogue import lookup
from ..models import Installation, Service
from ..skos.uris import SkosmosPage, concept_uri, host_of, skosmos_page


def pasted_uri(address: str) -> str:
    """The URI of the concept that an address is, or is the page of, in a Skosmos for instance."""
    uri = concept_uri(address)
    page = skosmos_page(address) if uri == address else None
    return (page and (_uri_in_service(page) or _uri_published_here(page))) or uri


def _uri_in_service(page: SkosmosPage) -> str | None:
    services = Service.objects.filter(kind=Service.Kind.SKOSMOS, vocabulary=page.vocabulary)
    for service in services.exclude(namespace=""):
        if host_of(service.address).removeprefix("api.") == page.host.removeprefix("api."):
            return service.namespace + page.name
    return None


def _uri_published_here(page: SkosmosPage) -> str | None:
    """The URI of the page's concept, if a copy of its vocabulary is published here."""
    uri = lookup.concept_uri_named(page.vocabulary, unquote(page.name))
    # Another site's vocabulary can share a short name with one that was made here.
    return None if uri and uri.startswith(f"{Installation.base()}/") else uri
