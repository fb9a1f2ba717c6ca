"""What the first start of a server sets up."""

import secrets
from contextlib import suppress

from django.conf import settings
from django.contrib.auth.models import User
from django.db import transaction

from ..curation.bindings import import_ontology
from ..curation.importing import import_file
from ..matching.mappings import add_default_services
from ..models import Installation, Scheme
from ..publication.publishing import publish
from ..skos.errors import VocabError

AUTHOR = "vocabserver"


@transaction.atomic
def start(address: str, with_fixtures: bool) -> list[Scheme]:
    """Settle the base URI and, only the first time, add the services and load the fixtures.

    Returns the schemes loaded.
    """
    Installation.settle_base(settings.BASE_URI or address)
    if not Installation.objects.filter(has_started=False).update(has_started=True):
        return []
    add_default_services()
    return load_fixtures() if with_fixtures else []


def load_fixtures() -> list[Scheme]:
    """Import and publish each shipped vocabulary whose short name is free."""
    taken = set(Scheme.objects.values_list("slug", flat=True))
    loaded = []
    for path in sorted(settings.VOCABULARY_FIXTURES.glob("*.ttl")):
        if path.stem not in taken:
            scheme = import_file(path.read_bytes(), path.name, AUTHOR, path.stem).schemes[0].scheme
            scheme.stamps_releases = True
            scheme.save(update_fields=["stamps_releases"])
            publish(scheme, AUTHOR, "As shipped with vocabserver.")
            loaded.append(scheme)
    for path in sorted(settings.VOCABULARY_FIXTURES.glob("bindings/*.ttl")):
        shipped = Scheme.objects.exclude(slug__in=taken)
        # An operator who has bound one of these properties already has made their own choice.
        with suppress(VocabError):
            import_ontology(path.read_bytes(), path.name, AUTHOR, shipped)
    return loaded


@transaction.atomic
def make_first_administrator() -> tuple[str, str] | None:
    """Make an administrator, unless there is one. Returns the new name and password."""
    if User.objects.filter(is_superuser=True).exists():
        return None
    name = "admin"
    while User.objects.filter(username=name).exists():
        name += "1"
    password = secrets.token_hex(10)
    User.objects.create_superuser(name, password=password)
    return name, password
