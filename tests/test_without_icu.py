"""The real commands and server, where `icu` cannot be imported."""

import sys

import httpx
import pytest
from bs4 import BeautifulSoup

from .servers import run, serving
from .vocabularies import SCHEME, turtle

WORDS = f"""
<{SCHEME}> a skos:ConceptScheme ; dct:title "Words"@en .
:a a skos:Concept ; skos:prefLabel "Ñandú"@es, "Rhea"@en, "ريا"@ar .
:b a skos:Concept ; skos:prefLabel "Nube 10"@es, "Cloud 10"@en .
:c a skos:Concept ; skos:prefLabel "nube 9"@es, "cloud 9"@en .
:d a skos:Concept ; skos:prefLabel "Óleo"@es, "Oil"@en .
"""
IN_ORDER = ["nube 9", "Nube 10", "Ñandú", "Óleo"]


@pytest.fixture(scope="module")
def without_icu(tmp_path_factory):
    """Environment variables that put a module which fails before the real one."""
    folder = tmp_path_factory.mktemp("modules")
    (folder / "icu.py").write_text("raise ModuleNotFoundError(\"No module named 'icu'\")")
    environment = {"PYTHONPATH": str(folder)}
    tried = run(folder, "-c", "import icu", command=[sys.executable], **environment)
    assert "No module named 'icu'" in tried.stderr
    return environment


@pytest.fixture(scope="module")
def get(tmp_path_factory, without_icu):
    home = tmp_path_factory.mktemp("without_icu") / "home"
    home.with_name("words.ttl").write_bytes(turtle(WORDS))
    done = run(home, "import_vocab", "words.ttl", "--scheme", "words", "--publish", **without_icu)
    assert done.returncode == 0, done.stderr
    with (
        serving(home, "--empty", "--workers", "1", **without_icu) as server,
        httpx.Client(base_url=server.url, trust_env=False) as client,
    ):
        yield lambda path: client.get(path).raise_for_status()


def test_the_stored_index_has_the_languages_letters_and_order(get):
    assert get("/rest/v1/words/index/?lang=es").json()["indexLetters"] == ["N", "Ñ", "O"]
    listed = get("/rest/v1/words/index/*?lang=es").json()["indexConcepts"]
    assert [each["prefLabel"] for each in listed] == IN_ORDER


def test_the_tree_is_sorted(get):
    tops = get("/rest/v1/words/topConcepts?lang=es").json()["topconcepts"]
    assert [each["label"] for each in tops] == IN_ORDER


def test_languages_have_names(get):
    counted = get("/rest/v1/words/labelStatistics?lang=es").json()["languages"]
    assert {each["literal"] for each in counted} == {"árabe", "español", "inglés"}


@pytest.mark.parametrize(("language", "is_right_to_left"), [("ar", True), ("es", False)])
def test_a_page_runs_in_its_languages_direction(get, language, is_right_to_left):
    page = BeautifulSoup(get(f"/scheme/words/a.html?lang={language}").text, "html.parser")
    assert bool(page.select("[dir=rtl]")) == is_right_to_left
