"""Cutting Turtle into tokens. Faults within a token are mended on the way."""

import re

from ...skos.messages import joined, message
from ...skos.namespaces import TYPE
from .common_terms import SKOS_NAMES, TEXT_NAMES
from .draft import Draft, removed, shown, wrote
from .iris import BARE_IRI, IriReader
from .quotes import QUOTES, quoted, unquoted
from .tags import read_tag
from .tokens import LINE_END, NAME, SPACE, Kind, Token, UnclearError

_LETTER = (
    r"\w\u00b7\u0300-\u037d\u037f-\u1fff\u200c\u200d\u203f\u2040\u2070-\u218f\u2c00-\u2fef"
    r"\u3001-\ud7ff\uf900-\ufdcf\U00010000-\U000effff-"
)
_LOCAL = rf"(?:[:%{_LETTER}]|\\\S)"
_PREFIX = rf"(?:[^\W\d][.{_LETTER}]*+)?"
_NAME = rf"{_PREFIX}:(?:{_LOCAL}(?:\.*+{_LOCAL})*+)?"
_IRI = rf"<|{BARE_IRI}|urn:\w++:|mailto:[\w.-]++@"
_ALONE = r"(?=[\s;,\[\]()<#]|\.(?!\w)|\Z)(?! ++[^\W\d_]++(?![\w.-]*+:))"
_SKIP = re.compile(r"(?:[ \t\r\n]++|#[^\r\n]*+)*+")
_TOKEN = re.compile(
    rf"(?P<space>[\s\u200b\u2060\ufeff](?:(?![ \t\r\n])[\s\u200b\u2060\ufeff])*+)"
    rf"|(?P<fence>(?:```|~~~)[`~]*+{SPACE}*+[\w-]*+{SPACE}*+{LINE_END})"
    rf"|(?P<comment>(?<!\S)//(?=\s)[^\r\n]*+)"
    rf"|(?P<directive>(?P<keyword>(?:@{SPACE}*+)?(?i:(?P<declares>prefix)(?=\s)|base(?=[\s<])))"
    rf"(?(declares)\s++(?P<prefix>{_PREFIX})(?P<colon>{SPACE}*+:)?)(?=\s*+(?:{_IRI})))"
    rf"|(?P<iri>{_IRI})"
    rf"|(?P<split>{_PREFIX}: ++(?:{'|'.join(sorted(SKOS_NAMES))})(?=[\s;,.<\"“]))"
    rf"|(?P<name>{_NAME})"
    rf"|(?P<a>a{_ALONE}|A(?= ++{NAME}))"
    rf"|(?P<number>(?:[+-]?(?:\d*+\.\d++|\d++)(?:\.?[eE][+-]?\d++)?|true|false){_ALONE})"
    rf"|(?P<mark>[;,.\[\]()])"
    rf"|(?P<quote>[{QUOTES}])"
)
_CARETS = re.compile(r"\s*+(\^++)[ \t\r\n]*+")
_DIRECTIVE_END = re.compile(r"(?:\s|#[^\r\n]*+)*+([.;,])")
_REST_OF_LINE = re.compile(r"[^\r\n]*+")
_ODD_SPACE = re.compile(r"(?P<space>[^\S \t\r\n])")
_GAP = re.compile(r"\s++")
_GLUED_COMMENT = re.compile(r"#\w")


