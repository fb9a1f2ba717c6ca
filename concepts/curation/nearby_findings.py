"""The findings of a few resources, from the statements around them and not the whole scheme."""

from collections.abc import Collection

from django.db import transaction
from django.db.models import Min, QuerySet

from ..models import Change, Concept, Scheme
from ..skos import namespaces as ns
from ..skos.checks import Finding, Rule, SchemeGraph, check
from ..skos.checks.findings import Excerpt
from ..skos.checks.tagging import usual_languages
from ..skos.fields.definitions import PATH
from ..skos.graph import Graph
from ..skos.messages import Message
from ..skos.terms import is_iri, split_iri
from . import working_copy
from .actions import Author, action, editors
from .checking import apply_repair, rule_named, rules_of

OF_THE_WHOLE = frozenset(
    {
        *("no-title", "no-concepts", "cluster", "rare-language"),
        *("unknown-term", "undeclared-scheme", "misspelt-namespace"),
    }
)
"""The warnings that cannot be judged without all of the scheme."""
_SHARED = frozenset({"duplicate-label", "duplicate-notation", "shared-label", "related-siblings"})
"""The warnings that concern each concept in their statements, as errors do."""


def nearby_rules(scheme: Scheme) -> list[Rule]:
    return [rule for rule in rules_of(scheme) if rule.name not in OF_THE_WHOLE]


def neighbourhood(scheme: Scheme, uris: Collection[str], others: Collection[str]) -> SchemeGraph:
    """All that `nearby_rules` need to judge these resources. `others` are their namesakes."""
    typed = [(uri, ns.TYPE, ns.CONCEPT) for uri in uris]
    own = working_copy.about(scheme, uris)
    found = own | working_copy.for_checking(scheme, typed).graph.statements
    found |= working_copy.pointing_at(scheme, uris, ns.HAS_TOP_CONCEPT)
    # A repair must know whether another concept has the same SKOS-XL label or list.
    found |= working_copy.about_owners(scheme, {s for s, _, _ in own}.difference(uris))
    fields = [field.uri for field in scheme.fields.all_extra() if field.is_defined]
    named = {o for _, p, o in own if p != ns.TYPE and is_iri(o)}
    named |= {s for s, _, _ in working_copy.pointing_at(scheme, fields, PATH)}
    named |= {scheme.uri, *others, *_one_child_each(scheme, uris), *_one_of_our_own(scheme)}
    found |= working_copy.about(scheme, named)
    graph = Graph(found)
    tags = {name[1:]: number for name, number in scheme.counts.items() if name[0] == "@"}
    usual = usual_languages(tags, scheme.counts.get("in use", 0))
    has_loose = any(not graph.objects(uri, ns.BROADER) for uri in uris)
    excerpt = Excerpt(frozenset(uris), frozenset(usual), has_loose and _has_hierarchy(scheme))
    return SchemeGraph(graph, scheme.languages, scheme.uri, excerpt)


def findings_in(scheme: Scheme, nearby: SchemeGraph, rules: Collection[Rule]) -> list[Finding]:
    """What these rules find of the resources that a `neighbourhood` is around."""
    focus = nearby.excerpt.focus if nearby.excerpt else frozenset()
    found = (each for each in check(nearby, rules) if not focus.isdisjoint(concerned(each)))
    return [each for each in found if _holds_for_the_whole(scheme, each)]


def concerned(finding: Finding) -> set[str]:
    """The resources that have a part in a finding, and at which it can be put right."""
    if finding.severity != "error" and finding.rule not in _SHARED:
        return {finding.subject}
    related = (o for _, p, o in finding.statements if p == ns.RELATED)
    return {finding.subject, *(s for s, _, _ in finding.statements), *related}


@action(editors)
@transaction.atomic
def repair_nearby(scheme: Scheme, uri: str, rule: str, key: str, author: Author) -> Change | None:
    """Apply the repair that was shown beside a resource. `None` if that finding is gone."""
    scheme.lock()
    nearby = neighbourhood(scheme, [uri], ())
    return apply_repair(
        scheme, nearby, findings_in(scheme, nearby, [rule_named(rule)]), key, author
    )


def _one_child_each(scheme: Scheme, uris: Collection[str]) -> list[str]:
    """Enough narrower concepts to tell a parent from an orphan."""
    links = working_copy.stored(scheme).links().filter(predicate=ns.BROADER, object__in=uris)
    first = links.order_by().values("object").annotate(child=Min("subject"))
    return [each["child"] for each in first]


def _one_of_our_own(scheme: Scheme) -> list[str]:
    """A concept under the scheme's URI, if any is. That decides which namespaces are its own."""
    rows = (_under(scheme, start).values_list("uri", flat=True)[:1] for start in _stems(scheme))
    return [uri for each in rows for uri in each]


def _stems(scheme: Scheme) -> tuple[str, str]:
    stem = scheme.uri.rstrip("/#")
    return stem + "/", stem + "#"


def _under(scheme: Scheme, start: str) -> QuerySet[Concept]:
    return scheme.concept_set.filter(uri__range=(start, start + "\U0010ffff")).order_by()


def _has_hierarchy(scheme: Scheme) -> bool:
    """Whether half of the concepts in use have a broader concept."""
    in_use: int = scheme.counts.get("in use", 0)
    return 2 * scheme.concept_set.filter(is_root=True).count() <= in_use


def _holds_for_the_whole(scheme: Scheme, finding: Finding) -> bool:
    """A link into a namespace that is only the commonest nearby need not lead to a concept here."""
    text = finding.message
    if not isinstance(text, Message) or text.code != "undefined_target":
        return True
    space = split_iri(text.data["target"])[0]
    if space.startswith(_stems(scheme)):
        return True
    return 2 * _under(scheme, space).count() > scheme.concept_count
