import random
import re
import time
from pathlib import Path

import pyoxigraph
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from concepts.formats import turtle_repair
from concepts.formats.turtle_repair import Mending, mend_turtle
from concepts.formats.turtle_repair.draft import MAX_SLIPS
from concepts.skos.namespaces import CONCEPT, PREF_LABEL, SKOS, TYPE

from .translatable import assert_slips_translatable

BASE = "http://example.org/"
HEAD = f"@prefix skos: <{SKOS}> .\n@prefix : <http://e.org/> .\n"
FIXTURES = sorted((Path(__file__).parents[2] / "fixtures").glob("*.ttl"))
POEMS = f"""{HEAD}@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .

# It's a "comment".
:poem a skos:Concept ;
    skos:prefLabel "Poem"@en, "Poema"@es ;
    skos:altLabel "Verse, rhymed"@en-GB,
        "Lay"@en-GB ;
    skos:narrower :ode, <http://e.org/song> ;
    skos:notation "1"^^xsd:token ;
    :lines 14 ;
    skos:note [ :by "Ann" ; :about :ode ] .

<http://e.org/song>
    a skos:Concept ;
    skos:related :ode,
        :hymn ;
    skos:definition '''Sung;
“aloud”.'''@en ;
    skos:broader :poem .
:ode a skos:Concept ; skos:prefLabel "Ode" ; skos:broader :poem .
:all skos:memberList ( :ode :poem ) .
"""


def graph(text):
    quads = pyoxigraph.parse(text, pyoxigraph.RdfFormat.TURTLE, base_iri=BASE)
    dataset = pyoxigraph.Dataset(quads)
    dataset.canonicalize(pyoxigraph.CanonicalizationAlgorithm.UNSTABLE)
    return set(dataset)


