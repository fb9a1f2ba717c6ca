"""Warnings about slips in URIs: SKOS's terms, schemes and namespaces."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from rapidfuzz.distance import OSA, Prefix

from .. import namespaces as ns
from ..difference import Difference
from ..messages import message, plural
from ..terms import Statement, is_iri, is_literal, split_iri
from .findings import Fault, SchemeGraph

_TERMS = (
    *(ns.CONCEPT, ns.CONCEPT_SCHEME, *ns.COLLECTION_TYPES, ns.MEMBER, ns.MEMBER_LIST),
    *(ns.IN_SCHEME, ns.TOP_CONCEPT_OF, ns.HAS_TOP_CONCEPT, *ns.LABELS, ns.NOTATION, *ns.NOTES),
    *(ns.BROADER, ns.NARROWER, ns.RELATED, ns.BROADER_TRANSITIVE, ns.NARROWER_TRANSITIVE),
    *(*ns.MAPPINGS, ns.SKOS + "semanticRelation", ns.SKOS + "mappingRelation"),
    *(*ns.XL_LINKS.values(), ns.LITERAL_FORM, ns.SKOSXL + "Label", ns.SKOSXL + "labelRelation"),
)
_MAX_LETTERS_OFF = 2
_MAX_COMPARED = 50
_SHORTEST_WORD = 5
_HOST = re.compile(r"https?://([^/#?]+)")


def unknown_terms(scheme: SchemeGraph) -> Iterator[Fault]:
    """A property or type in SKOS's namespace, or one just beside it, is one that SKOS defines."""
    graph = scheme.graph
    used = {p for _, p, _ in graph.statements} | {o for _, _, o in graph.having(ns.TYPE)}
    for term in sorted(filter(is_iri, used.difference(_TERMS))):
        if not _nearest(split_iri(term)[0], (ns.SKOS, ns.SKOSXL)):
            continue
        uses = graph.having(term) or [(x, ns.TYPE, term) for x in graph.subjects(ns.TYPE, term)]
        if not (uses := [x for x in uses if scheme.owner(x[0]) not in graph.mentioned]):
            continue
        meant = _nearest(term, _TERMS)
        subjects = list(dict.fromkeys(scheme.owner(subject) for subject, _, _ in uses))
        # As a label, relation or type, the statement could make an error.
        is_safe = meant in ns.NOTES and graph.having(term)
        any_other = message("any_known_term", "a term of SKOS or of another vocabulary")
        yield Fault(
            subjects[0],
            message(
                "unknown_term",
                "%(term)s is not part of SKOS, so other programs ignore it on %(resources)s. "
                "Use %(replacement)s.",
                term=ns.prefixed(term),
                resources=scheme.listed(subjects),
                replacement=ns.prefixed(meant) if meant else any_other,
            ),
            uses,
            Difference.of(uses, ((s, meant, o) for s, _, o in uses)) if is_safe else None,
        )


def undeclared_schemes(scheme: SchemeGraph) -> Iterator[Fault]:
    """What a concept is said to be in, or at the top of, is declared as a scheme."""
    graph = scheme.graph
    named: dict[str, dict[Statement, str]] = defaultdict(dict)
    misused: dict[Statement, str] = {}
    for link in graph.having(ns.IN_SCHEME, ns.TOP_CONCEPT_OF, ns.HAS_TOP_CONCEPT):
        member, whole = (link[2], link[0]) if link[1] == ns.HAS_TOP_CONCEPT else (link[0], link[2])
        if whole not in graph.schemes and graph.mentioned.isdisjoint([member, whole]):
            (misused if whole in graph.concepts else named[whole])[link] = member
    if misused:
        wholes = list(dict.fromkeys(x[0 if x[1] == ns.HAS_TOP_CONCEPT else 2] for x in misused))
        yield Fault(
            wholes[0],
            message(
                "concepts_as_schemes",
                "Concepts stand where a scheme should, with members or top concepts: "
                "%(concepts)s. Use broader concepts for that.",
                concepts=scheme.listed(wholes),
            ),
            misused,
        )
    for whole, links in named.items():
        subjects = list(dict.fromkeys(map(scheme.owner, links.values())))
        meant = _nearest(whole, graph.schemes)
        # A name two letters off can be another scheme's: `feetType` beside `footType`.
        is_ours = (
            meant == scheme.uri
            and _path(whole) == _path(meant)
            and not _differ_on_purpose(whole, meant)
        )
        if meant:
            advice = message("write_scheme", "Write %(scheme)s, if that is meant.", scheme=meant)
        else:
            advice = message("declare_scheme", "Declare it, or remove that.")
        yield Fault(
            subjects[0],
            plural(
                "undeclared_scheme",
                "%(resources)s is said to be in %(scheme)s, which is not declared as a scheme. "
                "%(advice)s",
                "%(resources)s are said to be in %(scheme)s, which is not declared as a scheme. "
                "%(advice)s",
                count=len(subjects),
                resources=scheme.listed(subjects),
                scheme=whole,
                advice=advice,
            ),
            links,
            _relinked_to_scheme(scheme, links) if is_ours else None,
        )


