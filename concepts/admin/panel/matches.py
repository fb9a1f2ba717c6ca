"""A mapping as a chip: its relation, the vocabulary that it leads to, and the name there."""

from collections.abc import Sequence
from dataclasses import dataclass

from django.utils.translation import gettext_lazy as _

from ...catalogue.lookup import find
from ...curation import working_copy
from ...matching.hits import is_web_uri
from ...models import Candidate, Concept, MatchLabel, Service
from ...skos import namespaces as ns
from ...skos.graph import Graph
from ...skos.labels import best_text
from ...skos.terms import iri_fault, split_iri
from ...skos.uris import host_of
from ..forms.resources import ResourceForm
from ..forms.rows import Row
from .rows import value_of

RELATIONS = {
    ns.EXACT_MATCH: _("exact"),
    ns.CLOSE_MATCH: _("close"),
    ns.BROAD_MATCH: _("broad"),
    ns.NARROW_MATCH: _("narrow"),
    ns.RELATED_MATCH: _("related"),
}


@dataclass(frozen=True)
class MatchChip:
    row: Row
    source: str = ""
    name: str = ""

    @property
    def is_link(self) -> bool:
        return is_web_uri(value_of(self.row, "text"))


def match_chips(form: ResourceForm, rows: Sequence[Row]) -> list[MatchChip]:
    """The chips of these rows, named from what this server knows. No outside service is asked."""
    uris = {value_of(row, "text") for row in rows}
    uris = {uri for uri in uris if uri and not iri_fault(uri)}
    held, labels = (_held(form, uris), _outside_labels(form, uris)) if uris else ({}, {})
    services = list(Service.objects.exclude(namespace="")) if uris else []

    def chip(row: Row) -> MatchChip:
        uri = value_of(row, "text")
        if uri in held:
            return MatchChip(row, *held[uri])
        source = next((x.name for x in services if uri.startswith(x.namespace)), host_of(uri))
        name = value_of(row, "label") or labels.get(uri) or split_iri(uri.rstrip("/"))[1]
        return MatchChip(row, source, name if source and name else uri)

    return [chip(row) for row in rows]


def _held(form: ResourceForm, uris: set[str]) -> dict[str, tuple[str, str]]:
    """The scheme and the label of those that are in the editor's schemes, or are published."""
    rows = Concept.objects.filter(scheme__in=form.mine, uri__in=uris).select_related("scheme")
    held = {row.uri: (row.scheme.shown_title, row.label_in(form.label_languages)) for row in rows}
    for uri in uris - held.keys():
        if (found := find(uri)) and found[1].kind == "concept":
            holder, node = found
            label = node.label(holder.languages_for(accepted=form.label_languages))
            held[uri] = holder.release.title, label.text
    return held


def _outside_labels(form: ResourceForm, uris: set[str]) -> dict[str, str]:
    """The labels that the queue of matches or the finder saw, or that an imported file gave."""
    scheme = form.scheme
    assert scheme is not None
    queues = scheme.queues.filter(source__startswith="service-")
    queued = Candidate.objects.filter(queue__in=queues, concept=form.uri, target__in=uris)
    found = MatchLabel.objects.filter(scheme=scheme, target__in=uris)
    labels = {uri: x for rows in (queued, found) for uri, x in rows.values_list("target", "label")}
    graph = Graph(working_copy.about(scheme, uris))
    for uri in uris:
        if label := best_text(graph, uri, (ns.PREF_LABEL, ns.LABEL), form.label_languages):
            labels[uri] = label.text
    return labels
