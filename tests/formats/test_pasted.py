"""Lists and cells as word processors, spreadsheets and people put them on the clipboard."""

import pytest

from concepts.formats.pasted.branch import MAX_LINES, read_branch
from concepts.formats.pasted.cells import rows_of_cells
from concepts.formats.pasted.columns import UnclearColumnsError
from concepts.formats.pasted.lists import read_typed
from concepts.skos import namespaces as ns
from concepts.skos.errors import VocabError

LANGUAGES = ["en", "es"]
BRANCH = "Lyric(Sonnet(Crown) Ode) Epic"


def shape(entries):
    return " ".join(x.label + (f"({shape(x.children)})" if x.children else "") for x in entries)


def read(text, **options):
    return read_branch(text, LANGUAGES, **options)


@pytest.mark.parametrize(
    "text",
    [
        "Lyric\n\tSonnet\n\t\tCrown\n\tOde\nEpic",
        "Lyric\r\n  Sonnet\r\n    Crown\r\n\r\n  Ode\r\nEpic\r\n",
        "\ufeff    Lyric\r        Sonnet \r            Crown\r\tOde\r    Epic",
        "Lyric\n\xa0\xa0Sonnet\n\xa0\xa0\xa0\xa0Crown\n\xa0\xa0Ode\nEpic",
        "- Lyric\n  - Sonnet\n    * Crown\n  - Ode\n- Epic",
        "•\tLyric\no\tSonnet\n\uf0a7\tCrown\no\tOde\n•\tEpic",
        "1.\tLyric\na.\tSonnet\ni.\tCrown\nb.\tOde\n2.\tEpic",
        "1. Lyric\n   1. Sonnet\n      1. Crown\n   2. Ode\n2. Epic",
        "I. Lyric\nA. Sonnet\n1) Crown\nB. Ode\nII. Epic",
        "```text\nLyric\n Sonnet\n  Crown\n Ode\nEpic\n```",
        "Level 3\tLevel 1\tLevel 2\nCrown\tLyric\tSonnet\n\tLyric\tOde\n\tEpic",
        "# Lyric\n## Sonnet\n### Crown\n## Ode\n# Epic",
        "Lyric\n. Sonnet\n. . Crown\n. Ode\nEpic",
        "1 Lyric\n1.1 Sonnet\n1.1.1 Crown\n1.2 Ode\n2 Epic",
        "Lyric\t\t\n\tSonnet\t\n\t\tCrown\n\tOde\t\nEpic\t\t\n",
        "\tLyric\tSonnet\tCrown\n\tLyric\tOde\t\n\tEpic\t\t",
        "Lyric\tSonnet\tCrown\n\tOde\nEpic",
        "Level 1\tLevel 2\tLevel 3\nLyric\t\t\nLyric\tSonnet\tCrown\nLyric\tOde\nEpic",
    ],
)
def test_each_way_of_showing_levels_gives_the_same_branch(text):
    assert shape(read(text)) == BRANCH


@pytest.mark.parametrize(
    "labels",
    [
        ["14 lines", "8 lines"],
        ["19. Jahrhundert", "20. Jahrhundert"],
        ["A. Machado", "F. García Lorca", "R. Alberti"],
        ['"Beowulf" and its kin', '"Edda"', 'The 12" single'],
        ["-ing forms", "*satire", "#metoo", "o mar"],
        ["<b>Bold</b>", "=1+1", "قصيدة"],
    ],
)
def test_what_only_looks_like_a_marker_stays_in_the_label(labels):
    assert [each.label for each in read("\n".join(labels))] == labels


def test_codes_become_notations_and_one_without_its_parent_is_no_child_of_another():
    entries = read("1 Lyric\n1.1 Sonnet\n2.1 Saga")
    assert shape(entries) == "Lyric(Sonnet) Saga"
    assert entries[1].values == [(ns.NOTATION, "", "2.1")]
    assert read("821\tLiterature\n94\tHistory")[0].values == [(ns.NOTATION, "", "821")]


def test_a_typed_row_has_a_notation_only_where_the_scheme_needs_one():
    assert read_typed("14 lines", has_notations=False).label == "14 lines"
    assert read_typed("4.1  Sonnet", has_notations=True).values == [(ns.NOTATION, "", "4.1")]


def test_titles_say_which_columns_are_translations_and_notes():
    [entry] = read('English\tSpanish\tDefinition\nOde\tOda\t"Sung,\n  or said"')
    assert (entry.label, entry.language) == ("Ode", "en")
    assert entry.values == [(ns.PREF_LABEL, "es", "Oda"), (ns.DEFINITION, None, "Sung,\n  or said")]


def test_columns_that_could_be_levels_or_translations_are_not_guessed():
    text = "Sonnet\tSoneto\nOde\tOda"
    with pytest.raises(UnclearColumnsError) as raised:
        read(text)
    assert raised.value.readings == ["levels", "languages", "definitions"]
    assert shape(read(text, reading="levels")) == "Sonnet(Soneto) Ode(Oda)"
    assert read(text, reading="languages")[1].values == [(ns.PREF_LABEL, "es", "Oda")]
    assert read(text, reading="definitions")[1].values == [(ns.DEFINITION, None, "Oda")]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (" \n\t\u200b\n", "no label"),
        ("Lyric\n    Sonnet\n  Ode", 'Line 3, "Ode", is indented like no line above'),
        ("1. Person\n2. Person", 'Lines 1 and 2 both have "Person"'),
        ("Ni\xf1o\nNin\u0303o", "Lines 1 and 2 both have"),
        ("Forms\n\nLevel 1\tLevel 2\nLyric\tOde", "Line 3 has the titles"),
        ("Schools\n  UF Academies\n  NT: Primary schools", "tags, such as UF"),
        ("Term;Definition\nOde;Sung", "text of a CSV file"),
        ("Term\tBroader\nOde\tLyric", 'The column "Broader" cannot be pasted'),
        ("Term\tDefinition\n\tSung", "Line 2 has no label"),
        ('Lyric\t"Ode\nHymn"\nLyric\tSonnet', "several lines in one cell"),
        ("\n".join(map(str, range(MAX_LINES + 1))), "Import it as a file"),
    ],
    ids=lambda value: value[:20],
)
def test_what_cannot_be_read_for_sure_is_refused_with_its_cause(text, cause):
    with pytest.raises(VocabError, match=cause):
        read(text)


def test_a_cell_loses_only_the_quotes_that_a_spreadsheet_added():
    text = '"a\tb"\t"say ""hi"""\r\n"plain"\t"open\r\n\tlast\r\n'
    assert rows_of_cells(text) == [["a\tb", 'say "hi"'], ['"plain"', '"open'], ["", "last"]]
