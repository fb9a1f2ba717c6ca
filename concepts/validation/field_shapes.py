"""The fields of published schemes as SHACL shapes, which judge only each scheme's own concepts.

SHACL Core cannot target the members of one scheme. So each check says that a resource is either not
one of them, or has sound values.
"""

from collections.abc import Iterable, Iterator
from hashlib import blake2b

from ..catalogue.bindings import concept_uris
from ..catalogue.schemes import Published, published
from ..skos import namespaces as ns
from ..skos.dates import DATE_FORMS
from ..skos.edits import rdf_list
from ..skos.fields.built_in import BUILT_IN
from ..skos.fields.field import KIND_NAMES, Field, Kind, name_in_words
from ..skos.fields.values import NUMBER_TYPES
from ..skos.labels import Value
from ..skos.terms import Statement, literal

SH = ns.SH
_ZERO, _ONE = (literal(number, datatype=ns.XSD + "integer") for number in "01")
_DATATYPES = {
    Kind.NUMBER: sorted(NUMBER_TYPES),
    Kind.DATE: sorted(DATE_FORMS),
    Kind.BOOLEAN: [ns.XSD + "boolean"],
}
# Validators that use their language's dates take these years for malformed.
_REMOTE_DATE = literal(r"^(-[0-9]{4,}|0000|[0-9]{5,})(-[0-9]{2}){0,2}$")


def field_shapes(base: str) -> Iterator[Statement]:
    for scheme in published().values():
        shapes = _Shapes(base, scheme)
        for field in scheme.fields.extra():
            shapes.add_field(field)
        yield from shapes.statements


def _is_enforced(field: Field) -> bool:
    """Whether a field has rules. A kind that was only taken from the values is not one."""
    return field.is_defined or any(x.uri == field.uri and not x.takes_links for x in BUILT_IN)


class _Shapes:
    """Gathers the shapes of one scheme."""

    def __init__(self, base: str, scheme: Published) -> None:
        self.stem, self.scheme = f"{base}{scheme.slug}.", scheme
        self.statements: list[Statement] = []
        self._shared: set[str] = set()

    def add_field(self, field: Field) -> None:
        shape = f"{self.stem}field-{blake2b(field.uri.encode(), digest_size=4).hexdigest()}"
        names = field.labels or {"en": field.name or name_in_words(field.uri)}
        self._say(
            shape,
            (ns.TYPE, SH + "PropertyShape"),
            (SH + "path", field.uri),
            (ns.RDFS + "seeAlso", self.scheme.scheme.uri),
            (SH + "description", literal(KIND_NAMES[field.kind], "en")),
            *((SH + "name", literal(text, language)) for language, text in names.items()),
        )
        if _is_enforced(field):
            self._say(shape, *self._kind(field), *_counts(field))
            self._add_check(shape, field, names.get("en") or next(iter(names.values())))

    def _add_check(self, shape: str, field: Field, name: str) -> None:
        ways = [self._node((SH + "not", self._member())), shape]
        targets = [field.uri]
        if field.required:
            targets.append(ns.IN_SCHEME)
            flag = (SH + "pattern", literal("^(true|1)$")), (SH + "flags", literal("i"))
            deprecated = self._property(ns.DEPRECATED, (SH + "minCount", _ONE), *flag)
            ways.append(self._node(deprecated, self._property(field.uri, (SH + "maxCount", _ZERO))))
        amount = "any number of values" if field.many else "one value"
        amount += " in a language" if field.kind == Kind.TEXT and not field.many else ""
        text = (
            f'In {self.scheme.slug}, "{name}" takes {amount} of the kind "{KIND_NAMES[field.kind]}"'
        )
        self._say(
            f"{shape}-check",
            (ns.TYPE, SH + "NodeShape"),
            *((SH + "targetSubjectsOf", each) for each in targets),
            (SH + "or", self._list(ways)),
            (
                SH + "message",
                literal(text + (", and is required." if field.required else "."), "en"),
            ),
        )

    def _kind(self, field: Field) -> list[Value]:
        if field.kind in (Kind.TEXT, Kind.STRING):
            others = [each for own in _DATATYPES.values() for each in own]
            form = SH + ("IRIOrLiteral" if field.takes_links else "Literal")
            return [(SH + "nodeKind", form), (SH + "not", self._node(self._any(others)))]
        if field.kind == Kind.BOOLEAN:
            return [(SH + "datatype", ns.XSD + "boolean")]
        if field.kind in _DATATYPES:
            remote = [self._node((SH + "pattern", _REMOTE_DATE))] if field.kind == Kind.DATE else []
            return [self._any(_DATATYPES[field.kind], *remote)]
        said = [(SH + "nodeKind", SH + "IRI")]
        if field.kind == Kind.CONCEPT and (source := self._source_of(field)):
            said.append((SH + "node", self._concepts(source)))
        return said

    def _source_of(self, field: Field) -> Published | None:
        """The scheme whose concepts a field takes, unless that has no release."""
        if not field.scheme:
            return self.scheme
        return next((x for x in published().values() if x.scheme.uri == field.scheme), None)

    def _member(self) -> str:
        """The shape of the scheme's concepts: those that say so, or are its and name no scheme."""
        if (shape := self.stem + "concept") not in self._shared:
            self._shared.add(shape)
            stated = self._property(ns.IN_SCHEME, (SH + "hasValue", self.scheme.scheme.uri))
            unstated = self._property(ns.IN_SCHEME, (SH + "maxCount", _ZERO))
            ways = [
                self._node(stated, (SH + "class", ns.CONCEPT)),
                self._node(unstated, (SH + "node", self._concepts(self.scheme))),
            ]
            self._say(shape, (ns.TYPE, SH + "NodeShape"), (SH + "or", self._list(ways)))
        return shape

    def _concepts(self, source: Published) -> str:
        if (shape := f"{self.stem}in-{source.slug}") not in self._shared:
            self._shared.add(shape)
            uris = self._list(concept_uris(source.scheme))
            self._say(shape, (ns.TYPE, SH + "NodeShape"), (SH + "in", uris))
        return shape

    def _any(self, datatypes: Iterable[str], *others: str) -> Value:
        ways = [self._node((SH + "datatype", each)) for each in datatypes]
        return SH + "or", self._list([*ways, *others])

    def _property(self, path: str, *said: Value) -> Value:
        return SH + "property", self._node((SH + "path", path), *said)

    def _node(self, *said: Value) -> str:
        self._say(node := self._blank(), *said)
        return node

    def _list(self, items: list[str]) -> str:
        head, cells = rdf_list(items, self._blank() + "c")
        self.statements += cells
        return head

    def _blank(self) -> str:
        return f"_:f{self.scheme.pk}n{len(self.statements)}"

    def _say(self, subject: str, *said: Value) -> None:
        self.statements += ((subject, *each) for each in said)


def _counts(field: Field) -> Iterator[Value]:
    if field.required:
        yield SH + "minCount", _ONE
    if not field.many:
        yield (SH + "uniqueLang", ns.TRUE) if field.kind == Kind.TEXT else (SH + "maxCount", _ONE)
