"""A request's parameters, read as Skosmos reads them."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from http import HTTPStatus
from typing import TypeVar

from django.http import HttpRequest
from django.urls import reverse

from ...catalogue import lookup
from ...catalogue.moves import present_form
from ...catalogue.nodes import Node
from ...catalogue.schemes import Languages, Published, published
from ...models import Installation
from ...skos.graph import Graph
from ...skos.languages import conventional_case, is_well_formed
from ...web.addresses import absolute

MAX_ITEMS = 5000
_MAX_DIGITS = 10
_MAX_TAG = 40

T = TypeVar("T")


class RefusalError(Exception):
    def __init__(self, status: int, message: str) -> None:
        super().__init__(f"{status} {HTTPStatus(status).phrase} : {message}")
        self.status = status


def scheme_with_id(slug: str) -> Published:
    if scheme := published().get(slug):
        return scheme
    raise RefusalError(404, f"Vocabulary id '{slug}' not found.")


@dataclass
class Call:
    request: HttpRequest
    slug: str = ""
    """The scheme's slug, which is empty on the paths that cover all schemes."""
    next_offset: int | None = None
    """Where the next page begins, once a list has been cut."""

    def text(self, name: str) -> str:
        return self.request.GET.get(name, "").strip()

    def uris(self, name: str) -> list[str]:
        return list(map(present_form, self.text(name).split()))

    def required(self, name: str) -> str:
        if value := self.text(name):
            return value
        raise RefusalError(400, f"{name} parameter missing")

    def flag(self, name: str, default: bool) -> bool:
        value = self.text(name).lower()
        return value in ("1", "true", "on", "yes") if value else default

    def number(self, name: str) -> int:
        """A parameter that is a whole number, or 0 if it is not given."""
        value = self.text(name) or "0"
        if not value.isdecimal() or len(value) > _MAX_DIGITS:
            raise RefusalError(400, f"{name} parameter is invalid")
        return int(value)

    def language(self, name: str = "lang") -> str:
        tag = self.text(name)
        if tag and (len(tag) > _MAX_TAG or not is_well_formed(tag)):
            raise RefusalError(400, f"{name} parameter is invalid")
        return conventional_case(tag)

    def window(self, size: str = "limit", default: int = MAX_ITEMS) -> slice:
        """The part of a list that is asked for, by `offset` and the parameter `size`."""
        start = self.number("offset")
        return slice(start, start + min(self.number(size) or default, MAX_ITEMS))

    def page(self, items: Sequence[T], window: slice | None = None) -> Sequence[T]:
        window = window or self.window()
        if len(items) > window.stop:
            self.next_offset = window.stop
        return items[window]

    @cached_property
    def scheme(self) -> Published:
        return scheme_with_id(self.slug)

    @property
    def schemes(self) -> list[Published]:
        return [self.scheme] if self.slug else list(published().values())

    @cached_property
    def languages(self) -> Languages:
        return self.scheme.languages_for(self.language())

    @property
    def base(self) -> str:
        """The absolute address that the call's path is relative to."""
        root = absolute(reverse("skosmos"), Installation.base())
        return f"{root}{self.slug}/" if self.slug else root

    def resource(self, kind: str = "") -> tuple[Published, Node]:
        """The resource that the parameter `uri` names. It must be of this kind, if one is given."""
        uri = self.required("uri")
        found = lookup.find(uri, self.slug)
        if found is None or kind not in ("", found[1].kind):
            noun = "group" if kind == "collection" else "concept"
            raise RefusalError(404, f"Could not find {noun} <{uri}>")
        return found

    def described(self, kind: str = "") -> tuple[Published, Node, Graph]:
        scheme, node = self.resource(kind)
        return scheme, node, lookup.graphs_of([node])[node.id]
