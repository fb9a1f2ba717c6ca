"""Each action on real vocabularies, judged by the `skosify` command and by the public routes."""

import gzip
import subprocess
import sys
from pathlib import Path

import pytest
import rdflib
from django.db import transaction

from concepts.curation.checking import repair_errors
from concepts.curation.importing import import_file
from concepts.curation.reshaping.merging import merge
from concepts.curation.reshaping.retiring import retire
from concepts.curation.reshaping.splitting import split, surroundings
from concepts.curation.reshaping.transferring import transfer
from concepts.publication.publishing import publish
from concepts.skos import namespaces as ns
from concepts.skos.reshaping.belongings import NewConcept, belongings_of

from ...pages import Page
from ...servers import ROOT
from ...skos.judge import parsed
from ...vocabularies import published, turtle
from .steps import is_undone_exactly, state_of

FILES = {
    "coar": ("rdf/coar-1.1-vocbench-xl.rdf", "journal article", "book"),
    "unesco": ("rdf/unesco-thesaurus.ttl", "Literature", "Music"),
    "genre": (ROOT / "fixtures/genre.ttl", "Fixed form", "Narrative poetry"),
}
"""Each file, a concept with children, and another concept."""


def deprecating(scheme, concept, other, target):
    choices = {"successors": [other.uri], "children": "under", "under": other.uri}
    return retire(scheme, [concept.uri], "ana", **choices), [other.label]


def merging(scheme, concept, other, target):
    return merge(concept, other, "ana"), [other.label]


def splitting(scheme, concept, other, target):
    belongings = belongings_of(surroundings(concept), concept.uri, scheme.fields)
    new = [NewConcept({"en": "First half"}), NewConcept({"en": "Second half"})]
    shares = {each.key: [1, 2] for each in belongings if each.predicate != ns.BROADER}
    change, _ = split(scheme, concept.uri, new, "ana", shares)
    return change, ["First half", "Second half"]


def transferring(scheme, concept, other, target):
    under = target.concept_set.get(label="Poem").uri
    return transfer(scheme, [concept.uri], target, "ana", under)[0], [concept.label]


def resolved(client, uri, kind):
    return client.get("/resolve", {"uri": uri}, headers={"Accept": kind}, follow=True)


def skosify_says(release, folder):
    """Its warnings, but for those of faults that move with COAR's labels and broad matches."""
    (folder / "release.ttl").write_bytes(gzip.decompress(release.file("ttl")))
    command = [Path(sys.executable).with_name("skosify"), "release.ttl", "-o", "out.ttl"]
    said = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=True).stderr
    warnings = (line for line in said.splitlines() if line.startswith(("WARNING", "ERROR")))
    return {x for x in warnings if "Stripping whitespace" not in x and "dcmitype/Text" not in x}


@pytest.mark.parametrize("slug", FILES)
def test_each_action_can_be_undone_and_leaves_a_sound_release(client, db, corpus, tmp_path, slug):
    file, *labels = FILES[slug]
    scheme = import_file((corpus / file).read_bytes(), str(file), "ana", slug).schemes[0].scheme
    import_file(
        turtle(f'<{scheme.uri}> a skos:ConceptScheme ; dct:title "T"@en .'), "t.ttl", "ana", slug
    )
    repair_errors(scheme, "ana")
    of_the_file = skosify_says(publish(scheme, "ana"), tmp_path)
    target = published()
    concept, other = (scheme.concept_set.get(label=each) for each in labels)
    before = state_of(scheme, target)

    for act in (deprecating, merging, splitting, transferring):
        with transaction.atomic():
            assert is_undone_exactly(act(scheme, concept, other, target)[0], before)
            _, successors = act(scheme, concept, other, target)
            releases = [publish(each, "ana") for each in (target, scheme)]

            said = {line for each in releases if each for line in skosify_says(each, tmp_path)}
            assert said <= of_the_file
            page = Page(client, resolved(client, concept.uri, "text/html"))
            assert page.texts("p.notice a") == successors
            graph = parsed(resolved(client, concept.uri, "text/turtle").content, "ttl")
            named = graph.objects(rdflib.URIRef(concept.uri), rdflib.URIRef(ns.REPLACED_BY))
            assert len(list(named)) == len(successors)
            transaction.set_rollback(True)
        for each in before:
            each.refresh_from_db()
