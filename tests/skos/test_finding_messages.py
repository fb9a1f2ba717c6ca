"""Findings, errors and remarks are a code with data, down to their last word."""

import ast
import gettext
import json
import re

import pytest

from concepts.skos import messages
from concepts.skos.checks import RULES, check
from concepts.skos.errors import ReadError
from concepts.skos.graph import Graph
from concepts.skos.messages import Message, from_json, to_json
from concepts.skos.split import split
from concepts.skos.terms import iri_fault

from ..servers import ROOT
from ..vocabularies import EX, SCHEME, statements
from .test_warnings import CASES, GONE, MODEL, ODE, REQUIRED, SLIP, SOUND, scheme

MANY = " ".join(
    f':a{n} a skos:Concept ; skos:prefLabel "A" ; skos:notation "1" . '
    f":b{n} a skos:Concept ; skos:broader :a{n} ."
    for n in range(30)
)
# With `CASES`, these raise every message of every rule.
MORE = [
    MANY,
    MANY + REQUIRED,
    "",
    SOUND + MODEL + """:song :lines :none ; skos:altLabel '{"A": 1}' .""",
    " ".join(f":n{(n + 1) % 12} skos:broader :n{n} ." for n in range(12)),
    SOUND + ":song skos:related :song, :poem .",
    SOUND + ':song skos:prefLabel "Air"@en, "A", "B", "C" ; skos:altLabel "Song"@en .',
    SOUND + f":song a skos:Collection, skos:ConceptScheme ; skos:broader <{SCHEME}> .",
    SOUND + ":song skos:exactMatch wd:Q1 ; skos:broadMatch wd:Q1, :sonnet .",
    SOUND + r':song skos:altLabel " A", "A  B", "\u0007A", "B"@eng ; dct:created "May" .',
    SOUND + GONE + ":old dct:isReplacedBy :poem . :song skos:related :old .",
    SOUND + f':song skos:broader "A", <{SLIP}/x> ; skos:inScheme :poem, <{SLIP}> .',
    SOUND + "[] skos:broader [ a skos:Collection ], :x . :x a skos:Collection .",
    ODE + ':ode skos:prefLabel "Ode" ; skos:scopenote "A" .',
]
# The same in every language: what the vocabularies say, and the names of URIs and characters.
VERBATIM = re.compile(
    r"http\S+|\w+:\w+|ex\w+\.org|U\+0007|_:\w+|"
    r"\b(Forms|Poem|[Ss]ong|Sonnet|Lullaby|Ode|Air|May|[ABC]|en|eng|sp)\b|(?<=\d)T(?=\d)"
)


class Blanking(gettext.NullTranslations):
    """A catalogue that translates each word to `…`, so that any word left has missed it."""

    def gettext(self, template):
        return re.sub(r"(%\(\w+\)s)|[A-Za-z]+", lambda found: found[1] or "…", template)

    def ngettext(self, one, many, count):
        return self.gettext(many)


@pytest.fixture
def read_in_another_language(monkeypatch):
    """Stores messages, and words them again for a reader whose language has no letters."""

    def read(texts):
        stored = json.dumps(to_json(texts))
        monkeypatch.setattr(messages, "present_language", lambda: "xx")
        monkeypatch.setattr(messages, "_catalogue", lambda _language: Blanking())
        monkeypatch.setattr(messages, "language_name", lambda _tag, _language: "…")
        return from_json(json.loads(stored))

    return read


@pytest.fixture(scope="module")
def findings():
    texts = [*(SOUND + faulty for faulty, _, _ in CASES.values()), *MORE]
    return [
        finding
        for text in texts
        for languages in (["en"], ["en", "es"])
        for finding in check(scheme(text, languages), RULES.values())
    ]


def codes_in_the_source():
    return {
        node.args[0].value
        for module in (ROOT / "concepts/skos/checks").glob("*.py")
        for node in ast.walk(ast.parse(module.read_bytes()))
        if isinstance(node, ast.Call) and ast.unparse(node.func) in ("message", "plural")
    }


def test_the_examples_raise_every_rule_and_every_message(findings):
    stored = json.dumps([to_json(finding.message) for finding in findings])
    assert {finding.rule for finding in findings} == set(RULES)
    assert codes_in_the_source() - set(re.findall(r'"code": "(\w+)"', stored)) == set()


def test_every_finding_is_a_message_that_survives_being_stored(findings):
    for finding in findings:
        assert isinstance(finding.message, Message), finding
        again = from_json(json.loads(json.dumps(to_json(finding.message))))
        assert (again, again.code) == (finding.message, finding.message.code)


def test_no_english_word_of_a_finding_reaches_a_reader_of_another_language(
    findings, read_in_another_language
):
    texts = read_in_another_language([finding.message for finding in findings])
    assert [text for text in texts if re.search("[A-Za-z]", VERBATIM.sub("", text))] == []


def test_errors_and_remarks_about_a_file_are_translated_too(read_in_another_language):
    two = ":s a skos:ConceptScheme . :t a skos:ConceptScheme . "
    one = ":a a skos:Concept ; skos:inScheme :s . "
    files = [ODE, one, two + one, two + one + ":b a skos:Concept ; skos:inScheme :t ."]
    texts = [split(Graph(statements(text)), "1")[1] for text in files]
    texts.append(split(Graph(statements(two)), "1", as_one=True)[1])
    texts += map(iri_fault, ["1", EX + " ", EX + "%1", "http://1:-/", EX + "1" * 2500])
    with pytest.raises(ReadError) as caught:
        split(Graph(), "1")
    texts = read_in_another_language([*texts, caught.value.message])
    assert [text for text in texts if re.search("[A-Za-z]", VERBATIM.sub("", text))] == []


def test_a_finding_gives_programs_its_code_and_plain_data():
    [finding] = RULES["duplicate-label"].findings(scheme(SOUND + CASES["duplicate-label"][0]))
    given = finding.as_json()
    assert given["code"] == "duplicate_label"
    assert given["data"] == {
        "label": '"song"',
        "kind": "preferred label in English",
        "count": 2,
        "others": EX + "song",
    }
