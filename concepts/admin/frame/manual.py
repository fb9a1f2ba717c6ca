"""The manual in docs/, as HTML."""

import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

from django.conf import settings
from markdown_it import MarkdownIt
from markdown_it.token import Token


class Heading(NamedTuple):
    level: int
    text: str
    anchor: str


class ManualPage(NamedTuple):
    name: str
    headings: list[Heading]
    html: str

    @property
    def title(self) -> str:
        return self.headings[0].text


@cache
def manual_pages() -> dict[str, ManualPage]:
    """Every page by its file's name, such as `editing.md`.

    A page is served under that name, so its links to other pages and to images work as written.
    """
    return {path.name: _render(path) for path in sorted(settings.MANUAL.glob("*.md"))}


def manual_images() -> dict[str, Path]:
    return {path.name: path for path in settings.MANUAL.glob("images/*")}


def _render(path: Path) -> ManualPage:
    markdown = MarkdownIt().enable("table")
    tokens = markdown.parse(path.read_text("utf-8"))
    headings: list[Heading] = []
    for number, token in enumerate(tokens):
        if token.type == "heading_open":
            heading = _heading(token, tokens[number + 1], headings)
            token.attrSet("id", heading.anchor)
            headings.append(heading)
        for child in token.children or ():
            # The repository's other files, such as its licence, are not installed.
            if str(child.attrGet("href")).startswith("../"):
                del child.attrs["href"]
    html = markdown.renderer.render(tokens, markdown.options, {})
    # These can scroll sideways, so the keyboard must reach them.
    html = re.sub("<(table|pre)>", r'<\1 tabindex="0">', html)
    return ManualPage(path.name, headings, html)


def _heading(opening: Token, content: Token, earlier: list[Heading]) -> Heading:
    """A heading with the anchor that GitHub gives it, which the pages' links are written for."""
    text = "".join(child.content for child in content.children or ())
    anchor = re.sub(r"[^\w -]", "", text.lower()).replace(" ", "-")
    repeats = sum(heading.text == text for heading in earlier)
    return Heading(int(opening.tag[1]), text, f"{anchor}-{repeats}" if repeats else anchor)
