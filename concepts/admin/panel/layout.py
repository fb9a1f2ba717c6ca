"""The parts of a concept's or a collection's panel, in the order in which they are shown."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.http import HttpRequest
from django.utils.functional import cached_property

from ...skos import namespaces as ns
from ..forms.pickers import Picker
from ..forms.resources import ResourceForm
from ..forms.rows import Row
from ..languages import own_languages
from .fields import FieldBlock
from .hierarchy import MAX_LISTED, narrower_than, path_to
from .languages import Languages
from .matches import RELATIONS, match_chips
from .rows import RowPool
from .texts import Cell, LabelBlock, NewHiddenLabels, TextBlock, property_title


@dataclass(frozen=True)
class Block:
    """A part that stays out of the way while it is empty. `key` is its element's id."""

    key: str
    title: str
    is_hidden: bool


class Layout:
    """A form's rows and inputs, grouped for the templates in admin/concepts/panel/."""

    relations = RELATIONS

    def __init__(self, request: HttpRequest, form: ResourceForm) -> None:
        assert form.scheme is not None
        self.form, self.scheme = form, form.scheme
        repeated = form.scheme_fields.repeated(form.graph, form.uri)
        self.pools = {x.name: RowPool(x, rows, repeated) for x, rows in form.formsets}
        for name, predicate in form.links.items():
            picker = form.fields[name].widget
            assert isinstance(picker, Picker)
            picker.repeated = {uri for kind, uri in repeated if kind == predicate}

        labels, notes = self.pools["labels"], self.pools["notes"]
        offered = [*self.scheme.languages, *filter(None, sorted(labels.languages(ns.PREF_LABEL)))]
        languages = Languages.of(own_languages(request, self.scheme), offered)
        self.labels = LabelBlock(labels, ns.PREF_LABEL, languages)
        self.hidden_labels = NewHiddenLabels(labels, ns.HIDDEN_LABEL, languages)
        self.notes = [TextBlock(notes, kind, languages) for kind in notes.section.kinds]
        self.notations = Cell.of(self.pools["notations"], ns.NOTATION)

        fields = [FieldBlock(x, languages, form.noun == "concept") for x in form.field_inputs]
        self.relation_fields = [each for each in fields if each.is_relation]
        self.fields = [each for each in fields if not each.is_relation]
        if mappings := self.pools.get("mappings"):
            self.matches = match_chips(form, mappings.filled(*ns.MAPPINGS))
            self.match_input = mappings.blank(ns.EXACT_MATCH)

    @cached_property
    def first_input(self) -> Row | None:
        """The row in which something new begins with the cursor."""
        cell = self.labels.lines[0].cells[0]
        return (cell.blank or cell.rows[0]) if self.form.is_new and not self.form.is_bound else None

    @property
    def notation_block(self) -> Block:
        is_needed = self.form.is_new and self.scheme.identifiers == "notation"
        is_hidden = not (self.notations.rows or is_needed)
        return Block("notations", property_title(ns.NOTATION), is_hidden)

    @property
    def related_block(self) -> Block:
        field = self.form["related"]
        shown = set(field.value() or ()) - field.field.widget.repeated
        return Block("field-related", property_title(ns.RELATED), not (shown or field.errors))

    def _optional_blocks(self) -> Iterator[Block | TextBlock | FieldBlock]:
        yield from self.notes[:3]
        if "related" in self.form.fields:
            yield self.related_block
        yield self.notation_block
        yield from (self.hidden_labels, *self.notes[3:])
        yield from (*self.relation_fields, *self.fields)

    @cached_property
    def hidden_blocks(self) -> list[Block | TextBlock | FieldBlock]:
        """What the "+" control offers. Fields that editors have defined come first."""
        defined = [x for x in (*self.fields, *self.relation_fields) if x.inputs.field.is_defined]
        blocks = dict.fromkeys([*defined, *self._optional_blocks()])
        return [block for block in blocks if block.is_hidden]

    @property
    def has_repeated_rows(self) -> bool:
        return any(pool.repeated for pool in self.pools.values())

    @property
    def shows_deprecation(self) -> bool:
        fields = self.form["deprecated"], self.form["successors"]
        return self.form.initial["shown"]["deprecated"] or any(
            each.value() or each.errors for each in fields
        )

    # The neighbours, each as its URI and its label

    @property
    def parents(self) -> list[str]:
        return list(self.form.initial.get("broader") or self.form.initial.get("under") or ())

    @property
    def path(self) -> list[tuple[str, str]]:
        uris = path_to(self.scheme, self.form.uri, [x for x in self.parents if "\0" not in x])
        labels = self.form.labels_of(set(uris))
        return [(uri, labels[uri]) for uri in uris]

    @cached_property
    def _narrower(self) -> list[str]:
        return narrower_than(self.scheme, self.form.uri) if self.form.uri else []

    @property
    def has_many_narrower(self) -> bool:
        return len(self._narrower) > MAX_LISTED

    @property
    def narrower(self) -> list[tuple[str, str]]:
        return [] if self.has_many_narrower else self.form.named(self._narrower)
