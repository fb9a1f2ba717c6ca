"""The labels that stand for concepts in cells, and the concepts that typed labels stand for."""

from collections.abc import Collection, Sequence

from django.http import HttpRequest
from django.utils.translation import gettext as _

from ...catalogue.draft_search import filter_drafts
from ...curation.cells import Column, cell_text, values_in
from ...curation.fields.field_values import source_of
from ...curation.uris.former_uris import present_uri
from ...curation.working_copy import among
from ...matching.pasted_uris import pasted_uri
from ...models import Concept, Scheme
from ...skos import namespaces as ns
from ...skos.errors import VocabError
from ...skos.fields.values import as_typed, is_uri
from ...skos.terms import is_iri
from ...skos.text import fold
from ..forms.field_concepts import published_concepts, visible_labels
from ..languages import label_languages
from ..rights import my_schemes

_MAX_CANDIDATES = 50
_MAX_NAMED = 3


class CellTexts:
    """Writes and reads cells as one editor sees them, with labels in the place of concepts."""

    def __init__(self, request: HttpRequest, scheme: Scheme) -> None:
        self.scheme, self.mine = scheme, my_schemes(request)
        self.languages = label_languages(request, scheme)
        self._labels: dict[Column, dict[str, str]] = {}
        self._found: dict[tuple[Column, str], str] = {}

    def look_up(self, column: Column, terms: Collection[str]) -> None:
        """Read the labels for many cells at once, which saves `shown` a query for each."""
        labels = self._labels.setdefault(column, {})
        if column.takes_concepts and (uris := set(filter(is_iri, terms)) - labels.keys()):
            labels |= {uri: uri for uri in uris} | self._read_labels(column, uris)

    def shown(self, column: Column, terms: Sequence[str]) -> list[str]:
        """A cell's values as the editor reads them."""
        self.look_up(column, terms)
        values = [self._labels[column].get(term) or as_typed(term) for term in terms]
        return sorted(values, key=fold) if column.takes_concepts else values

    def text(self, column: Column, terms: Sequence[str]) -> str:
        return cell_text(self.shown(column, terms))

    def values(self, column: Column, text: str, terms: Sequence[str] = ()) -> list[str]:
        """The values for `cells.row_difference` of a text that is typed over these terms.

        It raises `VocabError` for a label that no concept has, or that several have.
        """
        values = values_in(text, column, self.shown(column, terms))
        if column.field.section == "mappings":
            return [x if x in terms else pasted_uri(ns.unprefixed(x)) for x in values]
        if not column.takes_concepts:
            return values
        present: dict[str, list[str]] = {}
        for term in terms:
            for name in {self.shown(column, [term])[0].strip(), as_typed(term)}:
                present.setdefault(name, []).append(as_typed(term))
        return [uri for x in values for uri in present.get(x) or [self._concept(column, x)]]

    def _read_labels(self, column: Column, uris: set[str]) -> dict[str, str]:
        if (source := source_of(self.scheme, column.field)) is None:
            return {}
        if source.pk != self.scheme.pk:
            return visible_labels(source, self.mine, uris)
        rows = source.concept_set.filter(among("uri", uris)).only("scheme", "uri", "label", "names")
        return {row.uri: row.label_in(self.languages) for row in rows.order_by()}

    def _concept(self, column: Column, typed: str) -> str:
        if (column, typed) not in self._found:
            find = self._with_uri if is_uri(typed) else self._with_label
            self._found[column, typed] = find(column, typed)
        return self._found[column, typed]

    def _with_uri(self, column: Column, typed: str) -> str:
        """A relation may lead out of the scheme, so a URI from elsewhere is taken as it is."""
        if (source := source_of(self.scheme, column.field)) is None:
            return typed
        uri = present_uri(source, typed)
        namespaces = (source.minting_namespace(), source.uri)
        is_outside = column.field.section and not uri.startswith(namespaces)
        if is_outside or self._read_labels(column, {uri}):
            return uri
        text = _("%(uri)s is not among the concepts that this field takes.")
        raise VocabError(text % {"uri": typed})

    def _with_label(self, column: Column, typed: str) -> str:
        source = source_of(self.scheme, column.field)
        uris = self._candidates(source, typed) if source else []
        if not uris:
            text = _('No concept has the label "%(label)s". Check the spelling, or give its URI.')
            raise VocabError(text % {"label": typed})
        if len(uris) > 1:
            text = _('Several concepts have the label "%(label)s". Give the URI of one: %(uris)s')
            named = ", ".join(uris[:_MAX_NAMED]) + (", …" if uris[_MAX_NAMED:] else "")
            raise VocabError(text % {"label": typed, "uris": named})
        return uris[0]

    def _candidates(self, source: Scheme, typed: str) -> list[str]:
        """The URIs of the concepts that fit a label best."""
        folded = fold(typed)
        if not self.mine.filter(pk=source.pk).exists():
            found = published_concepts(source, typed, _MAX_CANDIDATES)
            return [uri for uri, label in found.items() if fold(label) == folded]
        hits = filter_drafts(Concept.objects.filter(scheme=source), typed, source)
        ranks = {
            row.uri: self._rank(row, typed)
            for row in hits.filter(search_text__contains=f"\n{folded}\n")
            # The last line is the end of its URI, which may be made from a label that it has lost.
            if folded in row.search_text.split("\n")[:-2]
        }
        return [uri for uri, rank in ranks.items() if rank == min(ranks.values())]

    def _rank(self, row: Concept, typed: str) -> tuple[bool, ...]:
        """Least for a concept in use that is shown with just this text, as in a copied cell."""
        shown, folded = row.label_in(self.languages), fold(typed)
        is_preferred = folded in map(fold, row.names.values())
        return row.deprecated, shown != typed, fold(shown) != folded, not is_preferred
