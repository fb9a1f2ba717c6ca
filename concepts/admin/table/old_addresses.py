"""The table's address for one of the pages that it has replaced, with that page's filters."""

from django.http import QueryDict

from ...models import Scheme
from ...skos.languages import is_well_formed, tag_for
from ..pages import editor_url
from .filters import ANY

_TRANSLATED_AT_ONCE = 4


def table_for_concept_list(scheme: Scheme, query: QueryDict) -> str:
    missing = query.get("missing")
    return _table_url(
        scheme,
        q=query.get("q"),
        status=query.get("status"),
        missing=missing and f"prefLabel@{missing}",
    )


def table_for_translate(scheme: Scheme, query: QueryDict) -> str:
    """That page showed one property in several languages, and no deprecated concepts."""
    name = "definition" if query.get("kind") == "definition" else "prefLabel"
    tags = query.getlist("lang") or scheme.languages[:_TRANSLATED_AT_ONCE] or ["en"]
    tags = [*tags, tag_for(query.get("add", "")) or ""]
    missing = query.get("missing")
    return _table_url(
        scheme,
        column=[f"{name}@{tag}" for tag in tags if is_well_formed(tag)],
        q=query.get("q"),
        missing=f"{name}@{missing}" if missing and missing != ANY else missing,
        status="current",
    )


def _table_url(scheme: Scheme, **query: object) -> str:
    return editor_url(scheme, "table", **{name: value for name, value in query.items() if value})
