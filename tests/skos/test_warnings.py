import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from concepts.skos import namespaces as ns
from concepts.skos.checks import ERRORS, RULES, WARNINGS, SchemeGraph, check, repair
from concepts.skos.derive import condense
from concepts.skos.difference import Difference
from concepts.skos.labels import texts

from ..servers import ROOT
from ..vocabularies import EX, FORMS, SCHEME, statements

SOUND = FORMS + " ".join(
    f':{name} skos:definition "Verse"@en .' for name in ("poem", "song", "lullaby", "sonnet")
)
ODE = ":ode a skos:Concept . "
GONE = ":old a skos:Concept ; owl:deprecated true . "
PAIR = ":a a skos:Concept . :b a skos:Concept ; skos:broader :a . "
SLIP = "http://exmple.org/forms"
COUNT = """[] sh:path :lines ; sh:name "A"@en ; sh:maxCount 1 ;
    <http://schema.org/rangeIncludes> <http://schema.org/Number> . """
REQUIRED = COUNT.replace("maxCount", "minCount")
MODEL = COUNT.replace("Number", "DefinedTerm")
JUG = """'{"id": "7", "value": "A"}'@en"""

# For each rule: what to add to a sound scheme to raise it, on whom, and what must not raise it.
CASES = {
    "no-label": (ODE, "ode", ODE + ':ode skosxl:prefLabel [ skosxl:literalForm "Ode"@en ] .'),
    "empty-label": (':song skos:altLabel " "@en .', "song", ':song skos:altLabel "0"@en .'),
    "json-text": (
        f":song skos:altLabel {JUG} .",
        "song",
        """:song skos:altLabel "[Air]", "{x}", '"Air"' ; skos:note "[1]", '{"a": 1}' ;
            skos:example '{"name": "A"}' .""",
    ),
    "S52": (
        ':song skosxl:altLabel [ skosxl:literalForm "A"@en, "B"@es ] .',
        "song",
        ':song skosxl:altLabel [ skosxl:literalForm "A"@en ], [ skosxl:literalForm "B"@es ] .',
    ),
    "S35": (
        ":all a skos:OrderedCollection ; skos:memberList (:song :poem), (:poem :song) .",
        "all",
        ":all a skos:OrderedCollection ; skos:memberList (:song :poem) .",
    ),
    "wrong-value": (COUNT + ':song :lines "B" .', "song", COUNT + ':song :lines 4 ; :n 1, "B" .'),
    "too-many-values": (COUNT + ":song :lines 4, 5 .", "song", REQUIRED + ":song :lines 4, 5 ."),
    "missing-value": (
        REQUIRED + ":poem :lines 1 . :sonnet :lines 14 . :lullaby :lines 4 .",
        "song",
        COUNT,
    ),
    "stray-spaces": (
        ':song skos:altLabel "Air "@en .',
        "song",
        r':song skos:altLabel "a\u00A0!" .',
    ),
    "unprintable": (
        r':song skos:note "A\u0007ir"@en .',
        "song",
        r':song skos:altLabel "\u0645\u200C\u0647"@fa, "\u0E01\u200B\u0E02"@th; skos:note "a\nb" .',
    ),
    "no-language": (':song skos:altLabel "Air" .', "song", ':song skos:notation "7" .'),
    "invalid-language": (
        ':song skos:note "a"@sp .',
        "song",
        ':song skos:note "a"@grc, "b"@pt-BR .',
    ),
    "duplicate-label": (
        ODE + ':ode skos:prefLabel "song"@en .',
        "ode",
        ODE + ':ode skos:prefLabel "Song"@de .',
    ),
    "duplicate-notation": (
        ':poem skos:notation "1" . :song skos:notation "1" .',
        "poem",
        ':poem skos:notation "1" . :song skos:notation "1"^^:code .',
    ),
    "self-link": (":song skos:exactMatch :song .", "song", ":song skos:exactMatch wd:Q1 ."),
    "deprecated-target": (
        GONE + ":song skos:related :old .",
        "song",
        GONE + ":old skos:broader :poem ; dct:isReplacedBy :song .",
    ),
    "undefined-target": (":song skos:narrower :none .", "song", ":song skos:broader wd:Q1 ."),
    "inner-mapping": (
        ":song skos:closeMatch :sonnet .",
        "song",
        ":song skos:closeMatch :sonnet ; skos:inScheme :x . :sonnet skos:inScheme :y .",
    ),
    "top-with-broader": (
        f"<{SCHEME}> skos:hasTopConcept :song .",
        "song",
        f":poem skos:topConceptOf <{SCHEME}> ; skos:broader wd:Q1 . :song skos:topConceptOf :x .",
    ),
    "redundant-broader": (
        ":lullaby skos:broader :poem .",
        "lullaby",
        ":lullaby skos:broader :sonnet .",
    ),
    "unknown-term": (':song skos:synonym "Air" .', "song", ':song a :Form ; :synonym "Air" .'),
    "bad-date": (
        ':song dct:created "2019-02-29"^^xsd:date .',
        "song",
        ':song dct:created "2020-02-29"^^xsd:date, "2020-01-01T10:30Z", "-0044"^^xsd:gYear .',
    ),
    "undeclared-scheme": (
        ":song skos:inScheme :other .",
        "song",
        ":song skos:inScheme :other . :other a skos:ConceptScheme .",
    ),
    "misspelt-namespace": (
        f"<{SLIP}/ode> a skos:Concept .",
        f"{SLIP}/ode",
        f"<{EX}a/ode> a skos:Concept . :song skos:exactMatch <{SLIP}/song> .",
    ),
    "orphan": (ODE, "ode", ODE + ":ode skos:related :song ."),
    "cluster": (PAIR, "a", PAIR + ":b skos:related :song ."),
    "missing-translation": (
        ODE + ':ode skos:prefLabel "Ode"@en .',
        "ode",
        ODE + ':ode skos:prefLabel "Ode"@en-GB, "Oda"@es, "Ode"@fr .',
    ),
    "rare-language": (
        ':song skos:prefLabel "Lied"@de, "Chanson"@fr .',
        SCHEME,
        ':song skos:prefLabel "Lied"@de . :poem skos:prefLabel "Gedicht"@de .',
    ),
    "shared-label": (
        ':lullaby skos:altLabel "Song"@en .',
        "lullaby",
        ':lullaby skos:hiddenLabel "Song"@en .',
    ),
    "related-siblings": (":song skos:related :sonnet .", "song", ":lullaby skos:related :sonnet ."),
    "no-definition": (ODE, "ode", ODE + ':ode skos:scopeNote [ rdf:value "Praise"@en ] .'),
}


