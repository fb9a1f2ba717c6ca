"""The bindings of published schemes, and the values that they accept."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass, field

from ..models import PublishedLink, PublishedResource, Scheme
from ..skos import namespaces as ns
from .lookup import published_schemes


@dataclass
class BoundProperty:
    """A property whose values must be concepts of certain schemes.

    As with a range in OWL, every use of it is bound, whatever its subject.
    Classes matter only where they give the property different schemes.
    """

    uri: str
    by_class: dict[str, list[Scheme]] = field(default_factory=lambda: defaultdict(list))

    @property
    def schemes(self) -> list[Scheme]:
        return list(dict.fromkeys(scheme for each in self.by_class.values() for scheme in each))

    @property
    def stricter_classes(self) -> dict[str, list[Scheme]]:
        """The classes on which the property takes only some of its schemes."""
        on_any = self.by_class.get("", [])
        allowed = {x: list(dict.fromkeys([*own, *on_any])) for x, own in self.by_class.items() if x}
        return {name: own for name, own in allowed.items() if len(own) < len(self.schemes)}


def bound_properties() -> dict[str, BoundProperty]:
    found: dict[str, BoundProperty] = {}
    for scheme in published_schemes():
        for uri, on_class in scheme.bound:
            found.setdefault(uri, BoundProperty(uri)).by_class[on_class].append(scheme)
    return dict(sorted(found.items()))


def concept_uris(scheme: Scheme) -> list[str]:
    """The URIs of all the concepts of a scheme's latest release, in order."""
    rows = PublishedResource.objects.concepts().filter(scheme=scheme)
    return sorted(rows.values_list("uri", flat=True))


def accepted_values(schemes: Collection[Scheme]) -> dict[int, set[str]]:
    """For each scheme's id, its concepts in use and their exact matches."""
    concepts = PublishedResource.objects.concepts().filter(scheme__in=schemes)
    matches = PublishedLink.objects.filter(
        predicate=ns.EXACT_MATCH, resource__in=concepts.filter(deprecated=False)
    )
    accepted: dict[int, set[str]] = {scheme.pk: set() for scheme in schemes}
    for pk, uri in matches.values_list("resource__scheme", "target"):
        accepted[pk].add(uri)
    for pk, uri, deprecated in concepts.values_list("scheme", "uri", "deprecated"):
        (accepted[pk].discard if deprecated else accepted[pk].add)(uri)
    return accepted
