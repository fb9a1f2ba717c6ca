"""Labels of the UNESCO Thesaurus, as a spreadsheet might have them. `-s` prints the figures."""

import json
import random
import unicodedata
from collections import Counter

from concepts.curation.importing import import_file
from concepts.formats.rdf.read import read_rdf
from concepts.publication.publishing import publish
from concepts.skos import namespaces as ns
from concepts.skos.terms import text_of

SAMPLE = 1000
BATCH = 10
ALPHABETS = ("abcdefghijklmnopqrstuvwxyz", "абвгдежзиклмнопрстуфхцчшщыэюя")


def in_another_case(text, chance):
    return chance.choice([x for x in (text.upper(), text.lower(), text.title()) if x != text])


def with_other_accents(text, _chance):
    """Without its accents or, if it has none, with one."""
    bare = "".join(x for x in unicodedata.normalize("NFD", text) if not unicodedata.combining(x))
    return bare if bare != text else unicodedata.normalize("NFC", f"{text[:2]}\u0301{text[2:]}")


def with_one_letter_wrong(text, chance):
    at = chance.choice([n for n, char in enumerate(text) if char.isalpha()])
    alphabet = ALPHABETS[text[at] >= "\u0400"]
    other = chance.choice(alphabet.replace(text[at].lower(), ""))
    return text[:at] + chance.choice(["", other, other + text[at]]) + text[at + 1 :]


def with_all_three(text, chance):
    return in_another_case(with_other_accents(with_one_letter_wrong(text, chance), chance), chance)


CHANGES = (in_another_case, with_other_accents, with_one_letter_wrong, with_all_three)


def test_changed_labels_find_their_concept_and_no_match_is_wrong(corpus, db, client):
    content = (corpus / "rdf" / "unesco-thesaurus.ttl").read_bytes()
    publish(import_file(content, "unesco.ttl", "importer", "unesco").schemes[0].scheme, "importer")
    graph = read_rdf(content, "unesco.ttl", "http://example.org/").graph
    labels = [(s, text_of(o)) for s, _, o in graph.having(ns.PREF_LABEL) if s in graph.in_use]
    chance = random.Random(1)
    cases = [
        (uri, change.__name__, change(label, chance))
        for n, (uri, label) in enumerate(chance.sample(labels, SAMPLE))
        for change in [CHANGES[n % len(CHANGES)]]
    ]

    first, matched, wrong = Counter(), Counter(), []
    for start in range(0, SAMPLE, BATCH):
        batch = {str(n): {"query": cases[n][2]} for n in range(start, start + BATCH)}
        answers = client.post("/reconcile/unesco", {"queries": json.dumps(batch)}).json()
        for key, answer in answers.items():
            uri, change, text = cases[int(key)]
            first[change] += [each["id"] for each in answer["result"][:1]] == [uri]
            matches = [each["id"] for each in answer["result"] if each["match"]]
            matched[change] += len(matches)
            wrong += [(text, other) for other in matches if other != uri]

    print(f"\nfirst: {dict(first)}\nmatched: {dict(matched)}\nwrong matches: {wrong}")
    assert wrong == []
    assert min(first.values()) >= 0.95 * SAMPLE / len(CHANGES)
    assert matched["in_another_case"] >= 0.9 * SAMPLE / len(CHANGES)
