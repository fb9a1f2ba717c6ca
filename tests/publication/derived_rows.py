"""All that is derived, in a form that does not depend on ids."""

import gzip

from concepts.models import (
    Collection,
    Concept,
    PublishedLabel,
    PublishedLink,
    PublishedNote,
    PublishedNoteWord,
    PublishedResource,
    PublishedWord,
    ReleaseFile,
    Scheme,
)

DETAILS = (PublishedLabel, PublishedWord, PublishedNote, PublishedNoteWord, PublishedLink)


def rows_of(model):
    """Every column of every row. A detail names its resource by URI, or "" if that is gone."""
    uris = dict(PublishedResource.objects.values_list("pk", "uri"))
    rows = list(model.objects.values())
    for row in rows:
        del row["id"]
        if model in DETAILS:
            row["resource_id"] = uris.get(row["resource_id"], "")
    return sorted([bytes(x) if isinstance(x, memoryview) else x for x in r.values()] for r in rows)


def read_rows():
    return {model.__name__: rows_of(model) for model in (PublishedResource, *DETAILS)}


def derived_rows():
    lexicons = ReleaseFile.objects.filter(suffix=ReleaseFile.LEXICON).order_by("release")
    return read_rows() | {
        "Concept": rows_of(Concept),
        "Collection": rows_of(Collection),
        "Scheme": list(Scheme.objects.values_list("title", "counts", "search_text")),
        "lexicon": [(x.release_id, set(gzip.decompress(x.content).split(b"\n"))) for x in lexicons],
    }
