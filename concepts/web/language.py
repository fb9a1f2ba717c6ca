"""The languages in which a reader wants the content, which may not be that of the interface."""

from collections.abc import Collection
from dataclasses import dataclass
from urllib.parse import urlencode

from django.http import HttpRequest
from django.utils.translation.trans_real import parse_accept_lang_header

from ..catalogue.schemes import Languages, Published
from ..skos.collation import is_right_to_left
from ..skos.languages import conventional_case, is_well_formed, match_language


def direction_of(language: str) -> str:
    """The value of HTML's `dir` for a language, by its script: `az-Arab` is `rtl`."""
    return "rtl" if is_right_to_left(language) else "ltr"


@dataclass(frozen=True)
class Reader:
    """The content languages that one request asks for."""

    asked: str
    """The language in `?lang=`, or the empty text."""
    accepted: tuple[str, ...]
    """The languages in `Accept-Language`, the preferred first."""

    @classmethod
    def of(cls, request: HttpRequest) -> "Reader":
        asked = request.GET.get("lang", "").strip().replace("_", "-")[:40]
        header = parse_accept_lang_header(request.META.get("HTTP_ACCEPT_LANGUAGE", ""))
        accepted = tuple(
            conventional_case(tag) for tag, quality in header if quality and tag != "*"
        )
        return cls(conventional_case(asked) if is_well_formed(asked) else "", accepted)

    @property
    def wanted(self) -> tuple[str, ...]:
        """The languages in order of preference. `?lang=` overrules `Accept-Language`."""
        return (self.asked,) if self.asked else self.accepted

    def languages(self, scheme: Published) -> Languages:
        """The order in which this reader gets the languages of a scheme."""
        return scheme.languages_for(self.asked, self.accepted)

    def direction_among(self, offered: Collection[str]) -> str:
        """The direction of a page about several schemes, which have these languages."""
        return direction_of(match_language(offered, self.wanted) or "")

    def link(self, path: str, **query: object) -> str:
        """A page's address, keeping the language that was asked for."""
        if self.asked:
            query = {**query, "lang": self.asked}
        return f"{path}{'&' if '?' in path else '?'}{urlencode(query)}" if query else path
