"""The names of published resources: what follows `/scheme/{slug}/` in their pages' addresses."""

import re
from collections.abc import Iterable, Mapping
from hashlib import blake2b
from urllib.parse import unquote

from ..formats.rdf.write import FORMATS
from ..skos.terms import split_iri

# Clients and proxies would rewrite an address with these.
_UNROUTABLE = re.compile(r"(^|/)\.{0,2}/|(^|/)\.\.?$|[\0-\x1f]")
_LONGEST = 400


def page_names(
    uris: Iterable[str], given: Mapping[str, str], address: str, namespace: str
) -> dict[str, str]:
    """A name for each URI. A name that has been `given` is never taken back, or given to another.

    A URI under our `address` is its own name if that is free. If not, it still resolves, since a
    request is also looked up by its URI.
    """
    names = dict(given)
    taken, earlier = set(names.values()), set(given.values())
    nameless = [uri for uri in uris if uri not in names]
    for uri in sorted(
        nameless, key=lambda x: (not x.startswith(address), not x.startswith(namespace))
    ):
        prefixes = (address, namespace, split_iri(uri.rstrip("/#"))[0])
        prefix = next(each for each in prefixes if each and uri.startswith(each))
        name = unquote(uri.removeprefix(prefix))
        is_free = name not in taken and (prefix == address or not _is_a_document(name, earlier))
        if not is_free or _UNROUTABLE.search(name) or len(name) > _LONGEST:
            stem = re.sub(r"\W+", "-", name)[:80].strip("-")
            name = f"{stem}-{blake2b(uri.encode(), digest_size=6).hexdigest()}".lstrip("-")
        names[uri] = name
        taken.add(name)
    return names


def _is_a_document(name: str, names: set[str]) -> bool:
    stem, _, suffix = name.rpartition(".")
    return bool(stem) and stem in names and (suffix in FORMATS or suffix == "html")
