"""A page is mirrored for Arabic by its `dir` alone, which only logical properties follow."""

import re
from pathlib import Path

import pytest

import concepts

STYLESHEETS = sorted((Path(concepts.__file__).parent / "static").rglob("*.css"))
_COMMENT = re.compile(r"/\*.*?\*/", re.DOTALL)
_DECLARATION = re.compile(r"([\w-]+)\s*:\s*([^;{}]+)(?=[;}])")
_BY_SIDE = re.compile(r"margin|padding|inset|border-(width|style|color)|scroll-(margin|padding)")


def physical_sides(css):
    """The declarations that treat the left and the right differently."""
    return [
        f"{name}: {value.strip()}"
        for name, value in _DECLARATION.findall(_COMMENT.sub("", css))
        if re.search(r"\b(left|right)\b", f"{name} {value}") or is_lopsided(name, value)
    ]


def is_lopsided(name, value):
    """Whether a shorthand gives the left another value than the right."""
    parts = re.findall(r"(?:[^\s(]|\((?:[^()]|\([^()]*\))*\))+", value.replace("!important", ""))
    if name == "border-radius":
        corners = (parts * 4)[:4] if len(parts) != 3 else [*parts, parts[1]]
        return corners[0] != corners[1] or corners[2] != corners[3]
    return bool(_BY_SIDE.fullmatch(name)) and len(parts) == 4 and parts[1] != parts[3]


@pytest.mark.parametrize("path", STYLESHEETS, ids=lambda path: path.name)
def test_no_stylesheet_has_a_physical_left_or_right(path):
    assert physical_sides(path.read_text()) == []


@pytest.mark.parametrize(
    ("declaration", "is_physical"),
    [
        ("margin-left: 1rem", True),
        ("right: 0", True),
        ("text-align: right", True),
        ("padding: 0 calc(1rem + 2px) 0 0", True),
        ("border-radius: 6px 0 0 6px", True),
        ("border-radius: 6px 6px 0 0", False),
        ("padding: 1rem 0 2rem", False),
        ("margin-inline: 0 1rem", False),
    ],
)
def test_a_physical_side_is_recognised(declaration, is_physical):
    assert bool(physical_sides(f"a:hover {{ {declaration}; }}")) == is_physical
