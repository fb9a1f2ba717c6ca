"""Where published things are on this server. Addresses never depend on the Host header."""

from collections.abc import Sequence
from dataclasses import dataclass
from urllib.parse import quote

from django.urls import get_script_prefix

from ..catalogue.nodes import Node
from ..formats.registry import FORMATS
from ..models import Release

DOCUMENT_FLAG = "document"


@dataclass(frozen=True)
class Address:
    """A thing's path, and the formats of the documents about it."""

    path: str
    suffixes: Sequence[str] = (*FORMATS, "html")
    query: str = ""

    def document(self, suffix: str) -> str:
        return f"{self.path}.{suffix}{self.query}"

    @property
    def page(self) -> str:
        return self.document("html")


def scheme_address(slug: str, release: Release | None = None) -> Address:
    path = f"{get_script_prefix()}scheme/{slug}"
    return Address(path, _suffixes(release)) if release else Address(path)


def release_address(release: Release) -> Address:
    path = f"{get_script_prefix()}release/{release.scheme.slug}/{release.number}"
    return Address(path, _suffixes(release))


def resource_address(slug: str, resource: Node) -> Address:
    """The address of a concept or collection.

    If another resource is named `a.ttl`, the Turtle about `a` is at `a.ttl?document`.
    """
    if not resource.name:
        return scheme_address(slug)
    path = f"{scheme_address(slug).path}/{quote(resource.name)}"
    return Address(path, query=f"?{DOCUMENT_FLAG}" if resource.shadowed else "")


def browse_address(slug: str, view: str) -> str:
    return f"{get_script_prefix()}browse/{slug}/{view}"


def absolute(path: str, base: str) -> str:
    """A path as a URL under the base URI, for what is read away from this server."""
    return f"{base}/{path.removeprefix(get_script_prefix())}"


def _suffixes(release: Release) -> list[str]:
    return [*release.suffixes, "html"]
