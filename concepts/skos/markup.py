"""Literals that hold markup, which are those typed `rdf:HTML` or `rdf:XMLLiteral` and no others."""

import re
from html import escape
from html.parser import HTMLParser

from . import namespaces as ns
from .terms import Literal

HTML, XML = ns.RDF + "HTML", ns.RDF + "XMLLiteral"
MARKUP_TYPES = (HTML, XML)

NOT_TEXT = frozenset({"script", "style", "template", "title", "iframe", "noembed", "noframes"})
"""The elements whose content a reader never sees."""
_ON_OWN_LINES = frozenset(
    {"address", "article", "aside", "blockquote", "br", "caption", "dd", "div", "dl", "dt"}
    | {"figcaption", "figure", "footer", "h1", "h2", "h3", "h4", "h5", "h6", "header", "hr"}
    | {"li", "ol", "p", "pre", "section", "table", "tr", "ul"}
)
_VOID = ("br", "hr", "img", "wbr", "col")
_XML_SYNTAX = re.compile(
    r"<!\[CDATA\[(?P<text>.*?)(?:\]\]>|\Z)"
    r"|<(?P<end>/?)(?:[\w.-]+:)?(?P<name>[\w.-]+)(?P<rest>(?:[\s/][^<>]*)?)>",
    re.DOTALL,
)


def plain_text(value: Literal) -> str:
    """A literal's text without tags and entities, a block to a line. Other text stays as it is."""
    if value.datatype not in MARKUP_TYPES:
        return value.text
    reader = _TextReader()
    # Python's parser raises for a marked section that it does not know. A browser sees a comment.
    reader.feed(as_html(value).replace("<![", "<!-["))
    reader.close()
    lines = (" ".join(line.split()) for line in "".join(reader.parts).split("\n"))
    return "\n".join(filter(None, lines))


def as_html(value: Literal) -> str:
    """Markup in the syntax of HTML, which has no prefixes, CDATA or `<b/>`. It is not made safe."""
    return _XML_SYNTAX.sub(_in_html_syntax, value.text) if value.datatype == XML else value.text


def _in_html_syntax(found: re.Match[str]) -> str:
    if (name := found["name"]) is None:
        return escape(found["text"])
    if name in _VOID:
        return "" if found["end"] else f"<{name}{found['rest']}>"
    tag = f"<{found['end']}{name}{found['rest']}>"
    return f"{tag}</{name}>" if found["rest"].endswith("/") else tag


class _TextReader(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.parts: list[str] = []
        self._unseen_until = ""
        self._keeps_lines = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag in NOT_TEXT and not self._unseen_until:
            self._unseen_until = tag
        self._keeps_lines |= tag == "pre"
        self._separate(tag)

    def handle_endtag(self, tag: str) -> None:
        if tag == self._unseen_until:
            self._unseen_until = ""
        self._keeps_lines &= tag != "pre"
        self._separate(tag)

    def handle_data(self, data: str) -> None:
        if not self._unseen_until:
            self.parts.append(data if self._keeps_lines else data.replace("\n", " "))

    def _separate(self, tag: str) -> None:
        if tag in _ON_OWN_LINES:
            self.parts.append("\n")
        elif tag in ("td", "th"):
            self.parts.append(" ")
