"""Resolving prefixed names, and mending undeclared and mistyped prefixes."""

from collections import defaultdict

from rapidfuzz.distance import OSA

from ...skos.messages import message
from ...skos.namespaces import SKOS
from .common_terms import COMMON_PREFIXES, SKOS_NAMES
from .draft import Draft, shown, wrote
from .tokens import Kind, Token


def resolve_names(draft: Draft, tokens: list[Token]) -> None:
    """Turn each token that is a prefixed name into an IRI, in place."""
    declared: dict[str, str] = {}
    namespaces: dict[str, set[str]] = defaultdict(set)
    unknown: dict[str, list[Token]] = defaultdict(list)
    first_declared: dict[str, int] = {}
    for token in tokens:
        name = token.iri or token
        if token.kind == Kind.DIRECTIVE:
            if token.value:
                prefix = token.value[:-1]
                declared[prefix] = name.value
                namespaces[prefix].add(name.value)
                first_declared.setdefault(prefix, token.start)
        elif name.kind == Kind.NAME:
            prefix, _, local = name.value.partition(":")
            if prefix in declared:
                name.kind, name.value = Kind.IRI, declared[prefix] + local
            else:
                unknown[prefix].append(name)
    by_case: dict[str, list[str]] = defaultdict(list)
    for prefix in declared:
        by_case[prefix.lower()].append(prefix)
    for prefix, names in unknown.items():
        meant = prefix if prefix in declared else _intended_prefix(prefix, names, by_case, declared)
        at, options = names[0].start, namespaces.get(meant) or {COMMON_PREFIXES.get(meant, "")}
        namespace = next(iter(options)) if len(options) == 1 else ""
        if first_declared.get(meant, len(draft.text)) > at and namespace:
            if "://" in namespace:
                # On the first line and without a line break, so that line numbers stay.
                line = f"@prefix {meant}: <{namespace}> ."
                draft.edit(0, 0, line + " ")
                cause = message(
                    "slip_prefix_undeclared",
                    "the prefix %(prefix)s: is used without being declared first.",
                    prefix=shown(meant),
                )
                remedy = message(
                    "mend_prefix_declared",
                    "Put %(directive)s at the start of the file.",
                    directive=shown(line),
                )
                draft.note(at, cause, remedy)
                first_declared[meant] = 0
            else:
                namespace = ""
        if not namespace:
            cause = message(
                "slip_prefix_unknown",
                "the prefix of %(name)s is not declared. Correct it, or add a line"
                " @prefix %(prefix)s: <…> . at the top.",
                name=shown(names[0].value),
                prefix=shown(prefix),
            )
            draft.refuse(at, cause)
        for name in names:
            local = name.value.partition(":")[2]
            if namespace and meant != prefix:
                cause = message(
                    "slip_prefix_mistyped",
                    "%(name)s has a mistyped prefix.",
                    name=shown(name.value),
                )
                remedy = wrote(shown(f"{meant}:{local}"))
                draft.mend(name.start, name.start + len(prefix), meant, cause, remedy)
            name.kind, name.value = Kind.IRI, (namespace or f"{prefix}:") + local


def _intended_prefix(
    prefix: str, names: list[Token], by_case: dict[str, list[str]], declared: dict[str, str]
) -> str:
    """The known prefix that an undeclared one was meant to be, or else the prefix itself.

    That is one in another letter case, or skos: for a near miss that has only SKOS's names.
    """
    lower = prefix.lower()
    if lower in by_case:
        return by_case[lower][0] if len(by_case[lower]) == 1 else prefix
    if lower in COMMON_PREFIXES:
        return lower
    is_near = lower.endswith("skos") or OSA.distance(lower, "skos", score_cutoff=1) <= 1
    has_its_names = all(name.value.partition(":")[2] in SKOS_NAMES for name in names)
    return "skos" if is_near and has_its_names and declared.get("skos") == SKOS else prefix
