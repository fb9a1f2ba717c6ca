"""Numbered URIs: the pattern that a scheme's concepts show, and the numbers that come next."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count

from django.db.models import BigIntegerField, F, Func, Max, QuerySet, TextField, Value
from django.db.models.functions import Cast, Length, Substr

from ...models import Scheme, Touch, WithdrawnUri
from ...models.scheme import address_of
from ...skos.messages import message
from ...skos.text import name_from_label
from .. import working_copy

_DIGITS = "0123456789"
# More would not fit the database's integers.
_MAX_DIGITS = 18
_SAMPLE = 300
_LOOK_AHEAD = 100
_PREFIX = re.compile(r"(.*[/#:=])((?![0-9])[^/#:=]*)")


@dataclass(frozen=True)
class Pattern:
    """The form of numbered URIs: `namespace`, `prefix`, and a number of at least `width` digits."""

    namespace: str
    prefix: str = "c"
    width: int = 1
    is_usual: bool = False
    """Whether several of the concepts that were looked at have it, and most of them."""

    @property
    def stem(self) -> str:
        return self.namespace + self.prefix


def pattern_of(scheme: Scheme) -> Pattern:
    """The pattern that a sample of the concepts shows, or `c1` if they show none."""
    spaced = scheme.concept_set.alias(step=F("pk") % (scheme.concept_count // _SAMPLE + 1))
    sample = spaced.filter(step=0).order_by().values_list("uri", "label")
    uris = [uri for uri, label in sample if not _is_named_after(uri, label)]
    numbered = [(stem, uri[len(stem) :]) for uri in uris if (stem := uri.rstrip(_DIGITS)) != uri]
    stems = Counter(stem for stem, digits in sorted(numbered) if len(digits) < _MAX_DIGITS)
    for stem, examples in stems.most_common(1):
        found = _PREFIX.fullmatch(stem)
        # A random name can end in a digit too, but then no other begins as it does.
        if found and 3 * examples >= len(uris) and (examples > 1 or not re.search(r"\d", found[2])):
            padded = (len(x) for each, x in numbered if each == stem and x.startswith("0"))
            is_usual = examples > 1 and 2 * examples > len(sample)
            return Pattern(found[1], found[2], max(padded, default=1), is_usual)
    return Pattern(scheme.minting_namespace())


def numbered_uris(scheme: Scheme, pattern: Pattern | None = None) -> Iterator[str]:
    """The URIs that the counter gives next, in the scheme's namespace for new URIs.

    The history has every URI that a concept ever had, so no number comes a second time.
    """
    pattern, namespace = pattern or pattern_of(scheme), scheme.minting_namespace()
    stem = pattern.stem if pattern.stem.startswith(namespace) else namespace + pattern.prefix
    stems = {stem, pattern.stem, f"{address_of(scheme.slug)}/{pattern.prefix}"}
    records = (Touch.objects.all(), WithdrawnUri.objects.all())
    highest = max(_highest(rows, each) for rows in records for each in stems)
    # A retired term need not be a concept any more, and then the history does not list it.
    while True:
        ahead = {
            f"{each}{number:0{pattern.width}}": number
            for number in range(highest + 1, highest + _LOOK_AHEAD)
            for each in stems
        }
        described = working_copy.stored(scheme).filter(subject__in=ahead)
        if not (found := set(described.values_list("subject", flat=True))):
            return (f"{stem}{number:0{pattern.width}}" for number in count(highest + 1))
        highest = max(ahead[uri] for uri in found)


def suggestion(scheme: Scheme) -> str:
    """The advice to use a counter, if the scheme's URIs are numbered and its new ones are not."""
    if scheme.identifiers != "label":
        return ""
    if not (pattern := pattern_of(scheme)).is_usual:
        return ""
    uri = next(numbered_uris(scheme, pattern))
    advice = message(
        "counter_suggested",
        'The URIs of "%(slug)s" are numbered. To go on counting, have its new URIs made from a '
        "counter, in the scheme's settings. The next would be %(uri)s",
        slug=scheme.slug,
        uri=uri,
    )
    if uri.startswith(pattern.stem):
        return advice
    return message(
        "counter_suggested_here",
        "%(advice)s (or, if %(namespace)s is yours, an administrator can make that the beginning "
        "of new URIs).",
        advice=advice,
        namespace=pattern.namespace,
    )


def _is_named_after(uri: str, label: str) -> bool:
    """Whether a URI ends in a label, as `psalm-23` and `song-2` do, which no counter made."""
    name = name_from_label(label) if label != uri else ""
    ends = (uri, uri.rstrip(_DIGITS).removesuffix("-"))
    return any(map(str.isalpha, name)) and any(x.endswith((f"/{name}", f"#{name}")) for x in ends)


def _highest(rows: QuerySet[Touch] | QuerySet[WithdrawnUri], stem: str) -> int:
    """The highest number that follows `stem` in the URI of one of these rows, or 0."""
    digits = Substr("uri", len(stem) + 1)
    numbered = rows.alias(
        others=Func(digits, Value(_DIGITS), function="rtrim", output_field=TextField()),
        length=Length(digits),
    ).filter(uri__gte=f"{stem}0", uri__lt=f"{stem}:", others="", length__lte=_MAX_DIGITS)
    return numbered.aggregate(highest=Max(Cast(digits, BigIntegerField())))["highest"] or 0
