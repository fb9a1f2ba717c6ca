"""The rules by which Apache and nginx answer for the URIs."""

import re
from collections.abc import Iterable, Iterator
from urllib.parse import quote, unquote

from django.template.loader import render_to_string

from ..models import Withdrawal
from ..web.addresses import DOCUMENT_FLAG
from ..web.negotiation import MEDIA_TYPES, OTHER_NAMES
from ..web.rendering import policy_with
from ..web.responses import CONTENT_TYPES
from .layout import Layout
from .resolving import LONGEST_PATTERN, Redirect, uri_redirects

_FILES = {".htaccess": "apache", "resolve/.htaccess": "apache_resolve", "nginx.conf": "nginx"}
_TYPES = CONTENT_TYPES | {
    "css": "text/css",
    "js": "text/javascript",
    "svg": "image/svg+xml",
    "txt": "text/plain; charset=utf-8",
}


def rule_files(layout: Layout, images: Iterable[str] = ()) -> Iterator[tuple[str, bytes]]:
    """The path and content of each configuration file for Apache and nginx.

    `images` are the sources of the pages' images.
    """
    ending = rf"((?:\.(?:{'|'.join(MEDIA_TYPES)}))?)"
    context = {
        "base": layout.base,
        "root": layout.root,
        "root_pattern": _escaped(layout.root),
        "root_link": quote(layout.root),
        "flag": DOCUMENT_FLAG,
        "policy": policy_with(images),
        "types": _TYPES,
        "choices": list(_accept_patterns()),
        "displaced": [
            *(
                Redirect(_escaped(path) + ending, quote(layout.root + other))
                for path, other in layout.displaced.items()
            ),
            *_uris_with_other_names(layout),
        ],
        "withdrawn": list(_withdrawn(layout)),
        "uris": uri_redirects(layout),
    }
    for file, template in _FILES.items():
        yield file, render_to_string(f"static_site/{template}.conf", context).encode()


def _uris_with_other_names(layout: Layout) -> Iterator[Redirect]:
    """Redirects for our URIs whose last part is the name of another namespace's concept."""
    for path, node in layout.resources.items():
        scheme = "/".join(path.split("/")[:2])
        if node.uri.startswith(f"{layout.base}/{scheme}/") and not {"#", "?"} & set(node.uri):
            uri_path = unquote(node.uri.removeprefix(f"{layout.base}/"))
            if uri_path != path and len(pattern := f"{_escaped(uri_path)}()") < LONGEST_PATTERN:
                yield Redirect(pattern, quote(layout.root + path))


def _withdrawn(layout: Layout) -> Iterator[str]:
    """Patterns for withdrawn releases and schemes. None names a URI, which may be private."""
    withdrawals = Withdrawal.objects.all()
    for each in withdrawals:
        yield _escaped(f"release/{each.slug}/{each.number}") + r"(\.\w+)?"
    for slug in sorted({each.slug for each in withdrawals}):
        if f"scheme/{slug}" not in layout.resources:
            yield f"(scheme|browse|release)/{_escaped(slug)}([./].*)?"


def _accept_patterns() -> Iterator[tuple[str, str]]:
    """Patterns for the `Accept` header, each with its suffix. The last that matches wins."""
    qualities = [rf"[^,]*;\s*q=0\.{tenth}" for tenth in range(1, 10)]
    for quality in (*qualities, r"\s*(?![^,]*;\s*q=0)(?:[;,]|$)"):
        for suffix, media_type in reversed(MEDIA_TYPES.items()):
            names = "|".join(map(re.escape, (media_type, *OTHER_NAMES.get(suffix, ()))))
            yield f"(?:{names}){quality}", suffix


def _escaped(text: str) -> str:
    """A pattern for just this text, with no character that either server takes for syntax."""
    return re.sub(r"[^\w/\x80-\U0010ffff-]", lambda found: f"\\x{ord(found[0]):02X}", text)