def scheme(text, languages=("en", "es")):
    return SchemeGraph.of(condense(statements(text), SCHEME), SCHEME, languages)


def subjects(rule, text):
    return [x.subject.removeprefix(EX) for x in RULES[rule].findings(scheme(text))]


def test_a_scheme_needs_a_title_or_a_label():
    assert (
        subjects("no-title", ODE) == subjects("no-title", f'<{SCHEME}> dct:title " " .') == [SCHEME]
    )
    assert subjects("no-title", f'<{SCHEME}> skos:prefLabel "Forms"@en .') == []


def test_a_scheme_needs_a_concept():
    assert subjects("no-concepts", f'<{SCHEME}> dct:title "Forms" . :a a :Form .') == [SCHEME]


def test_a_sound_scheme_has_no_findings():
    assert check(scheme(SOUND), RULES.values()) == []


@pytest.mark.parametrize(
    "rule", [x.name for x in WARNINGS if x.name not in ("no-title", "no-concepts")]
)
def test_each_warning_finds_its_fault_and_passes_what_is_like_it(rule):
    faulty, subject, sound = CASES[rule]
    assert (subjects(rule, SOUND + faulty), subjects(rule, SOUND + sound)) == ([subject], [])
    assert f"| `{rule}` |" in (ROOT / "docs" / "quality.md").read_text()


