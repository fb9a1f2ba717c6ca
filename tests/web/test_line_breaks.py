import pytest

from concepts.skos import namespaces as ns
from concepts.web.pages.line_breaks import EXAMPLE, laid_out

NOTE = ns.SKOS + "note"
LONG = "A poem of fourteen lines that follows a fixed scheme of rhymes and has"


@pytest.mark.parametrize("predicate", [EXAMPLE, NOTE, ns.DEFINITION])
@pytest.mark.parametrize(
    "text",
    [
        "Recuerde el alma dormida,\navive el seso y despierte\n    contemplando",
        "Yo soy aquel que ayer no más decía\nel verso azul y la canción profana",
        "In the hexameter rises the fountain's silvery column,\n  In the pentameter aye falling.",
        "    An indented opening,\nand a line at the margin\n\nA second stanza",
        f"{LONG} these parts:\n    an octave and a sestet",
        f"{LONG}\n- an octave",
        f"{LONG} a turn.\n(From a handbook)",
    ],
)
def test_verse_and_lists_keep_their_lines_and_indents(text, predicate):
    assert laid_out(text, predicate) == text


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("A poem of\n        fourteen lines.", "A poem of fourteen lines."),
        (f"{LONG}\n\tItalian roots.", f"{LONG} Italian roots."),
        (f"{LONG}\r\na turn.", f"{LONG} a turn."),
        (f"\n    {LONG}\n    a turn.\n  ", f"{LONG} a turn."),
        ("\n    A poem of\n    fourteen lines.\n", "A poem of fourteen lines."),
        (f"{LONG}\n    a turn.\n\n    It is old.", f"{LONG} a turn.\n\nIt is old."),
    ],
)
def test_a_definition_that_was_only_wrapped_runs_on(text, shown):
    assert laid_out(text, ns.DEFINITION) == shown


def test_an_example_is_never_taken_for_wrapped():
    assert laid_out(f"\n  {LONG}\n  a turn\n", EXAMPLE) == f"  {LONG}\n  a turn"
