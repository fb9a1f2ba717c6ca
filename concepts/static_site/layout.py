"""Which file holds the answer to which address. Paths are relative to the base, and decoded."""

from dataclasses import dataclass
from hashlib import blake2b
from typing import NamedTuple, Self
from urllib.parse import parse_qsl, quote, unquote, urlencode, urlsplit

from django.urls import get_script_prefix

from ..catalogue.listing import all_nodes
from ..catalogue.nodes import Node
from ..catalogue.schemes import published
from ..models import Installation
from ..web.addresses import DOCUMENT_FLAG
from ..web.negotiation import MEDIA_TYPES
from ..web.pages import tree

_LONGEST_NAME = 240
_ENDINGS = tuple(f".{suffix}" for suffix in MEDIA_TYPES)


class Target(NamedTuple):
    """An address of the running server."""

    path: str
    query: str = ""

    @classmethod
    def of(cls, address: str) -> Self:
        """An address in a normal form, so that links to the same content lead to one file."""
        path, _, query = address.partition("?")
        parameters = dict(parse_qsl(query, keep_blank_values=True))
        # Slices of the tree become whole pages, or each concept would lead to files of its own.
        parameters.pop("stop", None)
        if start := int(parameters.pop("start", 0)) // tree.PAGE * tree.PAGE:
            parameters["start"] = str(start)
        if parameters.get("page") == "1":
            del parameters["page"]
        path = unquote(path).removeprefix(get_script_prefix())
        return cls(path, urlencode(sorted(parameters.items())))

    @property
    def is_variant(self) -> bool:
        """Whether the content depends on the query string, which a static site cannot read."""
        return self.query not in ("", f"{DOCUMENT_FLAG}=")


@dataclass(frozen=True)
class Layout:
    """The file for each address of the static site, and the link to that file."""

    base: str
    resources: dict[str, Node]
    """Each published resource, by its path."""
    displaced: dict[str, str]
    """The paths that cannot be those of files, each with the one that stands in for it."""

    @classmethod
    def of_what_is_published(cls) -> Self:
        resources = {
            f"scheme/{slug}/{node.name}" if node.name else f"scheme/{slug}": node
            for slug, scheme in published().items()
            for node in sorted(all_nodes(scheme), key=lambda x: x.name)
        }
        displaced = {x: f"elsewhere/{_digest(x)}" for x in resources if not _can_be_a_file(x)}
        return cls(Installation.base(), resources, displaced)

    @property
    def root(self) -> str:
        """The base's path, with a slash at each end."""
        return f"{unquote(urlsplit(self.base).path)}/"

    def file(self, target: Target) -> str:
        stem, _, suffix = target.path.rpartition(".")
        if stem in self.displaced:
            return f"{self.displaced[stem]}.{suffix}"
        if target.is_variant:
            return f"{target.path.removesuffix('.html')}-{_digest(target.query)}.html"
        if target.path.startswith("browse/"):
            return f"{target.path}.html"
        return target.path if suffix.rpartition("/")[2] else f"{target.path}index.html"

    def link(self, target: Target) -> str:
        if not target.path or target.path.endswith("/"):
            return quote(self.root + target.path)
        flag = f"?{DOCUMENT_FLAG}" if target.query and not target.is_variant else ""
        return quote(self.root + self.file(target)) + flag


def _can_be_a_file(path: str) -> bool:
    """Whether a resource's path can be that of its files.

    A folder `a.ttl` is in a file's way, nginx sees no suffix in `.ttl`, and Apache hides `.ht…`.
    """
    *folders, _ = parts = path.split("/")
    return not any(each.endswith(_ENDINGS) for each in folders) and not any(
        not 0 < len(each.encode()) <= _LONGEST_NAME or each.startswith(".ht") or "\\" in each
        for each in parts
    )


def _digest(text: str) -> str:
    return blake2b(text.encode(), digest_size=8).hexdigest()
