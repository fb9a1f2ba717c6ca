"""How well the labels of two concepts agree, language by language."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from rapidfuzz.fuzz import ratio

from ..skos.text import fold
from .hits import Hit

_ALTERNATIVE = 0.85
"""The weight of an alternative label, where a preferred one has 1."""
_SIMILAR, _LEAST_RATIO = 0.6, 80
_OTHER_LANGUAGE = 0.4
_SHORTLIST = 10
_COMMON = 150
"""A word that more concepts than this have does not help to find one."""
_WORD = re.compile(r"[^\s!-/:-@\[-`{-~]+")


class Profile:
    """A concept's labels without case, accents, punctuation, word order or region."""

    def __init__(self, hit: Hit) -> None:
        self.hit = hit
        self.weights: dict[str, dict[str, float]] = {}
        for text, tag, preferred in sorted(hit.labels, key=lambda label: label.preferred):
            if words := " ".join(sorted(_WORD.findall(fold(text)))):
                labels = self.weights.setdefault(tag.partition("-")[0].lower(), {})
                labels[words] = 1 if preferred else _ALTERNATIVE
        self.texts = {text for labels in self.weights.values() for text in labels}

    def stems(self) -> list[str]:
        return sorted({word[:5] for text in self.texts for word in text.split()})


class Agreement(NamedTuple):
    hit: Hit
    score: float
    """How well the labels agree, from 0 to 1, as the mean over our languages."""
    same: list[str]
    alternative: list[str]
    similar: list[str]


def agreement(ours: Profile, theirs: Profile) -> Agreement:
    total, same, alternative, similar = 0.0, list[str](), list[str](), list[str]()
    untagged = theirs.weights.get("", {})
    for language, labels in sorted(ours.weights.items()):
        their_labels = untagged | theirs.weights.get(language, {})
        if not language:
            their_labels = {x: w for each in theirs.weights.values() for x, w in each.items()}
        if shared := labels.keys() & their_labels.keys():
            best = max(labels[text] * their_labels[text] for text in shared)
            (same if best == 1 else alternative).append(language)
        elif best := _likeness(labels, their_labels, theirs.texts):
            similar.append(language)
        total += best
    return Agreement(theirs.hit, total / max(len(ours.weights), 1), same, alternative, similar)


def _likeness(
    labels: dict[str, float], their_labels: dict[str, float], in_any_language: set[str]
) -> float:
    best = 0.0 if in_any_language.isdisjoint(labels) else _OTHER_LANGUAGE
    for text, weight in labels.items():
        for their_text, their_weight in their_labels.items():
            if percent := ratio(text, their_text, score_cutoff=_LEAST_RATIO):
                best = max(best, _SIMILAR * weight * their_weight * percent / 100)
    return best


def ranked(ours: Profile, others: Iterable[Profile]) -> list[Agreement]:
    """The concepts that agree with ours at all, the best first. Ties keep their order."""
    found = (agreement(ours, other) for other in others)
    return sorted((each for each in found if each.score), key=lambda each: -each.score)


class Index:
    """Concepts by their labels and stems, so that only likely pairs are compared."""

    def __init__(self, hits: Iterable[Hit]) -> None:
        self.profiles = list(map(Profile, hits))
        self.by_text: dict[str, list[int]] = defaultdict(list)
        self.by_stem: dict[str, list[int]] = defaultdict(list)
        for number, profile in enumerate(self.profiles):
            for text in profile.texts:
                self.by_text[text].append(number)
            for stem in profile.stems():
                self.by_stem[stem].append(number)

    def near(self, ours: Profile) -> list[Profile]:
        exact = Counter(n for text in sorted(ours.texts) for n in self.by_text.get(text, ()))
        loose: Counter[int] = Counter()
        for stem in ours.stems():
            if len(numbers := self.by_stem.get(stem, ())) <= _COMMON:
                loose.update(numbers)
        best = {n for n, _ in exact.most_common(_COMMON) + loose.most_common(_SHORTLIST)}
        return [self.profiles[number] for number in sorted(best)]