def is_mended(mending):
    return all(slip.remedy for slip in mending.slips)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        *(
            (f":s skos:prefLabel {typed} ;\n  :p :o .", f":s skos:prefLabel {meant} ;\n  :p :o .")
            for typed, meant in [
                *((f"{a}Ode{b}@en", '"Ode"@en') for a, b in ["“”", "‘’", "«»", "„“", '"”', '“"']),
                ("« Ode »@fr", '"Ode"@fr'),
                ("‘Poet’s ode’@en", '"Poet’s ode"@en'),
                ("'Poet's ode'@en", '"Poet\'s ode"@en'),
                ("“An “ode”, sung”@en", '"An “ode”, sung"@en'),
                ('"An "ode", sung"@en', r'"An \"ode\", sung"@en'),
                ('"An "ode""', r'"An \"ode\""'),
                ('"The "#1" hit"@en', r'"The \"#1\" hit"@en'),
                ('"Ode”@en, "Oda"@es', '"Ode"@en, "Oda"@es'),
                ("“““Ode”””@en", '"Ode"@en'),
                ("short ode”@en", '"short ode"@en'),
                ('a short ode"@en', '"a short ode"@en'),
                ('14 lines"@en', '"14 lines"@en'),
                ('"Ode@en', '"Ode"@en'),
                ('"Ode', '"Ode"'),
                ('"Ode@en, "Oda"@es', '"Ode"@en, "Oda"@es'),
                ("Short ode@en", '"Short ode"@en'),
                ("Short ode", '"Short ode"'),
                ('"An ode,\n  sung"@en', '"""An ode,\n  sung"""@en'),
                (r'"C:\dir"', r'"C:\\dir"'),
                *((f'"Ode"{x}', '"Ode"@en') for x in ["en", " en", "@ en", "@@en", "\xa0@en"]),
                ('"Ode"@en_GB', '"Ode"@en-GB'),
                ('"1"^:t', '"1"^^:t'),
                ('"Ode"@en;\n "Oda"@es', '"Ode"@en,\n "Oda"@es'),
                ('"Ode"@en.\n "Oda"@es', '"Ode"@en,\n "Oda"@es'),
                ('"Ode"@en "Oda"@es', '"Ode"@en, "Oda"@es'),
            ]
        ),
        *(
            (f":s skos:broader {typed} .", f":s skos:broader <http://e.org/{meant}> .")
            for typed, meant in [
                ("<http://e.org/a>>", "a"),
                ("<http://e.org/a>  >", "a"),
                ("<<http://e.org/a>", "a"),
                ("<http://e.org/ a >", "a"),
                ("<http://e.org/a b>", "a%20b"),
                ("<http://e.org/a b>>", "a%20b"),
                ("http://e.org/a#b", "a#b"),
                ("<http://e.org/a", "a"),
                ("http://e.org/a>", "a"),
            ]
        ),
        ("<http://e.org/s a <http://e.org/C> .", "<http://e.org/s> a <http://e.org/C> ."),
        (":s :p http://e.org/a;\n :q 1 .", ":s :p <http://e.org/a>;\n :q 1 ."),
        (":s skos:Concept .", ":s a skos:Concept ."),
        (":s A skos:Concept .", ":s a skos:Concept ."),
        (":s a Skos:Concept .", ":s a skos:Concept ."),
        (":s a skso:Concept .", ":s a skos:Concept ."),
        (":s a xyskos:Concept .", ":s a skos:Concept ."),
        (":s a skos: Concept .", ":s a skos:Concept ."),
        (":s\xa0a skos:Concept", ":s a skos:Concept ."),
        (":s a skos:Concept ;", ":s a skos:Concept ."),
        (":s a skos:Concept ..", ":s a skos:Concept ."),
        (":s a :C\n  skos:broader :b .", ":s a :C ;\n  skos:broader :b ."),
        (":s a :C .\n  skos:broader :b .", ":s a :C ;\n  skos:broader :b ."),
        (":s a :C ,\n  skos:broader :b .", ":s a :C ;\n  skos:broader :b ."),
        (':s a :C\n  :colour "red" .', ':s a :C ;\n  :colour "red" .'),
        (":s skos:related :a\n:t a :C .", ":s skos:related :a .\n:t a :C ."),
        (":s skos:related :a\n\n:t\n  a :C .", ":s skos:related :a .\n\n:t\n  a :C ."),
        (":s skos:related :a ;\n:t a :C .", ":s skos:related :a .\n:t a :C ."),
        (":s skos:related :a ,\n\n:t a :C .", ":s skos:related :a .\n\n:t a :C ."),
        (":s skos:related :a :b :c .", ":s skos:related :a, :b, :c ."),
        (":s skos:related :a ; :b .", ":s skos:related :a , :b ."),
        (":s skos:related :a,\n  :b\n  a :C .", ":s skos:related :a,\n  :b ;\n  a :C ."),
        (':s :p [ a :C skos:note "x" . ] .', ':s :p [ a :C ; skos:note "x"  ] .'),
        (":s :p (:a,:b) .", ":s :p (:a :b) ."),
        ("@prefix x: <x#>\nx:s a :C .", "@prefix x: <x#> .\nx:s a :C ."),
        ("@prefix\xa0x:\xa0<x#>\xa0.", "@prefix x: <x#> ."),
        ("prefix x: <x#> .", "@prefix x: <x#> ."),
        ("@PREFIX x <x#> ;", "@prefix x: <x#> ."),
        ("@prefix x: http://e.org/x# .", "@prefix x: <http://e.org/x#> ."),
        ("```turtle\n:s a :C . // mine\n```", "\n:s a :C . # mine\n"),
    ],
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_slip_with_one_reading_is_mended_in_place(typed, meant, line_end):
    mending = mend_turtle((HEAD + typed).replace("\n", line_end), BASE)
    assert mending.slips
    assert is_mended(mending), mending.slips
    assert mending.text == (HEAD + meant).replace("\n", line_end)
    assert_slips_translatable(mending.slips, typed + meant)


