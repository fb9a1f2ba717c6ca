"""The statements by which a release's files say which release they are."""

import re

from ..models import Installation, Move, Release, Scheme
from ..skos import namespaces as ns
from ..skos.graph import Graph
from ..skos.terms import Statement, literal

_VERSION_IRI, _VERSION_INFO = ns.OWL + "versionIRI", ns.OWL + "versionInfo"
_ISSUED, _DATE = ns.DCT + "issued", ns.XSD + "date"


def stamp_of(release: Release) -> list[Statement]:
    uri, number = release.scheme.uri, release.number
    return [
        (uri, _VERSION_IRI, f"{Installation.base()}/release/{release.scheme.slug}/{number}"),
        (uri, _VERSION_INFO, literal(str(number))),
        (uri, _ISSUED, _day_of(release)),
    ]


def without_our_stamps(file: Graph, scheme: Scheme, present: Graph) -> Graph:
    """A file's graph without the stamps of this scheme's own releases, which are not content.

    What the scheme states itself stays, even if a stamp says the same.
    """
    stamps: set[Statement] = set()
    for address in file.objects(scheme.uri, _VERSION_IRI) if present else ():
        if number := _release_number(address, scheme):
            stamps.add((scheme.uri, _VERSION_IRI, address))
            stamps.add((scheme.uri, _VERSION_INFO, literal(str(number))))
            stamps.update((scheme.uri, _ISSUED, x) for x in _stamped_days(file, scheme, number))
    stamps -= present.statements
    return Graph(file.statements - stamps) if stamps else file


def _day_of(release: Release) -> str:
    return literal(release.made.date().isoformat(), datatype=_DATE)


def _release_number(address: str, scheme: Scheme) -> int | None:
    found = re.fullmatch(rf"(.*)/release/{re.escape(scheme.slug)}/([0-9]{{1,9}})", address)
    former = Move.objects.values_list("old", flat=True)
    bases = {Installation.base(), Installation.current().base_uri, *former}
    return int(found[2]) if found and found[1] in bases else None


def _stamped_days(file: Graph, scheme: Scheme, number: int) -> list[str]:
    if release := scheme.releases.filter(number=number).first():
        return [_day_of(release)]
    # The release was made after the backup that this installation was restored from.
    return [x for x in file.objects(scheme.uri, _ISSUED) if x.endswith(f"<{_DATE}>")][-1:]
