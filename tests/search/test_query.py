import pytest

from concepts.search.near_misses import lexicon_of, near_misses
from concepts.search.query import Query, Rank


@pytest.mark.parametrize(
    ("text", "label", "rank"),
    [
        ("CANCION", "Canción", Rank.EXACT),
        ("e learning", "E-learning", Rank.EXACT),
        ("lyric po", "Lyric poetry", Rank.PREFIX),
        ("poet lyr", "Lyric poetry", Rank.WORD),
        ("俳句", "日本の俳句文学", Rank.WORD),
        ("تعليم", "التعليم العالي", Rank.WORD),
        ("ode", "Epode", None),
        ("образ", "Преобразование", None),
        ("lyric prose", "Lyric poetry", None),
    ],
)
def test_a_label_matches_by_the_beginnings_of_its_words(text, label, rank):
    assert Query(text).rank_of(label) is rank


@pytest.mark.parametrize(
    ("text", "slips", "found"),
    [
        ("od", 0, []),
        ("oda", 0, [(1, "ode")]),
        ("osnnet", 0, [(1, "sonnet")]),
        ("sonit", 0, []),
        ("asonant rhym", 0, [(2, "assonant rhyme")]),
        ("asonant rime", 0, []),
        ("asonant rime", 3, [(3, "assonant rhyme")]),
    ],
)
def test_a_longer_text_may_have_more_slips(text, slips, found):
    assert near_misses(text, [lexicon_of(["ode", "sonnet", "assonant rhyme"])], slips) == found