@pytest.mark.parametrize(
    ("rule", "before", "after"),
    [
        ("empty-label", ':a skosxl:altLabel :l . :l skosxl:literalForm "" .', ""),
        ("stray-spaces", ':a skos:prefLabel " A  b"@en .', ':a skos:prefLabel "A b"@en .'),
        (
            "stray-spaces",
            ':a skosxl:prefLabel :l . :l skosxl:literalForm "A " ; dct:creator "ana" .',
            ':a skosxl:prefLabel :l . :l skosxl:literalForm "A" ; dct:creator "ana" .',
        ),
        ("unprintable", r':a skos:altLabel "A\u200Bb" .', ':a skos:altLabel "Ab" .'),
        ("no-language", ':a skos:prefLabel "A" .', ':a skos:prefLabel "A"@en .'),
        (
            "invalid-language",
            ':a skos:note "A"@spa, "B"@english .',
            ':a skos:note "A"@es, "B"@en .',
        ),
        ("json-text", f":a skos:prefLabel {JUG} .", ':a skos:prefLabel "A"@en .'),
        ("json-text", f":a skos:example {JUG} .", ':a skos:example "A"@en .'),
        (
            "json-text",
            f":a skos:note :n . :n rdf:value {JUG} .",
            ':a skos:note :n . :n rdf:value "A"@en .',
        ),
        (
            "json-text",
            """:a skos:prefLabel '{"en": "A", "pt-br": "B"}' .""",
            ':a skos:prefLabel "A"@en, "B"@pt-BR .',
        ),
        (
            "json-text",
            """:a skos:altLabel "['A', 'B']"@en .""",
            ':a skos:altLabel "A"@en, "B"@en .',
        ),
        (
            "json-text",
            """:a skos:note '[{"@value": "A", "@language": "es"}]', '"B"@en' .""",
            ':a skos:note "A"@es, "B"@en .',
        ),
        ("self-link", ":a skos:closeMatch :a .", ""),
        ("top-with-broader", f":b skos:topConceptOf <{SCHEME}> .", ""),
        (
            "redundant-broader",
            ":c a skos:Concept ; skos:broader :a, :b .",
            ":c a skos:Concept ; skos:broader :b .",
        ),
        ("unknown-term", ':a skos:scopenote "A" .', ':a skos:scopeNote "A" .'),
        ("bad-date", ':a :on "2022-7-7"^^xsd:date .', ':a :on "2022-07-07"^^xsd:date .'),
        ("bad-date", ':a :on "2022-07-07"^^xsd:dateTime .', ':a :on "2022-07-07"^^xsd:date .'),
        (
            "undeclared-scheme",
            f":a skos:inScheme <{SLIP}> ; skos:topConceptOf <{SCHEME}/> .",
            f":a skos:topConceptOf <{SCHEME}> .",
        ),
    ],
)
def test_a_repair_changes_only_the_fault(rule, before, after):
    faulty = scheme(PAIR + before, ["en"])
    expected = Difference.of(faulty.graph.statements, scheme(PAIR + after).graph.statements)
    assert repair(faulty, [RULES[rule]])[0] == expected
    assert RULES[rule].remedy


@pytest.mark.parametrize(
    ("rule", "text"),
    [
        ("stray-spaces", ':a skos:prefLabel "A " ; skos:altLabel " A" .'),
        ("json-text", """:a skos:prefLabel '{"id": "7"}' ."""),
        ("json-text", """:a skos:prefLabel '{"label": "A", "value": "7"}' ."""),
        ("json-text", """:a skos:prefLabel '["A", "B"]' ."""),
        ("json-text", f':a skos:prefLabel {JUG} ; skos:altLabel "A"@en .'),
        ("S35", ":c skos:memberList :l, (:b) . :d skos:memberList :l . :l rdf:first :a ."),
        ("unprintable", r':a skos:prefLabel "Canci\uFFFDn" .'),
        ("no-language", ':a skos:prefLabel "A", "B"@en .'),
        ("no-language", ':a skos:prefLabel "A" . :b skos:prefLabel "B"@es .'),
        ("invalid-language", ':a skos:prefLabel "A"@eng, "B"@english .'),
        ("unknown-term", ':a skos:preflabel "A" .'),
        ("unknown-term", ":a <https://www.w3.org/2004/02/skos/core#broader> :b ."),
        ("bad-date", ':a dct:created "03/04/2019" .'),
        ("undeclared-scheme", ":a skos:inScheme <http://example.org/farms> ."),
    ],
)
def test_there_is_no_repair_that_would_guess_or_make_an_error(rule, text):
    assert {x.repair for x in RULES[rule].findings(scheme(PAIR + text, ["en"]))} == {None}


LABELS = st.tuples(
    st.sampled_from(["prefLabel", "altLabel", "hiddenLabel"]),
    st.sampled_from(
        ['"A"', '"A "', '" A"', r'"A\u200B"', '"B"', '""', """'["A"]'""", """'{"en": "B"}'"""]
    ),
    st.sampled_from(["", "@en", "@eng", "@english"]),
    st.sampled_from(
        [
            ":a skos:{} {}{} .",
            ":a skosxl:{} [ skosxl:literalForm {}{} ] .",
            ":a skosxl:{} :l . :l skosxl:literalForm {}{} .",
        ]
    ),
).map(lambda drawn: drawn[3].format(*drawn[:3]))


@settings(max_examples=400)
@given(st.lists(LABELS, max_size=4))
def test_no_repair_of_labels_makes_an_error(labels):
    before = scheme(PAIR + " ".join(labels), ["en"])
    before = before.after(repair(before, ERRORS)[0])
    repairs = [x.repair for x in check(before, WARNINGS) if x.repair]
    for difference in (*repairs, *(repair(before, [rule])[0] for rule in WARNINGS)):
        assert not difference or check(before.after(difference), ERRORS) == []


def repaired(rule, text):
    before = scheme(PAIR + text)
    after = before.after(repair(before, [RULES[rule]])[0])
    assert check(after, [*ERRORS, RULES[rule]]) == []
    return after.graph


