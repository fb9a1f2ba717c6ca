"""Warnings about language tags. Deprecated concepts raise none."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from functools import lru_cache

from .. import namespaces as ns
from ..difference import Difference
from ..languages import is_registered, language_name, tag_for
from ..messages import listed, message, named_language, plural
from ..terms import Literal
from ..text import is_blank_text
from ..wording import named_property
from .findings import MANY_ALIKE, Fault, SchemeGraph
from .texts import Text, rewriting


def missing_tags(scheme: SchemeGraph) -> Iterator[Fault]:
    """A concept's labels and notes say what language they are in."""
    texts = [x for x in (*scheme.labels, *scheme.notes) if x.subject in scheme.graph.in_use]
    tags = {text.value.language for text in texts} - {""}
    untagged = defaultdict(list)
    for text in texts:
        if not (text.value.language or text.value.datatype or is_blank_text(text.value.text)):
            untagged[text.subject].append(text)
    sole_tag = (
        scheme.languages[0] if len({*scheme.languages, *tags}) == 1 and scheme.languages else ""
    )
    if sole_tag:
        advice = message(
            "choose_this_language",
            "Choose %(language)s, or another.",
            language=named_language(sole_tag),
        )
    else:
        advice = message("choose_a_language", "Choose one.")

    def repair(found: Iterable[Text]) -> Difference | None:
        if not is_registered(sole_tag):
            return None
        return _rewriting_all(
            scheme, found, lambda x: x if x.language else x._replace(language=sole_tag)
        )

    if not tags and len(untagged) > MANY_ALIKE and not scheme.excerpt:
        every = [text for own in untagged.values() for text in own]
        yield Fault(
            scheme.uri,
            message(
                "no_language_tags",
                "No label or note of the %(count)s concepts has a language. "
                "Give the scheme its one language under About, and then repair this.",
                count=len(untagged),
            ),
            [text.statement for text in every],
            repair(every),
        )
        return
    for concept, own in untagged.items():
        kinds = listed(map(named_property, dict.fromkeys(text.kind for text in own)))
        yield Fault(
            concept,
            message(
                "no_language_tag",
                "%(concept)s has no language for its %(properties)s. %(advice)s",
                concept=scheme.quoted(concept),
                properties=kinds,
                advice=advice,
            ),
            [text.statement for text in own],
            repair(own),
        )


def invalid_tags(scheme: SchemeGraph) -> Iterator[Fault]:
    """A language tag is one of the IANA registry, where `eng` and `english` are `en`."""
    wrong = defaultdict(list)
    for text in (*scheme.labels, *scheme.notes):
        tag = text.value.language
        if tag and _standard_tag(tag) != tag and not scheme.graph.is_deprecated(text.subject):
            wrong[text.subject, tag].append(text)
    for (subject, tag), own in wrong.items():
        if meant := _standard_tag(tag):
            replacement = message(
                "tag_for_language",
                '"%(tag)s" for %(language)s',
                tag=meant,
                language=named_language(meant),
            )
        else:
            replacement = message("any_standard_tag", "one such as en, es or pt-BR")
        yield Fault(
            subject,
            plural(
                "invalid_language_tag",
                '%(resource)s has %(count)s text marked "%(tag)s", '
                "which is not a standard language code. Use %(replacement)s.",
                '%(resource)s has %(count)s texts marked "%(tag)s", '
                "which is not a standard language code. Use %(replacement)s.",
                count=len(own),
                resource=scheme.quoted(subject),
                tag=tag,
                replacement=replacement,
            ),
            [text.statement for text in own],
            _rewriting_all(scheme, own, _retagged) if meant else None,
        )


def missing_translations(scheme: SchemeGraph) -> Iterator[Fault]:
    """A concept has a preferred label in each language that at least half of the concepts have."""
    languages_of, counts = _coverage(scheme)
    usual = sorted(tag for tag, number in counts.items() if 2 * number >= len(languages_of))
    if scheme.excerpt:
        usual = sorted(scheme.excerpt.usual_languages)
    for concept, own in languages_of.items():
        if lacking := [named_language(tag) for tag in usual if tag not in own]:
            yield Fault(
                concept,
                message(
                    "missing_translation",
                    "%(concept)s has no preferred label in %(languages)s, as other concepts do. "
                    "Translate it.",
                    concept=scheme.quoted(concept),
                    languages=listed(lacking),
                ),
            )


def usual_languages(counts: Mapping[str, int], concepts: int) -> set[str]:
    """The languages that half of these concepts are sure to have, by the count of each tag."""
    usual = (_standard_tag(tag) for tag, number in counts.items() if tag and 2 * number >= concepts)
    return {tag.partition("-")[0] for tag in usual if tag}


def rare_languages(scheme: SchemeGraph) -> Iterator[Fault]:
    """No language is on fewer than half of the concepts. All such languages are one finding."""
    languages_of, counts = _coverage(scheme)
    rare = [tag for tag, number in counts.items() if 2 * number < len(languages_of)]
    rare.sort(key=lambda tag: (-counts[tag], language_name(tag)))
    if rare:
        languages = listed(
            message(
                "language_with_count",
                "%(language)s (%(count)s)",
                language=named_language(tag),
                count=counts[tag],
            )
            for tag in rare
        )
        yield Fault(
            scheme.uri,
            message(
                "rare_languages",
                "Of %(count)s concepts, fewer than half have a preferred label in %(languages)s. "
                "Translate the rest, or switch this warning off.",
                count=len(languages_of),
                languages=languages,
            ),
        )


def _coverage(scheme: SchemeGraph) -> tuple[dict[str, set[str]], Counter[str]]:
    """Each concept's languages, and each language's number of concepts. `en-GB` counts as `en`."""
    languages_of = defaultdict(set)
    for concept, kind, _, (text, tag, _) in scheme.labels:
        is_named = kind == ns.PREF_LABEL and concept in scheme.graph.in_use and text.strip()
        if is_named and tag and (meant := _standard_tag(tag)):
            languages_of[concept].add(meant.partition("-")[0])
    return languages_of, Counter(tag for own in languages_of.values() for tag in own)


@lru_cache(maxsize=1024)
def _standard_tag(tag: str) -> str | None:
    """The tag itself if it is standard in any case, else the one that it means, if any."""
    meant = tag_for(tag)
    return tag if meant and meant.lower() == tag.lower() else meant


def _retagged(value: Literal) -> Literal:
    return value._replace(
        language=(value.language and _standard_tag(value.language)) or value.language
    )


def _rewriting_all(
    scheme: SchemeGraph, texts: Iterable[Text], mend: Callable[[Literal], Literal]
) -> Difference | None:
    """The difference that mends all of these texts, or `None` if any cannot be mended."""
    repairs = [rewriting(scheme.graph, text, mend) for text in texts]
    return Difference.together(filter(None, repairs)) if all(repairs) else None
