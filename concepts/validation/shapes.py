"""The bindings and fields as SHACL Core shapes, which need no vocabulary beside them."""

from collections.abc import Iterator, Sequence
from hashlib import blake2b

from ..catalogue.bindings import accepted_values, bound_properties
from ..models import Installation, Scheme
from ..skos import namespaces as ns
from ..skos.edits import rdf_list
from ..skos.graph import Graph
from ..skos.terms import Statement, literal, split_iri
from .field_shapes import field_shapes

SH = ns.PREFIXES["sh"]


def shapes() -> Graph:
    base = f"{Installation.base()}/shapes.ttl#"
    properties = bound_properties().values()
    schemes = {scheme for each in properties for scheme in each.schemes}
    accepted = accepted_values(schemes)
    statements: list[Statement] = []
    for scheme in schemes:
        head, cells = rdf_list(sorted(accepted[scheme.pk]), f"_:{scheme.slug}.")
        shape = base + scheme.slug
        statements += [(shape, ns.TYPE, SH + "NodeShape"), (shape, SH + "in", head), *cells]
        statements.append((shape, ns.RDFS + "seeAlso", scheme.uri))
    for bound in properties:
        statements += _shape(base, bound.uri, "targetSubjectsOf", bound.uri, bound.schemes)
        for on_class, own in bound.stricter_classes.items():
            statements += _shape(base, bound.uri, "targetClass", on_class, own)
    return Graph([*statements, *field_shapes(base)])


def _shape(
    base: str, path: str, target: str, of: str, schemes: Sequence[Scheme]
) -> Iterator[Statement]:
    digest = blake2b(f"{path} {of}".encode(), digest_size=4).hexdigest()
    shape, names = f"{base}{split_iri(path)[1]}-{digest}", " or ".join(x.slug for x in schemes)
    yield from [(shape, ns.TYPE, SH + "PropertyShape"), (shape, SH + target, of)]
    yield shape, SH + "path", path
    yield shape, SH + "message", literal(f"This must be a concept in use of {names}.", "en")
    if len(schemes) == 1:
        yield shape, SH + "node", base + schemes[0].slug
    else:
        head, cells = rdf_list([base + each.slug for each in schemes], f"_:{digest}.")
        yield from [(shape, SH + "or", head), *cells]
