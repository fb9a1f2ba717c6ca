"""What a column can mean, and the syntax for it: `skos:altLabel@fr(separator=",")`."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from ...skos import namespaces as ns
from ...skos.languages import conventional_case, is_registered, is_well_formed, tag_for
from ...skos.messages import Message, gettext_noop, joined, message
from ...skos.terms import iri_fault, split_iri
from ...skos.wording import property_name
from .report import CellError, as_sentence, quoted

# The roles: meanings that are no property. Users type these keywords, and messages translate them.
IGNORE = gettext_noop("ignore")
URI = gettext_noop("uri")
ID = gettext_noop("id")
LEVEL = gettext_noop("level")
USE = gettext_noop("use")
WIKIDATA = gettext_noop("wikidata")
MATCH = gettext_noop("match")
LANGUAGE = gettext_noop("language")
OTHER_STATEMENTS = gettext_noop("other-statements")
_ROLE_NAMES = {
    IGNORE: gettext_noop("not used"),
    URI: gettext_noop("URI"),
    ID: gettext_noop("identifier"),
    LEVEL: gettext_noop("level of the hierarchy"),
    USE: gettext_noop("term to use instead of this one"),
    WIKIDATA: gettext_noop("Wikidata item"),
    MATCH: gettext_noop("kind of the Wikidata match"),
    LANGUAGE: gettext_noop("language of the row"),
    OTHER_STATEMENTS: gettext_noop("other statements of an export"),
}

IDENTIFIER = ns.DCT + "identifier"
DATES = tuple(ns.DCT + name for name in ("created", "modified", "issued", "date"))
TEXTS = frozenset({*ns.LABELS, *ns.NOTES, *ns.TITLES, *ns.DESCRIPTIONS})
"""The properties whose values are in a language."""
REFERENCES = frozenset(
    {ns.BROADER, ns.NARROWER, ns.RELATED, ns.MEMBER, ns.MEMBER_LIST, ns.REPLACED_BY}
    | {ns.BROADER_TRANSITIVE, ns.NARROWER_TRANSITIVE, ns.HAS_TOP_CONCEPT}
)
"""The properties whose values can be other rows."""
LINKS = frozenset({*ns.MAPPINGS, ns.SKOS + "mappingRelation", ns.IN_SCHEME, ns.TOP_CONCEPT_OF})
"""The properties whose values are URIs from elsewhere."""

_OFFERED_PROPERTIES = (
    *(*ns.LABELS, ns.NOTATION, *ns.NOTES, ns.BROADER, ns.NARROWER, ns.RELATED, *ns.MAPPINGS),
    *(ns.MEMBER, ns.TYPE, ns.DEPRECATED, ns.REPLACED_BY, ns.DCT + "source", *DATES[:2]),
)
MEANINGS = [
    *_ROLE_NAMES.items(),
    *((ns.prefixed(each), property_name(each)) for each in _OFFERED_PROPERTIES),
]
"""The meanings that the import preview offers, each with its English name for gettext."""

PREFIXES = ns.PREFIXES | {
    "dcterms": ns.DCT,
    "geo": "http://www.w3.org/2003/01/geo/wgs84_pos#",
    "iso-thes": ns.PREFIXES["isothes"],
    "schema": "http://schema.org/",
    "skos-thes": ns.PREFIXES["isothes"],
    "skosthes": ns.PREFIXES["isothes"],
    "xl": ns.SKOSXL,
}
_KNOWN_IRIS = {
    *_OFFERED_PROPERTIES,
    *TEXTS,
    *REFERENCES,
    *LINKS,
    *DATES,
    IDENTIFIER,
    *ns.XL_LINKS.values(),
}
_KNOWN_IRIS |= {ns.RDFS + "seeAlso", ns.OWL + "sameAs", ns.SKOS + "semanticRelation"}
_KNOWN_IRIS |= {ns.XSD + "dateTime", ns.XSD + "anyURI", ns.XSD + "gYear"}
_IRI_BY_LOWER_CASE = {each.lower(): each for each in _KNOWN_IRIS}
_NAME = r"<[^<>\s]+>|[^\s@^()<>]+"
_SYNTAX = re.compile(
    rf"(\^?)\s*({_NAME})\s*(?:@\s*([\w-]+)|\^\^\s*({_NAME}))?\s*(?:\((\s*\w+\s*=.*)\))?", re.DOTALL
)
_PARAMETER = re.compile(r"""[\s,]*(\w+)\s*=\s*(?:["“”]([^"“”]*)["“”]|'([^']*)'|([^\s,]+|,))\s*""")