def misspelt_namespaces(scheme: SchemeGraph) -> Iterator[Fault]:
    """No namespace or host is one or two letters off the scheme's, or a more used one."""
    graph = scheme.graph
    # Mappings are left out: they name other people's URIs as those are spelt.
    holders = {x: x for x in (*graph.concepts, *graph.collections, *graph.schemes)}
    for subject, _, target in graph.having(ns.BROADER, ns.NARROWER, ns.RELATED, ns.MEMBER):
        for end, other in ((subject, target), (target, subject)):
            if is_iri(end) and end not in graph.mentioned and holders.get(other) == other:
                holders.setdefault(end, other)
    spaces = {uri: split_iri(uri)[0] for uri in holders if uri not in graph.schemes}
    hosts = {uri: found[1] for uri in holders if (found := _HOST.match(uri))}
    own = {space for each in graph.schemes for space in (each, each + "/", each + "#")}
    wrong_hosts = _misspellings(hosts.values(), {hosts[x] for x in graph.schemes if x in hosts})
    wrong_spaces = _misspellings(spaces.values(), own)
    for uri, holder in holders.items():
        if (written := hosts.get(uri, "")) in wrong_hosts:
            meant = wrong_hosts[written]
        elif (written := spaces.get(uri, "")) in wrong_spaces and written not in own:
            meant = wrong_spaces[written]
        else:
            continue
        data = {"resource": scheme.quoted(holder), "written": written, "meant": meant}
        if uri == holder:
            text = message(
                "misspelt_uri",
                "The URI of %(resource)s has %(written)s where others have %(meant)s. "
                "If that is a slip, correct it before it is published.",
                **data,
            )
        else:
            text = message(
                "misspelt_link",
                "The link to %(uri)s from %(resource)s has %(written)s where others have "
                "%(meant)s. If that is a slip, correct it before it is published.",
                uri=uri,
                **data,
            )
        yield Fault(holder, text)


def _relinked_to_scheme(scheme: SchemeGraph, members: dict[Statement, str]) -> Difference:
    """The difference that points these links at the scheme.

    The `inScheme` of a concept or collection is only removed, because it is derived.
    """
    graph = scheme.graph
    added = (
        (member, ns.IN_SCHEME if kind == ns.IN_SCHEME else ns.TOP_CONCEPT_OF, scheme.uri)
        for (_, kind, _), member in members.items()
        if not is_literal(member)
        and not (kind == ns.IN_SCHEME and (member in graph.concepts or member in graph.collections))
    )
    return Difference.of(members, added)


def _misspellings(names: Iterable[str], favoured: set[str]) -> dict[str, str]:
    """Maps each name that is a letter or two off a likelier name to that name."""
    counts = Counter(names)
    # A slip is copied from concept to concept, and can outnumber the spelling of the scheme.
    trusted = {name for name in favoured if counts[name] > 1}
    ranked = sorted(counts, key=lambda x: (x not in trusted, -counts[x], x not in favoured, x))
    found: dict[str, str] = {}
    for place, name in enumerate(ranked):
        near = (x for x in ranked[: min(place, _MAX_COMPARED)] if _nearest(name, [x]))
        if meant := next(
            (x for x in near if x not in found and not _differ_on_purpose(name, x)), None
        ):
            found[name] = meant
    return found


def _nearest(name: str, known: Iterable[str]) -> str:
    """The known name that is fewest letters off, if any is near."""
    off = ((OSA.distance(name.lower(), x.lower(), score_cutoff=_MAX_LETTERS_OFF), x) for x in known)
    return min((each for each in off if each[0] <= _MAX_LETTERS_OFF), default=(0, ""))[1]


def _differ_on_purpose(one: str, other: str) -> bool:
    """Whether two names differ in a number or a short code: `/v1/` and `/v2/`, `en.` and `es.`."""
    words = [re.findall(r"[^\W_]+", x.lower().replace("https:", "http:")) for x in (one, other)]
    same = Prefix.similarity(words[0], words[1])
    differing = [each[same] for each in words if each[same:]]
    return bool(differing) and (
        max(map(len, differing)) < _SHORTEST_WORD
        or re.findall(r"\d+", one) != re.findall(r"\d+", other)
    )


def _path(uri: str) -> list[str]:
    """The segments of a URI's path, and its fragment."""
    return re.findall(r"[^/#]+", _HOST.sub("", uri, 1))