def test_several_member_lists_become_one_with_every_member():
    graph = repaired("S35", ":all skos:memberList (:c :a :b), (:d :a) ; skos:member :e .")
    [head] = graph.objects(EX + "all", ns.MEMBER_LIST)
    assert list(graph.list_cells(head).values()) == [EX + name for name in "cabde"]
    assert len(graph.having(ns.FIRST)) == 5


def test_each_literal_form_gets_a_label_of_its_own_with_the_details():
    graph = repaired(
        "S52",
        """:a skosxl:prefLabel :l . :l dct:source "Glossary" ;
            skosxl:literalForm "Horno"@es, "Kiln"@en, "Furnace"@en .""",
    )
    assert graph.objects(EX + "l", ns.LITERAL_FORM) == ['"Kiln"@en']
    assert texts(graph, EX + "a", ns.PREF_LABEL) == ['"Horno"@es', '"Kiln"@en']
    assert texts(graph, EX + "a", ns.ALT_LABEL) == ['"Furnace"@en']
    assert len(graph.subjects(ns.DCT + "source", '"Glossary"')) == 3


def test_a_field_of_concepts_takes_only_the_schemes_own():
    assert subjects("wrong-value", SOUND + MODEL + ":song :lines :poem, :none .") == ["song"]


def test_what_is_only_mentioned_raises_nothing():
    other = f"""
        :song skos:exactMatch <{SLIP}/air> ; skos:broader <{SLIP}/tune> ; skos:related :theirs .
        <{SLIP}/air> a skos:Concept ; skos:prefLabel " Air"@sp ; skos:inScheme <{SLIP}> ;
            skos:synonym "Lay" ; dct:created "May" ; :lines "many" ."""
    marks = (
        f"<{x}> <{ns.MENTIONED}> true ." for x in (f"{SLIP}/air", f"{SLIP}/tune", EX + "theirs")
    )
    assert check(scheme(SOUND + COUNT + other + "".join(marks)), RULES.values()) == []


def test_a_merged_concept_raises_nothing():
    merged = ':old skos:prefLabel "Song"@en, "x", "y"@sp ; dct:isReplacedBy :song .'
    assert check(scheme(SOUND + GONE + merged), WARNINGS) == []


def test_a_flat_list_has_no_orphans_or_clusters():
    flat = " ".join(f":{x} a skos:Concept ." for x in "abcde")
    flat += ":a skos:related :b . :c skos:related :d ."
    assert subjects("orphan", flat) == subjects("cluster", flat) == []


def test_what_holds_for_the_whole_scheme_is_told_once():
    pairs = " ".join(
        f':a{n} a skos:Concept ; skos:prefLabel "A" . :b{n} a skos:Concept ; skos:broader :a{n} .'
        for n in range(30)
    )
    for rule in ("no-definition", "no-language", "cluster"):
        assert subjects(rule, pairs) == [SCHEME]


def test_a_slip_that_outnumbers_the_schemes_spelling_is_still_the_slip():
    slips = [f"{SLIP}/{n}" for n in range(9)]
    text = SOUND + " ".join(f"<{uri}> a skos:Concept ." for uri in slips)
    assert subjects("misspelt-namespace", text) == slips


def test_the_namespace_of_borrowed_concepts_is_not_ours():
    text = f'<{SCHEME}> dct:title "T" . unesco:c1 a skos:Concept ; skos:broader unesco:c2 .'
    assert subjects("undefined-target", text) == []


def test_a_fault_in_an_xl_label_leads_to_its_concept():
    assert subjects("bad-date", PAIR + ':a skosxl:prefLabel :l . :l dct:created "May" .') == ["a"]


@pytest.mark.parametrize("closing", ["", ":n0 skos:broader :n1499 ."])
def test_a_deep_chain_or_cycle_is_checked(closing):
    chain = " ".join(f":n{n + 1} a skos:Concept ; skos:broader :n{n}, :n0 ." for n in range(1499))
    deep = scheme(f":n0 a skos:Concept . {chain} {closing}")
    redundant = [x for x in check(deep, WARNINGS) if x.rule == "redundant-broader"]
    assert len(redundant) == (0 if closing else 1498)


def test_odd_values_stop_no_rule():
    kinds = (ns.BROADER, ns.RELATED, ns.IN_SCHEME, ns.TOP_CONCEPT_OF, ns.HAS_TOP_CONCEPT, ns.TYPE)
    kinds += (ns.PREF_LABEL, ns.DEFINITION, ns.NOTATION, ns.MEMBER, ns.EXACT_MATCH, ns.REPLACED_BY)
    odd = " ".join(f'{s} <{p}> "", "x"@x-y, [], :a, <urn:x> .' for s in (":a", "[]") for p in kinds)
    assert all(x.message and x.subject[0] not in '"_' for x in check(scheme(PAIR + odd), WARNINGS))
