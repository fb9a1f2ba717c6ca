"""Which of a resource's languages a reader gets."""

import pytest

from concepts.skos.languages import best_language, match_language


@pytest.mark.parametrize(
    ("wanted", "offered", "best"),
    [
        ("zh-TW", "zh zh-Hans zh-Hant", "zh-Hant"),
        ("zh-TW", "zh-CN zh-HK", "zh-HK"),
        ("zh-Hant", "zh-CN zh-TW", "zh-TW"),
        ("zh-TW", "en zh-Hans", "zh-Hans"),
        ("zh", "zh-HK zh-SG", "zh-SG"),
        ("sr-ME", "sr-Cyrl sr-Latn", "sr-Latn"),
        ("ja", "ja-Hira ja-JP", "ja-JP"),
        ("en-AU", "en en-GB", "en"),
        ("en-AU", "en-CA en-GB en-US", "en-GB"),
        ("en", "en-US en-GB", "en-GB"),
        ("pt-AO", "pt-BR pt-PT", "pt-PT"),
        ("nb", "da nn no", "no"),
        ("he", "en iw", "iw"),
        ("en-nonsense-x", "de en", "en"),
        ("ca", "es", None),
        ("en", "und mul zxx english x-en", None),
    ],
)
def test_a_language_is_matched_by_script_and_region(wanted, offered, best):
    assert match_language(offered.split(), [wanted]) == best


@pytest.mark.parametrize(
    ("offered", "best"),
    [(["de", ""], ""), (["de", "", "en-GB"], "en-GB"), (["ar", "de"], "de"), (["fr", "ar"], "ar")],
)
def test_no_language_comes_between_the_readers_and_the_schemes(offered, best):
    assert best_language(offered, ["en", "de"]) == best
