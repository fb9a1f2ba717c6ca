"""The URI that a pasted address stands for, found without asking anybody."""

from urllib.parse import unquote

from ..models import Installation, PublishedResource, Service
from ..skos.uris import SkosmosPage, concept_uri, host_of, skosmos_page


def pasted_uri(address: str) -> str:
    """Also for a page of a configured Skosmos, or about a concept that is published here."""
    uri = concept_uri(address)
    page = skosmos_page(address) if uri == address else None
    return (page and (_of_a_service(page) or _held_here(page))) or uri


def _of_a_service(page: SkosmosPage) -> str | None:
    services = Service.objects.filter(kind=Service.Kind.SKOSMOS, vocabulary=page.vocabulary)
    for service in services.exclude(namespace=""):
        if host_of(service.address).removeprefix("api.") == page.host.removeprefix("api."):
            return service.namespace + page.name
    return None


def _held_here(page: SkosmosPage) -> str | None:
    """Our own URIs are left out: another site's vocabulary can share a short name with ours."""
    rows = PublishedResource.objects.concepts().exclude(uri__startswith=f"{Installation.base()}/")
    named = rows.filter(scheme__slug=page.vocabulary, name=unquote(page.name).replace("\0", ""))
    return named.values_list("uri", flat=True).first()
