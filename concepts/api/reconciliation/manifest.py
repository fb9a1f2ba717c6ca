"""The service manifest, from which a client learns what a scheme's service offers."""

from urllib.parse import urlencode

from django.urls import reverse

from ...catalogue.schemes import Published
from ...models import Installation
from ...skos import namespaces as ns
from ...web.addresses import absolute, scheme_address
from ...web.language import Reader
from ...web.pages.links import Namer
from .entities import TYPES
from .questions import MAX_QUERIES


def manifest(scheme: Published, reader: Reader) -> dict[str, object]:
    base = Installation.base()
    service = absolute(reverse("reconcile", args=[scheme.slug]), base)
    language = [("lang", reader.asked)] if reader.asked else []

    def about_an_entity(path: str) -> str:
        return f"{service}/{path}?{urlencode([*language, ('id', '')])}{{{{id}}}}"

    def part(path: str) -> dict[str, str]:
        return {"service_url": service, "service_path": path}

    title = Namer(scheme, reader).title.text
    return {
        "versions": ["0.2"],
        "name": f"{title} ({reader.asked})" if reader.asked else title,
        "identifierSpace": scheme.scheme.uri,
        "schemaSpace": ns.SKOS,
        "documentation": absolute(scheme_address(scheme.slug).page, base),
        "serviceVersion": f"Release {scheme.release.number}",
        "batchSize": MAX_QUERIES,
        "defaultTypes": [TYPES["concept"]],
        "view": {"url": about_an_entity("view")},
        "preview": {"url": about_an_entity("preview"), "width": 420, "height": 220},
        "suggest": {
            "entity": part(reader.link("/suggest/entity")),
            "property": part("/suggest/property"),
            "type": part("/suggest/type"),
        },
        "extend": {"propose_properties": part("/properties"), "property_settings": []},
    }
