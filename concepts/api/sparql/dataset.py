"""The latest releases as a data set: a named graph for each scheme."""

from functools import lru_cache, partial
from pathlib import Path

from django.conf import settings

from ...catalogue.schemes import Published, published
from ...models import Installation
from ...sparql.pool import Pool
from ...sparql.stores import Source, store_of
from ...sparql.worker_protocol import Answer, Limits, Query
from ...web.addresses import absolute, scheme_address


def limits() -> Limits:
    return Limits(**settings.SPARQL_LIMITS)


def named_graphs() -> dict[str, Published]:
    """The schemes by graph name. That is their address here, as two can have the same URI."""
    base = Installation.base()
    return {absolute(scheme_address(slug).path, base): each for slug, each in published().items()}


def answer(query: Query) -> Answer:
    return _pool(limits()).run(query, _store)


@lru_cache(maxsize=1)
def _pool(given: Limits) -> Pool:
    return Pool(given)


def _store() -> Path:
    sources = {
        name: Source(scheme.release.sha256, partial(scheme.release.file, "nt"))
        for name, scheme in named_graphs().items()
    }
    return store_of(settings.HOME / settings.SPARQL_CACHE, sources, limits().seconds)
