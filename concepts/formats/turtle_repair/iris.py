"""IRIs, with or without their brackets."""

import re
from functools import cached_property

from .draft import Draft, shown
from .strict import first_fault
from .tokens import NAME, SPACE, Kind, Token, UnclearError
from .vocabulary import COMMON_PREFIXES

BARE_IRI = r"(?i:https?|ftp)://"
_CLOSED = re.compile(rf"(?:<(?=<\w++://))?<([^<>\r\n]*+)>(?:{SPACE}*+>)*+")
_OPEN = re.compile(rf"(<?)([^\s<>\"“”]++)((?:{SPACE}*+>)*+)")
_TURTLE = re.compile(rf"\S\s++(?:{NAME}|[;\"“\[]|[,.]\s|{BARE_IRI})")
_GLUED = re.compile(rf"[;,](?:{NAME}|{BARE_IRI})")
_LAST = re.compile(rf"{SPACE}*+(?:[;,]|\.(?:\s|\Z))")
_PLAIN = re.compile(r"https?://[A-Za-z0-9.-]++(?:/[A-Za-z0-9._/-]*+)?(?:#[A-Za-z0-9._-]*+)?")
_EDGE = re.compile(r"(?<=[/#])\s++|(?<!\s)\s++(?=[/#])|(?<=:)\s++")


class IriReader:
    def __init__(self, draft: Draft) -> None:
        self.draft = draft

    @cached_property
    def _spellings(self) -> set[str]:
        return {*re.findall(r"<([^\s<>]*+)>", self.draft.text), *COMMON_PREFIXES.values()}

    def read(self, start: int) -> Token:
        text = self.draft.text
        found = _CLOSED.match(text, start)
        if not found or _TURTLE.search(found[1]):
            return self._unbracketed(start)
        iri, faults = found[1], []
        if " " in iri or "\t" in iri:
            iri, faults = self._without_spaces(iri), ["a space in it"]
        if len(found[0]) > len(found[1]) + 2:
            faults.append("a bracket too many")
        return self._token(start, found.end(), iri, " and ".join(faults))

    def _unbracketed(self, start: int) -> Token:
        found = _OPEN.match(self.draft.text, start)
        if not found or _GLUED.search(found[2]):
            raise UnclearError("it is not clear where this URI ends. Put it between < and >.")
        opened, iri, closed = found.groups()
        if closed and not opened:
            return self._token(start, found.end(), iri, "no opening <")
        if iri[-1] in ";,." and not _LAST.match(self.draft.text, found.end()):
            iri = iri[:-1]
        if not iri or iri[-1] in ";," or found[2].endswith("..") or iri.count(")") > iri.count("("):
            raise UnclearError("it is not clear where this URI ends. Put it between < and >.")
        end = start + len(opened) + len(iri)
        token = self._token(start, end, iri, "no closing >" if opened else "no < > around it")
        token.open_ended = end < found.end()
        return token

    def _without_spaces(self, typed: str) -> str:
        words = _EDGE.sub("", typed.strip()).split()
        iri = "%20".join(words)
        for rival in (joint.join(words) for joint in ("", "_", "-")):
            if rival in self._spellings and iri not in self._spellings:
                raise UnclearError(
                    f"this URI has a space in it, and may be meant as <{shown(rival)}>."
                    " Write that, or %20 for the space."
                )
        return iri

    def _token(self, start: int, end: int, iri: str, fault: str) -> Token:
        if not _PLAIN.fullmatch(iri) and first_fault(f"<{iri}> a <c> .", "http://example.org/"):
            raise UnclearError(
                "this is not a valid URI. Correct it, or write a sign that it needs as a % code."
            )
        if fault:
            cause = f"the URI {shown(self.draft.text[start:end])} has {fault}."
            self.draft.mend(start, end, f"<{iri}>", cause, f"Wrote <{shown(iri)}>.")
        return Token(Kind.IRI, start, end, iri)