@pytest.mark.parametrize(
    "typed",
    [
        ':s skos:note "A poem.\n:t a skos:Concept .',
        ':s skos:note "A poem ; skos:broader :b .',
        ':s skos:note "Ode, "Oda"@es .',
        ':s skos:note "Ode"@en, "Odaen ;\n  a :C .',
        ':s :by "Ann", :about :ode .',
        ':s skos:note """Ode ;\n  skos:example """x""" .',
        ':s skos:note ""Ode"" .',
        ':s skos:note "the sign "." ends it" .',
        ':s skos:note "one " "text" .',
        ":s skos:note \"Ode'@en .",
        ":s skos:note “Ode”, sung”@en .",
        r':s skos:note "C:\new\dir" .',
        ':s skos:note "Ode"@ .',
        ':s skos:note "Ode"@en^^:t .',
        ":s skos:note http://e.org/a .",
        ":s skos:altLabel ode, song@en .",
        ':s skos:prefLabel "Ode"@en ;\n  "A lyric poem"@en .',
        ':s a skos:Concept ;\n  "Ode"@en .',
        ":s skos:broader ;\n  a skos:Concept .",
        ":s skos:broader\n  skos:related :b .",
        ":s skos:broader\n\n:t a skos:Concept .",
        ":s skos:related :a :b skos:broader :c .",
        ":s skos:related :a,\n:b\nskos:broader :c .",
        ":s :p :a ; :q .",
        ":s a :C .\n\n  skos:broader :b .",
        ":s a :C .\n#t> a :C ;\n  skos:broader :b .",
        ':s a :C .\n:t "Ode" .',
        ":s skos:broader :a#b ;\n  a :C .",
        ":s skos:broader poem .",
        ":s skos:broader mine:poem .",
        ":s :p <http://e.org/a b>, <http://e.org/a_b> .",
        ":s :p http://e.org/Inc.\n  skos:broader :b .",
        ":s :p [ a :C .\n:t a :C .",
        ":s a :C ] .",
        ":s :p (:a ; :b) .",
        ":s :p <http://e.org/%> .",
        ':s :p "1"^^ .',
        ":s skos:related :a. :b\n  skos:broader :c",
        ":s :p :a ;\n\n:t\n  skos:Concept",
        ":s :p http://e.org/a,, :b .",
        "Here is your file:\n:s a :C .",
    ],
)
def test_slip_with_two_readings_is_refused(typed):
    mending = mend_turtle(HEAD + typed, BASE)
    assert not is_mended(mending)
    assert_slips_translatable(mending.slips, typed)


def test_missing_prefixes_are_declared_without_moving_a_line():
    typed = "# Mine\n<s> a Skos:Concept ; schema:name x:o .\n@prefix x: <http://e.org/> .\n"
    mending = mend_turtle(typed, BASE)
    assert mending.text.count("\n") == 3
    assert_slips_translatable(mending.slips, mending.text)
    assert graph(mending.text) == graph(
        f"<s> a <{CONCEPT}> ; <http://schema.org/name> <http://e.org/o> ."
    )


def test_every_fault_is_listed_by_line_and_names_its_text():
    typed = ':s a Skos:Concept ;\n  skos:broader poem ;\n  skos:note “x” ;\n  :p "y"en .'
    slips = mend_turtle(HEAD + typed, BASE).slips
    assert [(x.line, bool(x.remedy)) for x in slips] == [(3, 1), (4, 0), (5, 1), (6, 1)]
    for slip, text in zip(slips, ["Skos:Concept", "poem", "“x”", "en"], strict=True):
        assert text in slip.cause


def test_well_formed_literals_and_comments_are_not_touched():
    typed = HEAD + ':s :p "“a” ;\xa0<b c>>", """\n```\nSkos:x "y"en\n""" . # “z”\xa0\n:t a :C'
    assert mend_turtle(typed, BASE).text == typed + " ."


def test_cap_on_slips_hides_no_refusal():
    typed = HEAD + ":s :p “x” .\n" * (MAX_SLIPS + 5)
    mending = mend_turtle(typed, BASE)
    assert len(mending.slips) == MAX_SLIPS + 1
    assert len(graph(mending.text)) == 1
    assert not is_mended(mend_turtle(typed + ":s :p what .", BASE))


def test_file_past_the_limit_gets_its_first_fault(monkeypatch):
    monkeypatch.setattr(turtle_repair, "MAX_TOKENS", 3)
    [slip] = mend_turtle(HEAD + ":s :p “x” .", BASE).slips
    assert (slip.line, slip.remedy) == (3, None)


@pytest.mark.slow
@pytest.mark.parametrize(
    "piece",
    [*"[(<\"“'. a1:@\\\xa0\ud800", "[ :p ", "“x” ", '"a\n', "<a ", "a.", "x:y ", "1 ", "a\n", '" '],
)
@pytest.mark.parametrize("opening", ["", "“", "<"])
def test_long_or_deep_input_ends_quickly(opening, piece):
    started = time.process_time()
    assert mend_turtle(f"{HEAD}:s :p {opening}{piece * 20_000}", BASE).slips
    assert time.process_time() - started < 3


def test_deep_triple_terms_are_refused_before_the_parser_overflows():
    text = f"{HEAD}:s :p {'<<( :s :p ' * 100_000}:o{' )>>' * 100_000} ."
    assert not is_mended(mend_turtle(text, BASE))
    text = f'{HEAD}:s :p "{"<<(" * 2000}" .'
    assert mend_turtle(text, BASE) == Mending(text, [])


