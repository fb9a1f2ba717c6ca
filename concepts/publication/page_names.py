"""The names of published resources: what follows `/scheme/{slug}/` in their pages' addresses."""

import re
from collections.abc import Iterable, Mapping
from hashlib import blake2b
from urllib.parse import unquote

from ..formats.registry import FORMATS
from ..skos.terms import split_iri

# Clients and proxies would rewrite an address with these.
_UNROUTABLE = re.compile(r"(^|/)\.{0,2}/|(^|/)\.\.?$|[\0-\x1f]")
_MAX_LENGTH = 400


def page_names(
    uris: Iterable[str], given: Mapping[str, str], address: str, namespace: str
) -> dict[str, str]:
    """The page name of each URI. One that has been `given` is never changed, or used again.

    A URI under our `address` is its own name if that is free. If not, it still resolves, since a
    request is also looked up by its URI.
    """
    names = dict(given)
    taken, given_names = set(names.values()), set(given.values())
    nameless = [uri for uri in uris if uri not in names]
    for uri in sorted(
        nameless, key=lambda x: (not x.startswith(address), not x.startswith(namespace))
    ):
        prefixes = (address, namespace, split_iri(uri.rstrip("/#"))[0])
        prefix = next(each for each in prefixes if each and uri.startswith(each))
        name = unquote(uri.removeprefix(prefix))
        is_taken = name in taken or (prefix != address and _is_format_of(name, given_names))
        if is_taken or _UNROUTABLE.search(name) or len(name) > _MAX_LENGTH:
            stem = re.sub(r"\W+", "-", name)[:80].strip("-")
            name = f"{stem}-{blake2b(uri.encode(), digest_size=6).hexdigest()}".lstrip("-")
        names[uri] = name
        taken.add(name)
    return names


def _is_format_of(name: str, names: set[str]) -> bool:
    """Whether `name` is one of `names` with a suffix, as `ode.ttl` is for `ode`."""
    stem, _, suffix = name.rpartition(".")
    return bool(stem) and stem in names and (suffix in FORMATS or suffix == "html")
