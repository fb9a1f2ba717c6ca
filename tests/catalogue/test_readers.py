"""Only catalogue/ reads the published rows. import-linter sees modules, and not names in them."""

import ast
import re
from pathlib import Path

import pytest

import concepts

ALLOWED = (
    *("catalogue/", "models/", "migrations/"),
    # These write the rows, or guard the URIs in them.
    *("publication/", "backup/", "curation/published_uris.py"),
)
MODEL = re.compile("Published(Resource|Label|Word|Note|NoteWord|Link)")


def reads_of(source):
    """The uses of the models, their tables, and the catalogue's means of writing SQL."""
    nodes = list(ast.walk(ast.parse(source)))
    choices = [x.value for x in nodes if isinstance(x, ast.Attribute) and x.attr == "Kind"]
    for node in nodes:
        match node:
            case ast.Name(id=name) | ast.Attribute(attr=name) if node not in choices:
                if MODEL.fullmatch(name) or name in ("nodes_where", "Selection"):
                    yield name
            case ast.ImportFrom(module=str(module)) if module.endswith("catalogue.sql"):
                yield module
            case ast.Constant(value=str(text)) if "concepts_published" in text:
                yield text


def test_nothing_reads_published_rows_past_the_catalogue():
    root = Path(concepts.__file__).parent
    paths = {path.relative_to(root).as_posix(): path for path in root.rglob("*.py")}
    reads = [
        (name, read)
        for name, path in paths.items()
        if not name.startswith(ALLOWED)
        for read in reads_of(path.read_text("utf-8"))
    ]
    assert reads == []


@pytest.mark.parametrize(
    ("source", "is_found"),
    [
        ("PublishedLabel.objects.all()", True),
        ("models.PublishedLink.objects.all()", True),
        ("nodes_where('r.id = 1')", True),
        ("from ..catalogue.sql import fetch", True),
        ("cursor.execute(f'SELECT {x} FROM concepts_publishedword')", True),
        ("PublishedResource.Kind.values", False),
    ],
)
def test_the_check_sees_each_way_of_reading(source, is_found):
    assert any(reads_of(source)) is is_found
