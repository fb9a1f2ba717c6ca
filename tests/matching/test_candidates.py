import pytest
from django.conf import settings
from django.db import connection

from concepts.curation.changes import apply
from concepts.curation.importing import import_file
from concepts.curation.progress import listening
from concepts.matching.candidates import find_candidates
from concepts.matching.hits import Hit, Label
from concepts.matching.http_client import ServiceError, Wire
from concepts.matching.mappings import add_mapping
from concepts.matching.ranking import Profile, ranked
from concepts.matching.sources import Held, Outside
from concepts.publication.publishing import publish
from concepts.skos import namespaces as ns
from concepts.skos.difference import Difference

from ..vocabularies import EX, stored
from .services import TERMS, skosmos_at


def profile(name, preferred=True, **labels):
    return Profile(Hit(name, name, "", [Label(x, tag, preferred) for tag, x in labels.items()]))


def load(path):
    return import_file(path.read_bytes(), path.name, "importer", path.stem).schemes[0].scheme


def test_agreement_in_more_languages_ranks_higher():
    others = [
        profile("none", en="Ode"),
        profile("similar", en="Cradle songs"),
        profile("homonym", en="Cradle song", es="Película"),
        profile("alternative", False, en="Cradle song", es="Canción de cuna"),
        profile("both", **{"en-GB": "Song, cradle", "es": "CANCION DE CUNA"}),
    ]
    found = ranked(profile("ours", en="Cradle song", es="Canción de cuna"), others)
    assert [each.hit.uri for each in found] == ["both", "alternative", "homonym", "similar"]
    assert (found[1].same, found[1].alternative) == ([], ["en", "es"])


def test_education_levels_find_their_unesco_concepts_first(db, corpus):
    unesco = load(corpus / "rdf/unesco-thesaurus.ttl")
    publish(unesco, "importer")
    unesco.refresh_from_db()
    ours = load(settings.VOCABULARY_FIXTURES / "EducationLevelScheme.ttl")
    matches = stored(ours).having(ns.EXACT_MATCH)
    apply(ours, Difference.of(matches), "ana", "Stripped")
    right = {s: o for s, _, o in matches if o.startswith(ns.PREFIXES["unesco"])}
    original = load(corpus / "postdata/author-education-level.ttl")
    for scheme, wanted in ((ours, right), (original, {x: x for x in right.values()})):
        for is_draft in (True, False):
            waiting = find_candidates(scheme, Held(unesco, is_draft)).waiting()
            assert len(wanted) == 4
            for uri, target in wanted.items():
                first, *rest = waiting.filter(concept=uri)
                assert first.target == target
                assert all(each.score < first.score for each in rest)
        assert not stored(scheme).having(*ns.MAPPINGS)


def test_a_service_is_asked_in_batches_that_outlast_a_failure(forms, remote):
    source, steps, answer = Outside(skosmos_at(remote)), [], remote.behave
    remote.behave = lambda x: x.send(status=500) if "Song" in x.path else answer(x)
    with pytest.raises(ServiceError):
        find_candidates(forms, source)
    remote.behave = answer
    with listening(lambda _step, done: steps.append(done)):
        queue = find_candidates(forms, source)
    assert steps == [3 / 4, 1]
    assert [(x.concept, x.same) for x in queue.waiting()] == [(EX + "sonnet", "en es")]
    assert sum("Lullaby" in each.path for each in remote.asked) == 1


def test_a_concept_with_an_exact_match_there_is_not_asked_about(forms, remote):
    add_mapping(forms, EX + "sonnet", ns.EXACT_MATCH, TERMS + "c9", "ana")
    assert find_candidates(forms, Outside(skosmos_at(remote))).total == 3
    assert not any("Sonnet" in each.path for each in remote.asked)


@pytest.mark.django_db(transaction=True)
def test_no_transaction_is_open_while_a_service_is_asked(forms, remote, monkeypatch):
    seen, get = set(), Wire.get
    monkeypatch.setattr(Wire, "get", lambda *x: seen.add(connection.in_atomic_block) or get(*x))
    find_candidates(forms, Outside(skosmos_at(remote)))
    assert seen == {False}
