"""A resource's statements, sorted into the sections of its page."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from html import escape

from django.utils.safestring import SafeString
from django.utils.text import capfirst
from django.utils.translation import gettext

from ...formats.registry import FORMATS
from ...skos import edits
from ...skos import namespaces as ns
from ...skos.fields.details import details_of
from ...skos.fields.field import Kind
from ...skos.graph import Graph
from ...skos.labels import Value, texts
from ...skos.markup import MARKUP_TYPES, plain_text
from ...skos.terms import Literal, is_blank, is_iri, is_literal, parse_literal, split_iri
from ...skos.understanding.known_terms import STATUS_PROPERTIES
from . import literals
from .line_breaks import EXAMPLE
from .links import language_label, outside_link, source_name, text_html
from .placing import HOUSEKEEPING, Section, Slot, slots
from .resource_values import Values, field_label
from .resource_values import heading as heading

Fact = tuple[str, list[SafeString]]
"""A heading with its values. The heading is text, unless it is a `SafeString`."""

_OBVIOUS_TYPES = {
    *(ns.CONCEPT, ns.CONCEPT_SCHEME, *ns.COLLECTION_TYPES, ns.THESAURUS_ARRAY),
    *(ns.OWL + "NamedIndividual", ns.OWL + "Thing", ns.RDFS + "Resource"),
}
_MOST_LABELS_WITH_OPEN_DETAILS = 8


def as_html(name: str) -> str:
    return name if isinstance(name, SafeString) else escape(name)


def described(facts: Iterable[Fact]) -> SafeString:
    """Facts as the groups of a `<dl>`. A loop in the template would take ten times as long."""
    groups = (f"<dt>{as_html(name)}</dt><dd>{'</dd><dd>'.join(each)}</dd>" for name, each in facts)
    return SafeString("".join(f"<div>{group}</div>" for group in groups))


class Facts(Values):
    """The sections of the page about one resource, as HTML for the template."""

    @cached_property
    def _sections(self) -> Mapping[Section, list[Slot]]:
        """The slots of the properties that the resource has, in their order."""
        known, found = slots(self.namer.scheme), defaultdict(list)
        own = [known.get(x) or Slot((0, 0), x, Section.OTHER, x) for x in self.properties]
        for slot in sorted(own):
            found[slot.section].append(slot)
        return found

    @cached_property
    def _repeated(self) -> set[Value]:
        fields = self.namer.scheme.fields
        is_refined = not fields.meanings.keys().isdisjoint(self.properties)
        return fields.repeated(self.graph, self.uri) if is_refined else set()

    def _terms(self, section: Section) -> Iterator[tuple[Slot, list[str]]]:
        """A section's properties, each with those of its values that no refining one shows."""
        for slot in self._sections[section]:
            predicate, repeated = slot.predicate, self._repeated
            if terms := [x for x in self.properties[predicate] if (predicate, x) not in repeated]:
                yield slot, terms

    @property
    def successors(self) -> list[SafeString]:
        found = self._terms(Section.STATUS)
        terms = (x for slot, each in found if slot.plain == ns.REPLACED_BY for x in each)
        return list(map(self.link_anywhere, dict.fromkeys(terms)))

    @property
    def notes(self) -> list[tuple[str, list[SafeString], list[SafeString]]]:
        """Each kind of note: its heading, its blocks in the best language, and those in others."""
        found = []
        claimed: set[Value] = set()
        # Refining fields come first, to claim the plain literal beside each of their resources.
        for slot, terms in reversed(list(self._terms(Section.NOTES))):
            forms = {x: self._texts_in(x) for x in terms}
            own = dict.fromkeys(x for each in forms.values() for x in each)
            if slot.predicate != slot.plain:
                claimed.update((slot.plain, x) for x in own)
            shown = [x for x in own if (slot.predicate, x) not in claimed]
            best, others = self._by_language(shown)
            blocks = [self._note(slot, x) for x in best]
            blocks += [
                SafeString(f"<p>{x}</p>") for x in self.values(x for x in terms if not forms[x])
            ]
            if blocks:
                name = self.heading(slot.predicate)
                found.append((name, blocks, [self._note(slot, x) for x in others]))
        return found[::-1]

    def _texts_in(self, term: str) -> list[str]:
        """A literal itself, or the texts that a note resource holds."""
        forms = [term] if is_literal(term) else self.graph.objects(term, ns.VALUE)
        return list(filter(is_literal, forms))

    def _by_language(self, terms: Sequence[str]) -> tuple[list[str], list[str]]:
        """The literals for this reader, and the others. Markup cannot state its language."""
        parsed = {x: parse_literal(x) for x in terms}
        tagged = [x for x in terms if parsed[x].datatype not in MARKUP_TYPES]
        best = self.best_language(tagged)
        others = [x for x in tagged if parsed[x].language != best]
        return [x for x in terms if x not in others], others

    def _note(self, slot: Slot, term: str) -> SafeString:
        html = self.block(parse_literal(term), self._read_as(slot))
        return SafeString(html + self._details_html(self._details((slot.plain, term))))

    def _read_as(self, slot: Slot) -> str:
        """The property by which a text's lines are shown. Nobody wraps what is typed in a form."""
        field = self.namer.scheme.fields.get(slot.predicate)
        return EXAMPLE if field and field.is_defined else slot.plain

    def _details(self, text: Value) -> list[Value]:
        """What a page shows of a label or note, with sources first and housekeeping last."""
        if not (found := details_of(self.graph, self.uri, text)):
            return []
        known, hidden = slots(self.namer.scheme), self._hidden_values
        shown = [
            (p, o)
            for p, o in found
            if o not in hidden
            and (p not in known or known[p].section not in (Section.IMPLIED, Section.HIDDEN))
            and (p, o) != (ns.IN_SCHEME, self.namer.scheme.scheme.uri)
        ]
        return sorted(shown, key=lambda each: (each[0] in HOUSEKEEPING, each[0] != ns.SOURCE))

    @cached_property
    def _hidden_values(self) -> set[str]:
        return {
            x for slot in self._sections[Section.HIDDEN] for x in self.properties[slot.predicate]
        }

    def _details_html(self, details: Sequence[Value]) -> SafeString:
        if not details:
            return SafeString("")
        grouped = defaultdict(list)
        for predicate, term in details:
            grouped[predicate].append(self._field_value(predicate, term, predicate))
        facts = ((self._detail_heading(x), each) for x, each in grouped.items())
        return SafeString(f'<dl class="said">{described(facts)}</dl>')

    def _detail_heading(self, predicate: str) -> str:
        """A heading that is worked out once, since every label can have the same details."""
        if predicate not in self._detail_headings:
            self._detail_headings[predicate] = self.heading(predicate)
        return self._detail_headings[predicate]

    @cached_property
    def _detail_headings(self) -> dict[str, str]:
        return {}

    @cached_property
    def _labels(self) -> dict[Value, list[str]]:
        """The preferred and alternative labels, each with the fields that say what sort it is."""
        shown = (ns.PREF_LABEL, ns.ALT_LABEL)
        found: dict[Value, list[str]] = {
            (kind, x): [] for kind in shown for x in texts(self.graph, self.uri, kind)
        }
        for slot in self._sections[Section.LABELS]:
            if slot.predicate not in shown:
                kind = slot.plain if slot.plain in shown else ns.ALT_LABEL
                for term in filter(is_literal, self.properties[slot.predicate]):
                    found.setdefault((kind, term), []).append(slot.predicate)
        return found

    @property
    def labels(self) -> list[tuple[str, SafeString, SafeString]]:
        """For each language, its name and its preferred and alternative labels."""
        by_language: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
        for (kind, term), sorts in self._labels.items():
            label = parse_literal(term)
            html = text_html(Literal(plain_text(label), label.language), marked=False)
            for predicate in sorts:
                html += _sort_html(field_label(self.namer, predicate) or Literal(predicate))
            by_language[label.language][kind].append(html)
        chosen = self.namer.languages.chosen
        named = {
            tag: capfirst(language_label(tag)) if tag else gettext("No language")
            for tag in by_language
        }
        return [
            (
                named[tag],
                SafeString(" · ".join(by_language[tag][ns.PREF_LABEL])),
                SafeString(" · ".join(by_language[tag][ns.ALT_LABEL])),
            )
            for tag in sorted(by_language, key=lambda tag: (tag != chosen, not tag, named[tag]))
        ]

    @property
    def label_details(self) -> tuple[list[Fact], list[Fact]]:
        """The labels with details: a few that tell something, and the rest, to be folded away."""
        telling: list[Fact] = []
        rest: list[Fact] = []
        if not self.properties.keys().isdisjoint(ns.XL_LINKS.values()):
            for label in self._labels:
                if details := self._details(label):
                    name = literals.inline(parse_literal(label[1]), marked=True)
                    group = rest if details[0][0] in HOUSEKEEPING else telling
                    group.append((name, [self._details_html(details)]))
        if len(telling) > _MOST_LABELS_WITH_OPEN_DETAILS:
            return [], telling + rest
        return telling, rest

    @property
    def relations(self) -> list[Fact]:
        found = [
            (self.heading(slot.predicate), self.values(terms, slot.plain))
            for slot, terms in self._terms(Section.RELATIONS)
        ]
        if guides := self._listed(self.properties.get(ns.SUBORDINATE_ARRAY, ())):
            found.append((gettext("Guide terms"), self.values(guides)))
        if collections := self._listed(self.graph.collections_of.get(self.uri, ())):
            found.append((gettext("In collection"), self.values(collections)))
        return found

    def _listed(self, collections: Iterable[str]) -> list[str]:
        """These collections, without the arrays that only hold an order."""
        return [x for x in collections if x in self.held and self.held[x].shelf != "orders"]

    @property
    def is_ordered(self) -> bool:
        return edits.is_ordered(self.graph, self.uri)

    @cached_property
    def members(self) -> list[SafeString]:
        members = self.graph.members(self.uri)
        return list(map(self.value, members)) if self.is_ordered else self.values(members)

    @property
    def mappings(self) -> list[Fact]:
        return [
            (self.heading(slot.predicate), [self._mapping(slot, x) for x in terms])
            for slot, terms in self._terms(Section.MAPPINGS)
        ]

    def _mapping(self, slot: Slot, term: str) -> SafeString:
        is_here = slot.predicate != slot.plain and (term in self.held or term in self.elsewhere)
        return (
            self.value(term)
            if is_here or not is_iri(term) or term in self.awaited
            else outside_link(term, source_name(term))
        )

    def fields(self, but: Sequence[str] = ()) -> list[Fact]:
        """Notations, and the fields that have no section, except for the properties in `but`."""
        found = [
            (self.heading(slot.predicate), list(map(self._notation, terms)))
            for slot, terms in self._terms(Section.NOTATIONS)
        ]
        if self._sections[Section.STATUS] and not self.graph.is_deprecated(self.uri):
            found += self._fields_in(Section.STATUS, (*but, ns.DEPRECATED))
        return found + self._fields_in(Section.FIELDS, but)

    @property
    def dates(self) -> list[Fact]:
        return self._fields_in(Section.DATES, ())

    def _fields_in(self, section: Section, but: Sequence[str]) -> list[Fact]:
        found = []
        for slot, terms in self._terms(section):
            predicate, shown = slot.predicate, [x for x in terms if not is_blank(x)]
            if predicate == ns.TYPE:
                shown = [x for x in shown if x not in _OBVIOUS_TYPES]
            elif predicate in (ns.IN_SCHEME, ns.TOP_CONCEPT_OF):
                shown = [x for x in shown if x != self.namer.scheme.scheme.uri]
            if shown and predicate not in but:
                found.append((self.heading(predicate), self._field_values(slot, shown)))
        return found

    def _field_values(self, slot: Slot, terms: Sequence[str]) -> list[SafeString]:
        """A field's values. Texts in other languages than the reader's are folded away."""
        tagged = [x for x in terms if is_literal(x) and not x.endswith((">", '"'))]
        others = self._by_language(tagged)[1] if tagged else []
        predicate, read_as = slot.predicate, self._read_as(slot)
        shown = [node.uri for node in self._in_order(terms, predicate)]
        shown += [x for x in terms if x not in self.held and x not in others]
        found = [self._field_value(predicate, x, read_as) for x in shown]
        if others:
            folded = "".join(self.block(parse_literal(x), read_as) for x in others)
            summary = escape(gettext("In other languages"))
            found.append(SafeString(f"<details><summary>{summary}</summary>{folded}</details>"))
        return found

    def _field_value(self, predicate: str, term: str, read_as: str) -> SafeString:
        if is_literal(term):
            value = parse_literal(term)
            if literals.has_layout(value):
                return self.block(value, read_as)
            return literals.inline(value, self.namer.languages.is_fallback(value.language))
        field = self.namer.scheme.fields.get(predicate)
        if field and field.kind == Kind.IMAGE:
            return self.image(term)
        is_a_term = predicate == ns.TYPE or predicate in STATUS_PROPERTIES
        if is_a_term and is_iri(term) and term not in self.held and term not in self.elsewhere:
            return outside_link(term, self.term_name(term).text)
        return self.value(term)

    def _notation(self, term: str) -> SafeString:
        if not is_literal(term):
            return self.value(term)
        text, language, datatype = parse_literal(term)
        html = text_html(Literal(text, language), marked=True)
        is_a_sort = datatype and split_iri(datatype)[0] not in (ns.XSD, ns.RDF, ns.RDFS)
        return SafeString(html + _sort_html(self.term_name(datatype)) if is_a_sort else html)

    def others(self, but: Sequence[str] = ()) -> list[Fact]:
        """The statements that have no form, except for the properties in `but`."""
        found = [(x.predicate, self.properties[x.predicate]) for x in self._sections[Section.OTHER]]
        found += [
            (slot.predicate, list(filter(is_blank, self.properties[slot.predicate])))
            for slot in (*self._sections[Section.FIELDS], *self._sections[Section.DATES])
        ]
        return [
            (self.heading(x), self.values(terms)) for x, terms in found if terms and x not in but
        ]

    @property
    def json_ld(self) -> SafeString:
        """The JSON-LD for the page's head, without hidden labels and safe in a script element."""
        graph = self.graph
        if predicates := {slot.predicate for slot in self._sections[Section.HIDDEN]}:
            hidden = [each for each in graph.statements if each[1] in predicates]
            graph = Graph(graph.statements.difference(graph.with_parts(hidden)))
        text = FORMATS["jsonld"].write(graph, self.uri).decode()
        for char in "<>&":
            text = text.replace(char, f"\\u{ord(char):04x}")
        return SafeString(text)


def _sort_html(name: Literal) -> str:
    """What sort of label or notation the text before it is, such as an acronym."""
    return f' <small class="sort">({text_html(name, marked=False)})</small>'
