import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from concepts.skos.markup import HTML
from concepts.skos.phrases import Substitution
from concepts.skos.terms import Literal


def replaced(text, phrase, replacement, language="", datatype="", **options):
    value, substitution = (
        Literal(text, language, datatype),
        Substitution(phrase, replacement, **options),
    )
    result = "".join(piece.new for piece in substitution.pieces(value))
    assert result == text or substitution.may_be_in(value)
    return result


def decomposed(text):
    return unicodedata.normalize("NFD", text)


def test_a_phrase_is_never_a_pattern():
    assert replaced("a.c abc (x)", "a.c", r"\1$&") == r"\1$& abc (x)"
    assert replaced("a.c abc (x)", "(x", "[y") == "a.c abc [y)"


@pytest.mark.parametrize("stored", [str, decomposed])
@pytest.mark.parametrize("typed", [str, decomposed])
def test_composed_and_decomposed_accents_match_alike_and_the_rest_stays_as_written(stored, typed):
    assert (
        replaced(stored("Canción épica"), typed("épica"), "lírica") == stored("Canción ") + "lírica"
    )
    assert replaced(stored("café"), "cafe", "tea") == stored("café")
    assert replaced(stored("한국"), typed("하"), "x") == stored("한국")


@pytest.mark.parametrize(
    ("text", "phrase", "expected"),
    [
        ("ode, odes, episode, ode-like", "ode", "x, odes, episode, x-like"),
        ("año a ñu", "a", "año x ñu"),
        (decomposed("poésie sie"), "sie", decomposed("poésie x")),
        ("стих стихи", "стих", "x стихи"),
        ("किताब किताबें", "किताब", "x किताबें"),
        ("شعر الشعر", "شعر", "x الشعر"),
        ("کتاب\u200cها کتاب", "کتاب", "کتاب\u200cها x"),
        ("抒情诗歌", "诗歌", "抒情x"),
        ("rna分析", "rna", "x分析"),
        ("c++ and c", "c++", "x and c"),
        ("aaa aa", "aa", "aaa x"),
    ],
)
def test_whole_words_are_told_in_any_script(text, phrase, expected):
    assert replaced(text, phrase, "x", whole_words=True) == expected


@pytest.mark.parametrize(
    ("text", "phrase", "replacement", "expected"),
    [
        ("Poetry, poetry, POETRY", "poetry", "verse", "Verse, verse, VERSE"),
        ("Poetry, lyric poetry", "Poetry", "Verse", "Verse, lyric verse"),
        ("Net, net", "net", "Web", "Web, Web"),
        ("Internet law", "Internet", "internet", "internet law"),
        ("Unesco, unesco", "Unesco", "UN", "UN, UN"),
        ("Straße", "strasse", "weg", "Weg"),
        ("Maße", "s", "z", "Maße"),
        ("ΛΟΓΟΣ", "λογος", "επος", "ΕΠΟΣ"),
    ],
)
def test_the_replacement_takes_the_capitals_of_what_it_replaces(
    text, phrase, replacement, expected
):
    assert replaced(text, phrase, replacement) == expected


def test_turkish_has_its_own_capitals():
    assert replaced("İlahi ILAHI", "ilahi", "ikilik", "tr") == "İkilik ILAHI"


def test_case_can_be_made_to_match():
    assert replaced("Poetry, poetry", "poetry", "verse", match_case=True) == "Poetry, verse"


@pytest.mark.parametrize(
    ("text", "expected"),
    [("old song", "song"), ("an old song", "an song"), ("of old", "of"), ("of old.", "of.")],
)
def test_a_removed_word_leaves_no_space_over(text, expected):
    assert replaced(text, "old", "") == expected


def test_markup_is_never_changed_and_the_replacement_stays_text():
    note = '<a title="a > b" href="b">b &amp; caf&eacute;</a><!-- b --><style>b {}</style><b>c</b>'

    assert replaced(note, "b", "<i>", datatype=HTML) == note.replace(">b &", ">&lt;i&gt; &")
    assert replaced(note, "& café", "tea", datatype=HTML) == note.replace(
        "&amp; caf&eacute;", "tea"
    )
    assert replaced(note, "amp", "x", datatype=HTML) == note
    assert replaced(note, "caféc", "x", datatype=HTML) == note


@given(
    *[
        st.text("aA \u0301é<>&;ß.", min_size=size, max_size=most)
        for size, most in ((0, 12), (1, 2), (0, 1))
    ],
    st.sampled_from(["", HTML]),
)
def test_the_pieces_are_the_whole_text(text, phrase, replacement, datatype):
    pieces = Substitution(phrase, replacement).pieces(Literal(text, "", datatype))

    assert "".join(piece.old for piece in pieces) == text