@dataclass(frozen=True)
class Meaning:
    """What a column holds. `str()` writes it in the syntax that `parse_meaning` reads."""

    target: str
    """A property's IRI, or a role such as `uri`."""
    language: str = ""
    datatype: str = ""
    is_inverse: bool = False
    separator: str = ""
    lookup: str = ""
    """The column in which values name other rows: its meaning, title or letter."""
    kind: str = ""
    """The `Kind` of its values, if it holds all of a field's values in its language.

    Only a title says this, and it is no part of the syntax.
    """

    def __str__(self) -> str:
        mark = f"@{self.language}" if self.language else ""
        mark = f"^^{_short_name(self.datatype)}" if self.datatype else mark
        pairs = (("separator", self.separator), ("lookupColumn", self.lookup))
        given = " ".join(f'{name}="{value}"' for name, value in pairs if value)
        name = _short_name(self.target) if self.is_property else self.target
        return "^" * self.is_inverse + name + mark + (given and f"({given})")

    @property
    def is_property(self) -> bool:
        return self.target not in _ROLE_NAMES


UNUSED = Meaning(IGNORE)


class MeaningError(CellError):
    """A text is not in the syntax of meanings. `reason` is a clause, for use in other messages."""

    def __init__(self, reason: Message, *advice: Message) -> None:
        super().__init__(joined([as_sentence(reason), *advice], " "))
        self.reason = reason


def named_meaning(meaning: Meaning) -> str:
    """A meaning for use in a message: its syntax, with a role in the reader's language."""
    if meaning.is_property:
        return str(meaning)
    before, role, after = str(meaning).partition(meaning.target)
    return joined([before, message("column_role", role), after], "")


def parse_meaning(text: str, prefixes: Mapping[str, str] = PREFIXES) -> Meaning:
    """Parses a meaning such as `skos:altLabel@fr`. Raises `MeaningError` for anything else."""
    found = _SYNTAX.fullmatch(text.strip())
    if found is None:
        raise _unknown_meaning(text)
    inverse, name, tag, datatype, parameter_list = found.groups("")
    parameters = {
        x[1].lower(): x[2] or x[3] or x[4] or "" for x in _PARAMETER.finditer(parameter_list)
    }
    separator, lookup = parameters.pop("separator", ""), parameters.pop("lookupcolumn", "")
    if other := ", ".join(parameters) or _PARAMETER.sub("", parameter_list).strip():
        raise MeaningError(
            message(
                "unknown_column_parameter",
                "%(text)s is not supported: only separator and lookupColumn are",
                text=quoted(other),
            )
        )
    return Meaning(
        name.lower() if name.lower() in _ROLE_NAMES else _iri(name, prefixes),
        tag and _language_tag(tag),
        datatype and _iri(datatype, prefixes),
        bool(inverse),
        separator,
        lookup,
    )


def _iri(name: str, prefixes: Mapping[str, str]) -> str:
    """The IRI for `<…>`, a prefixed name or a bare SKOS name, whatever the case of a known one."""
    prefix, colon, local = name.partition(":")
    if name[0] == "<":
        iri = name[1:-1]
    else:
        namespace = prefixes.get(prefix) or prefixes.get(prefix.lower()) if colon else ns.SKOS
        if namespace is None and not local.startswith("//"):
            raise MeaningError(
                message(
                    "sheet_undeclared_prefix",
                    'the prefix "%(prefix)s" is not declared in a PREFIX row',
                    prefix=prefix,
                )
            )
        if local.isupper() and prefix.isupper() and prefix not in prefixes:
            local = local.lower()
        iri = namespace + (local if colon else name) if namespace else name
        iri = _IRI_BY_LOWER_CASE.get(iri.lower(), iri)
        if iri.startswith(ns.SKOS) and iri not in _KNOWN_IRIS:
            raise _unknown_meaning(name)
    if iri_fault(iri):
        raise _unknown_meaning(name)
    return iri


def _short_name(iri: str) -> str:
    """An IRI as a prefixed name if `_iri` would read that back, and else in angle brackets."""
    namespace, name = split_iri(iri)
    is_plain = namespace in ns.PREFIX_OF and re.fullmatch(r"[\w-]+", name)
    is_misspelt = iri not in _KNOWN_IRIS and (
        namespace == ns.SKOS or iri.lower() in _IRI_BY_LOWER_CASE
    )
    return ns.prefixed(iri) if is_plain and not is_misspelt else f"<{iri}>"


def _language_tag(typed: str) -> str:
    tag = typed.replace("_", "-")
    if not is_registered(tag) and (named := tag_for(tag)):
        return named
    if not is_well_formed(tag):
        raise MeaningError(
            message(
                "column_bad_language_tag",
                "%(text)s is not a language tag such as en or en-GB",
                text=quoted(typed),
            )
        )
    return conventional_case(tag)


def _unknown_meaning(text: str) -> MeaningError:
    reason = message("unknown_meaning", "%(text)s is not a meaning", text=quoted(text))
    advice = message(
        "give_a_meaning",
        "Give a property such as skos:altLabel@fr, or one of ignore, uri, id and level.",
    )
    return MeaningError(reason, advice)
