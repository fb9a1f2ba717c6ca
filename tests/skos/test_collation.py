"""Both sources of collation keep the same promises."""

import importlib
import tomllib

import pytest
from hypothesis import given
from hypothesis import strategies as st
from packaging.requirements import Requirement

from concepts.formats.code_pages import CODE_PAGES
from concepts.skos.collation import alphabets, with_pyuca

from ..servers import ROOT


@pytest.fixture(params=["with_icu", "with_pyuca"])
def source(request):
    if request.param == "with_icu":
        pytest.importorskip("icu")
    return importlib.import_module(f"concepts.skos.collation.{request.param}")


@pytest.fixture
def icu_source():
    pytest.importorskip("icu")
    return importlib.import_module("concepts.skos.collation.with_icu")


@pytest.mark.parametrize(
    ("language", "ordered"),
    [
        ("en", ",-,2,10,a,A,á,a b,ab,Éclair,Ezra,P2,P2a,P003,P10,P10.2,P10.11,Pa,zoo"),
        ("", "1,apple,Banana,cherry"),
        ("es", "nana,nube,ñandú,Ñu,oda"),
        ("es-MX", "canzone,caña,cao"),
        ("de", "Ähre,Apfel,Masse,Maße,Zebra"),
        ("sv", "Apa,Zebra,Åka,Älg,Öl"),
        ("da", "Abe,Zebra,Æble,Øl,Aarhus,Ås"),
        ("cs", "cukr,čaj,hudba,Chata,idea"),
        ("tr", "hız,ılık,Irmak,iğne,İzmir"),
        ("vi", "ez,ếch,fa"),
        ("ru", "ёж,ель,Иск,йод"),
        ("th", "กา,เกม,ขา"),
    ],
)
def test_texts_sort_as_in_the_languages_dictionaries(source, language, ordered):
    texts = ordered.split(",")
    backwards = texts[::-1]
    assert sorted(backwards, key=source.sort_key(language)) == texts


@pytest.mark.parametrize(
    ("language", "letters"),
    [
        ("en", {"école": "E", "Øl": "O", "ñu": "N", "Ægir": "A", "14": "#", "&c": "#", "Яд": "#"}),
        ("es", {"ñu": "Ñ", "n\u0303u": "Ñ", "Árbol": "A", "chal": "C"}),
        ("cs", {"chata": "CH", "Čaj": "Č", "ďas": "D"}),
        ("tr", {"ılık": "I", "Irk": "I", "iğne": "İ", "İz": "İ"}),
        ("ru", {"ёж": "Е", "йод": "Й", "web": "W"}),
        ("el", {"έπος": "Ε"}),
        ("ar", {"شعر": "ش"}),
        ("ja", {"ソネット": "さ", "がく": "か"}),
        ("ko", {"시조": "ㅅ", "까치": "ㄱ"}),
        ("th", {"เกม": "ก"}),
    ],
)
def test_a_text_stands_under_the_languages_own_letter(source, language, letters):
    letter_of = source.index_letter(language)
    assert {text: letter_of(text) for text in letters} == letters


def test_direction_follows_the_script(source):
    tags = ["ar", "he", "fa-IR", "dv", "az-Arab", "az", "en", "ar-Latn", "x-own", ""]
    assert list(filter(source.is_right_to_left, tags)) == tags[:5]


def test_a_language_is_named_in_another(source):
    assert source.name_in("de", "es") == "alemán"
    assert source.name_in("en-GB", "en") == "English (United Kingdom)"


@pytest.mark.parametrize("language", alphabets.OWN_LETTERS)
def test_a_languages_own_letters_sort_as_icu_sorts_them(icu_source, language):
    own = alphabets.OWN_LETTERS[language].replace(",", "").replace("=", " ").split()
    is_cyrillic = language == "uk"
    letters = {*own, *("агдиійя" if is_cyrillic else "abcdefghijklmnopqrstuvwxyz")}
    words = sorted(x + end for x in letters for end in ("", "ая" if is_cyrillic else "b", "-"))
    tag = "sr-Latn" if language == "sr" else language
    for texts in (words, [each.title() for each in words]):
        ours = sorted(texts, key=with_pyuca.sort_key(tag))
        icu_keys = list(map(icu_source.sort_key(tag), ours))
        assert icu_keys == sorted(icu_keys)


def test_alphabets_hold_nearly_all_of_icus_letters(icu_source):
    for language in {tag for tags in CODE_PAGES.values() for tag in tags.split()}:
        theirs = {each for each in icu_source.alphabet(language) if len(each) == 1}
        missing = theirs - with_pyuca.alphabet(language)
        assert len(missing) <= len(theirs) // 30, language


TAGS = st.from_regex(r"[a-z]{1,8}(-[A-Za-z0-9]{1,8}){0,3}", fullmatch=True)


@given(TAGS | st.sampled_from(["", "ja", "ko", "th", "tr", "vi"]), st.text())
def test_the_fallback_takes_any_tag_and_text(language, text):
    key = with_pyuca.sort_key(language)
    assert key(f"{text} 9") < key(f"{text} 10")
    assert with_pyuca.index_letter(language)(text)
    assert isinstance(with_pyuca.name_in(language, language), str)


def icu_requirements():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    lines = project["dependencies"] + (ROOT / "requirements.txt").read_text().splitlines()
    return [Requirement(line) for line in lines if line.startswith("pyicu-wheels")]


@pytest.mark.parametrize(
    ("platform", "release", "python", "has_wheel"),
    [
        ("darwin", "22.6.0", "3.11", False),
        ("darwin", "23.6.0", "3.13", False),
        ("darwin", "24.1.0", "3.13", True),
        ("darwin", "25.0.0", "3.14", True),
        ("darwin", "25.0.0", "3.15", False),
        ("linux", "6.1.23.1-microsoft-standard-WSL2", "3.11", True),
        ("linux", "6.1.0-18-amd64", "3.15", False),
        ("win32", "2022Server", "3.14", True),
    ],
)
def test_icu_is_required_only_where_it_has_a_wheel(platform, release, python, has_wheel):
    system = {"sys_platform": platform, "platform_release": release}
    system |= {"python_version": python, "python_full_version": f"{python}.0"}
    required = [not x.marker or x.marker.evaluate(system) for x in icu_requirements()]
    assert required == [has_wheel, has_wheel]
