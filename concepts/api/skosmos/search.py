"""Searching by a pattern, and looking up by a whole label."""

import unicodedata
from collections.abc import Sequence

from ...catalogue.label_index import Kind, matches
from ...catalogue.nodes import Node
from ...search.query import MAX_PATTERN, Pattern
from ...search.ranking import Match
from ...skos.terms import Literal
from .answers import Json
from .calls import MAX_ITEMS, Call, RefusalError
from .contexts import context, listed, tagged
from .entries import ISOTHES
from .results import FIELDS, results
from .scopes import scope_of

_LABELS = ("prefLabel", "altLabel", "hiddenLabel")


def search(call: Call) -> Json:
    query = call.text("query")
    if not query and not call.text("parent") and not call.text("group"):
        raise RefusalError(400, "query parameter missing")
    pattern = Pattern.with_wildcards(_within_bounds("query", query or "*"))
    scope, window = scope_of(call), call.window("maxhits")
    language = call.language("labellang") or call.language()
    shown = language or (call.languages.chosen if call.slug else "")
    found = matches(pattern, scope, window.stop + 1, shown if call.flag("unique", False) else None)
    fields = [name for name in dict.fromkeys(call.text("fields").split()) if name in FIELDS]
    terms = context(language, *_LABELS, *fields, results=listed("onki:results"))
    if "prefLabel" in fields:
        terms["prefLabels"] = {"@id": "skos:prefLabel", "@container": "@language"}
    return {
        "@context": terms | {"isothes": ISOTHES},
        "uri": "",
        "results": results(call.page(found, window), scope.schemes, shown, fields, language),
    }


def lookup(call: Call) -> Json:
    label = _within_bounds("label", call.required("label"))
    scope = scope_of(call)
    best = _best(label, matches(Pattern.exactly(label), scope, MAX_ITEMS), call.languages.chosen)
    if not best:
        raise RefusalError(404, f"Could not find label '{label}'")
    found = results(best, scope.schemes, call.languages.chosen, (), call.language())
    for each in found:
        if matched := each.pop("matchedPrefLabel", ""):
            each.pop("@context", None)
            each |= tagged(call.language(), prefLabel=Literal(matched, each["lang"]))
    terms = context(call.language(), *_LABELS, result="onki:results")
    return {"@context": terms | {"isothes": ISOTHES}, "result": found}


def _best(label: str, found: Sequence[Match[Node]], language: str) -> list[Match[Node]]:
    """The best matches: preferred labels first, then those in `language`, then in the same case."""

    def merit(match: Match[Node]) -> tuple[int, bool, bool]:
        is_foreign = match.kind == Kind.PREFERRED and match.language != language
        return match.kind, is_foreign, _composed(match.text) != _composed(label)

    same = [x for x in found if _composed(x.text).lower() == _composed(label).lower()]
    first = min(map(merit, same), default=None)
    return list({x.node.id: x for x in same if merit(x) == first}.values())


def _composed(text: str) -> str:
    return unicodedata.normalize("NFC", text.strip())


def _within_bounds(name: str, text: str) -> str:
    if len(text) > MAX_PATTERN:
        raise RefusalError(400, f"{name} parameter is longer than {MAX_PATTERN} characters")
    return text
