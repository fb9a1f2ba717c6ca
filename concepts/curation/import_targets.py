"""Which scheme a file's vocabulary goes into."""

import re

from django.db import IntegrityError, transaction
from django.db.models import Count

from ..models import Scheme
from ..models.scheme import address_of
from ..skos.graph import Graph
from ..skos.messages import message, to_json
from ..skos.split import Vocabulary
from ..skos.terms import split_iri
from ..skos.text import fold, numbered_names
from . import working_copy
from .schemes import create_scheme


def slug_from(text: str) -> str:
    kept = text if text.isascii() else fold(text)
    return re.sub(r"[^A-Za-z0-9_]+", "-", kept).strip("-")[:70] or "scheme"


def slug_from_uri(uri: str) -> str:
    return slug_from(split_iri(uri.rstrip("/#"))[1])


def named_target(vocabulary: Vocabulary, slug: str, remarks: list[str]) -> Scheme:
    """The scheme that the user asked for."""
    scheme = Scheme.objects.filter(slug=slug).first()
    if scheme and vocabulary.uri not in (None, scheme.uri):
        remarks.append(
            message(
                "other_scheme_uri",
                'The file\'s scheme is %(theirs)s, and "%(slug)s" is %(ours)s. '
                'The concepts go into "%(slug)s", which keeps its URI.',
                theirs=vocabulary.uri or "",
                ours=scheme.uri,
                slug=slug,
            )
        )
    return scheme or _created(slug, vocabulary) or named_target(vocabulary, slug, remarks)


def found_target(vocabulary: Vocabulary, slug: str, file: str, remarks: list[str]) -> Scheme:
    """The scheme that the file is about, or a new one, called `slug` if that is free."""
    if scheme := existing_target(vocabulary, slug):
        if not _has_imported(scheme, file) and not file.startswith(f"{scheme.slug}."):
            remarks.append(_merge_warning(scheme, vocabulary, file))
        return scheme
    free = next(x for x in numbered_names(slug) if not Scheme.objects.filter(slug=x).exists())
    if (scheme := _created(free, vocabulary)) and free != slug:
        remarks.append(
            message(
                "slug_changed",
                'Another scheme is called "%(slug)s", so this one is "%(free)s".',
                slug=slug,
                free=free,
            )
        )
    return scheme or found_target(vocabulary, slug, file, remarks)


def _has_imported(scheme: Scheme, file: str) -> bool:
    imports = scheme.changes.filter(code__in=["imported", "replaced"])
    return {"file": to_json(file)} in imports.values_list("data", flat=True)


def _merge_warning(scheme: Scheme, vocabulary: Vocabulary, file: str) -> str:
    reason = message("holds_its_concepts", "is where its concepts belong")
    if vocabulary.uri:
        reason = message("has_the_same_uri", "has the same URI, %(uri)s", uri=scheme.uri)
    return message(
        "merged_into_other",
        'Warning: %(file)s is merged into the scheme "%(slug)s", which came from elsewhere but '
        "%(reason)s. If they are two vocabularies, undo this in the admin and name a new scheme "
        "(--scheme).",
        file=file,
        slug=scheme.slug,
        reason=reason,
    )


def _created(slug: str, vocabulary: Vocabulary) -> Scheme | None:
    """A new scheme, or `None` if another import took the name meanwhile."""
    try:
        with transaction.atomic():
            return create_scheme(slug, vocabulary.uri)
    except IntegrityError:
        return None


def existing_target(vocabulary: Vocabulary, slug: str) -> Scheme | None:
    """The scheme with the vocabulary's URI or, if it has none, the one with its concepts."""
    if vocabulary.uri:
        same = Scheme.objects.filter(uri=vocabulary.uri).order_by("pk")
        return same.filter(slug=slug).first() or same.first()
    if namesake := Scheme.objects.filter(slug=slug).first():
        own = (address_of(slug) + "/", namesake.minting_namespace())
        if any(uri.startswith(own) for uri in vocabulary.graph.concepts):
            return namesake
    return _holding_most_of(vocabulary.graph)


def _holding_most_of(graph: Graph) -> Scheme | None:
    """The scheme that an earlier import of a file without a scheme of its own went into."""
    sample = list(graph.concepts)[: working_copy.MANY]
    holders = Scheme.objects.filter(concept__uri__in=sample).annotate(held=Count("concept"))
    return holders.filter(held__gt=len(sample) // 2).order_by("-held", "pk").first()