class Scanner:
    """Reads the text of a draft into `tokens`."""

    def __init__(self, draft: Draft) -> None:
        self.draft, self.text = draft, draft.text
        self.tokens: list[Token] = []
        self._iris = IriReader(draft)

    def scan(self, limit: int) -> bool:
        """Read at most `limit` tokens, and return whether that was the whole text."""
        position = 0
        for _ in range(limit):
            position = self._skip(position)
            if position == len(self.text):
                return True
            found = _TOKEN.match(self.text, position)
            if found and found.lastgroup in ("space", "fence", "comment"):
                position = self._mend_clutter(found)
                continue
            try:
                token = self._token(found) if found else self._bare_words(position)
            except UnclearError as error:
                token = self._unread(position, error.message)
            self.tokens.append(token)
            position = token.end
        return False

    def _skip(self, position: int) -> int:
        found = _SKIP.match(self.text, position)
        return found.end() if found else position

    def _mend_clutter(self, found: re.Match[str]) -> int:
        """Mend an odd space, a Markdown fence or a // comment, and return where it ends."""
        start, end = found.span()
        if found["space"]:
            cause = message(
                "slip_odd_space",
                "a non-breaking or invisible space (%(character)s).",
                character=f"U+{ord(found[0][0]):04X}",
            )
            remedy = message("mend_plain_space", "Made it a plain space.") if start else removed()
            self.draft.mend(start, end, " " if start else "", cause, remedy)
        elif found["fence"]:
            cause = message(
                "slip_markdown", "%(fence)s is Markdown, not Turtle.", fence=shown(found[0])
            )
            self.draft.mend(start, end, "", cause, removed())
        else:
            cause = message("slip_slash_comment", "a comment starts with //.")
            self.draft.mend(
                start, start + 2, "#", cause, message("mend_comment", "Wrote # for //.")
            )
        return end

    def _token(self, found: re.Match[str]) -> Token:
        start, end = found.span()
        match found.lastgroup:
            case "directive":
                return self._directive(found)
            case "quote":
                return self._literal(quoted(self.draft, start))
            case "iri" | "name" | "split":
                return self._name(found)
            case "number":
                return Token(Kind.NUMBER, start, end)
            case "a":
                if found[0] == "A":
                    cause = message("slip_capital_a", '"A" is a capital letter.')
                    self.draft.mend(start, end, "a", cause, message("mend_small_a", 'Wrote "a".'))
                return Token(Kind.IRI, start, end, TYPE)
        return Token(Kind.MARK, start, end, found[0])

    def _name(self, found: re.Match[str]) -> Token:
        start, end = found.span()
        if found["iri"]:
            if found[0] != "<" and self._expects_text():
                raise UnclearError(
                    message(
                        "slip_text_or_link",
                        "this may be a text or a link. Put it in quotes, or in < >.",
                    )
                )
            return self._iris.read(start)
        if _GLUED_COMMENT.match(self.text, end):
            raise UnclearError(
                message(
                    "slip_hash_in_name",
                    "# starts a comment. Write \\# in a name, or a space before it.",
                )
            )
        name = found[0].replace(" ", "")
        if found["split"]:
            gap = start + found[0].index(" ")
            cause = message(
                "slip_space_after_colon",
                "%(name)s has a space after the colon.",
                name=shown(found[0]),
            )
            self.draft.mend(gap, gap + found[0].count(" "), "", cause, wrote(shown(name)))
        kind = Kind.BLANK if name.startswith("_:") else Kind.NAME
        return Token(kind, start, end, name, open_ended=name.count(":") > 1)

    def _literal(self, token: Token) -> Token:
        """Extend the token of a text over its language tag or datatype."""
        read_tag(self.draft, token)
        if carets := _CARETS.match(self.text, token.end):
            found = _TOKEN.match(self.text, carets.end())
            if token.language:
                raise UnclearError(
                    message(
                        "slip_tag_and_datatype",
                        "a text has a language or a datatype, not both. Remove one.",
                    )
                )
            if not found or found.lastgroup not in ("iri", "name"):
                raise UnclearError(
                    message(
                        "slip_datatype_missing",
                        "^^ has no datatype after it. Add one, such as xsd:date.",
                    )
                )
            token.iri = self._iris.read(found.start()) if found["iri"] else self._name(found)
            token.end = token.iri.end
            if carets[1] != "^^":
                cause = message(
                    "slip_carets",
                    "the datatype follows %(typed)s, where Turtle needs ^^.",
                    typed=shown(carets[1]),
                )
                self.draft.mend(*carets.span(1), "^^", cause, wrote("^^"))
        return token

    def _bare_words(self, start: int) -> Token:
        is_word = self.text[start].isalnum() or self.text[start] in "¿¡"
        if is_word and self._may_start_text(start):
            token = unquoted(self.draft, start, self._expects_text())
            if token:
                return self._literal(token)
        raise UnclearError(
            message(
                "slip_bare_words",
                "this is not Turtle. Put a text in quotes, a URI in < >, a prefix before a name,"
                " or # before a comment.",
            )
        )

    def _expects_text(self) -> bool:
        """Whether the last token is a property whose values are texts."""
        if not self.tokens or self.tokens[-1].kind != Kind.NAME:
            return False
        return self.tokens[-1].value.partition(":")[2] in TEXT_NAMES

    def _may_start_text(self, start: int) -> bool:
        """Whether bare words here can be a new text, and not the rest of the value before."""
        if len(self.tokens) < 2:
            return False
        before, last = self.tokens[-2:]
        if last.kind == Kind.MARK:
            return last.value in ",;" and before.kind == Kind.TEXT and bool(before.language)
        return last.kind in (Kind.NAME, Kind.IRI) and last.end < start and last.value[-1:] != ":"

    def _directive(self, found: re.Match[str]) -> Token:
        start, keyword, prefix = found.start(), found["keyword"], found["prefix"]
        gap = _GAP.match(self.text, found.end())
        iri = self._iris.read(gap.end() if gap else found.end())
        mark = _DIRECTIVE_END.match(self.text, iri.end)
        directive = shown(self.text[start : iri.end])
        end = mark.end() if mark else iri.end
        spans = [(found.end("keyword"), found.start("prefix")), (found.end(), iri.start)]
        for span in (*spans, (iri.end, end)):
            for space in _ODD_SPACE.finditer(self.text, *span):
                self._mend_clutter(space)
        if prefix is not None and found["colon"] != ":":
            cause = message(
                "slip_directive_colon",
                "%(directive)s needs a colon right after the prefix.",
                directive=directive,
            )
            self.draft.mend(found.end("prefix"), found.end(), ":", cause, wrote(f"{prefix}:"))
        if mark or keyword.startswith("@"):
            right = "@base" if prefix is None else "@prefix"
            if keyword != right:
                cause = message(
                    "slip_directive_keyword",
                    "%(directive)s must start with %(keyword)s.",
                    directive=directive,
                    keyword=right,
                )
                self.draft.mend(*found.span("keyword"), right, cause, wrote(right))
            if not mark or mark[1] != ".":
                span, new = (mark.span(1), ".") if mark else ((iri.end, iri.end), " .")
                cause = message(
                    "slip_directive_end",
                    '%(directive)s does not end with ".".',
                    directive=directive,
                )
                self.draft.mend(*span, new, cause, message("mend_ended", 'Ended it with ".".'))
        value = "" if prefix is None else f"{prefix}:"
        return Token(Kind.DIRECTIVE, start, end, value, iri=iri)

    def _unread(self, start: int, cause: str) -> Token:
        """Refuse the rest of the line, but for a mark at its end, and make it one token."""
        found = _REST_OF_LINE.match(self.text, start)
        rest = found[0].rstrip() if found else ""
        rest = rest[:-1] if len(rest) > 1 and rest[-1] in ";,." else rest
        self.draft.refuse(start, joined([shown(rest), cause], ": "))
        return Token(Kind.UNREAD, start, start + max(len(rest), 1), rest)
