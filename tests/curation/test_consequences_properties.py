"""After any run of edits and undos, a working copy does not contradict itself."""

import random
from contextlib import suppress

import pytest

from concepts.curation import editing
from concepts.curation.order import moving
from concepts.curation.reshaping import merging
from concepts.curation.undoing import undo
from concepts.skos import namespaces as ns
from concepts.skos.difference import Difference
from concepts.skos.errors import VocabError
from concepts.skos.understanding.inference import Context, understand

from ..vocabularies import EX, SCHEME, imported, stored

pytestmark = pytest.mark.django_db

NAMES = "abcdefg"
GENERIC, NARROWER_GENERIC = ns.ISOTHES + "broaderGeneric", ns.ISOTHES + "narrowerGeneric"
CONCEPTS = " ".join(f':{x} a skos:Concept ; dct:modified "2001" .' for x in NAMES)
START = f"""<{SCHEME}> a skos:ConceptScheme ; dct:modified "2001-01-01T00:00:00Z"^^xsd:dateTime .
    {CONCEPTS}
    :kept skos:broader :far ; skos:broaderTransitive :far . :far skos:narrowerTransitive :kept .
    :b isothes:broaderGeneric :a ; skos:broaderTransitive :a . :a isothes:narrowerGeneric :b .
    :c skos:broader :b ; skos:broaderTransitive :a, :b .
    :a skos:narrowerTransitive :b, :c . :b skos:narrowerTransitive :c ."""


def ancestors(graph, uri):
    parents = set(graph.objects(uri, ns.BROADER))
    return parents.union(*(ancestors(graph, each) for each in parents))


def act(scheme, dice):
    graph = stored(scheme)
    one, other = dice.sample(sorted(graph.concepts), 2)
    rows = {each.uri: each for each in scheme.concept_set.all()}
    match dice.choice(["move", "move", "refine", "unrefine", "undo", "undo", "merge"]):
        case "move":
            old = dice.choice([*graph.objects(one, ns.BROADER), ""])
            moving.move(scheme, one, old, other, "ana")
        case "refine":
            editing.edit(scheme, Difference.of(added=[(one, GENERIC, other)]), "ana", "Refined")
        case "unrefine":
            editing.edit(scheme, Difference.of(graph.having(GENERIC)[:1]), "ana", "Unrefined")
        case "undo":
            for change in dice.sample(edits := list(scheme.changes.all())[:-1], min(1, len(edits))):
                undo(change, "ana")
        case "merge":
            merging.merge(rows[one], rows[other], "ana")


@pytest.mark.parametrize("seed", range(8))
def test_links_and_dates_agree_after_any_edits(seed):
    scheme, dice = imported(START), random.Random(seed)
    for _ in range(20):
        with suppress(VocabError):
            act(scheme, dice)
        graph = stored(scheme)
        links = {(s, o) for s, _, o in graph.having(ns.BROADER)}
        closure = {(uri, each) for uri in graph.by_subject for each in ancestors(graph, uri)}
        assert {(s, o) for s, _, o in graph.having(GENERIC)} <= links
        assert {(o, s) for s, _, o in graph.having(NARROWER_GENERIC)} <= links
        assert {(s, o) for s, _, o in graph.having(ns.BROADER_TRANSITIVE)} == closure
        assert {(o, s) for s, _, o in graph.having(ns.NARROWER_TRANSITIVE)} == closure
        assert [s for s, _, _ in graph.having(ns.MODIFIED)] == [SCHEME, *(EX + x for x in NAMES)]
        assert understand(graph, Context.of(graph, SCHEME)).added == set()
