"""The rules by which Apache and nginx answer for the URIs."""

import re
from collections.abc import Iterator
from urllib.parse import quote, unquote

from django.template.loader import render_to_string

from ..models import Withdrawal
from ..web.addresses import DOCUMENT_FLAG
from ..web.negotiation import MEDIA_TYPES, OTHER_NAMES
from ..web.rendering import POLICY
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


def rule_files(layout: Layout) -> Iterator[tuple[str, bytes]]:
    ending = rf"((?:\.(?:{'|'.join(MEDIA_TYPES)}))?)"
    context = {
        "base": layout.base,
        "root": layout.root,
        "root_pattern": _literally(layout.root),
        "root_link": quote(layout.root),
        "flag": DOCUMENT_FLAG,
        "policy": POLICY,
        "types": _TYPES,
        "choices": list(_choices()),
        "displaced": [
            *(
                Redirect(_literally(path) + ending, quote(layout.root + other))
                for path, other in layout.displaced.items()
            ),
            *_uris_with_other_names(layout),
        ],
        "withdrawn": list(_withdrawn(layout)),
        "uris": uri_redirects(layout),
    }
    for file, template in _FILES.items():
        yield file, render_to_string(f"lasting/{template}.conf", context).encode()


def _uris_with_other_names(layout: Layout) -> Iterator[Redirect]:
    """A URI of ours cannot always be its resource's name, as when a foreign concept has that."""
    for path, node in layout.resources.items():
        scheme = "/".join(path.split("/")[:2])
        if node.uri.startswith(f"{layout.base}/{scheme}/") and not {"#", "?"} & set(node.uri):
            own = unquote(node.uri.removeprefix(f"{layout.base}/"))
            if own != path and len(pattern := f"{_literally(own)}()") < LONGEST_PATTERN:
                yield Redirect(pattern, quote(layout.root + path))


def _withdrawn(layout: Layout) -> Iterator[str]:
    """Patterns for withdrawn releases and schemes. None names a URI, which may be private."""
    withdrawals = Withdrawal.objects.all()
    for each in withdrawals:
        yield _literally(f"release/{each.slug}/{each.number}") + r"(\.\w+)?"
    for slug in sorted({each.slug for each in withdrawals}):
        if f"scheme/{slug}" not in layout.resources:
            yield f"(scheme|browse|release)/{_literally(slug)}([./].*)?"


def _choices() -> Iterator[tuple[str, str]]:
    """Patterns for `Accept` with their suffixes. The last that matches holds."""
    qualities = [rf"[^,]*;\s*q=0\.{tenth}" for tenth in range(1, 10)]
    for quality in (*qualities, r"\s*(?![^,]*;\s*q=0)(?:[;,]|$)"):
        for suffix, media_type in reversed(MEDIA_TYPES.items()):
            names = "|".join(map(re.escape, (media_type, *OTHER_NAMES.get(suffix, ()))))
            yield f"(?:{names}){quality}", suffix


def _literally(text: str) -> str:
    """A pattern with no character that either server would take for syntax."""
    return re.sub(r"[^\w/\x80-\U0010ffff-]", lambda found: f"\\x{ord(found[0]):02X}", text)