# Counted in the text, without a parser: distinct subjects of "Concept;", and values.
POSTDATA = {
    "language": (1, 16),
    "metrical-category": (10, 57),
    "metrical-type": (66, 300),
    "nationality": (1, 16),
    "rhetorical-operation": (32, 166),
    "type-of-acrostic": (5, 32),
    "type-of-enjambment": (9, 52),
    "type-of-intertextuality": (7, 42),
    "type-of-rhyme-matching": (50, 278),
    "type-of-scheme": (4, 27),
    "type-of-trope": (12, 67),
}


@pytest.mark.parametrize("name", POSTDATA)
def test_postdata_file_is_mended_with_every_concept_and_label(corpus, name):
    typed = (corpus / "postdata" / f"{name}.ttl").read_text(encoding="utf-8")
    mending = mend_turtle(typed, BASE)
    assert mending.slips
    assert is_mended(mending), [x for x in mending.slips if not x.remedy]
    assert mending.text.count("\n") == typed.count("\n")
    quads = list(pyoxigraph.parse(mending.text, pyoxigraph.RdfFormat.TURTLE))
    concepts = {s for s, p, o, _ in quads if (p.value, o.value) == (TYPE, CONCEPT)}
    assert (len(concepts), len(quads)) == POSTDATA[name]
    labels = {o.value for _, p, o, _ in quads if p.value == PREF_LABEL}
    assert set(re.findall(r"(?m)^(?:skos:prefLabel)? *“?([^\"“”\n]+)”@?\w+;", typed)) <= labels


_PIECES = re.compile(
    r"""(?s)#[^\n]*|\"\"\".*?\"\"\"|'''.*?'''|"(?:[^"\\]|\\.)*"|<[^>]*>|@[\w-]+|\w*:[\w-]*|\S"""
)
SLIPS = [
    (r"[;,.]", ["", ";", ",", ".", r"\g<0>\g<0>", "\xa0\\g<0>"]),
    (r'"([^"]+)"', [r"“\1”", r"‘\1’", r"«\1»", r'"\1”', r'“\1"', r'\1"', r'"\1', r"\1”", r"\1"]),
    (r"<(.*)>", [r"<\1>>", r"<\1 >", r"< \1>", r"\1", r"<\1", r"\1>"]),
    (r"@prefix", ["prefix", "@PREFIX"]),
    (r"@(\w\w)", [r"\1", r"@ \1", r" @\1"]),
    (r"@(\w\w)-(\w\w)", [r"@\1_\2"]),
    (r"a", ["", "A"]),
    (r"skos:(\w+)", [r"Skos:\1", r"SKOS:\1", r"skos: \1"]),
]


def with_slips(text, chance, count):
    pieces = [x for x in _PIECES.finditer(text) if any(re.fullmatch(p, x[0]) for p, _ in SLIPS)]
    for piece in sorted(chance.sample(pieces, count), key=lambda x: -x.start()):
        found, slips = next((x, s) for p, s in SLIPS if (x := re.fullmatch(p, piece[0])))
        text = text[: piece.start()] + found.expand(chance.choice(slips)) + text[piece.end() :]
    return text


@settings(max_examples=300)
@given(st.just(POEMS) | st.sampled_from(FIXTURES), st.integers(), st.integers(1, 3))
def test_slipped_file_is_mended_to_the_same_graph_or_refused(source, seed, count):
    text = source if source == POEMS else source.read_text(encoding="utf-8")
    mending = mend_turtle(with_slips(text, random.Random(seed), count), BASE)
    if mending.slips and is_mended(mending):
        assert graph(mending.text) == graph(text)


@given(st.lists(st.text()))
def test_valid_turtle_is_never_changed(labels):
    text = POEMS + "".join(f":s :p {pyoxigraph.Literal(label)} .\n" for label in labels)
    assert mend_turtle(text, BASE) == Mending(text, [])


WORDS = [*"\"'“”<>[]().,;@#\\ \n\r\xa0", '"""', ":s", " a ", "skos:note ", "en", "^^", "@prefix "]


@settings(max_examples=500)
@given(st.lists(st.sampled_from([*WORDS, "http://e.org/", '"x"']) | st.text(max_size=3)))
def test_any_input_ends_in_valid_turtle_or_a_refusal(words):
    text = HEAD + "".join(words)
    mending = mend_turtle(text, BASE)
    assert mending.slips or mending.text == text
    if is_mended(mending):
        graph(mending.text)
