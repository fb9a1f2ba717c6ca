"""The fields that every scheme has, and the names of other well-known properties.

A new entry without a `section` shows in forms, REST, sheets, pages and SHACL with no other change.
"""

from .. import namespaces as ns
from ..messages import gettext_noop
from .field import Field, Kind, Place

_RESOURCES = (Place.CONCEPT, Place.COLLECTION)


def _skos(section: str, kind: Kind, uri: str, name: str, many: bool = True) -> Field:
    places = (Place.CONCEPT,) if section in ("relations", "mappings") else _RESOURCES
    return Field(uri, kind, many=many, places=places, name=name, section=section)


BUILT_IN = (
    _skos("labels", Kind.TEXT, ns.PREF_LABEL, gettext_noop("preferred label"), many=False),
    _skos("labels", Kind.TEXT, ns.ALT_LABEL, gettext_noop("alternative label")),
    _skos("labels", Kind.TEXT, ns.HIDDEN_LABEL, gettext_noop("hidden label")),
    _skos("notations", Kind.STRING, ns.NOTATION, gettext_noop("notation")),
    _skos("status", Kind.BOOLEAN, ns.DEPRECATED, gettext_noop("deprecated"), many=False),
    _skos("status", Kind.CONCEPT, ns.REPLACED_BY, gettext_noop("replaced by")),
    _skos("notes", Kind.TEXT, ns.DEFINITION, gettext_noop("definition")),
    _skos("notes", Kind.TEXT, ns.SCOPE_NOTE, gettext_noop("scope note")),
    _skos("notes", Kind.TEXT, ns.SKOS + "example", gettext_noop("example")),
    _skos("notes", Kind.TEXT, ns.SKOS + "note", gettext_noop("note")),
    _skos("notes", Kind.TEXT, ns.SKOS + "historyNote", gettext_noop("history note")),
    _skos("notes", Kind.TEXT, ns.SKOS + "editorialNote", gettext_noop("editorial note")),
    _skos("notes", Kind.TEXT, ns.SKOS + "changeNote", gettext_noop("change note")),
    _skos("relations", Kind.CONCEPT, ns.BROADER, gettext_noop("broader concept")),
    _skos("relations", Kind.CONCEPT, ns.NARROWER, gettext_noop("narrower concept")),
    _skos("relations", Kind.CONCEPT, ns.RELATED, gettext_noop("related concept")),
    _skos("mappings", Kind.LINK, ns.EXACT_MATCH, gettext_noop("exact match")),
    _skos("mappings", Kind.LINK, ns.CLOSE_MATCH, gettext_noop("close match")),
    _skos("mappings", Kind.LINK, ns.BROAD_MATCH, gettext_noop("broad match")),
    _skos("mappings", Kind.LINK, ns.NARROW_MATCH, gettext_noop("narrow match")),
    _skos("mappings", Kind.LINK, ns.RELATED_MATCH, gettext_noop("related match")),
    Field(
        ns.SOURCE,
        Kind.STRING,
        places=(*_RESOURCES, Place.TEXT),
        takes_links=True,
        name=gettext_noop("source"),
    ),
)

_DUBLIN_CORE = (
    gettext_noop("title"),
    gettext_noop("description"),
    gettext_noop("creator"),
    gettext_noop("contributor"),
    gettext_noop("publisher"),
    gettext_noop("rights"),
    gettext_noop("subject"),
    gettext_noop("source"),
    gettext_noop("date"),
    gettext_noop("language"),
    gettext_noop("identifier"),
)
NAMES = {
    ns.TYPE: gettext_noop("type"),
    ns.LITERAL_FORM: gettext_noop("label text"),
    ns.VALUE: gettext_noop("text"),
    ns.IN_SCHEME: gettext_noop("in scheme"),
    ns.TOP_CONCEPT_OF: gettext_noop("top concept of"),
    ns.HAS_TOP_CONCEPT: gettext_noop("top concept"),
    ns.MEMBER: gettext_noop("member"),
    ns.MEMBER_LIST: gettext_noop("members in order"),
    ns.SUPER_ORDINATE: gettext_noop("guide term under"),
    ns.SUBORDINATE_ARRAY: gettext_noop("arrangement of the narrower concepts"),
    ns.MENTIONED: gettext_noop("only mentioned"),
    ns.LICENSE: gettext_noop("licence"),
    ns.VERSION_OF: gettext_noop("version of"),
    ns.DCT + "created": gettext_noop("created"),
    ns.MODIFIED: gettext_noop("modified"),
    ns.DCT + "issued": gettext_noop("issued"),
    ns.LABEL: gettext_noop("label"),
    ns.RDFS + "comment": gettext_noop("comment"),
    ns.RDFS + "seeAlso": gettext_noop("see also"),
    ns.SUBPROPERTY_OF: gettext_noop("refines"),
    **{space + name: name for name in _DUBLIN_CORE for space in (ns.DC, ns.DCT)},
    **{field.uri: field.name for field in BUILT_IN},
}
"""The English names of properties, which are also the keys of their translations."""
NAMES |= {link: NAMES[plain] for plain, link in ns.XL_LINKS.items()}

STRUCTURAL = frozenset(
    {ns.TYPE, ns.IN_SCHEME, ns.TOP_CONCEPT_OF, ns.HAS_TOP_CONCEPT, ns.MEMBER, ns.MEMBER_LIST}
    | {ns.FIRST, ns.REST, ns.VALUE, ns.LITERAL_FORM, *ns.XL_LINKS.values(), *ns.TRANSITIVE}
    | {ns.SUPER_ORDINATE, ns.SUBORDINATE_ARRAY, ns.MENTIONED}
)
"""The properties that hold a scheme together. They follow from edits, and are no fields."""
