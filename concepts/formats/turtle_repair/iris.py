"""Reading IRIs, and mending their brackets and spaces."""

import re
from functools import cached_property

from ...skos.messages import Message, message
from .common_terms import COMMON_PREFIXES
from .draft import Draft, shown, wrote
from .strict import first_fault
from .tokens import NAME, SPACE, Kind, Token, UnclearError

BARE_IRI = r"(?i:https?|ftp)://"
_CLOSED = re.compile(rf"(?:<(?=<\w++://))?<([^<>\r\n]*+)>(?:{SPACE}*+>)*+")
_OPEN = re.compile(rf"(<?)([^\s<>\"“”]++)((?:{SPACE}*+>)*+)")
_LOOKS_LIKE_TURTLE = re.compile(rf"\S\s++(?:{NAME}|[;\"“\[]|[,.]\s|{BARE_IRI})")
_GLUED_TERM = re.compile(rf"[;,](?:{NAME}|{BARE_IRI})")
_MARK_FOLLOWS = re.compile(rf"{SPACE}*+(?:[;,]|\.(?:\s|\Z))")
_PLAIN = re.compile(r"https?://[A-Za-z0-9.-]++(?:/[A-Za-z0-9._/-]*+)?(?:#[A-Za-z0-9._-]*+)?")
_SPACE_AT_SEPARATOR = re.compile(r"(?<=[/#])\s++|(?<!\s)\s++(?=[/#])|(?<=:)\s++")


class IriReader:
    def __init__(self, draft: Draft) -> None:
        self.draft = draft

    @cached_property
    def _spellings(self) -> set[str]:
        """The IRIs that the file writes properly, and the common namespaces."""
        return {*re.findall(r"<([^\s<>]*+)>", self.draft.text), *COMMON_PREFIXES.values()}

    def read(self, start: int) -> Token:
        """The IRI that begins at `start`, with or without a bracket."""
        text = self.draft.text
        found = _CLOSED.match(text, start)
        if not found or _LOOKS_LIKE_TURTLE.search(found[1]):
            return self._unbracketed(start)
        iri, typed = found[1], shown(found[0])
        has_space, has_extra_bracket = " " in iri or "\t" in iri, len(found[0]) > len(iri) + 2
        cause = None
        if has_space and has_extra_bracket:
            cause = message(
                "slip_uri_space_and_bracket",
                "the URI %(uri)s has a space in it and a bracket too many.",
                uri=typed,
            )
        elif has_space:
            cause = message("slip_uri_space", "the URI %(uri)s has a space in it.", uri=typed)
        elif has_extra_bracket:
            cause = message(
                "slip_uri_extra_bracket", "the URI %(uri)s has a bracket too many.", uri=typed
            )
        return self._token(
            start, found.end(), self._without_spaces(iri) if has_space else iri, cause
        )

    def _unbracketed(self, start: int) -> Token:
        found = _OPEN.match(self.draft.text, start)
        if not found or _GLUED_TERM.search(found[2]):
            raise _unclear_end()
        opened, iri, closed = found.groups()
        if closed and not opened:
            cause = message(
                "slip_uri_not_opened", "the URI %(uri)s has no opening <.", uri=shown(found[0])
            )
            return self._token(start, found.end(), iri, cause)
        if iri[-1] in ";,." and not _MARK_FOLLOWS.match(self.draft.text, found.end()):
            iri = iri[:-1]
        if not iri or iri[-1] in ";," or found[2].endswith("..") or iri.count(")") > iri.count("("):
            raise _unclear_end()
        end = start + len(opened) + len(iri)
        typed = shown(opened + iri)
        if opened:
            cause = message("slip_uri_not_closed", "the URI %(uri)s has no closing >.", uri=typed)
        else:
            cause = message("slip_uri_bare", "the URI %(uri)s has no < > around it.", uri=typed)
        token = self._token(start, end, iri, cause)
        token.open_ended = end < found.end()
        return token

    def _without_spaces(self, typed: str) -> str:
        words = _SPACE_AT_SEPARATOR.sub("", typed.strip()).split()
        iri = "%20".join(words)
        for rival in (joint.join(words) for joint in ("", "_", "-")):
            if rival in self._spellings and iri not in self._spellings:
                raise UnclearError(
                    message(
                        "slip_uri_space_unclear",
                        "this URI has a space in it, and may be meant as <%(uri)s>."
                        " Write that, or %%20 for the space.",
                        uri=shown(rival),
                    )
                )
        return iri

    def _token(self, start: int, end: int, iri: str, cause: Message | None) -> Token:
        """The token of a valid IRI. With a `cause`, what was typed is replaced by it."""
        if not _PLAIN.fullmatch(iri) and first_fault(f"<{iri}> a <c> .", "http://example.org/"):
            raise UnclearError(
                message(
                    "slip_uri_invalid",
                    "this is not a valid URI. Correct it, or write a sign that it needs as a %%"
                    " code.",
                )
            )
        if cause:
            self.draft.mend(start, end, f"<{iri}>", cause, wrote(f"<{shown(iri)}>"))
        return Token(Kind.IRI, start, end, iri)


def _unclear_end() -> UnclearError:
    return UnclearError(
        message(
            "slip_uri_end_unclear", "it is not clear where this URI ends. Put it between < and >."
        )
    )
