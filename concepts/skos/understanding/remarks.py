"""What the import report says of an understanding."""

from collections.abc import Iterator

from .. import namespaces as ns
from ..difference import Difference
from ..messages import joined, message, plural
from ..terms import split_iri
from ..wording import named_property, predicate_rank
from .inference import Understanding

_MAX_READINGS = 12


def remarks_on(found: Understanding) -> Iterator[str]:
    if readings := sorted(found.readings.items(), key=lambda each: (-each[1], each[0])):
        named = [
            message(
                "read_as",
                "%(term)s as %(plain)s (%(count)s)",
                term=_short(term),
                plain=_short(plain),
                count=count,
            )
            for (term, plain), count in readings[:_MAX_READINGS]
        ]
        if rest := readings[_MAX_READINGS:]:
            named.append(message("more", "%(count)s more", count=len(rest)))
        yield message(
            "read_as_plain_skos",
            "These are kept, and published as plain SKOS too: %(readings)s.",
            readings=joined(named),
        )
    if found.untyped:
        yield plural(
            "typed_by_links",
            "%(count)s resource has no SKOS type, and gets the one that its SKOS links imply.",
            "%(count)s resources have no SKOS type, and get the ones that their SKOS links imply.",
            found.untyped,
        )
    if found.mentioned:
        yield plural(
            "only_mentioned",
            "%(count)s resource of another vocabulary is only mentioned: %(uri)s. It is kept as "
            "written. If it is this scheme's own, say so with skos:inScheme.",
            "%(count)s resources of other vocabularies are only mentioned, such as %(uri)s. They "
            "are kept as written. If one is this scheme's own, say so with skos:inScheme.",
            len(found.mentioned),
            uri=min(found.mentioned),
        )


def remark_on_header(header: Difference) -> str:
    predicates = sorted({p for _, p, _ in header.added}, key=lambda p: (predicate_rank(p), p))
    return message(
        "ontology_header",
        "The scheme takes these from the file's owl:Ontology: %(properties)s.",
        properties=joined(map(named_property, predicates)),
    )


def _short(uri: str) -> str:
    """A prefixed name, or the last part of a URI whose namespace has no well-known prefix."""
    prefixed = ns.prefixed(uri)
    return prefixed if prefixed != uri else split_iri(uri)[1] or uri
